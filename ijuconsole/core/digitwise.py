"""Schoolbook arithmetic on decimal digits, one column at a time."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import NamedTuple

from gmpy2 import mpz

from .radix import decimal_digits


class Column(NamedTuple):
    top: int
    bottom: int
    carry_in: int  # negative for a borrow
    total: int
    digit: int
    carry_out: int


def digits_of(number: mpz) -> Iterator[int]:
    """The digits of the magnitude, from the units up."""
    return map(int, reversed(decimal_digits(abs(number))))


def add(a: mpz, b: mpz) -> Iterator[Column]:
    """The columns of abs(a) + abs(b)."""
    pairs = zip_longest(digits_of(a), digits_of(b), fillvalue=0)
    return _with_carries((top, bottom, top + bottom) for top, bottom in pairs)


def subtract(a: mpz, b: mpz) -> Iterator[Column]:
    """The columns of abs(a) - abs(b), which is not negative."""
    pairs = zip_longest(digits_of(a), digits_of(b), fillvalue=0)
    return _with_carries((top, bottom, top - bottom) for top, bottom in pairs)


def multiply(a: mpz, digit: int) -> Iterator[Column]:
    """The columns of abs(a) times one digit."""
    return _with_carries((top, digit, top * digit) for top in digits_of(a))


def partial_products(a: mpz, b: mpz) -> Iterator[tuple[int, mpz, mpz, mpz]]:
    """For each digit of b: the digit, abs(a) times it, that in its place, and the sum so far."""
    total, place = mpz(0), mpz(1)
    for digit in digits_of(b):
        partial = abs(a) * digit
        total += partial * place
        yield digit, partial, partial * place, total
        place *= 10


def _with_carries(columns: Iterable[tuple[int, int, int]]) -> Iterator[Column]:
    carry = 0
    for top, bottom, result in columns:
        carry_out, digit = divmod(result + carry, 10)
        yield Column(top, bottom, carry, result + carry, digit, carry_out)
        carry = carry_out
