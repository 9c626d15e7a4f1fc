"""Whether all the terms of a fraction have integer coefficients, and a degree after the first."""

from collections.abc import Iterable, Iterator
from itertools import islice

from flint import ctx, fmpq_poly

from ..errors import Undecided
from ..plumbing import work
from ..symbolic.formulas import (
    SUM,
    Formula,
    K,
    apply,
    constant,
    degree_of,
    later,
    mentions,
    negated,
    plus,
    times,
)
from ..symbolic.functions import Function, function_of
from ..symbolic.growth import growth
from ..symbolic.polynomials import ONE, term_matrix
from ..symbolic.rules import is_integer
from .endless import Rule, Series, has_sum, term_at
from .polycf import Operand, PolyFraction, expand, find_period

# The search for a term that fails ends once the degrees add up to this.
_SEARCHED_DEGREES = 3000
_FOLDING_TRIES = 6


def is_specializable(operand: Operand) -> bool:
    """Terms are judged as they are written, and a function by its canonical terms."""
    if isinstance(operand, PolyFraction):
        return _all_pass([*operand.head, *operand.period, *operand.period])
    if isinstance(operand, Function):
        if operand.is_rational:
            return _all_pass(expand(operand))
        if (found := find_period(operand)).period:
            return is_specializable(found)
        terms: Iterator[fmpq_poly] = iter(found.head)
    elif isinstance(operand, Rule):
        terms, index = operand.written(), operand.canonical_from()
        if index is not None and all(map(_has_integer_coefficients, operand.group)):
            return _all_pass(islice(terms, index + 2 * len(operand.group)))
    elif _folds(operand):
        return True
    else:
        terms = operand.terms()
    seen: list[fmpq_poly] = []
    if not _all_pass(_opening(terms, seen)):
        return False
    raise Undecided(
        f"cannot decide it for all the terms; the first {len(seen):,} are specializable"
    )


def _all_pass(terms: Iterable[fmpq_poly]) -> bool:
    return all(
        term.denom() == 1 and (term.degree() >= 1 or not index) for index, term in enumerate(terms)
    )


def _opening(terms: Iterator[fmpq_poly], seen: list[fmpq_poly]) -> Iterator[fmpq_poly]:
    degrees = 0
    for term in terms:
        seen.append(term)
        yield term
        degrees += max(term.degree(), 15)
        work.expect(degrees * 1e-4)
        if degrees > _SEARCHED_DEGREES:
            return


def _has_integer_coefficients(formula: Formula) -> bool:
    if (degree := degree_of(formula)) is None:
        return is_integer(formula)
    work.expect(degree * 1e-3)
    values = (term_at(formula, k) for k in range(1, degree + 2))
    return all(map(_is_integral, values))


def _is_integral(function: Function) -> bool:
    return function.is_polynomial and bool(function.a.denom() == 1)


def _powers(formula: Formula, exponent: Formula) -> Iterator[tuple[Formula, Formula]]:
    """A product as bases, each with its exponent."""
    for factor in _operands("*", formula):
        if factor.operation == "^" and mentions(factor, K):
            yield from _powers(factor.operands[0], times(factor.operands[1], exponent))
        else:
            yield factor, exponent


def _operands(operation: str, formula: Formula) -> list[Formula]:
    if formula.operation != operation:
        return [formula]
    return [part for each in formula.operands for part in _operands(operation, each)]


def _around_sum(formula: Formula) -> tuple[Function, int, Formula] | None:
    """It as a function plus one endless sum: the function, the first k, and the term."""
    terms = _operands("+", formula)
    factors = [factor for each in terms if has_sum(each) for factor in _operands("*", each)]
    sums = [each for each in factors if has_sum(each)]
    if len(sums) > 1 or sums[0].operation != SUM:
        return None
    first, term = sums[0].operands
    outside = function_of(plus(*(each for each in terms if not has_sum(each))))
    return outside, first.integer or 0, times(*(e for e in factors if not has_sum(e)), term)


def _folding_exponent(term: Formula, first: int) -> Formula | None:
    """The e of a term +/- m/b^e(k), for polynomials over the integers; m is constant only if 1."""
    scale, varying = [], []
    for base, exponent in _powers(term, constant(1)):
        if not mentions(power := apply("^", base, exponent), K):
            scale.append(power)
        elif base.rational != -1:
            varying.append((base, negated(exponent)))
        elif not is_integer(later(exponent, first - 1)):
            return None
    if len(varying) != 1 or mentions(varying[0][0], K):
        return None
    (base, exponent), m = varying[0], function_of(times(*scale))
    is_fit = _is_integral(m) and (m.degree > 0 or m.a**2 == ONE) and _is_integral(function_of(base))
    return exponent if is_fit and is_integer(later(exponent, first - 1)) else None


def _folds(series: Series) -> bool:
    """Whether the folding lemma applies to a rational function plus the sum of +/- m/b^e(k).

    Adding +/- 1/(t*q^2) to p/q = [a0; w] gives [a0; w, +/-t, -w reversed], with the denominator
    t*q^2. A t of 1 or -1 merges with its neighbours, which keep integer coefficients. So once a
    partial sum is specializable with its last term's denominator, and e at least doubles at each
    step, every later one is.
    """
    if (found := _around_sum(series.formula)) is None:
        return False
    partial, first, term = found
    if (exponent := _folding_exponent(term, first)) is None:
        return False
    for k in range(first, first + _FOLDING_TRIES):
        partial += (last := term_at(term, k))
        if not partial.is_rational or partial.c.degree() > _SEARCHED_DEGREES:
            return False
        with ctx.workprec(128):
            rate = growth(exponent, k)
        if rate and rate.sign > 0 and rate.least >= 2 and last.degree < 0:
            terms = expand(partial)
            is_its_denominator = not (Function(term_matrix(terms)[2]) * last) ** 2 - Function(ONE)
            if is_its_denominator and _all_pass(terms):
                return True
    return False
