"""Helpers that only compiled code calls."""

from collections.abc import Sequence

from ...core.plumbing.limits import check_digits
from ...values import Value, as_list, to_text
from ...values.lists import recent_list
from ..builtins.lists import index_path, lindex
from ..runtime.arithmetic import SMALL_BITS
from ..runtime.updates import SHORT_PIECE, Items, set_item
from ..runtime.variables import FAULTS, Var, access_error
from ..runtime.views import list_view
from ..syntax.tree import Literal

_LONGEST_NUMBER = 39  # characters; a shorter integer is small
_RECURRING_DIGITS = 4
_MOST_NUMBERS = 20_000
_LONGEST_KEY = 10  # elements
# Looking up the text of an integer is quicker than making it, and its hash is known too.
_LISTED = 2048
DIGITS = list(map(str, range(_LISTED)))


class _Numbers(dict[str, Value]):
    """For each text, the short number that has that very text; else the text itself."""

    def __missing__(self, text: str) -> Value:
        if len(text) >= _LONGEST_NUMBER:
            return text
        if text.isdigit() and text.isascii() and text[0] != "0":
            if len(text) > _RECURRING_DIGITS:
                return int(text)
            value: Value = int(text)
        elif type(value := Literal(text).value) is list:
            value = text
        if len(self) > _MOST_NUMBERS:
            self.clear()
        self[text] = value
        return value


NATIVE = _Numbers()


def key_text(value: Value) -> str:
    """As `to_text`, but quick for a few small integers, the usual key of a grid or a memo."""
    if type(value) is str:
        return value
    if type(value) is list and len(value) < _LONGEST_KEY:
        words = []
        for each in value:
            if type(each) is int and 0 <= each < _LISTED:
                words.append(DIGITS[each])
            elif type(each) is int and each.bit_length() < SMALL_BITS:
                words.append(f"{each}")
            else:
                return to_text(value)
        return " ".join(words)
    return to_text(value)


def expanded(value: Value) -> Items:
    """The words that `{*}` makes of a value."""
    items = as_list(value)
    if len(items) > SHORT_PIECE:
        check_digits(len(items), "the list")
    return items


def item_of(value: Value, index: Value) -> Value:
    """`lindex` with one index."""
    if type(index) is str:
        index = NATIVE[index]
    if type(index) is int:
        items = (type(value) is str and recent_list(value)) or list_view(value)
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
    items = (type(value) is str and recent_list(value)) or list_view(value)
    return items if len(items) == length else [*items[:length], *[""] * (length - len(items))]


def set_scanned(names: Sequence[str], variables: Sequence[Var], values: Items | None) -> int:
    """The end of `scan`, which sets the other variables even if one is an array."""
    if values is None:
        return -1
    failure = None
    for place, value in enumerate(values):
        try:
            variables[place].value = value
        except FAULTS as fault:
            failure = failure or access_error("set", names[place], fault)
    if failure:
        raise failure
    return len(values)


def make_native(var: Var) -> Value:
    var.value = value = NATIVE[var.value]
    return value
