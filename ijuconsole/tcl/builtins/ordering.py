"""What `lsort` and `lsearch` share: the orders, and the choice of a part of each element."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from ...core.errors import IjuError, excerpt
from ...values import Value, as_list, to_text
from ..text.casing import lower
from ..text.convert import as_float, as_index, as_int

T = TypeVar("T")

_PLAIN = frozenset({str, int})
_split_at_numbers = re.compile("(?=[0-9])0*([0-9]+)").split
# Longer than any list, so that an index relative to the end keeps its offset.
_FAR = 1 << 40


def _dictionary_key(value: Value) -> tuple[str, str]:
    """Letters compare without case and digit runs as numbers.

    In a tie, a capital goes before a small letter, and a number with more leading zeros last.
    """
    text = to_text(value)
    parts = _split_at_numbers(lower(text))
    for place in range(1, len(parts), 2):
        # The "0" sorts a number among other characters; then its length decides.
        parts[place] = f"0{len(parts[place]) + 10**10}{parts[place]}"
    return "".join(parts), text.replace("0", "\U0010ffff")


def _integer_key(value: Value) -> int:
    return value if type(value) is int else as_int(value, "NUMBER")


_KEYS: dict[str, Callable[[Value], Any]] = {
    "-ascii": to_text,
    "-dictionary": _dictionary_key,
    "-integer": _integer_key,
    "-real": as_float,
}


def sort_key(order: str, nocase: bool) -> Callable[[Value], Any]:
    """The function whose results compare as the option `order` asks."""
    if nocase and order == "-ascii":
        return lambda value: lower(to_text(value))
    return _KEYS[order]


def remembering(read: Callable[[Sequence[Value]], T]) -> Callable[[tuple[Value, ...]], T]:
    """A reader of options that reads the same few plain words only once."""
    cached = lru_cache(maxsize=64)(read)
    return lambda words: cached(words) if _PLAIN.issuperset(map(type, words)) else read(words)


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
        parts = element if type(element) is list else as_list(element)
        index = word if type(word) is int else as_index(word, len(parts) - 1)
        if not 0 <= index < len(parts):
            raise IjuError(
                f'element {index} missing from sublist "{excerpt(to_text(element))}"',
                ("TCL", "OPERATION", "LSORT", "INDEXFAILED"),
            )
        element = parts[index]
    return element
