"""When a reference count proves that a container has one holder, on the Python that is running.

It does if every other holder adds to the count. Python 3.14 lends a local variable's reference to
the functions that it calls, uncounted. The lender still counts, so a slot's count stays a proof;
but a parameter's may be the lender's alone. Each case is tried here, and what fails is copied.
"""

import sys
from collections.abc import Callable
from typing import Any

NEVER_SOLE = -1
_TRIALS = 20  # enough for the bytecode to be specialized

getrefcount: Callable[[Any], int] = getattr(sys, "getrefcount", lambda _: 0)


class _Holder:
    __slots__ = ("value",)
    value: Any


def _through_slots() -> tuple[int, int]:
    """The count of a list that one slot holds, and its least count if a variable does too."""
    holder, items = _Holder(), [[0]]
    holder.value = [0]
    sole = getrefcount(holder.value)
    if getrefcount(items[0]) != sole:
        return sole, sole
    other, item = holder.value, items[0]
    shared = min(getrefcount(holder.value), getrefcount(items[0]))
    del other, item
    return sole, shared


def _through_locals() -> tuple[int, int]:
    """The same for a local variable, and for a parameter whose caller keeps the list."""

    def count(parameter: list[int]) -> int:
        return getrefcount(parameter)

    local = [0]
    return getrefcount(local), count(local)


def _sole_count(trial: Callable[[], tuple[int, int]]) -> int:
    outcomes = {trial() for _ in range(_TRIALS)}
    sole, shared = outcomes.pop()
    return sole if shared > sole and not outcomes else NEVER_SOLE


# The count that shows a sole holder: a slot or a container, and a Python local variable.
SOLE = _sole_count(_through_slots)
SOLE_LOCAL = SOLE if _sole_count(_through_locals) == SOLE else NEVER_SOLE
