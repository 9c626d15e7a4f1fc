"""Series in 1/x without a closed form: terms that follow a rule in k, and endless sums."""

import operator
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from itertools import chain, count, islice
from typing import NamedTuple, TypeAlias

from flint import ctx, fmpq_poly

from ..errors import IjuError, Undecided, excerpt
from ..pairing import in_pairs
from ..plumbing import work
from ..reals.functions.discrete import whole
from ..symbolic.enclosing import ball_at
from ..symbolic.formulas import (
    SUM,
    Formula,
    K,
    NoFormula,
    X,
    apply,
    constant,
    mentions,
    minus,
    parts,
    plus,
    sketch,
    substituted,
    times,
    value_at,
)
from ..symbolic.functions import Function, function_of
from ..symbolic.growth import growth, starts, steps
from ..symbolic.polynomials import ZERO, term_matrix
from .laurent import Near, certain_terms, near_function, near_terms

_REACH = 1024


class _Leading(NamedTuple):
    """The highest monomial in x, as formulas in k. If the coefficient is 0, the degree is less."""

    degree: Formula
    coefficient: Formula


def _leading(formula: Formula, start: int) -> _Leading | None:
    """For every k from `start` on; None if its form does not show that."""
    if not mentions(formula, X):
        return _Leading(constant(0), formula)
    if formula == X:
        return _Leading(constant(1), constant(1))
    found = [_leading(each, start) for each in formula.operands]
    known = [each for each in found if each is not None]
    if len(known) < len(found):
        return None
    if formula.operation == "*":
        return _Leading(plus(*(e.degree for e in known)), times(*(e.coefficient for e in known)))
    if formula.operation == "+":
        return reduce(lambda f, g: f and g and _higher(f, g, start), found)
    exponent = formula.operands[-1]
    if (
        formula.operation != "^"
        or (exponent.integer or 0) <= 0
        and not growth(known[0].coefficient, start)
    ):
        return None
    return _Leading(times(known[0].degree, exponent), apply("^", known[0].coefficient, exponent))


def _higher(f: _Leading, g: _Leading, start: int) -> _Leading | None:
    gap = minus(f.degree, g.degree)
    first, (least, most) = ball_at(gap, start), steps(gap, start)
    if f.degree == g.degree or first == 0 and least == 0 and most == 0:
        return _Leading(f.degree, plus(f.coefficient, g.coefficient))
    return f if first > 0 and least >= 0 else g if first < 0 and most <= 0 else None


def term_at(formula: Formula, k: int) -> Function:
    return function_of(substituted(formula, K, constant(k)))


@dataclass(frozen=True)
class Rule:
    """The terms `head`, and then those of `group` for k = 1, 2, ..."""

    head: Sequence[fmpq_poly]
    group: Sequence[Formula]

    def written(self) -> Iterator[fmpq_poly]:
        """The terms as the rule gives them."""
        yield from self.head
        for k in count(1):
            for formula in self.group:
                if not (term := term_at(formula, k)).is_polynomial:
                    raise IjuError(
                        f'the term "{excerpt(sketch(formula))}" is no polynomial at k = {k}'
                    )
                yield term.a

    def canonical_from(self) -> int | None:
        """An index from which each term is seen to have degree 1 or more."""
        repeats = [_has_degree_from(formula) for formula in self.group]
        return None if 0 in repeats else len(self.head) + len(self.group) * (max(repeats) - 1)

    def _opening(self) -> tuple[list[fmpq_poly], Iterator[fmpq_poly]]:
        """Some terms, and the others, which are canonical."""
        terms = self.written()
        opening = list(islice(terms, len(self.head) + len(self.group)))
        if (index := self.canonical_from()) is None:
            raise IjuError("the terms of a rule must have degree 1 or more, but for the first few")
        return [*opening, *islice(terms, max(0, index - len(opening)))], terms

    def terms(self) -> Iterator[fmpq_poly]:
        opening, rest = self._opening()
        is_canonical = all(term.degree() >= 1 for term in opening[1:])
        return chain(opening, rest) if is_canonical else certain_terms(self.near)

    def near(self, order: int) -> Near:
        opening, rest = self._opening()
        p, p1, q, q1 = (Near(Function(each)) for each in term_matrix(opening))
        tail = near_terms(rest, order)
        return (p * tail + p1) * (q * tail + q1) ** -1


@cache
def _has_degree_from(formula: Formula) -> int:
    """A k from which the degree is positive; 0 if none is seen."""
    with ctx.workprec(128):
        for start in starts(1, _REACH):
            found = _leading(formula, start)
            if (
                found
                and growth(found.coefficient, start)
                and ball_at(found.degree, start) > 0
                and steps(found.degree, start)[0] >= 0
            ):
                return start
    return 0


@dataclass(frozen=True)
class Series:
    """A formula in x that holds endless sums."""

    formula: Formula

    def terms(self) -> Iterator[fmpq_poly]:
        return certain_terms(self.near)

    def near(self, order: int) -> Near:
        return _near(self.formula, order)


Endless: TypeAlias = Rule | Series


def has_sum(formula: Formula) -> bool:
    return any(part.operation == SUM for part in parts(formula))


def _near(formula: Formula, order: int) -> Near:
    operation, operands = formula.operation, formula.operands
    if not has_sum(formula):
        return near_function(function_of(formula), order)
    if operation == SUM:
        return _near_sum(int(operands[0].integer or 0), operands[1], order)
    if operation in ("+", "*"):
        return reduce(
            operator.add if operation == "+" else operator.mul, (_near(e, order) for e in operands)
        )
    if operation != "^" or operands[1].integer is None:
        raise NoFormula("an endless sum may stand only under + - * / and whole powers")
    return _near(operands[0], order) ** operands[1].integer


def _near_sum(first: int, term: Formula, order: int) -> Near:
    """The rest of a sum whose degrees fall has at most the degree of its first term."""
    terms = [near_function(term_at(term, first), order)]
    start, degree = _falling(first, term)
    k = first + 1
    while k < start or (error := whole(value_at(degree, k), "a degree")) > -order:
        work.expect(len(terms) * 1e-3)
        terms.append(near_function(term_at(term, k), order))
        k += 1
    return in_pairs(operator.add, terms) + Near(Function(ZERO), int(error))


@cache
def _falling(first: int, term: Formula) -> tuple[int, Formula]:
    """A k, and a bound on the degree of each term that falls from there on."""
    with ctx.workprec(128):
        for start in starts(first, _REACH):
            if found := _leading(term, start):
                least, most = steps(found.degree, start)
                if most < 0:
                    return start, found.degree
                if least >= 0 and growth(found.coefficient, start):
                    raise IjuError("the sum diverges as a series in 1/x: its degrees do not fall")
    raise Undecided("cannot decide the sum: the degrees of its terms must fall by their form")
