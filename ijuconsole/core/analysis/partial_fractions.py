"""Sums of a rational function of k times base^k, through its partial fractions."""

import math
from collections.abc import Callable, Iterator, Sequence
from operator import mul
from typing import Any, NamedTuple, TypeAlias

from flint import acb, acb_poly, arb, ctx, fmpq_poly
from gmpy2 import mpq

from ..plumbing import work
from ..reals.applying import apply
from ..reals.base import Number, add, multiply
from ..reals.functions.gamma import ZETA
from ..reals.functions.special import DIGAMMA, has_closed_digamma
from ..symbolic.functions import Function
from ..symbolic.polynomials import ZERO, as_rational, constant, expect_factoring, power
from ..symbolic.signs import advanced, complex_roots, shifted

MOST_SHIFT = 100_000


class Piece(NamedTuple):
    """numerator/factor^multiplicity, for a monic irreducible factor."""

    numerator: fmpq_poly
    factor: fmpq_poly
    multiplicity: int

    @property
    def function(self) -> Function:
        return Function(self.numerator, power(self.factor, self.multiplicity))


def pieces_of(function: Function) -> list[Piece]:
    """They add up to the function less its polynomial part."""
    expect_factoring(function.c)
    pieces = []
    for factor, multiplicity in function.c.factor()[1]:
        factor /= factor.leading_coefficient()
        whole = power(factor, multiplicity)
        _, inverse, _ = (function.c / whole).xgcd(whole)
        pieces.append(Piece(function.a * inverse % whole, factor, multiplicity))
    return pieces


def telescoped(function: Function, base: mpq) -> tuple[list[tuple[Function, int]], Function]:
    """Abramov's reduction: move each piece to the last place at which its factor occurs.

    The sum of function(k) * base^k from any k on is that of the remainder, plus so many terms of
    each piece. The remainder is 0 if the sum telescopes.
    """
    pieces = pieces_of(function)
    moved, remainder = [], Function(ZERO)
    for piece in pieces:
        shift = max(_shift(piece.factor, other.factor) for other in pieces)
        moved += [(piece.function, shift)] if shift else []
        remainder += advanced(piece.function, shift) * Function(constant(base**shift))
    return moved, remainder


def _shift(factor: fmpq_poly, other: fmpq_poly) -> int:
    """The s > 0 with other(k) = factor(k + s), or else 0."""
    degree = factor.degree()
    s = (other[degree - 1] - factor[degree - 1]) / degree
    return (
        int(s.p) if s.q == 1 and 0 < s <= MOST_SHIFT and shifted(factor, int(s.p)) == other else 0
    )


def _alternating(hurwitz: Callable[[int, Any], Any], order: int, a: Any) -> Any:
    return (hurwitz(order, a / 2) - hurwitz(order, (a + 1) / 2)) / 2**order


def closed_sum(function: Function, sign: int) -> Number | None:
    """The sum of function(k) * sign^k over k >= 0 by logarithms, pi and zeta, if it has such."""
    total: Number = mpq(0)
    for numerator, factor, multiplicity in pieces_of(function):
        a = as_rational(factor[0])
        if factor.degree() > 1 or not has_closed_digamma(a if sign > 0 else a / 2):
            return None
        for i, coefficient in enumerate(numerator(fmpq_poly([-factor[0], 1])).coeffs()):
            order = multiplicity - i
            if coefficient and order > 1 and a.denominator > (2 if sign > 0 else 1):
                return None
            if coefficient:
                value = (
                    _closed_hurwitz(order, a)
                    if sign > 0
                    else _alternating(_closed_hurwitz, order, a)
                )
                total = add(total, multiply(value, as_rational(coefficient)))
    return total


def _closed_hurwitz(order: int, a: mpq) -> Number:
    """The sum of 1/(k + a)^order. For order 1 it is short of a constant, which cancels."""
    if order == 1:
        return -apply(DIGAMMA, a)
    steps = int(math.ceil(a)) - 1
    near = a - steps
    passed = sum((near + k) ** -order for k in range(min(steps, 0), max(steps, 0)))
    whole = multiply(apply(ZETA, mpq(order)), 1 if near == 1 else 2**order - 1)
    return add(whole, -passed if steps > 0 else passed)


def _hurwitz(order: int, a: acb) -> acb:
    if order == 1:
        return -a.digamma()
    if not a.real < 0:
        return acb(order).zeta(a)
    # The sum over all integers is a derivative of u = pi*cot(pi*a), for which u' = -pi^2 - u^2.
    u = [acb.pi() * a.cot_pi()]
    for i in range(1, order):
        u.append(-sum(map(mul, u, reversed(u)), acb.pi() ** 2 * (i == 1)) / i)
    reflected = u[-1] + acb(order).zeta(1 - a)
    return reflected if order % 2 else -reflected


Divisors: TypeAlias = Sequence[tuple[Any, int]]  # polynomials, exact or of balls, with their powers


def residue_sum(numerator: Any, divisors: Divisors, base: arb) -> arb:
    """The sum over k >= 0 of base^k times a proper fraction whose divisors share no root.

    Each c/(k + a)^m in it gives Hurwitz's zeta function, or Lerch's if the base is not 1 or -1.
    """
    work.expect(
        sum(p.degree() * m for p, m in divisors) * (ctx.prec / 3000) ** 2 * 0.02
        + (0 if abs(base) == 1 else 1)
    )
    total = acb(0)
    for index, (divisor, multiplicity) in enumerate(divisors):
        is_paired = isinstance(divisor, fmpq_poly)  # each root is seen to be real, or not to be
        for root in _roots(divisor):
            if is_paired and root.imag < 0:
                continue  # its conjugate counts for both
            around = [
                acb_poly(p)(acb_poly([root, 1])) for p in (numerator, *(p for p, _ in divisors))
            ]
            around[index + 1] = around[index + 1].right_shift(1)
            for order, coefficient in enumerate(
                _laurent(around, [m for _, m in divisors], multiplicity)
            ):
                m, a = multiplicity - order, -root
                if base == 1 or base == -1:
                    value = _hurwitz(m, a) if base == 1 else _alternating(_hurwitz, m, a)
                else:
                    value = acb(base).lerch_phi(m, a)
                total += coefficient * value * (2 if is_paired and root.imag > 0 else 1)
    return total.real


def _laurent(around: list[acb_poly], powers: list[int], length: int) -> Iterator[acb]:
    """The first coefficients of a numerator over divisors, none of which is 0 at 0."""
    below = acb_poly([1])
    for divisor, count in zip(around[1:], powers, strict=True):
        for _ in range(count):
            below = (below * divisor).truncate(length)
    found: list[acb] = []
    for i in range(length):
        known = sum((found[j] * below[i - j] for j in range(i)), acb(0))
        found.append((around[0][i] - known) / below[0])
    return iter(found)


def _roots(divisor: Any) -> list[acb]:
    """They are not finite if the balls are too wide to tell them apart."""
    if isinstance(divisor, fmpq_poly):
        return complex_roots(divisor)
    if divisor.degree() == 1:
        return [acb(-divisor[0] / divisor[1])]
    if divisor.degree() == 2:
        c, b, a = divisor.coeffs()
        root = acb(b * b - 4 * a * c).sqrt()
        roots = [(side * root - b) / (2 * a) for side in (1, -1)]
    else:
        try:
            roots = acb_poly(divisor).roots(
                tol=arb(2) ** -(ctx.prec * 3 // 4), maxprec=2 * ctx.prec
            )
        except ValueError:
            return [acb(arb.nan())]
    return roots
