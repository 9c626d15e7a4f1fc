"""A fraction that remembers what it approximates, so that the console can show its error."""

from typing import Any

from .text import to_text


class Approximation:
    __slots__ = ("fraction", "target")

    def __init__(self, fraction: Any, target: Any) -> None:
        self.fraction = fraction
        self.target = target

    def __str__(self) -> str:
        return to_text(self.fraction)
