"""A long list of exact numbers, held as its text, which takes a tenth of the memory."""

from binascii import hexlify, unhexlify
from collections.abc import Iterator
from itertools import islice
from typing import Any

from .text import Value

_BATCH = 10_000
# As hexadecimal digits, two characters fit in a byte.
_AS_HEX, _FROM_HEX = bytes.maketrans(b" /-", b"abc"), bytes.maketrans(b"abc", b" /-")


class CompactList:
    """It stays packed, at half the size of its text, until that is asked for."""

    __slots__ = ("_pieces", "_text")

    def __init__(self, pieces: list[bytes]) -> None:
        self._pieces, self._text = pieces, ""

    @property
    def is_packed(self) -> bool:
        return not self._text

    def unpacked(self) -> Iterator[str]:
        """While it is packed, its text a piece at a time."""
        return (hexlify(piece).translate(_FROM_HEX, b"f").decode() for piece in self._pieces)

    def __str__(self) -> str:
        if self.is_packed:
            text = ""
            for piece in self.unpacked():
                text += piece  # it grows in place
            self._text, self._pieces = text, []
        return self._text

    def as_data(self) -> list[Any]:
        from gmpy2 import mpq

        return [mpq(word) if "/" in word else int(word) for word in str(self).split()]


def listed(numbers: Iterator[Any]) -> Value:
    """Small `int`s and `mpq`s as a list; a compact one if they are many."""
    batch = list(islice(numbers, _BATCH))
    if len(batch) < _BATCH:
        return batch
    pieces: list[bytes] = []
    while batch:
        texts = [
            str(each) if type(each) is int else f"{each.numerator!s}/{each.denominator!s}"
            for each in batch
        ]
        digits = (" " * bool(pieces) + " ".join(texts)).encode().translate(_AS_HEX)
        pieces.append(unhexlify(digits + b"f" * (len(digits) % 2)))
        batch = list(islice(numbers, _BATCH))
    return CompactList(pieces)
