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
_spans_of = attrgetter("regs")


class Regex:
    def __init__(self, parsed: Parser) -> None:
        self.group_count = parsed.group_count
        self._notes = parsed.notes
        self._tree = tree = parsed.tree
        nodes = list(translation.walk(tree))
        self._constraints = list(
            {node.kind: node for node in nodes if isinstance(node, Constraint)}.values()
        )
        whole = len(tree.groups) == self.group_count  # {0} drops a group from the tree
        self._longest_for_re = translation.longest_text_for_re(tree) if whole else -1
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
        if (
            len(text) - origin <= self._longest_for_re
            and (text.isascii() or not self._needs_ascii)
            and not (origin and self._constraints and self._depends_on_origin(text, origin))
        ):
            if self._is_anchored:
                match = self._python.match(text, origin)
            elif len(text) - origin < translation.SHORT_TEXT:
                match = self._python.search(text, origin)
            else:
                match = self._python.match(text, origin) or self._guarded.search(text, origin + 1)
            return match and match.regs
        return self.search_by_automaton(text, origin, with_groups)

    def search_all(self, text: str, origin: int) -> Iterator[Sequence[Span]] | None:
        """All the matches, if `re` can go from one to the next by itself; else None."""
        if (
            len(text) - origin > self._longest_for_re
            or (self._needs_ascii and not text.isascii())
            or self._constraints
            or self._tree.nullable
            or (self._has_guard and len(text) - origin >= translation.SHORT_TEXT)
        ):
            return None
        return map(_spans_of, self._python.finditer(text, origin))

    def _depends_on_origin(self, text: str, origin: int) -> bool:
        return any(
            constraint.holds(text, origin, origin) != constraint.holds(text, 0, origin)
            for constraint in self._constraints
        )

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
    return Regex(Parser(pattern, nocase, expanded, linestop, lineanchor))
