"""What `lsort` and `lsearch` share: the orders, and the choice of a part of each element."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ...core.errors import IjuError, excerpt
from ...values import Value, as_list, to_text
from ..casing import lower
from ..convert import as_float, as_index, as_int

_digit_runs = re.compile("([0-9]+)").split
# Longer than any list, so that an index relative to the end keeps its offset.
_FAR = 1 << 40


def _dictionary_key(value: Value) -> tuple[str, list[int]]:
    """Letters compare without case and digit runs as numbers; case and leading zeros break ties."""
    primary, ties = [], []
    for place, part in enumerate(_digit_runs(to_text(value))):
        if place % 2:
            digits = part.lstrip("0")
            # The "0" sorts a number among other characters; its length then comes first.
            primary.append(f"0{len(digits):010}{digits}")
            ties.append(len(part))
        else:
            primary.append(lower(part))
            ties += map(str.islower, part)
    return "".join(primary), ties


def sort_key(order: str, nocase: bool) -> Callable[[Value], Any]:
    """The function whose results compare as the option `order` asks."""
    if order == "-ascii":
        return (lambda value: lower(to_text(value))) if nocase else to_text
    keys: dict[str, Callable[[Value], Any]] = {
        "-dictionary": _dictionary_key,
        "-integer": lambda value: value if type(value) is int else as_int(value, "NUMBER"),
        "-real": as_float,
    }
    return keys[order]


def option_value(words: Iterator[Value], complaint: str) -> Value:
    """The word that an option takes."""
    word = next(words, None)
    if word is None:
        raise IjuError(complaint, ("TCL", "ARGUMENT", "MISSING"))
    return word


def read_index_option(words: Iterator[Value]) -> list[Value]:
    """The path of indices after -index."""
    path = as_list(option_value(words, '"-index" option must be followed by list index'))
    for word in path:
        if not 0 <= as_index(word, _FAR) <= _FAR:
            raise IjuError(
                f'index "{excerpt(to_text(word))}" cannot select an element from any list',
                ("TCL", "VALUE", "INDEXOUTOFRANGE"),
            )
    return path


def select(element: Value, path: Sequence[Value]) -> Value:
    """The part of an element that -index names."""
    for word in path:
        parts = as_list(element)
        index = as_index(word, len(parts) - 1)
        if not 0 <= index < len(parts):
            raise IjuError(
                f'element {index} missing from sublist "{excerpt(to_text(element))}"',
                ("TCL", "OPERATION", "LSORT", "INDEXFAILED"),
            )
        element = parts[index]
    return element
