"""The zeros of a formula in x between two numbers, by splitting the interval.

A part is left out once the formula's ball there excludes 0. A run of parts on which the slope
excludes 0 holds one zero if the signs at its ends differ, and otherwise none.
"""

from collections.abc import Callable, Iterator
from itertools import islice

from flint import arb, ctx

from ..errors import DivisionByZero, IjuError, Undecided
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from ..reals.balls import upper_exponent
from ..reals.base import Number
from ..reals.decide import compare, sign, to_float
from ..symbolic.enclosing import ball_at, ball_of, with_slope
from ..symbolic.formulas import Formula, X, is_rational_function, parts, value_at
from ..symbolic.functions import function_of
from .ranges import Range, hull, range_of
from .roots import real_roots
from .zeros import Isolated, exact_rational

_MOST_DEPTH = 300
_MOST_PARTS = 20_000
_SECONDS_PER_OPERATION = 3e-5

# The number that is the zero of a formula in an interval.
ZeroMaker = Callable[[Formula, Isolated], Number]


def _pole(near: float) -> IjuError:
    return IjuError(f"the expression has a pole, or is not defined, at or near x = {near:.6g}")


def only_zero(formula: Formula, low: Number, high: Number, make: ZeroMaker) -> Number:
    if compare(low, high) > 0:
        low, high = high, low
    for end in (low, high):
        try:
            value_at(formula, end, X)
        except DivisionByZero:
            raise _pole(to_float(end)) from None
    zeros = _zeros(formula, low, high, make)
    if not zeros:
        raise IjuError("the expression has no zero in the interval")
    if len(zeros) > 1:
        first, second = sorted(map(to_float, zeros))[:2]
        raise IjuError(
            f"the expression has several zeros in the interval, such as near {first:.6g} and"
            f" {second:.6g}; give an interval that holds one"
        )
    if formula.operation in ("*", "^"):
        value_at(formula, zeros[0], X)  # a factor's zero may lie outside another's domain
    return zeros[0]


def _zeros(formula: Formula, low: Number, high: Number, make: ZeroMaker) -> list[Number]:
    """All of them, or two at least. Factors are taken singly, which leaves fewer multiple zeros."""
    operation, operands = formula.operation, formula.operands
    if operation == "*":
        found: list[Number] = []
        for each in [zero for factor in operands for zero in _zeros(factor, low, high, make)]:
            found += [each] if len(found) > 1 or not found or compare(each, found[0]) else []
        return found
    if operation == "abs" or operation == "^" and operands[1].rational:
        found = _zeros(operands[0], low, high, make)
        if found and (operands[-1].rational or 0) < 0:
            raise _pole(to_float(found[0]))
        return found
    if formula.is_constant:
        return [] if sign(formula.number) else _everywhere(low, high)
    if not is_rational_function(formula):
        return list(islice(_search(formula, low, high, make), 2))
    for part in parts(formula):
        if part.operation == "^" and (part.operands[1].integer or 0) < 0:
            _zeros(part, low, high, make)
    if not (numerator := function_of(formula).a):
        return _everywhere(low, high)
    return [
        root for root in real_roots(numerator) if compare(root, low) >= 0 >= compare(root, high)
    ]


def _everywhere(low: Number, high: Number) -> list[Number]:
    return [low, high] if compare(low, high) else [low]


def _search(formula: Formula, low: Number, high: Number, make: ZeroMaker) -> Iterator[Number]:
    def sign_at(end: Number) -> int:
        return sign(value_at(formula, end, X), "whether an end of the interval is a zero")

    def zero_in(run: Range, before: int | None, after: int) -> list[Number]:
        """Only at an end of the whole interval can a sign be 0."""
        before = sign_at(low) if before is None else before
        if not (before and after):
            return [high if before else low]
        where = Isolated(exact_rational(run.low), exact_rational(run.high), after > 0)
        return [make(formula, where)] if before != after else []

    run, before = None, None
    for part, part_sign in _parts(formula, low, high):
        if not part_sign:
            run = Range((run or part).low, part.high)
            continue
        if run:
            yield from zero_in(run, before, part_sign)
        run, before = None, part_sign
    if run:
        yield from zero_in(run, before, sign_at(high))


def _parts(formula: Formula, low: Number, high: Number) -> Iterator[tuple[Range, int]]:
    """From left to right, each with the formula's sign there, or with 0 if it is monotone there."""
    with ctx.workprec(64):
        width = upper_exponent(ball_of(high - low))
        spare = max(0, upper_exponent(ball_of(low))) + abs(width)
    check_digits(as_size(spare) * DIGITS_PER_BIT, "an end of the interval")
    cost = _SECONDS_PER_OPERATION * len(list(parts(formula)))
    pending = [(0, 0)]  # a part by its depth and its index there
    for count in range(_MOST_PARTS):
        if not pending:
            return
        work.expect(count * cost + spare * 1e-4)
        depth, index = pending.pop()
        with ctx.workprec(96 + 3 * depth + spare):
            a, b = ball_of(low), ball_of(high)
            # Written so that the ends of the whole interval are not rounded.
            shares = (arb((i, -depth)) for i in (index, index + 1))
            part = hull(a * (1 - share) + b * share for share in shares)
            values, ball = range_of(formula, part), part.ball
            slopes = arb(0) if values.sign else with_slope(formula, ball)[1]
            if not values.sign and slopes.is_finite():  # the mean value theorem may do better
                values = hull([ball_at(formula, ball.mid()) + slopes * (ball - ball.mid())])
        if values.sign or values.low.is_finite() and slopes.is_finite() and slopes != 0:
            yield part, values.sign
        elif depth < _MOST_DEPTH + max(0, width):
            pending += (depth + 1, 2 * index + 1), (depth + 1, 2 * index)
        else:
            break
    near = float(ball) if abs(ball) > arb((1, min(0, width) - 30)) else 0.0
    if not values.low.is_finite():
        raise _pole(near)
    raise Undecided(
        f"cannot decide whether the expression has a zero near x = {near:.6g}:"
        " it may only touch 0 there, or jump"
    )
