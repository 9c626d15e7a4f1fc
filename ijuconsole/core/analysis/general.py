"""From the two lists of a generalised continued fraction to its limit."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from flint import arb, ctx, fmpq_poly

from ..cf.sequences import TermSequence, Written, entry_of
from ..errors import IjuError, Undecided
from ..plumbing import work
from ..reals.base import Number
from ..symbolic.enclosing import ball_at
from ..symbolic.formulas import (
    Formula,
    K,
    constant,
    is_rational_function,
    later,
    plus,
    raised,
    substituted,
    times,
)
from ..symbolic.functions import Function, function_of
from ..symbolic.growth import growth, starts
from ..symbolic.polynomials import ONE, product
from ..symbolic.rules import is_integer
from ..symbolic.signs import shifted
from .limits import APART, SWINGS, Diverges, GeneralFraction, limit
from .products import EndlessProduct, Entries, Ratios
from .summands import check_divisors, simplified

_REACH = 4096
Pair = tuple[Formula, Formula]


class _Aligned(NamedTuple):
    """As `GeneralFraction`, with formulas in k = 0, 1, ... for the terms."""

    head: list[Pair]
    cycle: list[Pair]


def limit_of(a: Written, b: Written) -> Number | EndlessProduct:
    """a0 + b1/(a1 + b2/(a2 + ...)) exactly, or the means to enclose it."""
    if not (a.group and b.group):
        raise IjuError("both lists must end in a group that repeats; cf general takes finite ones")
    if (regular := _regular(a, b)) is not None:
        return regular
    b = Written([constant(1), *b.head], b.group)
    start, length = max(len(a.head), len(b.head)), math.lcm(len(a.group), len(b.group))
    work.expect((start + length) * 1e-4)
    terms = list(zip(_terms(a, start, length), _terms(b, start, length), strict=True))
    aligned = _Aligned(terms[:start], terms[start:])
    for pair in aligned.cycle:
        check_divisors(times(*pair), 0)
    if all(is_rational_function(each) for pair in terms for each in pair):
        return limit(_with_integers(aligned))
    return _ByForm(aligned)


def _regular(a: Written, b: Written) -> Number | None:
    """An ordinary continued fraction keeps its terms."""
    if any(each.rational != 1 for each in (*b.head, *b.group)) or not all(
        map(is_integer, (*a.head, *a.group))
    ):
        return None
    sequence = TermSequence([each.integer or 0 for each in a.head], tuple(map(entry_of, a.group)))
    return sequence.value() if sequence.is_regular else None


def _terms(written: Written, start: int, length: int) -> Iterator[Formula]:
    yield from written.head
    size = len(written.group)
    for index in range(len(written.head), start + length):
        repeats, place = divmod(index - len(written.head), size)
        k = constant(repeats + 1)
        if index >= start:
            k = plus(times(constant(length // size), K), k)
        yield substituted(written.group[place], K, k)


def _with_integers(aligned: _Aligned) -> GeneralFraction:
    """Multiplying a_n, b_n and b_(n+1) by one number leaves every convergent as it is."""
    pairs = [(function_of(a, K), function_of(b, K)) for a, b in (*aligned.head, *aligned.cycle)]
    terms, before = [], ONE
    for a, b in pairs:
        scale = _denominator(a) * _denominator(b)
        terms.append(((a * Function(scale)).a, product((b * Function(scale)).a, before)))
        before = scale
    size = len(aligned.head)
    # In every cycle but the first, the term before the cycle is the last of the one before.
    first = pairs[size]
    cycle = [(shifted(a, 1), shifted(b, 1)) for a, b in terms[size:]]
    opening = (first[1] * Function(_denominator(first[0]) * _denominator(first[1]))).a
    cycle[0] = cycle[0][0], product(shifted(opening, 1), before)
    return GeneralFraction([(int(a[0].p), int(b[0].p)) for a, b in terms], cycle)


def _denominator(function: Function) -> fmpq_poly:
    """A polynomial with integer values, whose product with the function has them too."""
    if function.is_polynomial and all(function.a(k).q == 1 for k in range(len(function.a))):
        return ONE
    return function.c * function.c.denom() * function.a.denom()


class _ByForm(EndlessProduct):
    """Terms of any other kind, judged by c = b_(n+1)/(a_n * a_(n+1)) at each place in the cycle.

    If c is positive and grows as k^2 at most, the fraction converges by Pringsheim's criterion,
    and the tail over a_n is 1 or more. If |c| <= 1/4, it is from 1/2 to 3/2 by Worpitzky's theorem.
    """

    seconds_per_step = 1e-4
    most_steps = 1 << 15

    def __init__(self, aligned: _Aligned) -> None:
        self._aligned = aligned
        (a, b), *rest = aligned.cycle
        following = [*rest, (later(a, 1), later(b, 1))]
        cs = [
            simplified(times(b1, raised(times(a0, a1), -1)))
            for (a0, _), (a1, b1) in zip(aligned.cycle, following, strict=True)
        ]
        with ctx.workprec(128):
            self._start, self._is_positive = self._judge(cs)

    @staticmethod
    def _judge(cs: list[Formula]) -> tuple[int, bool]:
        for start in starts(1, _REACH):
            found = [growth(c, start) for c in cs]
            if all(
                each and each.most <= 1 and abs(ball_at(c, start)) <= 0.25
                for c, each in zip(cs, found, strict=True)
            ):
                return start, False
            over_squares = [growth(simplified(times(c, raised(K, -2))), start) for c in cs]
            if all(each and each.sign > 0 and each.most <= 1 for each in over_squares):
                return start, True
            if len(cs) == 1 and found[0] and found[0].sign > 0 and found[0].least > 1:
                raise Diverges(APART)  # Stern and Stolz
            if len(cs) == 1 and cs[0].is_constant and ball_at(cs[0], 0) < -0.25:
                raise Diverges(SWINGS)
        raise Undecided("cannot decide whether the continued fraction converges")

    def opening(self) -> Entries:
        return _product(self._aligned.head, range(1))

    def block(self, start: int, stop: int) -> Entries:
        return _product(self._aligned.cycle, range(start, stop))

    def first_stop(self, bits: int) -> int:
        return self._start

    def tails(self, j: int, bits: int) -> Ratios:
        a, b = (ball_at(each, j) for each in self._aligned.cycle[0])
        return [(a, b), (a, arb(0))] if self._is_positive else [(a / 2, b), (a * 3 / 2, b)]


def _product(pairs: list[Pair], cycles: range) -> Entries:
    p, p1, q, q1 = arb(1), arb(0), arb(0), arb(1)
    for a, b in ((ball_at(a, k), ball_at(b, k)) for k in cycles for a, b in pairs):
        p, p1, q, q1 = a * p + b * p1, p, a * q + b * q1, q
    return p, p1, q, q1
