"""A formula, and its slope, over a ball. The caller sets FLINT's precision."""

from collections.abc import Callable
from contextlib import suppress
from functools import reduce
from operator import add, mul
from typing import Any

from flint import acb, arb, arb_series, ctx
from gmpy2 import mpq

from ..errors import IjuError
from ..reals import functions
from ..reals.balls import rational_ball
from ..reals.base import Number, Real
from ..reals.evaluation import evaluate
from ..reals.nodes import E
from .formulas import Formula, value_at

_JUMPING = ("floor", "ceil", "round", "trunc", "frac", "sign", "//", "%")


def ball_of(number: Number) -> arb:
    return evaluate(number, ctx.prec) if isinstance(number, Real) else rational_ball(number)


def ball_at(formula: Formula, point: arb | int) -> arb:
    """For a formula in one variable. It is not finite at a pole or outside a domain."""
    if not formula.operands:
        return arb(point) if formula.operation else ball_of(formula.number)
    operands = [ball_at(each, point) for each in formula.operands]
    ball = operate(formula, operands)
    if formula.operation in _JUMPING and isinstance(point, int) and not ball.rad() < 0.25:
        # No ball shows on which side of a jump 3*(1/3) lies.
        with suppress(IjuError):
            return ball_of(value_at(formula, point)) if operands[0].rad() < 0.25 else ball
    return ball


def operate(formula: Formula, operands: list[arb]) -> arb:
    """The formula's last operation, on these balls."""
    operation = formula.operation
    if operation in ("+", "*"):
        return reduce(add if operation == "+" else mul, operands)
    if operation == "^" and formula.operands[0].number is E:
        return operands[1].exp()
    if operation == "^":
        return _power(operands[0], operands[1], formula.operands[1].rational)
    if operation == "!":
        return (operands[0] + 1).gamma() if operands[0].is_integer() else arb.nan()
    if operation in _STEPWISE:
        value: arb = _STEPWISE[operation](*operands)
        return value
    function = functions.FUNCTIONS.get(operation)
    return (
        arb.nan() if function is None or function.enclose is None else function.enclose(*operands)
    )


# Functions that the table defines by exact work alone.
_STEPWISE: dict[str, Any] = {
    "min": lambda *balls: reduce(arb.min, balls),
    "max": lambda *balls: reduce(arb.max, balls),
    "floor": arb.floor,
    "ceil": arb.ceil,
    "sign": arb.sgn,
    "atan2": arb.atan2,
    "//": lambda x, y: (x / y).floor(),
    "%": lambda x, y: x - y * (x / y).floor(),
    "intfib": lambda n: (
        arb.fib(n.unique_fmpz()) if n.is_integer() and abs(n) < 2**60 else arb.nan()
    ),
    "binomial": lambda n, k: (
        n.bin(k.unique_fmpz()) if k.is_integer() and 0 <= k < 2**60 else arb.nan()
    ),
}


def _power(base: arb, exponent: arb, rational: mpq | None) -> arb:
    """Where the ball passes the edge of the domain, the power of what lies within."""
    is_odd_root = rational is not None and rational.denominator % 2 == 1
    if base > 0 or not base.is_finite():
        return base**exponent
    sign = (-1 if rational.numerator % 2 else 1) if rational is not None and is_odd_root else 0
    if base < 0:
        return (-base) ** exponent * sign if sign else base**exponent
    if exponent.is_zero():
        return arb(1)
    if not exponent > 0:
        return arb.nan()
    above, below = (
        arb(end) ** exponent if end > 0 else arb(0) for end in (base.upper(), -base.lower())
    )
    return above.union(below * sign).union(arb(0))


def _zeta_slope(x: arb) -> arb:
    coefficients = arb_series([x, 1], prec=2).zeta().coeffs()
    return coefficients[1] if len(coefficients) > 1 else arb.nan()


def _agm_slope(a: arb, b: arb, mean: arb) -> arb:
    """By a. The mean is homogeneous, and Legendre's K and E give its derivative."""
    m = acb(1 - (b / a) ** 2)
    # (K - E)/m = R_D(0, 1 - m, 1)/3, which has no pole at m = 0.
    return mean / a * (acb.elliptic_rd(0, 1 - m, 1) / 3 / m.elliptic_k()).real


def _of_extreme(extreme: arb, *operands: arb) -> list[arb]:
    rivals = [each.overlaps(extreme) for each in operands]
    return [arb(int(rival)).union(arb(int(rival and sum(rivals) == 1))) for rival in rivals]


_NO_SLOPE = arb.nan()
# From a function's value y and its arguments, its derivative by each argument.
_SLOPES: dict[str, Callable[..., Any]] = {
    "abs": lambda y, x: x.sgn(),
    "min": _of_extreme,
    "max": _of_extreme,
    "log": lambda y, x, b=None: 1 / x if b is None else [1 / (x * b.log()), -y / (b * b.log())],
    "ln": lambda y, x: 1 / x,
    "log2": lambda y, x: 1 / (x * arb.const_log2()),
    "log10": lambda y, x: 1 / (x * arb.const_log10()),
    "sin": lambda y, x: x.cos(),
    "cos": lambda y, x: -x.sin(),
    "tan": lambda y, x: 1 + y * y,
    "cot": lambda y, x: -1 - y * y,
    "sec": lambda y, x: y * x.tan(),
    "csc": lambda y, x: -y * x.cot(),
    "asin": lambda y, x: (1 - x * x).rsqrt(),
    "acos": lambda y, x: -(1 - x * x).rsqrt(),
    "atan": lambda y, x: 1 / (1 + x * x),
    "atan2": lambda y, b, a: (
        [a / (a * a + b * b), -b / (a * a + b * b)] if y.rad() < 1 else [_NO_SLOPE] * 2
    ),
    "sinh": lambda y, x: x.cosh(),
    "cosh": lambda y, x: x.sinh(),
    "tanh": lambda y, x: x.sech() ** 2,
    "coth": lambda y, x: -(x.csch() ** 2),
    "asinh": lambda y, x: (x * x + 1).rsqrt(),
    "acosh": lambda y, x: (x * x - 1).rsqrt(),
    "atanh": lambda y, x: 1 / (1 - x * x),
    "gamma": lambda y, x: y * x.digamma(),
    "digamma": lambda y, x: acb(x).polygamma(1).real,
    "zeta": lambda y, x: _zeta_slope(x),
    "erf": lambda y, x: 2 * (-x * x).exp() / arb.const_sqrt_pi(),
    "si": lambda y, x: x.sinc(),
    "lambertw": lambda y, x: 1 / (x + y.exp()),
    "agm": lambda y, a, b: [_agm_slope(a, b, y), _agm_slope(b, a, y)],
    "besselj": lambda y, n, x: [_NO_SLOPE, (x.bessel_j(n - 1) - x.bessel_j(n + 1)) / 2],
    "besseli": lambda y, n, x: [_NO_SLOPE, (x.bessel_i(n - 1) + x.bessel_i(n + 1)) / 2],
    "polylog": lambda y, s, x: [_NO_SLOPE, x.polylog(s - 1) / x],
}


def with_slope(formula: Formula, point: arb) -> tuple[arb, arb]:
    """Its values over the ball, and its slopes there. A finite slope proves it continuous."""
    if not formula.operands:
        return ball_at(formula, point), arb(int(bool(formula.operation)))
    values, slopes = map(list, zip(*[with_slope(e, point) for e in formula.operands], strict=True))
    y, operation = operate(formula, values), formula.operation
    if operation == "+":
        return y, reduce(add, slopes)
    if operation == "*":
        partials = [reduce(mul, values[:i] + values[i + 1 :]) for i in range(len(values))]
    elif operation == "^":
        (base, exponent), rational = values, formula.operands[1].rational
        lowered = _power(base, exponent - 1, None if rational is None else rational - 1)
        if not (base > 0 or rational is not None and rational.denominator % 2):
            lowered = _NO_SLOPE
        partials = [
            exponent * lowered,
            _NO_SLOPE if formula.operands[1].is_constant else y * base.log(),
        ]
    elif operation in _SLOPES:
        found = _SLOPES[operation](y, *values)
        partials = found if isinstance(found, list) else [found]
    else:
        return y, _NO_SLOPE
    chain = zip(formula.operands, partials, slopes, strict=True)
    return y, reduce(
        add, [partial * slope for each, partial, slope in chain if not each.is_constant]
    )
