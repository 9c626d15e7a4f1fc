"""Finding the rational or the quadratic surd that an expression of roots is in disguise."""

from gmpy2 import mpq, mpz

from ..errors import Undecided
from ..euclid import simplest
from ..interval import Interval
from .base import Number, Real
from .decide import enclose, probe, sign
from .separation import denominator_bits
from .surd import Surd, square_root

_MOST_RATIONAL_BITS = 1 << 19
_MOST_SURD_BITS = 1 << 14


def exact_form(x: Number) -> Number:
    """x as an mpq or a Surd if it is found and proved to be one; otherwise x."""
    if not isinstance(x, Real) or isinstance(x, Surd) or not x.algebraic:
        return x
    if (exponent := probe(x)[0]) > _MOST_RATIONAL_BITS:
        return x
    # Twice the bits of its denominator single out a rational.
    bits = int(min(2 * denominator_bits(x), _MOST_RATIONAL_BITS)) + 256
    interval = enclose(x, bits)
    guess = simplest(interval)
    if interval.is_point:
        return guess
    if _is_uncanny(guess, interval) and _equal(x, guess):
        return guess
    bits, whole = min(4 * bits + 8 * max(0, exponent), _MOST_SURD_BITS), interval.lo // 1
    guess = _quadratic_near(enclose(x, bits).lo - whole, bits)
    return guess + whole if guess is not None and _equal(x, guess + whole) else x


def looks_rational(x: Real) -> bool:
    """Whether x is closer to a fraction than chance would put it."""
    interval = enclose(x, 256 + 2 * min(x.size, 1000))
    return interval.is_point or _is_uncanny(simplest(interval), interval)


def _is_uncanny(guess: mpq, interval: Interval) -> bool:
    return bool(2 * guess.denominator.bit_length() < interval.accuracy() - 64)


def _equal(x: Real, guess: Number) -> bool:
    try:
        return sign(x - guess) == 0
    except Undecided:
        return False


def _quadratic_near(near: mpq, bits: int) -> Number | None:
    """The root near a number of a quadratic with unusually small coefficients (by LLL)."""
    from flint import fmpz_mat

    scale = mpz(1) << bits * 3 // 4
    rows = [[int(i == j) for j in range(3)] + [int(near**i * scale)] for i in range(3)]
    reduced = fmpz_mat(rows).lll()
    c, b, a = (mpz(int(reduced[0, column])) for column in range(3))
    discriminant = b * b - 4 * a * c
    if not a or discriminant <= 0 or max(abs(a), abs(b), abs(c)).bit_length() > bits // 4 - 16:
        return None
    vertex = mpq(-b, 2 * a)
    return vertex + square_root(mpq(discriminant)) * mpq(1 if near > vertex else -1, 2 * abs(a))
