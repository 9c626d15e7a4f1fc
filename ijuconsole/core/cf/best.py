"""The best approximations of a number: each is closer than all with a smaller denominator."""

import math

from gmpy2 import mpq

from ..euclid import expand
from ..integers import log10
from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..rationals import coprime
from ..reals.base import Number, Real
from ..reals.decide import FIRST_BITS, enclosures, undecided
from ..reals.recognize import exact_form

Pair = tuple[int, int]  # a numerator and a denominator

_SHORT_BITS = 1000
_SECONDS_PER_FRACTION = 1.5e-6


def best_approximations(x: Number, kmax: int) -> list[mpq]:
    """Those with k <= kmax, by rising k. Of two integers that tie, the smaller in magnitude."""
    x = exact_form(x)
    found = _certain_records(x, kmax) if isinstance(x, Real) else _records(x, kmax)
    return [coprime(h, k) for h, k in found]


def _certain_records(x: Real, kmax: int) -> list[Pair]:
    """The closest fraction up to any k is monotonic in x, so a list that both ends have is x's."""
    interval, low, high = None, [], []
    for interval in enclosures(x, 2 * kmax.bit_length() + FIRST_BITS):
        low, high = (_records(end, kmax) for end in _closed_ends(interval, kmax))
        if low == high:
            return low
    differing = min((k for _, k in set(low) ^ set(high)), default=1)
    reach = f" past kmax {differing - 1:,}" if 1 < differing < 10**30 else ""
    raise undecided(f"the best approximations{reach}", x, interval, "the number")


def _closed_ends(interval: Interval, kmax: int) -> tuple[mpq, mpq]:
    """An open end is moved inward, by less than its distance from any other midpoint."""
    lo, hi, lo_open, hi_open = interval
    if lo_open:
        lo += mpq(1, 4 * kmax * kmax * lo.denominator)
    if hi_open:
        hi -= mpq(1, 4 * kmax * kmax * hi.denominator)
    return lo, hi


def _check_convergents(a: int, b: int, kmax: int) -> None:
    """Refuse at once a list whose convergents alone would pass the size limit."""
    digits, length, most, ratio = 0.0, 0.0, log10(kmax), math.inf
    for term in expand(a, b, 2 * kmax.bit_length() + 2)[1:]:
        ratio = as_size(term) + 1 / ratio  # of one denominator to the one before
        length += math.log10(ratio) if ratio < math.inf else log10(term)
        if length > most:
            break
        digits += length
    check_digits(digits * (2 if 2 * a > b else 1), "the list")


def _records(x: mpq, kmax: int) -> list[Pair]:
    """Every convergent, and before it the intermediate fractions that beat the one before."""
    a: int = x.numerator
    b: int = x.denominator
    if a < 0:
        return [(-h, k) for h, k in _records(-x, kmax)]
    is_short = a.bit_length() + b.bit_length() < _SHORT_BITS
    if is_short:
        a, b, kmax = int(a), int(b), int(kmax)
    else:
        work.expect(b.bit_length() * min(kmax, b).bit_length() * 2e-9)
        _check_convergents(a, b, kmax)
    p, p1, q, q1 = a // b, 1, 1, 0
    a, b = b, a % b
    found, digits = [(p, q)], 0.0
    # The errors of p1/q1 and p/q are a/q1 and b/q, over the denominator of x.
    while b:
        term = a // b
        most = min(term, (kmax - q1) // q)
        # The intermediate fraction j has the error (a - j*b)/(j*q + q1), which must be under b/q.
        least = term // 2 + (term % 2 or (a - term * b) * q >= b * q1)
        if most - least > 20 or not is_short:
            digits += as_size(max(0, most + 1 - least)) * (log10(p) + log10(q) + 2 * log10(most))
            check_digits(digits, "the list")
            work.expect((len(found) + as_size(max(0, most - least))) * _SECONDS_PER_FRACTION)
        if least == 1 and not q1:
            found.clear()  # the next integer is the nearer
        for j in range(least, most + 1):
            found.append((j * p + p1, j * q + q1))
        if most < term:
            break
        a, b, p, p1, q, q1 = b, a - term * b, term * p + p1, p, term * q + q1, q
    return found
