"""Continued fractions whose terms are not all integers.

Rational terms are cleared of their denominators: with a_k*c_k for a_k and b_k*c_k*c_k-1 for b_k,
every convergent keeps its value. The work is then that of `convergents`, on integers.
"""

import math
from collections.abc import Sequence
from itertools import chain
from operator import mul
from typing import NamedTuple

from gmpy2 import mpq, mpz

from ..errors import DivisionByZero, IjuError
from ..matrices import term_product
from ..pairing import in_pairs
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..rationals import reduced
from ..reals.arithmetic import add, reciprocal
from ..reals.base import ONE, Number, Real, multiply
from ..reals.decide import sign
from ..reals.recognize import exact_form
from ..symbolic.formulas import Formula, constant, value_at
from . import convergents
from .sequences import TermSequence, Written

_SECONDS_PER_RULE_TERM = 2e-5


class Terms(NamedTuple):
    """The head, then a period or a rule, or neither."""

    head: list[Number]
    period: Sequence[Number] = ()
    rule: Sequence[Formula] = ()  # a group of terms for k = 1, 2, ...

    @property
    def is_finite(self) -> bool:
        return not (self.period or self.rule)

    @property
    def looks_whole(self) -> bool:
        """Whether the terms are integers, as far as a few turns of a rule show."""
        terms = chain(
            self.head, self.period, (value_at(f, k) for k in (1, 2, 3) for f in self.rule)
        )
        return all(not isinstance(term, Real) and term.denominator == 1 for term in terms)

    def written(self) -> Written:
        return Written(list(map(constant, self.head)), [*map(constant, self.period), *self.rule])

    def take(self, count: int, name: str = "the fraction") -> list[mpq]:
        """Exactly `count` terms, which must be rational."""
        terms = self.head[: min(count, len(self.head))]
        if self.is_finite:
            return list(map(_rational, convergents.enough(terms, count, name)))
        check_digits(as_size(count), "the terms")
        work.expect(as_size(count) * _SECONDS_PER_RULE_TERM)
        for index in range(count - len(terms)):
            turn, place = divmod(index, len(self.period or self.rule))
            terms.append(
                self.period[place] if self.period else value_at(self.rule[place], turn + 1)
            )
        return list(map(_rational, terms))


AnyTerms = TermSequence | Terms


def _rational(term: Number) -> mpq:
    if isinstance(term := exact_form(term), Real):
        raise IjuError("the terms must be rational here; cf value takes any real terms")
    return term


def _take(terms: AnyTerms, count: int, name: str) -> Sequence[mpq | int]:
    if isinstance(terms, Terms):
        return terms.take(count, name)
    return convergents.first_terms(terms, count, name)


def _cleared(a: AnyTerms, b: AnyTerms | None, count: int) -> tuple[list[int], list[int]]:
    """The first `count` terms and numerators as integers. The first numerator is c_0."""
    tops = [1] * count if b is None else [1, *_take(b, count - 1, "B")]
    terms, numerators, earlier = [], [], 1
    for term, top in zip(_take(a, count, "the fraction" if b is None else "A"), tops, strict=True):
        terms.append(term.numerator * top.denominator)
        numerators.append(top.numerator * term.denominator * earlier)
        earlier = term.denominator * top.denominator
    return terms, numerators


def all_convergents(a: AnyTerms, b: AnyTerms | None, count: int) -> list[mpq]:
    """The first `count` convergents. With no `b`, the numerators are 1."""
    if isinstance(a, Terms) and not a.is_finite:
        convergents.check_convergents(count, listed=True)
    return convergents.all_convergents(*_cleared(a, b, count)) if count else []


def convergent(a: AnyTerms, b: AnyTerms | None, index: int) -> mpq:
    """One convergent, in O(log index) products if the terms repeat."""
    periods = [len(each.period) if _repeats(each) else 0 for each in (a, b) if each is not None]
    start = max(len(each.head) for each in (a, b) if each is not None) + 2
    if all(periods) and index > start + (length := math.lcm(*periods)):
        terms, (first, *tops) = _cleared(a, b, start + length)
        p, _, q, _ = convergents.sequence_product(
            _repeating(terms, length), index + 1, _repeating(tops, length)
        )
        q *= first
    else:
        p, _, q, _ = convergents.checked_product(*_cleared(a, b, index + 1))
    return convergents.as_fraction((p, p, q, q), is_reduced=False)


def _repeats(terms: AnyTerms) -> bool:
    return bool(terms.period) if isinstance(terms, Terms) else terms.is_periodic


def _repeating(terms: list[int], length: int) -> TermSequence:
    return TermSequence(terms[:-length], tuple((term,) for term in terms[-length:]))


def continuant(terms: Terms) -> mpq:
    """Of a finite list of rationals."""
    scale = in_pairs(mul, [_rational(term).denominator for term in terms.head] or [mpz(1)])
    return reduced(term_product(*_cleared(terms, None, len(terms.head)))[0], scale)


def value(terms: Terms) -> Number:
    """The value of a finite fraction."""
    if not any(isinstance(term, Real) for term in terms.head):
        p, _, q, _ = term_product(*_cleared(terms, None, len(terms.head)))
        if not q:
            raise DivisionByZero("the continued fraction divides by zero")
        return reduced(p, q)
    return exact_form(folded([(term, ONE) for term in terms.head]))


def folded(pairs: Sequence[tuple[Number, Number]]) -> Number:
    """a0 + b1/(a1 + ...), from each a with the b above it, which is not 0."""
    work.expect(len(pairs) * 5e-4)
    # From the end, so that each term stands in the result once. None is infinity.
    tail: Number | None = None
    above: Number = ONE
    for term, numerator in reversed(pairs):
        if tail is None:
            tail = term
        elif sign(tail, "whether a divisor is zero", "the divisor"):
            tail = add(term, multiply(above, reciprocal(tail)))
        else:
            tail = None
        above = numerator
    if tail is None:
        raise DivisionByZero("the continued fraction divides by zero")
    return tail
