"""A formula that is a function of one quotient, such as round(clk/(a*b)) or 20*log10(1 + a/b).

The search cannot see through the function, but it can list the values of what is inside, the core,
in order. They are taken outward from where the function meets the target. Bounds on the function
show which stretches of the core's values can be skipped, so it need not even be monotonic.
"""

import heapq
import struct
import sys
from collections.abc import Callable
from typing import cast

from gmpy2 import mpq

from ..notation.syntax import Node
from ..reals.base import ONE
from . import trees
from .bisection import last_while
from .intervals import Span
from .products import Factors, volume
from .ranking import Rank, Ranking, Rules, Setting, nearest_one
from .search import best_settings
from .spans import Bounders

_CORE = Node("variable", "core")
_FEW_SETTINGS = 500  # which the search gets through sooner by itself
_LEAST_STEP = mpq(1, 2**40)
_LARGEST = mpq(sys.float_info.max)


def best_through_functions(ranking: Ranking) -> list[Setting]:
    """As `search.best_settings`, for rules by which equal values count once."""
    goal, *others = ranking.goals
    outer, core, is_hidden = _peeled(goal.formula)
    edges = [edge for place, edge in enumerate(ranking.fields.values()) if place in goal.places]
    if others or not is_hidden or len(edges) < 2 or volume(edges) <= _FEW_SETTINGS:
        return best_settings(ranking)
    _Walks(ranking, outer, core).finish()
    return [setting for _, setting in ranking.best]


def _peeled(tree: Node) -> tuple[Node, Node, bool]:
    """The tree as a function of its core, and the core: the least part with all the fields.

    The flag tells whether more than sums and products lie between the two.
    """
    if tree.kind == "chain" and tree.value[1:] and tree.value[-1] == "//":
        dividend = Node("chain", tree.value[:-1], tree.operands[:-1])
        tree = Node("chain", ("//",), (dividend, tree.operands[-1]))
    varying = [each for each in tree.operands if each.kind != "value"]
    if len(varying) == 2 and tree.value == ("//",):
        return _peeled(Node("call", "floor", (tree._replace(value=("/",)),)))
    if len(varying) != 1 or tree.kind == "form":
        return _CORE, tree, False
    outer, core, is_hidden = _peeled(varying[0])
    operands = tuple(each if each.kind == "value" else outer for each in tree.operands)
    is_plain = trees.is_chain_of(tree, "+", "-", "*", "/") or trees.addends(tree)[0][0] is not tree
    return tree._replace(operands=operands), core, is_hidden or not is_plain


class _Walks:
    """One goes up through the core's values and one down, each from a start to an end."""

    def __init__(self, ranking: Ranking, outer: Node, core: Node) -> None:
        self.ranking, self.core = ranking, core
        share = Node("chain", ("/",), (outer, Node("value", ranking.goals[0].target)))
        self._bounder = Bounders({_CORE.value: ()}).of(share)

    def _shares(self, start: mpq, end: mpq) -> Span:
        return self._bounder(cast(Factors, (sorted((start, end)),)))

    def _least_miss(self, start: mpq, end: mpq) -> mpq:
        return abs(nearest_one(self._shares(start, end)) - 1)

    def _is_spent(self, start: mpq, end: mpq) -> bool:
        """Whether no value of the core in this stretch can add to the results."""
        low, high = span = self._shares(start, end)
        if low == high and (low,) in self.ranking.seen:
            return True
        share = nearest_one(span)
        return self.ranking.is_beaten(Rank((abs(share - 1),), (share,)))

    def finish(self) -> None:
        fields = self.ranking.fields
        low, high = Bounders(fields).of(self.core)((*fields.values(),))
        middle = _farthest(low, high, lambda end: self._least_miss(low, end) > 0)
        walks = [(mpq(0), middle, end, self.ranking.wanted + 1) for end in (low, high)]
        while walks:
            _, start, end, count = heapq.heappop(walks)
            if self._is_spent(start, end):
                continue
            # Past a step of the function few values are needed; elsewhere ever more are taken.
            onward = self._skipped(start, end)
            if abs(onward - start) > abs(start) * _LEAST_STEP:
                start, count = onward, 2
            found = self._next(start, end, count)
            for _, setting in found:
                self.ranking.offer(setting)
            if len(found) == count:
                start = found[-1][0]
                heapq.heappush(walks, (self._least_miss(start, end), start, end, 2 * count))

    def _skipped(self, start: mpq, end: mpq) -> mpq:
        if not self._is_spent(start, start):
            return start
        return _farthest(start, end, lambda onward: self._is_spent(start, onward))

    def _next(self, start: mpq, end: mpq, count: int) -> list[tuple[mpq, Setting]]:
        """The first values of the core from the start on, each with a setting that gives it."""
        target = start or (-ONE if end > 0 else ONE)
        low, high = sorted((start / target, end / target))
        fields, condition = self.ranking.fields, self.ranking.condition
        inner = Ranking(fields, [(self.core, target)], condition, count, Rules(), (low, high))
        best_settings(inner)
        return [(rank.shares[0] * target, setting) for rank, setting in inner.best]


def _farthest(start: mpq, end: mpq, holds: Callable[[mpq], bool]) -> mpq:
    """About the last number from start to end at which `holds` is true, or else the start.

    Doubles are in the order of their bits, so 64 steps cover any stretch.
    """

    def number(place: int) -> mpq:
        size = mpq(*struct.unpack("d", struct.pack("q", abs(place))))
        return min(max(size if place > 0 else -size, min(start, end)), max(start, end))

    first, last = (_place_of(min(max(each, -_LARGEST), _LARGEST)) for each in (start, end))
    place = last_while(first, last, lambda each: holds(number(each)))
    return start if place == first and type(start) is mpq else number(place)


def _place_of(number: mpq) -> int:
    place: int = struct.unpack("q", struct.pack("d", float(abs(number))))[0]
    return place if number > 0 else -place
