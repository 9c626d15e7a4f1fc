"""Products of powers of expressions, such as 12.288*(n1 + 1)/d1.

A data sheet limits these: an oscillator's frequency, a comparison frequency. Such a limit bounds
a whole formula far more tightly than the ranges of its fields do.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from ..notation.syntax import Node
from ..reals.base import ONE
from . import trees
from .products import Choices


class Monomial(NamedTuple):
    coefficient: mpq
    exponents: Mapping[Node, int]

    @staticmethod
    def of(tree: Node) -> "Monomial":
        if tree.kind == "value" and type(tree.value) is mpq and tree.value > 0:
            return Monomial(tree.value, {})
        factors = trees.factors(tree)
        total = Monomial(ONE, {} if factors else {tree: 1})
        for factor, exponent in factors:
            total = total.times(Monomial.of(factor), exponent)
        return total

    def times(self, other: "Monomial", power: int = 1) -> "Monomial":
        exponents = {**self.exponents}
        for factor, each in other.exponents.items():
            exponents[factor] = exponents.get(factor, 0) + power * each
        kept = {factor: each for factor, each in exponents.items() if each}
        return Monomial(self.coefficient * other.coefficient**power, kept)

    def cancels(self, other: "Monomial", power: int) -> bool:
        """Whether the product with that power of the other loses a factor."""
        return any(
            power * each == -self.exponents.get(key, 0) for key, each in other.exponents.items()
        )


def at_least_one(
    comparison: Node, fields: Mapping[str, Choices], is_never_negative: Callable[[Node], bool]
) -> Iterator[Monomial]:
    """The monomials that are at least 1 if a chain of comparisons holds."""
    if not trees.is_chain_of(comparison, "<", "<=", ">", ">=", "==", "!="):
        return
    for symbol, (left, right) in zip(comparison.value, pairwise(comparison.operands), strict=True):
        for larger, smaller, strict in ((left, right, ">"), (right, left, "<")):
            if symbol not in (strict, strict + "=", "=="):
                continue
            for over, under, gap in _orderings(larger, smaller):
                one, other = Monomial.of(over), Monomial.of(under)
                factors = [*one.exponents, *other.exponents]
                # A common factor may be zero, and then nothing follows for the others.
                if len(set(factors)) == len(factors) and all(map(is_never_negative, factors)):
                    found = one.times(other, -1)
                    yield _off_one(found, fields) if gap or symbol == strict else found


def _orderings(larger: Node, smaller: Node) -> Iterator[tuple[Node, Node, bool]]:
    """The two sides; and for the like of c - 1 >= b also c and b, with whether they differ."""
    yield larger, smaller, False
    terms = [*trees.addends(larger), *((each, -sign) for each, sign in trees.addends(smaller))]
    varying = {sign: each for each, sign in terms if type(each.value) is not mpq}
    constants = [sign * each.value for each, sign in terms if type(each.value) is mpq]
    if len(varying) == len(terms) - len(constants) == 2 and constants and sum(constants) <= 0:
        yield varying[1], varying[-1], sum(constants) < 0


def _off_one(monomial: Monomial, fields: Mapping[str, Choices]) -> Monomial:
    """A fraction above 1 is at least 1 + 1/d, if d bounds its denominator."""
    powers = monomial.exponents.items()
    if any(factor.kind != "variable" for factor, _ in powers):
        return monomial
    below = (max(fields[factor.value][-1], 1) ** -each for factor, each in powers if each < 0)
    bound = monomial.coefficient.denominator * math.prod(below)
    return monomial._replace(coefficient=monomial.coefficient * bound / (bound + 1))
