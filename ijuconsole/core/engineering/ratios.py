"""The quotients of products that come closest to X, as for clock dividers and change gears.

The combinations form a box, with one edge for each factor. A box is read in order of closeness to
X, which needs only its distinct products. If too many candidates fail, it is halved instead. A half
is dropped when the condition is false all over it, or when it cannot beat what has been found.
"""

import heapq
import math
from bisect import insort
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from gmpy2 import mpq

from ..errors import IjuError, Undecided
from ..farey import neighbors
from ..plumbing import work
from ..reals import decide
from ..reals.base import Number
from . import products
from .conditions import Condition
from .monomials import Monomial
from .products import Choices, Factors, Quotient, Window

_LEAST_PATIENCE = 64  # failed candidates before a box is halved
_MOST_PATIENCE = 5_000_000
# Patience grows with what halving would cost: new tables, or very many boxes.
_SETUP_STEPS_PER_CANDIDATE = 4
_COMBINATIONS_PER_CANDIDATE = 10**9
_STEPS_PER_NARROWING = 50
_STEPS_PER_REPORT = 2000


class Combination(NamedTuple):
    num: tuple[int, ...]
    den: tuple[int, ...]

    @property
    def value(self) -> mpq:
        return mpq(math.prod(self.num), math.prod(self.den))


class Train(NamedTuple):
    """What may be chosen."""

    num: Factors
    den: Factors
    stock: Counter[int] | None = None  # of gears: how often each may be used

    @staticmethod
    def of_gears(gears: list[int], pairs: int) -> "Train":
        if len(gears) < 2 * pairs:
            raise IjuError(f"{2 * pairs} gears are needed, but the list has {len(gears)}")
        side = (tuple(sorted(set(gears))),) * pairs
        return Train(side, side, Counter(gears))

    @property
    def factors(self) -> dict[str, Choices]:
        """Each factor by the name that it has in a condition."""
        sides = (("n", self.num), ("d", self.den))
        return {f"{name}{i}": each for name, side in sides for i, each in enumerate(side, 1)}


def closest_combinations(
    x: Number, train: Train, condition: Condition, wanted: int
) -> list[Combination]:
    """The best first. A tie goes to the smaller value, then products, then factors."""
    if decide.sign(x) <= 0:
        raise IjuError("X must be positive")
    # The numbers that give one ranking form an interval, so its two ends speak for all between.
    first, *others = (_Search(end, train, condition, wanted).run() for end in _stand_ins(x, train))
    if not first:
        raise IjuError("no combination meets the condition")
    for other in others:
        if other != first:
            certain = next(i for i, each in enumerate(first) if each != other[i])
            advice = f"only the best {certain} (-n {certain})" if certain else "not even the best"
            raise Undecided(f"cannot decide the ranking from what is known of X: {advice}")
    return first


def candidates(x: Number, train: Train) -> Iterator[mpq]:
    """Every fraction that the sizes of the two products allow, the closest to X first."""
    hmax, kmax = products.greatest(train.num), products.greatest(train.den)
    window = mpq(products.least(train.num), kmax), mpq(hmax, products.least(train.den))
    return products.fractions_near(_stand_ins(x, train)[0], kmax, hmax, window)


def _stand_ins(x: Number, train: Train) -> list[mpq]:
    """Small fractions that rank all quotients as X does, or as the two ends of a partly known X.

    Two quotients change places at their midpoint. All midpoints are in one Farey series, so any
    number between X's neighbours there will do.
    """
    order = 2 * products.greatest(train.den) ** 2
    ceiling = products.greatest(train.num)
    if isinstance(x, mpq) or not x.partial:
        if decide.compare(x, mpq(ceiling)) >= 0:
            return [mpq(ceiling)]
        left, exact, right = neighbors.locate(x, order)
        assert left is not None and right is not None
        return [(left + right) / 2 if exact is None else exact]
    bounds = decide.enclose(x, 2 * order.bit_length())
    ends = ((bounds.lo, bounds.lo_open), (bounds.hi, -bounds.hi_open))
    return [end + mpq(inward, 2 * order * end.denominator) for end, inward in ends]


class _Search:
    def __init__(self, x: mpq, train: Train, condition: Condition, wanted: int) -> None:
        self.x, self.train, self.condition, self.wanted = x, train, condition, wanted
        self.tops = len(train.num)  # a box holds the numerator's factors, then the denominator's
        self.quotient = Monomial(mpq(1), (1,) * self.tops + (-1,) * len(train.den))
        self.multiples = products.common_multiple(train.num), products.common_multiple(train.den)
        self.best: list[tuple[Quotient, Combination]] = []
        self.seen: dict[Combination, tuple[Quotient, Combination]] = {}
        self.products_of = lru_cache(maxsize=8)(products.possible_products)
        self.boxes: list[tuple[Quotient, int, Factors, Window]] = []
        self.serial = count()
        self.steps = 0
        self.whole = self.open_volume = 0  # combinations in all, and those not yet settled

    def run(self) -> list[Combination]:
        if whole := self.condition.sieve(self.train.num + self.train.den):
            self.whole = self.open_volume = _volume(whole)
            self._add(whole)
        while self.boxes and not self._is_beaten(self.boxes[0][0]):
            _, _, box, window = heapq.heappop(self.boxes)
            if self._read(box, window):
                self.open_volume -= _volume(box)
            elif self.best or self._may_be_met(box):
                for half in self._halves(box):
                    self._add(half)
        return [combination for _, combination in self.best]

    def _may_be_met(self, whole: Factors) -> bool:
        """False if the condition fails all over a box. With X left aside, that is quick."""
        pending = [whole]
        while pending:
            self._spend(_STEPS_PER_NARROWING)
            if box := self.condition.narrow(pending.pop()):
                corner = [choices[0] for choices in box]
                if self.condition.holds(corner) or not self.condition.doubtful_factors(box):
                    return True
                pending += self._halves(box)
        return False

    def _add(self, box: Factors) -> None:
        self.open_volume -= _volume(box)
        if (narrowed := self.condition.narrow(box)) and (window := self._window(narrowed)):
            self.open_volume += _volume(narrowed)
            value = products.nearest_within(self.x, window)
            best_possible = abs(value - self.x), value, products.least(narrowed[self.tops :])
            heapq.heappush(self.boxes, (best_possible, next(self.serial), narrowed, window))

    def _window(self, box: Factors) -> Window | None:
        lowest, highest = self.quotient.span(box, self.condition.limits)
        return (lowest, highest) if lowest <= highest else None

    def _is_beaten(self, quotient: Quotient) -> bool:
        return len(self.best) == self.wanted and quotient > self.best[-1][0]

    def _halves(self, box: Factors) -> Iterator[Factors]:
        """Cut the shortest edge that the condition hangs on, which settles it soonest."""
        sizes = [products.size(choices) for choices in box]
        doubtful = [i for i in self.condition.doubtful_factors(box) if sizes[i] > 1]
        edge = min(doubtful, key=sizes.__getitem__) if doubtful else sizes.index(max(sizes))
        middle = sizes[edge] // 2
        for part in (box[edge][:middle], box[edge][middle:]):
            yield (*box[:edge], part, *box[edge + 1 :])

    def _read(self, box: Factors, window: Window) -> bool:
        """Take all that the box has to offer (True), or lose patience with it (False)."""
        tops, bottoms = self.products_of(box[: self.tops]), self.products_of(box[self.tops :])
        setup = products.setup_cost(tops, bottoms)
        self._spend(setup)
        patience = _LEAST_PATIENCE + setup // _SETUP_STEPS_PER_CANDIDATE
        if _volume(box) > _COMBINATIONS_PER_CANDIDATE and not self._gains_by_halving(box):
            patience += min(_volume(box) // _COMBINATIONS_PER_CANDIDATE, _MOST_PATIENCE)
        quotients = products.quotients_near(self.x, tops, bottoms, window, self.multiples)
        for succeeded in self._attempts(box, quotients):
            self._spend(1)
            patience += _LEAST_PATIENCE if succeeded else -1
            if patience < 0:
                return False
        return True

    def _gains_by_halving(self, box: Factors) -> bool:
        """If the condition is settled and both halves span X, neither half can be dropped."""
        if self.condition.doubtful_factors(box):
            return True
        windows = map(self._window, self._halves(box))
        return not all(window and window[0] < self.x < window[1] for window in windows)

    def _attempts(self, box: Factors, quotients: Iterator[Quotient | None]) -> Iterator[bool]:
        """For each step of the reading, whether it found an allowed combination."""
        for quotient in quotients:
            yield False
            if quotient is None:
                continue
            if self._is_beaten(quotient):
                return
            for combination in self._combinations(box, quotient):
                if len(self.best) == self.wanted and (quotient, combination) > self.best[-1]:
                    return
                yield self._take(quotient, combination)

    def _combinations(self, box: Factors, quotient: Quotient) -> Iterator[Combination]:
        _, value, bottom = quotient
        top, over, under = int(value * bottom), box[: self.tops], box[self.tops :]
        if self.multiples[0] % top or self.multiples[1] % bottom:
            return
        ascending = self.train.stock is not None and not self.condition.clauses
        for num in products.factorizations(top, over, ascending):
            den = None
            for den in products.factorizations(bottom, under, ascending):
                yield Combination(num, den)
            if den is None:
                return

    def _take(self, quotient: Quotient, combination: Combination) -> bool:
        """Rank a combination if it is allowed. A set of gears counts once, in its first order."""
        values, identity = combination.num + combination.den, combination
        if self.train.stock is not None:
            if any(values.count(gear) > self.train.stock[gear] for gear in values):
                return False
            identity = Combination(*(tuple(sorted(side)) for side in combination))
        if not self.condition.holds(values):
            return False
        entry, earlier = (quotient, combination), self.seen.get(identity)
        if earlier is None or entry < earlier:
            if earlier is not None and earlier in self.best:
                self.best.remove(earlier)
            self.seen[identity] = entry
            insort(self.best, entry)
            del self.best[self.wanted :]
        return True

    def _spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps >= _STEPS_PER_REPORT:
            self.steps = 0
            work.expect(math.inf)
            work.progress("searching", 1 - self.open_volume / self.whole)


def _volume(box: Factors) -> int:
    return math.prod(map(products.size, box))
