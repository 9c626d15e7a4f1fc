"""Formulas with their targets, and the best settings that have been found for them."""

from bisect import bisect_left, insort
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from gmpy2 import mpq

from ..notation.syntax import Node
from . import trees
from .conditions import Condition
from .monomials import Monomial
from .products import Choices, Factors, nearest_within
from .shapes import shaper
from .spans import Bounders, Excluded, Span

Setting = tuple[int, ...]
Shares = tuple[mpq, ...]  # each formula's value over its target
Spans = list[Span | None]  # of those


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
        share = trees.folded(Node("chain", ("/",), (self.formula, Node("value", target))))
        self.monomial = Monomial.of(share)
        self.places = set(trees.positions(formula, names))
        self.span, self.shape = bounders.of(share), shaper(share, names)


class Kinship:
    """Two formulas with a common factor. Both are close only where their quotient is near 1."""

    def __init__(self, one: Goal, other: Goal, names: list[str], bounders: Bounders) -> None:
        quotient = one.monomial.times(other.monomial, -1)
        self.goals = one, other
        self.span = bounders.of_monomial(quotient)
        # With these fields pinned, the two are proportional.
        self.apart = {i for factor in quotient.exponents for i in trees.positions(factor, names)}


class Ranking:
    def __init__(
        self,
        fields: Mapping[str, Choices],
        goals: Sequence[tuple[Node, mpq]],
        condition: Condition,
        wanted: int,
        rules: Rules,
    ) -> None:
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

    def is_beaten(self, rank: Rank) -> bool:
        return len(self.best) == self.wanted and rank >= self.best[-1][0]

    def spans(self, box: Factors) -> Spans | None:
        """None if the condition's limits leave nothing of the box."""
        try:
            return [goal.span(box) for goal in self.goals]
        except Excluded:
            return None

    def bound(self, box: Factors) -> Rank | None:
        try:
            shares = tuple(nearest_one(goal.span(box)) for goal in self.goals)
            quotients = [nearest_one(kinship.span(box)) for kinship in self.kinships]
        except Excluded:
            return None
        misses = list(_misses(shares))
        for quotient in quotients:
            if quotient > 0:
                misses[0] = max(misses[0], abs(quotient - 1) / (quotient + 1))
        return Rank((*misses,), shares, self.rules.tie(corner(box)))

    def shares(self, setting: Setting) -> Shares | None:
        fields = dict(zip(self.fields, setting, strict=True))
        shares = []
        for goal in self.goals:
            if (value := trees.value_at(goal.formula, fields)) is None:
                return None
            shares.append(trees.stand_in(value) / goal.target)
        return (*shares,)

    def offer(self, setting: Setting) -> bool:
        """Rank a setting if it is allowed. Of those that count as one, the first in rank stays."""
        if not (self.rules.allows(setting) and self.condition.holds(setting)):
            return False
        if (shares := self.shares(setting)) is None:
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


def nearest_one(span: Span | None) -> mpq:
    return nearest_within(mpq(1), span) if span else mpq(1)


def corner(box: Factors) -> Setting:
    return tuple(choices[0] for choices in box)
