"""The operators of `expr` as commands, in ::tcl::mathop."""

from collections.abc import Callable
from functools import reduce
from itertools import pairwise
from typing import Any

from ...values import Value
from ..runtime.arithmetic import (
    BINARY,
    SMALL_BITS,
    TESTS,
    UNARY,
    Binary,
    add,
    divide,
    power,
    settle,
    subtract,
)
from .table import builtin

Operator = Callable[..., Value]


def _declare(symbol: str, usage: str, function: Operator) -> None:
    builtin(f"::tcl::mathop::{symbol}", usage)(function)


def _fold(operation: Binary, identity: int) -> Operator:
    return lambda *values: reduce(operation, values, identity)


def _sum(*values: Any) -> Value:
    total = 0
    for value in values:
        if type(value) is not int:
            return reduce(add, values, 0)
        total += value
    return total if total.bit_length() < SMALL_BITS else settle(total)


def _chain(test: Binary) -> Operator:
    return lambda *values: int(all(test(a, b) for a, b in pairwise(values)))


def _pair(test: Binary) -> Operator:
    return lambda a, b: int(test(a, b))


def _minus(first: Value, *rest: Value) -> Value:
    return reduce(subtract, rest, first) if rest else UNARY["-"](first)


def _over(first: Value, *rest: Value) -> Value:
    return reduce(divide, rest, first) if rest else divide(1.0, first)


def _tower(*values: Value) -> Value:
    result: Value = 1
    for base in reversed(values):
        result = power(base, result)
    return result


def _declare_all() -> None:
    for symbol, identity in {"*": 1, "&": -1, "|": 0, "^": 0}.items():
        _declare(symbol, "?value ...?", _fold(BINARY[symbol], identity))
    for symbol in ("==", "eq", "<", "<=", ">", ">="):
        _declare(symbol, "?value ...?", _chain(TESTS[symbol]))
    for symbol in ("!=", "ne", "in", "ni"):
        _declare(symbol, "value list" if "i" in symbol else "value value", _pair(TESTS[symbol]))
    for symbol in ("%", "<<", ">>"):
        _declare(symbol, "integer integer" if symbol == "%" else "integer shift", BINARY[symbol])
    _declare("+", "?value ...?", _sum)
    _declare("-", "value ?value ...?", _minus)
    _declare("/", "value ?value ...?", _over)
    _declare("**", "?value ...?", _tower)
    _declare("!", "boolean", UNARY["!"])
    _declare("~", "integer", UNARY["~"])


_declare_all()
