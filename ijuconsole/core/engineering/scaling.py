"""Multiplying by a real X in fixed-width integers, as floor((h*x + offset)/k).

Division rounds down, also below zero, and "the rounded value" of v is floor(v + 1/2). With these
two rules one offset serves both signs of x.
"""

from functools import cmp_to_key
from typing import NamedTuple

from gmpy2 import mpq

from ..errors import IjuError, Undecided
from ..farey import neighbors
from ..plumbing import work
from ..reals import decide
from ..reals.base import Number
from .bisection import last_while
from .staircase import ABOVE, BELOW, Line, Miss, Staircase

MAX_BITS = 1024
_SECONDS_PER_SQUARED_BIT = 1e-5


class Design(NamedTuple):
    """A formula, with its largest misses on either side of X*x."""

    formula: Staircase
    above: Miss
    below: Miss
    worst: Miss  # one of the two; `below` if they are equal


class Width:
    """A range of x, first..last, and the integers of `bits` bits in which to work."""

    def __init__(self, first: int, last: int, bits: int, negative: bool) -> None:
        """They are signed if x, or by `negative` something else, can be below zero."""
        if first > last:
            raise IjuError("the range is empty: -min (by default 0) is above -max")
        if bits > MAX_BITS:
            raise IjuError(f"-bits is at most {MAX_BITS}")
        work.expect(bits**2 * _SECONDS_PER_SQUARED_BIT)
        self.first, self.last, self.bits = first, last, bits
        self.signed = first < 0 or negative
        self.lowest, self.highest = integer_range(bits, self.signed)
        self.check_fit("x", first, last)

    def check_fit(self, what: str, *values: int) -> None:
        needed = max(bits_needed(value, self.signed) for value in values)
        if needed > self.bits:
            kind = "signed bits" if self.signed else "bits"
            raise IjuError(f"{what} alone needs {needed:,} {kind}, but -bits is {self.bits}")


class Scaling(Width):
    """The task of computing X*x with one product and one division."""

    def __init__(self, factor: Number, first: int, last: int, bits: int, rounding: bool) -> None:
        self.factor, self.rounding = factor, rounding
        self.sign = -1 if decide.sign(factor) < 0 else 1
        super().__init__(first, last, bits, self.sign < 0)
        self._check_results()
        self.line = Line(factor, 2 * bits + 64)
        self.hmax = self._largest_multiplier()

    def _check_results(self) -> None:
        """Refuse results that cannot fit, even at the end of X's bounds that is nearer zero."""
        if decide.compare(self.factor * self.sign, mpq(self.highest + 1)) >= 0:
            raise IjuError(f"X alone does not fit in {self.bits} bits")
        bounds = decide.enclose(self.factor, 2 * self.bits)
        least = bounds.hi if self.sign < 0 else bounds.lo
        self.check_fit("the result", least * self.first // 1, least * self.last // 1)

    def _largest_multiplier(self) -> int:
        """The largest abs(h) for which h and every h*x fit."""
        ends = [1, *(self.sign * x for x in (self.first, self.last) if x)]
        return min((self.highest if x > 0 else self.lowest) // x for x in ends)

    def by_division(self) -> Design:
        """The design whose h/k is the closest fraction that fits."""
        if self.line.side_of(1, self.sign * self.hmax) != self.sign:
            return self.design(self.sign * self.hmax, 1)
        fraction = neighbors.closest(self.factor, self.highest, self.hmax)
        try:
            return self.design(int(fraction.numerator), int(fraction.denominator))
        except Undecided as error:
            raise Undecided(
                f"{error}, on which the worst error depends; h/k is {fraction}"
            ) from None

    def by_shift(self) -> Design:
        """The exact design with the least power of two as k, or else the one that misses least."""
        probes = []
        for k in (1 << shift for shift in range(self.bits)):
            work.progress("trying each shift", k.bit_length() / self.bits)
            for h in self.multipliers(k):
                probes.append(probe := self._probe(h, k))
                may_be_exact = self._allows(probe.above) or self._allows(probe.below)
                if may_be_exact and self.is_exact(found := self._tuned(probe)):
                    return self._made_usual(found)
        return self._made_usual(self._least_worst(probes))

    def multipliers(self, k: int) -> list[int]:
        """The integers on either side of X*k, held to what fits; the closer comes first."""
        if self.line.side_of(k, self.sign * self.hmax) != self.sign:
            return [self.sign * self.hmax]
        below = int(self.line.estimate * k // 1) - 1
        while (side := self.line.side_of(k, below + 1)) == BELOW:
            below += 1
        if side == 0:
            return [below + 1]
        pair = [below, below + 1]
        return pair if self._compare_ratios(below, k, below + 1, k) < 0 else pair[::-1]

    def _compare_ratios(self, h1: int, k1: int, h2: int, k2: int) -> int:
        """Orders fractions by their distance from X, then by denominator, then by magnitude."""
        one, other = (Miss(k1 * k2, y, self.line.side_of(k1 * k2, y)) for y in (h1 * k2, h2 * k1))
        return self.line.compare(one, other) or k1 - k2 or abs(h1) - abs(h2)

    def _least_worst(self, probes: list[Design]) -> Design:
        """Of equals, the one whose h/k is closest."""

        def by_ratio(one: Design, other: Design) -> int:
            return self._compare_ratios(*one.formula[:2], *other.formula[:2])

        closest, *others = sorted(probes, key=cmp_to_key(by_ratio))
        best = self._tuned(closest)
        for probe in others:
            # A higher offset keeps the miss above and a lower one the miss below.
            least_possible = probe.above if probe.worst is probe.below else probe.below
            if self.line.compare(least_possible, best.worst) < 0:
                found = self._tuned(probe)
                best = found if self.line.compare(found.worst, best.worst) < 0 else best
        return best

    def is_exact(self, design: Design) -> bool:
        return self._allows(design.above) and self._allows(design.below)

    def _allows(self, miss: Miss) -> bool:
        """Whether y - X*x keeps, on this side, to (-1, 0], or when rounding to (-1/2, 1/2]."""
        excess = 2 * miss.y - self.rounding
        if miss.side == ABOVE:
            return self.line.side_of(2 * miss.x, excess) <= 0
        return self.line.side_of(2 * miss.x, excess + 2) > 0

    def offset_room(self, h: int) -> tuple[int, int]:
        """The least and the greatest offset for which it and every h*x + offset fit."""
        if not self.rounding:
            return 0, 0
        least, greatest = sorted((h * self.first, h * self.last))
        return max(self.lowest - least, -self.highest), min(self.highest - greatest, self.highest)

    def design(self, h: int, k: int) -> Design:
        """The design for h/k. Of offsets that miss equally, an exact one, then the nearest k/2."""
        return self._made_usual(self._tuned(self._probe(h, k)))

    def _probe(self, h: int, k: int) -> Design:
        """A first try, with the offset that centres the error in the middle of the range."""
        drift = (h - self.line.estimate * k) * (self.first + self.last)
        low, high = self.offset_room(h)
        offset = min(max(low, int((k - drift) // 2)), high)
        return self.measure(Staircase(h, k, offset, self.first, self.last))

    def _tuned(self, probe: Design) -> Design:
        """The same h/k with an offset that misses least, by galloping and then halving."""
        h, k = probe.formula[:2]
        low, high = self.offset_room(h)
        best, tried, stride = probe, probe, 0
        while True:
            # Only an offset that moves the worst point toward the line can do better.
            offset = tried.formula.offset
            remainder = (h * tried.worst.x + offset) % k
            if tried.worst.side == ABOVE:
                high, stride = offset - remainder - 1, max(2 * stride, remainder + 1)
                offset = max(high - stride, (low + high) // 2)
            else:
                low, stride = offset + k - remainder, max(2 * stride, k - remainder)
                offset = min(low + stride, (low + high) // 2)
            if low > high:
                return best
            tried = self.measure(probe.formula._replace(offset=offset))
            best = tried if self._is_better(tried, best) else best

    def _made_usual(self, best: Design) -> Design:
        """Move the offset toward k/2 for as long as that does no harm."""
        low, high = self.offset_room(best.formula.h)
        usual = min(max(low, best.formula.k // 2), high)

        def at(offset: int) -> Design:
            return self.measure(best.formula._replace(offset=offset))

        return at(
            last_while(best.formula.offset, usual, lambda c: not self._is_better(best, at(c)))
        )

    def _is_better(self, one: Design, other: Design) -> bool:
        """Of equal misses the one above is better, since a half rounds up."""
        return (self.line.compare(one.worst, other.worst) or other.worst.side - one.worst.side) < 0

    def measure(self, formula: Staircase) -> Design:
        above, below = formula.farthest(self.line, ABOVE), formula.farthest(self.line, BELOW)
        worst = above if self.line.compare(above, below) > 0 else below
        return Design(formula, above, below, worst)


def integer_range(bits: int, signed: bool) -> tuple[int, int]:
    half = 1 << (bits - 1)
    return (-half, half - 1) if signed else (0, 2 * half - 1)


def bits_needed(value: int, signed: bool) -> int:
    return max(value, ~value).bit_length() + signed
