"""The tree that the parsers build. Nodes are never changed, so caches may share them."""

import re
from typing import TypeAlias

from ...values import Value, to_text
from ...values.spliced import Template

_INTEGER = "(?:0|-?[1-9][0-9]{0,37}+)"
_match_plain_number = re.compile(
    rf"({_INTEGER})((?: {_INTEGER})++)?|-?[0-9]{{1,17}}\.[0-9]{{1,17}}"
).fullmatch


class Literal:
    """Fixed text. `value` is a number, or a list of integers, if that has the very same text."""

    __slots__ = ("text", "value")

    def __init__(self, text: str) -> None:
        self.text = text
        self.value: Value = text
        if text < ":" and (match := _match_plain_number(text)):  # digits sort before ":"
            if match[2]:
                self.value = list(map(int, text.split()))
            elif match[1]:
                self.value = int(text)
            elif to_text(float(text)) == text:
                self.value = float(text)


class Variable:
    """`$name`, or `$name(index)`."""

    __slots__ = ("name", "index")

    def __init__(self, name: str, index: "Word | None" = None) -> None:
        self.name = name
        self.index = index


class Brackets:
    """`[commands]`."""

    __slots__ = ("commands",)

    def __init__(self, commands: "list[Call]") -> None:
        self.commands = commands


class Joined:
    """A word of several parts."""

    __slots__ = ("parts",)

    def __init__(self, parts: "list[Word]") -> None:
        self.parts = parts


class Expansion:
    """`{*}word`."""

    __slots__ = ("word",)

    def __init__(self, word: "Word") -> None:
        self.word = word


class Malformed:
    """A syntax error. It is raised only when reached, since the commands before it do run."""

    __slots__ = ("message", "incomplete")

    def __init__(self, message: str, incomplete: bool) -> None:
        self.message = message
        self.incomplete = incomplete  # more text could mend it


Word: TypeAlias = Literal | Variable | Brackets | Joined | Expansion | Malformed


class Call:
    """One command of a script, and its place in that script's text."""

    __slots__ = ("words", "name", "source", "start", "end")

    def __init__(self, words: list[Word], source: str, start: int, end: int) -> None:
        self.words = words
        self.name = literal_text(words[0])
        self.source = source
        self.start = start
        self.end = end

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]


class Operation:
    """An operator of `expr` with its one, two or three operands."""

    __slots__ = ("operator", "operands")

    def __init__(self, operator: str, *operands: "Expression") -> None:
        self.operator = operator
        self.operands = operands


class Function:
    """A call of a function in `expr`. `name` is that of its command."""

    __slots__ = ("name", "arguments")

    def __init__(self, name: str, arguments: "list[Expression]") -> None:
        self.name = f"tcl::mathfunc::{name}"
        self.arguments = arguments


Expression: TypeAlias = Word | Operation | Function


def literal_text(word: Expression) -> str | None:
    return word.text if type(word) is Literal else None


def word_of(parts: list[Word]) -> Word:
    """The word that is these parts in a row."""
    if len(parts) == 1:
        return parts[0]
    return Joined(parts) if parts else Literal("")


def cut_at_gaps(word: Expression) -> tuple[Template, list[Expression]]:
    """The literal text of a word, and the substitutions that fill its gaps."""
    pieces = [""]
    gaps: list[Expression] = []
    for part in word.parts if type(word) is Joined else [word]:
        if type(part) is Literal:
            pieces[-1] += part.text
        else:
            pieces.append("")
            gaps.append(part)
    return tuple(pieces), gaps


def split_element(name: str) -> tuple[str, str | None]:
    """The array and the key of a name such as `a(i)`; a scalar has no key."""
    if name[-1:] == ")" and "(" in name:
        array, _, key = name[:-1].partition("(")
        return array, key
    return name, None
