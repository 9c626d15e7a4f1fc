"""The integers that X*x + Y rounds to, and all the lines whose floors are those same integers."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from gmpy2 import mpq

from ..errors import Undecided
from ..euclid import simplest
from ..interval import Interval
from ..plumbing import work
from ..reals import decide
from ..reals.base import Number
from ..reals.refining import why_undecided
from .staircase import ABOVE, BELOW, Line, Staircase

Point = tuple[int, int | mpq]


class Piece(NamedTuple):
    """The results sign*floor(sign*(slope*x + intercept)) for x in first..last."""

    slope: Number
    intercept: Number
    first: int
    last: int
    sign: int = 1  # -1 rounds up

    def result(self, x: int) -> int:
        ideal = self.slope * x + self.intercept if x else self.intercept
        try:
            return int(decide.floor(ideal) if self.sign > 0 else decide.ceiling(ideal))
        except Undecided:
            why = why_undecided(ideal)
            raise Undecided(f"cannot decide the right result at x = {x}: {why}") from None

    def agrees_with(self, stairs: Staircase, line: Line) -> bool:
        """The right results fill a band along the line, so the two farthest points settle it."""
        extremes = (stairs.farthest(line, side) for side in (ABOVE, BELOW))
        return all(self.result(each.x) == each.y for each in extremes)

    def staircase(self, line: Line) -> Staircase:
        """One that has these results, from a line just on the safe side of this one."""
        reach = max(abs(self.first), abs(self.last))
        for attempt in count():
            bits = (2 * reach.bit_length() + 64) << attempt
            k = int(self.slope.denominator) if isinstance(self.slope, mpq) else 1 << bits
            k <<= 0 if isinstance(self.intercept, mpq) else bits
            h, offset = (_near(each, k) for each in (self.slope, self.intercept))
            if not (isinstance(self.slope, mpq) and isinstance(self.intercept, mpq)):
                offset += self.sign * 2 * (reach + 2)
            elif self.sign < 0:
                offset = -_near(-self.intercept, k)
            stairs = Staircase(h, k, offset + (k - 1) * (self.sign < 0), self.first, self.last)
            if self.agrees_with(stairs, line):
                break
        return stairs


def _near(x: Number, k: int) -> int:
    """Within 2 of k*x; its floor if x is rational."""
    bounds = decide.enclose(x, k.bit_length())
    return int((bounds.lo + bounds.hi) * k // 2)


class Corridor(NamedTuple):
    """The lines that pass on or over each of `floors`, and under each of `ceilings`."""

    floors: Sequence[Point]
    ceilings: Sequence[Point]

    @staticmethod
    def of(stairs: Staircase) -> "Corridor":
        """The lines that have the same staircase.

        Of the simplest such line, take the first and the last point at which the remainder is
        least, and the same where it is greatest. Those four bound all the others.
        """
        h, k, offset, first, last = stairs = _simplest_like(stairs)

        def with_remainder(remainder: int) -> list[int]:
            x = (remainder - offset) * pow(h, -1, k)
            return [first + (x - first) % k, last - (last - x) % k]

        return Corridor(
            [(x, stairs.value(x)) for x in with_remainder(0)],
            [(x, stairs.value(x) + 1) for x in with_remainder(k - 1)],
        )

    def moved(self, right: int, up: int) -> "Corridor":
        return Corridor(*([(x + right, y + up) for x, y in points] for points in self))

    def joined(self, other: "Corridor") -> "Corridor":
        return Corridor([*self.floors, *other.floors], [*self.ceilings, *other.ceilings])

    def offsets(self, h: int, k: int) -> tuple[int, int]:
        """The least and the greatest c for which (h*x + c)/k is one of the lines."""
        low, high = ([-((h * x - k * y) // 1) for x, y in points] for points in self)
        return int(max(low)), int(min(high)) - 1

    def slopes(self, within: Interval, intercept: int | None = None) -> Interval | None:
        """The slopes of the lines, or of those that have this intercept."""
        low, high = (within.lo, within.lo_open), (within.hi, not within.hi_open)
        for run, rise, strict in self._limits(intercept):  # slope*run < rise, or <=
            if run > 0:
                high = min(high, (mpq(rise) / run, not strict))
            elif run < 0:
                low = max(low, (mpq(rise) / run, strict))
            elif rise < 0 or (strict and rise == 0):
                return None
        is_empty = low[0] > high[0] or (low[0] == high[0] and (low[1] or not high[1]))
        return None if is_empty else Interval(low[0], high[0], low[1], not high[1])

    def _limits(self, intercept: int | None) -> Iterator[tuple[int, int | mpq, bool]]:
        if intercept is None:
            yield from ((x - u, y - v, True) for u, v in self.floors for x, y in self.ceilings)
        else:
            yield from ((-x, intercept - y, False) for x, y in self.floors)
            yield from ((x, y - intercept, True) for x, y in self.ceilings)


def _simplest_like(stairs: Staircase) -> Staircase:
    """The same points with the least k. Each slope that fails shows two points that rule it out."""
    first, last = stairs.first, stairs.last
    rise, run = stairs.value(last) - stairs.value(first), max(last - first, 1)
    low, high = mpq(rise - 1, run), mpq(rise + 1, run)
    while True:
        work.progress("finding the simplest line")
        slope = simplest(Interval(low, high, True, True))
        h, k = int(slope.numerator), int(slope.denominator)
        line = Line(slope, 2 * run.bit_length() + 64)
        top, bottom = stairs.farthest(line, ABOVE), stairs.farthest(line, BELOW)
        offset = k * top.y - h * top.x
        if (h * bottom.x + offset) // k == bottom.y:
            return Staircase(h, k, offset, first, last)
        bound = mpq(bottom.y + 1 - top.y, bottom.x - top.x)
        low, high = (low, bound) if bottom.x > top.x else (bound, high)
