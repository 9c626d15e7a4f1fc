"""The periodic expansions of quadratic surds, by the recurrence for (P + sqrt(D))/Q."""

from collections.abc import Iterator

from gmpy2 import isqrt, mpq

from ..errors import IjuError
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, check_digits
from ..reals.surd import Surd
from .sequences import TermSequence

# The period of sqrt(D) can be as long as about sqrt(D). For a small D it is worth waiting for;
# for a large one it is either short by design or out of anyone's reach.
_SMALL_DISCRIMINANT = 10**15
_STEPS_IF_SMALL = 30_000_000
_STEP_BITS_IF_LARGE = 250_000_000
_BLOCK_BITS = 30_000_000  # a block of steps takes some hundredths of a second
_SHORT = 1 << 500  # below this, Python's own integers are the faster


def normal_form(x: Surd) -> tuple[int, int, int]:
    """(P, Q, D) with x = (P + sqrt(D))/Q, where Q divides D - P^2."""
    if x.size > 10_000:
        work.expect(x.size * DIGITS_PER_BIT * work.CONVERT)
    elif not x.a and x.b == 1:
        return 0, 1, int(x.d) if x.d < _SHORT else x.d
    p, s, q = x.over_one_denominator()
    d = s * s * x.d
    if s < 0:
        p, q = -p, -q
    if (d - p * p) % q:
        p, q, d = p * abs(q), q * abs(q), d * q * q
    return (int(p), int(q), int(d)) if d < _SHORT else (p, q, d)


def with_root(d: int) -> tuple[int, int]:
    """D and the floor of its root, in the type of integer that is the faster at their size."""
    return (int(d), int(isqrt(d))) if d < _SHORT else (d, isqrt(d))


def states(p: int, q: int, d: int, root: int) -> Iterator[tuple[int, int, int]]:
    """Each term, with the P and the Q of the complete quotient whose floor it is."""
    earlier_q = (d - p * p) // q
    while True:
        term = (p + root + (q < 0)) // q
        yield term, p, q
        next_p = term * q - p
        p, q, earlier_q = next_p, earlier_q + term * (p - next_p), q


def complete_quotients(x: Surd) -> Iterator[tuple[Surd, int]]:
    """Each x_k with its floor a_k, where x_0 = x and x_k+1 = 1/(x_k - a_k)."""
    start_p, start_q, d = normal_form(x)
    factor = isqrt(d // x.d)
    for term, p, q in states(start_p, start_q, *with_root(d)):
        yield Surd(mpq(p, q), mpq(factor, q), x.d), term


def leading_terms(x: Surd, count: int) -> list[int]:
    """The first `count` terms. Each costs a pass over D, unless the period has ended."""
    head, period, is_whole = _search(*normal_form(x), count)
    if is_whole:
        repeats = count // len(period) + 1
        if repeats > 100:
            bits = sum(term.bit_length() for term in period)
            check_digits(repeats * bits * DIGITS_PER_BIT, "the terms")
        period *= repeats
    head += period
    del head[count:]
    return head


def period_terms(x: Surd, most_terms: int | None = None) -> tuple[list[int], list[int]] | None:
    """The leading terms and the shortest period, if that ends within reach and `most_terms`.

    The first term is always left outside the period.
    """
    p, q, d = normal_form(x)
    reach = period_reach(d)
    head, period, is_whole = _search(p, q, d, int(min(reach, most_terms or reach)))
    return (head, period) if is_whole else None


def _search(p: int, q: int, d: int, most: int) -> tuple[list[int], list[int], bool]:
    """At most `most` terms, as those before the period and those in it, and whether it ended."""
    d, root = with_root(d)
    block = _BLOCK_BITS // (d.bit_length() + 300) + 1
    earlier_q = (d - p * p) // q
    head: list[int] = []
    # Galois: the expansion is purely periodic from the first reduced quotient on.
    while not (head and 0 < p <= root and root - p < q <= root + p):
        if len(head) == most:
            return head, [], False
        if len(head) == block:
            work.expect(float("inf"))
        head.append(term := (p + root + (q < 0)) // q)
        next_p = term * q - p
        p, q, earlier_q = next_p, earlier_q + term * (p - next_p), q
    first_p, first_q = p, q
    period: list[int] = []
    left = most - len(head)
    while True:
        for _ in range(min(left, block)):
            period.append(term := (p + root) // q)
            next_p = term * q - p
            p, q, earlier_q = next_p, earlier_q + term * (p - next_p), q
            if q == first_q and p == first_p:
                return head, period, True
        if (left := left - block) <= 0:
            return head, period, False
        work.expect(float("inf"))
        work.progress(f"no period in {len(period):,} terms")


def find_period(x: Surd, most_terms: int | None = None) -> TermSequence | None:
    """As `period_terms`, in one sequence."""
    if (found := period_terms(x, most_terms)) is None:
        return None
    head, period = found
    shared = {each: (each,) for each in set(period)}
    return TermSequence(head, tuple(map(shared.__getitem__, period)))


def period_reach(d: int) -> int:
    """How many terms are searched for a period."""
    if d < _SMALL_DISCRIMINANT:
        return _STEPS_IF_SMALL
    return max(20, _STEP_BITS_IF_LARGE // (d.bit_length() + 300))


def whole_period(x: Surd) -> tuple[list[int], list[int]]:
    """As `period_terms`, but a period that is out of reach is an error."""
    if (found := period_terms(x)) is None:
        reach = period_reach(normal_form(x)[2])
        raise IjuError(
            f"the period is out of reach: it does not end within {reach:,} terms", ("IJU", "LIMIT")
        )
    return found


def period_of(x: Surd) -> TermSequence:
    head, period = whole_period(x)
    return TermSequence(head, tuple((term,) for term in period))
