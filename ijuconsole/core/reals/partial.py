"""Numbers that are known only to lie in an interval."""

import os
from typing import Self

from gmpy2 import mpq, mpz

from .. import rationals
from ..errors import Undecided
from ..interval import Interval
from ..rationals import from_binary, height, magnitude
from .base import LIKE_SUM, Number, Real, Speller

_EXACT_BITS = 4096
_SPARE_BITS = 256
_HOPELESS_BITS = 1 << 20


class Partial(Real):
    partial = True
    binding = LIKE_SUM

    def __new__(cls, interval: Interval, identity: bytes = b"") -> Self:
        # Two numbers known in part may differ though they are written alike.
        return super().__new__(cls, interval, identity or os.urandom(12))

    def __init__(self, interval: Interval, identity: bytes = b"") -> None:
        self.interval = interval
        self.size = height(interval.lo) + height(interval.hi)

    def bounds(self, bits: int) -> Interval:
        return self.interval

    def spelled(self, text_of: Speller) -> str:
        lo, hi, lo_open, hi_open = self.interval
        width = hi - lo
        if not lo_open and not hi_open:
            return f"{text_of(lo + width / 2)} +/- {text_of(width / 2)}"
        if lo_open and hi_open:
            return f"{text_of(lo)}+{text_of(width)}*[0;...]"
        # 0... stands for the numbers from 0 up to, but not with, 1.
        return f"{text_of(hi if lo_open else lo)}{'-' if lo_open else '+'}{text_of(width)}*0..."

    def _plus(self, other: Number) -> Number | None:
        return self.plus(other) if isinstance(other, Partial | mpq) else None

    def _times(self, other: Number) -> Number | None:
        return self.times(other) if isinstance(other, Partial | mpq) else None

    def _raised(self, exponent: int) -> Number | None:
        return self.reciprocal() if exponent == -1 else None

    def plus(self, other: "Partial | mpq") -> "Partial":
        x, y = self.interval, _interval_of(other)
        lo, hi = rationals.add(x.lo, y.lo), rationals.add(x.hi, y.hi)
        return trimmed(Interval(lo, hi, x.lo_open or y.lo_open, x.hi_open or y.hi_open))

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
        if isinstance(other, Partial) and lo < 0 < hi and magnitude(max(-lo, hi)) > _HOPELESS_BITS:
            raise Undecided(
                "cannot decide anything more of this partly known number: each step widens its"
                " interval, and that now reaches past 1e300000"
            )
        return trimmed(Interval(lo, hi, lo_open, hi_open))

    def reciprocal(self) -> "Partial":
        lo, hi, lo_open, hi_open = self.interval
        if lo <= 0 <= hi:
            raise Undecided("cannot decide a quotient: its divisor may be as near zero as you like")
        return Partial(Interval(1 / hi, 1 / lo, hi_open, lo_open))


def _interval_of(number: Partial | mpq) -> Interval:
    return number.interval if isinstance(number, Partial) else Interval(number, number)


def trimmed(interval: Interval) -> Partial:
    """Ends far longer than the width needs move outward, or a loop would double their length."""
    lo, hi, lo_open, hi_open = interval
    if (length := height(lo) + height(hi)) > _EXACT_BITS:
        nearest_zero = min(magnitude(end) for end in (lo, hi) if end)
        places = max(interval.accuracy(), -nearest_zero, 0) + _SPARE_BITS
        if length > 16 * places:
            down = mpz((lo.numerator << places) // lo.denominator)
            up = mpz(-((-hi.numerator << places) // hi.denominator))
            interval = Interval(
                from_binary(down, -places), from_binary(up, -places), lo_open, hi_open
            )
    return Partial(interval)
