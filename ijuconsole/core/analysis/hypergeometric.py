"""Sums whose terms have a rational function for their ratio, by binary splitting."""

from collections.abc import Iterator
from typing import Any

from flint import arb, fmpq_poly
from gmpy2 import mpq, mpz

from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..rationals import reduced
from ..reals.base import ONE, Number, Real
from ..symbolic.enclosing import ball_of
from ..symbolic.functions import Function
from ..symbolic.polynomials import constant, product
from ..symbolic.signs import advanced, integer_values, keeps_sign, shifted
from .limits import GeneralFraction
from .products import EndlessProduct, Entries, Ratios


def whole_parts(function: Function) -> tuple[fmpq_poly, fmpq_poly]:
    """Its numerator and its denominator with integer coefficients."""
    scale = function.a.denom().lcm(function.c.denom())
    return function.a * scale, function.c * scale


class Hypergeometric(EndlessProduct):
    """The sum over j >= 0 of weight(j) * h(j), where h(0) = 1 and h(j+1) = base * ratio(j) * h(j).

    A step takes the sum from j + 1 on, over h(j+1), to that from j on, over h(j).
    """

    most_steps = 1 << 27

    def __init__(self, weight: Function, ratio: Function, base: Number) -> None:
        if not isinstance(base, Real):
            ratio, base = ratio * Function(constant(base)), ONE
        self._base = base
        self._weight, self._ratio = whole_parts(weight), whole_parts(ratio)
        (a, b), (p, q) = self._weight, self._ratio
        self._columns = product(p, b), product(a, q), product(q, b)
        self.seconds_per_step *= sum(map(len, self._columns)) / 6 + 2 * (base is not ONE)

    def opening(self) -> Entries:
        return 1, 0, 0, 1

    def block(self, start: int, stop: int) -> Entries:
        columns: list[Iterator[Any]] = [integer_values(each, start, stop) for each in self._columns]
        if self._base is not ONE:
            base = ball_of(self._base)
            columns[0] = (base * each for each in columns[0])
        carried, total, below = 1, 0, 1
        for p, t, d in zip(*columns, strict=True):
            carried, total, below = carried * p, total * d + carried * t, below * d
        return tuple(mpz(e) if type(e) is int else e for e in (carried, total, 0, below))

    def first_stop(self, bits: int) -> int:
        return 16

    def tails(self, j: int, bits: int) -> Ratios:
        """From j on, each term is bounded by that of a geometric series."""
        (a, b), (p, q) = self._weight, self._ratio
        if not (keeps_sign(b, j) and keeps_sign(q, j)):
            return ()
        # With k = j + u for u >= 0, |p/q| is at most the greatest ratio of like coefficients.
        tops, bottoms = shifted(p, j).coeffs(), shifted(q, j).coeffs()
        if not all(bottoms):
            return ()
        most = max(abs(above / below) for above, below in zip(tops, bottoms, strict=False))
        ratio = abs(ball_of(self._base)) * arb(most) * (1 + arb(1) / j) ** a.degree()
        if not ratio < 1:
            return ()
        first = fmpq_poly([abs(each) for each in a.coeffs()])(j) / abs(b(j))
        bound = (arb(first) / (1 - ratio)).upper()
        return (-bound, arb(1)), (bound, arb(1))

    def partial_sum(self, count: int) -> mpq:
        """For a rational base."""
        if not count:
            return mpq(0)
        bits = max(each(count).p.bit_length() for each in self._columns) + 1
        check_digits(digits := as_size(count) * bits / 3, "the sum")
        work.expect(digits * work.GCD + count * self.seconds_per_step)
        _, total, _, below = self.tree(0, count)
        return reduced(total, below)

    def term(self, j: int) -> mpq:
        """For a rational base."""
        carried, _, _, below = self.tree(0, j) if j else self.opening()
        a, b = (int(each(j).p) for each in self._weight)
        return reduced(mpz(carried * a), mpz(below * b))


def eulers_fraction(ratio: Function) -> GeneralFraction:
    """The fraction whose convergents are the partial sums of 1 + r(0) + r(0)*r(1) + ..."""
    p, q = whole_parts(ratio)
    head = [(0, 1), (1, 1), (int((p + q)[0].p), -int(p[0].p))]
    return GeneralFraction(head, [(shifted(p + q, 1), -product(q, shifted(p, 1)))])


def full_ratio(weight: Function, ratio: Function, base: mpq) -> Function:
    return advanced(weight) / weight * ratio * Function(constant(base))
