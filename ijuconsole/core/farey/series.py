"""Windows of a Farey series, or of the rectangle k <= kmax, abs(h) <= hmax (sections 4.4, 4.8)."""

from collections.abc import Iterator
from contextlib import suppress

from gmpy2 import mpq, mpz

from ..errors import IjuError, Undecided
from ..euclid import simplest
from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from ..rationals import reduced
from ..reals.base import Number
from ..reals.decide import compare
from .neighbors import approximate, locate, walk
from .totients import check_order, window_length

_VISIBLE = mpq(6079, 10000)  # 6/pi^2 of all lattice points are in lowest terms
_SECONDS_PER_TERM = 1e-6
_SECONDS_PER_DIGIT = 1e-8


def mediant_of(a: mpq, b: mpq) -> mpq:
    return reduced(a.numerator + b.numerator, a.denominator + b.denominator)


def between(start: Number, stop: Number, kmax: int, hmax: int | None = None) -> Iterator[mpq]:
    """The formable fractions from `start` to `stop`, both included, in order."""
    before, after = locate(start, kmax, hmax), locate(stop, kmax, hmax)
    first = before.right if before.exact is None else before.exact
    last = after.left if after.exact is None else after.exact
    if first is None or last is None or first > last:
        _check_direction(start, stop)
        return
    _check_size(Interval(first, last), kmax, hmax)
    yield first
    if first == last:
        return
    second = locate(first, kmax, hmax).right
    assert second is not None
    yield second
    onward = walk(first, second, kmax, hmax)
    term = second
    while term != last:
        term = next(onward)
        yield term


def count_between(start: Number, stop: Number, order: mpz) -> int:
    """How many fractions `between` would give."""
    check_order(order)
    first = approximate(start, order, None, "neversmaller")
    last = approximate(stop, order, None, "neverlarger")
    if first <= last:
        return window_length(order, first, last)
    _check_direction(start, stop)
    return 0


def _check_direction(start: Number, stop: Number) -> None:
    with suppress(Undecided):  # either way, no term lies between them
        if compare(start, stop) > 0:
            raise IjuError("the window is empty: it starts above its end")


def _check_size(window: Interval, kmax: int, hmax: int | None) -> None:
    count = _estimate_count(window, kmax, hmax)
    extreme = max(abs(window.lo), abs(window.hi))
    size = kmax.bit_length() + (kmax * extreme.numerator // extreme.denominator).bit_length()
    if hmax is not None:
        size = min(size, hmax.bit_length() + min(kmax, _widest(window, kmax, hmax)).bit_length())
    digits = count * (size * DIGITS_PER_BIT + 1)
    check_digits(digits, "the series")
    work.expect(count * _SECONDS_PER_TERM + digits * _SECONDS_PER_DIGIT)


def _widest(window: Interval, kmax: int, hmax: int) -> int:
    """The largest denominator that the limit on numerators leaves in the window."""
    if window.holds(mpq(0)):
        return kmax
    nearest = min(abs(window.lo), abs(window.hi))
    return hmax * nearest.denominator // nearest.numerator


def _estimate_count(window: Interval, kmax: int, hmax: int | None) -> float:
    """How many terms lie between two terms, to within a small factor.

    They are the visible lattice points of a sector. Only the gaps beside the window's simplest
    fraction can be a large part of it and yet be empty, so they are left out.
    """

    def area(slope: mpq) -> mpq:
        if slope < 0:
            return -area(-slope)
        if hmax is None or slope * kmax <= hmax:
            return slope * kmax * kmax / 2
        return hmax * kmax - hmax * hmax / (2 * slope)

    left, _, right = locate(simplest(window), kmax, hmax)
    none = mpq(0)
    below = none if left is None else max(none, area(left) - area(window.lo))
    above = none if right is None else max(none, area(window.hi) - area(right))
    return as_size(_VISIBLE * (below + above)) + 3
