"""Divides a match among its groups, by Tcl's rule: earlier parts get their preference first."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..text.casing import lower
from .automaton import Automaton
from .tree import (
    Alternation,
    Backreference,
    Concatenation,
    Group,
    Node,
    Preference,
    Repetition,
    Span,
)

UNMATCHED = (-1, -1)

_automaton = lru_cache(maxsize=1024)(Automaton)


class _Cut(NamedTuple):
    """One part of a sequence, and all that follows it."""

    head: Node
    tail: Node


@lru_cache(maxsize=1024)
def _cuts(node: Concatenation | Repetition) -> list[_Cut]:
    """Where a sequence is divided. A run of plain parts with one preference stays whole."""
    if isinstance(node, Repetition):
        # Only the last round is captured, and the earlier ones together have their preference.
        earlier = Repetition(
            node.body, node.least - 1, node.most and node.most - 1, node.preference
        )
        earlier.groups = ()
        return [_Cut(earlier, node.body), _Cut(node.body, Concatenation([]))]
    cuts, start = [], 0
    preference: Preference = None
    parts = node.parts
    for index, part in enumerate(parts):
        clash = preference and part.preference and preference != part.preference
        if part.needs_dissection or part.mixed or clash:
            if start < index:
                cuts.append(_Cut(Concatenation(parts[start:index]), Concatenation(parts[index:])))
            cuts.append(_Cut(part, Concatenation(parts[index + 1 :])))
            start, preference = index + 1, None
        else:
            preference = preference or part.preference
    return cuts


@lru_cache(maxsize=1024)
def _later_rounds(node: Repetition, done: int) -> Node:
    return Repetition(node.body, max(node.least - done, 0), node.most and node.most - done, None)


class Dissection:
    def __init__(self, text: str, origin: int, group_count: int) -> None:
        self._text = text
        self._origin = origin
        self.spans = [UNMATCHED] * (group_count + 1)

    def divide(self, node: Node, start: int, end: int) -> bool:
        """Record the groups of a match. Only a backreference can prove it to be none."""
        if not node.needs_dissection:
            return True
        for number in node.groups:
            self.spans[number] = UNMATCHED
        if isinstance(node, Group):
            self.spans[node.number] = start, end
            return self.divide(node.body, start, end)
        if isinstance(node, Backreference):
            return self._repeats_group(node, start, end)
        if isinstance(node, Alternation):
            return self._divide_alternation(node, start, end)
        if isinstance(node, Repetition) and (node.least == 0 or node.has_backreferences):
            return self._divide_rounds(node, start, end)
        return self._divide_sequence(_cuts(node), start, end)

    def _repeats_group(
        self, node: Backreference, start: int, end: int, least: int = 1, most: int | None = 1
    ) -> bool:
        first, last = self.spans[node.group.number]
        if first == last:
            return first >= 0 and start == end
        times, rest = divmod(end - start, last - first)
        if rest or times < least or (most is not None and times > most):
            return False
        original, copy = self._text[first:last] * times, self._text[start:end]
        return lower(original) == lower(copy) if node.nocase else original == copy

    def _ends(self, node: Node, start: int, limit: int) -> list[int]:
        """Where `node` can end, in the order of its preference."""
        ends = _automaton(node).scan(self._text, self._origin, start, limit)[0]
        return ends if node.preference == "shortest" else ends[::-1]

    def _starts(self, node: Node, end: int, limit: int) -> set[int]:
        return set(_automaton(node, True).scan(self._text, self._origin, end, limit)[0])

    def _divide_alternation(self, node: Alternation, start: int, end: int) -> bool:
        for branch in node.parts:
            if end in self._ends(branch, start, end) and self.divide(branch, start, end):
                return True
            for number in branch.groups:
                self.spans[number] = UNMATCHED
        return False

    def _divide_sequence(self, cuts: list[_Cut], start: int, end: int) -> bool:
        for index, (head, tail) in enumerate(cuts):
            middles = self._middles(head, tail, start, end)
            if head.has_backreferences or tail.has_backreferences:
                return any(
                    self.divide(head, start, middle)
                    and self._divide_sequence(cuts[index + 1 :], middle, end)
                    for middle in middles
                )
            self.divide(head, start, middles[0])
            if not tail.groups:
                break
            start = middles[0]
        return True

    def _middles(self, head: Node, tail: Node, start: int, end: int) -> list[int]:
        """Where `head` can hand over to `tail`, best first, given that together they match."""
        if isinstance(tail, Concatenation) and not tail.parts:
            return [end]
        middles = self._ends(head, start, end)
        if len(middles) == 1:
            return middles
        possible = self._starts(tail, end, min(middles[0], middles[-1]))
        return [middle for middle in middles if middle in possible]

    def _divide_rounds(self, node: Repetition, start: int, end: int) -> bool:
        """Each round in turn takes what the body prefers. None is empty unless it must be."""
        body = node.body
        if isinstance(body, Backreference):
            return self._repeats_group(body, start, end, node.least, node.most)
        if start == end:
            return node.least == 0 or self.divide(body, start, end)
        possible: dict[Node, set[int]] = {}

        def options(position: int, done: int) -> Iterator[int]:
            rest = _later_rounds(node, done + 1 if node.most else min(done + 1, node.least))
            if rest not in possible:
                possible[rest] = self._starts(rest, end, start)
            ends = self._ends(body, position, end)
            empty_allowed = node.least - done > end - position
            return (at for at in ends if at in possible[rest] and (at > position or empty_allowed))

        rounds = [(start, options(start, 0))]
        dead_ends: set[Span] = set()
        while rounds:
            position, remaining = rounds[-1]
            following = next(remaining, None)
            if following is None:
                dead_ends.add((rounds.pop()[0], len(rounds)))
            elif following == end:
                if self.divide(body, position, end):
                    return True
            elif (following, len(rounds)) not in dead_ends and (
                not body.has_backreferences or self.divide(body, position, following)
            ):
                rounds.append((following, options(following, len(rounds))))
        return False
