"""The quotients of products that come closest to X, as for clock dividers and change gears."""

import math
from collections import Counter
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from gmpy2 import mpq

from ..errors import IjuError, Undecided
from ..farey import neighbors
from ..notation.syntax import Node
from ..reals import decide
from ..reals.base import Number
from . import products
from .conditions import Condition
from .products import Choices, Factors
from .ranking import Ranking, Rules, Setting, Shares
from .search import best_settings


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
    first, *others = (_closest(end, train, condition, wanted) for end in _stand_ins(x, train))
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


class _Rules(Rules):
    """Combinations with equal values are all listed, but a set of gears only in its first order."""

    by_value = False

    def __init__(self, train: Train, condition: Condition) -> None:
        self.tops, self.stock = len(train.num), train.stock
        self.ascending = train.stock is not None and not condition.clauses

    def allows(self, setting: Setting) -> bool:
        return not self.stock or all(setting.count(gear) <= self.stock[gear] for gear in setting)

    def identity(self, setting: Setting, shares: Shares) -> Hashable:
        if self.stock is None:
            return setting
        return *sorted(setting[: self.tops]), *sorted(setting[self.tops :])

    def tie(self, setting: Setting) -> tuple[int, ...]:
        return math.prod(setting[self.tops :]), *setting


def _closest(x: mpq, train: Train, condition: Condition, wanted: int) -> list[Combination]:
    tops = len(train.num)
    symbols = ("*",) * (tops - 1) + ("/",) * len(train.den)
    quotient = Node("chain", symbols, tuple(Node("variable", name) for name in train.factors))
    ranking = Ranking(train.factors, [(quotient, x)], condition, wanted, _Rules(train, condition))
    return [Combination(setting[:tops], setting[tops:]) for setting in best_settings(ranking)]
