"""The term of a sum, taken apart by its form."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from gmpy2 import mpq

from ..errors import DivisionByZero
from ..pairing import in_pairs
from ..reals.arithmetic import power
from ..reals.base import ONE, ZERO, Number, Real, add, multiply
from ..symbolic import polynomials
from ..symbolic.formulas import (
    PRODUCT,
    Formula,
    K,
    apply,
    constant,
    is_rational_function,
    line_of,
    minus,
    parts,
    plus,
    polynomial,
    raised,
    times,
)
from ..symbolic.functions import Function, function_of
from ..symbolic.signs import integer_zeros

_MOST_SUMMANDS = 64
_MOST_SLOPE = 200
UNIT = Function(polynomials.ONE)


class Summand(NamedTuple):
    """coefficient * rational(k) * base^k * the factors, each to its power."""

    coefficient: Number = ONE  # 1, or irrational
    rational: Function = UNIT
    base: Number = ONE
    factors: tuple[tuple[Formula, Number], ...] = ()

    def times(self, other: "Summand") -> "Summand":
        powers = dict(self.factors)
        for factor, exponent in other.factors:
            powers[factor] = add(powers.get(factor, ZERO), exponent)
        return _summand(
            multiply(self.coefficient, other.coefficient),
            self.rational * other.rational,
            multiply(self.base, other.base),
            tuple(pair for pair in powers.items() if pair[1] != 0),
        )

    def to_power(self, n: int) -> "Summand":
        factors = tuple((factor, multiply(exponent, n)) for factor, exponent in self.factors)
        return _summand(
            power(self.coefficient, mpq(n)), self.rational**n, power(self.base, mpq(n)), factors
        )

    def varying(self) -> Formula:
        """base^k times the factors."""
        geometric = [apply("^", constant(self.base), K)] if self.base != 1 else []
        return times(*geometric, *(raised(*pair) for pair in self.factors))

    def formula(self) -> Formula:
        """Without the coefficient."""
        top, bottom = (
            polynomial([*map(polynomials.as_rational, p.coeffs())])
            for p in (self.rational.a, self.rational.c)
        )
        return times(top, raised(bottom, -1), self.varying())

    def ratio(self) -> Function | None:
        """That of the factors at k + 1 to those at k, if it is a rational function."""
        total = UNIT
        for factor, exponent in self.factors:
            gammas, n = _gammas(factor), constant(exponent).integer
            if not gammas or n is None:
                return None
            step = polynomials.X
            if factor.operation == PRODUCT:
                step = polynomials.from_rationals([e.rational or ZERO for e in factor.operands[2:]])
            for (slope, offset), side in gammas:
                start = polynomials.X * int(slope) + polynomials.constant(
                    offset + (slope if slope < 0 else 0)
                )
                rising = [UNIT, *(Function(step(start + i)) for i in range(int(abs(slope))))]
                total *= in_pairs(Function.__mul__, rising) ** (n * side * (1 if slope > 0 else -1))
        return total


def _summand(
    coefficient: Number,
    rational: Function = UNIT,
    base: Number = ONE,
    factors: tuple[tuple[Formula, Number], ...] = (),
) -> Summand:
    if isinstance(coefficient, Real):
        return Summand(coefficient, rational, base, factors)
    return Summand(ONE, rational * Function(polynomials.constant(coefficient)), base, factors)


def _gammas(factor: Formula) -> list[tuple[tuple[mpq, mpq], int]]:
    """It as gamma functions of lines with whole slopes, each above (1) or below (-1); or none.

    A product of p(j) has the lines of the product of j, which is a quotient of two of them.
    """
    operands, one = factor.operands, constant(1)
    if factor.operation == "binomial":
        arguments = [
            (plus(operands[0], one), 1),
            (plus(operands[1], one), -1),
            (plus(minus(*operands), one), -1),
        ]
    elif factor.operation == PRODUCT:
        arguments = [(plus(operands[1], one), 1), (operands[0], -1)]
    elif factor.operation in ("!", "gamma"):
        arguments = [(plus(operands[0], constant(int(factor.operation == "!"))), 1)]
    else:
        return []
    gammas = []
    for argument, side in arguments:
        slope, offset = line_of(argument) or (None, None)
        if not (
            isinstance(slope, mpq)
            and isinstance(offset, mpq)
            and slope.denominator == 1
            and abs(slope) <= _MOST_SLOPE
        ):
            return []
        gammas.append(((slope, offset), side))
    return gammas


def summands_of(formula: Formula) -> list[Summand]:
    """Unlike summands that add up to the formula, past its last break."""
    operation, operands = formula.operation, formula.operands
    if is_rational_function(formula):
        return _merged([Summand(rational=function_of(formula, K))])
    if formula.is_constant:
        return [Summand(formula.number)]
    if operation == "+":
        return _merged([each for operand in operands for each in summands_of(operand)])
    if operation == "*":
        found = _multiplied(list(map(summands_of, operands)))
    else:
        found = _of_power(*operands) if operation == "^" else None
    return [Summand(factors=((formula, ONE),))] if found is None else found


def _multiplied(sums: Sequence[list[Summand]]) -> list[Summand] | None:
    total = [Summand()]
    for terms in sums:
        total = _merged([f.times(g) for f, g in product(total, terms)])
        if len(total) > _MOST_SUMMANDS:
            return None
    return total


def _of_power(base: Formula, exponent: Formula) -> list[Summand] | None:
    if base.is_constant:
        if (line := line_of(exponent)) is None:
            return None
        if base.rational == 0:
            return [] if isinstance(line[0], mpq) and line[0] > 0 else None
        return [_summand(power(base.number, line[1]), base=power(base.number, line[0]))]
    if not exponent.is_constant:
        return None
    if (n := exponent.integer) is not None:
        if n < 0 and base.operation == "*":  # a divisor keeps its factors apart
            return summands_of(times(*(raised(each, n) for each in base.operands)))
        if n < 0 and base.operation == "^" and (base.operands[1].integer or 0) > 0:
            return summands_of(raised(base.operands[0], multiply(base.operands[1].number, n)))
        inner = summands_of(base)
        if len(inner) == 1:
            return [inner[0].to_power(n)]
        if 0 <= n <= _MOST_SUMMANDS and (expanded := _multiplied([inner] * n)) is not None:
            return expanded
    return [Summand(factors=((base, exponent.number),))]


def _merged(summands: list[Summand]) -> list[Summand]:
    like: dict[object, Summand] = {}
    for each in summands:
        key = each.coefficient, each.base, frozenset(each.factors)
        like[key] = (
            each._replace(rational=like[key].rational + each.rational) if key in like else each
        )
    return [each for each in like.values() if each.rational]


def simplified(formula: Formula) -> Formula:
    """With its rational functions and its powers brought together."""
    return plus(
        *(times(constant(each.coefficient), each.formula()) for each in summands_of(formula))
    )


def _poles(formula: Formula, first: int) -> Iterator[int]:
    for part in parts(formula):
        if part.operation == "^" and (part.operands[1].rational or 0) < 0:
            divisor = summands_of(part.operands[0])
            if len(divisor) == 1:
                yield from integer_zeros(divisor[0].rational.a, first)
            elif not divisor:
                yield first


def check_divisors(formula: Formula, first: int, last: float = math.inf) -> None:
    """Refuse a rational factor of a divisor that is 0 in the range, even if it would cancel."""
    if (k := min(_poles(formula, first), default=None)) is not None and k <= last:
        raise DivisionByZero("division by zero in one of the terms")


def breaks_of(formula: Formula, first: int, last: float = math.inf) -> list[int]:
    """The k in the range at which a factorial's argument or a power's passes 0. Between them, the
    summands and their ratios are right."""
    lines: list[tuple[Number, Number] | None] = []
    for part in parts(formula):
        lines += [line for line, _ in _gammas(part)]
        if part.operation == "^" and part.operands[1].integer is None:
            base, exponent = part.operands
            lines.append(line_of(exponent if base.rational == 0 else base))
    roots = [
        math.floor(-line[1] / line[0])
        for line in lines
        if line and isinstance(line[0], mpq) and isinstance(line[1], mpq) and line[0]
    ]
    return sorted(
        {int(k) for root in roots for k in range(root - 1, root + 2) if first <= k <= last}
    )


def geometric_sum(opening: Sequence[Formula], ratio: Formula) -> Formula:
    """The endless sum of p(j) * ratio^j, from its first d + 1 terms, for a p of degree d.

    Times (1 - ratio)^(d+1), the series has no terms after those.
    """
    count = len(opening)
    weight, terms = constant(0), []
    for i, term in enumerate(reversed(opening)):
        weight = plus(weight, times(constant(math.comb(count, i) * (-1) ** i), raised(ratio, i)))
        terms.append(times(term, weight))
    return times(plus(*terms), raised(minus(constant(1), ratio), -count))
