"""The periodic expansions of quadratic surds, and Pell's equation."""

from collections.abc import Iterator
from itertools import islice

from gmpy2 import is_square, isqrt, mpq, mpz

from ..errors import IjuError
from ..integers import log10
from ..matrices import term_product
from ..plumbing import work
from ..plumbing.limits import check_digits
from ..reals.surd import Surd
from .sequences import TermSequence

# The period of sqrt(D) can be as long as about sqrt(D). For a small D it is worth waiting for;
# for a large one it is either short by design or out of anyone's reach.
_SMALL_DISCRIMINANT = 10**15
_STEPS_IF_SMALL = 30_000_000
_STEP_BITS_IF_LARGE = 250_000_000


def _normal_form(x: Surd) -> tuple[int, int, int]:
    """(P, Q, D) with x = (P + sqrt(D))/Q, where Q divides D - P^2."""
    p, s, q = x.over_one_denominator()
    d = s * s * x.d
    if s < 0:
        p, q = -p, -q
    if (d - p * p) % q:
        p, q, d = p * abs(q), q * abs(q), d * q * q
    return (int(p), int(q), int(d)) if d.bit_length() < 500 else (p, q, d)


def _states(p: int, q: int, d: int) -> Iterator[tuple[int, int, int]]:
    """Each term, with the P and the Q of the complete quotient whose floor it is."""
    root = type(d)(isqrt(d))
    earlier_q = (d - p * p) // q
    while True:
        term = (p + root + (q < 0)) // q
        yield term, p, q
        next_p = term * q - p
        p, q, earlier_q = next_p, earlier_q + term * (p - next_p), q


def complete_quotients(x: Surd) -> Iterator[tuple[Surd, int]]:
    """Each x_k with its floor a_k, where x_0 = x and x_k+1 = 1/(x_k - a_k)."""
    start_p, start_q, d = _normal_form(x)
    factor = isqrt(d // x.d)
    for term, p, q in _states(start_p, start_q, d):
        yield Surd(mpq(p, q), mpq(factor, q), x.d), term


def find_period(x: Surd, most_terms: int | None = None) -> TermSequence | None:
    """The expansion with its shortest period, if that ends within reach and within `most_terms`.

    The first term is always left outside the period.
    """
    reach = period_reach(x)
    start_p, start_q, d = _normal_form(x)
    root = isqrt(d)
    states = islice(_states(start_p, start_q, d), int(min(reach, most_terms or reach)) + 1)
    head: list[int] = []
    for term, first_p, first_q in states:
        # Galois: the expansion is purely periodic from the first reduced quotient on.
        if head and 0 < first_p <= root and root - first_p < first_q <= root + first_p:
            break
        head.append(term)
    else:
        return None
    period = [term]
    while block := list(islice(states, min(len(period) + 16, 100_000))):
        for term, p, q in block:
            if p == first_p and q == first_q:
                shared = {each: (each,) for each in set(period)}
                return TermSequence(head, tuple(map(shared.__getitem__, period)))
            period.append(term)
        if len(period) > 100_000:
            work.expect(float("inf"))
            work.progress(f"no period in {len(period):,} terms")
    return None


def period_reach(x: Surd) -> int:
    """How many terms are searched for a period."""
    d = _normal_form(x)[2]
    if d < _SMALL_DISCRIMINANT:
        return _STEPS_IF_SMALL
    return max(20, _STEP_BITS_IF_LARGE // (d.bit_length() + 300))


def period_of(x: Surd) -> TermSequence:
    found = find_period(x)
    if found is None:
        raise IjuError(
            f"the period is out of reach: it does not end within {period_reach(x):,} terms",
            ("IJU", "LIMIT"),
        )
    return found


def pell(d: mpz) -> tuple[mpz, mpz]:
    """The least positive x and y with x^2 - d*y^2 = 1."""
    if is_square(d):
        raise IjuError("D is a perfect square, so there is no solution in positive integers")
    expansion = period_of(Surd(mpq(0), mpq(1), mpz(d)))
    length = len(expansion.rule)
    check_digits(length * (1 + length % 2) + log10(d))  # by Levy, a term adds half a digit to each
    x, _, y, _ = term_product(expansion.take(length))
    # An odd period solves x^2 - d*y^2 = -1, and the square of that solution is ours.
    return (x * x + d * y * y, 2 * x * y) if length % 2 else (x, y)
