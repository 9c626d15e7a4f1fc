"""The functions of `expr`, which are commands in ::tcl::mathfunc."""

import math
import os
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from ...values import Value
from ..runtime.arithmetic import (
    GMP_BITS,
    Number,
    domain_error,
    float_power,
    interruptible,
    settle,
    truth,
)
from ..runtime.errors import TclError
from ..text.convert import as_float, as_int, expected, parse_number
from .table import F, builtin

if TYPE_CHECKING:
    from ..interp import Interp

_MODULUS = 2**31 - 1  # of the minimal standard generator of Park and Miller, which is Tcl's
_WORD = 1 << 64
_ONLY_INTEGERS = frozenset({int})


def _function(name: str) -> Callable[[F], F]:
    return builtin(f"::tcl::mathfunc::{name}")


def _number(value: Value, what: str = "number") -> Number:
    if type(value) is int or (type(value) is float and value == value):
        return value
    number = parse_number(value)
    if number is None:
        raise expected(what, value)
    return as_float(number) if isinstance(number, float) else number


def _whole(number: Number) -> Number:
    """The integer part."""
    if type(number) is not float:
        return number
    if math.isinf(number):
        problem = "integer value too large to represent"
        raise TclError(problem, ("ARITH", "IOVERFLOW", problem))
    return int(number)


def _real(name: str, function: Callable[[float], float]) -> None:
    @_function(name)
    def apply(value: Value) -> Value:
        x = value if type(value) is float and value == value else as_float(value)
        try:
            return function(x)
        except OverflowError:
            return math.copysign(math.inf, x) if name == "sinh" else math.inf
        except ValueError:
            if x == 0:  # a logarithm
                return -math.inf
            raise domain_error() from None


def _real_pair(name: str, function: Callable[[float, float], float]) -> None:
    @_function(name)
    def apply(a: Value, b: Value) -> Value:
        x = a if type(a) is float and a == a else as_float(a)
        y = b if type(b) is float and b == b else as_float(b)
        try:
            result = function(x, y)
            return result if result == result else settle(result)
        except OverflowError:
            return math.inf
        except ValueError:
            raise domain_error() from None


for _name in ("acos", "asin", "atan", "cos", "cosh", "sin", "sinh", "tan", "tanh"):
    _real(_name, getattr(math, _name))
for _name in ("exp", "log", "log10"):
    _real(_name, getattr(math, _name))
for _name in ("atan2", "fmod"):
    _real_pair(_name, getattr(math, _name))
# This is C's hypot, as in tclsh. Python's own may differ in the last place.
_real_pair("hypot", lambda x, y: abs(complex(x, y)))
_real_pair("pow", float_power)


@_function("sqrt")
def sqrt(value: Value) -> Value:
    x = value if type(value) is float and value == value else as_float(value)
    if x < 0:
        raise domain_error()
    if x == math.inf and type(number := _number(value)) is not float:
        return as_float(isqrt(number))
    return math.sqrt(x)


@_function("isqrt")
def isqrt(value: Value) -> Value:
    number = _number(value)
    if number < 0:
        raise TclError("square root of negative argument", domain_error().code)
    number = _whole(number)
    if number.bit_length() < GMP_BITS:
        return math.isqrt(number)
    import gmpy2

    return interruptible(number.bit_length(), gmpy2.isqrt, number)


def _rounded_double(value: Value, direction: int) -> float:
    """The nearest whole double that is not on the other side of a value."""
    x = as_float(value)
    if type(number := _number(value)) is float:
        whole = math.ceil if direction > 0 else math.floor
        return x if math.isinf(x) else math.copysign(whole(x), x)
    overshot = x < number if direction > 0 else x > number
    return math.nextafter(x, direction * math.inf) if overshot else x


@_function("floor")
def floor(value: Value) -> Value:
    return _rounded_double(value, -1)


@_function("ceil")
def ceil(value: Value) -> Value:
    return _rounded_double(value, 1)


@_function("round")
def round_(value: Value) -> Value:
    number = _number(value)
    whole = _whole(number)
    if type(number) is float and abs(number - whole) >= 0.5:
        return whole + (1 if number > 0 else -1)
    return whole


@_function("abs")
def abs_(value: Value) -> Value:
    return abs(_number(value))


@_function("entier")
def entier(value: Value) -> Value:
    return _whole(_number(value))


@_function("int")
@_function("wide")
def wide(value: Value) -> Value:
    if type(value) is float and -1e18 < value < 1e18:
        return int(value)
    low = int((value if type(value) is int else _whole(_number(value))) & (_WORD - 1))
    return low - _WORD if low >> 63 else low


@_function("double")
def double(value: Value) -> Value:
    return as_float(value)


@_function("bool")
def bool_(value: Value) -> Value:
    return int(truth(value))


def _comparable(values: tuple[Value, ...]) -> Sequence[Number]:
    if _ONLY_INTEGERS.issuperset(map(type, values)):
        return values
    return [v if type(v) is int else _number(v, "floating-point number") for v in values]


@_function("max")
def max_(first: Value, *rest: Value) -> Value:
    return max(_comparable((first, *rest)))


@_function("min")
def min_(first: Value, *rest: Value) -> Value:
    return min(_comparable((first, *rest)))


def _seed(interp: "Interp", number: int) -> None:
    seed = int(number & _MODULUS)
    # Both 0 and the modulus would stay 0 for ever.
    interp.state["seed"] = seed ^ 123459876 if seed in (0, _MODULUS) else seed


@_function("rand")
def rand(interp: "Interp") -> Value:
    if "seed" not in interp.state:
        _seed(interp, int.from_bytes(os.urandom(4)))
    seed = interp.state["seed"] = interp.state["seed"] * 16807 % _MODULUS
    return seed * (1.0 / _MODULUS)


@_function("srand")
def srand(interp: "Interp", value: Value) -> Value:
    _seed(interp, as_int(value))
    return rand(interp)
