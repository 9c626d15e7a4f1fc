"""Finding the rational or the quadratic surd that an expression is in disguise."""

from contextlib import suppress

from gmpy2 import mpq, mpz

from ..errors import TooLarge, Undecided
from ..euclid import simplest
from ..interval import Interval
from .balls import library
from .base import Number, Real, Sum, collected
from .decide import enclose, sign
from .nodes import Applied
from .refining import probe, settle
from .surd import Surd, square_root
from .writing import fits, written_out

_MOST_RATIONAL_BITS = 1 << 19
_MOST_SURD_BITS = 1 << 14
_MOST_WRITTEN_BITS = 1 << 24
_SPARE_BITS = 256


def exact_form(x: Number, surds: bool = True) -> Number:
    """x as an mpq, or as a Surd if `surds`, when it is found and proved to be one; otherwise x."""
    if not isinstance(x, Real) or isinstance(x, Surd) or x.partial:
        return x
    if x.known is None and not x.is_no_disguise:
        with suppress(Undecided):
            _look_into(x, surds)
    return x if x.known is None else x.known


def _look_into(x: Real, surds: bool) -> None:
    plain: Number = x
    if x.unwritten and (fits(x) if x.rational else x.unwritten < _MOST_WRITTEN_BITS):
        with suppress(TooLarge):
            plain = written_out(x)
    elif not x.large:
        plain = collected(x)
    if isinstance(plain, mpq | Surd):
        return settle(x, plain)
    if _is_plainly_new(x) or abs(exponent := probe(x)[0]) > _MOST_RATIONAL_BITS:
        return None
    # Twice the bits of its denominator single out a rational.
    bits = _SPARE_BITS + (0 if x.large else 2 * min(x.size, 400 if x.slow else 20_000))
    if x.algebraic and not x.large:
        from .proofs.separation import denominator_bits

        bits = _SPARE_BITS + int(min(2 * denominator_bits(x), _MOST_RATIONAL_BITS))
    elif exponent > _MOST_SURD_BITS // (16 if x.slow else 1):
        return None
    interval = enclose(x, bits)
    guess = simplest(interval)
    if interval.is_point or _is_uncanny(guess, interval) and _equal(x, guess):
        return settle(x, guess)
    if surds:
        bits = min(4 * bits + 8 * max(0, exponent), _MOST_SURD_BITS // (10 if x.slow else 1))
        whole = interval.lo // 1
        root = _quadratic_near(enclose(x, bits).lo - whole, bits)
        if root is not None and _equal(x, root + whole):
            return settle(x, root + whole)
        x.is_no_disguise = True
    return None


def _is_plainly_new(x: Real) -> bool:
    """Whether x is one constant, or one function of plain numbers: no proof would simplify that."""
    if isinstance(x, Sum) and len(x.operands) == 1:
        x = x.operands[0]
    if isinstance(x, Applied):
        return all(isinstance(each, Surd) for each in x.operands)
    return not x.operands and not x.algebraic


def looks_rational(x: Real) -> bool:
    """Whether x is closer to a fraction than chance would put it."""
    interval = enclose(x, _SPARE_BITS + 2 * min(x.size, 1000))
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
    scale = mpz(1) << bits * 3 // 4
    rows = [[int(i == j) for j in range(3)] + [int(near**i * scale)] for i in range(3)]
    reduced = library().fmpz_mat(rows).lll()
    c, b, a = (mpz(int(reduced[0, column])) for column in range(3))
    discriminant = b * b - 4 * a * c
    if not a or discriminant <= 0 or max(abs(a), abs(b), abs(c)).bit_length() > bits // 4 - 16:
        return None
    vertex = mpq(-b, 2 * a)
    return vertex + square_root(mpq(discriminant)) * mpq(1 if near > vertex else -1, 2 * abs(a))
