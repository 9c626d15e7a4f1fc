"""Ranges and lists of values, as `ratio` and `tune` take them."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from ijuconsole.core.engineering.products import size
from ijuconsole.core.errors import IjuError, excerpt
from ijuconsole.values import Value, as_list, to_text
from ijuconsole.values.spliced import Spliced
from ijuconsole.verbs import Kind

from .arguments import read_integer
from .operands import expression_text

MOST_LISTED = 100_000
MOST_BITS = 64

# Gives the values that one word stands for, in ascending order.
RunReader = Callable[[Value], Sequence[Any]]

_RANGE = re.compile(r"([^.]\S*?)\.\.([^.]\S*)")
_DASHED = re.compile(r"([0-9]{1,20})[-–:…]([0-9]{1,20})")
_COMMA_IN_LIST = re.compile(r"[0-9],(?![0-9]{3}\b)")
_DOTS = re.compile(r"(?<!\.)\s?\.\.\s?(?!\.)")
_SPACED_DOTS = re.compile(r"\s\.\.\s")


def kind(read: Callable[[Value], Any], label: str) -> Kind:
    """Of a word that holds ranges and lists. A number substituted into one counts as a whole."""

    def read_whole(word: Value) -> Any:
        if type(word) is Spliced:
            # Spaces beside the dots let each end of a range stand as an expression of its own.
            template = tuple(_DOTS.sub(" .. ", piece) for piece in word.template)
            word = expression_text(Spliced(template, word.values))
        return read(word)

    return Kind(read_whole, label, splice=lambda template: lambda *each: Spliced(template, each))


def read_range(word: Value) -> range | None:
    """The integers of `first..last`; None if the word is no range."""
    if not isinstance(word, str):
        return None
    if dashed := _DASHED.fullmatch(word):
        raise IjuError(f"a range is written with two dots: {dashed[1]}..{dashed[2]}")
    if not (found := _RANGE.fullmatch(word)):
        return None
    first, last = map(read_integer, found.groups())
    if first > last:
        raise IjuError(f'"{excerpt(to_text(word))}" is empty')
    return range(first, last + 1)


def words_of(word: Value) -> list[Value]:
    if isinstance(word, str) and "(" not in word and _COMMA_IN_LIST.search(word):
        raise IjuError(f'a list has spaces between its values, not commas: "{excerpt(word)}"')
    words = as_list(_SPACED_DOTS.sub("..", word) if isinstance(word, str) else word)
    if not words:
        raise IjuError("expected a range such as 16..320, or a list, but got nothing")
    return words


def read_listed(word: Value, read_run: RunReader) -> list[Any]:
    runs = [read_run(each) for each in words_of(word)]
    if sum(map(size, runs)) > MOST_LISTED:
        raise IjuError(f"a list holds at most {MOST_LISTED:,} values")
    return [value for run in runs for value in run]


def read_choices(word: Value, read_run: RunReader) -> Sequence[Any]:
    first, *others = words = words_of(word)
    return tuple(sorted(set(read_listed(words, read_run)))) if others else read_run(first)


def check_count(count: int) -> int:
    if count > MOST_LISTED:
        raise IjuError(f"-n is at most {MOST_LISTED:,}")
    return int(count)
