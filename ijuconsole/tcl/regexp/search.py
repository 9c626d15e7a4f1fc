"""A compiled regular expression."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from operator import attrgetter

from . import translation
from .automaton import Automaton
from .submatches import Dissection
from .syntax import Parser
from .tree import BEYOND_ASCII, Characters, Concatenation, Constraint, Repetition, Span

_NOTES = ("BACKREF", "LOOKAHEAD", "BOUNDS", "NONPOSIX", "UNSPEC", "UNPORT", "LOCALE")
_LONGEST_COPY = 100_000
_spans_of = attrgetter("regs")


class Regex:
    def __init__(self, parsed: Parser, is_empty: bool = False) -> None:
        self.group_count = parsed.group_count
        self._notes = parsed.notes
        self._tree = tree = parsed.tree
        nodes = list(translation.walk(tree))
        constraints = {node.kind: node for node in nodes if isinstance(node, Constraint)}
        self._backward_looking = [
            each for kind, each in constraints.items() if kind[-1] not in "$Z"
        ]
        self._origin_matters = any(each.kind != "line^" for each in self._backward_looking)
        self.is_empty = is_empty
        whole = len(tree.groups) == self.group_count  # {0} drops a group from the tree
        self._longest_for_re = translation.longest_text_for_re(tree) if whole else -1
        self._has_rivals = whole and self._longest_for_re < 0
        if self._has_rivals:
            self._longest_for_re = translation.longest_text_for_branches(tree)
        self._is_anchored = translation.is_anchored(tree)
        self._has_guard = bool(translation.run_guard(tree))
        self._needs_ascii = translation.needs_ascii_text(tree)

    def about(self) -> list[str]:
        """The traits that `regexp -about` reports."""
        notes = [note for note in _NOTES if note in self._notes]
        notes += ["EMPTYMATCH"] * (self._tree.nullable and self.matches(""))
        notes += ["SHORTEST"] * (self._tree.preference == "shortest")
        return [f"REG_U{note}" for note in notes]

    def matches(self, text: str) -> bool:
        return self.search(text, with_groups=False) is not None

    def search(self, text: str, origin: int = 0, with_groups: bool = True) -> Sequence[Span] | None:
        """The span of the first match from `origin` on, then each group's, or (-1, -1)."""
        size = len(text) - origin
        if size > self._longest_for_re or (self._needs_ascii and not text.isascii()):
            return self.search_by_automaton(text, origin, with_groups)
        if origin and self._origin_matters and not self._looks_like(text, origin, text, origin):
            # `re` would see what lies before the origin, so that must be cut off.
            if size > _LONGEST_COPY or not self._looks_like(text, origin, text[origin:], 0):
                return self.search_by_automaton(text, origin, with_groups)
            spans = self.search(text[origin:])
            return spans and [
                span if span[0] < 0 else (span[0] + origin, span[1] + origin) for span in spans
            ]
        if self._is_anchored:
            match = self._python.match(text, origin)
        elif size < translation.SHORT_TEXT:
            match = self._python.search(text, origin)
        else:
            match = self._python.match(text, origin) or self._guarded.search(text, origin + 1)
        if match and self._has_rivals:
            start = match.start()
            for rival in self._rivals:
                if (other := rival.match(text, start)) and other.end() > match.end():
                    match = other
        return match and match.regs

    def _looks_like(self, text: str, origin: int, other: str, position: int) -> bool:
        """Whether the start of a search is, to `re`, like a position in another text."""
        for constraint in self._backward_looking:
            if constraint.holds(text, origin, origin) != constraint.holds(other, 0, position):
                return False
        return True

    def for_re(self, text: str, every: bool) -> re.Pattern[str] | None:
        """A pattern by which `re` itself finds the first match in a text, or every one."""
        if (
            len(text) > self._longest_for_re
            or self._has_rivals
            or (self._needs_ascii and not text.isascii())
            or (self._has_guard and len(text) >= translation.SHORT_TEXT)
            or (every and (self._origin_matters or self._tree.nullable))
        ):
            return None
        return self._python

    def search_all(
        self, text: str, origin: int, last_origin: int, with_groups: bool
    ) -> Iterator[Sequence[Span]]:
        """One match after another. No search but the first begins past `last_origin`."""
        if last_origin >= 0 and (pattern := self.for_re(text, every=True)):
            return map(_spans_of, pattern.finditer(text, origin))
        return self._one_by_one(text, origin, last_origin, with_groups)

    def _one_by_one(
        self, text: str, origin: int, last_origin: int, with_groups: bool
    ) -> Iterator[Sequence[Span]]:
        while spans := self.search(text, origin, with_groups):
            yield spans
            start, end = spans[0]
            origin = end + (start == end)
            if origin > last_origin:
                return

    def search_by_automaton(
        self, text: str, origin: int = 0, with_groups: bool = True
    ) -> Sequence[Span] | None:
        tree = self._tree
        shortest = tree.preference == "shortest"
        first_only = not tree.has_backreferences and shortest
        for start, ends in self._extents(text, origin, first_only):
            if not tree.has_backreferences and not (with_groups and self.group_count):
                return [(start, ends[-1])]
            for end in ends if shortest else reversed(ends):
                dissection = Dissection(text, origin, self.group_count)
                if dissection.divide(tree, start, end):
                    return [(start, end), *dissection.spans[1:]]
        return None

    def _extents(self, text: str, origin: int, first_only: bool) -> Iterator[tuple[int, list[int]]]:
        """Each start of a match, from the left, with its possible ends.

        Trying start after start is quickest, but can be quadratic. So once the failures have cost
        as much as a pass over the text, one backward pass finds the true starts.
        """
        scan, size = self._forward.scan, len(text)
        allowance = size - origin + 20
        for candidate in self._candidates.finditer(text, origin):
            start = candidate.start()
            ends, reached = scan(text, origin, start, size, first_only)
            if ends:
                yield start, ends
            elif (allowance := allowance - (reached - start) - 4) < 0:
                break
            if self._is_anchored:
                return
        else:
            return
        for later in reversed(self._backward.scan(text, origin, size, start)[0]):
            yield later, scan(text, origin, later, size, first_only)[0]

    @cached_property
    def _python(self) -> re.Pattern[str]:
        return re.compile(translation.python_pattern(self._tree))

    @cached_property
    def _rivals(self) -> list[re.Pattern[str]]:
        """Each branch but the first. `re` finds where the match starts, but not the longest."""
        return list(map(re.compile, translation.branch_patterns(self._tree)[1:]))

    @cached_property
    def _guarded(self) -> re.Pattern[str]:
        return re.compile(translation.run_guard(self._tree) + self._python.pattern)

    @cached_property
    def _forward(self) -> Automaton:
        return Automaton(self._tree)

    @cached_property
    def _backward(self) -> Automaton:
        anything = Repetition(Characters(negated=True), 0, None, None)
        return Automaton(Concatenation([self._tree, anything]), backward=True)

    @cached_property
    def _candidates(self) -> re.Pattern[str]:
        """Finds the places where a match might start."""
        if self._tree.nullable or self._is_anchored:
            return re.compile("")
        beyond = "\x80-\U0010ffff" if self._tree.first & BEYOND_ASCII else ""
        return re.compile(f"[{translation.python_members(self._tree.first)}{beyond}]")


@lru_cache(maxsize=256)
def compile_regex(
    pattern: str,
    nocase: bool = False,
    expanded: bool = False,
    linestop: bool = False,
    lineanchor: bool = False,
) -> Regex:
    return Regex(Parser(pattern, nocase, expanded, linestop, lineanchor), not pattern)
