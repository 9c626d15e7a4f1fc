"""From the two lists of a generalised continued fraction to its limit."""

import math
from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple

from flint import arb, ctx, fmpq_poly

from ..cf.general import folded
from ..cf.sequences import TermSequence, Written, rule_of
from ..errors import IjuError, Undecided
from ..plumbing import work
from ..reals.base import ZERO, Number, multiply
from ..reals.decide import sign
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
    value_at,
)
from ..symbolic.functions import Function, function_of
from ..symbolic.growth import greatest, growth, starts
from ..symbolic.polynomials import ONE, product
from ..symbolic.residues import by_residues
from ..symbolic.rules import is_integer
from ..symbolic.signs import shifted
from .limits import APART, SWINGS, UNKNOWN, Diverges, GeneralFraction, Unbounded, limit
from .products import EndlessProduct, Entries, Ratios
from .summands import check_divisors, simplified

_REACH = 4096
_IS_ZERO = "whether a numerator is zero"
Pair = tuple[Formula, Formula]
Opening = list[tuple[Number, Number]]


class _Aligned(NamedTuple):
    """As `GeneralFraction`, with formulas in k = 0, 1, ... for the terms."""

    head: list[Pair]
    cycle: list[Pair]

    def opening(self, cycles: int, extra: int = 0) -> Opening:
        """The head, so many cycles, and `extra` terms more."""
        work.expect(cycles * len(self.cycle) * 1e-3)
        places = (divmod(n, len(self.cycle)) for n in range(cycles * len(self.cycle) + extra))
        terms = chain(((0, pair) for pair in self.head), ((k, self.cycle[n]) for k, n in places))
        return [(value_at(a, k), value_at(b, k)) for k, (a, b) in terms]


def limit_of(
    a: Written, b: Written, value_of: Callable[[Written, Written], Number]
) -> Number | EndlessProduct:
    """a0 + b1/(a1 + b2/(a2 + ...)), or the means to enclose it.

    `value_of` makes a number of a plainer fraction, to which this one may be reduced.
    """
    if not (a.group and b.group):
        raise IjuError("both lists must end in a group that repeats; cf general takes finite ones")
    if (regular := _regular(a, b)) is not None:
        return regular
    aligned = _aligned(a, Written([constant(1), *b.head], b.group))
    if all(map(is_rational_function, chain(*aligned.head, *aligned.cycle))):
        return limit(_with_integers(aligned))
    if isinstance(start := _nonzero_from(aligned), list):
        return folded(start)
    cs = _numerators_over_ones(aligned.cycle)
    if not all(map(is_rational_function, cs)):
        return _ByForm(aligned, cs, start)
    *opening, (last, above) = aligned.opening(start, 1)
    try:
        ones = Written([], [constant(1)] * len(cs))
        tail = value_of(ones, Written([], [later(c, start - 1) for c in cs]))
    except Unbounded:
        return folded(opening)
    return folded([*opening, (multiply(last, tail), above)])


def _regular(a: Written, b: Written) -> Number | None:
    """An ordinary continued fraction keeps its terms."""
    if any(each.rational != 1 for each in (*b.head, *b.group)) or not all(
        map(is_integer, (*a.head, *a.group))
    ):
        return None
    sequence = TermSequence([each.integer or 0 for each in a.head], rule_of(a.group))
    return sequence.value() if sequence.is_regular else None


def _aligned(a: Written, b: Written) -> _Aligned:
    start, length = max(len(a.head), len(b.head)), math.lcm(len(a.group), len(b.group))
    work.expect((start + length) * 1e-4)
    terms = list(zip(_terms(a, start, length), _terms(b, start, length), strict=True))
    cycle = by_residues(list(chain(*terms[start:])))
    for each in cycle:
        check_divisors(each, 0)
    return _Aligned(terms[:start], list(zip(cycle[::2], cycle[1::2], strict=True)))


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


def _nonzero_from(aligned: _Aligned) -> int | Opening:
    """A cycle from which no term is 0; or else the terms before a numerator of 0 ends them."""
    if ZERO in (numerators := [b.rational for _, b in aligned.head]):
        return aligned.opening(0)[: numerators.index(ZERO)]
    seen = 0
    with ctx.workprec(128):
        for start in starts(0, _REACH):
            for k in range(seen, start):
                for place, (_, b) in enumerate(aligned.cycle):
                    if ball_at(b, k).contains(0) and not sign(value_at(b, k), _IS_ZERO):
                        return aligned.opening(k, place)
            if all(growth(each, start) for each in chain(*aligned.cycle)):
                return start
            seen = start
    raise Undecided(UNKNOWN)


def _numerators_over_ones(cycle: list[Pair]) -> list[Formula]:
    """The c = b_(n+1)/(a_n * a_(n+1)) at each place: the numerators, once every a is made 1."""
    (a, b), *rest = cycle
    following = [*rest, (later(a, 1), later(b, 1))]
    return [
        simplified(times(b1, raised(times(a0, a1), -1)))
        for (a0, _), (a1, b1) in zip(cycle, following, strict=True)
    ]


class _ByForm(EndlessProduct):
    """A fraction whose c, the numerators over ones, are not all rational functions.

    If c is positive and grows as k^2 at most, the fraction converges by Pringsheim's criterion,
    and the tail over a_n is 1 or more. If |c| <= 1/4, it is from 1/2 to 3/2 by Worpitzky's theorem.
    """

    seconds_per_step = 1e-4
    most_steps = 1 << 15

    def __init__(self, aligned: _Aligned, cs: list[Formula], first: int) -> None:
        self._aligned = aligned
        with ctx.workprec(128):
            self._start, self._is_positive = self._judge(cs, max(first, 1))

    @staticmethod
    def _judge(cs: list[Formula], first: int) -> tuple[int, bool]:
        over_squares = [simplified(times(c, raised(K, -2))) for c in cs]
        for start in starts(first, _REACH):
            if all(greatest(c, start) <= 0.25 for c in cs):
                return start, False
            found = [growth(c, start) for c in cs]
            if all(each and each.sign > 0 for each in found) and all(
                greatest(each, start).is_finite() for each in over_squares
            ):
                return start, True
            if len(cs) == 1 and found[0] and found[0].sign > 0 and found[0].least > 1:
                raise Diverges(APART)  # Stern and Stolz
            if len(cs) == 1 and cs[0].is_constant and ball_at(cs[0], 0) < -0.25:
                raise Diverges(SWINGS)
        raise Undecided(UNKNOWN)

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
