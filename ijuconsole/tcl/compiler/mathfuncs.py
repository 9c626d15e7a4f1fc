"""Inlining the functions of `expr`, for the arguments on which Python's own are Tcl's."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from ..builtins.catalog import load_builtin
from .code import Code, Node, Val
from .inliners import MATHFUNC, RESULT_KINDS, Words, inlines

if TYPE_CHECKING:
    from .scripts import Compiler

_WIDE = 10**18


class Case(NamedTuple):
    kind: type  # of every argument
    native: Callable[..., Any]  # gives the code, from the `Code` and the arguments
    bounds: tuple[float, float] | None = None  # the argument lies strictly between these


def _calling(function: Callable[..., object]) -> Callable[..., Node]:
    return lambda code, *values: code.call(function, *values)


def _same(_code: Code, value: Val) -> Val:
    return value


def _extreme(symbol: str) -> Callable[..., Node]:
    def native(code: Code, first: Val, *rest: Val) -> Node:
        tests = [code.compare(first, symbol, other) for other in rest]
        return code.choice(tests, first, native(code, *rest)) if rest else first.node

    return native


def _real(
    function: Callable[[Any], float], least: float = -_WIDE, most: float = _WIDE
) -> list[Case]:
    bounds = float(least), float(most)
    return [Case(float, _calling(function), bounds), Case(int, _calling(function), (least, most))]


def _whole(function: Callable[..., Any]) -> list[Case]:
    return [Case(float, function, (-1e18, 1e18)), Case(int, _same, (-_WIDE, _WIDE))]


def _round_positive(code: Code, x: Val) -> Node:
    """Doubling is exact, where adding a half is not."""
    return code.binary(code.binary(code.call(int, code.binary(x, "+", x)), "+", 1), ">>", 1)


_CASES: dict[str, list[Case]] = {
    "abs": [Case(int, _calling(abs)), Case(float, _calling(abs), (-math.inf, math.inf))],
    "entier": [Case(int, _same)],
    "max": [Case(int, _extreme(">"))],
    "min": [Case(int, _extreme("<"))],
    "int": _whole(_calling(int)),
    "wide": _whole(_calling(int)),
    "round": [Case(float, _round_positive, (0.0, 1e18))],
    "floor": [Case(float, lambda code, x: code.binary(x, "//", 1.0), (-1e18, 1e18))],
    "double": _real(float),
    "sqrt": _real(math.sqrt, 0),
    "log": _real(math.log, 0),
    "exp": _real(math.exp, most=700),
    **{name: _real(getattr(math, name)) for name in ("sin", "cos", "atan")},
}


def _declare(name: str, cases: list[Case]) -> None:
    @inlines(key := MATHFUNC + name)
    def inline(c: "Compiler", words: Words, want: bool) -> Val | None:
        if len(words) not in (range(2, 5) if name in ("max", "min") else (1,)):
            return None
        code, values = c.code, c.simple_words(words, held=False)
        result = code.call(load_builtin(key).function, *values)
        kind = RESULT_KINDS.get(key)
        for case in reversed(cases):
            if any(value.kind not in (None, case.kind) for value in values):
                continue
            tests = code.has_type(case.kind, *values)
            if case.bounds:
                least, most = case.bounds
                tests += code.compare(values[0], ">", least), code.compare(values[0], "<", most)
            result = code.choice(tests, case.native(code, *values), result)
            kind = kind if tests else int
        return Val(result, kind)


for _name, _cases in _CASES.items():
    _declare(_name, _cases)
