"""A long list of exact numbers, held as its text, which takes a tenth of the memory."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from .text import Value

_BATCH = 10_000


class CompactList:
    __slots__ = ("_text",)

    def __init__(self, text: str) -> None:
        self._text = text

    def __str__(self) -> str:
        return self._text

    def as_data(self) -> list[Any]:
        from gmpy2 import mpq

        return [mpq(word) if "/" in word else int(word) for word in self._text.split()]


def listed(numbers: Iterator[Any]) -> Value:
    """Small `int`s and `mpq`s as a list; a compact one if they are many."""
    batch = list(islice(numbers, _BATCH))
    if len(batch) < _BATCH:
        return batch
    text = ""
    while batch:
        texts = [
            str(each) if type(each) is int else f"{each.numerator!s}/{each.denominator!s}"
            for each in batch
        ]
        # CPython extends the string in place, where a join would hold all the text twice.
        text += " " * bool(text) + " ".join(texts)
        batch = list(islice(numbers, _BATCH))
    return CompactList(text)
