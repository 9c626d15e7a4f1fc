"""`regexp` and `regsub`."""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from ...core.errors import IjuError
from ...values import Value, to_text
from ..regexp import Regex, compile_regex
from ..regexp.submatches import UNMATCHED
from ..regexp.substitution import Substitution
from ..regexp.tree import Span
from ..text.convert import as_index, pick_option, wrong_args
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_REGEXP = "?-option ...? exp string ?matchVar? ?subMatchVar ...?"
_REGSUB = "?-option ...? exp string subSpec ?varName?"
_SYNTAX_OPTIONS = ("-expanded", "-line", "-linestop", "-lineanchor")
_REGEXP_OPTIONS = (
    *("-all", "-about", "-indices", "-inline", *_SYNTAX_OPTIONS, "-nocase", "-start", "--"),
)
_REGSUB_OPTIONS = ("-all", "-nocase", *_SYNTAX_OPTIONS, "-start", "--")
SEARCH_FLAGS = frozenset({*_SYNTAX_OPTIONS, "-nocase", "--"})
REGSUB_FLAGS = frozenset(_REGSUB_OPTIONS) - {"-start"}


def _take_options(
    words: Sequence[Value], choices: Sequence[str]
) -> tuple[dict[str, Value], Sequence[Value]]:
    options: dict[str, Value] = {}
    place = 0
    while place < len(words) and "--" not in options and to_text(words[place])[:1] == "-":
        option = pick_option(words[place], choices, exact=True)
        place += 2 if option == "-start" else 1
        options[option] = words[min(place, len(words)) - 1]
    return options, words[place:]


def compiled(pattern: Value, options: Collection[str]) -> Regex:
    if not options:
        return compile_regex(to_text(pattern))
    return compile_regex(
        to_text(pattern),
        "-nocase" in options,
        "-expanded" in options,
        "-line" in options or "-linestop" in options,
        "-line" in options or "-lineanchor" in options,
    )


def _origin(options: dict[str, Value], text: str) -> int:
    return max(as_index(options["-start"], len(text)), 0) if "-start" in options else 0


def _matches_past_end(regex: Regex, origin: int) -> Iterator[Sequence[Span]]:
    """Past the end of a text there is an empty string, which does not begin a line."""
    if spans := regex.search(" ", 1):
        yield [span if span == UNMATCHED else (origin, origin) for span in spans]


@builtin("regexp", _REGEXP)
def regexp(interp: "Interp", *arguments: Value) -> Value:
    """Match a regular expression against a string."""
    options, words = _take_options(arguments, _REGEXP_OPTIONS)
    if len(words) == 2 and options.keys() <= {"--"}:
        return int(compile_regex(to_text(words[0])).matches(to_text(words[1])))
    if len(words) < (1 if "-about" in options else 2):
        raise wrong_args(f"regexp {_REGEXP}")
    variables, inline = words[2:], "-inline" in options
    if inline and variables:
        raise IjuError(
            "regexp match variables not allowed when using -inline",
            ("TCL", "OPERATION", "REGEXP", "MIX_VAR_INLINE"),
        )
    regex = compiled(words[0], options)
    if "-about" in options:
        return [regex.group_count, regex.about()]
    text = to_text(words[1])
    origin, with_groups = _origin(options, text), inline or len(variables) > 1
    last_origin = len(text) - 1 if "-all" in options else -1
    if origin > len(text):
        found = _matches_past_end(regex, origin)
    else:
        found = regex.search_all(text, origin, last_origin, with_groups)
    indices = "-indices" in options
    if inline and not indices:
        return [text[start:end] for spans in found for start, end in spans]
    if inline:
        return [_piece(text, span, indices) for spans in found for span in spans]
    count = 0
    for spans in found:
        count += 1
        for number, variable in enumerate(variables):
            span = spans[number] if number < len(spans) else UNMATCHED
            interp.set_var(to_text(variable), _piece(text, span, indices))
    return count


def pieces_of_match(regex: Regex, count: int, text: str) -> list[str]:
    """What a plain `regexp` puts in so many variables; nothing if there is no match."""
    spans = regex.search(text, 0, count > 1)
    return [text[start:end] for start, end in spans] + [""] * (count - len(spans)) if spans else []


def _piece(text: str, span: Span, indices: bool) -> Value:
    start, end = span
    return [start, end - (start >= 0)] if indices else text[start:end]


@builtin("regsub", _REGSUB)
def regsub(interp: "Interp", *arguments: Value) -> Value:
    """Replace what a regular expression matches."""
    options, words = _take_options(arguments, _REGSUB_OPTIONS)
    if len(words) not in (3, 4):
        raise wrong_args(f"regsub {_REGSUB}")
    text = to_text(words[1])
    replace = substitution(to_text(words[0]), to_text(words[2]), *options).apply
    result, count = replace(text, _origin(options, text))
    if len(words) == 3:
        return result
    interp.set_var(to_text(words[3]), result)
    return count


@lru_cache(maxsize=256)
def substitution(pattern: str, specification: str, *options: str) -> Substitution:
    return Substitution(compiled(pattern, options), specification, "-all" in options)
