"""Bounds on all the values that an expression takes in a box of fields."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TypeAlias

from gmpy2 import mpq

from ..notation.syntax import Node
from ..reals.base import ONE, ZERO
from . import intervals, trees
from .intervals import ANYTHING, Span
from .monomials import Monomial
from .products import Choices, Factors, corner, free

Bounder: TypeAlias = Callable[[Factors], Span]


class Excluded(Exception):
    """The limits leave nothing of the box."""


class Bounders:
    """Makes them. They need only hold where each of `limits` is at least 1."""

    def __init__(self, fields: Mapping[str, Choices], limits: Sequence[Monomial] = ()) -> None:
        self._places = {name: place for place, name in enumerate(fields)}
        self._fields, self._limits = fields, limits

    def is_never_negative(self, tree: Node) -> bool:
        return Bounders(self._fields).of(tree)((*self._fields.values(),))[0] >= 0

    def of(self, tree: Node) -> Bounder:
        if tree.kind == "variable":
            place = self._places[tree.value]
            return lambda box: (ONE * box[place][0], ONE * box[place][-1])
        if tree.kind == "value":
            span = intervals.around(tree.value)
            return lambda box: span
        if tree.kind == "form":
            return self._at_points(tree)
        if trees.factors(tree):
            return self.of_monomial(Monomial.of(tree))
        if (addends := trees.addends(tree))[0][0] is not tree:
            return partial(_of_sum, [(self.of(addend), sign) for addend, sign in addends])
        operands = [self.of(operand) for operand in tree.operands]
        return lambda box: intervals.of_operation(tree, [operand(box) for operand in operands])

    def _at_points(self, tree: Node) -> Bounder:
        names = [*self._fields]
        places, value_at = trees.positions(tree, names), trees.evaluator(tree, names)

        def span_of(box: Factors) -> Span:
            value = None if free(box, places) else value_at(corner(box))
            return ANYTHING if value is None else intervals.around(value)

        return span_of

    def of_monomial(self, monomial: Monomial) -> Bounder:
        """A limit is at least 1, so the product with it is no less, and the quotient no more."""
        plain = self._of_product(monomial)
        above, below = (
            [
                self._of_product(monomial.times(limit, power))
                for limit in self._limits
                if monomial.cancels(limit, power)
            ]
            for power in (1, -1)
        )
        if not (above or below) or not all(map(self.is_never_negative, monomial.exponents)):
            return plain

        def limited(box: Factors) -> Span:
            low, high = plain(box)
            low = max(low, ZERO, *[bound(box)[0] for bound in below])
            high = min([high, *[bound(box)[1] for bound in above]])
            if low > high:
                raise Excluded
            return low, high

        return limited

    def _of_product(self, monomial: Monomial) -> Bounder:
        steps = [
            (self.of(factor), exponent > 0)
            for factor, exponent in monomial.exponents.items()
            for _ in range(abs(exponent))
        ]

        def span_of(box: Factors) -> Span:
            low = high = monomial.coefficient
            for bounder, multiplies in steps:
                least, most = span = bounder(box)
                if low < 0 or least <= 0 or type(most) is not mpq:
                    factor = span if multiplies else intervals.reciprocal(span)
                    low, high = intervals.product((low, high), factor)
                elif multiplies:
                    low, high = low * least, high * most
                else:
                    low, high = low / most, high / least
            return low, high

        return span_of


def _of_sum(addends: list[tuple[Bounder, int]], box: Factors) -> Span:
    low = high = ZERO
    for bounder, sign in addends:
        least, most = bounder(box)
        low, high = (low + least, high + most) if sign > 0 else (low - most, high - least)
    return low, high
