"""Finding a value in a list by its text, for `in`, `ni` and `lsearch`, without making any text.

Python's own search is right if all that it passes is of the same type as what it seeks.
"""

from typing import Any

from ...values import Value, as_list, to_text
from ...values.lists import is_plain_integer
from ...values.text import same_text

_ONLY_STRINGS = frozenset({str})
_FEW = 32
_SCANS = 8  # of a whole list, after which indexing it pays


class _Index:
    """The place of each element of the long list that is searched again and again.

    Holding a list keeps it from being changed in place. So until it has cost several scans, it is
    known only by its id and length, which may mislead but decide nothing.
    """

    def __init__(self) -> None:
        self.held: tuple[list[Any], dict[Any, int]] = [], {}
        self._candidate = 0, 0
        self._passed = 0

    def note_scan(self, elements: list[Any], passed: int) -> None:
        if self._candidate != (candidate := (id(elements), len(elements))):
            self._candidate, self._passed = candidate, 0
        self._passed += passed
        if self._passed > _SCANS * len(elements):
            self._passed = 0
            if set(map(type, elements)) in ({int}, {str}):
                places = range(len(elements))
                self.held = elements, dict(zip(elements[::-1], places[::-1], strict=True))


_index = _Index()


def member(value: Value, items: Value) -> bool:
    if type(items) is not list:
        items = as_list(items)
    if 0 < len(items) < _FEW and (kind := type(value)) is type(items[0]):
        if kind is str:
            if value in items:
                return True
            if _ONLY_STRINGS.issuperset(map(type, items)):
                return False
        elif kind is int and _are_integers(items):
            return value in items
    return position(items, value) >= 0


def position(elements: list[Any], value: Value) -> int:
    """The place of the first element with the text of `value`, or -1."""
    if not elements:
        return -1
    if type(elements[0]) is not int or type(value) is not int:
        if type(value) is not str:
            value = to_text(value)
        if type(elements[0]) is int and is_plain_integer(value):
            value = int(value)
    if len(elements) < _FEW:  # an exception costs more than a second look
        place = elements.index(value) if value in elements else -1
        passed = elements
    else:
        indexed, places = _index.held
        if indexed is elements and type(value) is type(elements[0]):
            return places.get(value, -1)
        try:
            passed = elements[: (place := elements.index(value)) + 1]
        except ValueError:
            place, passed = -1, elements
        _index.note_scan(elements, len(passed))
    if _are_integers(passed) if type(value) is int else _ONLY_STRINGS.issuperset(map(type, passed)):
        return place
    text = to_text(value)
    return next((at for at, each in enumerate(elements) if same_text(each, text)), -1)


def _are_integers(values: list[Any]) -> bool:
    """Adding them up is several times quicker than looking at each one's type."""
    try:
        return type(sum(values)) is int
    except (TypeError, OverflowError):
        return False
