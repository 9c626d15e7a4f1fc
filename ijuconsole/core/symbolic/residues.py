"""Formulas such as floor(k/2), k % 3 and (-1)^k, which are polynomials on each residue class."""

import math
from collections.abc import Sequence

from flint import fmpq_poly

from .formulas import (
    Formula,
    K,
    apply,
    constant,
    degree_of,
    is_rational_function,
    parts,
    plus,
    polynomial,
    raised,
    substituted,
    times,
    value_at,
)
from .functions import function_of
from .polynomials import as_rational

_MOST_CLASSES = 24
_RISING = ("floor", "ceil", "//")


def by_residues(cycle: Sequence[Formula]) -> list[Formula]:
    """A longer cycle for k = 0, 1, ... with the same values in turn, and without those parts."""
    found = list(map(_smoothed, cycle))
    while True:
        phases = (_phase(part) for each in found for part in parts(each))
        step = math.lcm(*(int(phase.denom()) for phase in phases if phase))
        if step == 1 or step * len(found) > _MOST_CLASSES * len(cycle):
            return found
        indices = [plus(times(constant(step), K), constant(r)) for r in range(step)]
        found = [_smoothed(substituted(each, K, k)) for k in indices for each in found]


def _phase(part: Formula) -> fmpq_poly | None:
    """A polynomial that is 0 at 0. When it gains 1, the part gains 1 or stays as it is."""
    operation, operands = part.operation, part.operands
    if operation in ("floor", "ceil", "frac"):
        turns = operands[0]
    elif operation in ("%", "//") and operands[1].rational:
        turns = times(operands[0], raised(operands[1], -1))
    elif operation == "^" and operands[0].rational == -1:
        turns = times(operands[1], raised(constant(2), -1))
    else:
        return None
    if degree_of(turns) is None or not is_rational_function(turns):
        return None
    whole = function_of(turns, K).a
    return whole - whole[0]


def _smoothed(formula: Formula) -> Formula:
    if not formula.operands:
        return formula
    formula = apply(formula.operation, *map(_smoothed, formula.operands))
    if (phase := _phase(formula)) is None or phase.denom() != 1:
        return formula
    rise = phase.coeffs() if formula.operation in _RISING else []
    return plus(polynomial([*map(as_rational, rise)]), constant(value_at(formula, 0)))
