"""Integers as text; in decimal on several cores when they are long."""

import math

from gmpy2 import mpz

from .errors import IjuError
from .plumbing import parallel, work
from .plumbing.limits import DIGITS_PER_BIT, as_size, check_digits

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


def digits_in_base(number: mpz, base: int) -> str:
    if base == 10:
        return decimal_digits(number)
    size = number.bit_length() / math.log2(base)
    check_digits(size)
    work.expect(size * work.CONVERT)
    return str(number.digits(base).replace({2: "0b", 8: "0o", 16: "0x"}.get(base, " "), "", 1))


def word_in_base(number: mpz, base: int, bits: int) -> str:
    """The two's complement word; padded to its width if each digit is a whole number of bits."""
    check_digits(as_size(bits) / math.log2(base))
    if not -(mpz(1) << bits - 1) <= number < mpz(1) << bits:
        raise IjuError(f"the number does not fit in {bits} bits")
    digits = digits_in_base(number % (mpz(1) << bits), base)
    return digits.zfill(-(-bits // (base.bit_length() - 1))) if base.bit_count() == 1 else digits
