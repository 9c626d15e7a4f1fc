"""A `calc` condition on integer fields, tested at one setting or over a whole box of them.

Over a box, interval arithmetic may show that a clause is false throughout, or true throughout.
A setting for which the condition has no value, as by a division by zero, does not meet it.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache

from ..notation.syntax import Node
from ..plumbing import work
from ..reals import decide
from . import trees
from .bisection import last_while
from .intervals import EITHER, FALSE, TRUE, Span, truth
from .monomials import at_least_one
from .products import Choices, Factors, size
from .spans import Bounders

_SIEVE_LIMIT = 10_000
_SECONDS_PER_TEST = 2e-5


class _Clause:
    def __init__(self, tree: Node, names: Sequence[str], bounders: Bounders) -> None:
        self.tree = trees.folded(tree)
        self.positions = trees.positions(tree, names)
        self._span = bounders.of(self.tree)
        self._value_at = trees.evaluator(self.tree, [names[i] for i in self.positions])
        self.holds_at = lru_cache(maxsize=1 << 16)(self._test)

    def _test(self, *values: int) -> bool:
        found = self._value_at(values)
        return found is not None and decide.sign(found, "whether the condition holds") != 0

    def over(self, box: Factors) -> Span:
        """False throughout, true wherever it has a value, or either."""
        if all(size(box[i]) == 1 for i in self.positions):
            return TRUE if self.holds_at(*[box[i][0] for i in self.positions]) else FALSE
        return truth(self._span(box))


class Condition:
    """The parts of `tree` that && joins; with no tree, nothing is ruled out."""

    def __init__(self, tree: Node | None, fields: Mapping[str, Choices]) -> None:
        bounders = Bounders(fields)
        parts = _conjuncts(tree) if tree else ()
        self.clauses = [_Clause(part, [*fields], bounders) for part in parts]
        # Products that are at least 1 wherever the condition holds.
        self.limits = [
            limit
            for each in self.clauses
            for limit in at_least_one(each.tree, fields, bounders.is_never_negative)
        ]

    def holds(self, values: Sequence[int]) -> bool:
        return all(
            clause.holds_at(*[values[i] for i in clause.positions]) for clause in self.clauses
        )

    def sieve(self, box: Factors) -> Factors | None:
        """The box without the choices that a clause on a single field rules out."""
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
            if clause.over(box) == EITHER:
                for position in clause.positions:
                    box = _trimmed(clause, box, position)
        return None if any(clause.over(box) == FALSE for clause in self.clauses) else box

    def doubtful_fields(self, box: Factors) -> list[int]:
        unsettled = (clause for clause in self.clauses if clause.over(box) == EITHER)
        return [position for clause in unsettled for position in clause.positions]


def _trimmed(clause: _Clause, box: Factors, position: int) -> Factors:
    choices, length = box[position], size(box[position])

    def with_part(start: int, stop: int) -> Factors:
        return (*box[:position], choices[start:stop], *box[position + 1 :])

    def cut(most: int, fails: Callable[[int], bool]) -> int:
        return last_while(0, most, fails) if most and fails(1) else 0

    start = cut(length - 1, lambda n: clause.over(with_part(0, n)) == FALSE)
    end = cut(length - 1 - start, lambda n: clause.over(with_part(length - n, length)) == FALSE)
    return with_part(start, length - end)


def _conjuncts(tree: Node) -> Iterator[Node]:
    if tree.kind == "chain" and tree.value[0] == "&&":
        for operand in tree.operands:
            yield from _conjuncts(operand)
    else:
        yield tree
