"""The reals that are known by a description: an endless sum, a limit, the zero of a formula."""

from functools import cached_property, partial
from typing import Any

from flint import arb, ctx
from gmpy2 import mpq

from ..cf.sequences import Written
from ..errors import IjuError, Undecided
from ..euclid import simplest
from ..plumbing import work
from ..rationals import height
from ..reals.balls import interval_of
from ..reals.base import Number, Real, Speller
from ..reals.decide import sign
from ..reals.evaluation import evaluate
from ..reals.functions import FUNCTIONS
from ..symbolic.enclosing import ball_at, with_slope
from ..symbolic.formulas import Formula, X, constant, filled, lifted, parts, text_of, value_at
from .general import limit_of
from .limits import Limit
from .products import EndlessProduct
from .series import Total, endless_sum
from .solving import only_zero
from .zeros import Isolated, narrowed

_LIST = "list"
# The terms of a sum such as Liouville's leave long runs of zeros, which take patience to see past.
_LACUNARY_SIZE = 1 << 18


class _Described(Real):
    """Made of (formulas, slow, size, details, operands ...), by `_describe`.

    The operands stand apart from the formulas, so that the graph can be walked without recursion.
    """

    def __init__(self, template: Formula, slow: bool, size: int, details: Any, *_: Real) -> None:
        self._template, self._details, self.slow = template, details, slow
        self._inherit(size)
        self.algebraic = False

    @cached_property
    def formulas(self) -> tuple[Formula, ...]:
        return filled(self._template, self.operands).operands


def _describe(
    formulas: list[Formula], slow: bool, size: int = 0, details: Any = None
) -> tuple[Any, ...]:
    template, reals = lifted(Formula(_LIST, tuple(formulas)))
    size += sum(height(part.rational) for part in parts(template) if part.rational is not None)
    return template, slow, size, details, *reals


class EndlessSum(_Described):
    @cached_property
    def total(self) -> Total:
        first, term = self.formulas
        return endless_sum(term, first.integer or 0)

    def _evaluate(self, precision: int) -> arb:
        return self.total.ball(precision)

    def spelled(self, spell: Speller) -> str:
        first, term = (text_of(each, spell) for each in self.formulas)
        return f"sum(k={first},inf,{term})"


def sum_from(term: Formula, first: int) -> Number:
    total = endless_sum(term, first)
    if not total.enclosed:
        return total.exact
    with ctx.workprec(256):
        is_lacunary = 0 < abs(ball_at(term, first + 30)) < arb((1, -100_000))
    number = EndlessSum(
        *_describe([constant(first), term], total.is_slow, _LACUNARY_SIZE * is_lacunary)
    )
    number.total = total
    if not any(evaluate(number, precision).is_finite() for precision in (64, 256, 1024)):
        raise Undecided(
            "cannot decide the sum: a term may not exist, or they fall too late to tell"
        )
    return number


class FractionLimit(_Described):
    """Its details say whether it converges so slowly that it is known only in part."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.partial |= self._details

    @property
    def _sequences(self) -> tuple[Written, Written]:
        a, a_group, b, b_group = (each.operands for each in self.formulas)
        return Written(a, a_group), Written(b, b_group)

    @cached_property
    def product(self) -> EndlessProduct:
        found = limit_of(*self._sequences, fraction_limit)
        assert isinstance(found, EndlessProduct)
        return found

    def _evaluate(self, precision: int) -> arb:
        return self.product.ball(precision)

    def spelled(self, spell: Speller) -> str:
        return f"cflimit({','.join(each.spelled(spell) for each in self._sequences)})"


def fraction_limit(a: Written, b: Written) -> Number:
    found = limit_of(a, b, fraction_limit)
    if not isinstance(found, EndlessProduct):
        return found
    found.rough()
    lists = [Formula(_LIST, tuple(part)) for part in (*a, *b)]
    is_costly = found.is_slow or not isinstance(found, Limit)
    number = FractionLimit(*_describe(lists, is_costly, details=found.stalled is not None))
    number.product = found
    return number


class Zero(_Described):
    """Its details are an interval that holds it alone."""

    def _evaluate(self, precision: int) -> arb:
        formula = self.formulas[2]
        work.expect(
            len(list(parts(formula))) * (precision / 1000) ** 1.5 * (1e-3 if self.slow else 3e-5)
        )
        return narrowed(
            partial(ball_at, formula), lambda x: with_slope(formula, x)[1], self._details, precision
        )

    def spelled(self, spell: Speller) -> str:
        return f"solve(x={','.join(text_of(each, spell) for each in self.formulas)})"


def zero_between(formula: Formula, low: Number, high: Number) -> Number:
    def make(factor: Formula, where: Isolated) -> Number:
        slow = any(FUNCTIONS[p.operation].slow for p in parts(factor) if p.operation in FUNCTIONS)
        zero = Zero(*_describe([constant(low), constant(high), factor], slow, details=where))
        guess = simplest(interval_of(evaluate(zero, 256), 300))
        is_within = where.low <= guess <= where.high and height(guess) < 100
        return guess if is_within and not zero.partial and _vanishes(factor, guess) else zero

    return only_zero(formula, low, high, make)


def _vanishes(formula: Formula, point: mpq) -> bool:
    try:
        return sign(value_at(formula, point, X)) == 0
    except IjuError:
        return False
