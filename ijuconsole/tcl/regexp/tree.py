"""The parts of a regular expression.

Each part knows whether it prefers the longest or the shortest match. By Tcl's rule, the first
preference in an expression decides the extent of the whole match.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Literal, TypeAlias

from ..text import casing
from ..text.character_classes import CLASSES, is_word_character

Preference: TypeAlias = Literal["longest", "shortest"] | None
Span: TypeAlias = tuple[int, int]

# A mask is a set of characters: a bit for each in ASCII, and one that stands for any beyond it.
BEYOND_ASCII = 1 << 128
ALL_ASCII = BEYOND_ASCII - 1
_CAPITALS = (1 << 26) - 1 << ord("A")

NAMED_CLASSES: dict[str, Callable[[str], bool]] = {**CLASSES, "blank": " \t".__contains__}


class Node:
    preference: Preference = None
    mixed = False  # whether it holds both preferences
    groups: tuple[int, ...] = ()  # the numbers of the capturing groups within
    has_backreferences = False
    nullable = True  # whether it may match the empty string
    first = 0  # a mask of the characters that may begin a match
    parts: Sequence["Node"] = ()

    def _adopt(self, parts: Sequence["Node"], preference: Preference = None) -> None:
        preferences = [each for each in (preference, *(p.preference for p in parts)) if each]
        self.parts = parts
        self.preference = preferences[0] if preferences else None
        self.mixed = len(set(preferences)) > 1 or any(part.mixed for part in parts)
        self.groups = tuple(number for part in parts for number in part.groups)
        self.has_backreferences = any(part.has_backreferences for part in parts)

    @property
    def needs_dissection(self) -> bool:
        return bool(self.groups) or self.has_backreferences


class Characters(Node):
    """One character out of a set."""

    nullable = False

    def __init__(
        self,
        ranges: Sequence[Span] = (),
        classes: Sequence[str] = (),
        negated: bool = False,
        nocase: bool = False,
    ) -> None:
        self.ranges = ranges  # of code points, both ends included
        self.classes = classes
        self.negated = negated
        self.nocase = nocase
        listed = 0
        for low, high in ranges:
            listed |= (2 << min(high, 128)) - (1 << min(low, 128))
        for name in classes:
            listed |= _class_mask(name)
        if nocase:
            listed |= (listed & _CAPITALS) << 32 | (listed >> 32) & _CAPITALS
        self.first = (listed ^ ALL_ASCII) | BEYOND_ASCII if negated else listed

    def __contains__(self, char: str) -> bool:
        if char.isascii():
            return bool(self.first >> ord(char) & 1)
        forms = [char]
        if self.nocase:
            forms += [form for form in (casing.lower(char), casing.upper(char)) if form > "\x7f"]
        listed = any(low <= ord(form) <= high for form in forms for low, high in self.ranges)
        return (listed or any(NAMED_CLASSES[name](char) for name in self.classes)) != self.negated


@cache
def _class_mask(name: str) -> int:
    return sum(1 << code for code in range(128) if NAMED_CLASSES[name](chr(code))) | BEYOND_ASCII


class Constraint(Node):
    """A condition on a position: one of ^ $ A Z m M y Y, or "line^" or "line$"."""

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def holds(self, text: str, origin: int, position: int) -> bool:
        """As in tclsh, a search from `origin` sees nothing before it, but for ^ a newline."""
        kind = self.kind
        if kind in ("$", "Z"):
            return position == len(text)
        if kind == "line$":
            return position == len(text) or text[position] == "\n"
        if kind == "A":
            return position == origin
        if kind in ("^", "line^"):
            line_start = position == 0 or text[position - 1] == "\n"
            return line_start and (position == origin or kind != "^")
        before = position > origin and is_word_character(text[position - 1])
        after = position < len(text) and is_word_character(text[position])
        if kind in ("m", "M"):
            return before != after and after == (kind == "m")
        return (before != after) == (kind == "y")


class Lookahead(Node):
    def __init__(self, body: Node, positive: bool) -> None:
        self.body = body
        self.positive = positive
        self.parts = [body]


class Concatenation(Node):
    def __init__(self, parts: Sequence[Node]) -> None:
        self._adopt(parts)
        for part in parts:
            self.first |= part.first
            if not part.nullable:
                self.nullable = False
                break


class Alternation(Node):
    def __init__(self, branches: Sequence[Node]) -> None:
        self._adopt(branches, "longest")
        self.nullable = any(branch.nullable for branch in branches)
        for branch in branches:
            self.first |= branch.first


class Repetition(Node):
    def __init__(self, body: Node, least: int, most: int | None, preference: Preference) -> None:
        self._adopt([body], preference)
        self.body = body
        self.least = least
        self.most = most
        self.nullable = body.nullable or least == 0
        self.first = body.first


class Group(Node):
    def __init__(self, body: Node, number: int) -> None:
        self._adopt([body])
        self.body = body
        self.number = number
        self.groups = (number, *body.groups)
        self.nullable = body.nullable
        self.first = body.first


class Backreference(Node):
    has_backreferences = True

    def __init__(self, group: Group, nocase: bool) -> None:
        self.group = group
        self.nocase = nocase
        self.nullable = group.nullable
        self.first = group.first
