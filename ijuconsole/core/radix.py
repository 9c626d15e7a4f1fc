"""Integers as text; in decimal on several cores when they are long."""

import math

from gmpy2 import digits, mpz

from .errors import IjuError
from .plumbing import work
from .plumbing.limits import DIGITS_PER_BIT, as_size, check_digits, is_small

_PARALLEL_DIGITS = 600_000
_FORMATS = {2: "b", 8: "o", 10: "d", 16: "x"}  # Python's letters, which GMP writes as prefixes


def decimal_digits(number: int) -> str:
    """`number` in decimal."""
    number = mpz(number)
    size = int(number.bit_length() * DIGITS_PER_BIT)
    work.expect(size * work.CONVERT)
    if size < _PARALLEL_DIGITS:
        return str(number.digits())
    from .plumbing import parallel

    if parallel.cores() < 2:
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
    if is_small(4 * number.bit_length()):
        if base in _FORMATS:
            return format(int(number), _FORMATS[base])
    elif base == 10:
        return decimal_digits(number)
    else:
        size = number.bit_length() / math.log2(base)
        check_digits(size)
        work.expect(size * work.CONVERT)
    text: str = digits(number, base)
    return text.replace(f"0{_FORMATS[base]}", "", 1) if base in _FORMATS else text


def word_in_base(number: mpz, base: int, bits: int) -> str:
    """The two's complement word; padded to its width if each digit is a whole number of bits."""
    check_digits(as_size(bits) / math.log2(base))
    if not -(mpz(1) << bits - 1) <= number < mpz(1) << bits:
        raise IjuError(f"the number does not fit in {bits} bits")
    text = digits_in_base(number % (mpz(1) << bits), base)
    return text.zfill(-(-bits // (base.bit_length() - 1))) if base.bit_count() == 1 else text
