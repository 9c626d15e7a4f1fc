"""The layouts of `if`, `switch`, `foreach` and `try`, for the commands and the compiler alike."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from ...core.errors import IjuError, excerpt
from ...values import Value, as_list, to_text, to_texts
from ..text.casing import lower
from ..text.convert import parse_number, pick_option, wrong_args
from ..text.matching import glob_match
from .errors import ERROR, TclError

_CODES = ("ok", "error", "return", "break", "continue")
_SWITCH_OPTIONS = ("-exact", "-glob", "-indexvar", "-matchvar", "-nocase", "-regexp", "--")
SWITCH_USAGE = "?-option ...? string ?pattern body ...? ?default body?"
FOREACH_USAGE = "varList list ?varList list ...? command"


def _fault(message: str, code: str) -> TclError:
    return TclError(message, ("TCL", "OPERATION", *code.split()))


def if_clauses(words: Sequence[Value]) -> list[tuple[Value | None, Value]]:
    """Each condition with its body. That of `else` is None."""

    def word(place: int, missing: str) -> Value:
        if place < len(words):
            return words[place]
        last = excerpt(to_text(words[-1])) if words else "if"
        raise TclError(f'wrong # args: no {missing} "{last}" argument', ("TCL", "WRONGARGS"))

    clauses: list[tuple[Value | None, Value]] = []
    place = -1
    while place < 0 or "elseif" in words[place : place + 1]:
        condition = word(place + 1, "expression after")
        place += 2 + (word(place + 2, "script following") == "then")
        clauses.append((condition, word(place, "script following")))
        place += 1
    if place < len(words):
        place += words[place] == "else"
        clauses.append((None, word(place, "script following")))
        if place + 1 < len(words):
            message = 'wrong # args: extra words after "else" clause in "if" command'
            raise TclError(message, ("TCL", "WRONGARGS"))
    return clauses


class SwitchOptions:
    """The options at the head of a `switch`; `count` is the number of their words."""

    def __init__(self, words: Sequence[Value]) -> None:
        self.mode = ""
        self.nocase = False
        self.variables: dict[str, str] = {}
        self.count = 0
        while self.count < len(words) - 2 and to_text(words[self.count])[:1] == "-":
            if not self._take_option(words):
                break
        if len(words) - self.count < 2:
            raise wrong_args(f"switch {SWITCH_USAGE}")
        for option in self.variables if self.mode != "-regexp" else ():
            raise _fault(f"{option} option requires -regexp option", "SWITCH MODERESTRICTION")

    def _take_option(self, words: Sequence[Value]) -> bool:
        option = pick_option(word := words[self.count], _SWITCH_OPTIONS)
        self.count += 1
        if option == "-nocase":
            self.nocase = True
        elif option in ("-indexvar", "-matchvar"):
            if self.count >= len(words) - 2:
                raise _fault(f"missing variable name argument to {option} option", "SWITCH NOVAR")
            self.variables[option] = to_text(words[self.count])
            self.count += 1
        elif option != "--":
            if self.mode:
                message = f'bad option "{word}": {self.mode} option already found'
                raise _fault(message, "SWITCH DOUBLEOPT")
            self.mode = option
        return option != "--"

    def matches_any(self, patterns: Sequence[str], text: str) -> bool:
        return any(self.matches(pattern, text) for pattern in patterns)

    def matches(self, pattern: str, text: str) -> bool:
        if self.mode == "-glob":
            return glob_match(pattern, text, self.nocase)
        if self.mode == "-regexp":
            return _regex_test(pattern, self.nocase)(text)
        return lower(pattern) == lower(text) if self.nocase else pattern == text


@lru_cache(maxsize=256)
def _regex_test(pattern: str, nocase: bool) -> Callable[[str], bool]:
    from ..regexp import compile_regex

    return compile_regex(pattern, nocase).matches


def switch_arms(words: Sequence[Value]) -> list[tuple[list[str | None], Value]]:
    """Each body with the patterns that lead to it. A last "default" is None."""
    parts = as_list(words[0]) if len(words) == 1 else words
    if not parts:
        raise wrong_args("switch ?-option ...? string {?pattern body ...? ?default body?}")
    patterns: list[str | None] = list(to_texts(parts[::2]))
    if len(parts) % 2:
        raise _lone_pattern(len(words) == 1 and any(each and each[0] == "#" for each in patterns))
    if parts[-1] == "-":
        message = f'no body specified for pattern "{excerpt(to_text(parts[-2]))}"'
        raise _fault(message, "SWITCH BADARM FALLTHROUGH")
    if patterns[-1] == "default":
        patterns[-1] = None
    arms: list[tuple[list[str | None], Value]] = []
    first = 0
    for place, body in enumerate(parts[1::2]):
        if body != "-":
            arms.append((patterns[first : place + 1], body))
            first = place + 1
    return arms


def _lone_pattern(has_comment: bool) -> TclError:
    message = "extra switch pattern with no body"
    if not has_comment:
        return _fault(message, "SWITCH BADARM")
    advice = "this may be due to a comment incorrectly placed outside of a switch body"
    return _fault(f'{message}, {advice} - see the "switch" documentation', "SWITCH BADARM COMMENT?")


def loop_variables(command: str, words: Sequence[Value]) -> list[list[str]]:
    """The names in each varList of a `foreach` or an `lmap`."""
    if len(words) < 3 or len(words) % 2 == 0:
        raise wrong_args(f"{command} {FOREACH_USAGE}")
    groups = [to_texts(as_list(names)) for names in words[:-1:2]]
    if not all(groups):
        raise _fault(f"{command} varlist is empty", f"{command.upper()} NEEDVARS")
    return groups


def loop_rows(widths: Sequence[int], *lists: Value) -> Iterator[tuple[Value, ...]]:
    """The values of all loop variables for each turn, taking `width` at a time from each list."""
    if len(widths) == 1:
        return zip_longest(*[iter(as_list(lists[0]))] * widths[0], fillvalue="")
    columns = []
    for width, items in zip(widths, lists, strict=True):
        columns += [iter(as_list(items))] * width
    return zip_longest(*columns, fillvalue="")


def completion_code(word: Value) -> int:
    if word in _CODES:
        return _CODES.index(to_text(word))
    number = parse_number(word)
    if type(number) is not int or number.bit_length() > 32:
        raise TclError(
            f'bad completion code "{excerpt(to_text(word))}": '
            "must be ok, error, return, break, continue, or an integer",
            ("TCL", "RESULT", "ILLEGAL_CODE"),
        )
    return number


class Handler(NamedTuple):
    """An `on` or a `trap` clause."""

    kind: str
    code: int
    prefix: list[str]  # of errorCode
    variables: list[str]
    body: Value


@lru_cache(maxsize=256)
def try_clauses(*words: str) -> tuple[list[Handler], Value | None]:
    """The handlers that follow the body of a `try`, and its `finally` script."""
    handlers = []
    cleanup = None
    while words and cleanup is None:
        kind = pick_option(words[0], ("finally", "on", "trap"), "handler type")
        if kind == "finally":
            cleanup = _finally_script(words)
        else:
            handlers.append(_handler(kind, words))
            words = words[4:]
    if handlers and handlers[-1].body == "-":
        raise _fault('last non-finally clause must not have a body of "-"', "TRY BADFALLTHROUGH")
    for place in reversed(range(len(handlers))):
        if handlers[place].body == "-":
            following = handlers[place + 1]
            handlers[place] = handlers[place]._replace(
                variables=following.variables, body=following.body
            )
    return handlers, cleanup


def _finally_script(words: Sequence[Value]) -> Value:
    if len(words) > 2:
        raise _fault("finally clause must be last", "TRY FINALLY NONTERMINAL")
    if len(words) < 2:
        raise _misshapen("finally", "script")
    return words[1]


def _handler(kind: str, words: Sequence[Value]) -> Handler:
    if len(words) < 4:
        raise _misshapen(kind, f"{'code' if kind == 'on' else 'pattern'} variableList script")
    code, prefix = ERROR, []
    if kind == "on":
        code = completion_code(words[1])
    else:
        try:
            prefix = to_texts(as_list(words[1]))
        except IjuError:
            message = f"bad prefix '{excerpt(to_text(words[1]))}': must be a list"
            raise _fault(message, "TRY TRAP EXNFORMAT") from None
    return Handler(kind, code, prefix, to_texts(as_list(words[2]))[:2], words[3])


def _misshapen(kind: str, usage: str) -> TclError:
    message = f'wrong # args to {kind} clause: must be "... {kind} {usage}"'
    return _fault(message, f"TRY {kind.upper()} ARGUMENT")
