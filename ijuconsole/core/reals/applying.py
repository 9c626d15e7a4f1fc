"""The value of a function, from its entry in the table."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from gmpy2 import mpq

from ..errors import IjuError, TooLarge
from ..interval import Interval
from ..rationals import magnitude
from .balls import upper_exponent
from .base import ZERO, Number, Real
from .decide import enclose, rough_ball, undecided
from .evaluation import evaluate
from .nodes import FALLING, Applied, Function
from .partial import Partial, trimmed
from .recognize import exact_form
from .refining import FIRST_BITS

_SPARE_BITS = 128
_TINY_BITS = 100_000
_MOST_IMAGE_BITS = 1 << 16


def apply(function: Function, *arguments: Number) -> Number:
    if function.trend and isinstance(x := arguments[0], Real) and x.partial:
        with suppress(TooLarge):  # ends too huge to write out are left to a ball
            return image(partial(apply, function), x, function.trend == FALLING)
    if len(arguments) != 1 or type(arguments[0]) is not mpq:
        arguments = tuple(map(unmasked, arguments))
    if function.domain:
        function.domain(*arguments)
    value = function.exact(*arguments) if function.exact else None
    return Applied(function, *arguments) if value is None else value


def unmasked(x: Number) -> Number:
    """x, or the integer that it is in disguise: poles and the edges of domains lie at integers."""
    if not isinstance(x, Real):
        return x
    if x.known is not None:
        return x.known
    if not x.operands or x.large or x.partial:
        return x
    ball = evaluate(x, FIRST_BITS)
    is_near = ball.is_finite() and ball.rad() < 1e-6 and ball.contains_integer()
    return exact_form(x, surds=False) if is_near else x


def is_partial(x: Number) -> bool:
    return isinstance(x, Real) and x.partial


def is_tiny(h: Number, bits: int = _TINY_BITS) -> bool:
    """Whether h is so near zero, but not zero, that only a costly ball round 1 + h shows it.

    A function's value there is written as a simple number plus its small excess.
    """
    if not isinstance(h, Real):
        return bool(h) and magnitude(h) < -bits
    ball = None if h.large or h.partial else rough_ball(h)
    return ball is not None and upper_exponent(ball) < -bits


def _range_of(x: Real) -> Interval:
    return enclose(x, _SPARE_BITS + x.size)


def image(function: Callable[[Number], Number], x: Real, falling: bool = False) -> Number:
    """A monotone function of a partly known x. A ball would overshoot; the two ends are exact.

    Its domain is an interval, and it refuses a rational outside that.
    """
    interval = _range_of(x)
    ends, refusals = [], []
    for end, is_open in ((interval.lo, interval.lo_open), (interval.hi, interval.hi_open)):
        try:
            ends.append((function(end), is_open))
        except TooLarge:
            raise
        except IjuError as error:
            refusals.append(error)
    if len(refusals) == 2 and not interval.holds(ZERO):
        raise refusals[0]
    if refusals:
        raise undecided(f"whether the value exists ({refusals[0]})", x, interval, "the argument")
    (low_value, low_open), (high_value, high_open) = ends[::-1] if falling else ends
    # The precision goes by the width, so that it does not grow with the steps of a loop.
    bits = 2 * _SPARE_BITS + (0 if interval.is_point else max(0, interval.accuracy()))
    while True:
        low, high = enclose(low_value, bits), enclose(high_value, bits)
        if low.lo == high.hi:
            return low.lo
        found = Interval(low.lo, high.hi, low_open or low.lo_open, high_open or high.hi_open)
        if bits > _MOST_IMAGE_BITS or _is_sharp(found, low, high, bits):
            return trimmed(found)
        bits *= 4


def _is_sharp(whole: Interval, low: Interval, high: Interval, bits: int) -> bool:
    """Whether rounding is slight beside the width, and beside each end."""
    sizes = [-magnitude(end.lo) if end.lo else bits for end in (low, high) if not end.is_point]
    return all(size + _SPARE_BITS // 2 < bits for size in [*sizes, whole.accuracy()]) or not sizes


def absolute(x: Real) -> Partial:
    """Of a partly known x."""
    interval = _range_of(x)
    if interval.lo >= 0 or interval.hi <= 0:
        return Partial(interval if interval.lo >= 0 else interval.negated())
    reach, is_closed = max(
        (interval.hi, not interval.hi_open), (-interval.lo, not interval.lo_open)
    )
    return Partial(Interval(ZERO, reach, False, not is_closed))
