"""Finite sums and products, exactly, in balanced trees."""

import math
from itertools import cycle, pairwise
from operator import mul

from gmpy2 import mpq

from ..differences import differences_of
from ..pairing import in_pairs
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..reals.arithmetic import power
from ..reals.base import ZERO, Number, Real, add, inverse, multiply
from ..symbolic.formulas import Formula, constant, value_at
from ..symbolic.functions import Function
from ..symbolic.polynomials import value_at as polynomial_at
from ..symbolic.signs import advanced, integer_values, integer_zeros
from .hypergeometric import Hypergeometric, whole_parts
from .partial_fractions import MOST_SHIFT, telescoped
from .summands import Summand, breaks_of, check_divisors, geometric_sum, summands_of
from .termwise import by_blocks, in_runs

_LEAST_TELESCOPED_TERMS = 2 * MOST_SHIFT


def sum_by_form(formula: Formula, start: int, stop: int) -> Number | None:
    """Over start <= k < stop; None unless the terms are hypergeometric with rational bases."""
    summands = summands_of(formula)
    if any(isinstance(each.base, Real) or each.ratio() is None for each in summands):
        return None
    check_divisors(formula, start, stop - 1)
    breaks = breaks_of(formula, start, stop - 1)
    parts = [value_at(formula, k) for k in breaks]
    for before, after in pairwise([start - 1, *breaks, stop]):
        if after - before > 1:
            value_at(formula, before + 1)  # a term that does not exist says so, even if it cancels
            parts += [
                multiply(each.coefficient, _stretch(each, before + 1, after)) for each in summands
            ]
    return in_pairs(add, [ZERO, *parts])


def _stretch(summand: Summand, start: int, stop: int) -> Number:
    base, ratio = summand.base, summand.ratio()
    assert isinstance(base, mpq) and ratio is not None
    if summand.factors:
        if (first := value_at(summand.varying(), start)) == 0:
            return ZERO
        series = Hypergeometric(advanced(summand.rational, start), advanced(ratio, start), base)
        return multiply(first, series.partial_sum(stop - start))
    rational = summand.rational
    whole = Function(rational.a // rational.c)
    if base == 1:
        row = [
            polynomial_at(whole.a * whole.a.denom(), start + i).numerator
            for i in range(len(whole.a) + 1)
        ]
        steps = enumerate(differences_of(row), 1)
        total: Number = mpq(
            sum(d * math.comb(stop - start, i) for i, d in steps), int(whole.a.denom())
        )
    else:
        total = add(polynomial_tail(whole, base, start), -polynomial_tail(whole, base, stop))
    if not (proper := rational - whole):
        return total
    moved, remainder = (
        telescoped(proper, base) if stop - start > _LEAST_TELESCOPED_TERMS else ([], proper)
    )
    if remainder:
        return add(total, fraction_sum(proper, base, start, stop))
    ends = [
        add(fraction_sum(piece, base, start, start + n), -fraction_sum(piece, base, stop, stop + n))
        for piece, n in moved
    ]
    return in_pairs(add, [total, *ends])


def polynomial_tail(whole: Function, base: Number, start: int) -> Number:
    """The sum of whole(k) * base^k from `start` on, by its formula, which needs only base != 1."""
    work.expect(len(whole.a) ** 2 * 1e-6)
    opening = [
        multiply(polynomial_at(whole.a, start + j), power(base, mpq(j)))
        for j in range(len(whole.a))
    ]
    if not opening:
        return ZERO
    return multiply(
        geometric_sum([*map(constant, opening)], constant(base)).number, power(base, mpq(start))
    )


def fraction_sum(function: Function, base: mpq, start: int, stop: int) -> Number:
    """Of function(k) * base^k, term by term, for a function that is not a polynomial."""
    if abs(base) != 1:
        series = Hypergeometric(advanced(function, start), Function(function.c**0), base)
        return multiply(power(base, mpq(start)), series.partial_sum(stop - start))
    check_digits(as_size(stop - start) * 0.4, "the sum")
    work.expect(as_size(stop - start) * 4e-6 * len(function.c))
    top, bottom = whole_parts(function)

    def block(low: int, high: int) -> Number:
        tops = integer_values(top, low, high)
        if base < 0:
            tops = map(mul, tops, cycle((-1, 1) if low % 2 else (1, -1)))
        return in_runs(add, map(mpq, tops, integer_values(bottom, low, high)), high - low)

    return by_blocks(add, block, start, stop, split=True)


def product_by_form(formula: Formula, start: int, stop: int) -> Number | None:
    """Over start <= k < stop; None unless the factors are a rational function times a power."""
    summands = summands_of(formula)
    if len(summands) != 1 or summands[0].factors:
        return None
    check_divisors(formula, start, stop - 1)
    (coefficient, function, base, _), count = summands[0], stop - start
    if min(integer_zeros(function.a, start), default=stop) < stop:
        return ZERO
    powers = multiply(
        power(coefficient, mpq(count)), power(base, mpq(count * (start + stop - 1), 2))
    )
    top, bottom = whole_parts(function)
    if max(len(top), len(bottom)) == 1:
        return multiply(powers, power(polynomial_at(function.a, 0), mpq(count)))
    check_digits(
        abs(function.degree) * as_size(count) * math.log10(count / 3 + 1) if function.degree else 0,
        "the product",
    )
    work.expect(as_size(count) * 2e-6 * (len(top) + len(bottom)))

    def block(low: int, high: int) -> Number:
        above, below = (
            in_runs(multiply, integer_values(each, low, high), high - low) for each in (top, bottom)
        )
        return multiply(above, inverse(below))

    return multiply(powers, by_blocks(multiply, block, start, stop, split=True))
