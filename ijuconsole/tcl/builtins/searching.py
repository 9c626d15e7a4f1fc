"""`lsearch`."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import compress, count, islice, repeat
from operator import eq, ne, not_
from typing import Any

from ...core.errors import IjuError
from ...values import Value, as_list, to_text, to_texts
from ..runtime.searches import position
from ..text.casing import lower
from ..text.convert import as_index, pick_option
from ..text.matching import glob_matcher, has_wildcards
from .ordering import option_value, read_index_option, remembering, select, sort_key
from .table import builtin

_OPTIONS = (
    *("-all", "-ascii", "-bisect", "-decreasing", "-dictionary", "-exact", "-glob", "-increasing"),
    *("-index", "-inline", "-integer", "-nocase", "-not", "-real", "-regexp", "-sorted", "-start"),
    "-subindices",
)
_PLAIN_FLAGS = frozenset({"-all", "-exact", "-glob", "-inline", "-not"})


class _Options:
    def __init__(self, options: Sequence[Value]) -> None:
        self.style = "-glob"
        self.order = "-ascii"
        self.decreasing = False
        self.flags: set[str] = set()
        self.path: list[Value] = []
        self.start: Value = 0
        words = iter(options)
        for word in words:
            match option := pick_option(word, _OPTIONS):
                case "-exact" | "-glob" | "-regexp" | "-sorted":
                    self.style = option
                case "-bisect":
                    self.style = "-sorted"
                case "-ascii" | "-dictionary" | "-integer" | "-real":
                    self.order = option
                case "-increasing" | "-decreasing":
                    self.decreasing = option == "-decreasing"
                case "-index":
                    self.path = read_index_option(words)
                case "-start":
                    self.start = option_value(words, "missing starting index")
            self.flags.add(option)
        if "-subindices" in self.flags and not self.path:
            raise _bad_mix("-subindices cannot be used without -index option")
        if "-bisect" in self.flags and self.flags & {"-all", "-not"}:
            raise _bad_mix("-bisect is not compatible with -all or -not")
        self.lists_equals = "-all" in self.flags and self.flags <= _PLAIN_FLAGS


_read_options = remembering(_Options)


def _bad_mix(message: str) -> IjuError:
    return IjuError(message, ("TCL", "OPERATION", "LSEARCH", "BAD_OPTION_MIX"))


@builtin("lsearch", "?-option value ...? list pattern")
def lsearch(first: Value, second: Value, *rest: Value) -> Value:
    """Find the elements of a list that match a pattern."""
    if not rest and (type(second) is int or not has_wildcards(to_text(second))):
        return position(as_list(first), second)
    if first == "-exact" and len(rest) == 1:
        return position(as_list(second), rest[0])
    words = first, second, *rest
    options, pattern = _read_options(words[:-2]), words[-1]
    flags, elements = options.flags, as_list(words[-2])
    if options.lists_equals and (found := _equals(elements, pattern, options)) is not None:
        return found
    start = max(as_index(options.start, len(elements) - 1), 0)
    if "-start" in flags and start >= len(elements):
        return "" if flags & {"-all", "-inline"} else -1
    if options.style == "-sorted" and not flags & {"-all", "-not"}:
        places = iter([_binary_search(elements, start, pattern, options)])
    else:
        places = _linear_search(elements, start, pattern, options)
    if "-all" in flags:
        if "-subindices" not in flags:
            return list(map(elements.__getitem__, places) if "-inline" in flags else places)
        return [_answer(elements, place, options) for place in places]
    return _answer(elements, next(places, -1), options)


def _equals(elements: list[Value], pattern: Value, options: _Options) -> list[Value] | None:
    """The answer to a plain `-all`, if Python's equality is that of the texts."""
    kind = type(pattern)
    if kind not in (int, str) or not {kind}.issuperset(map(type, elements)):
        return None
    if type(pattern) is str and options.style == "-glob" and has_wildcards(pattern):
        return None
    verdicts = map(ne if "-not" in options.flags else eq, elements, repeat(pattern))
    return [*compress(elements if "-inline" in options.flags else count(), verdicts)]


def _answer(elements: list[Value], place: int, options: _Options) -> Value:
    if "-inline" in options.flags:
        # As in tclsh, -subindices narrows the result only together with -all.
        narrowed = options.flags >= {"-subindices", "-all"}
        return "" if place < 0 else select(elements[place], options.path if narrowed else ())
    if "-subindices" not in options.flags:
        return place
    indices, part = [place], elements[place] if place >= 0 else ""
    for word in options.path:
        indices.append(as_index(word, len(as_list(part)) - 1))
        part = select(part, [word]) if place >= 0 else ""
    return indices


def _linear_search(
    elements: list[Value], start: int, pattern: Value, options: _Options
) -> Iterator[int]:
    key, test = _key_and_test(pattern, options)
    parts: Iterable[Value] = islice(elements, start, None)
    if options.path:
        parts = (select(part, options.path) for part in parts)
    if key is to_text and not options.path and "-all" in options.flags:
        verdicts = map(test, to_texts(elements[start:]))
    else:
        verdicts = map(test, map(key, parts))
    return compress(count(start), map(not_, verdicts) if "-not" in options.flags else verdicts)


def _key_and_test(
    pattern: Value, options: _Options
) -> tuple[Callable[[Value], Any], Callable[[Any], object]]:
    """How to read an element, and how to tell whether what was read matches."""
    nocase = "-nocase" in options.flags
    if options.style == "-regexp":
        from ..regexp import compile_regex

        return to_text, compile_regex(to_text(pattern), nocase).matches
    if options.style == "-glob":
        glob = to_text(pattern)
        return sort_key("-ascii", nocase), glob_matcher(lower(glob) if nocase else glob)
    key = sort_key(options.order, nocase)
    return key, partial(eq, key(pattern))


def _binary_search(elements: list[Value], start: int, pattern: Value, options: _Options) -> int:
    """The first equal element; with -bisect, the last that does not come after the pattern."""
    key = sort_key(options.order, "-nocase" in options.flags)
    wanted = key(pattern)

    def side(element: Value) -> int:
        found = key(select(element, options.path))
        order: int = (found > wanted) - (found < wanted)
        return -order if options.decreasing else order

    if "-bisect" in options.flags:
        return bisect_left(elements, 1, start, key=side) - 1
    place = bisect_left(elements, 0, start, key=side)
    return place if place < len(elements) and side(elements[place]) == 0 else -1
