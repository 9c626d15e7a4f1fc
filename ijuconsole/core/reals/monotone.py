"""Monotone functions of partly known numbers. A ball would overshoot; the two ends are exact."""

from collections.abc import Callable

from ..errors import IjuError, TooLarge
from ..interval import Interval
from .base import Number, Real
from .decide import enclose, undecided
from .partial import Partial

_SPARE_BITS = 128


def is_partial(x: Number) -> bool:
    return isinstance(x, Real) and x.partial


def _range_of(x: Real) -> Interval:
    return enclose(x, _SPARE_BITS + x.size)


def image(function: Callable[[Number], Number], x: Real, falling: bool = False) -> Number:
    """The function of x. Its domain is an interval, and it refuses a rational outside that."""
    interval = _range_of(x)
    ends, refusals = [], []
    for end, is_open in ((interval.lo, interval.lo_open), (interval.hi, interval.hi_open)):
        try:
            ends.append((enclose(function(end), _SPARE_BITS + 2 * x.size), is_open))
        except TooLarge:
            raise
        except IjuError as error:
            refusals.append(error)
    if len(refusals) == 2 and not interval.holds(0):
        raise refusals[0]
    if refusals:
        raise undecided(f"whether the value exists ({refusals[0]})", x, interval, "the argument")
    (low, low_open), (high, high_open) = ends[::-1] if falling else ends
    if low.lo == high.hi:
        return low.lo
    return Partial(Interval(low.lo, high.hi, low_open or low.lo_open, high_open or high.hi_open))


def absolute(x: Real) -> Partial:
    interval = _range_of(x)
    if interval.lo >= 0 or interval.hi <= 0:
        return Partial(interval if interval.lo >= 0 else interval.negated())
    reach, is_closed = max(
        (interval.hi, not interval.hi_open), (-interval.lo, not interval.lo_open)
    )
    return Partial(Interval(reach * 0, reach, False, not is_closed))
