"""Products of powers of positive factors, such as 12.288*n1/d1.

A data sheet limits these: an oscillator's frequency, a comparison frequency. Such a limit bounds
the whole quotient far more tightly than the ranges of its factors do.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from ..notation.syntax import Node
from .products import Choices, Factors


class Monomial(NamedTuple):
    coefficient: mpq
    exponents: tuple[int, ...]

    def times(self, other: "Monomial", power: int = 1) -> "Monomial":
        pairs = zip(self.exponents, other.exponents, strict=True)
        exponents = tuple(mine + power * theirs for mine, theirs in pairs)
        return Monomial(self.coefficient * other.coefficient**power, exponents)

    def extreme(self, box: Factors, greatest: bool) -> mpq:
        return self.coefficient * math.prod(
            mpq(choices[-1 if (exponent > 0) == greatest else 0]) ** exponent
            for choices, exponent in zip(box, self.exponents, strict=True)
        )

    def span(self, box: Factors, limits: Sequence["Monomial"]) -> tuple[mpq, mpq]:
        """Bounds over the part of a box in which each of `limits` is at least 1."""
        below = [self, *(self.times(limit, -1) for limit in limits)]
        above = [self, *(self.times(limit) for limit in limits)]
        return (
            max(each.extreme(box, greatest=False) for each in below),
            min(each.extreme(box, greatest=True) for each in above),
        )


def at_least_one(comparison: Node, factors: Mapping[str, Choices]) -> Iterator[Monomial]:
    """The monomials that are at least 1 if a chain of comparisons holds."""
    if comparison.kind != "chain":
        return
    sides = [_monomial(operand, [*factors]) for operand in comparison.operands]
    for symbol, (left, right) in zip(comparison.value, pairwise(sides), strict=True):
        for larger, smaller, strict in ((left, right, ">"), (right, left, "<")):
            if larger and smaller and symbol in (strict, strict + "=", "=="):
                found = larger.times(smaller, -1)
                yield _off_one(found, (*factors.values(),)) if symbol == strict else found


def _off_one(monomial: Monomial, box: Factors) -> Monomial:
    """A fraction above 1 is at least 1 + 1/d, if d bounds its denominator."""
    powers = zip(box, monomial.exponents, strict=True)
    bound = monomial.coefficient.denominator * math.prod(c[-1] ** -e for c, e in powers if e < 0)
    return monomial._replace(coefficient=monomial.coefficient * bound / (bound + 1))


def _monomial(tree: Node, names: Sequence[str]) -> Monomial | None:
    if tree.kind == "variable":
        return Monomial(mpq(1), tuple(int(name == tree.value) for name in names))
    if tree.kind == "value" and type(tree.value) is mpq and tree.value > 0:
        return Monomial(tree.value, (0,) * len(names))
    if tree.kind != "chain" or not set(tree.value) <= {"*", "/"}:
        return None
    total, *others = (_monomial(operand, names) for operand in tree.operands)
    for symbol, other in zip(tree.value, others, strict=True):
        total = total and other and total.times(other, 1 if symbol == "*" else -1)
    return total
