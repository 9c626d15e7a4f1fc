"""What `calc`'s operators do."""

import operator
from collections.abc import Callable
from functools import partial

from gmpy2 import mpq, mpz

from ..errors import IjuError
from ..interval import Interval
from ..reals import deferring
from ..reals.base import ONE, ZERO, Number, Real, add
from ..reals.decide import FIRST_BITS, compare, enclose, sign
from ..reals.functions.discrete import floor_divide, modulo, whole
from ..reals.partial import Partial

Binary = Callable[[Number, Number], Number]


def is_true(x: Number) -> bool:
    return sign(x, "whether a condition holds") != 0


def _give_or_take(middle: Number, radius: Number) -> Number:
    if sign(radius) < 0:
        raise IjuError("the number after +/- must not be negative")
    if isinstance(radius, Real):
        radius = enclose(radius, FIRST_BITS).hi
    return add(middle, Partial(Interval(-radius, radius))) if radius else middle


def _bitwise(symbol: str, operation: Callable[[mpz, mpz], mpz], x: Number, y: Number) -> Number:
    what = f"each side of {symbol}"
    return mpq(operation(whole(x, what), whole(y, what)))


def _shift(symbol: str, x: Number, y: Number) -> Number:
    number, count = whole(x, f"each side of {symbol}"), whole(y, f"each side of {symbol}")
    if count < 0:
        raise IjuError(f"the count after {symbol} must not be negative")
    if symbol == ">>":
        return mpq(number >> min(count, number.bit_length()))
    return deferring.multiply(mpq(number), deferring.power(mpq(2), mpq(count))) if number else ZERO


def _holds(test: Callable[[int, int], bool], x: Number, y: Number) -> Number:
    return ONE if compare(x, y, lambda order: test(order, 0)) else ZERO


PREFIX: dict[str, Callable[[Number], Number]] = {
    "-": operator.neg,
    "+": lambda x: x,
    "!": lambda x: ZERO if is_true(x) else ONE,
    "~": lambda x: mpq(~whole(x, "the operand of ~")),
}
COMPARISONS: dict[str, Binary] = {
    symbol: partial(_holds, getattr(operator, name))
    for symbol, name in {
        "<": "lt",
        "<=": "le",
        ">": "gt",
        ">=": "ge",
        "==": "eq",
        "!=": "ne",
    }.items()
}
BINARY: dict[str, Binary] = {
    "+": deferring.add,
    "-": lambda x, y: deferring.add(x, -y),
    "*": deferring.multiply,
    "/": deferring.divide,
    "%": modulo,
    "//": floor_divide,
    "+/-": _give_or_take,
    "&": partial(_bitwise, "&", operator.and_),
    "|": partial(_bitwise, "|", operator.or_),
    "xor": partial(_bitwise, "xor", operator.xor),
    "<<": partial(_shift, "<<"),
    ">>": partial(_shift, ">>"),
}
