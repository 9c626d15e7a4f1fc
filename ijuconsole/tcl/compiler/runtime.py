"""Helpers that only compiled code calls."""

from functools import lru_cache

from ...core.plumbing.limits import check_digits
from ...values import Value, as_list, to_text
from ..builtins.lists import index_path, lindex
from ..runtime.arithmetic import SMALL_BITS
from ..runtime.updates import SHORT_PIECE, Items, set_item
from ..runtime.variables import Var
from ..runtime.views import list_view
from ..syntax.tree import Literal

_LONGEST_NUMBER = 40
_LONGEST_PARSED = _MOST_PARSED = 1000
PARSED: dict[str, Items] = {}  # where compiled code looks with no call
# Looking up the text of an integer is quicker than making it, and its hash is known too.
DIGITS = list(map(str, range(2048)))


def key_text(value: Value) -> str:
    """As `to_text`, but quick for a pair of small integers, the usual key of a grid."""
    if type(value) is str:
        return value
    if type(value) is list and len(value) == 2:
        a, b = value
        if type(a) is int and type(b) is int and a.bit_length() + b.bit_length() < SMALL_BITS:
            return f"{a} {b}"
    return to_text(value)


def listed(value: Value) -> Items:
    """The elements of a value that is no list. Those of a short text are kept in `PARSED`."""
    if type(value) is not str:
        return list_view(value)
    items = as_list(value)
    if len(value) < _LONGEST_PARSED:
        if len(PARSED) >= _MOST_PARSED:
            PARSED.clear()
        PARSED[value] = items
    return items


def expanded(value: Value) -> Items:
    """The words that `{*}` makes of a value."""
    items = as_list(value)
    if len(items) > SHORT_PIECE:
        check_digits(len(items), "the list")
    return items


def item_of(value: Value, index: Value) -> Value:
    """`lindex` with one index."""
    if type(index) is int:
        items = (type(value) is str and PARSED.get(value)) or listed(value)
        if 0 <= index < len(items):
            return items[index]
    return lindex(value, index)


def with_item(items: Items, indices: tuple[Value, ...], value: Value) -> Value:
    """The new value of a variable after `lset`, given the list that it owns."""
    path = index_path(indices)
    if not path:
        return value
    set_item(items, path, value)
    return items


def padded(value: Value, length: int) -> Items:
    """The first elements of a list, with empty ones for any that it lacks."""
    items = (type(value) is str and PARSED.get(value)) or listed(value)
    return items if len(items) == length else [*items[:length], *[""] * (length - len(items))]


@lru_cache(maxsize=4096)
def _same_number(text: str) -> Value:
    value = Literal(text).value
    return text if type(value) is list else value


def as_native(text: str) -> Value:
    """The number that has this very text, if there is a short one; else the text."""
    return _same_number(text) if len(text) < _LONGEST_NUMBER else text


def make_native(var: Var) -> Value:
    var.value = as_native(var.value)
    return var.value
