"""The subcommands of `string`."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from operator import methodcaller

from ...core.errors import IjuError, excerpt
from ...core.plumbing.limits import as_size, check_digits
from ...values import Value, as_list, to_text, to_texts
from ..runtime.updates import SHORT_PIECE
from ..runtime.views import text_view
from ..text import casing
from ..text.character_classes import SPACES, is_word_character
from ..text.convert import as_bounded_int, as_index, as_int, one_of, wrong_args
from ..text.matching import glob_match
from . import string_is as string_is
from .lists import join_texts, span
from .table import builtin

_COMPARISON = "?-nocase? ?-length int? string1 string2"
_TRIMMED = SPACES + "\0"


@builtin("string length", "string")
def length(string: Value) -> Value:
    """Count the characters of a string."""
    return len(text_view(string))


@builtin("string bytelength", "string")
def bytelength(string: Value) -> Value:
    """Count the bytes of a string in Tcl's form of UTF-8, where a NUL takes two."""
    text = to_text(string)
    return len(text.encode("utf-8", "surrogatepass")) + text.count("\0")


@builtin("string index", "string charIndex")
def index(string: Value, position: Value) -> Value:
    """Get one character of a string."""
    text = text_view(string)
    place = as_index(position, len(text) - 1)
    return text[place] if 0 <= place < len(text) else ""


@builtin("string range", "string first last")
def range_(string: Value, first: Value, last: Value) -> Value:
    """Get the characters from one index to another."""
    text = text_view(string)
    start, stop = span(first, last, len(text))
    return text[start:stop]


@builtin("string replace", "string first last ?string?")
def replace(string: Value, first: Value, last: Value, new: Value = "") -> Value:
    """Replace or remove a range of characters."""
    text = string if type(string) is str else to_text(string)
    size = len(text)
    start = first if type(first) is int and 0 <= first < size else as_index(first, size - 1)
    end = last if type(last) is int and 0 <= last < size else as_index(last, size - 1)
    if end < 0 or end < start or start >= size:
        return text
    pieces = (
        text[:start] if start > 0 else "",
        new if type(new) is str else to_text(new),
        text[end + 1 :],
    )
    return "".join(pieces) if len(pieces[1]) < SHORT_PIECE else join_texts(pieces)


@builtin("string cat", "?string ...?")
def cat(*strings: Value) -> Value:
    """Join strings end to end."""
    return strings[0] if len(strings) == 1 else join_texts(to_texts(strings))


@builtin("string repeat", "string count")
def repeat(string: Value, count: Value) -> Value:
    """Repeat a string."""
    if type(string) is str and type(count) is int and 0 <= count * len(string) < SHORT_PIECE:
        return string * count if string else ""
    times, text = as_int(count), to_text(string)
    if times <= 0 or not text:
        return ""
    check_digits(as_size(times) * len(text))
    return text * int(times)


@builtin("string reverse", "string")
def reverse(string: Value) -> Value:
    """Reverse a string."""
    return to_text(string)[::-1]


@builtin("string first", "needleString haystackString ?startIndex?")
def first_(needle: Value, haystack: Value, start: Value = 0) -> Value:
    """Find the first place where one string occurs in another, or -1."""
    wanted = needle if type(needle) is str else to_text(needle)
    text = haystack if type(haystack) is str else text_view(haystack)
    begin = (
        start if type(start) is int and 0 <= start <= len(text) else as_index(start, len(text) - 1)
    )
    return text.find(wanted, begin if begin > 0 else 0) if wanted else -1


@builtin("string last", "needleString haystackString ?startIndex?")
def last_(needle: Value, haystack: Value, last: Value = "end") -> Value:
    """Find the last place where one string occurs in another, or -1."""
    wanted, text = to_text(needle), to_text(haystack)
    stop = max(as_index(last, len(text) - 1) + 1, 0)
    return text.rfind(wanted, 0, stop) if wanted else -1


def _option(word: Value, choices: Sequence[str]) -> str:
    text = to_text(word)
    for choice in choices:
        if len(text) > 1 and choice.startswith(text):
            return choice
    raise IjuError(
        f'bad option "{excerpt(text)}": must be {one_of(choices)}',
        ("TCL", "LOOKUP", "INDEX", "option", excerpt(text)),
    )


def _comparands(command: str, words: Sequence[Value]) -> tuple[str, str]:
    """The last two words, cut and folded as the options before them ask."""
    if len(words) > 5:
        raise wrong_args(f"string {command} {_COMPARISON}")
    left, right = to_text(words[-2]), to_text(words[-1])
    options = iter(words[:-2])
    for word in options:
        if _option(word, ("-nocase", "-length")) == "-nocase":
            left, right = casing.lower(left), casing.lower(right)
        elif (count := next(options, None)) is None:
            raise wrong_args(f"string {command} {_COMPARISON}")
        elif (limit := as_bounded_int(count)) >= 0:
            left, right = left[:limit], right[:limit]
    return left, right


@builtin("string compare", _COMPARISON)
def compare(first: Value, second: Value, *rest: Value) -> Value:
    """Compare two strings, giving -1, 0 or 1."""
    if rest:
        first, second = _comparands("compare", (first, second, *rest))
    left, right = to_text(first), to_text(second)
    return (left > right) - (left < right)


@builtin("string equal", _COMPARISON)
def equal(first: Value, second: Value, *rest: Value) -> Value:
    """Tell whether two strings are the same."""
    if rest:
        first, second = _comparands("equal", (first, second, *rest))
    return 1 if to_text(first) == to_text(second) else 0


@builtin("string match", "?-nocase? pattern string")
def match(first: Value, second: Value, third: Value | None = None) -> Value:
    """Tell whether a string matches a glob pattern."""
    if third is None:
        return int(glob_match(to_text(first), to_text(second)))
    _option(first, ("-nocase",))
    return int(glob_match(to_text(second), to_text(third), nocase=True))


@builtin("string map", "?-nocase? charMap string")
def map_(first: Value, second: Value, third: Value | None = None) -> Value:
    """Replace substrings, by a list of old and new ones."""
    if third is not None:
        _option(first, ("-nocase",))
        first, second = second, third
    mapping = first if type(first) is str else tuple(to_texts(as_list(first)))
    return _replacer(mapping, third is not None)(to_text(second))


@lru_cache(maxsize=128)
def _replacer(mapping: str | tuple[str, ...], nocase: bool) -> Callable[[str], str]:
    pairs = to_texts(as_list(mapping)) if isinstance(mapping, str) else mapping
    if len(pairs) % 2:
        raise IjuError("char map list unbalanced", ("TCL", "OPERATION", "MAP", "UNBALANCED"))
    table: dict[str, str] = {}
    for key, value in zip(pairs[::2], pairs[1::2], strict=True):
        if key:
            table.setdefault(casing.lower(key) if nocase else key, value)  # earlier keys win
    if not table:
        return str
    if not nocase and len(table) == 1:
        return partial(_replace_all, *table.popitem())
    if not nocase and all(len(key) == 1 >= len(value) for key, value in table.items()):
        return methodcaller("translate", str.maketrans(table))
    return partial(_replace_keys, _any_key(tuple(table)), table, nocase)


def _replace_all(old: str, new: str, text: str) -> str:
    if len(new) > len(old):
        check_digits(len(text) + text.count(old) * (len(new) - len(old)))
    return text.replace(old, new)


def _replace_keys(any_key: re.Pattern[str], table: dict[str, str], nocase: bool, text: str) -> str:
    pieces = any_key.split(casing.lower(text) if nocase else text)
    if nocase:  # what lies between the keys keeps its case
        position = 0
        for place, piece in enumerate(pieces):
            if place % 2 == 0:
                pieces[place] = text[position : position + len(piece)]
            position += len(piece)
    pieces[1::2] = map(table.__getitem__, pieces[1::2])
    return join_texts(pieces)


@lru_cache(maxsize=128)
def _any_key(keys: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile(f"({'|'.join(map(re.escape, keys))})")


def _recased(
    change: Callable[[str], str], string: Value, first: Value | None, last: Value | None
) -> str:
    text = to_text(string)
    if first is None:
        return change(text)
    start = max(as_index(first, len(text) - 1), 0)
    start, stop = span(start, start if last is None else last, len(text))
    return text[:start] + change(text[start:stop]) + text[stop:]


@builtin("string tolower", "string ?first? ?last?")
def tolower(string: Value, first: Value | None = None, last: Value | None = None) -> Value:
    """Change a string, or a range of it, to lower case."""
    return _recased(casing.lower, string, first, last)


@builtin("string toupper", "string ?first? ?last?")
def toupper(string: Value, first: Value | None = None, last: Value | None = None) -> Value:
    """Change a string, or a range of it, to upper case."""
    return _recased(casing.upper, string, first, last)


@builtin("string totitle", "string ?first? ?last?")
def totitle(string: Value, first: Value | None = None, last: Value | None = None) -> Value:
    """Change the first character to upper case and the rest to lower case."""
    return _recased(
        lambda part: casing.title(part[:1]) + casing.lower(part[1:]), string, first, last
    )


@builtin("string trim", "string ?chars?")
def trim(string: Value, characters: Value = _TRIMMED) -> Value:
    """Remove white space, or the given characters, from both ends."""
    return to_text(string).strip(to_text(characters))


@builtin("string trimleft", "string ?chars?")
def trimleft(string: Value, characters: Value = _TRIMMED) -> Value:
    """Remove white space, or the given characters, from the start."""
    return to_text(string).lstrip(to_text(characters))


@builtin("string trimright", "string ?chars?")
def trimright(string: Value, characters: Value = _TRIMMED) -> Value:
    """Remove white space, or the given characters, from the end."""
    return to_text(string).rstrip(to_text(characters))


@builtin("string wordend", "string index")
def wordend(string: Value, position: Value) -> Value:
    """Find the index just after the word that holds a character."""
    text = to_text(string)
    start = end = max(as_index(position, len(text) - 1), 0)
    while end < len(text) and is_word_character(text[end]):
        end += 1
    return min(max(end, start + 1), len(text))


@builtin("string wordstart", "string index")
def wordstart(string: Value, position: Value) -> Value:
    """Find the index of the start of the word that holds a character."""
    text = to_text(string)
    start = before = min(as_index(position, len(text) - 1), len(text) - 1)
    while before >= 0 and is_word_character(text[before]):
        before -= 1
    return max(min(before + 1, start), 0)
