"""A value as plain data. Its shape is the one that its maker gave it: text is never taken apart."""

from collections.abc import Callable
from typing import Any

from ..core.errors import IjuError
from ..core.plumbing.limits import check_digits
from .size import least_size
from .text import Value, to_texts

Leaves = Callable[[list[Any]], list[Any]]

_DEEPEST = 200  # far past any result's depth, and within what readers of JSON take


def unrendered(value: Value) -> Value:
    """The data behind a rendering; any other value is its own data."""
    return value.as_data() if hasattr(value, "as_data") else value


def as_data(value: Value, convert: Leaves = to_texts) -> Any:
    """A copy made of lists and dicts. `convert` is given all that is neither, and gives its forms.

    It gets them in one call, so that their size is checked first and long numbers share the cores.
    """
    check_digits(least_size(value), "the list")  # a shared sublist is about to be copied out
    leaves: list[Any] = []
    places: list[
        tuple[Any, Any]
    ] = []  # the copy and the key or slice that await each run of leaves

    def copy_into(parent: Any, key: Any, part: Any, depth: int) -> None:
        part = unrendered(part)
        if not isinstance(part, (list, dict)):
            places.append((parent, key))
            leaves.append(part)
            return
        if depth > _DEEPEST:
            raise IjuError(f"the result is nested over {_DEEPEST} deep, too deep to give as data")
        parent[key] = copy = part.copy()
        if isinstance(part, list) and all(map(_is_leaf, set(map(type, part)))):
            places.append((copy, slice(len(part))))
            leaves.extend(part)
            return
        for inner_key, inner in part.items() if isinstance(part, dict) else enumerate(part):
            copy_into(copy, inner_key, inner, depth + 1)

    root: list[Any] = [None]
    copy_into(root, 0, value, 0)
    converted, start = convert(leaves), 0
    for parent, key in places:
        is_run = type(key) is slice
        end = start + (key.stop if is_run else 1)
        parent[key] = converted[start:end] if is_run else converted[start]
        start = end
    return root[0]


def _is_leaf(kind: type) -> bool:
    return not issubclass(kind, (list, dict)) and not hasattr(kind, "as_data")
