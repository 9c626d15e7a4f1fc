"""Reading functions of x, and continued fractions of polynomials, in the grammar of `calc`."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from flint import fmpq_poly

from ..analysis.summands import geometric_sum
from ..errors import IjuError, excerpt
from ..notation.brackets import group_start, is_rule, rule_terms, split_terms
from ..notation.expressions import evaluate, parse
from ..notation.formula_reader import Reader
from ..notation.literals import plain_text
from ..notation.syntax import NotAnExpression
from ..symbolic.formulas import (
    SUM,
    Formula,
    K,
    NoFormula,
    X,
    apply,
    constant,
    degree_of,
    mentions,
    minus,
    plus,
    raised,
    substituted,
    times,
)
from ..symbolic.functions import Function, function_of
from .endless import Rule, Series, has_sum
from .polycf import Operand, PolyFraction

_MOST_GEOMETRIC_DEGREE = 50


@contextmanager
def _reading(text: str) -> Iterator[None]:
    try:
        yield
    except (NotAnExpression, NoFormula) as error:
        raise IjuError(f'expected a function of x but got "{excerpt(text)}": {error}') from None


def read_function(text: str) -> Function | Series:
    """An expression in x with + - * /, whole powers, endless sums and perhaps one square root."""
    with _reading(text):
        formula = Reader(evaluate, endless=True).read(parse(text), {"x": X})
        if has_sum(formula) and has_sum(formula := _with_geometric_sums(formula)):
            return Series(formula)
        return function_of(formula)


def _with_geometric_sums(formula: Formula) -> Formula:
    """With the rational function for each sum that is one by its form."""
    if not formula.operands:
        return formula
    if formula.operation != SUM:
        return apply(formula.operation, *map(_with_geometric_sums, formula.operands))
    first, term = formula.operands
    if term.operation == "+":
        apart = [_with_geometric_sums(Formula(SUM, (first, each))) for each in term.operands]
        return formula if any(map(has_sum, apart)) else plus(*apart)
    ratio, degree = _geometric(term) or (constant(1), 0)
    if (
        degree > _MOST_GEOMETRIC_DEGREE
        or not (step := function_of(ratio)).is_rational
        or step.degree >= 0
    ):
        return formula
    start = first.integer or 0
    return geometric_sum(
        [substituted(term, K, constant(start + j)) for j in range(degree + 1)], ratio
    )


def _geometric(term: Formula) -> tuple[Formula, int] | None:
    """The r and the degree of p, if it is p(k) * r^k for a polynomial p."""
    if (degree := degree_of(term)) is not None:
        return constant(1), degree
    if term.operation == "*":
        found = [each for each in map(_geometric, term.operands) if each is not None]
        is_whole = len(found) == len(term.operands)
        return (times(*(r for r, _ in found)), sum(d for _, d in found)) if is_whole else None
    if term.operation != "^":
        return None
    base, exponent = term.operands
    if not mentions(base, K) and degree_of(exponent) == 1:
        return apply("^", base, minus(*(substituted(exponent, K, constant(k)) for k in (1, 0)))), 0
    inner, n = _geometric(base), exponent.integer
    return (raised(inner[0], n), inner[1] * n) if inner and n and inner[1] * n >= 0 else None


def read_operand(text: str) -> Operand:
    """Terms, as a list or in brackets, perhaps with a repeating group; or else one function."""
    text = plain_text(text).strip()
    words = split_terms(text[1:-1] if text.startswith("[") and text.endswith("]") else text)
    if not words:
        raise IjuError("a continued fraction needs at least one term")
    if group_start(words[-1]) != 0:
        return read_function(words[0]) if len(words) == 1 else PolyFraction(_read_terms(words))
    head, group = _read_terms(words[:-1]), words[-1][1:-1]
    if is_rule(group):
        with _reading(group):
            variables = {"k": K, "x": X}
            return Rule(
                head, [Reader(evaluate).read(each, variables) for each in rule_terms(group)]
            )
    if not (period := _read_terms(split_terms(group))):
        raise IjuError("the repeating group is empty")
    return PolyFraction(head, period)


def _read_terms(words: list[str]) -> list[fmpq_poly]:
    return list(map(cache(read_polynomial), words))


def read_polynomial(text: str) -> fmpq_poly:
    function = read_function(text)
    if not (isinstance(function, Function) and function.is_polynomial):
        raise IjuError(f'the term "{excerpt(text)}" is not a polynomial')
    return function.a
