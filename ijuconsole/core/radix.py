"""Integers as decimal text, on several cores when they are long."""

from gmpy2 import mpz

from . import parallel, work
from .limits import DIGITS_PER_BIT

_PARALLEL_DIGITS = 600_000


def decimal_digits(number: mpz) -> str:
    """`number` in decimal."""
    number = mpz(number)
    size = int(number.bit_length() * DIGITS_PER_BIT)
    work.expect(size * work.CONVERT)
    if size < _PARALLEL_DIGITS or parallel.cores() < 2:
        return str(number.digits())
    if number < 0:
        return "-" + decimal_digits(-number)
    places = size // 2
    # 10^n is 5^n shifted, so the divisor need only be 5^n.
    high, rest = divmod(number >> places, mpz(5) ** places)
    low = (rest << places) | (number & ((mpz(1) << places) - 1))
    head, tail = parallel.run_all(decimal_digits, (high, low))
    return head + tail.zfill(places)
