"""Binary search over integers of any size; the module `bisect` stops at a machine word."""

from collections.abc import Callable


def last_while(start: int, end: int, holds: Callable[[int], bool]) -> int:
    """The last integer, on the way from start to end, before `holds` turns false for good."""
    direction = 1 if end >= start else -1
    while start != end:
        middle = start + direction * ((abs(end - start) + 1) // 2)
        if holds(middle):
            start = middle
        else:
            end = middle - direction
    return start
