"""Finds every extent that an expression can match, in linear time.

It is Thompson's automaton, made deterministic state by state as the text asks for them. A
backreference stands for its group's expression here; `submatches` then checks the text itself.
"""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from .errors import bad_pattern
from .tree import (
    Alternation,
    Backreference,
    Characters,
    Constraint,
    Lookahead,
    Node,
    Repetition,
)

# Of the text, the origin of the search and a position.
Test: TypeAlias = Callable[[str, int, int], bool]

_FINAL = 0
_MOST_PLACES = 100_000
_MOST_REMEMBERED = 1_000_000  # places, in all the states together


class _State:
    """A set of places. One with `tests` must first be resolved by their outcomes."""

    __slots__ = ("accepts", "next", "places", "resolved", "tests")

    def __init__(self, places: frozenset[int], tests: tuple[Test, ...]) -> None:
        self.places = places
        self.tests = tests
        self.accepts = _FINAL in places
        self.next: dict[str, _State] = {}
        self.resolved: dict[tuple[bool, ...], _State] = {}


class Automaton:
    """Reads forward, or if `backward` from the end of a match toward its start."""

    def __init__(self, node: Node, backward: bool = False) -> None:
        self._backward = backward
        self._successors: list[list[int]] = [[]]
        self._sets: dict[int, Characters] = {}
        self._tests: dict[int, Test] = {}
        self._lookaheads: dict[Node, Test] = {}
        self._states: dict[tuple[frozenset[int], bool], _State] = {}
        self._remembered = 0
        self._initial = self._unresolved([self._build(node, _FINAL, constrained=True)])

    def scan(
        self, text: str, origin: int, position: int, limit: int, first_only: bool = False
    ) -> tuple[list[int], int]:
        """The positions where a match from `position` can end, nearest first; and the last seen."""
        ends = []
        state = self._initial
        step, behind = (-1, 1) if self._backward else (1, 0)
        while state.places:
            if state.tests:
                outcomes = tuple([test(text, origin, position) for test in state.tests])
                state = state.resolved.get(outcomes) or self._resolve(state, outcomes)
            if state.accepts:
                ends.append(position)
                if first_only:
                    break
            if position == limit:
                break
            char = text[position - behind]
            state = state.next.get(char) or self._advance(state, char)
            position += step
        return ends, position

    def _place(self, *successors: int) -> int:
        if len(self._successors) > _MOST_PLACES:
            raise bad_pattern("ETOOBIG")
        self._successors.append(list(successors))
        return len(self._successors) - 1

    def _build(self, node: Node, then: int, constrained: bool) -> int:
        """The place from which a match of `node` leads to the place `then`."""
        if isinstance(node, Characters):
            self._sets[then := self._place(then)] = node
        elif isinstance(node, (Constraint, Lookahead)):
            if constrained:
                self._tests[then := self._place(then)] = self._test_of(node)
        elif isinstance(node, Alternation):
            then = self._place(*(self._build(part, then, constrained) for part in node.parts))
        elif isinstance(node, Repetition):
            then = self._build_repetition(node, then, constrained)
        elif isinstance(node, Backreference):
            then = self._build(node.group, self._place(then), constrained=False)
        else:
            then = self._place(then) if not node.parts else then
            for part in node.parts if self._backward else reversed(node.parts):
                then = self._build(part, then, constrained)
        return then

    def _build_repetition(self, node: Repetition, then: int, constrained: bool) -> int:
        place, copies = then, node.least
        if node.most is None:
            loop = self._place(then)
            body = self._build(node.body, loop, constrained)
            self._successors[loop].append(body)
            place, copies = (body, copies - 1) if copies else (loop, 0)
        else:
            for _ in range(node.most - node.least):
                place = self._place(then, self._build(node.body, place, constrained))
        for _ in range(copies):
            place = self._build(node.body, self._place(place), constrained)
        return place

    def _test_of(self, node: Constraint | Lookahead) -> Test:
        if isinstance(node, Constraint):
            return node.holds
        if node not in self._lookaheads:
            scan, positive = Automaton(node.body).scan, node.positive
            self._lookaheads[node] = lambda text, origin, position: (
                bool(scan(text, origin, position, len(text), True)[0]) == positive
            )
        return self._lookaheads[node]

    def _closure(self, places: Iterable[int], passes: Callable[[Test], bool]) -> frozenset[int]:
        """All that can be reached without reading, through the tests that pass."""
        reached = set(places)
        pending = list(reached)
        while pending:
            place = pending.pop()
            if place not in self._sets and (place not in self._tests or passes(self._tests[place])):
                fresh = [each for each in self._successors[place] if each not in reached]
                reached.update(fresh)
                pending += fresh
        return frozenset(reached)

    def _unresolved(self, places: list[int]) -> _State:
        widest = self._closure(places, lambda _: True)
        tests = tuple(dict.fromkeys(self._tests[each] for each in widest if each in self._tests))
        return self._state(frozenset(places) if tests else widest, tests)

    def _state(self, places: frozenset[int], tests: tuple[Test, ...]) -> _State:
        key = places, bool(tests)
        if key not in self._states:
            self._remembered += len(places) + 10
            if self._remembered > _MOST_REMEMBERED:
                self._forget()
            self._states[key] = _State(places, tests)
        return self._states[key]

    def _forget(self) -> None:
        for state in (self._initial, *self._states.values()):
            state.next.clear()
            state.resolved.clear()
        self._states.clear()
        self._remembered = 0

    def _resolve(self, state: _State, outcomes: tuple[bool, ...]) -> _State:
        passes = dict(zip(state.tests, outcomes, strict=True)).__getitem__
        resolved = state.resolved[outcomes] = self._state(self._closure(state.places, passes), ())
        return resolved

    def _advance(self, state: _State, char: str) -> _State:
        readers = (each for each in state.places if char in self._sets.get(each, ()))
        following = self._unresolved([self._successors[each][0] for each in readers])
        state.next[char] = following
        return following
