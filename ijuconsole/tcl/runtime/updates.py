"""Changing lists, dicts and strings in place, with Tcl's value semantics.

A container may be changed only by its sole holder, which the reference count tells; anyone else
copies it first. So a caller must not keep a container in a local variable while it asks. The
functions that take a container take one that the caller owns.
"""

from collections.abc import Sequence
from typing import Any

from ...core.errors import excerpt
from ...core.plumbing.limits import check_digits
from ...values import Value, as_dict, as_list, to_text
from ..text.convert import as_index, as_int
from .arithmetic import number_in, settle
from .errors import TclError
from .ownership import SOLE, getrefcount
from .variables import Element, Var, resolved

Items = list[Any]
Entries = dict[str, Any]
# An appended piece up to this length is not worth a look at the size limit.
SHORT_PIECE = 256


def copy_list(value: Value) -> Items:
    return list(as_list(value))


def copy_dict(value: Value) -> Entries:
    return dict(as_dict(value))


def own_list(var: Var) -> Items:
    if type(var.value) is not list or getrefcount(var.value) != SOLE:
        var.value = copy_list(var.value)
    items: Items = var.value
    return items


def own_dict(var: Var) -> Entries:
    if type(var.value) is not dict or getrefcount(var.value) != SOLE:
        var.value = copy_dict(var.value)
    entries: Entries = var.value
    return entries


def _own_part(container: Any, key: Any, kind: type) -> Any:
    if type(container[key]) is not kind or getrefcount(container[key]) != SOLE:
        container[key] = (copy_list if kind is list else copy_dict)(container[key])
    return container[key]


def incremented(value: Value, step: Value) -> Value:
    if type(value) is int and type(number := number_in(step)) is int:
        return value + number
    return settle(as_int(value) + as_int(step))


def extend(items: Items, more: Sequence[Value]) -> None:
    if len(more) > SHORT_PIECE:
        check_digits(len(items) + len(more), "the list")
    items += more


def checked_piece(start: Value, piece: str) -> str:
    """`piece`, if it can follow `start` within the size limit."""
    check_digits(len(piece) + (len(start) if type(start) is str else 0))
    return piece


def append_text(var: Var, piece: str) -> None:
    """CPython grows a string in place only in a local variable that is its sole holder."""
    if type(var) is not Var:
        var = resolved(var)
        if type(var) is Element:
            append_entry(var.content[0].elements, var.content[1], piece)
            return
    text = var.value
    if type(text) is not str:
        text = to_text(text)
    if len(piece) > SHORT_PIECE:
        checked_piece(text, piece)
    var.value = ""
    text += piece
    var.value = text


def append_entry(entries: Entries, key: str, piece: str) -> None:
    """As `append_text`, for an entry of a dict or an element of an array."""
    text = to_text(entries[key])
    if len(piece) > SHORT_PIECE:
        checked_piece(text, piece)
    entries[key] = ""
    text += piece
    entries[key] = text


def set_item(items: Items, path: Sequence[Value], value: Value) -> None:
    """The work of `lset`. An index just past the end appends."""
    last = len(path) - 1
    for depth, word in enumerate(path):
        index = word if type(word) is int else as_index(word, len(items) - 1)
        if index == len(items):
            added: Items = []
            if depth < last:
                set_item(added, path[depth + 1 :], value)
            items.append(added if depth < last else value)
            return
        if not 0 <= index < len(items):
            raise TclError("list index out of range", ("TCL", "OPERATION", "LSET", "BADINDEX"))
        if depth == last:
            items[index] = value
        else:
            items = _own_part(items, index, list)


def unknown_key(key: str) -> TclError:
    key = excerpt(key)
    return TclError(f'key "{key}" not known in dictionary', ("TCL", "LOOKUP", "DICT", key))


def inner_dict(entries: Entries, path: Sequence[Value], create: bool) -> Entries:
    """The dict at the end of a path of keys, owned like the outer one."""
    for word in path:
        key = to_text(word)
        if key not in entries:
            if not create:
                raise unknown_key(key)
            entries[key] = {}
        entries = _own_part(entries, key, dict)
    return entries


def entry_list(entries: Entries, key: str) -> Items:
    """The list under a key, owned like the dict."""
    if key not in entries:
        entries[key] = []
    items: Items = _own_part(entries, key, list)
    return items
