"""Register fields that bring a data sheet's formulas closest to their targets."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ..errors import IjuError
from ..notation.expressions import evaluate
from ..notation.syntax import Node
from ..reals.base import Number
from . import trees
from .conditions import Condition
from .peeling import best_through_functions
from .ranking import Ranking, Rules


class Tuning(NamedTuple):
    setting: dict[str, mpq]
    values: list[Number]  # of the formulas


def best_tunings(
    fields: Mapping[str, Sequence[int | mpq]],
    goals: Sequence[tuple[Node, Number]],
    condition: Node | None,
    wanted: int,
) -> list[Tuning]:
    """Those whose largest relative miss is least, and then the next largest; no two equal in value.

    Each field is a range or an ascending list of fractions.
    """
    units = {name: _unit(choices) for name, choices in fields.items()}
    whole = {
        name: choices
        if isinstance(choices, range)
        else tuple(int(mpq(c) / units[name]) for c in choices)
        for name, choices in fields.items()
    }
    targets = [(_in_units(tree, units), trees.stand_in(target)) for tree, target in goals]
    if any(target == 0 for _, target in targets):
        raise IjuError("a target must not be 0, since the miss is a share of it")
    for tree, _ in goals:
        trees.evaluator(tree, [*fields])(each[0] for each in fields.values())  # a slip shows now
    limits = Condition(condition and _in_units(condition, units), whole)
    tunings = []
    for counts in best_through_functions(Ranking(whole, targets, limits, wanted, Rules())):
        setting = {name: count * units[name] for name, count in zip(fields, counts, strict=True)}
        tunings.append(Tuning(setting, [evaluate(tree, setting) for tree, _ in goals]))
    if not tunings:
        problem = "meets the condition and gives" if condition else "gives"
        raise IjuError(f"no setting {problem} {'each' if goals[1:] else 'the'} formula a value")
    return tunings


def _unit(choices: Sequence[int | mpq]) -> mpq:
    """A fraction of which all the choices are multiples."""
    listed = () if isinstance(choices, range) else choices
    return mpq(1, math.lcm(*(each.denominator for each in listed)))


def _in_units(tree: Node, units: Mapping[str, mpq]) -> Node:
    """The tree for fields that count their units, and so are integers."""
    if tree.kind == "variable" and units.get(tree.value, 1) != 1:
        return Node("chain", ("*",), (tree, Node("value", units[tree.value])))
    return tree._replace(operands=tuple(_in_units(each, units) for each in tree.operands))
