"""The values of a formula over an interval, by its two ends.

A wide ball forgets even the sign of exp(x). Where an operation is monotone, its ends keep it.
"""

import math
from collections.abc import Iterable
from functools import reduce
from itertools import product
from typing import NamedTuple

from flint import arb

from ..reals.functions import FUNCTIONS
from ..symbolic.enclosing import ball_of, operate
from ..symbolic.formulas import Formula

_CLOSED_DOMAINS = {"asin": (-1, 1), "acos": (-1, 1), "acosh": (1, math.inf)}
_MONOTONE = ("min", "max", "floor", "ceil", "sign", "agm")


class Range(NamedTuple):
    """Exact ends. They are not finite where there may be a pole."""

    low: arb
    high: arb

    @property
    def ball(self) -> arb:
        return self.low.union(self.high)

    @property
    def sign(self) -> int:
        return 1 if self.low > 0 else -1 if self.high < 0 else 0

    def within(self, least: float, most: float) -> "Range":
        """What lies in a domain; itself if nothing does."""
        if self.high < least or self.low > most:
            return self
        return Range(
            arb(least) if self.low < least else self.low,
            arb(most) if self.high > most else self.high,
        )


def hull(balls: Iterable[arb]) -> Range:
    listed = list(balls)
    if not all(ball.is_finite() for ball in listed):
        return Range(arb.nan(), arb.nan())
    return Range(min(ball.lower() for ball in listed), max(ball.upper() for ball in listed))


def range_of(formula: Formula, x: Range) -> Range:
    """Where the interval passes the edge of a domain, that over what lies within."""
    operation = formula.operation
    if not formula.operands:
        return x if operation else hull([ball_of(formula.number)])
    ranges = [range_of(each, x) for each in formula.operands]
    if operation == "+":
        return hull(sum(ends, arb(0)) for ends in zip(*ranges, strict=True))
    if operation == "*":
        return reduce(lambda f, g: hull(a * b for a, b in product(f, g)), ranges)
    if operation in ("^", "abs"):
        return _either_side_of_zero(formula, *ranges)
    if operation in _CLOSED_DOMAINS:
        ranges = [ranges[0].within(*_CLOSED_DOMAINS[operation])]
    if operation == "polylog" and ranges[0].sign > 0:  # it rises with x
        return hull(operate(formula, [ranges[0].ball, end]) for end in ranges[1])
    if (
        operation in _MONOTONE
        or operation in ("log", "ln")
        and len(ranges) == 1
        or operation in FUNCTIONS
        and FUNCTIONS[operation].trend
    ):
        return hull(operate(formula, list(ends)) for ends in zip(*ranges, strict=True))
    return hull([operate(formula, [each.ball for each in ranges])])


def _either_side_of_zero(formula: Formula, base: Range, *exponent: Range) -> Range:
    """A power is monotone in each operand, while its base keeps to one side of 0."""
    rational = formula.operands[-1].rational
    if exponent and (rational is None or rational.denominator % 2 == 0):
        base = base.within(0, math.inf)
    points = [*base] if base.sign else [*base, arb(0)]
    return hull(operate(formula, list(each)) for each in product(points, *exponent))
