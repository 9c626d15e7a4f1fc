"""Minkowski's question mark: ?([a0; a1, a2, ...]) = a0 + 2/2^a1 - 2/2^(a1 + a2) + ..."""

from collections.abc import Sequence
from itertools import accumulate, takewhile
from typing import TYPE_CHECKING

from gmpy2 import mpq, mpz

from ..euclid import expand
from ..pairing import in_pairs
from ..plumbing import work
from ..rationals import from_binary
from ..reals.balls import library, upper_exponent
from ..reals.base import Number, Real
from ..reals.nodes import RISING, Function
from ..reals.recognize import exact_form
from ..reals.surd import Surd
from .periods import find_period

if TYPE_CHECKING:
    from flint import arb

# The value has as many bits as the terms add up to. Past these it is only enclosed.
_MOST_EXACT_BITS = 1 << 24
_MOST_PERIOD = 1_000_000


def _alternating(terms: Sequence[int]) -> mpq:
    """2/2^a1 - 2/2^(a1 + a2) + ..., joined in pairs of (numerator, exponent)."""
    work.expect(len(terms) * 2e-6)
    pairs = [(mpz(-2 if index % 2 else 2), term) for index, term in enumerate(terms)]
    top, bits = in_pairs(lambda a, b: ((a[0] << b[1]) + b[0], a[1] + b[1]), [(mpz(0), 0), *pairs])
    return from_binary(top, -bits)


def _exact(x: Number) -> Number | None:
    """A rational has a binary fraction for its value, and a surd has a rational."""
    x = exact_form(x)
    if not isinstance(x, Real):
        (whole, *head), period = expand(x.numerator, x.denominator), []
    elif isinstance(x, Surd) and (found := find_period(x, _MOST_PERIOD)):
        (whole, *head), period = found.head, found.period
    else:
        return None
    if sum(head) + sum(period) > _MOST_EXACT_BITS:
        return None
    value = whole + _alternating(head)
    if not period:
        return value
    work.expect(sum(period) * work.GCD)
    before, ratio = (from_binary(mpz((-1) ** len(part)), -sum(part)) for part in (head, period))
    return value + before * _alternating(period) / (1 - ratio)


def _at_point(point: "arb") -> "arb":
    flint = library()
    if point.is_integer():
        return point
    if upper_exponent(point) < -flint.ctx.prec:  # only the first term counts
        size: arb = 2 ** -(1 / abs(point))
        return size.union(4 * size) * point.sgn()
    mantissa, exponent = map(int, point.man_exp())
    whole, first, *rest = expand(mpz(abs(mantissa)), mpz(1) << -exponent)
    kept = rest[: len(list(takewhile(lambda bits: bits <= flint.ctx.prec, accumulate(rest))))]
    # The terms alternate and fall, so the first that is left out bounds the others.
    share = _alternating([0, *kept])
    error = flint.arb(0, flint.arb((1, 1 - flint.ctx.prec))) if len(kept) < len(rest) else 0
    fraction = flint.arb(int(share.numerator)) / int(share.denominator) + error
    value: arb = (int(whole) + fraction * flint.arb((1, -int(first)))) * point.sgn()
    return value


def _enclose(x: "arb") -> "arb":
    if not x.is_finite():
        return x
    value: arb = _at_point(x.lower()).union(_at_point(x.upper()))
    return value


ENTRIES = [Function("minkowski", _enclose, exact=_exact, trend=RISING)]
