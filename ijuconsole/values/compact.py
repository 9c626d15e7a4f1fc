"""A long list of exact numbers, held as its text, which takes a tenth of the memory."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from .text import Value

_BATCH = 10_000


class CompactList:
    """It stays in pieces until its text is asked for, so a worker never copies it whole."""

    __slots__ = ("_pieces",)

    def __init__(self, pieces: list[str]) -> None:
        self._pieces = pieces

    def __str__(self) -> str:
        self._pieces = [" ".join(self._pieces)]
        return self._pieces[0]

    def as_data(self) -> list[Any]:
        from gmpy2 import mpq

        return [mpq(word) if "/" in word else int(word) for word in str(self).split()]


def listed(numbers: Iterator[Any]) -> Value:
    """Small `int`s and `mpq`s as a list; a compact one if they are many."""
    batch = list(islice(numbers, _BATCH))
    if len(batch) < _BATCH:
        return batch
    pieces = []
    while batch:
        texts = [
            str(each) if type(each) is int else f"{each.numerator!s}/{each.denominator!s}"
            for each in batch
        ]
        pieces.append(" ".join(texts))
        batch = list(islice(numbers, _BATCH))
    return CompactList(pieces)
