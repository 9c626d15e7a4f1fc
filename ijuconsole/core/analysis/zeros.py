"""Narrowing the one zero that a function has in an interval."""

from collections.abc import Callable
from typing import NamedTuple

from flint import arb, ctx
from gmpy2 import mpq

from ..reals.balls import rational_ball

_GUARD_BITS = 32


class Isolated(NamedTuple):
    """An interval with binary fractions for its ends, in which a function changes sign once."""

    low: mpq
    high: mpq
    is_rising: bool


def exact_rational(end: arb) -> mpq:
    mantissa, exponent = map(int, end.man_exp())
    return mpq(mantissa) * mpq(2) ** exponent


def narrowed(
    value: Callable[[arb], arb], slope: Callable[[arb], arb], where: Isolated, bits: int
) -> arb:
    """A ball around the zero, by interval Newton steps, and by bisection where those fail.

    The working precision follows the width, so the last step costs as much as all the others.
    """
    with ctx.workprec(max(end.numerator.bit_length() for end in where[:2]) + 2):
        low, high = (rational_ball(end).mid() for end in where[:2])
    most, precision = bits + _GUARD_BITS, 64
    while True:
        with ctx.workprec(precision):
            ball = low.union(high)
            accuracy = ball.rel_accuracy_bits()
            if accuracy >= bits or ball.abs_upper() < arb((1, -2 * bits)):
                return ball
            if precision < (wanted := min(most, 2 * accuracy + 64)) - 16:
                precision = wanted
                continue
            middle, width = ((low + high) / 2).mid(), high - low
            y = value(middle)
            if y != 0 and low < middle < high:
                low, high = (low, middle) if (y > 0) == where.is_rising else (middle, high)
            step = middle - y / slope(ball)
            if step.is_finite():
                low, high = max(low, step.lower()), min(high, step.upper())
            if not high - low < width * 0.75:
                if precision >= most:
                    return low.union(high)
                precision = min(most, 2 * precision)
