"""A `calc` condition on integer factors, tested at one combination or over a whole box of them.

Over a box, interval arithmetic may show that a clause is false throughout, or true throughout.
A combination for which the condition has no value, as by a division by zero, does not meet it.
"""

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise, product
from typing import TypeAlias

from gmpy2 import mpq

from ..errors import IjuError, TooLarge, Undecided
from ..notation.expressions import evaluate
from ..notation.syntax import Node, NotAnExpression
from ..plumbing import work
from ..reals import decide
from ..reals.base import Number
from .bisection import last_while
from .monomials import at_least_one
from .products import Choices, Factors, size

Span: TypeAlias = tuple[mpq, mpq]
Spans: TypeAlias = Mapping[str, Span]

_FALSE, _TRUE, _EITHER = (mpq(0), mpq(0)), (mpq(1), mpq(1)), (mpq(0), mpq(1))
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_RISING = {"floor", "ceil", "round", "min", "max", "sqrt", "cbrt", "exp", "log", "log2", "log10"}
_SIEVE_LIMIT = 10_000
_SECONDS_PER_TEST = 2e-5


class _Clause:
    def __init__(self, tree: Node, names: Sequence[str]) -> None:
        used = set(_variables(tree))
        self.tree = _folded(tree)
        self.positions = [i for i, name in enumerate(names) if name in used]
        self._names = [names[i] for i in self.positions]
        self.holds_at = lru_cache(maxsize=1 << 16)(self._test)

    def _test(self, *values: int) -> bool:
        try:
            found = evaluate(self.tree, dict(zip(self._names, values, strict=True)))
        except (NotAnExpression, Undecided, TooLarge):
            raise
        except IjuError:
            return False
        return decide.sign(found, "whether the condition holds") != 0

    def over(self, box: Factors) -> Span:
        """False throughout, true wherever it has a value, or either."""
        if all(size(box[i]) == 1 for i in self.positions):
            return _TRUE if self.holds_at(*[box[i][0] for i in self.positions]) else _FALSE
        ends = ((mpq(box[i][0]), mpq(box[i][-1])) for i in self.positions)
        return _truth(_span(self.tree, dict(zip(self._names, ends, strict=True))))


class Condition:
    """The parts of `tree` that && joins; with no tree, nothing is ruled out."""

    def __init__(self, tree: Node | None, factors: Mapping[str, Choices]) -> None:
        self.clauses = [_Clause(part, [*factors]) for part in _conjuncts(tree)] if tree else []
        # Products of powers of the factors that are at least 1 wherever the condition holds.
        self.limits = [limit for each in self.clauses for limit in at_least_one(each.tree, factors)]

    def holds(self, values: Sequence[int]) -> bool:
        return all(
            clause.holds_at(*[values[i] for i in clause.positions]) for clause in self.clauses
        )

    def sieve(self, box: Factors) -> Factors | None:
        """The box without the choices that a clause on a single factor rules out."""
        edges = list(box)
        for clause in self.clauses:
            clause.holds_at(*[box[i][0] for i in clause.positions])  # a slip shows at once
            if len(clause.positions) == 1 and size(edges[i := clause.positions[0]]) < _SIEVE_LIMIT:
                work.expect(size(edges[i]) * _SECONDS_PER_TEST)
                edges[i] = tuple(filter(clause.holds_at, edges[i]))
        return tuple(edges) if all(edges) else None

    def narrow(self, box: Factors) -> Factors | None:
        """The box without the ends of its edges on which a clause is false; None if all of it."""
        for clause in self.clauses:
            if clause.over(box) == _EITHER:
                for position in clause.positions:
                    box = _trimmed(clause, box, position)
        return None if any(clause.over(box) == _FALSE for clause in self.clauses) else box

    def doubtful_factors(self, box: Factors) -> list[int]:
        unsettled = (clause for clause in self.clauses if clause.over(box) == _EITHER)
        return [position for clause in unsettled for position in clause.positions]


def _trimmed(clause: _Clause, box: Factors, position: int) -> Factors:
    choices, length = box[position], size(box[position])

    def with_part(start: int, stop: int) -> Factors:
        return (*box[:position], choices[start:stop], *box[position + 1 :])

    def cut(most: int, fails: Callable[[int], bool]) -> int:
        return last_while(0, most, fails) if most and fails(1) else 0

    start = cut(length - 1, lambda n: clause.over(with_part(0, n)) == _FALSE)
    end = cut(length - 1 - start, lambda n: clause.over(with_part(length - n, length)) == _FALSE)
    return with_part(start, length - end)


def _conjuncts(tree: Node) -> Iterator[Node]:
    if tree.kind == "chain" and tree.value[0] == "&&":
        for operand in tree.operands:
            yield from _conjuncts(operand)
    else:
        yield tree


def _variables(tree: Node) -> Iterator[str]:
    if tree.kind == "variable":
        yield tree.value
    for operand in tree.operands:
        yield from _variables(operand)


def _folded(tree: Node) -> Node:
    """The tree with each constant part worked out."""
    if next(_variables(tree), None) is None:
        return Node("value", evaluate(tree))
    return tree._replace(operands=tuple(map(_folded, tree.operands)))


def _span(tree: Node, spans: Spans) -> Span | None:
    """Bounds on every value that the tree takes in the box; None if none are known."""
    if tree.kind == "variable":
        return spans[tree.value]
    if tree.kind == "value":
        return _around(tree.value)
    parts = [_span(operand, spans) for operand in tree.operands]
    symbol = tree.value[0] if tree.kind == "chain" else tree.value
    if symbol in ("&&", "||"):
        return _joined(min if symbol == "&&" else max, list(map(_truth, parts)))
    if symbol == "!":
        low, high = _truth(parts[0])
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


def _around(number: Number) -> Span:
    return (number, number) if type(number) is mpq else decide.enclose(number, 64)[:2]


def _truth(span: Span | None) -> Span:
    if span is None or span == _FALSE:
        return span or _EITHER
    return _EITHER if span[0] <= 0 <= span[1] else _TRUE


def _joined(pick: Callable[..., mpq], spans: list[Span]) -> Span:
    return pick(low for low, _ in spans), pick(high for _, high in spans)


def _compared(symbol: str, left: Span, right: Span) -> Span:
    low, high = left[0] - right[1], left[1] - right[0]
    possible = {"<": low < 0, "=": low <= 0 <= high, ">": high > 0}
    wanted = "<>" if symbol == "!=" else symbol
    outcomes = [relation in wanted for relation, can_be in possible.items() if can_be]
    return mpq(all(outcomes)), mpq(any(outcomes))


def _combined(symbol: str, left: Span, right: Span) -> Span | None:
    if symbol not in _ARITHMETIC:
        return _of_function(Node("chain", (symbol,)), [left, right])
    if symbol == "/" and right[0] <= 0 <= right[1]:
        return None
    corners = [_ARITHMETIC[symbol](a, b) for a in left for b in right]
    return min(corners), max(corners)


def _of_function(tree: Node, parts: list[Span]) -> Span | None:
    """What is monotonic in each operand has its extremes at corners, as has anything at a point."""
    if tree.value == "abs" and len(parts) == 1:
        low, high = parts[0]
        return max(low, -high, mpq(0)), max(-low, high)
    corners: list[Sequence[mpq]] = [*zip(*parts, strict=True)]
    if tree.kind == "power" and parts[0][0] > 0:
        corners = [*product(*parts)]
    elif not (tree.kind == "prefix" or tree.value in _RISING or corners[0] == corners[1]):
        return None
    try:
        values = [
            _around(evaluate(tree._replace(operands=tuple(Node("value", v) for v in corner))))
            for corner in corners
        ]
    except IjuError:
        return None
    return min(low for low, _ in values), max(high for _, high in values)
