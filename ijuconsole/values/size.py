"""The size of a value, found without building its text."""

from itertools import chain
from typing import Any

from ..core.plumbing.limits import DIGITS_PER_BIT


def least_size(value: Any) -> float:
    """About how many digits or characters a value holds, a list's elements counted together.

    Every element counts as at least one. A shared sublist counts each time, but is walked once.
    """
    if not isinstance(value, (list, dict)):
        return _scalar_size(value)
    sizes: dict[int, float] = {}
    stack = [value]
    while stack:
        container = stack[-1]
        if id(container) in sizes:
            stack.pop()
            continue
        size = 0.0
        for part in chain(container, container.values() if isinstance(container, dict) else ()):
            if not isinstance(part, (list, dict)):
                size += _scalar_size(part)
            elif id(part) in sizes:
                size += sizes[id(part)]
            else:
                stack.append(part)
        if stack[-1] is container:
            sizes[id(stack.pop())] = max(size, 1)
    return sizes[id(value)]


def _scalar_size(value: Any) -> float:
    if type(value) is str:
        return len(value) or 1
    kind = type(value).__name__
    if kind in ("int", "mpz"):
        return int(value.bit_length() * DIGITS_PER_BIT) or 1
    if kind == "mpq":
        return _scalar_size(value.numerator) + _scalar_size(value.denominator)
    return 1
