"""Bounds on all the values that an expression takes in a box of fields: interval arithmetic."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise, product
from typing import TypeAlias

from gmpy2 import mpq

from ..errors import IjuError
from ..notation.expressions import evaluate
from ..notation.syntax import Node
from ..reals import decide
from ..reals.base import Number
from . import trees
from .monomials import Monomial
from .products import Choices, Factors, size

Span: TypeAlias = tuple[mpq, mpq]
# Gives None where no bounds are known.
Bounder: TypeAlias = Callable[[Factors], Span | None]

FALSE, TRUE, EITHER = (mpq(0), mpq(0)), (mpq(1), mpq(1)), (mpq(0), mpq(1))
_ARITHMETIC = {"*": operator.mul, "/": operator.truediv}
_SMALL_POWERS = (2, 3, 4)
_RISING = {"floor", "ceil", "round", "trunc", "sqrt", "cbrt", "exp", "ln", "log", "log2", "log10"}


class Excluded(Exception):
    """The limits leave nothing of the box."""


class Bounders:
    """Makes them. They need only hold where each of `limits` is at least 1."""

    def __init__(self, fields: Mapping[str, Choices], limits: Sequence[Monomial] = ()) -> None:
        self._places = {name: place for place, name in enumerate(fields)}
        self._fields, self._limits = fields, limits

    def is_never_negative(self, tree: Node) -> bool:
        span = Bounders(self._fields).of(tree)((*self._fields.values(),))
        return span is not None and span[0] >= 0

    def of(self, tree: Node) -> Bounder:
        if tree.kind == "variable":
            place = self._places[tree.value]
            return lambda box: (mpq(box[place][0]), mpq(box[place][-1]))
        if tree.kind == "value":
            span = _around(tree.value)
            return lambda box: span
        if tree.kind == "form":
            return partial(self._at_a_point, tree)
        if trees.factors(tree):
            return self.of_monomial(Monomial.of(tree))
        if (addends := trees.addends(tree))[0][0] is not tree:
            return partial(_of_sum, [(self.of(addend), sign) for addend, sign in addends])
        operands = [self.of(operand) for operand in tree.operands]
        return lambda box: _of_parts(tree, [operand(box) for operand in operands])

    def _at_a_point(self, tree: Node, box: Factors) -> Span | None:
        edges = {name: box[self._places[name]] for name in trees.variables(tree)}
        if any(size(edge) > 1 for edge in edges.values()):
            return None
        value = trees.value_at(tree, {name: edge[0] for name, edge in edges.items()})
        return None if value is None else _around(value)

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

        def limited(box: Factors) -> Span | None:
            span = plain(box)
            highs = [each[1] for each in (span, *(bound(box) for bound in above)) if each]
            lows = [each[0] for each in (span, *(bound(box) for bound in below)) if each]
            low = max(lows, default=mpq(0))
            if highs and low > min(highs):
                raise Excluded
            return (low, min(highs)) if highs else None

        return limited

    def _of_product(self, monomial: Monomial) -> Bounder:
        steps = [
            (self.of(factor), exponent > 0)
            for factor, exponent in monomial.exponents.items()
            for _ in range(abs(exponent))
        ]

        def span_of(box: Factors) -> Span | None:
            low = high = monomial.coefficient
            for bounder, multiplies in steps:
                if (span := bounder(box)) is None:
                    return None
                if low >= 0 and span[0] > 0:
                    least, most = span
                    low, high = (
                        (low * least, high * most) if multiplies else (low / most, high / least)
                    )
                elif span := _combined("*" if multiplies else "/", (low, high), span):
                    low, high = span
                else:
                    return None
            return low, high

        return span_of


def truth(span: Span | None) -> Span:
    if span is None or span == FALSE:
        return span or EITHER
    return EITHER if span[0] <= 0 <= span[1] else TRUE


def _around(number: Number) -> Span:
    return (number, number) if type(number) is mpq else decide.enclose(number, 64)[:2]


def _of_sum(addends: list[tuple[Bounder, int]], box: Factors) -> Span | None:
    low = high = mpq(0)
    for bounder, sign in addends:
        if (span := bounder(box)) is None:
            return None
        low, high = (low + span[0], high + span[1]) if sign > 0 else (low - span[1], high - span[0])
    return low, high


def _of_parts(tree: Node, parts: list[Span | None]) -> Span | None:
    symbol = tree.value[0] if tree.kind == "chain" else tree.value
    if symbol in ("&&", "||"):
        return _joined(min if symbol == "&&" else max, list(map(truth, parts)))
    if symbol == "!":
        low, high = truth(parts[0])
        return 1 - high, 1 - low
    known = [part for part in parts if part is not None]
    if len(known) < len(parts):
        return None
    if tree.kind != "chain":
        return _of_function(tree, known)
    if symbol in ("<", "<=", ">", ">=", "==", "!="):
        pairs = zip(tree.value, pairwise(known), strict=True)
        return _joined(min, [_compared(each, *pair) for each, pair in pairs])
    total: Span | None = known[0]
    for each, part in zip(tree.value, known[1:], strict=True):
        total = total and _combined(each, total, part)
    return total


def _joined(pick: Callable[..., mpq], spans: list[Span]) -> Span:
    return pick(low for low, _ in spans), pick(high for _, high in spans)


def _compared(symbol: str, left: Span, right: Span) -> Span:
    low, high = left[0] - right[1], left[1] - right[0]
    if symbol in ("==", "!="):
        if low <= 0 <= high and low < high:
            return EITHER
        return TRUE if (low == 0) == (symbol == "==") else FALSE
    if symbol[0] == ">":
        low, high = -high, -low
    if len(symbol) == 1:
        return TRUE if high < 0 else FALSE if low >= 0 else EITHER
    return TRUE if high <= 0 else FALSE if low > 0 else EITHER


def _combined(symbol: str, left: Span, right: Span) -> Span | None:
    if symbol in ("/", "//") and right[0] <= 0 <= right[1]:
        return None
    if symbol not in _ARITHMETIC:
        span = _of_function(Node("chain", (symbol,)), [left, right])
        return span or ((mpq(0), right[1]) if symbol == "%" and right[0] > 0 else None)
    corners = [_ARITHMETIC[symbol](a, b) for a in left for b in right]
    return min(corners), max(corners)


def _of_function(tree: Node, parts: list[Span]) -> Span | None:
    """What is monotonic in each operand has its extremes at corners, as has anything at a point."""
    if tree.value == "abs" and len(parts) == 1:
        low, high = parts[0]
        return max(low, -high, mpq(0)), max(-low, high)
    if tree.kind == "power" and parts[1][0] == parts[1][1] in _SMALL_POWERS and parts[0][0] >= 0:
        return parts[0][0] ** int(parts[1][0]), parts[0][1] ** int(parts[1][0])
    corners: list[Sequence[mpq]] = [*zip(*parts, strict=True)]
    rises = tree.value in (_RISING if len(parts) == 1 else ("min", "max"))
    if (tree.kind == "power" and parts[0][0] > 0) or tree.value in (("//",), (">>",), ("<<",)):
        corners = [*product(*parts)]
    elif not (tree.value == "~" or rises or corners[0] == corners[1]):
        return None
    try:
        values = [
            _around(evaluate(tree._replace(operands=tuple(Node("value", v) for v in corner))))
            for corner in dict.fromkeys(corners)
        ]
    except IjuError:
        return None
    return min(low for low, _ in values), max(high for _, high in values)
