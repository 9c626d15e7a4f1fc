"""GMP fractions: their size, and ways to build them without a needless gcd."""

from gmpy2 import mpq, mpz, remove

from .errors import DivisionByZero
from .plumbing import work
from .plumbing.limits import DIGITS_PER_BIT, as_size, check_digits, is_small
from .plumbing.lowest_terms import CHEAP_BITS
from .plumbing.lowest_terms import coprime as coprime
from .plumbing.lowest_terms import python_fraction as python_fraction
from .plumbing.settings import settings

_SMALL_BYTES = 5000
_MOST_DIGITS_PER_BYTE = 5  # of a result: a sum holds each denominator twice


def reduced(numerator: mpz, denominator: mpz) -> mpq:
    """The fraction of any two integers."""
    if not denominator:
        raise DivisionByZero
    if denominator.bit_length() > CHEAP_BITS:
        work.expect(denominator.bit_length() * DIGITS_PER_BIT * work.GCD)
    return mpq(numerator, denominator)


def from_decimal(mantissa: mpz, exponent: int) -> mpq:
    """mantissa * 10^exponent."""
    if not mantissa:
        return mpq(0)
    if is_small(4 * abs(exponent)):
        return mpq(mantissa * 10**exponent) if exponent >= 0 else mpq(mantissa, 10**-exponent)
    size = as_size(abs(exponent)) + (mantissa.bit_length() * DIGITS_PER_BIT if exponent > 0 else 0)
    check_digits(size, "the number")
    work.expect(size * work.MULTIPLY)
    if exponent > 0:
        return mpq(mantissa * mpz(10) ** exponent)
    places = -exponent
    twos = min(places, mantissa.bit_scan1())
    rest, fives = remove(mantissa >> twos, 5)
    if fives > places:
        rest, fives = rest * mpz(5) ** (fives - places), places
    return coprime(rest, mpz(5) ** (places - fives) << (places - twos))


def decimal_lead(number: mpq) -> tuple[int, mpz]:
    """How many decimal places do not repeat, and the denominator without its 2s and 5s."""
    twos = number.denominator.bit_scan1()
    rest, fives = remove(number.denominator >> twos, 5)
    return max(twos, fives), rest


def from_binary(mantissa: int, exponent: int) -> mpq:
    """mantissa * 2^exponent."""
    if not mantissa:
        return mpq(0)
    if not is_small(abs(exponent)):
        check_digits(as_size(abs(exponent)) * DIGITS_PER_BIT, "the number")
    return mpq(mpz(mantissa) << exponent) if exponent >= 0 else mpq(mantissa, mpz(1) << -exponent)


def quick_rational(word: str) -> mpq | None:
    """The value of the commonest short spellings, 7, -22/7 and 1.609; else None."""
    if len(word) > 600 or not word.isascii():
        return None
    top, slash, bottom = word.partition("/")
    if not slash:
        top, _, bottom = word.partition(".")
    if not (top.isdigit() or top[:1] == "-" and top[1:].isdigit()):
        return None
    if not bottom.isdigit():
        return None if bottom or slash else mpq(int(top))
    if not slash:
        return mpq(int(top + bottom), 10 ** len(bottom))
    if not (denominator := int(bottom)):
        raise DivisionByZero
    return mpq(int(top), denominator)


def magnitude(number: mpq) -> int:
    """log2 of the absolute value, to within 1."""
    return int(number.numerator.bit_length() - number.denominator.bit_length())


def height(number: mpq) -> int:
    """The bits that it takes to write the fraction."""
    return int(number.numerator.bit_length() + number.denominator.bit_length())


def add(a: mpq, b: mpq) -> mpq:
    if not are_small(a, b):
        (ha, ka), (hb, kb) = _bits(a), _bits(b)
        _prepare(max(ha + kb, hb + ka) + ka + kb, gcd_bits=min(ka, kb))
    return a + b


def multiply(a: mpq, b: mpq) -> mpq:
    if not are_small(a, b):
        (ha, ka), (hb, kb) = _bits(a), _bits(b)
        _prepare(ha + ka + hb + kb, gcd_bits=min(ha, kb) + min(hb, ka))
    return a * b


def reciprocal(number: mpq) -> mpq:
    if not number:
        raise DivisionByZero
    return 1 / number


def are_small(a: mpq, b: mpq) -> bool:
    """By the bytes that they hold, which is known without copying out their parts."""
    size: int = a.__sizeof__() + b.__sizeof__()
    return size < _SMALL_BYTES and size * _MOST_DIGITS_PER_BYTE < settings.maxdigits


def _bits(number: mpq) -> tuple[int, int]:
    return number.numerator.bit_length(), number.denominator.bit_length()


def _prepare(result_bits: int, gcd_bits: int) -> None:
    check_digits(result_bits * DIGITS_PER_BIT)
    work.expect((result_bits * work.MULTIPLY + gcd_bits * work.GCD) * DIGITS_PER_BIT)
