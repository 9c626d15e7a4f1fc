"""The exact numbers of saved work: a table in which each shared part is written once.

A line of the table is `calc` text, in which $N stands for the number of line N (counted from 0);
`keep N DIGITS` for the kept real of line N; or `show N TEXT` for that number in another base. The
script reads line N as `$::tcl::restored(N)`.
"""

from collections.abc import Callable
from typing import Any

from .approximation import Approximation
from .in_base import InBase
from .kept import Kept
from .text import Value, flattened

ARRAY = "::tcl::restored"
_DECIMAL_BITS = 20_000  # a longer integer goes in hexadecimal, which takes no time to convert
_SHORT_TYPES = frozenset({str, float})


def _is_long(number: Any) -> bool:
    return bool(number.numerator.bit_length() + number.denominator.bit_length() > _DECIMAL_BITS)


def _rational_text(number: Any) -> str:
    parts = (
        (number.numerator, number.denominator) if number.denominator != 1 else (number.numerator,)
    )
    return "/".join(
        hex(part) if part.bit_length() > _DECIMAL_BITS // 10 else str(part) for part in parts
    )


class Table:
    """Gives the word for each value, and gathers the lines that those words refer to."""

    def __init__(self, quote: Callable[[Value], str]) -> None:
        self._quote = quote
        self.numbers: list[str] = []
        self.lists: list[str] = []  # commands that build the lists and dicts of such numbers
        self._lines: dict[Any, int] = {}  # of each real
        self._references: dict[int, tuple[Value, str | None]] = {}  # by id, with the value held

    def word(self, value: Value) -> str:
        return self._reference(value) or self._quote(value)

    def _reference(self, value: Any) -> str | None:
        """None if the value's text will do."""
        kind = type(value)
        if kind in _SHORT_TYPES or kind is int and value.bit_length() < _DECIMAL_BITS:
            return None
        if id(value) not in self._references:
            if isinstance(value, list | dict):
                self._add_containers(value)
            elif (line := self._add_scalar(value)) is None:
                return None
            else:
                self._references[id(value)] = value, f"${ARRAY}({line})"
        return self._references[id(value)][1]

    def _add_scalar(self, value: Any) -> int | None:
        if type(value) is Approximation:
            value = value.fraction
        kind = type(value).__name__
        if type(value) is Kept:
            self.numbers.append(f"keep {self._line_of(value.number)} {value.digits}")
        elif type(value) is InBase:
            self.numbers.append(f"show {self._line_of(value.number)} {value}")
        elif (kind in ("int", "mpz") or kind == "mpq" and value.denominator > 1) and _is_long(
            value
        ):
            self.numbers.append(_rational_text(value))
        else:
            return None
        return len(self.numbers) - 1

    def _line_of(self, number: Any) -> int:
        from ..core.reals.base import Real
        from ..core.reals.graph import walk

        def text_of(x: Any) -> str:
            return f"${self._lines[x]}" if isinstance(x, Real) else _rational_text(x)

        if not isinstance(number, Real):
            self.numbers.append(_rational_text(number))
            return len(self.numbers) - 1
        if number not in self._lines:
            for node in walk(number, lambda node: node not in self._lines):
                self._lines[node] = len(self.numbers)
                self.numbers.append(" ".join(node.spelled(text_of).split()))
        return self._lines[number]

    def _add_containers(self, outermost: Any) -> None:
        pending = [outermost]
        while pending:
            container = pending[-1]
            if id(container) in self._references:
                pending.pop()
                continue
            elements = flattened(container)
            inner = [
                each
                for each in elements
                if isinstance(each, list | dict) and id(each) not in self._references
            ]
            if inner:
                pending += inner
                continue
            reference = None
            if any(map(self._reference, elements)):
                reference = f"${ARRAY}(list{len(self.lists)})"
                maker = "::list" if isinstance(container, list) else "::dict create"
                self.lists.append(
                    f"::set {reference[1:]} [{maker} {' '.join(map(self.word, elements))}]"
                )
            self._references[id(pending.pop())] = container, reference
