"""Reads Tcl's advanced regular expressions, and the extended, basic and literal forms."""

import re
from collections.abc import Sequence

from .characters import CLASS_ESCAPES, Bracket, character_escape
from .errors import bad_pattern
from .tree import (
    Alternation,
    Backreference,
    Characters,
    Concatenation,
    Constraint,
    Group,
    Lookahead,
    Node,
    Preference,
    Repetition,
    Span,
)

_DEEPEST = 100
_LARGEST_COUNT = 255
_NEWLINE = (10, 10)
_QUANTIFIERS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
_WORD_EDGES = {"[[:<:]]": "m", "[[:>:]]": "M"}
# Whether "." stops at a newline, and whether ^ and $ match at one.
_NEWLINE_MODES = {
    **dict.fromkeys("mn", (True, True)),
    "p": (True, False),
    "s": (False, False),
    "w": (False, True),
}
_OPTIONS = re.compile(r"\(\?([^\W\d_]+)(\)?)")
_COMMENTS = re.compile(r"(?:\(\?#[^)]*\)?)*")
_LAYOUT = re.compile(r"(?:\s+|#.*|\(\?#[^)]*\)?)*")
_BOUND = re.compile(r"\{([0-9]+)(?:(,)([0-9]*))?")
_SPACED_BOUND = re.compile(r"\{\s*([0-9]+)\s*(?:(,)\s*([0-9]*)\s*)?")
_DIGITS = re.compile("[0-9]{1,9}")
_BASIC_TOKEN = r"(?s)\[\^?\]?(?:\[([:.=]).*?\1\]|[^\]])*\]?|\\?."
_BASIC_ESCAPES = {"\\" + char: char for char in "(){}"} | {r"\<": "[[:<:]]", r"\>": "[[:>:]]"}


class Parser:
    """`tree` is the result, `group_count` its number of groups, and `notes` is for -about."""

    def __init__(
        self, pattern: str, nocase: bool, expanded: bool, linestop: bool, lineanchor: bool
    ) -> None:
        self._pattern = pattern
        self._position = 0
        self._nocase = nocase
        self._expanded = expanded
        self._linestop = linestop
        self._lineanchor = lineanchor
        self._flavor = "advanced"
        self._depth = 0
        self._in_lookahead = False
        self._closed_groups: dict[int, Group] = {}
        self.group_count = 0
        self.notes: set[str] = set()
        self._read_prefixes()
        if self._flavor == "q":
            self.tree = _joined([self._literal(ord(char)) for char in pattern[self._position :]])
            return
        if self._flavor == "b":
            self._pattern, self._position = _basic_as_extended(pattern[self._position :]), 0
        self.tree = self._alternation()
        if self._peek():
            raise bad_pattern("EPAREN")

    def _read_prefixes(self) -> None:
        self._take("***:")
        if not self._position and self._take("***="):
            self._flavor = "q"
        elif match := _OPTIONS.match(self._pattern, self._position):
            self._position = match.end()
            for letter in match[1] + ("" if match[2] else "?"):
                self._set_option(letter)
        if self._position:
            self.notes.add("NONPOSIX")

    def _set_option(self, letter: str) -> None:
        if letter in "beq":
            self._flavor = letter
        elif letter in "ci":
            self._nocase = letter == "i"
        elif letter in "tx":
            self._expanded = letter == "x"
        elif letter in _NEWLINE_MODES:
            self._linestop, self._lineanchor = _NEWLINE_MODES[letter]
        else:
            raise bad_pattern("BADOPT")

    def _take(self, text: str) -> bool:
        found = self._pattern.startswith(text, self._position)
        self._position += len(text) * found
        return found

    def _take_extension(self, text: str) -> bool:
        """Take syntax that only the advanced flavor has."""
        found = self._flavor == "advanced" and self._take(text)
        if found:
            self.notes.add("NONPOSIX")
        return found

    def _peek(self) -> str:
        """The next character that is not layout or a comment."""
        if self._expanded or self._flavor == "advanced":
            skipped = (_LAYOUT if self._expanded else _COMMENTS).match(
                self._pattern, self._position
            )
            self._position = skipped.end() if skipped else self._position
        return self._pattern[self._position : self._position + 1]

    def _alternation(self) -> Node:
        branches = [self._branch()]
        while self._take("|"):
            branches.append(self._branch())
        return branches[0] if len(branches) == 1 else Alternation(branches)

    def _branch(self) -> Node:
        parts = []
        while (char := self._peek()) not in ("", "|"):
            if char == ")" and (self._depth or self._flavor != "e"):
                break
            if char in _QUANTIFIERS or self._bound():
                raise bad_pattern("BADRPT")
            parts.append(self._constraint() or self._quantified(self._atom()))
        if not parts:
            self.notes.add("UNSPEC")
        return _joined(parts)

    def _constraint(self) -> Node | None:
        for anchor in "^$":
            if self._take(anchor):
                return Constraint("line" * self._lineanchor + anchor)
        for spelling, kind in _WORD_EDGES.items():
            if self._take(spelling):
                return Constraint(kind)
        for kind in "AZmMyY":
            if self._take_extension("\\" + kind):
                self.notes.update(["LOCALE"] * (kind not in "AZ"))
                return Constraint(kind)
        for opening in ("(?=", "(?!"):
            if self._take_extension(opening):
                self.notes.add("LOOKAHEAD")
                outer, self._in_lookahead = self._in_lookahead, True
                body = self._parenthesized()
                self._in_lookahead = outer
                return Lookahead(body, positive=opening == "(?=")
        return None

    def _atom(self) -> Node:
        if self._take_extension("(?:"):
            return self._parenthesized()
        char = self._pattern[self._position]
        self._position += 1
        if char == "(":
            return self._parenthesized() if self._in_lookahead else self._group()
        if char == ".":
            return self._set([], [], negated=True)
        if char == "[":
            bracket = Bracket(self._pattern, self._position, self._flavor == "advanced")
            self._position = bracket.end
            return self._set(bracket.ranges, bracket.classes, bracket.negated)
        return self._escape() if char == "\\" else self._literal(ord(char))

    def _parenthesized(self) -> Node:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise bad_pattern("ETOOBIG")
        body = self._alternation()
        self._depth -= 1
        if not self._take(")"):
            raise bad_pattern("EPAREN")
        return body

    def _group(self) -> Group:
        self.group_count += 1
        number = self.group_count
        group = self._closed_groups[number] = Group(self._parenthesized(), number)
        return group

    def _escape(self) -> Node:
        char = self._pattern[self._position : self._position + 1]
        if char and (self._flavor == "e" or (self._flavor == "b" and not "1" <= char <= "9")):
            self._position += 1
            return self._literal(ord(char))
        self.notes.update(["NONPOSIX"] * char.isalnum())
        if char.lower() in CLASS_ESCAPES:
            self._position += 1
            return self._set([], [CLASS_ESCAPES[char.lower()]], negated=char.isupper())
        if "1" <= char <= "9" and (digits := _DIGITS.match(self._pattern, self._position)):
            number = int(digits[0])
            if number <= max(9, self.group_count):
                self._position = digits.end()
                return self._backreference(number)
        code, self._position = character_escape(self._pattern, self._position)
        return self._literal(code)

    def _backreference(self, number: int) -> Node:
        if self._in_lookahead or number not in self._closed_groups:
            raise bad_pattern("ESUBREG")
        self.notes.add("BACKREF")
        return Backreference(self._closed_groups[number], self._nocase)

    def _literal(self, code: int) -> Node:
        return Characters([(code, code)], nocase=self._nocase)

    def _set(self, ranges: list[Span], classes: list[str], negated: bool) -> Node:
        self.notes.update(["LOCALE"] * bool(classes), ("UNPORT" for a, b in ranges if a != b))
        if self._nocase:
            classes = ["alnum" if name in ("lower", "upper") else name for name in classes]
        if negated and self._linestop:
            ranges = [*ranges, _NEWLINE]
        return Characters(ranges, classes, negated, self._nocase)

    def _bound(self) -> re.Match[str] | None:
        return (_SPACED_BOUND if self._expanded else _BOUND).match(self._pattern, self._position)

    def _quantified(self, atom: Node) -> Node:
        char = self._peek()
        if char in _QUANTIFIERS:
            self._position += 1
            (least, most), has_preference = _QUANTIFIERS[char], True
        elif bound := self._bound():
            (least, most), has_preference = self._counts(bound), bool(bound[2])
        else:
            return atom
        preference: Preference = "shortest" if self._take_extension("?") else "longest"
        if most == 0:
            for number in atom.groups:
                del self._closed_groups[number]
            return Concatenation([])
        return Repetition(atom, least, most, preference if has_preference else None)

    def _counts(self, bound: re.Match[str]) -> tuple[int, int | None]:
        self.notes.add("BOUNDS")
        self._position = bound.end()
        if not self._peek():
            raise bad_pattern("EBRACE")
        least, most = (int(text.lstrip("0")[:4] or 0) for text in (bound[1], bound[3] or bound[1]))
        if not self._take("}") or not least <= most <= _LARGEST_COUNT:
            raise bad_pattern("BADBR")
        return least, None if bound[2] and not bound[3] else most


def _joined(parts: Sequence[Node]) -> Node:
    return parts[0] if len(parts) == 1 else Concatenation(parts)


def _basic_as_extended(pattern: str) -> str:
    """In the basic flavor, a backslash makes ( ) { } special, and ^ $ * are so only in places."""
    tokens = [match[0] for match in re.finditer(_BASIC_TOKEN, pattern)]
    extended: list[str] = []
    for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
        previous = extended[-1] if extended else "("
        ordinary = (
            token in ("+", "?", "|", "(", ")", "{", "}")
            or (token == "^" and previous != "(")
            or (token == "*" and previous in ("(", "^"))
            or (token == "$" and following not in ("", "\\)"))
        )
        extended.append("\\" + token if ordinary else _BASIC_ESCAPES.get(token, token))
    return "".join(extended)
