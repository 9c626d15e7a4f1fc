"""Numbers that are known only to lie in an interval."""

from gmpy2 import mpq

from .. import rationals
from ..interval import Interval
from ..rationals import height
from .base import Real


class Partial(Real):
    partial = True

    def __init__(self, interval: Interval) -> None:
        super().__init__(interval)
        self.interval = interval
        self.size = height(interval.lo) + height(interval.hi)

    def bounds(self, bits: int) -> Interval:
        return self.interval

    # Two numbers known in part may differ though they are written alike.
    def __eq__(self, other: object) -> bool:
        return self is other

    __hash__ = object.__hash__

    def plus(self, other: "Partial | mpq") -> "Partial":
        x, y = self.interval, _interval_of(other)
        lo, hi = rationals.add(x.lo, y.lo), rationals.add(x.hi, y.hi)
        return Partial(Interval(lo, hi, x.lo_open or y.lo_open, x.hi_open or y.hi_open))

    def times(self, other: "Partial | mpq") -> "Partial":
        """The product with another such number, or with a rational that is not zero."""
        x, y = self.interval, _interval_of(other)
        corners = [
            # A product is reached if both ends are, or if either is a zero that is reached.
            (rationals.multiply(u, v), (u_open or v_open) and all((u or u_open, v or v_open)))
            for u, u_open in ((x.lo, x.lo_open), (x.hi, x.hi_open))
            for v, v_open in ((y.lo, y.lo_open), (y.hi, y.hi_open))
        ]
        lo, lo_open = min(corners)
        hi, hi_open = max(corners, key=lambda corner: (corner[0], not corner[1]))
        return Partial(Interval(lo, hi, lo_open, hi_open))

    def reciprocal(self) -> "Partial":
        """For an interval that stays away from zero."""
        lo, hi, lo_open, hi_open = self.interval
        return Partial(Interval(1 / hi, 1 / lo, hi_open, lo_open))


def _interval_of(number: Partial | mpq) -> Interval:
    return number.interval if isinstance(number, Partial) else Interval(number, number)
