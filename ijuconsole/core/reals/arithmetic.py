"""Arithmetic on numbers. Results stay rational, or surds, wherever they plainly are.

Like terms and like factors are collected, so that pi - pi and pi/pi are exact.
"""

import math
from functools import partial

from gmpy2 import iroot, mpq, mpz

from .. import rationals
from ..errors import DivisionByZero, IjuError, Undecided
from ..integers import integer_power
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from .base import Number, Real, as_number
from .decide import check_not_integer, probe, sign, to_float
from .monotone import absolute, image, is_partial
from .nodes import Function, Product, Root, Sum
from .partial import Partial
from .surd import Surd, square_root, surd

_ZERO, _ONE = mpq(0), mpq(1)
_EXACT_POWER_BITS = 1 << 20
_LARGEST_ROOT = 1 << 31


def add(x: Number, y: Number) -> Number:
    x, y = _real_first(x, y)
    if not isinstance(x, Real):
        return rationals.add(x, y)
    if isinstance(x, Partial) and isinstance(y, Partial | mpq):
        return x.plus(y)
    if isinstance(x, Surd) and (pair := _in_field_of(x, y)):
        return surd(rationals.add(x.a, pair[0]), rationals.add(x.b, pair[1]), x.d)
    (constant, terms), (other_constant, other_terms) = _as_sum(x), _as_sum(y)
    for real, coefficient in other_terms.items():
        terms[real] = rationals.add(terms.get(real, _ZERO), coefficient)
    return _sum_of(rationals.add(constant, other_constant), terms)


def multiply(x: Number, y: Number) -> Number:
    x, y = _real_first(x, y)
    if not isinstance(x, Real):
        return rationals.multiply(x, y)
    if not isinstance(y, Real) and y in (0, 1):
        return x if y else y
    if isinstance(x, Partial) and isinstance(y, Partial | mpq):
        return x.times(y)
    if isinstance(x, Surd) and (pair := _in_field_of(x, y)):
        return x.times(*pair)
    if not isinstance(y, Real):
        constant, terms = _as_sum(x)
        scaled = {real: rationals.multiply(each, y) for real, each in terms.items()}
        return _sum_of(rationals.multiply(constant, y), scaled)
    if isinstance(x, Surd) and isinstance(y, Surd) and not x.a and not y.a:
        return multiply(square_root(mpq(x.d * y.d)), rationals.multiply(x.b, y.b))
    (coefficient, factors), (other_coefficient, other_factors) = _as_product(x), _as_product(y)
    for factor, exponent in other_factors.items():
        factors[factor] = factors.get(factor, 0) + exponent
    return _product_of(rationals.multiply(coefficient, other_coefficient), factors)


def divide(x: Number, y: Number) -> Number:
    return multiply(x, reciprocal(as_number(y)))


def reciprocal(x: Number) -> Number:
    if not isinstance(x, Real):
        return rationals.reciprocal(x)
    if isinstance(x, Surd):
        return x.reciprocal()
    if sign(x, "whether a divisor is zero", "the divisor") == 0:
        raise DivisionByZero
    if not isinstance(x, Partial):
        return _raise_factors(x, -1)
    if not x.interval.lo or not x.interval.hi:
        raise Undecided("cannot decide a quotient: its divisor may be as near zero as you like")
    return x.reciprocal()


def power(base: Number, exponent: Number) -> Number:
    if isinstance(exponent, Real) and exponent.algebraic:
        from .recognize import exact_form

        exponent = exact_form(exponent)
    if not isinstance(exponent, Real) and exponent.denominator < _LARGEST_ROOT:
        return _whole_power(root(base, int(exponent.denominator)), exponent.numerator)
    base_sign = sign(base, "the sign of a power's base", "the base")
    if base_sign < 0:
        return _power_of_negative(base, exponent)
    if base_sign == 0 and sign(exponent) < 0:
        raise DivisionByZero
    if base_sign == 0:
        return _ZERO if sign(exponent) else _ONE
    return _by_logarithm(base, exponent)


def _power_of_negative(base: Number, exponent: Number) -> Number:
    if isinstance(exponent, Real):
        check_not_integer(exponent)
    elif exponent.denominator % 2:
        return _by_logarithm(-base, exponent) * (-1 if exponent.numerator % 2 else 1)
    raise IjuError("a negative number has no real power with this exponent")


def _by_logarithm(base: Number, exponent: Number) -> Number:
    if not isinstance(base, Real) and base in (0, 1):
        return base
    logarithm = image(partial(Function, "log"), base) if is_partial(base) else Function("log", base)
    return exponential("exp", multiply(logarithm, exponent))


def exponential(name: str, x: Number) -> Number:
    """exp, sinh or cosh of x."""
    if is_partial(x):
        return image(partial(exponential, name), absolute(x) if name == "cosh" else x)
    check_digits(abs(to_float(x)) * math.log10(math.e))
    return within_limit(Function(name, x))


def root(x: Number, index: int) -> Number:
    """The real `index`th root."""
    if index == 1:
        return x
    if is_partial(x):
        return image(lambda end: root(end, index), x)
    x_sign = sign(x, "the sign of the number under a root")
    if x_sign < 0 and index % 2 == 0:
        raise IjuError("an even root of a negative number is not real")
    if x_sign <= 0:
        return -root(-x, index) if x_sign else _ZERO
    if isinstance(x, Real):
        return Root(x, index)
    if index == 2:
        return square_root(x)
    work.expect(rationals.height(x) * DIGITS_PER_BIT * work.GCD)
    (top, top_exact), (bottom, bottom_exact) = (iroot(n, index) for n in x.as_integer_ratio())
    return rationals.coprime(top, bottom) if top_exact and bottom_exact else Root(x, index)


def within_limit(x: Number) -> Number:
    """x, unless it is so large or so small that writing it out would pass the size limit."""
    if isinstance(x, Real):
        exponent, _ = probe(x)
        check_digits(as_size(abs(exponent)) * DIGITS_PER_BIT)
        x.size = max(x.size, min(abs(exponent), 1 << 20))  # so that sin(exp(1e5)) has the patience
    return x


def _whole_power(x: Number, exponent: mpz) -> Number:
    if exponent == 1:
        return x
    if exponent < 0:
        x, exponent = reciprocal(x), -exponent
    if not isinstance(x, Real):
        top, bottom = x.as_integer_ratio()
        if bottom > 1 and abs(top) > 1:
            check_digits(as_size(exponent) * math.log10(int(abs(top) * bottom)))
        return rationals.coprime(integer_power(top, exponent), integer_power(bottom, exponent))
    if exponent == 0:
        return _ONE
    if x.partial and exponent * x.size < _EXACT_POWER_BITS:
        return image(lambda end: _whole_power(end, exponent), x if exponent % 2 else absolute(x))
    if isinstance(x, Surd) and exponent * x.size < _EXACT_POWER_BITS:
        half = _whole_power(x, exponent // 2)
        return multiply(multiply(half, half), x if exponent % 2 else _ONE)
    if exponent.bit_length() > 64:
        is_negative = sign(x, "the sign of a power's base", "the base") < 0
        return (_power_of_negative if is_negative else _by_logarithm)(x, mpq(exponent))
    return within_limit(_raise_factors(x, int(exponent)))


def _raise_factors(x: Real, exponent: int) -> Number:
    coefficient, factors = _as_product(x)
    if coefficient != 1 and rationals.height(coefficient) * abs(exponent) > _EXACT_POWER_BITS:
        return Product(frozenset([(x, exponent)]))
    raised = {factor: each * exponent for factor, each in factors.items()}
    return _product_of(coefficient ** (exponent if coefficient != 1 else 1), raised)


def _real_first(x: Number, y: Number) -> tuple[Number, Number]:
    return (x, as_number(y)) if isinstance(x, Real) else (as_number(y), as_number(x))


def _in_field_of(x: Surd, y: Number) -> tuple[mpq, mpq] | None:
    """(a, b) with y = a + b*sqrt(x.d), if there are such rationals."""
    if not isinstance(y, Real):
        return y, _ZERO
    if isinstance(y, Surd) and (b := y.coefficient_for(x.d)) is not None:
        return y.a, b
    return None


def _as_sum(x: Number) -> tuple[mpq, dict[Real, mpq]]:
    if isinstance(x, Sum):
        return x.constant, dict(x.terms)
    if isinstance(x, Surd):
        return x.a, {Surd(_ZERO, _ONE, x.d): x.b}
    return (_ZERO, {x: _ONE}) if isinstance(x, Real) else (x, {})


def _sum_of(constant: mpq, terms: dict[Real, mpq]) -> Number:
    kept = [(real, coefficient) for real, coefficient in terms.items() if coefficient]
    if not kept:
        return constant
    if len(kept) == 1:
        real, coefficient = kept[0]
        if isinstance(real, Surd):
            return Surd(constant, coefficient, real.d)
        if not constant and coefficient == 1:
            return real
    return Sum(constant, frozenset(kept))


def _as_product(x: Real) -> tuple[mpq, dict[Number, int]]:
    constant, terms = _as_sum(x)
    coefficient = _ONE
    if not constant and len(terms) == 1:
        [(x, coefficient)] = terms.items()
    return coefficient, dict(x.factors) if isinstance(x, Product) else {x: 1}


def _product_of(coefficient: mpq, factors: dict[Number, int]) -> Number:
    kept = [(factor, exponent) for factor, exponent in factors.items() if exponent]
    if not kept:
        return coefficient
    (factor, exponent), *others = kept
    if not others and exponent == 1:
        return multiply(factor, coefficient)
    if not others and isinstance(factor, Root) and exponent % factor.index == 0:
        return multiply(_whole_power(factor.radicand, mpz(exponent // factor.index)), coefficient)
    return multiply(Product(frozenset(kept)), coefficient)
