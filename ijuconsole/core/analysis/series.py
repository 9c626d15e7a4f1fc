"""Endless sums: each summand is given to the first method that proves a bound on its tail."""

from collections.abc import Callable
from functools import partial, reduce
from operator import add as plus_of
from operator import mul
from typing import NamedTuple

from flint import arb, arb_poly, ctx
from gmpy2 import mpq

from ..errors import IjuError, Undecided
from ..pairing import in_pairs
from ..plumbing import work
from ..reals.applying import apply
from ..reals.arithmetic import power
from ..reals.base import ONE, ZERO, Number, Real, add, multiply
from ..reals.decide import compare, sign, to_float
from ..reals.functions import FUNCTIONS
from ..reals.functions.gamma import ZETA
from ..symbolic.enclosing import ball_at, ball_of
from ..symbolic.formulas import (
    Formula,
    K,
    constant,
    degree_of,
    later,
    line_of,
    plus,
    times,
    value_at,
)
from ..symbolic.functions import Function
from ..symbolic.growth import growth, starts
from ..symbolic.polynomials import X, as_rational
from ..symbolic.polynomials import constant as constant_polynomial
from ..symbolic.residues import by_residues
from ..symbolic.signs import advanced, integer_zeros
from .finite import fraction_sum, polynomial_tail, sum_by_form
from .hypergeometric import Hypergeometric, eulers_fraction, full_ratio
from .limits import Limit
from .partial_fractions import closed_sum, residue_sum, telescoped
from .summands import Summand, breaks_of, check_divisors, summands_of
from .termwise import termwise

_REACH = 1 << 17
_MOST_TELESCOPED_DEGREE = 60
_NEAR_ONE = 0.999  # a base beyond this would take too many terms


class _Diverges(IjuError):
    """The partial sums have no limit."""


_UNKNOWN = "cannot decide whether the sum converges"
_NOT_FALLING = "the sum diverges: its terms do not tend to 0"
_TOO_SLOW = "the sum diverges: its terms fall no faster than 1/k"


class Total(NamedTuple):
    """An exact part, plus multiples of numbers that are enclosed to a given precision."""

    exact: Number = ZERO
    enclosed: tuple[tuple[Number, Callable[[int], arb]], ...] = ()
    is_slow: bool = False

    def plus(self, other: "Total") -> "Total":
        return Total(
            add(self.exact, other.exact),
            self.enclosed + other.enclosed,
            self.is_slow or other.is_slow,
        )

    def times(self, factor: Number) -> "Total":
        enclosed = tuple((multiply(scale, factor), enclose) for scale, enclose in self.enclosed)
        return Total(multiply(self.exact, factor), enclosed, self.is_slow)

    def ball(self, precision: int) -> arb:
        return sum(
            (ball_of(scale) * enclose(precision) for scale, enclose in self.enclosed),
            ball_of(self.exact),
        )


def _enclosed(enclose: Callable[[int], arb], is_slow: bool = True) -> Total:
    return Total(ZERO, ((ONE, enclose),), is_slow)


def endless_sum(formula: Formula, first: int) -> Total:
    try:
        return _by_summands(formula, first)
    except Undecided:
        classes = by_residues([later(formula, first)])
        if len(classes) == 1 or not all(map(_tends_to_zero, classes)):
            raise
    # Terms that tend to 0 may be taken in groups of one length.
    return _by_summands(plus(*classes), 0)


def _tends_to_zero(formula: Formula) -> bool:
    """It does if it has a sum with alternating signs."""
    try:
        _by_summands(times(formula, Formula("^", (constant(-1), K))), 0)
    except (_Diverges, Undecided):
        return False
    return True


def _by_summands(formula: Formula, first: int) -> Total:
    check_divisors(formula, first)
    start = max(breaks_of(formula, first), default=first - 1) + 1
    value_at(formula, start)  # a term that does not exist says so, even if it cancels
    totals, refusals = [], []
    for summand in summands_of(formula):
        try:
            totals.append(_sum_of(summand, start).times(summand.coefficient))
        except (_Diverges, Undecided) as refusal:
            refusals.append(refusal)
    if len(refusals) > 1:
        return _by_ratio_test(formula, formula, first)  # they may cancel
    if refusals:
        raise refusals[0]
    head = sum_by_form(formula, first, start) if start > first + 16 else None
    if head is None:
        head = termwise(add, partial(value_at, formula), first, start)
    return reduce(Total.plus, totals, Total(head))


def _sum_of(summand: Summand, start: int) -> Total:
    is_unit = summand.base in (1, -1)
    is_too_slow = is_unit or abs(to_float(summand.base)) > _NEAR_ONE
    if not summand.factors and (is_too_slow or summand.rational.is_polynomial):
        return _rational(summand.rational, summand.base, start)
    if (ratio := summand.ratio()) is not None:
        first = value_at(summand.varying(), start)
        weight, ratio = advanced(summand.rational, start), advanced(ratio, start)
        return Total() if first == 0 else _hypergeometric(weight, ratio, summand.base).times(first)
    if is_unit and (total := _of_real_polynomials(summand, start) or _of_powers(summand, start)):
        return total
    bounded = [
        pair
        for pair in summand.factors
        if pair[0].operation in ("sin", "cos") and sign(pair[1]) > 0
    ]
    majorant = summand._replace(factors=tuple(e for e in summand.factors if e not in bounded))
    return _by_ratio_test(summand.formula(), majorant.formula(), start)


def _size_against_one(x: Number) -> int:
    try:
        return compare(apply(FUNCTIONS["abs"], x), ONE)
    except Undecided:
        raise Undecided(f"{_UNKNOWN}: the ratio of its terms may be 1 in size") from None


def _check_degree(degree: float | mpq, base: Number) -> None:
    """For terms of the size of k^degree, with a base of 1 or -1."""
    if degree >= 0:
        raise _Diverges(_NOT_FALLING)
    if degree >= -1 and base == 1:
        raise _Diverges(_TOO_SLOW)


def _rational(function: Function, base: Number, start: int) -> Total:
    size = _size_against_one(base)
    if size > 0:
        raise _Diverges(_NOT_FALLING)
    total = Total()
    if size < 0:
        whole = Function(function.a // function.c)
        total, function = Total(polynomial_tail(whole, base, start)), function - whole
    else:
        base = mpq(sign(base))
        _check_degree(function.degree, base)
        moved, function = telescoped(function, base)
        total = Total(
            in_pairs(add, [ZERO, *(fraction_sum(f, base, start, start + n) for f, n in moved)])
        )
    if not function:
        return total
    function = advanced(function, start)
    if size == 0 and (closed := closed_sum(function, sign(base))) is not None:
        rest = Total(closed)
    else:
        unit, divisors = function.c.factor_squarefree()
        rest = _enclosed(lambda _: residue_sum(function.a / unit, divisors, ball_of(base)))
    return total.plus(rest.times(power(base, mpq(start))))


def _hypergeometric(weight: Function, ratio: Function, base: Number) -> Total:
    limit = multiply(base, as_rational(ratio.a.leading_coefficient()))
    size = _size_against_one(limit) if ratio.degree == 0 else ratio.degree
    if size > 0:
        raise _Diverges(_NOT_FALLING)
    series = Hypergeometric(weight, ratio, base)
    skipped = max(integer_zeros(weight.a, 0), default=-1) + 1
    is_short = (
        len(weight.a) + len(weight.c) + len(ratio.c) < _MOST_TELESCOPED_DEGREE and skipped < _REACH
    )
    if isinstance(base, Real) or size < 0 and not is_short:
        if size == 0:
            raise Undecided(_UNKNOWN)
        return _enclosed(series.ball, is_slow=isinstance(base, Real))
    # Euler's fraction finds a sum that telescopes, and encloses one whose ratio tends to 1 or -1.
    whole = full_ratio(weight, ratio, base)
    if size == 0:  # Gauss's test
        below = whole.c.degree() - 1
        _check_degree(
            as_rational(whole.a[below] / whole.a.leading_coefficient() - whole.c[below]),
            mpq(sign(limit)),
        )
    fraction = Limit(eulers_fraction(advanced(whole, skipped)))
    exact = fraction.exact()
    if exact is None and size < 0:
        return _enclosed(series.ball, is_slow=False)
    head, first = series.partial_sum(skipped), series.term(skipped)
    return Total(head).plus(
        (_enclosed(fraction.ball) if exact is None else Total(exact)).times(first)
    )


def _of_powers(summand: Summand, start: int) -> Total | None:
    """c * (a*k + b)^s, for any real s, by Hurwitz's zeta function."""
    (factor, s), *others = summand.factors
    slope, offset = line_of(factor) or (None, None)
    if others or not (isinstance(slope, mpq) and isinstance(offset, mpq) and slope > 0):
        return None
    n = int(summand.rational.degree)
    scale = summand.rational / Function(X + constant_polynomial(offset / slope)) ** n
    if not scale.is_polynomial:
        return None
    order, a, base = -add(s, n), start + offset / slope, summand.base
    _check_degree(0 if sign(order) <= 0 else -1 if compare(order, ONE) <= 0 else -2, base)

    def enclose(_: int) -> arb:
        m, at = ball_of(order), ball_of(a)
        return m.zeta(at) if base == 1 else (m.zeta(at / 2) - m.zeta((at + 1) / 2)) / 2**m

    total = Total(apply(ZETA, order)) if a == 1 and base == 1 else _enclosed(enclose)
    return total.times(
        multiply(power(slope, s), as_rational(scale.a[0]) * (base if start % 2 else 1))
    )


def _of_real_polynomials(summand: Summand, start: int) -> Total | None:
    """A rational function whose divisors have irrational coefficients."""
    powers = [constant(exponent).integer or 0 for _, exponent in summand.factors]
    degrees = [degree_of(factor) or 0 for factor, _ in summand.factors]
    if max(powers) >= 0 or 0 in degrees:
        return None
    rational = advanced(summand.rational, start)
    unit, exact = rational.c.factor_squarefree()

    def divisors() -> list[tuple[arb_poly, int]]:
        return [
            (_ball_polynomial(f, start), -n)
            for (f, _), n in zip(summand.factors, powers, strict=True)
        ]

    with ctx.workprec(256):
        if not all(p[degree] != 0 for (p, _), degree in zip(divisors(), degrees, strict=True)):
            return None
    _check_degree(rational.degree + sum(map(mul, powers, degrees)), summand.base)
    total = _enclosed(
        lambda _: residue_sum(rational.a / unit, [*exact, *divisors()], ball_of(summand.base))
    )
    return total.times(summand.base if start % 2 else ONE)


def _ball_polynomial(formula: Formula, start: int) -> arb_poly:
    """With k + start for k."""
    if not formula.operands:
        return arb_poly([start, 1] if formula.operation else [ball_of(formula.number)])
    parts = [_ball_polynomial(each, start) for each in formula.operands]
    if formula.operation == "^":
        return parts[0] ** (formula.operands[1].integer or 0)
    return reduce(plus_of if formula.operation == "+" else mul, parts)


def _by_ratio_test(formula: Formula, majorant: Formula, first: int) -> Total:
    """Once the majorant falls by a ratio r < 1, the tail is at most its next term over 1 - r."""
    with ctx.workprec(128):
        for start in starts(first, _REACH):
            found = growth(majorant, start)
            if found and found.most < 1:
                return _enclosed(
                    partial(_add_up, formula, majorant, first, start, found.most),
                    is_slow=found.least > 0,
                )
            if found and found.least >= 1 and majorant == formula:
                raise _Diverges(_NOT_FALLING)
    raise Undecided(
        "cannot decide the sum: the form of its terms gives no bound on the tail, as it does for"
        " rational functions, factorials and powers of the index"
    )


def _add_up(formula: Formula, majorant: Formula, k: int, start: int, ratio: arb, bits: int) -> arb:
    total, first, is_own = arb(0), k, formula == majorant
    while True:
        term = ball_at(formula, k)
        if not term.is_finite():
            value_at(formula, k)  # raises if the term does not exist
            return term
        if k >= start:
            tail = abs(term if is_own else ball_at(majorant, k)) / (1 - ratio)
            if tail < total.rad() or tail < abs(total) * arb((1, -bits)):
                return total + arb(0, tail.upper())
        total += term
        k += 1
        if k % 64 == 0:
            work.expect((k - first) * 3e-5 * (1 + bits / 3000))
