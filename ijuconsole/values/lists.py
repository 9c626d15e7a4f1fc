"""A value seen as a list or as a dict."""

import re
from typing import Any, Generic, TypeVar

from ..core.errors import IjuError
from .list_syntax import parse_list
from .text import Value, flattened, is_number, to_text

T = TypeVar("T")

# An integer that Python writes in the very same way.
_PLAIN_INTEGER = "(?:0|-?[1-9][0-9]{0,18}+)"
is_plain_integer = re.compile(_PLAIN_INTEGER).fullmatch
_is_plain_row = re.compile(f"{_PLAIN_INTEGER}(?: {_PLAIN_INTEGER})++").fullmatch


class _ParseCache(Generic[T]):
    """Recent parses by their text, since a `str` cannot carry its own.

    When the young generation is full it replaces the old one. A few entries are always allowed,
    so that a loop over two or three huge strings parses each once.
    """

    _CHARACTERS = 2_000_000
    _ENTRY_COST = 100
    _LEAST_ENTRIES = 3

    def __init__(self) -> None:
        self.young: dict[str, T] = {}
        self.old: dict[str, T] = {}
        self._size = 0

    def keep(self, text: str, parsed: T) -> T:
        if self._size > self._CHARACTERS and len(self.young) >= self._LEAST_ENTRIES:
            self.old, self._size = self.young.copy(), 0
            self.young.clear()
        self._size += len(text) + self._ENTRY_COST
        self.young[text] = parsed
        return parsed


_lists: _ParseCache[list[Any]] = _ParseCache()
_dicts: _ParseCache[dict[str, Value]] = _ParseCache()
recent_list = _lists.young.get  # the elements of a text, or None: quicker to ask than `as_list`


def as_list(value: Value) -> list[Value]:
    """The elements. The result may be shared, so the caller must not change it."""
    if type(value) is list:
        return value
    if type(value) is not str:
        if isinstance(value, list):
            return value
        if isinstance(value, dict):
            return flattened(value)
        if is_number(value):
            return [value]
        text = to_text(value)
        if type(value).__name__ == "Kept" and " " not in text:
            return [value]
        value = text
    known = _lists.young.get(value)
    if known is None:
        return _lists.keep(value, _lists.old.get(value) or _elements(value))
    return known


def _elements(text: str) -> list[Value]:
    """A `str` cannot keep its number, so integers are read once, here, and not at each use."""
    read = _row if "{" in text else None
    return [
        int(word) if is_plain_integer(word) else read(word) if read else word
        for word in parse_list(text)
    ]


def _row(word: str) -> Value:
    """A sublist of integers, such as a row of a table, if it has that very text; else the word."""
    return list(map(int, word.split())) if _is_plain_row(word) else word


def as_dict(value: Value) -> dict[str, Value]:
    """The entries. The result may be shared, so the caller must not change it."""
    if type(value) is not str:
        if isinstance(value, dict):
            return value
        if isinstance(value, list):
            return _paired(value)
        value = to_text(value)
    known = _dicts.young.get(value)
    if known is None:
        return _dicts.keep(value, _dicts.old.get(value) or _paired(parse_list(value, "dict")))
    return known


def _paired(parts: list[Any]) -> dict[str, Value]:
    if len(parts) % 2:
        raise IjuError("missing value to go with key", ("TCL", "VALUE", "DICTIONARY"))
    return dict(zip(map(to_text, parts[::2]), parts[1::2], strict=True))
