"""A list read as a dict, or a dict as a list, without converting it at every look."""

from collections.abc import Callable
from typing import TypeVar

from ..values import Value, as_dict, as_list

T = TypeVar("T")

_REMEMBERED = 4
_SHORT = 8  # elements; converting so few costs less than pushing out a long one


def _remembering(
    convert: Callable[[Value], T], other: type[list[Value] | dict[str, Value]]
) -> Callable[[Value], T]:
    # Holding a container keeps its id its own, and keeps it from being changed in place.
    recent: dict[int, tuple[Value, T]] = {}

    def view(value: Value) -> T:
        if not isinstance(value, other) or len(value) <= _SHORT:
            return convert(value)
        key = id(value)
        entry = recent[key] = recent.pop(key) if key in recent else (value, convert(value))
        if len(recent) > _REMEMBERED:
            del recent[next(iter(recent))]
        return entry[1]

    return view


dict_view = _remembering(as_dict, list)
list_view = _remembering(as_list, dict)
