"""Laurent series in 1/x that are known up to a degree: what a ball is to a real number."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

from flint import fmpq_poly

from ..errors import Undecided
from ..plumbing import work
from ..symbolic.functions import Function
from ..symbolic.polynomials import ONE, term_matrix

_FIRST_ORDER = 16


class _TooRough(Exception):
    """A divisor cannot be told from 0 yet."""


@dataclass(frozen=True)
class Near:
    """A series that differs from a rational function by one of degree `error` at most."""

    function: Function
    error: float = -math.inf

    def __add__(self, other: "Near") -> "Near":
        return Near(self.function + other.function, max(self.error, other.error))

    def __mul__(self, other: "Near") -> "Near":
        reach = max(other.function.degree, other.error)
        error = max(self.function.degree + other.error, self.error + reach)
        return Near(self.function * other.function, error)

    def __pow__(self, exponent: int) -> "Near":
        if not exponent:
            return Near(Function(ONE))
        if self.error == -math.inf:
            return Near(self.function**exponent)
        degree = max(self.function.degree, self.error)
        if exponent < 0 and degree == self.error:
            raise _TooRough
        return Near(self.function**exponent, self.error + degree * (exponent - 1))

    def terms(self) -> Iterator[fmpq_poly]:
        """Those that are certain. Two series share a convergent p/q if they are within 1/q^2."""
        return self.function.euclid(-self.error / 2)


def near_terms(terms: Iterator[fmpq_poly], order: int) -> Near:
    """A convergent of endless canonical terms that is within x^-order."""
    taken, depth = [next(terms)], 0
    while 2 * depth + (term := next(terms)).degree() < order:
        taken.append(term)
        depth += term.degree()
    p, _, q, _ = term_matrix(taken)
    return Near(Function(p, q), -2 * depth - term.degree())


def near_function(function: Function, order: int) -> Near:
    return Near(function) if function.is_rational else near_terms(function.terms(), order)


def certain_terms(near: Callable[[int], Near]) -> Iterator[fmpq_poly]:
    """The terms of a series, from ever closer functions. `near` is given the order to aim at."""
    given, order, fruitful = 0, _FIRST_ORDER, 0
    while True:
        work.expect(order * 1e-3)
        following = order * 3 // 2
        try:
            close = near(order)
        except _TooRough:
            pass
        else:
            for term in islice(close.terms(), given, None):
                given, fruitful = given + 1, order
                yield term
            if close.error == -math.inf:
                return
            following = max(following, 1 - int(close.error))
        if order > 8 * fruitful + 500:
            raise Undecided(
                f"cannot decide term {given:,}: the series may end there, or divide by zero;"
                f" only {given:,} {'term is' if given == 1 else 'terms are'} certain"
            )
        order = following
