"""The simplest fraction between real numbers, and what that says of a partly known one."""

from gmpy2 import mpq, mpz

from ..errors import IjuError, Undecided
from ..euclid import simplest
from ..interval import Interval
from ..notation.reader import sketch
from ..reals.base import Number, Real
from ..reals.decide import compare, enclose
from ..reals.recognize import exact_form
from ..reals.surd import Surd

_FIRST_BITS = 128


def simplest_between(left: Number, right: Number) -> mpq:
    """The fraction in [left, right] with the least denominator, then the least magnitude."""
    if not (isinstance(left, Real) or isinstance(right, Real)) and left <= right:
        return simplest(Interval(left, right))
    order = compare(left, right)
    if order > 0:
        raise reversed_ends()
    if order == 0:
        return _as_fraction(exact_form(left))
    bits = _FIRST_BITS
    while True:
        # The simplest fraction of a wider interval is the answer, if it lies in this one too.
        candidate = simplest(hull(left, right, bits))
        if _is_within(candidate, left, right):
            return candidate
        bits *= 4


def simplest_within(x: Number) -> mpq:
    """The simplest fraction that a partly known x may be. A rational can only be itself."""
    if not isinstance(x := exact_form(x), Real):
        return x
    if not x.partial:
        raise IjuError(
            "X is known exactly, and is not known to be rational;"
            " give two ends, or a partly known number such as 3.142... or {3.142 +/- 0.0005}"
        )
    return simplest(enclose(x, _FIRST_BITS + x.size))


def reversed_ends() -> IjuError:
    return IjuError("the interval is empty: L is greater than R")


def _as_fraction(only: Number) -> mpq:
    if isinstance(only, mpq):
        return only
    if isinstance(only, Surd):
        raise IjuError("there is no such fraction: L and R are the same irrational number")
    raise Undecided("cannot decide on a fraction: L equals R, and is not known to be rational")


def hull(left: Number, right: Number, bits: int) -> Interval:
    """An interval that holds [left, right], and is at most 2^-bits longer at each exact end."""
    low, high = enclose(left, bits), enclose(right, bits)
    return Interval(low.lo, high.hi, low.lo_open, high.hi_open)


def _is_within(candidate: mpq, left: Number, right: Number) -> bool:
    try:
        return compare(left, candidate) <= 0 and compare(candidate, right) <= 0
    except Undecided:
        raise Undecided(
            f"cannot decide whether {sketch(candidate)} lies between L and R;"
            " what is certain is that no simpler fraction does"
        ) from None


def certain_order(x: Number) -> mpz:
    """The highest order of a Farey series in which a partly known x has certain neighbours."""
    if isinstance(x, mpq) or not x.partial:
        raise IjuError(
            "X is known exactly, so its neighbours are certain in every order;"
            " write a partly known number as 3.142... or {3.142 +/- 0.0005}"
        )
    return simplest_within(x).denominator - 1
