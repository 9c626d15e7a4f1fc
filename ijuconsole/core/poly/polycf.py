"""Continued fractions whose terms are polynomials in x, and Gosper's arithmetic on them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, cycle, islice
from typing import NamedTuple, TypeAlias

from flint import fmpq_poly
from gmpy2 import mpz

from ..cf.gosper import Form, Stream, take_x, take_y
from ..cf.sequences import TermSequence
from ..cf.terms import DEFAULT_COUNT, terms_of
from ..errors import DivisionByZero, IjuError
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from .functions import Function
from .polynomials import ONE, ZERO, constant, digits_in, product, quotient, value_at

# The stream's coefficients swell with each term given out, so more terms go by a faster route.
STREAM_TERMS = 24
_SECONDS_PER_TERM = 2e-3


class PolyFraction(NamedTuple):
    """The terms `head`, and then `period` again and again."""

    head: Sequence[fmpq_poly]
    period: Sequence[fmpq_poly] = ()

    def terms(self) -> Iterator[fmpq_poly]:
        return chain(self.head, cycle(self.period))

    @property
    def is_canonical(self) -> bool:
        return all(term.degree() >= 1 for term in chain(self.head[1:], self.period))

    @property
    def is_specializable(self) -> bool:
        return self.is_canonical and all(t.denom() == 1 for t in chain(self.head, self.period))

    def value(self) -> Function:
        p, p1, q, q1 = _matrix(self.head)
        if not self.period:
            return Function(p, q)
        tail = self._periodic_tail()
        return (Function(p) * tail + Function(p1)) / (Function(q) * tail + Function(q1))

    def _periodic_tail(self) -> Function:
        """The root of t = (p*t + p1)/(q*t + q1) that has the leading term of p/q."""
        if any(term.degree() < 1 for term in self.period):
            raise IjuError("every repeating term must have degree 1 or more")
        p, p1, q, q1 = _matrix(self.period)
        root = Function(product(p - q1, p - q1) + 4 * product(p1, q)).sqrt()
        return (Function(p - q1) + (root if p.leading_coefficient() > 0 else -root)) / Function(
            2 * q
        )


Operand: TypeAlias = PolyFraction | Function


def _matrix(terms: Sequence[fmpq_poly]) -> tuple[fmpq_poly, ...]:
    """The last two convergents as (p, p1, q, q1), by a product tree."""
    if len(terms) < 2:
        return (terms[0], ONE, ONE, ZERO) if terms else (ONE, ZERO, ZERO, ONE)
    half = len(terms) // 2
    left, right = _matrix(terms[:half]), _matrix(terms[half:])
    return tuple(
        product(left[row], right[column]) + product(left[row + 1], right[column + 2])
        for row in (0, 2)
        for column in (0, 1)
    )


def value_of(operand: Operand) -> Function:
    return operand if isinstance(operand, Function) else operand.value()


def expand(function: Function, count: int | None = None) -> list[fmpq_poly]:
    """The first terms; by default all those of a rational function, else 20."""
    return _collect(function.terms(), count, function)


def combine(
    form: Form, a: Operand, b: Operand, count: int | None = None, stream_terms: int = STREAM_TERMS
) -> list[fmpq_poly]:
    """The first terms of a bihomographic function of two operands, as `expand` counts them."""
    form = tuple(map(fmpq_poly, form))
    x, y = value_of(a), value_of(b)
    result = _closed_form(form, x, y)
    if result is not None and max(count or 0, result.c.degree()) > stream_terms:
        return expand(result, count)
    xs, ys = _canonical_terms(a, x), _canonical_terms(b, y)
    if count is not None and count > stream_terms:
        return _collect(_in_batches(form, xs, ys), count, None)

    def settle(given: int) -> Iterator[fmpq_poly] | None:
        # A polynomial part is the same for all series that are close enough, so the stream stalls
        # for good only on a remainder of zero. Then the result is rational, and has a closed form.
        return None if result is None else islice(result.terms(), given, None)

    stream = Stream(form, xs, ys, _quotients, settle)
    return _collect(stream.terms(), count, result)


def _canonical_terms(operand: Operand, value: Function) -> Iterator[fmpq_poly]:
    is_ready = isinstance(operand, PolyFraction) and operand.is_canonical
    return operand.terms() if is_ready else value.terms()


def _closed_form(form: Form, x: Function, y: Function) -> Function | None:
    """The result, unless it needs two different square roots."""
    # The result is (top*y + top0)/(bottom*y + bottom0).
    top, top0, bottom, bottom0 = (
        Function(form[i]) * x + Function(form[i + 2]) for i in (0, 1, 4, 5)
    )
    if x.shares_field(y):
        return (top * y + top0) / (bottom * y + bottom0)
    # y is outside the field of x, and so is the result unless y cancels.
    if not (bottom or bottom0):
        raise DivisionByZero
    if top * bottom0 - top0 * bottom:
        return None
    return top / bottom if bottom else top0 / bottom0


def _quotients(form: Form) -> list[fmpq_poly]:
    return list(map(quotient, form[:4], form[4:])) if _has_no_pole(form) else []


def _has_no_pole(form: Form) -> bool:
    """Tails have degree 1 or more, so nothing can cancel e*x*y if e has the highest degree."""
    check_digits(sum(map(digits_in, form)), "the state of Gosper's algorithm")
    return all(bottom and bottom.degree() <= form[4].degree() for bottom in form[4:])


def _in_batches(
    form: Form, xs: Iterator[fmpq_poly], ys: Iterator[fmpq_poly]
) -> Iterator[fmpq_poly]:
    """The terms of an irrational result of endless operands: take in many, then expand a/e."""
    given = 0
    while True:
        for _ in range(given // 4 + 4):
            form = take_y(take_x(form, next(xs)), next(ys))
        if _has_no_pole(form):
            for term in islice(_certain_terms(form), given, None):
                given += 1
                yield term


def _certain_terms(form: Form) -> Iterator[fmpq_poly]:
    """The terms that a/e shares with the result, which is as near to it as the other ratios are.

    Two series share a convergent p/q if they differ by less than 1/q^2.
    """
    a, e = form[0], form[4]
    closeness = min(
        e.degree() + bottom.degree() - (product(top, e) - product(a, bottom)).degree()
        for top, bottom in zip(form[1:4], form[5:], strict=True)
    )
    depth = 0  # the degree of q
    for index, term in enumerate(Function(a, e).terms()):
        depth += term.degree() if index else 0
        if 2 * depth >= closeness:
            return
        yield term


def _collect(
    terms: Iterable[fmpq_poly], count: int | None, value: Function | None
) -> list[fmpq_poly]:
    is_finite = value is not None and value.is_rational
    if value is not None and is_finite:
        most = value.c.degree() + 1
        count = most if count is None else min(count, most)
    elif count is None:
        count = DEFAULT_COUNT
    check_digits(as_size(count))
    work.expect(count * _SECONDS_PER_TERM)
    collected: list[fmpq_poly] = []
    digits = 0.0
    for term in islice(terms, count):
        collected.append(term)
        digits += digits_in(term)
        # Coefficients grow, so the terms to come are taken to be no shorter than those so far.
        check_digits(digits if is_finite else digits * count / len(collected))
        if len(collected) % 16 == 0:
            work.progress("expanding", len(collected) / count)
    return collected


def as_terms(operand: Operand) -> PolyFraction:
    if isinstance(operand, PolyFraction):
        return operand
    if not operand.is_rational:
        raise IjuError("the terms of a square root need not repeat, so give the terms themselves")
    return PolyFraction(expand(operand))


def specialize(fraction: PolyFraction, point: int) -> TermSequence:
    """Integer terms with the value that the fraction has at x = `point`."""
    head, period = ([value_at(term, point) for term in part] for part in fraction)
    if all(each.denominator == 1 for each in head + period):
        return TermSequence([mpz(each) for each in head], tuple((mpz(each),) for each in period))
    if period:
        raise IjuError("the terms of an endless fraction must be integers at that point")
    value = PolyFraction([constant(each) for each in head]).value()
    return TermSequence(terms_of(value_at(value.a, 0)))
