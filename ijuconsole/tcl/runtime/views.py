"""A list or a dict read as the other, or as text, without converting it at every look."""

from collections.abc import Callable
from typing import Any, TypeVar

from ...values import Value, as_dict, as_list, to_text

T = TypeVar("T")

_ONLY_INTEGERS = frozenset({int})
_SMALL = 1 << 128
_REMEMBERED = 4
_SHORT = 8  # elements; converting so few costs less than pushing out a long one


def _remembering(convert: Callable[[Value], T], *others: type) -> Callable[[Value], T]:
    # Holding a container keeps its id its own, and keeps it from being changed in place.
    recent: dict[int, tuple[Value, T]] = {}

    def view(value: Any) -> T:
        if type(value) not in others or len(value) <= _SHORT:
            return convert(value)
        key = id(value)
        entry = recent[key] = recent.pop(key) if key in recent else (value, convert(value))
        if len(recent) > _REMEMBERED:
            del recent[next(iter(recent))]
        return entry[1]

    return view


def are_small_integers(values: list[Any]) -> bool:
    """Whether plain `str` gives the text of each, at little cost."""
    return _ONLY_INTEGERS.issuperset(map(type, values)) and sum(map(abs, values)) < _SMALL


dict_view = _remembering(as_dict, list)
list_view = _remembering(as_list, dict)
text_view = _remembering(to_text, list, dict)
