"""Formulas with their targets, and the best settings that have been found for them."""

from bisect import bisect_left, insort
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from gmpy2 import mpq

from ..notation.syntax import Node
from ..reals.base import ONE
from . import trees
from .conditions import Condition
from .intervals import ANYTHING, Span
from .monomials import Monomial
from .products import Choices, Factors, corner, nearest_within
from .shapes import Shape, expander, shape_of
from .spans import Bounders, Excluded

Setting = tuple[int, ...]
Shares = tuple[mpq, ...]  # each formula's value over its target
Spans = list[Span]  # of those


class Rank(NamedTuple):
    """A setting's place among the results; for a box, one that none of its settings precedes."""

    misses: tuple[mpq, ...]  # the largest first
    shares: Shares
    tie: tuple[int, ...] = ()


class Rules:
    """Which settings are allowed, and which count as one. By default, those with equal values."""

    by_value = True
    ascending = False  # it is enough to try the terms of each side in ascending order

    def allows(self, setting: Setting) -> bool:
        return True

    def identity(self, setting: Setting, shares: Shares) -> Hashable:
        return shares

    def tie(self, setting: Setting) -> tuple[int, ...]:
        """Orders equal values. It must not fall when a field rises."""
        return ()


class Goal:
    def __init__(self, formula: Node, target: mpq, names: list[str], bounders: Bounders) -> None:
        self.formula, self.target = trees.folded(formula), target
        share = Node("chain", ("/",), (self.formula, Node("value", target)))
        self.monomial = Monomial.of(share)
        self.places = set(trees.positions(formula, names))
        self.value_at = trees.evaluator(self.formula, names)
        self.span, self.product = bounders.of_monomial(self.monomial), expander(share, names)

    def shape(self, box: Factors) -> Shape:
        return shape_of(self.product(box), box)


class Kinship:
    """Two formulas with a common factor. Both are close only where their quotient is near 1."""

    def __init__(self, one: Goal, other: Goal, names: list[str], bounders: Bounders) -> None:
        quotient = one.monomial.times(other.monomial, -1)
        self.goals = one, other
        self.span = bounders.of_monomial(quotient)
        # With these fields pinned, the two are proportional.
        self.apart = {i for factor in quotient.exponents for i in trees.positions(factor, names)}


class Ranking:
    """A setting counts only if its share, of the one formula, is in the `window`."""

    def __init__(
        self,
        fields: Mapping[str, Choices],
        goals: Sequence[tuple[Node, mpq]],
        condition: Condition,
        wanted: int,
        rules: Rules,
        window: Span = ANYTHING,
    ) -> None:
        self.window = window
        self.fields, self.condition, self.wanted, self.rules = fields, condition, wanted, rules
        names, bounders = [*fields], Bounders(fields, condition.limits)
        self.goals = [Goal(formula, target, names, bounders) for formula, target in goals]
        self.kinships = [
            Kinship(one, other, names, bounders)
            for one, other in combinations(self.goals, 2)
            if one.monomial.cancels(other.monomial, -1)
        ]
        self.best: list[tuple[Rank, Setting]] = []
        self.seen: dict[Hashable, tuple[Rank, Setting]] = {}
        self.allowed = self.ranked = 0  # counts of the settings offered

    @property
    def limit(self) -> Rank | None:
        """What a setting must precede to be among the best."""
        return self.best[-1][0] if len(self.best) == self.wanted else None

    @property
    def has_exact(self) -> bool:
        """Whether a setting meets the targets, and no other can take its place."""
        is_whole = self.rules.by_value and self.window is ANYTHING
        return is_whole and bool(self.best) and self.best[0][0].misses[0] == 0

    def is_beaten(self, rank: Rank) -> bool:
        return len(self.best) == self.wanted and rank >= self.best[-1][0]

    def spans(self, box: Factors) -> Spans | None:
        """None if the condition's limits leave nothing of the box."""
        try:
            spans = [goal.span(box) for goal in self.goals]
        except Excluded:
            return None
        if self.window is ANYTHING:
            return spans
        spans = [(max(low, self.window[0]), min(high, self.window[1])) for low, high in spans]
        return spans if all(low <= high for low, high in spans) else None

    def bound(self, box: Factors) -> Rank | None:
        if (spans := self.spans(box)) is None:
            return None
        shares = tuple(map(nearest_one, spans))
        try:
            quotients = [nearest_one(kinship.span(box)) for kinship in self.kinships]
        except Excluded:
            return None
        misses = list(_misses(shares))
        for quotient in quotients:
            if quotient > 0:
                misses[0] = max(misses[0], abs(quotient - 1) / (quotient + 1))
        return Rank((*misses,), shares, self.rules.tie(corner(box)))

    def shares(self, setting: Setting) -> Shares | None:
        shares = []
        for goal in self.goals:
            if (value := goal.value_at(setting)) is None:
                return None
            shares.append(trees.stand_in(value) / goal.target)
        return (*shares,)

    def offer(self, setting: Setting) -> bool:
        """Rank a setting if it is allowed. Of those that count as one, the first in rank stays."""
        if not (self.rules.allows(setting) and self.condition.holds(setting)):
            return False
        if (shares := self.shares(setting)) is None:
            return False
        if self.window is not ANYTHING and not self.window[0] <= shares[0] <= self.window[1]:
            return False
        self.allowed += 1
        rank = Rank(_misses(shares), shares, self.rules.tie(setting))
        identity = self.rules.identity(setting, shares)
        earlier = self.seen.get(identity)
        if (earlier is None or rank < earlier[0]) and not self.is_beaten(rank):
            if earlier and earlier <= self.best[-1]:
                del self.best[bisect_left(self.best, earlier)]
            self.seen[identity] = rank, setting
            insort(self.best, (rank, setting))
            del self.best[self.wanted :]
            self.ranked += 1
        return True


def _misses(shares: Iterable[mpq]) -> tuple[mpq, ...]:
    return tuple(sorted((abs(share - 1) for share in shares), reverse=True))


def nearest_one(span: Span) -> mpq:
    return nearest_within(ONE, span)
