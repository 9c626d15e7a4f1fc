"""The first digits, the last digits and the length of a number, without its other digits."""

from typing import Any, NamedTuple

from gmpy2 import mpq, mpz

from ..core.plumbing import work
from ..core.reals.digits import Decimal, format_real, leading_digits

_GUARD_BITS = 128
_GUARD_DIGITS = 20


class Outline(NamedTuple):
    head: str  # with the sign; the whole number, if it is too short to have a tail
    tail: str
    length: int


def outline(number: Any, count: int) -> Outline:
    """`count` digits from each end."""
    sign, size = "-" * (number < 0), abs(mpz(number))
    # GMP's count of digits may be one too many.
    dropped = size.num_digits(10) - count - 1
    if dropped <= 2 * count:
        return Outline(sign + str(size), "", len(str(size)))
    head = str(_leading_part(size, dropped, 4 * count + _GUARD_BITS))
    return Outline(sign + head[:count], str(size % 10**count).zfill(count), dropped + len(head))


def decimal_of(fraction: mpq, count: int) -> str:
    """As `format_real`, but from the leading digits of a long fraction wherever they settle it."""
    (low_top, high_top, up), (low_bottom, high_bottom, down) = (
        _bounds(abs(part), count + _GUARD_DIGITS)
        for part in (fraction.numerator, fraction.denominator)
    )
    low = leading_digits(mpq(low_top, high_bottom), count)
    high = leading_digits(mpq(high_top, low_bottom), count)
    if isinstance(low, Decimal) and low == high and not low.exact:
        return low._replace(negative=fraction < 0, exponent=low.exponent + up - down).text(count)
    return format_real(fraction, count)


def _bounds(size: mpz, count: int) -> tuple[mpz, mpz, int]:
    """low, high and places, with low * 10^places <= size <= high * 10^places."""
    ends = outline(size, count)
    return mpz(ends.head), mpz(ends.head) + bool(ends.tail), ends.length - len(ends.head)


def _leading_part(size: mpz, dropped: int, bits: int) -> mpz:
    """size // 10^dropped, from bounds on the power wherever they settle it."""
    low, high, shift = _power_of_ten_bounds(dropped, bits)
    top = size >> shift
    if (least := top // high) == top // low:
        return least
    work.expect(dropped * work.MULTIPLY)
    return (size >> dropped) // mpz(5) ** dropped


def _power_of_ten_bounds(exponent: int, bits: int) -> tuple[int, int, int]:
    """low, high and shift, with low * 2^shift <= 10^exponent <= high * 2^shift."""
    low, high, shift = 1, 1, 0
    for bit in bin(exponent)[2:]:
        factor = 10 if bit == "1" else 1
        low, high = low * low * factor, high * high * factor
        excess = max(0, high.bit_length() - bits)
        low, high, shift = low >> excess, -(-high >> excess), 2 * shift + excess
    return low, high, shift
