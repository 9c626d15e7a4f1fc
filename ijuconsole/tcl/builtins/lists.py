"""The commands that build lists and take them apart."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from ...core.errors import IjuError, excerpt
from ...core.plumbing.limits import as_size, check_digits
from ...core.plumbing.settings import settings
from ...values import Value, as_list, to_text, to_texts
from ...values.list_syntax import WHITESPACE
from ...values.size import least_size
from ...values.text import is_number
from ..runtime.views import are_small_integers
from ..text.convert import as_index, as_int, parse_index
from .table import builtin

# Joining lists this short costs less than measuring them.
_SURELY_SMALL = 10_000
_FEW = 32
_BLOCK = 1 << 18
_DIGIT_VALUES = bytes.maketrans(b"0123456789", bytes(range(10)))


@builtin("list", "?arg ...?")
def list_(*elements: Value) -> Value:
    """Make a list of the arguments."""
    return list(elements)


@builtin("llength", "list")
def llength(items: Value) -> Value:
    """Count the elements of a list."""
    return len(as_list(items))


@builtin("lindex", "list ?index ...?")
def lindex(items: Value, *indices: Value) -> Value:
    """Get an element of a list, or of its sublists."""
    path = iter(index_path(indices) if len(indices) == 1 else indices)
    for word in path:
        elements = items if type(items) is list else as_list(items)
        if type(word) is int and 0 <= word < len(elements):
            items = elements[word]
            continue
        index = as_index(word, len(elements) - 1)
        if not 0 <= index < len(elements):
            for unused in path:
                as_index(unused, 0)
            return ""
        items = elements[index]
    return items


def index_path(indices: Sequence[Value]) -> Sequence[Value]:
    """The indices that `lindex` or `lset` was given: a lone word may be a list of them."""
    if len(indices) != 1 or type(indices[0]) is int or parse_index(indices[0], 0) is not None:
        return indices
    try:
        return as_list(indices[0])
    except IjuError:
        return indices


def span(first: Value, last: Value, length: int) -> tuple[int, int]:
    """The bounds of the slice from index `first` to index `last`. Neither is negative."""
    start = first if type(first) is int and 0 <= first <= length else as_index(first, length - 1)
    end = last if type(last) is int and 0 <= last <= length else as_index(last, length - 1)
    if start < 0:
        start = 0
    return start, start if end < start else end + 1


@builtin("lrange", "list first last")
def lrange(items: Value, first: Value, last: Value) -> Value:
    """Get the elements from one index to another."""
    elements = as_list(items)
    start, stop = span(first, last, len(elements))
    return elements[start:stop]


@builtin("linsert", "list index ?element ...?")
def linsert(items: Value, index: Value, *new: Value) -> Value:
    """Make a list with elements inserted before an index."""
    if type(index) is int and index == 0:
        return [*new, *as_list(items)]
    return _insert(as_list(items).copy(), index, *new)


def _insert(elements: list[Value], index: Value, *new: Value) -> Value:
    place = max(as_index(index, len(elements)), 0)
    elements[place:place] = new
    return elements


@builtin("lreplace", "list first last ?element ...?")
def lreplace(items: Value, first: Value, last: Value, *new: Value) -> Value:
    """Make a list with a range of elements replaced or removed."""
    elements = as_list(items).copy()
    start, stop = span(first, last, len(elements))
    elements[start:stop] = new
    return elements


def _replace(elements: list[Value], first: Value, last: Value, *new: Value) -> Value:
    start, stop = span(first, last, len(elements))
    elements[start:stop] = new
    return elements


def _narrow(elements: list[Value], first: Value, last: Value) -> Value:
    start, stop = span(first, last, len(elements))
    del elements[stop:], elements[:start]
    return elements


# The same commands, for a caller that owns the list and has no more use for its old value.
IN_PLACE: dict[str, Callable[..., Value]] = {
    "linsert": _insert,
    "lreplace": _replace,
    "lrange": _narrow,
}


@builtin("lrepeat", "count ?value ...?")
def lrepeat(count: Value, *elements: Value) -> Value:
    """Make a list that repeats the values."""
    times = as_int(count)
    if times < 0:
        raise IjuError(
            f'bad count "{excerpt(to_text(times))}": must be integer >= 0',
            ("TCL", "OPERATION", "LREPEAT", "NEGARG"),
        )
    if not elements or not times:
        return []
    check_digits(as_size(times) * sum(map(least_size, elements)), "the list")
    return list(elements) * int(times)


@builtin("lreverse", "list")
def lreverse(items: Value) -> Value:
    """Reverse a list."""
    return as_list(items)[::-1] or items


@builtin("concat", "?arg ...?")
def concat(*parts: Value) -> Value:
    """Join lists into one, or words into a script."""
    elements: list[Value] = []
    for part in parts:
        if type(part) is int or (type(part) is str and part.isalnum()):
            elements.append(part)
            continue
        if type(part) is str and not part:
            continue
        if type(part) is not list or len(elements) + len(part) > _SURELY_SMALL:
            return _concatenated(parts)
        if elements and part and type(part[0]) is str and part[0][:1] == "#":
            return _concatenated(parts)
        elements += part
    return elements


def _concatenated(parts: Sequence[Value]) -> Value:
    lists = None if {str}.issuperset(map(type, parts)) else _as_canonical_lists(parts)
    if lists is None:
        return join_texts([text for text in map(_trimmed, to_texts(parts)) if text], " ")
    if (length := sum(map(len, lists))) > _SURELY_SMALL:
        check_digits(length, "the list")
    elements: list[Value] = []
    for each in lists:
        elements += each
    return elements


_is_plain_list = re.compile(r'(?:[^ \t-\r{}\[\]$;"\\#]++(?: (?!\Z)|\Z))*+').fullmatch


def _is_canonical(part: Value) -> bool:
    if isinstance(part, (list, dict)) or is_number(part):
        return True
    try:
        if type(part) is str:
            return bool(_is_plain_list(part)) or to_text(as_list(part)) == part
        return any(element is part for element in as_list(part))  # a value that is one word
    except IjuError:
        return False


def _as_canonical_lists(parts: Sequence[Value]) -> list[list[Value]] | None:
    """The parts as lists, if joining those gives the same text as joining the parts' texts."""
    lists: list[list[Value]] = []
    for part in parts:
        if type(part) is str:
            part = _trimmed(part)
        if type(part) is not list and not _is_canonical(part):
            return None
        elements = as_list(part)
        # Only as a first element is a leading "#" quoted.
        if lists and elements and type(elements[0]) is str and elements[0][:1] == "#":
            return None
        lists.append(elements)
    return lists


def _trimmed(text: str) -> str:
    """Without outer white space, but for one character that a backslash protects."""
    text = text.lstrip(WHITESPACE)
    bare = text.rstrip(WHITESPACE)
    return text[: len(bare) + 1] if bare.endswith("\\") else bare


def join_texts(texts: Sequence[str], separator: str = "") -> str:
    """The texts joined, unless that would pass the size limit."""
    if (size := sum(map(len, texts)) + len(separator) * (len(texts) - 1)) > settings.maxdigits:
        check_digits(size)
    return separator.join(texts)


@builtin("join", "list ?joinString?")
def join(items: Value, separator: Value = " ") -> Value:
    """Join the elements of a list into a string."""
    elements = as_list(items)
    if len(elements) == 1:
        return elements[0]
    if len(elements) < _FEW and separator in ("", " ", ",") and are_small_integers(elements):
        return to_text(separator).join(map(str, elements))
    if len(elements) > _BLOCK:  # this bounds the memory for small strings, and lets Ctrl-C in
        return join(_joined_blocks(elements, separator), separator)
    return join_texts(to_texts(elements), to_text(separator))


def _joined_blocks(elements: list[Value], separator: Value) -> list[Value]:
    blocks: list[Value] = []
    size = 0
    for start in range(0, len(elements), _BLOCK):
        blocks.append(text := to_text(join(elements[start : start + _BLOCK], separator)))
        check_digits(size := size + len(text))
    return blocks


@builtin("split", "string ?splitChars?")
def split(string: Value, separators: Value = " \t\n\r") -> Value:
    """Split a string into a list, at any of the given characters."""
    text, characters = to_text(string), to_text(separators)
    if not text or not characters:
        return characters_of(text)
    if len(characters) == 1:
        return text.split(characters)
    return _any_of(characters).split(text)


def characters_of(text: str) -> list[Value]:
    is_digits = text.isdigit() and text.isascii()  # which are likely to be computed with
    return [*text.encode().translate(_DIGIT_VALUES)] if is_digits else [*text]


@lru_cache(maxsize=64)
def _any_of(characters: str) -> re.Pattern[str]:
    return re.compile(f"[{re.escape(characters)}]")
