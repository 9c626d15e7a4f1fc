"""The syntax of single characters in a regular expression: escapes and bracket expressions."""

import re

from .errors import bad_pattern
from .tree import NAMED_CLASSES, Span

CLASS_ESCAPES = {"d": "digit", "s": "space", "w": "wordchar"}

_SIMPLE_ESCAPES = dict(zip("abBefnrtv", "\a\b\\\x1b\f\n\r\t\v", strict=True))
_match_numeric_escape = re.compile(
    r"x[0-9a-fA-F]{1,2}|u[0-9a-fA-F]{1,4}|U[0-9a-fA-F]{1,8}|([0-3][0-7]{2}|[0-7]{1,2})"
).match
_CLASS_NAMES = {name: name for name in NAMED_CLASSES if name not in ("control", "wordchar")} | {
    "cntrl": "control"
}
# POSIX's names of characters, for [.name.], from the code of the first name in each run.
_NAME_RUNS = {
    0: "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB "
    "CAN EM SUB ESC FS GS RS US space exclamation-mark quotation-mark number-sign dollar-sign "
    "percent-sign ampersand apostrophe left-parenthesis right-parenthesis asterisk plus-sign "
    "comma hyphen period slash zero one two three four five six seven eight nine colon semicolon "
    "less-than-sign equals-sign greater-than-sign question-mark commercial-at",
    7: "alert backspace tab newline vertical-tab form-feed carriage-return",
    45: "hyphen-minus full-stop solidus",
    91: "left-square-bracket backslash right-square-bracket circumflex underscore grave-accent",
    123: "left-brace vertical-line right-brace tilde DEL",
}
_NAMED_CHARACTERS = {
    name: code for start, run in _NAME_RUNS.items() for code, name in enumerate(run.split(), start)
}


def character_escape(pattern: str, position: int) -> tuple[int, int]:
    """The code of the escape whose backslash stands before `position`, and where it ends."""
    char = pattern[position : position + 1]
    if char in _SIMPLE_ESCAPES or (char and not char.isalnum()):
        return ord(_SIMPLE_ESCAPES.get(char, char)), position + 1
    if char == "c" and position + 1 < len(pattern):
        return ord(pattern[position + 1]) & 31, position + 2
    if match := _match_numeric_escape(pattern, position):
        code = int(match[1], 8) if match[1] else int(match[0][1:], 16)
        if code <= 0x10FFFF:
            return code, match.end()
    raise bad_pattern("EESCAPE")


class Bracket:
    """Reads a bracket expression, from just after its "["."""

    def __init__(self, pattern: str, position: int, escapes: bool) -> None:
        self._pattern = pattern
        self._escapes = escapes
        self.negated = pattern.startswith("^", position)
        self.end = start = position + self.negated
        self.ranges: list[Span] = []
        self.classes: list[str] = []
        while self.end == start or not pattern.startswith("]", self.end):
            if self.end > start and self._at_range():
                raise bad_pattern("ERANGE")
            self._read_member()
        self.end += 1

    def _at_range(self) -> bool:
        return self._pattern.startswith("-", self.end) and not self._pattern.startswith(
            "-]", self.end
        )

    def _read_member(self) -> None:
        low = self._read_element()
        if isinstance(low, str):
            self.classes.append(low)
            return
        high: int | str = low
        if self._at_range():
            self.end += 1
            high = self._read_element()
        if isinstance(high, str) or high < low:
            raise bad_pattern("ERANGE")
        self.ranges.append((low, high))

    def _read_element(self) -> int | str:
        """The code of a character, or the name of a class."""
        char, following = (
            self._pattern[self.end : self.end + 1],
            self._pattern[self.end + 1 : self.end + 2],
        )
        if not char:
            raise bad_pattern("EBRACK")
        if char == "[" and following in (":", ".", "="):
            return self._read_name(following)
        self.end += 1
        if char != "\\" or not self._escapes:
            return ord(char)
        if following in CLASS_ESCAPES:
            self.end += 1
            return CLASS_ESCAPES[following]
        if "1" <= following <= "9" and not self._pattern[self.end + 1 : self.end + 2].isdigit():
            raise bad_pattern("EESCAPE")
        code, self.end = character_escape(self._pattern, self.end)
        return code

    def _read_name(self, delimiter: str) -> int | str:
        close = self._pattern.find(delimiter + "]", self.end + 2)
        if close < 0:
            raise bad_pattern("EBRACK")
        name, self.end = self._pattern[self.end + 2 : close], close + 2
        if delimiter == ":":
            if name not in _CLASS_NAMES:
                raise bad_pattern("ECTYPE")
            return _CLASS_NAMES[name]
        if len(name) != 1 and name not in _NAMED_CHARACTERS:
            raise bad_pattern("ECOLLATE")
        return ord(name) if len(name) == 1 else _NAMED_CHARACTERS[name]
