"""`calc`'s arithmetic, which puts off exact work that would be huge.

A few digits of 9^9^9 need none of the others, and the fractions of the logistic map double in
length at each step. Such a number becomes a node that is enclosed like any other, and
`writing.written_out` does the work if the exact value is wanted.
"""

import math
import operator
from collections.abc import Callable
from itertools import chain

from gmpy2 import mpq, mpz, remove

from .. import integers
from ..errors import TooLarge
from ..plumbing.limits import DIGITS_PER_BIT, as_size
from ..plumbing.settings import settings
from ..rationals import are_small, height
from . import arithmetic, base
from .base import Number, Product, Real
from .graph import walk
from .nodes import Function
from .surd import Surd
from .writing import Deferred, LongValue, fits, written_out

_LONG_POWER_BITS = 1 << 23
_QUICK_POWER_BITS = 1 << 18
_SURELY_SHORT_BITS = 10_000
_LONG_FRACTION_BITS = 1 << 18
_LONG_SURD_BITS = 1 << 15
_TRIED_GROWTH = 4
_NEAR_LEVELS = 16


def _is_long(bits: float) -> bool:
    return bits > _LONG_POWER_BITS or bits * DIGITS_PER_BIT > settings.maxdigits


def _is_long_fraction(x: Number) -> bool:
    if isinstance(x, Real):
        return x.size > _LONG_SURD_BITS and isinstance(x, Surd)
    return 2 * x.denominator.bit_length() > _LONG_FRACTION_BITS


def _deferring(
    operation: Callable[[Number, Number], Number], on_small: Callable[[mpq, mpq], mpq]
) -> Callable[[Number, Number], Number]:
    def operate(x: Number, y: Number) -> Number:
        if type(x) is mpq and type(y) is mpq and y and are_small(x, y):
            return on_small(x, y)
        if _is_long_fraction(x) and _is_long_fraction(y):
            x, y = Deferred(x), Deferred(y)
        return operation(x, y)

    return operate


add = _deferring(base.add, operator.add)
multiply = _deferring(base.multiply, operator.mul)
divide = _deferring(arithmetic.divide, operator.truediv)


def power(x: Number, exponent: Number) -> Number:
    if type(x) is mpq and type(exponent) is mpq and exponent.denominator == 1 and exponent >= 0:
        bits = height(x) * exponent.numerator
        if bits < _QUICK_POWER_BITS and bits < settings.maxdigits:
            return x**exponent.numerator
    if isinstance(exponent, Real) and exponent.rational and not is_iterated(exponent):
        exponent = written_out(exponent)
    if isinstance(exponent, Real) or abs(exponent) <= 1:
        return arithmetic.power(x, exponent)
    if exponent.denominator == 1 and _is_long_fraction(x):
        x = Deferred(x)
    elif exponent.denominator < 1 << 31 and not isinstance(x, Real):
        x, exponent = arithmetic.root(x, int(exponent.denominator)), mpq(exponent.numerator)
    if isinstance(x, Real) or not x or exponent.denominator != 1:
        return arithmetic.power(x, exponent)
    digits = as_size(abs(exponent.numerator)) * sum(
        map(integers.log10, (x.numerator, x.denominator))
    )
    if abs(x) == 1 or not _is_long(digits / DIGITS_PER_BIT):
        return arithmetic.power(x, exponent)
    count = int(exponent.numerator)
    arithmetic.check_exponent(digits)
    return _huge_power(abs(x), count) * (-1 if x < 0 and count % 2 else 1)


def _huge_power(x: mpq, exponent: int) -> Number:
    """With its 2s and 5s apart, so that they cancel against the power of ten of its digits."""
    powers: dict[Real, int] = {}
    top, bottom = x.numerator, x.denominator
    for prime in (2, 5) if height(x) < _LONG_FRACTION_BITS else ():
        (top, up), (bottom, down) = remove(top, prime), remove(bottom, prime)
        if up != down:
            powers[Deferred(mpq(prime))] = (up - down) * exponent
    if top != bottom:
        powers[Deferred(mpq(top, bottom))] = exponent
    # Not by `product_of`, which would multiply a short one out, and so meet a low size limit.
    return Product(*chain.from_iterable(sorted(powers.items(), key=lambda pair: pair[0].serial)))


def value_at(function: Function, most_bits: float, *arguments: mpq) -> Number:
    """The value of a function that suits `LongValue`, from a rough bound on its length."""
    if most_bits > _SURELY_SHORT_BITS and _is_long(most_bits):
        arithmetic.check_exponent(most_bits)
        if _is_long((long := LongValue(function, *arguments)).unwritten):
            return long
    value = function.exact and function.exact(*arguments)
    assert value is not None
    return value


_FACTORIAL = Function(
    "factorial",
    lambda n: (n + 1).gamma(),
    exact=lambda n: mpq(integers.factorial(n.numerator)),
    spelling="({0}!)",
)


def factorial(n: mpz) -> Number:
    return value_at(_FACTORIAL, as_size(max(n, 0)) * n.bit_length(), mpq(n))


def is_iterated(x: Real) -> bool:
    """Whether a deferred rational is long through a loop's many steps, not one huge power."""
    return x.large or not any(
        isinstance(node, LongValue)
        or (isinstance(node, Deferred) and not _is_long_fraction(node.value))
        for node in walk(x)
    )


def affordable(x: Real) -> Number:
    """A loop's deferred rational written out; or x itself, if its length runs away."""
    if x.known is None and not fits(x) and any(node.runs_away for node in walk(x, _is_near(x))):
        x.runs_away = True
        return x
    try:
        # Its bound may be far too high, since fractions cancel, so a little growth is tried.
        return written_out(x, math.inf if fits(x) else _TRIED_GROWTH)
    except TooLarge:
        x.runs_away = True
        return x


def settled(x: Number) -> Number:
    """x, written out if it is a rational that was put off, unless a loop has made it too long."""
    if not isinstance(x, Real) or not x.rational:
        return x
    return affordable(x) if is_iterated(x) else written_out(x)


def required(x: Real) -> Number:
    """A rational that was put off, for a use that needs it exactly."""
    if isinstance(value := settled(x), Real):
        raise TooLarge(
            "the steps of a loop have made this fraction too long to write out;"
            " calc still works with it, and gives its digits",
            ("IJU", "LIMIT"),
        )
    return value


def _is_near(top: Real) -> Callable[[Real], bool]:
    return lambda node: node.depth > top.depth - _NEAR_LEVELS
