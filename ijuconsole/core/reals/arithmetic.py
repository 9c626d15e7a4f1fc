"""Quotients, powers, roots, exp and log: the operations that must first decide a sign."""

import math
from functools import reduce

from gmpy2 import iroot, mpq, mpz

from .. import rationals
from ..errors import DivisionByZero, IjuError
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, check_digits
from .applying import absolute, apply, image, is_tiny, unmasked
from .base import ONE, ZERO, Number, Product, Real, Sum, as_number, inverse, product_of, raised
from .base import add as add
from .base import multiply as multiply
from .decide import check_not_integer, sign, to_float
from .nodes import RISING, Applied, E, Function, Root, argument_of
from .recognize import exact_form
from .surd import Surd, square_root
from .writing import Deferred, exact_power, written_out

_EXACT_POWER_BITS = 1 << 20
_WRITTEN_RADICAND_BITS = 1 << 26
_LARGEST_ROOT = 1 << 31
_LARGEST_EXPONENT = 1e300  # of a result, in decimal


def divide(x: Number | int, y: Number | int) -> Number:
    return multiply(x, reciprocal(as_number(y)))


def reciprocal(x: Number) -> Number:
    is_unknown = isinstance(x, Real) and not isinstance(x, Surd)
    if is_unknown and sign(x, "whether a divisor is zero", "the divisor") == 0:
        raise DivisionByZero
    if isinstance(x, Sum) and len(x.operands) == 2 and not x.constant:
        first, second = (multiply(*term) for term in x.terms.items())
        if isinstance(first, Surd) and isinstance(second, Surd):  # so that a sum of such telescopes
            return (first - second) / (first * first - second * second)
    return inverse(x)


def power(base: Number, exponent: Number) -> Number:
    if isinstance(exponent, Real):
        exponent = unmasked(exponent)
    if isinstance(exponent, Real) and exponent.algebraic and not exponent.large:
        exponent = exact_form(exponent)
    if not isinstance(exponent, Real) and exponent.denominator < _LARGEST_ROOT:
        return whole_power(root(base, int(exponent.denominator)), exponent.numerator)
    base_sign = sign(base, "the sign of a power's base", "the base")
    if base_sign < 0:
        return _power_of_negative(base, exact_form(exponent))
    if base_sign == 0 and sign(exponent) < 0:
        raise DivisionByZero
    if base_sign == 0:
        return ZERO if sign(exponent) else ONE
    return _by_logarithm(base, exponent)


def _power_of_negative(base: Number, exponent: Number) -> Number:
    if isinstance(exponent, Real):
        check_not_integer(exponent)
    elif exponent.denominator % 2:
        return _by_logarithm(-base, exponent) * (-1 if exponent.numerator % 2 else 1)
    raise IjuError("a negative number has no real power with this exponent")


def _by_logarithm(base: Number, exponent: Number) -> Number:
    return apply(EXP, multiply(apply(LOG, base), exponent))


def root(x: Number, index: int) -> Number:
    """The real `index`th root."""
    if index == 1:
        return x
    if index == 2 and type(x) is mpq and x >= 0:
        return square_root(x)
    if isinstance(x, Real) and x.partial:
        return image(lambda end: root(end, index), x)
    if isinstance(x, Real) and x.rational and not x.large and x.unwritten < _WRITTEN_RADICAND_BITS:
        x = written_out(x)
    x_sign = sign(x, "the sign of the number under a root")
    if x_sign < 0 and index % 2 == 0:
        raise IjuError("an even root of a negative number is not real")
    if x_sign <= 0:
        return -root(-x, index) if x_sign else ZERO
    if isinstance(x, Product) and all(
        isinstance(factor, Deferred) and exponent % index == 0 and sign(factor) > 0
        for factor, exponent in x.factors.items()
    ):
        return product_of({factor: exponent // index for factor, exponent in x.factors.items()})
    if isinstance(x, Real):
        return Root(x, index)
    work.expect(rationals.height(x) * DIGITS_PER_BIT * work.GCD)
    (top, top_exact), (bottom, bottom_exact) = (
        iroot(n, index) for n in (x.numerator, x.denominator)
    )
    return rationals.coprime(top, bottom) if top_exact and bottom_exact else Root(x, index)


def whole_power(x: Number, exponent: mpz) -> Number:
    if exponent == 1:
        return x
    if not isinstance(x, Real):
        return exact_power(x, int(exponent))
    if exponent == 0:
        return ONE
    if exponent < 0:
        return whole_power(reciprocal(x), -exponent)
    if x.partial and exponent * x.size < _EXACT_POWER_BITS:
        return image(lambda end: whole_power(end, exponent), x if exponent % 2 else absolute(x))
    if exponent.bit_length() > 64 and not x.rational:
        x_sign = sign(x, "the sign of a power's base", "the base")
        if not x_sign:
            return ZERO
        return (_by_logarithm if x_sign > 0 else _power_of_negative)(x, mpq(exponent))
    if isinstance(x, Surd) and not x.is_short(int(exponent)):
        x = Deferred(x)
    return raised(x, int(exponent))


def check_exponent(decimal_exponent: float) -> None:
    """Refuse a number so huge or so tiny that even its exponent is out of hand."""
    if not abs(decimal_exponent) < _LARGEST_EXPONENT:
        check_digits(math.inf)


def check_exponential(x: Number) -> None:
    check_exponent(to_float(x))


def _exact_exp(x: Number) -> Number | None:
    if is_tiny(x):
        return 1 + Applied(_EXP_EXCESS, x)
    if not isinstance(x, Real):
        return ONE if x == 0 else E if x == 1 else None
    if isinstance(x, Sum) and not x.constant and len(x.operands) == 1:
        [(x, multiple)] = x.terms.items()
    else:
        multiple = ONE
    base = argument_of(LOG, x)
    if base is None or rationals.height(multiple) > 24:
        return None
    is_short = isinstance(base, Real) or abs(multiple) * rationals.height(base) < _EXACT_POWER_BITS
    return power(base, multiple) if is_short else None


def check_positive(name: str, x: Number) -> None:
    if sign(x, f"whether the argument of {name} is positive") <= 0:
        raise IjuError(f"{name} needs a positive number, not zero or a negative one")


def _exact_log(x: Number) -> Number | None:
    if _is_beside_one(x):
        return Applied(_LOG_BESIDE_ONE, x - 1)
    if isinstance(x, Product) and all(map(_is_positive_base, x.operands)):
        logs = (multiply(apply(LOG, base.value), x.factors[base]) for base in x.operands)
        return reduce(add, logs)
    return ZERO if x == ONE else ONE if x is E else argument_of(EXP, x)


def _is_positive_base(x: Real) -> bool:
    return isinstance(x, Deferred) and isinstance(x.value, mpq) and x.value > 0


def _is_beside_one(x: Number) -> bool:
    if isinstance(x, Real):
        return isinstance(x, Sum) and x.constant == ONE and is_tiny(x - 1)
    return x.denominator.bit_length() > 64 and is_tiny(x - 1)


_EXP_EXCESS = Function(
    "exp - 1", lambda h: h.expm1(), calcium="exp({0})-1", spelling="(exp({0})-1)"
)
_LOG_BESIDE_ONE = Function(
    "log 1 +", lambda h: h.log1p(), calcium="log(1+{0})", spelling="log(1+{0})"
)


EXP = Function(
    "exp",
    lambda x: x.exp(),
    domain=check_exponential,
    exact=_exact_exp,
    trend=RISING,
    calcium="exp({0})",
)
LOG = Function(
    "log",
    lambda x: x.log(),
    domain=lambda x: check_positive("log", x),
    exact=_exact_log,
    trend=RISING,
    calcium="log({0})",
)
