"""An interval of rationals."""

from typing import NamedTuple

from gmpy2 import mpq

from .rationals import magnitude


class Interval(NamedTuple):
    lo: mpq
    hi: mpq
    lo_open: bool = False
    hi_open: bool = False

    @property
    def is_point(self) -> bool:
        return bool(self.lo == self.hi)

    def negated(self) -> "Interval":
        return Interval(-self.hi, -self.lo, self.hi_open, self.lo_open)

    def is_above(self, number: mpq | int) -> bool:
        return bool(self.lo > number or (self.lo_open and self.lo == number))

    def is_below(self, number: mpq | int) -> bool:
        return bool(self.hi < number or (self.hi_open and self.hi == number))

    def holds(self, number: mpq | int) -> bool:
        return not (self.is_above(number) or self.is_below(number))

    def accuracy(self) -> int:
        """A number of bits b such that the width, which is not zero, is under 2^-b."""
        lo, hi = self.lo, self.hi
        if lo.denominator.bit_count() == hi.denominator.bit_count() == 1:
            return -magnitude(hi - lo) - 1
        # Subtracting the fractions would take a gcd.
        gap = hi.numerator * lo.denominator - lo.numerator * hi.denominator
        bits: int = lo.denominator.bit_length() + hi.denominator.bit_length() - gap.bit_length()
        return bits - 2
