"""The operators of `expr`, on any values. Compiled code has faster paths for small integers.

An integer is a Python `int` until it grows large, and then an `mpz`; gmpy2 is imported only then.
"""

import math
import operator
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ... import jobs
from ...core.plumbing import work
from ...core.plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from ...values import Value, to_text
from ...values.text import same_text
from ..text.convert import as_bool, as_float, parse_boolean_word, parse_number
from .errors import TclError
from .searches import member

Number = Any  # an int, an mpz or a float
Binary = Callable[[Any, Any], Any]

SMALL_BITS = 128  # a result below this needs no further look
GMP_BITS = 2048
_LONG_BITS = 1_000_000  # from here on, a product or a quotient may take a noticeable time
_SHORT_TEXT = 40
_MACHINE_TYPES = (float, int)
NUMBER_TYPES: set[type] = {int, float}  # and mpz, once it has been met


def domain_error(message: str = "domain error: argument not in valid range") -> TclError:
    return TclError(message, ("ARITH", "DOMAIN", message))


def zero_division() -> TclError:
    return TclError("divide by zero", ("ARITH", "DIVZERO", "divide by zero"))


def _operand_error(what: str, symbol: str) -> TclError:
    return TclError(f'can\'t use {what} as operand of "{symbol}"', ("ARITH", "DOMAIN", what))


def _large(number: Number) -> Number:
    """An integer as an `mpz`."""
    from gmpy2 import mpz

    return mpz(number)


def settle(number: Number) -> Number:
    """A result in the type that suits its size. NaN is an error."""
    if type(number) is float:
        if number != number:
            raise domain_error()
        return number
    bits = number.bit_length()
    if bits < SMALL_BITS:
        return int(number)
    if type(number) is not int:
        return number
    check_digits(bits * DIGITS_PER_BIT)
    return number if bits < GMP_BITS else _large(number)


def _announced(seconds: float, function: Callable[..., Number], *operands: Number) -> Number:
    work.expect(seconds)
    return function(*operands)


def interruptible(bits: float, function: Callable[..., Number], *operands: Number) -> Number:
    """A GMP call that costs about as much as a product of this size, where Ctrl-C can end it."""
    seconds = bits * DIGITS_PER_BIT * work.MULTIPLY
    return settle(jobs.call(_announced, seconds, function, _large(operands[0]), *operands[1:]))


_parse_short = lru_cache(maxsize=4096)(parse_number)
_short_truth = lru_cache(maxsize=256)(as_bool)


def number_in(value: Value) -> Number | None:
    """As `parse_number`. A `str` cannot keep its number, so those of short ones are remembered."""
    if type(value) is str and len(value) < _SHORT_TEXT:
        return _parse_short(value)
    if type(value) in NUMBER_TYPES:
        return value
    number = parse_number(value)
    if number is not None:
        NUMBER_TYPES.add(type(number))
    return number


def operand(value: Value, symbol: str) -> Number:
    number = number_in(value)
    if number is None:
        what = "empty string" if same_text(value, "") else "non-numeric string"
        raise _operand_error(what, symbol)
    if type(number) is float and number != number:
        raise _operand_error("non-numeric floating-point value", symbol)
    return number


def _integer(value: Value, symbol: str) -> Number:
    number = value if type(value) is int else operand(value, symbol)
    if type(number) is float:
        raise _operand_error("floating-point value", symbol)
    return number


def _pair(a: Value, b: Value, symbol: str) -> tuple[Number, Number]:
    """Two integers or two floats."""
    x = a if type(a) is int else operand(a, symbol)
    y = b if type(b) is int else operand(b, symbol)
    if (type(x) is float) is (type(y) is float):
        return x, y
    return as_float(x), as_float(y)


def _machine_first(on_integers: Binary, on_floats: Binary | None) -> Callable[[Binary], Binary]:
    """Give an operator a short way for small integers and floats, when nothing is amiss."""

    def improve(general: Binary) -> Binary:
        def operate(a: Value, b: Value) -> Number:
            x = _parse_short(a) if type(a) is str and len(a) < _SHORT_TEXT else a
            y = _parse_short(b) if type(b) is str and len(b) < _SHORT_TEXT else b
            try:
                if type(x) is int and type(y) is int:
                    if x.bit_length() + y.bit_length() < SMALL_BITS:
                        return on_integers(x, y)
                elif on_floats and type(x) in _MACHINE_TYPES and type(y) in _MACHINE_TYPES:
                    result = on_floats(x, y)
                    if result == result:
                        return result
            except ArithmeticError:
                pass
            return general(a, b)

        return operate

    return improve


@_machine_first(operator.add, operator.add)
def add(a: Value, b: Value) -> Number:
    x, y = _pair(a, b, "+")
    return settle(x + y)


@_machine_first(operator.sub, operator.sub)
def subtract(a: Value, b: Value) -> Number:
    x, y = _pair(a, b, "-")
    return settle(x - y)


@_machine_first(operator.mul, operator.mul)
def multiply(a: Value, b: Value) -> Number:
    x, y = _pair(a, b, "*")
    if type(x) is not float and (bits := x.bit_length() + y.bit_length()) > SMALL_BITS and x and y:
        check_digits((bits - 1) * DIGITS_PER_BIT)
        if bits > _LONG_BITS and min(x.bit_length(), y.bit_length()) > GMP_BITS:
            return interruptible(bits, operator.mul, x, y)
    return settle(x * y)


def _divided(function: Binary, x: Number, y: Number) -> Number:
    if not y:
        raise zero_division()
    bits = x.bit_length()
    if bits > _LONG_BITS and GMP_BITS < y.bit_length() < bits - GMP_BITS:
        return interruptible(2 * bits, function, x, y)
    return settle(function(x, y))


@_machine_first(operator.floordiv, operator.truediv)
def divide(a: Value, b: Value) -> Number:
    x, y = _pair(a, b, "/")
    if type(x) is not float:
        return _divided(operator.floordiv, x, y)
    return settle(x / y if y else x * math.copysign(math.inf, y))


@_machine_first(operator.mod, None)
def modulo(a: Value, b: Value) -> Number:
    return _divided(operator.mod, _integer(a, "%"), _integer(b, "%"))


def float_power(x: float, y: float) -> float:
    """C's pow, which gives an infinity or NaN where Python's raises."""
    try:
        return math.pow(x, y)
    except (OverflowError, ValueError):
        if x < 0 and y % 1:
            return math.nan
        return math.copysign(math.inf, x) if y % 2 == 1 else math.inf


def power(a: Value, b: Any) -> Number:
    x = a if type(a) is int else number_in(a)
    if type(x) is int and type(b) is int and 0 <= x.bit_length() * b < SMALL_BITS and x:
        return x**b
    if type(x) is float and x > 0 and type(b) in _MACHINE_TYPES and -1000 < b < 1000:
        return float_power(x, b)
    x, y = _pair(a, b, "**")
    if not x and y < 0:
        raise domain_error("exponentiation of zero by negative power")
    if type(x) is float:
        return settle(float_power(x, y))
    if -1 <= x <= 1:
        return int(x if y % 2 else x * x) if y else 1
    if y < 0:
        return 0
    excess = max(0, x.bit_length() - 64)
    bits = as_size(y) * (math.log2(int(abs(x) >> excess)) + excess)
    # A power of ten has one digit more than its logarithm, which rounding may have lowered.
    check_digits(bits * DIGITS_PER_BIT * (1 + 1e-14) // 1 + 1 if bits < math.inf else bits)
    return settle(x**y) if bits < GMP_BITS else interruptible(bits, operator.pow, x, y)


def _shift_operands(a: Value, b: Value, symbol: str) -> tuple[Number, Number]:
    x, count = _integer(a, symbol), _integer(b, symbol)
    if count < 0:
        raise TclError("negative shift argument")
    return x, count


def shift_left(a: Value, b: Value) -> Number:
    x, count = _shift_operands(a, b, "<<")
    if not x:
        return 0
    check_digits((x.bit_length() + as_size(count) - 1) * DIGITS_PER_BIT)
    return settle((x if count < GMP_BITS else _large(x)) << count)


def shift_right(a: Value, b: Value) -> Number:
    x, count = _shift_operands(a, b, ">>")
    return settle(x >> min(count, x.bit_length()))


def _bitwise(symbol: str, function: Binary) -> Binary:
    return lambda a, b: settle(function(_integer(a, symbol), _integer(b, symbol)))


def equal(a: Value, b: Value) -> bool:
    if type(a) is str and type(b) is str and a[:1].lower() not in "+-.0123456789in \t\n\v\f\r":
        return a == b  # no number begins as `a` does
    y = number_in(b)
    if y is None:
        return same_text(a, b)
    return bool(number_in(a) == y)


def _ordering(compare: Binary) -> Binary:
    def ordered(a: Value, b: Value) -> Any:
        if type(a) in _MACHINE_TYPES and type(b) in _MACHINE_TYPES:
            return compare(a, b)
        x = number_in(a)
        y = number_in(b)
        if x is None or y is None:
            return compare(to_text(a), to_text(b))
        return compare(x, y)

    return ordered


def truth(value: Value) -> bool:
    if type(value) is str and len(value) < _SHORT_TEXT:
        return _short_truth(value)
    return value != 0 if type(value) is int else as_bool(value)


def negation(value: Value) -> bool:
    word = parse_boolean_word(to_text(value)) if parse_number(value) is None else None
    return not (operand(value, "!") if word is None else word)


def normalized(value: Value) -> Value:
    """The result of an expression that is a lone operand: a number takes its usual form."""
    number = number_in(value)
    return value if number is None else settle(number)


# These give a `bool`, which is no Tcl value until it is made an `int`.
TESTS: dict[str, Binary] = {
    "==": equal,
    "!=": lambda a, b: not equal(a, b),
    "<": _ordering(operator.lt),
    "<=": _ordering(operator.le),
    ">": _ordering(operator.gt),
    ">=": _ordering(operator.ge),
    "eq": same_text,
    "ne": lambda a, b: not same_text(a, b),
    "in": member,
    "ni": lambda a, b: not member(a, b),
}
BINARY: dict[str, Binary] = {
    "+": add,
    "-": subtract,
    "*": multiply,
    "/": divide,
    "%": modulo,
    "**": power,
    "<<": shift_left,
    ">>": shift_right,
    "&": _bitwise("&", operator.and_),
    "|": _bitwise("|", operator.or_),
    "^": _bitwise("^", operator.xor),
}
UNARY: dict[str, Callable[[Value], Number]] = {
    "-": lambda value: settle(-operand(value, "-")),
    "+": lambda value: settle(operand(value, "+")),
    "~": lambda value: settle(~_integer(value, "~")),
    "!": lambda value: int(negation(value)),
}
