"""Sums of unit fractions: the greedy one of Fibonacci and Sylvester, and Engel's.

In both, the next term is the ceiling of 1/u for what is left, u. It falls as u rises, so a term
that both ends of an enclosure have is certain.
"""

from gmpy2 import mpq, mpz

from ..errors import IjuError
from ..integers import multiply
from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from ..reals.base import Number, Real
from ..reals.decide import compare, sign
from ..reals.recognize import exact_form
from .terms import other_terms

EGYPTIAN_COUNT = 8  # each denominator has twice the digits of the one before
_SHORT_BITS = 2000


def egyptian(x: Number, count: int | None) -> list[int]:
    """The greedy denominators: each takes the largest unit fraction that fits in what is left."""
    x = exact_form(x)
    if not _is_positive(x) or (compare(x, mpq(1), _is_over) if isinstance(x, Real) else x > 1):
        raise IjuError("X must be above 0 and at most 1")
    if count and isinstance(x, Real) and not x.partial:
        check_digits(0.2 * 2.0 ** int(min(count, 1000)))  # none grow slower than Sylvester's
    return other_terms(x, count, _greedy, EGYPTIAN_COUNT)


def engel(x: Number, count: int | None) -> list[int]:
    """The a1 <= a2 <= ... with x = 1/a1 + 1/(a1*a2) + ..."""
    x = exact_form(x)
    if not _is_positive(x):
        raise IjuError("X must be above 0")
    return other_terms(x, count, _engel)


def _is_over(side: int) -> int:
    return side > 0


def _is_positive(x: Number) -> bool:
    return bool(sign(x) > 0 if isinstance(x, Real) else x > 0)


def _over_one_denominator(interval: Interval) -> tuple[int, int, int]:
    low, high = interval.lo, interval.hi
    lo, k, hi, other = low.numerator, low.denominator, high.numerator, high.denominator
    if k != other:
        twos = min(k.bit_scan1(), other.bit_scan1())  # the ends of a ball share nearly all of them
        lo, hi, k = multiply(lo, other >> twos), multiply(hi, k >> twos), multiply(k, other >> twos)
    return (int(lo), int(hi), int(k)) if k.bit_length() < 200 else (lo, hi, k)


def _shared_term(lo: int, hi: int, k: int, hi_open: bool) -> int | None:
    """The ceiling of 1/u, if it is the same for each u from lo/k to hi/k, and all are positive."""
    if lo <= 0:
        return None
    term = (k - 1) // lo + 1
    return term if lo == hi or (term - 1) * hi < k + hi_open else None


def _greedy(interval: Interval, count: int) -> list[int]:
    lo, hi, k = _over_one_denominator(interval)
    terms: list[int] = []
    while len(terms) < count and (term := _shared_term(lo, hi, k, interval.hi_open)):
        terms.append(term)
        if k.bit_length() > _SHORT_BITS:
            lo, hi, k = mpz(lo), mpz(hi), mpz(k)
            # The next term is about as long as the new k.
            check_digits((k.bit_length() + 3 * term.bit_length()) * DIGITS_PER_BIT)
            work.expect(k.bit_length() * DIGITS_PER_BIT * 20 * work.MULTIPLY)
        lo, hi, k = lo * term - k, hi * term - k, k * term
    return terms


def _engel(interval: Interval, count: int) -> list[int]:
    lo, hi, k = _over_one_denominator(interval)
    ones = max(0, min(count, (lo - 1) // k))
    if ones > 100 or k.bit_length() > _SHORT_BITS:
        check_digits(as_size(ones), "the terms")
        work.expect(min(count, k.bit_length()) * k.bit_length() * 1e-10)
    terms = [1] * int(ones)
    _extend_engel(terms, count, lo - ones * k, hi - ones * k, k, interval.hi_open)
    return terms


def _extend_engel(
    terms: list[int], count: int, lo: int, hi: int, k: int, hi_open: bool = False
) -> tuple[int, int]:
    """Append the shared terms. Return the (a, b) with which they turn u into a*u - b.

    As in Euclid's algorithm, the leading half of the bits decides the first half of the terms.
    """
    a, b = 1, 0
    while len(terms) < count and (term := _shared_term(lo, hi, k, hi_open)):
        terms.append(int(term) if term.bit_length() < 64 else term)
        lo, hi, a, b = lo * term - k, hi * term - k, a * term, b * term + 1
        if k.bit_length() < _SHORT_BITS:
            continue
        known = lo.bit_length() - (hi - lo).bit_length()
        if known > _SHORT_BITS + 8 * term.bit_length():
            work.progress(f"{len(terms):,} terms")
            cut = lo.bit_length() - known // 2
            # As u <= 1, cutting k and the ends moves an end by less than 2 in its last place.
            c, d = _extend_engel(terms, count, (lo >> cut) - 2, (hi >> cut) + 2, k >> cut)
            c, d = mpz(c), mpz(d)
            lo, hi, a, b = lo * c - d * k, hi * c - d * k, a * c, b * c + d
    return a, b
