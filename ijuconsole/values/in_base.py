"""A number that shows its digits in another base, which would be misread as decimal."""

from typing import Any


class InBase:
    __slots__ = ("_text", "number")

    def __init__(self, number: Any, text: str) -> None:
        self.number = number
        self._text = text

    def __str__(self) -> str:
        return self._text
