"""A bound on how far a number in an interval can be from a formable fraction (section 4.8.2).

The book takes the ends to be formable and evaluates only the highest case that applies. Here each
case bounds its own part of the interval and the largest wins, since a lower case can be the worst.
An end that is not formable lies in a gap that Case I does not see, so that gap is checked too.
"""

from collections.abc import Iterator

from gmpy2 import mpq, mpz

from ..errors import IjuError
from ..euclid import simplest
from ..interval import Interval
from ..reals.base import Number
from ..reals.recognize import exact_form
from .neighbors import locate
from .simplest import hull, reversed_ends

_SPARE_BITS = 128


def error_bound(left: Number, right: Number, kmax: mpz, hmax: mpz | None = None) -> mpq:
    """No x in [left, right] is farther than this from a fraction within kmax and hmax."""
    # A bound over a slightly wider interval holds too, so irrational ends need no decision.
    lo, hi, _, _ = hull(exact_form(left), exact_form(right), 2 * kmax.bit_length() + _SPARE_BITS)
    if lo > hi:
        raise reversed_ends()
    if hmax is not None and max(-lo, hi) > hmax:
        raise IjuError("the interval reaches beyond hmax, where no fraction is formable")
    # The fractions are symmetric about 0, so only the magnitudes matter.
    return max(_cases(max(lo, -hi, mpq(0)), max(hi, -lo), kmax, hmax))


def _cases(lo: mpq, hi: mpq, kmax: mpz, hmax: mpz | None) -> Iterator[mpq]:
    corner = hi if hmax is None else mpq(hmax, kmax)
    if lo < corner or hi <= corner:
        yield _below_corner(lo, min(hi, corner), kmax)
    if hmax is None or hi <= corner:
        return
    if corner < 1 and lo <= 1:
        order = hmax // min(hi, mpq(1))
        yield mpq(hmax, 2 * order * (order + 1))  # Case II, Eq. 4.67
    if hi > 1:
        yield mpq(1, 2 * (hmax // hi))  # Case III, Eq. 4.68


def _below_corner(lo: mpq, hi: mpq, kmax: mpz) -> mpq:
    """Case I: Eq. 4.58 if there is an integer in [lo, hi], else Eq. 4.65."""
    least = simplest(Interval(lo, hi)).denominator
    bound = mpq(1, 2 * kmax if least == 1 else 2 * least * max(least, kmax - least))
    for end in (lo, hi):
        left, exact, right = locate(end, kmax)
        if exact is None:
            assert left is not None and right is not None
            half_gap = (right - left) / 2
            if min(half_gap, hi - left, right - lo) > bound:
                bound = half_gap
    return bound
