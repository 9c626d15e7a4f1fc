"""Exact work that is put off, such as 9^9^9, and doing it when its outcome is wanted after all."""

import math
from collections import Counter
from typing import TYPE_CHECKING

from gmpy2 import mpq, mpz

from .. import integers, rationals
from ..errors import TooLarge
from ..pairing import in_pairs
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from ..plumbing.settings import settings
from ..rationals import height
from .balls import Precision, upper_exponent
from .base import (
    LIKE_SUM,
    MOST_SIZE_IF_UNWRITTEN,
    ONE,
    Number,
    Product,
    Real,
    Speller,
    Sum,
    add,
    ball_of,
    multiply,
    raised,
)
from .graph import walk
from .nodes import Applied, Function
from .surd import Surd

if TYPE_CHECKING:
    from flint import arb

_SHORT_POWER_BITS = 1 << 16


class Deferred(Real):
    """A rational or a surd, not zero, with which sums and products are not worked out."""

    algebraic = True
    binding = LIKE_SUM

    def __init__(self, value: Number) -> None:
        self.value, self.rational = value, not isinstance(value, Real)
        if isinstance(value, Real):
            self.unwritten = float(value.size)
        else:
            self.unwritten = max(1.0, _log2(value.numerator) + _log2(value.denominator))
        self.size = min(int(self.unwritten), MOST_SIZE_IF_UNWRITTEN)

    def _evaluate(self, precision: int) -> "arb":
        return +ball_of(self.value, precision)

    def _raised(self, exponent: int) -> Number | None:
        is_short = as_size(abs(exponent)) * self.unwritten < _SHORT_POWER_BITS
        return exact_power(self.value, exponent) if is_short else None

    def spelled(self, text_of: Speller) -> str:
        return text_of(self.value)


class LongValue(Applied):
    """A function's value at integers: a long rational whose denominator is short beside it.

    The function's `exact` works it out.
    """

    rational = True

    def __init__(self, function: Function, *arguments: mpq) -> None:
        super().__init__(function, *arguments)
        self.algebraic = True
        with Precision(precision := 2 * self.size + 64):
            self.unwritten = max(1.0, as_size(upper_exponent(self._evaluate(precision))))


def _log2(integer: mpz) -> float:
    return integers.log10(integer) / DIGITS_PER_BIT


def exact_power(x: Number, exponent: int) -> Number:
    """A power, multiplied out if x is a rational or a surd. For a negative one, x is not zero."""
    if isinstance(x, Surd):
        check_digits(as_size(abs(exponent)) * x.size * DIGITS_PER_BIT / 4)
        return x.power(exponent)
    if isinstance(x, Real):
        return raised(x, exponent)
    base = x if exponent >= 0 else rationals.reciprocal(x)
    top, bottom = base.numerator, base.denominator
    count = mpz(abs(exponent))
    if bottom > 1 and abs(top) > 1:
        check_digits(as_size(count) * (integers.log10(top) + integers.log10(bottom)))
    powers = (integers.integer_power(part, count) for part in (top, bottom))
    return rationals.coprime(*powers)


def fits(x: Real) -> bool:
    """Whether x is sure to be within the size limit when it is written out."""
    return x.unwritten * DIGITS_PER_BIT <= settings.maxdigits


def written_out(x: Number, most_growth: float = math.inf) -> Number:
    """x with the work done that was put off.

    It is refused once a step has grown to `most_growth` times the longest number given.
    """
    if not isinstance(x, Real) or not x.unwritten:
        return x
    if x.known is not None:
        return x.known
    nodes = walk(x, lambda node: node.unwritten and node.known is None)
    uses = Counter(operand for node in nodes for operand in node.operands)
    values: dict[Real, Number] = {}
    longest_start = 0
    for node in nodes:
        operands = [
            values.get(each, each if each.known is None else each.known) for each in node.operands
        ]
        for each, value in zip(node.operands, operands, strict=True):
            if each not in values or isinstance(each, Deferred):
                longest_start = max(longest_start, _length(value))
            uses[each] -= 1
            if not uses[each]:
                values.pop(each, None)
        if operands and sum(map(_length, operands)) > most_growth * longest_start:
            raise TooLarge("the exact value is too long to write out", ("IJU", "LIMIT"))
        values[node] = _worked_out(node, operands)
    if isinstance(value := values[x], mpq | Surd):
        x.known = value
    return value


def _length(x: Number) -> int:
    return x.size if isinstance(x, Real) else height(x)


def _worked_out(node: Real, operands: list[Number]) -> Number:
    if isinstance(node, Deferred):
        return node.value
    if isinstance(node, LongValue):
        value = node.function.exact and node.function.exact(*node.arguments)
        assert value is not None
        return value
    if isinstance(node, Sum):
        return in_pairs(add, [node.constant, *map(multiply, operands, node.terms.values())])
    assert isinstance(node, Product)
    return _multiplied_out(list(zip(operands, node.factors.values(), strict=True)))


def _multiplied_out(factors: list[tuple[Number, int]]) -> Number:
    check_digits(
        sum(
            as_size(abs(exponent)) * (integers.log10(x.numerator) + integers.log10(x.denominator))
            for x, exponent in factors
            if not isinstance(x, Real) and abs(exponent) > 1
        )
    )
    # `deferring` takes the 2s and the 5s out of a power's base. They go back with no gcd.
    primes = [(x, exponent) for x, exponent in factors if x in (2, 5)]
    others = [exact_power(x, exponent) for x, exponent in factors if x not in (2, 5)]
    product: Number = in_pairs(multiply, others) if others else ONE
    for prime, exponent in sorted(primes, reverse=True):
        if (
            isinstance(product, Real)
            or not product.numerator % prime
            or not product.denominator % prime
        ):
            product = multiply(product, exact_power(prime, exponent))
            continue
        parts = [product.numerator, product.denominator]
        if prime == 2:
            parts[exponent < 0] <<= abs(exponent)
        else:
            power = integers.integer_power(mpz(5), mpz(abs(exponent)))
            parts[exponent < 0] = integers.multiply(parts[exponent < 0], power)
        product = rationals.coprime(*parts)
    return product
