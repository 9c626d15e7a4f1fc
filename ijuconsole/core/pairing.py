"""Combining many numbers in balanced pairs, where one at a time would be quadratic."""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def in_pairs(combine: Callable[[T, T], T], items: list[T]) -> T:
    """One or more items under an associative operation, in their order."""
    while len(items) > 1:
        odd_one = items[len(items) // 2 * 2 :]
        items = [*map(combine, items[::2], items[1::2]), *odd_one]
    return items[0]
