"""The functions of `calc`: their domains, and the arguments at which they are rational."""

import math
from collections.abc import Callable
from functools import partial, reduce
from typing import NamedTuple

from gmpy2 import mpq, mpz, remove

from .. import integers
from ..errors import DivisionByZero, IjuError, Undecided
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..rationals import reduced
from .arithmetic import add, divide, exponential, multiply, power, within_limit
from .base import Number, Real
from .constants import CONSTANTS
from .decide import ceiling, check_not_integer, compare, floor, nearest_integer, sign, to_float
from .monotone import absolute, image, is_partial
from .nodes import Function
from .recognize import exact_form

_ZERO, _ONE, _HALF = mpq(0), mpq(1), mpq(1, 2)


def whole(x: Number, what: str) -> mpz:
    """x as an integer; `what` names it in the error."""
    x = exact_form(x)
    if isinstance(x, Real):
        check_not_integer(x)
    elif x.denominator == 1:
        return x.numerator
    raise IjuError(f"{what} must be an integer")


def factorial(x: Number) -> Number:
    return mpq(integers.factorial(whole(x, "the argument of a factorial")))


def modulo(x: Number, y: Number) -> Number:
    """The remainder with the sign of y."""
    if isinstance(x, Real) or isinstance(y, Real) or x.denominator != 1 or y.denominator != 1:
        return add(x, multiply(y, -floor(divide(x, y))))
    remainder = integers.divide(x.numerator, y.numerator)[1]
    return mpq(remainder + y if remainder and (remainder < 0) != (y < 0) else remainder)


def _root(x: Number, index: Number) -> Number:
    n = whole(index, "the index of a root")
    if n == 0:
        raise DivisionByZero("the index of a root must not be zero")
    return power(x, mpq(1, n))


def _absolute(x: Number) -> Number:
    if is_partial(x):
        return absolute(x)
    try:
        return -x if sign(x) < 0 else x
    except Undecided:
        return Function("abs", x)


def _extreme(direction: int, *numbers: Number) -> Number:
    def pick(x: Number, y: Number) -> Number:
        try:
            return x if compare(x, y) == direction else y
        except Undecided:
            return (x + y + _absolute(x - y) * direction) / 2

    return reduce(pick, numbers)


def _of_integers(operation: Callable[[mpz, mpz], mpz], name: str, *numbers: Number) -> Number:
    return mpq(abs(reduce(operation, (whole(x, f"an argument of {name}") for x in numbers))))


def _is(x: Number, rational: int) -> bool:
    return not isinstance(x, Real) and bool(x == rational)


def _entire(name: str, at_zero: mpq, x: Number) -> Number:
    """A function that is defined for every rational, and rational only at zero."""
    x = exact_form(x)
    if _is(x, 0):
        return at_zero
    if name in ("exp", "sinh", "cosh"):
        return CONSTANTS["e"] if name == "exp" and _is(x, 1) else exponential(name, x)
    if name == "tan":
        sign(Function("cos", x), "whether tan has a pole here", "the cosine")
    return Function(name, x)


def _coth(x: Number) -> Number:
    if sign(x, "whether coth has a pole here") == 0:
        raise DivisionByZero("coth has a pole at zero")
    return Function("coth", x)


def _logarithm(name: str, base: int | None, x: Number) -> Number:
    x = exact_form(x)
    if sign(x, f"whether the argument of {name} is positive") <= 0:
        raise IjuError(f"{name} needs a positive number, not zero or a negative one")
    if _is(x, 1):
        return _ZERO
    if base is None and x is CONSTANTS["e"]:
        return _ONE
    if base is not None and not isinstance(x, Real):
        (top, up), (bottom, down) = (remove(part, base) for part in x.as_integer_ratio())
        if top == bottom == 1:
            return mpq(up - down)
    return Function(name, x)


def _inverse_circular(name: str, root: int, x: Number) -> Number:
    x = exact_form(x)
    if compare(x, _ONE) > 0 or compare(x, -_ONE) < 0:
        raise IjuError(f"{name} needs a number from -1 to 1")
    return _ZERO if _is(x, root) else Function(name, x)


def _gamma(x: Number) -> Number:
    x = exact_form(x)
    if not isinstance(x, Real) and x.denominator == 1:
        if x <= 0:
            raise DivisionByZero("gamma has a pole at zero and at each negative integer")
        return factorial(x - 1)
    size = abs(to_float(x))
    check_digits(size * math.log10(max(1.0, size / math.e)))
    return within_limit(Function("gamma", x))


def _zeta(x: Number) -> Number:
    x = exact_form(x)
    if compare(x, _ONE) == 0:
        raise DivisionByZero("zeta has a pole at 1")
    size = -min(0.0, to_float(x))
    is_whole = not isinstance(x, Real) and x.denominator == 1
    if is_whole and x < 0 and x.numerator % 2 == 0:
        return _ZERO
    check_digits(size * math.log10(max(1.0, size / (2 * math.pi * math.e))))
    if not is_whole or x > 0:
        return within_limit(Function("zeta", x))
    if x == 0:
        return -_HALF
    from flint import fmpq

    work.expect(as_size(x) ** 2 * 1e-10)
    bernoulli = fmpq.bernoulli(int(1 - x))
    return reduced(mpz(int(bernoulli.p)), mpz(int(bernoulli.q)) * (x.numerator - 1))


def _monotone(function: Callable[[Number], Number], falling: bool = False) -> "Signature":
    return Signature(lambda x: image(function, x, falling) if is_partial(x) else function(x))


class Signature(NamedTuple):
    function: Callable[..., Number]
    arity: int | None = 1  # None: one or more


FUNCTIONS = {
    "sqrt": Signature(lambda x: power(x, _HALF)),
    "cbrt": Signature(lambda x: power(x, mpq(1, 3))),
    "root": Signature(_root, 2),
    "exp": Signature(partial(_entire, "exp", _ONE)),
    "log": _monotone(partial(_logarithm, "log", None)),
    "log2": _monotone(partial(_logarithm, "log2", 2)),
    "log10": _monotone(partial(_logarithm, "log10", 10)),
    "sin": Signature(partial(_entire, "sin", _ZERO)),
    "cos": Signature(partial(_entire, "cos", _ONE)),
    "tan": Signature(partial(_entire, "tan", _ZERO)),
    "asin": _monotone(partial(_inverse_circular, "asin", 0)),
    "acos": _monotone(partial(_inverse_circular, "acos", 1), falling=True),
    "atan": _monotone(partial(_entire, "atan", _ZERO)),
    "sinh": Signature(partial(_entire, "sinh", _ZERO)),
    "cosh": Signature(partial(_entire, "cosh", _ONE)),
    "tanh": _monotone(partial(_entire, "tanh", _ZERO)),
    "coth": Signature(_coth),
    "gamma": Signature(_gamma),
    "zeta": Signature(_zeta),
    "abs": Signature(_absolute),
    "floor": Signature(lambda x: mpq(floor(x))),
    "ceil": Signature(lambda x: mpq(ceiling(x))),
    "round": Signature(lambda x: mpq(nearest_integer(x))),
    "min": Signature(partial(_extreme, -1), None),
    "max": Signature(partial(_extreme, 1), None),
    "gcd": Signature(partial(_of_integers, integers.gcd, "gcd"), None),
    "lcm": Signature(partial(_of_integers, integers.lcm, "lcm"), None),
}
