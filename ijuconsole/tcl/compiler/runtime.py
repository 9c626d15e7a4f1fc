"""Helpers that only compiled code calls."""

from ...core.plumbing.limits import check_digits
from ...values import Value, as_list
from ..builtins.lists import index_path, lindex
from ..runtime.updates import SHORT_PIECE, Items, set_item
from ..runtime.views import list_view


def expanded(value: Value) -> Items:
    """The words that `{*}` makes of a value."""
    items = as_list(value)
    if len(items) > SHORT_PIECE:
        check_digits(len(items), "the list")
    return items


def item_of(value: Value, index: Value) -> Value:
    """`lindex` with one index."""
    if type(index) is int:
        items = list_view(value) if type(value) is dict else as_list(value)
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
    items = as_list(value)
    return items if len(items) == length else [*items[:length], *[""] * (length - len(items))]
