"""The settings of integer fields that bring formulas closest to their targets.

The settings form a box, with one edge for each field. Where a formula has a `Shape`, a box is read
in order of closeness to the target. If it has none, or too many candidates fail, the box is halved
instead, until it can be read or swept. A half is dropped when the condition is false all over it,
or when it cannot beat what has been found.
"""

import heapq
import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import count

from ..plumbing import work
from ..reals.base import ONE
from .products import Factors, corner, free, possible_products, size, volume
from .ranking import Rank, Ranking, Setting
from .reading import Reading
from .shapes import Obstacle, Shape
from .sweeping import close_parts

_LEAST_PATIENCE = 64  # failed candidates before a box is halved
_MOST_PATIENCE = 5_000_000
# Patience grows with what halving would cost: new tables, or very many boxes.
_SETUP_STEPS_PER_CANDIDATE = 4
_SETTINGS_PER_CANDIDATE = 10**9
_PATIENCE_FOR_SEVERAL = 16  # times as much, as there a good result takes many tries
_PINNING_COST = 16  # of a box, against a candidate in a reading
_STEPS_PER_BOX = 50
_STEPS_PER_SWEEP = 200
_STEPS_PER_REPORT = 2000


def best_settings(ranking: Ranking) -> list[Setting]:
    """The best first."""
    if whole := ranking.condition.sieve((*ranking.fields.values(),)):
        _Search(ranking, volume(whole)).explore(whole)
    return [setting for _, setting in ranking.best]


class _Search:
    def __init__(self, ranking: Ranking, settings: int) -> None:
        self.ranking, self.condition, self.goals = ranking, ranking.condition, ranking.goals
        self.products_of = lru_cache(maxsize=8)(possible_products)
        self.used = sorted(set().union(*(goal.places for goal in self.goals)))
        self.serial = count()
        self.steps = 0
        self.settings, self.unsettled = settings, 0

    def explore(self, whole: Factors) -> None:
        boxes: list[tuple[Rank, int, Factors]] = []
        parts, reached = [whole], Rank((), ())
        while True:
            # Of equals the newest is taken first, so that there is soon a result to beat.
            for part in reversed(parts):
                if not (rank := self.ranking.bound(part)) or self.ranking.is_beaten(rank):
                    continue
                if volume(part) == 1:
                    self.ranking.offer(corner(part))
                else:
                    self.unsettled += volume(part)
                    heapq.heappush(boxes, (max(rank, reached), -next(self.serial), part))
            if not boxes or self.ranking.is_beaten(boxes[0][0]):
                break
            reached, _, box = heapq.heappop(boxes)
            self._spend(_STEPS_PER_BOX)
            narrowed = self.condition.narrow(box)
            plan = self._plan(narrowed) if narrowed else []
            if isinstance(plan, Reading):
                parts = [] if self._read(plan) else self._parts(plan.box, plan.shape)
                reached = max(reached, plan.reached)
            else:
                parts = plan
            self.unsettled -= volume(box)
        self.unsettled -= sum(volume(box) for _, _, box in boxes)

    def _plan(self, box: Factors) -> Reading | list[Factors]:
        """A way to read the box; or else those of its parts that are still to be settled."""
        if (spans := self.ranking.spans(box)) is None:
            return []
        # The condition may fix a formula's value. Then one setting is enough, if equals count once.
        varying = [
            i
            for i, (low, high) in enumerate(spans)
            if free(box, self.goals[i].places) and not (low == high and self.ranking.rules.by_value)
        ]
        if len(varying) > 1 and (apart := self._worth_pinning(box)):
            return _halves(box, apart, max)
        # The formula with the fewest values limits what the others need to reach.
        for lead in sorted(varying, key=lambda i: _volume(box, self.goals[i].places)):
            try:
                shape = self.goals[lead].shape(box)
            except Obstacle as obstacle:
                return self._around(obstacle, box)
            if shape.terms:
                return Reading(self.ranking, box, spans, lead, shape, self.products_of)
        if self.ranking.offer(corner(box)) or volume(box) == 1 or self._adds_nothing(box):
            return []
        return self._halved(box, range(len(box)))

    def _around(self, obstacle: Obstacle, box: Factors) -> list[Factors]:
        """The parts of a box in which a formula has no shape."""
        if not (edges := free(box, obstacle.places)):
            return []
        if obstacle.widest_first:
            return _halves(box, edges, max)
        by_size = sorted(self.used, key=lambda edge: size(box[edge]))
        narrow, wide = free(box, by_size[:-2]), by_size[-2:]
        if not narrow and len(wide) == 2:
            return self._swept(box, wide, edges)
        # Two wide fields can be swept, once the others are pinned.
        is_worth_it = narrow and {*wide} == {*edges} and _volume(box, narrow) < size(box[wide[0]])
        return _halves(box, narrow if is_worth_it else edges, min)

    def _swept(self, box: Factors, wide: list[int], edges: list[int]) -> list[Factors]:
        """The few parts that are close enough; or else a sample, to narrow that, and two halves."""
        shares = []
        for goal in self.goals:
            with suppress(Obstacle):
                shares.append(goal.product(box))
        if self.ranking.limit is None:  # any results will give one
            self.ranking.offer(corner(box))
        limit = self.ranking.limit
        parts, are_all = close_parts(box, wide, shares, limit.misses[0] if limit else ONE)
        self._spend(_STEPS_PER_SWEEP)
        if limit and are_all:
            return parts
        for part in parts:
            self.ranking.offer(corner(part))
        return _halves(box, edges, min)

    def _worth_pinning(self, box: Factors) -> list[int]:
        """The fields that keep two formulas from being proportional, if they have few values."""
        for kinship in self.ranking.kinships:
            one, other = (goal.places for goal in kinship.goals)
            each = max(_volume(box, places & kinship.apart) for places in (one, other))
            if each > 1 and each * _PINNING_COST < _volume(box, one - kinship.apart):
                return free(box, kinship.apart)
        return []

    def _adds_nothing(self, box: Factors) -> bool:
        """For a box in which no formula varies."""
        if (shares := self.ranking.shares(corner(box))) is None:
            return not any(free(box, goal.places) for goal in self.goals)
        return shares in self.ranking.seen

    def _read(self, reading: Reading) -> bool:
        """Take all that the box has to offer (True), or lose patience with it (False)."""
        setup, settings = reading.setup_cost(), volume(reading.box)
        self._spend(setup)
        patience = _LEAST_PATIENCE * (_PATIENCE_FOR_SEVERAL if len(self.goals) > 1 else 1)
        if self._is_plain(reading.shape):
            patience += setup // _SETUP_STEPS_PER_CANDIDATE
            if settings > _SETTINGS_PER_CANDIDATE and not self._gains_by_halving(reading.box):
                patience += min(settings // _SETTINGS_PER_CANDIDATE, _MOST_PATIENCE)
        # With several formulas the results do not come in order, and could creep up for ever.
        rewards = math.inf if len(self.goals) == 1 else self.ranking.wanted
        for succeeded in reading.attempts(self.explore):
            self._spend(1)
            rewards -= succeeded
            patience += _LEAST_PATIENCE if succeeded and rewards >= 0 else -1
            if patience < 0:
                return False
        return True

    def _is_plain(self, shape: Shape) -> bool:
        """Whether each candidate that splits into the terms is a setting, in its right place."""
        return len(self.goals) == 1 and not shape.is_loose

    def _gains_by_halving(self, box: Factors) -> bool:
        """If the condition is settled and both halves span the target, neither can be dropped."""
        if self.condition.doubtful_fields(box):
            return True
        spans = (each and each[0] for each in map(self.ranking.spans, self._halved(box, self.used)))
        return not all(span and span[0] < 1 < span[1] for span in spans)

    def _may_be_met(self, whole: Factors) -> bool:
        """False if the condition fails all over a box. With no target to meet, that is quick."""
        pending = [whole]
        while pending:
            self._spend(_STEPS_PER_BOX)
            if box := self.condition.narrow(pending.pop()):
                if self.condition.holds(corner(box)) or not self.condition.doubtful_fields(box):
                    return True
                pending += self._halved(box, range(len(box)))
        return False

    def _parts(self, box: Factors, shape: Shape) -> list[Factors]:
        """Shed the halves that are farther from the targets; if there are none, halve."""
        if not (self.ranking.best or self._may_be_met(box)):
            return []
        if self._is_plain(shape):
            return self._halved(box, self.used)
        shed, bound = [], self.ranking.bound(box)
        for edge in self.used:
            while bound and size(box[edge]) > 1:
                halves = _halves(box, [edge], min)
                ranks = zip(halves, map(self.ranking.bound, halves), strict=True)
                near = [half for half, rank in ranks if rank and rank.misses <= bound.misses]
                if len(near) != 1:
                    break
                box = near[0]
                shed += [half for half in halves if half is not box]
        # Once only one factor is left on a side, every candidate splits.
        factors = sorted(shape.lone_fields(), key=lambda edge: size(box[edge]))[:-1]
        edges = factors if len(self.goals) == 1 and factors else free(box, self.used)
        return [box, *shed] if shed else _halves(box, edges, min)

    def _halved(self, box: Factors, edges: Sequence[int]) -> list[Factors]:
        """Cut the shortest edge that the condition hangs on, which settles it soonest."""
        doubtful = [
            each for each in free(box, self.condition.doubtful_fields(box)) if each in edges
        ]
        return _halves(box, doubtful, min) if doubtful else _halves(box, edges, max)

    def _spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps >= _STEPS_PER_REPORT:
            self.steps = 0
            work.expect(math.inf)
            task = "seeking runners-up (-n 1 is done)" if self.ranking.has_exact else "searching"
            work.progress(task, max(0, 1 - self.unsettled / self.settings))


def _volume(box: Factors, edges: Iterable[int]) -> int:
    return volume([box[edge] for edge in edges])


def _halves(box: Factors, edges: Iterable[int], pick: Callable[..., int]) -> list[Factors]:
    """Cut across the shortest or the longest of some edges."""
    edge = pick(edges, key=lambda each: size(box[each]))
    middle = size(box[edge]) // 2
    parts = box[edge][:middle], box[edge][middle:]
    return [(*box[:edge], part, *box[edge + 1 :]) for part in parts]
