"""A sequence of integer terms: finite, repeating, given by a rule, or known only at its start."""

from collections.abc import Iterator
from itertools import accumulate, chain, islice, repeat
from math import comb
from typing import NamedTuple

from gmpy2 import gcd, mpq, mpz

from ..errors import DivisionByZero, IjuError
from ..integers import log10
from ..interval import Interval
from ..matrices import IDENTITY, Matrix, multiply, term_product
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from ..rationals import coprime
from ..reals.base import Number, Real
from ..reals.partial import Partial
from ..reals.surd import square_root

# A polynomial in k, as its value and its forward differences at k = 1.
Differences = tuple[int, ...]

_MOST_UNROLLED_REPEATS = 10_000


class TermSequence(NamedTuple):
    head: list[int]
    rule: tuple[Differences, ...] = ()  # the group that follows the head, for k = 1, 2, ...
    open_ended: bool = False  # more terms follow the head, but they are unknown

    @property
    def is_periodic(self) -> bool:
        return bool(self.rule) and all(len(entry) == 1 for entry in self.rule)

    @property
    def period(self) -> list[int]:
        """The terms of the first repeat."""
        return [entry[0] for entry in self.rule]

    @property
    def is_regular(self) -> bool:
        """Whether every term after the first is seen to be positive."""
        return min(islice(self.head, 1, None), default=1) > 0 and all(
            map(_stays_positive, self.rule)
        )

    def shortest(self) -> "TermSequence":
        """The same periodic terms with the shortest period, starting as early as index 1."""
        head, period = self.head, self.period
        if not head:
            head, period = period[:1], period[1:] + period[:1]
        size = len(period)
        divisors = (n for n in range(1, size + 1) if size % n == 0)
        size = next(n for n in divisors if period[n:] == period[: len(period) - n])
        early = 0
        while early < len(head) - 1 and head[-1 - early] == period[(-1 - early) % size]:
            early += 1
        start = -early % size
        rule = tuple((term,) for term in period[start:size] + period[:start])
        return TermSequence(head[: len(head) - early], rule)

    def stream(self) -> Iterator[int]:
        if self.is_periodic:
            return chain(self.head, chain.from_iterable(repeat(self.period)))
        columns = [_values(entry) for entry in self.rule]
        return chain(self.head, chain.from_iterable(zip(*columns, strict=True)))

    def term(self, index: int) -> int:
        if index < len(self.head):
            return self.head[index]
        repeats, place = divmod(int(index) - len(self.head), len(self.rule))
        return sum(step * comb(repeats, order) for order, step in enumerate(self.rule[place]))

    def take(self, count: int) -> list[int]:
        """The first `count` terms, or all if there are fewer."""
        if not self.rule:
            return self.head[: min(count, len(self.head))]
        check_digits(self.digits_of(count), "the terms")
        return list(islice(self.stream(), int(count)))

    def digits_of(self, count: int) -> float:
        """About how many digits the first `count` terms of an endless sequence have."""
        repeats = max(1, count // len(self.rule))
        lengths = (max(1.0, log10(e[-1]) + (len(e) - 1) * log10(repeats)) for e in self.rule)
        return as_size(count) * sum(lengths) / len(self.rule)

    def value(self) -> Number:
        """The value of the continued fraction with these terms."""
        if self.rule:
            return self._endless_value()
        if not self.head:
            raise IjuError("a continued fraction needs at least one term")
        p, p1, q, q1 = term_product(self.head)
        if self.open_ended:
            if not self.is_regular:
                raise IjuError('the terms before "..." must be positive, the first aside')
            return Partial(_between_convergents((p, p1, q, q1)))
        if not q:
            raise DivisionByZero("the continued fraction divides by zero")
        return coprime(p, q)

    def _endless_value(self) -> Number:
        if self.is_periodic:
            head, tail = self.head, _fixed_point(term_product(self.period))
        else:
            unrolled = self._unrolled()
            if unrolled.is_regular:
                return RuleFraction(tuple(unrolled.head), unrolled.rule)
            head, tail = unrolled.head, RuleFraction((), unrolled.rule)
        p, p1, q, q1 = term_product(head)
        # (p*t + p1)/(q*t + q1), written so that t stands in it once.
        if not q:
            return (tail * p + p1) / q1
        return mpq(p, q) - mpq(p * q1 - p1 * q, q) / (tail * q + q1)

    def _unrolled(self) -> "TermSequence":
        """The same terms, with the repeats moved to the head until the rest is plainly positive."""
        head, rule = list(self.head), self.rule
        for _ in range(_MOST_UNROLLED_REPEATS):
            if all(map(_stays_positive, rule)):
                return TermSequence(head, rule)
            if any(entry[-1] <= 0 for entry in rule):
                break
            head += [entry[0] for entry in rule]
            rule = tuple(tuple(map(sum, zip(e, (*e[1:], 0), strict=True))) for e in rule)
        raise IjuError("the terms of a rule must be positive, but for the first few")


def _stays_positive(entry: Differences) -> bool:
    return entry[0] > 0 and min(entry) >= 0


def _values(entry: Differences) -> Iterator[int]:
    values: Iterator[int] = repeat(entry[-1])
    for start in reversed(entry[:-1]):
        values = accumulate(values, initial=start)
    return values


def _between_convergents(m: Matrix) -> Interval:
    """Where the numbers lie whose expansion begins with the terms of m, and goes on."""
    p, p1, q, q1 = m
    last, mediant = coprime(p, q), coprime(p + p1, q + q1)
    rising = (p * q1 - p1 * q) < 0
    return Interval(*((last, mediant) if rising else (mediant, last)), True, True)


def _fixed_point(period: Matrix) -> Number:
    """The limit of a purely periodic fraction: the attracting root of q*t^2 + (q1 - p)*t - p1."""
    p, p1, q, q1 = period
    trace = p + q1
    if not trace or trace * trace <= 4 * (p * q1 - p1 * q):
        raise IjuError("the continued fraction does not converge to an irrational number")
    work.expect(log10(q) * work.GCD)
    common = gcd(q, p - q1, p1)
    a, b, c = q // common, (p - q1) // common, p1 // common
    return (square_root(mpq(b * b + 4 * a * c)) * (1 if trace > 0 else -1) + b) / (2 * a)


class RuleFraction(Real):
    """An endless regular continued fraction whose terms follow a rule."""

    def __init__(self, head: tuple[int, ...], rule: tuple[Differences, ...]) -> None:
        super().__init__(head, rule)
        self.sequence = TermSequence(list(head), rule)

    def bounds(self, bits: int) -> Interval:
        work.expect(bits * DIGITS_PER_BIT * work.GCD)
        terms = self.sequence.stream()
        m, taken = IDENTITY, 0
        while 2 * mpz(m[2]).bit_length() < bits + 3:
            more = list(islice(terms, taken // 2 + 4))
            m, taken = multiply(m, term_product(more)), taken + len(more)
        return _between_convergents(m)
