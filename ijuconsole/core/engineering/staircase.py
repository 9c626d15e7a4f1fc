"""How far the staircase floor((h*x + offset)/k) strays from a line, without visiting each x."""

from collections.abc import Iterator
from functools import cmp_to_key
from typing import NamedTuple

from gmpy2 import mpq

from ..errors import Undecided, excerpt
from ..reals import decide
from ..reals.base import Number

ABOVE, BELOW = 1, -1


class Miss(NamedTuple):
    """How far the point (x, y) lies on one side of a line: side * (y - slope*x)."""

    x: int
    y: int
    side: int


class Line:
    """The line y = slope*x. Every decision that depends on the slope is a call of `side_of`."""

    def __init__(self, slope: Number, bits: int) -> None:
        """`bits` is the precision at which most points are settled by integer arithmetic."""
        self.slope = slope
        bounds = decide.enclose(slope, bits)
        self._bits = bits
        self._low = int(bounds.lo * 2**bits // 1)
        self._high = int(-(-bounds.hi * 2**bits // 1))
        self.estimate = mpq(self._low + self._high, 2 << bits)

    def side_of(self, x: int, y: int) -> int:
        """The sign of y - slope*x."""
        if x == 0:
            return (y > 0) - (y < 0)
        if x < 0:
            return -self.side_of(-x, -y)
        if y << self._bits > self._high * x:
            return ABOVE
        if y << self._bits < self._low * x:
            return BELOW
        try:
            return decide.compare(mpq(y, x), self.slope)
        except Undecided:
            pivot = excerpt(str(mpq(y, x)))
            raise Undecided(f"cannot decide whether X is above or below {pivot}") from None

    def compare(self, one: Miss, other: Miss) -> int:
        """The sign of the difference of two misses."""
        return self.side_of(
            one.side * one.x - other.side * other.x, one.side * one.y - other.side * other.y
        )

    def size(self, miss: Miss) -> Number:
        return miss.side * (miss.y - self.slope * miss.x)


class Staircase(NamedTuple):
    """The points (x, floor((h*x + offset)/k)) for x in first..last, where k is positive."""

    h: int
    k: int
    offset: int
    first: int
    last: int

    def value(self, x: int) -> int:
        return (self.h * x + self.offset) // self.k

    def farthest(self, line: Line, side: int) -> Miss:
        """The point farthest on one side of the line; of several, the one with the least x."""
        misses = (Miss(x, self.value(x), side) for x in sorted(self._contenders(line, side)))
        return max(misses, key=cmp_to_key(line.compare))

    def _contenders(self, line: Line, side: int) -> Iterator[int]:
        """O(log k) values of x, among which is the farthest point.

        The points are origin + i*along + floor((h*i + c)/k)*across for i in 0..n. Once h is
        reduced mod k they form treads. If a step along a tread gains, only the last point of each
        tread can win, and otherwise only the first. Those points form a staircase of the same
        kind with h and k exchanged, so the pair shrinks as in Euclid's algorithm.
        """
        h, k, c = self.h, self.k, self.h * self.first + self.offset
        origin, n = self.first, self.last - self.first
        along_x, along_y, across_x, across_y = 1, 0, 0, 1
        while True:
            quotient, h = divmod(h, k)
            along_x, along_y = along_x + quotient * across_x, along_y + quotient * across_y
            quotient, c = divmod(c, k)
            origin += quotient * across_x
            risers = (h * n + c) // k
            if n > 0 and line.side_of(along_x, along_y) == side:
                yield origin + n * along_x + risers * across_x
                c = k - c - 1
            else:
                yield origin
                origin += across_x
                c = k - c + h - 1
            if risers == 0:
                return
            h, k, n = k, h, risers - 1
            along_x, along_y, across_x, across_y = across_x, across_y, along_x, along_y
