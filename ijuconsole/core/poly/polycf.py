"""Continued fractions whose terms are polynomials in x, and Gosper's arithmetic on them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, cycle, islice
from typing import NamedTuple, TypeAlias

from flint import fmpq_poly
from gmpy2 import mpz

from ..cf.gosper import Form, Stream, take_x, take_y
from ..cf.sequences import TermSequence, rule_of
from ..cf.terms import DEFAULT_COUNT, terms_of
from ..errors import DivisionByZero, IjuError
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..symbolic import formulas
from ..symbolic.functions import Function
from ..symbolic.polynomials import constant, digits_in, product, quotient, term_matrix, value_at
from .endless import Endless, Rule
from .laurent import Near, certain_terms, near_function

# The stream's coefficients swell with each term given out, so more terms go by a faster route.
STREAM_TERMS = 24
_SECONDS_PER_TERM = 2e-3
# Along a period the coefficients stay short. Without one they pass this length within 100 terms.
_LONGEST_PERIODIC_DIGITS = 3000
_LONGEST_PERIOD = 2000


class PolyFraction(NamedTuple):
    """The terms `head`, and then `period` again and again."""

    head: Sequence[fmpq_poly]
    period: Sequence[fmpq_poly] = ()

    def terms(self) -> Iterator[fmpq_poly]:
        return chain(self.head, cycle(self.period))

    @property
    def is_canonical(self) -> bool:
        return all(term.degree() >= 1 for term in chain(self.head[1:], self.period))

    def value(self) -> Function:
        p, p1, q, q1 = term_matrix(self.head)
        if not self.period:
            return Function(p, q)
        tail = self._periodic_tail()
        return (Function(p) * tail + Function(p1)) / (Function(q) * tail + Function(q1))

    def _periodic_tail(self) -> Function:
        """The root of t = (p*t + p1)/(q*t + q1) that has the leading term of p/q."""
        if any(term.degree() < 1 for term in self.period):
            raise IjuError("every repeating term must have degree 1 or more")
        p, p1, q, q1 = term_matrix(self.period)
        root = Function(product(p - q1, p - q1) + 4 * product(p1, q)).sqrt()
        return (Function(p - q1) + (root if p.leading_coefficient() > 0 else -root)) / Function(
            2 * q
        )


Operand: TypeAlias = PolyFraction | Function | Endless


def value_of(operand: Operand) -> Function:
    if isinstance(operand, Endless):
        raise IjuError("a rule or an endless sum has no closed form here; polycf terms expands it")
    return operand if isinstance(operand, Function) else operand.value()


def terms_in(operand: Operand) -> Iterator[fmpq_poly]:
    """The canonical terms."""
    if isinstance(operand, PolyFraction) and not operand.is_canonical:
        return operand.value().terms()
    return operand.terms()


def expand(operand: Function | Endless, count: int | None = None) -> list[fmpq_poly]:
    """The first terms; by default all those of a rational function, else 20."""
    return _collect(operand.terms(), count, operand if isinstance(operand, Function) else None)


def find_period(function: Function, count: int | None = None) -> PolyFraction:
    """The terms of a quadratic function up to the end of its first period, if that is within
    `count` terms; else as far as they were searched. The head is never empty."""
    terms: list[fmpq_poly] = []
    places: dict[tuple[str, str], int] = {}
    for term, p, q in function.tails():
        if terms and (start := places.setdefault((str(p), str(q)), len(terms))) < len(terms):
            return PolyFraction(terms[:start], terms[start:])
        is_long = q.numer().height_bits() + q.denom().bit_length() > 3 * _LONGEST_PERIODIC_DIGITS
        if len(terms) == (_LONGEST_PERIOD if count is None else count) or is_long:
            break
        terms.append(term)
        work.expect(len(terms) * _SECONDS_PER_TERM)
    return PolyFraction(terms)


def combine(
    form: Form, a: Operand, b: Operand, count: int | None = None, stream_terms: int = STREAM_TERMS
) -> list[fmpq_poly]:
    """The first terms of a bihomographic function of two operands, as `expand` counts them."""
    form = tuple(map(fmpq_poly, form))
    result = _result(form, a, b)
    is_endless = isinstance(a, Endless) or isinstance(b, Endless)
    if result is not None and (is_endless or max(count or 0, result.c.degree()) > stream_terms):
        return expand(result, count)
    if is_endless:
        terms = certain_terms(lambda order: _near_form(form, _near(a, order), _near(b, order)))
        return _collect(terms, count, None)
    if count is not None and count > stream_terms:
        return _collect(_in_batches(form, terms_in(a), terms_in(b)), count, None)
    return _collect(_stream(form, a, b, result).terms(), count, result)


def stream(form: Form, a: Operand, b: Operand) -> Stream:
    """Gosper's algorithm step by step, for operands that `combine` has accepted."""
    form = tuple(map(fmpq_poly, form))
    return _stream(form, a, b, _result(form, a, b))


def _stream(form: Form, a: Operand, b: Operand, result: Function | None) -> Stream:
    def settle(given: int) -> Iterator[fmpq_poly] | None:
        # A polynomial part is the same for all series that are close enough, so the stream stalls
        # for good only on a remainder of zero. Then the result is rational, and has a closed form.
        return None if result is None else islice(result.terms(), given, None)

    return Stream(form, terms_in(a), terms_in(b), quotients, settle)


def _near(operand: Operand, order: int) -> Near:
    if isinstance(operand, Endless):
        return operand.near(order)
    return near_function(value_of(operand), order)


def _near_form(form: Form, x: Near, y: Near) -> Near:
    a, b, c, d, e, f, g, h = (Near(Function(each)) for each in form)
    return ((a * x + c) * y + b * x + d) * ((e * x + g) * y + f * x + h) ** -1


def _result(form: Form, a: Operand, b: Operand) -> Function | None:
    """The result, if it is seen to be a rational or a quadratic function."""
    if not isinstance(a, Endless) and not isinstance(b, Endless):
        return _closed_form(form, value_of(a), value_of(b))
    # It is rational if the endless operands cancel, as in A - A or 0*A.
    top, bottom = (_by_monomial(half, a, b) for half in (form[:4], form[4:]))
    if not any(bottom):
        raise DivisionByZero
    ratio = next(t / u for t, u in zip(top, bottom, strict=True) if u)
    return None if any(t - ratio * u for t, u in zip(top, bottom, strict=True)) else ratio


def _by_monomial(half: Form, a: Operand, b: Operand) -> list[Function]:
    """The coefficients of a*A*B + b*A + c*B + d as a polynomial in the endless operands."""
    both, of_a, of_b, neither = map(Function, half)
    if not isinstance(a, Endless):
        a, b, of_a, of_b = b, a, of_b, of_a
    if not isinstance(b, Endless):
        return [both * value_of(b) + of_a, of_b * value_of(b) + neither]
    return [both, of_a + of_b, neither] if a == b else [both, of_a, of_b, neither]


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


def quotients(form: Form) -> list[fmpq_poly]:
    """The polynomial parts of the four ratios, or none while there may be a pole."""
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
            for term in islice(_shared_terms(form), given, None):
                given += 1
                yield term


def _shared_terms(form: Form) -> Iterator[fmpq_poly]:
    """The terms that a/e shares with the result, which is as near to it as the other ratios are."""
    a, e = form[0], form[4]
    closeness = min(
        e.degree() + bottom.degree() - (product(top, e) - product(a, bottom)).degree()
        for top, bottom in zip(form[1:4], form[5:], strict=True)
    )
    return Near(Function(a, e), -closeness).terms()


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


def specialize(operand: Operand, point: int) -> TermSequence:
    """Integer terms with the value that the fraction has at x = `point`."""
    if isinstance(operand, Function) and operand.is_rational:
        operand = PolyFraction(expand(operand))
    elif isinstance(operand, Function) and not (operand := find_period(operand)).period:
        raise IjuError("the terms of this square root are not seen to repeat, so give the terms")
    if not isinstance(operand, PolyFraction | Rule):
        raise IjuError("give the terms themselves, or use calc for the sum at a number")
    period = operand.period if isinstance(operand, PolyFraction) else ()
    head, group = ([value_at(term, point) for term in part] for part in (operand.head, period))
    if any(each.denominator != 1 for each in head + group):
        if period or isinstance(operand, Rule):
            raise IjuError("the terms of an endless fraction must be integers at that point")
        value = PolyFraction([constant(each) for each in head]).value()
        return TermSequence(terms_of(value_at(value.a, 0)))
    if isinstance(operand, Rule):
        x = formulas.constant(point)
        rule = rule_of([formulas.substituted(each, formulas.X, x) for each in operand.group])
        return TermSequence([mpz(each) for each in head], rule)
    return TermSequence([mpz(each) for each in head], tuple((mpz(each),) for each in group))
