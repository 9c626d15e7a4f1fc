"""Printing a result of any length."""

from collections.abc import Callable

_SLICE = 1 << 20


def write_line(text: str, write: Callable[[str], object]) -> None:
    """In slices, since adding the line's end and encoding would each copy a huge text whole."""
    last = max(len(text) - _SLICE, 0)
    for start in range(0, last, _SLICE):
        write(text[start : min(start + _SLICE, last)])
    write(text[last:] + "\n")
