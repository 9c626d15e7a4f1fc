"""Whether a formula in k is an integer, and how small it can be, for all k >= 1, by its form."""

import math

from flint import ctx
from gmpy2 import mpq

from .enclosing import ball_at
from .formulas import (
    Formula,
    K,
    X,
    constant,
    degree_of,
    is_rational_function,
    later,
    mentions,
    minus,
    value_at,
)
from .functions import function_of
from .growth import starts, steps
from .signs import leading_sign, settled_from

_MOST_ORDER = 200
_REACH = 256
_ROUNDINGS = ("floor", "ceil", "round", "trunc")
_OF_INTEGERS = ("+", "*", "%", "//", "!", "abs", "min", "max", "gcd", "lcm", "intfib", "binomial")


def is_integer(formula: Formula) -> bool:
    """If it mentions x, whether it is a polynomial in x with integer coefficients."""
    operation, operands = formula.operation, formula.operands
    if not operands:
        return bool(operation) or formula.integer is not None
    if operation in _ROUNDINGS:
        return len(operands) == 1
    if operation == "^" or operation == "!":
        if all(map(is_integer, operands)) and is_at_least(operands[-1], 0):
            return True
    elif operation in _OF_INTEGERS and all(map(is_integer, operands)):
        return True
    # What obeys a monic recurrence over the integers stays an integer once it starts so.
    order = _order(formula)
    return order <= _MOST_ORDER and all(
        constant(value_at(formula, k)).integer is not None for k in range(1, int(order) + 1)
    )


def _order(formula: Formula) -> float:
    """That of such a recurrence, as for (10^k - 1)/9; infinite if none is seen."""
    operation, operands = formula.operation, formula.operands
    if operation == X.operation or formula.is_constant and formula.rational is None:
        return math.inf
    if not operands:
        return 2 if operation else 1
    if operation == "intfib" or operation == "^" and operands[0].integer is not None:
        index = operands[-1]
        is_line = degree_of(index) == 1 and not mentions(index, X) and is_integer(index)
        if is_line and (constant(value_at(index, 1) - value_at(index, 0)).integer or 0) > 0:
            return 2 if operation == "intfib" else 1
    orders = [_order(each) for each in operands]
    if math.inf not in orders and (degree := degree_of(formula)) is not None:
        return degree + 1
    return sum(orders) if operation == "+" else math.prod(orders) if operation == "*" else math.inf


def is_at_least(formula: Formula, bound: int) -> bool:
    least = _least(formula)
    return least is not None and bool(least >= bound)


def positive_after(formula: Formula) -> int | None:
    """After how many values an integer is seen to stay positive. For a polynomial that is exact."""
    if degree_of(formula) is not None and is_rational_function(formula):
        polynomial = function_of(formula, K).a
        return settled_from(polynomial, 1) - 1 if leading_sign(polynomial) > 0 else None
    return next((n for n in starts(0, _REACH) if is_at_least(later(formula, n), 1)), None)


def _least(formula: Formula) -> mpq | None:
    by_parts = _least_by_parts(formula)
    if by_parts is not None and by_parts >= 1 or formula.rational is not None:
        return by_parts
    # From where it never falls, only the values up to there count.
    with ctx.workprec(128):
        start = next((n for n in starts(1, _REACH) if steps(formula, n)[0] >= 0), 0)
        values = [ball_at(formula, k) for k in range(1, start + 1)]
        if not values or not all(value > -(2**60) for value in values):
            return by_parts
        lowest = min(value.lower() for value in values).min(2**60) * 2**32
        bound = mpq(int(lowest.mid().floor().fmpz()), 2**32)
    if is_integer(formula):
        bound = mpq(math.ceil(bound))
    return bound if by_parts is None else max(bound, by_parts)


def _least_by_parts(formula: Formula) -> mpq | None:
    operation, operands = formula.operation, formula.operands
    if not operands:
        return mpq(1) if operation else formula.rational
    found = [_least(each) for each in operands]
    known = [each for each in found if each is not None]
    if (
        operation == "abs"
        or operation == "^"
        and (operands[1].integer or 1) % 2 == 0
        and not (known[1:] and known[0] >= 1)
    ):
        return max([mpq(0), *known]) if operation == "abs" else mpq(0)
    if operation == "^" and operands[0].rational == -1:
        return mpq(-1)
    if operation == "%" and (found[1] or 0) > 0:
        return mpq(0)
    if operation in ("max", "gcd") and known:
        return max(known) if operation == "max" else mpq(max(known) >= 1)
    if len(known) < len(found):
        return None
    if operation in ("+", "min"):
        return mpq(sum(known)) if operation == "+" else min(known)
    if operation in _ROUNDINGS and len(operands) == 1:
        return mpq(math.ceil(known[0]) if operation == "ceil" else math.floor(known[0]))
    if min(known) < 0:
        return None
    if operation in ("*", "//"):
        return mpq(math.prod(known) if operation == "*" else 0)
    if operation == "^":
        base, exponent = known
        return base ** min(math.floor(exponent), 8) if base >= 1 else mpq(0)
    if operation == "!" or operation == "binomial" and is_at_least(minus(*operands), 0):
        return mpq(1)
    if operation in ("intfib", "lcm"):
        return mpq(min(known) >= 1)
    return (
        mpq(0)
        if operation in ("log", "ln", "log2", "log10") and known == [max(known[0], 1)]
        else None
    )
