"""How a formula in k grows from some k on, as far as its form shows.

A bound is a ball that holds a number which is a bound; one that is not finite bounds nothing.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import filterfalse
from operator import mul
from typing import NamedTuple

from flint import arb

from .enclosing import ball_at, ball_of
from .formulas import Formula, K, apply, is_rational_function, minus, negated, plus, raised, times
from .functions import Function, function_of
from .signs import advanced, keeps_sign, leading_sign

_NONE = arb.nan()
_ROUNDINGS = ("floor", "ceil")
_LOGARITHMS = {"log": None, "ln": None, "log2": 2, "log10": 10}


class Growth(NamedTuple):
    """f is never 0, and |f(k+1)/f(k)| lies from `least` to `most`."""

    least: arb
    most: arb
    sign: int  # of f, or 0 if that may change

    def inverted(self) -> "Growth":
        return Growth(1 / self.most if self.most.is_finite() else arb(0), 1 / self.least, self.sign)


def starts(first: int, reach: int) -> Iterator[int]:
    """The places from which to try for a proof, ever further apart."""
    yield first
    yield from (first + (1 << power) for power in range(reach.bit_length()))


def _range_of(function: Function, start: int) -> tuple[arb, arb]:
    """A rational function that is monotone lies between its first value and its limit."""
    a, c = function.a, function.c
    slope = a.derivative() * c - a * c.derivative()
    if not keeps_sign(c, start) or slope and not keeps_sign(slope, start):
        return _NONE, _NONE
    first, last = arb(a(start) / c(start)), _NONE if a.degree() > c.degree() else arb(a[c.degree()])
    return (first, last) if leading_sign(slope) > 0 else (last, first)


def greatest(formula: Formula, start: int) -> arb:
    """A bound on |f(k)|."""
    if is_rational_function(formula):
        low, high = _range_of(function_of(formula, K), start)
        return abs(low).max(abs(high))
    if (found := growth(formula, start)) and found.most <= 1:
        return abs(ball_at(formula, start))
    if formula.operation == "*":
        return reduce(mul, (greatest(each, start) for each in _factors(formula)))
    return _NONE


def _factors(product: Formula) -> list[Formula]:
    """The rational functions as one, in which they may cancel."""
    rational = times(*filter(is_rational_function, product.operands))
    return [rational, *filterfalse(is_rational_function, product.operands)]


def steps(formula: Formula, start: int) -> tuple[arb, arb]:
    """Bounds on f(k+1) - f(k)."""
    if formula.is_constant:
        return arb(0), arb(0)
    if is_rational_function(formula):
        function = function_of(formula, K)
        return _range_of(advanced(function) - function, start)
    if formula.operation == "+":
        lows, highs = zip(*[steps(each, start) for each in formula.operands], strict=True)
        if (low := sum(lows, arb(0))).is_finite() | (high := sum(highs, arb(0))).is_finite():
            return low, high
    varying = [each for each in formula.operands if not each.is_constant]
    if formula.operation == "*" and len(varying) == 1:
        low, high = steps(varying[0], start)
        for scale in (ball_of(each.number) for each in formula.operands if each.is_constant):
            low, high = (low, high) if scale > 0 else (high, low) if scale < 0 else (_NONE, _NONE)
            low, high = low * scale, high * scale
        return low, high
    if formula.operation in _ROUNDINGS:
        low, high = steps(formula.operands[0], start)
        return low.floor(), high.ceil()
    if formula.operation in _LOGARITHMS and len(formula.operands) == 1:
        found, base = growth(formula.operands[0], start), _LOGARITHMS[formula.operation]
        if found is None or found.sign <= 0:
            return _NONE, _NONE
        unit = arb(base).log() if base else 1
        return found.least.log() / unit, found.most.log() / unit
    found = growth(formula, start)
    if found is None or not found.sign or not found.least >= 1:
        return _NONE, _NONE
    least = ball_at(formula, start) * (found.least - 1)
    return (least, _NONE) if found.sign > 0 else (_NONE, least)


def growth(formula: Formula, start: int) -> Growth | None:
    operation, operands = formula.operation, formula.operands
    if formula.is_constant:
        ball = ball_of(formula.number)
        return Growth(arb(1), arb(1), 1 if ball > 0 else -1) if ball != 0 else None
    if is_rational_function(formula):
        function = function_of(formula, K)
        if not (function and keeps_sign(function.a, start) and keeps_sign(function.c, start)):
            return None
        least, most = _range_of(advanced(function) / function, start)
        return Growth(least, most, leading_sign(function.a)) if least > 0 else None
    if operation == "*":
        product = Growth(arb(1), arb(1), 1)
        for each in _factors(formula):
            if (found := growth(each, start)) is None:
                return None
            product = Growth(
                product.least * found.least, product.most * found.most, product.sign * found.sign
            )
        return product
    if operation == "+":
        last = next(i for i, each in enumerate(operands) if not is_rational_function(each))
        return _of_sum(operands[last], plus(*operands[:last], *operands[last + 1 :]), start)
    if operation == "^":
        return _of_power(operands[0], operands[1], start)
    if operation in ("sinh", "cosh"):
        up, down = (apply("exp", each) for each in (operands[0], negated(operands[0])))
        return _of_sum(up, down if operation == "cosh" else negated(down), start)
    if operation in _ROUNDINGS or operation in _LOGARITHMS and len(operands) == 1:
        first, (least, most) = ball_at(formula, start), steps(formula, start)
        return Growth(arb(1), 1 + most / first, 1) if first > 0 and least >= 0 else None
    if operation == "binomial":
        # By Vandermonde's identity, it at least doubles when both of its sides gain 1 or more.
        sides = operands[1], minus(*operands)
        rises = (ball_at(e, start) >= 0 and steps(e, start)[0] >= 1 for e in sides)
        return Growth(arb(2), _NONE, 1) if all(rises) else None
    if operation not in ("!", "gamma", "intfib"):
        return None
    first, (least, most) = ball_at(operands[0], start), steps(operands[0], start)
    if not (first >= 2 and least >= 0):
        return None
    if operation == "intfib":
        # From F_2 on, each number is from 3/2 to 2 times the one before.
        return Growth(arb(1.5) ** least, 2**most, 1)
    # Gamma is log-convex, so gamma(x + s)/gamma(x) >= (x - 1)^s.
    return Growth((first - (operation == "gamma")) ** least, _NONE, 1)


def _of_sum(f: Formula, g: Formula, start: int) -> Growth | None:
    """The ratio of a sum is a mean of those of its parts, in which the faster gains weight."""
    fast, slow = growth(f, start), growth(g, start)
    if fast is None or slow is None:
        return None
    if fast.most <= slow.least and not slow.most <= fast.least:
        f, g, fast, slow = g, f, slow, fast
    signs = fast.sign * slow.sign
    if not slow.most <= fast.least:
        return (
            Growth(fast.least.min(slow.least), fast.most.max(slow.most), fast.sign)
            if signs > 0
            else None
        )
    share = abs(ball_at(g, start) / ball_at(f, start))
    if signs > 0:
        least = (fast.least + share * slow.least) / (1 + share)
        return fast._replace(least=least if least > slow.least else slow.least)
    if not share < 1:
        return None
    if signs:
        return fast._replace(most=(fast.most - share * slow.least) / (1 - share))
    swing = (1 + share) / (1 - share)
    return Growth(fast.least / swing, fast.most * swing, fast.sign)


def _of_power(base: Formula, exponent: Formula, start: int) -> Growth | None:
    if (found := growth(base, start)) is None:
        return None
    size, power = abs(ball_at(base, start)), ball_at(exponent, start)
    sign = int(found.sign > 0)
    if exponent.is_constant:
        if exponent.integer is not None:
            sign = found.sign ** (2 - exponent.integer % 2)
        least, most, _ = found if power > 0 else found.inverted()
        return Growth(least ** abs(power), most ** abs(power), sign) if power != 0 else None
    if size == 1 and base.is_constant:
        return Growth(arb(1), arb(1), sign)
    low, high = steps(exponent, start)
    if size < 1 or high < 0:
        base, exponent = (raised(base, -1), exponent) if size < 1 else (base, negated(exponent))
        is_flipped = abs(ball_at(base, start)) > 1
        found = _of_power(base, exponent, start) if is_flipped else None
        return found and found.inverted()
    if not (size >= 1 and low.is_finite()):
        return None
    if base.is_constant:
        return Growth(size**low, size**high, sign)
    return Growth(size**low, _NONE, sign) if found.least >= 1 and low >= 0 and power >= 0 else None
