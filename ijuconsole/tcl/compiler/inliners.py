"""What the compiler knows of particular built-in commands."""

from collections.abc import Callable, Sequence
from importlib import import_module
from itertools import takewhile
from typing import TYPE_CHECKING, NamedTuple

from ..syntax.tree import Expression, literal_text
from .code import Val

if TYPE_CHECKING:
    from .scripts import Compiler

Words = Sequence[Expression]
# It is given the words after the name, and whether the result is wanted. If it cannot inline them,
# it must return None or raise IjuError before it emits anything.
Function = Callable[["Compiler", Words, bool], Val | None]


class Inliner(NamedTuple):
    function: Function
    takes_expansions: bool


INLINERS: dict[str, Inliner] = {}
MATHFUNC = "::tcl::mathfunc::"
_REAL = (
    "acos asin atan atan2 ceil cos cosh double exp floor fmod hypot log log10 pow rand sin sqrt tan"
)
RESULT_KINDS: dict[str, type] = {
    **{MATHFUNC + name: float for name in _REAL.split()},
    **{MATHFUNC + name: int for name in ("int", "wide")},
    **{f"string {name}": int for name in ("compare", "equal", "first", "last", "match")},
    **dict.fromkeys(("dict size", "dict exists"), int),
}
_WORDS_BEFORE_VARIABLES = {"scan": 2, "regexp": 2, "regsub": 3}
_FLAGS = ("-all", "-inline", "-nocase", "-indices", "-line", "-expanded")
# The modules of the rarer inliners are imported on first use.
_ON_DEMAND = {
    **dict.fromkeys(("array set", "array size", "array names", "array get"), "arrays"),
    **dict.fromkeys(("catch", "try", "dict with", "dict update"), "guarded"),
    **dict.fromkeys(("global", "variable", "upvar", "uplevel", "apply"), "links"),
    **dict.fromkeys(("format", "string is", "subst"), "texts"),
    **dict.fromkeys(("scan", "regexp", "regsub", "binary format", "binary scan"), "patterns"),
}


def inliner_of(key: str) -> Inliner | None:
    if module := "mathfuncs" if key.startswith(MATHFUNC) else _ON_DEMAND.get(key):
        import_module(f".{module}", __package__)
    return INLINERS.get(key)


def inlines(name: str, takes_expansions: bool = False) -> Callable[[Function], Function]:
    def declare(function: Function) -> Function:
        INLINERS[name] = Inliner(function, takes_expansions)
        return function

    return declare


def literal_texts(words: Words) -> list[str] | None:
    """The texts of the words, if all are fixed."""
    texts = [text for word in words if (text := literal_text(word)) is not None]
    return texts if len(texts) == len(words) else None


def is_harmless(key: str, words: Words) -> bool:
    """Whether a command that takes the interpreter will not use it with these words."""
    if key in _WORDS_BEFORE_VARIABLES:
        texts = [] if key == "scan" else [literal_text(word) for word in words]
        flags = len(list(takewhile(_FLAGS.__contains__, texts)))
        flags += "--" in texts[flags : flags + 1]
        return len(words) - flags <= _WORDS_BEFORE_VARIABLES[key]
    options = literal_texts(words[:-1])
    if options is None:
        return False
    if key == "return":
        pairs = set(zip(options[::2], options[1::2], strict=False))
        return len(options) % 2 == 0 and all(
            pair == ("-code", "error") or pair[0] == "-errorcode" for pair in pairs
        )
    risky = {"lsort": "-c", "string is": "-f"}.get(key)  # -command and -failindex
    return risky is not None and not any(option.startswith(risky) for option in options)
