"""Roots, logarithms, and the hyperbolic functions with their inverses."""

import math
from functools import partial
from typing import TYPE_CHECKING

from gmpy2 import mpq

from ...errors import DivisionByZero, IjuError
from ...integers import log10
from ...rationals import height
from ..applying import absolute, apply, image
from ..arithmetic import EXP, LOG, check_exponential, check_positive, divide, power, root
from ..balls import library
from ..base import ONE, ZERO, Number, Real
from ..decide import compare, sign, to_float
from ..nodes import RISING, Applied, Function, argument_of
from .discrete import whole

if TYPE_CHECKING:
    from flint import arb

_FLAT = 1000  # past this, tanh and coth are too near 1 for a ball to show which side they are on


def _root(x: Number, index: Number) -> Number:
    n = whole(index, "the index of a root")
    if n == 0:
        raise DivisionByZero("the index of a root must not be zero")
    return power(x, mpq(1, n))


def _logarithm(x: Number, base: Number | None = None) -> Number:
    if base is None:
        return apply(LOG, x)
    if isinstance(x, Real) and x.partial and not (isinstance(base, Real) and base.partial):
        return image(lambda end: _logarithm(end, base), x, falling=compare(base, ONE) < 0)
    check_positive("log", x)
    if sign(base) <= 0 or compare(base, ONE) == 0:
        raise IjuError("the base of a logarithm must be positive, and not 1")
    if (
        isinstance(x, mpq)
        and isinstance(base, mpq)
        and (n := _whole_logarithm(x, base)) is not None
    ):
        return mpq(n)
    return divide(apply(LOG, x), apply(LOG, base))


def _whole_logarithm(x: mpq, base: mpq) -> int | None:
    def digits(number: mpq) -> float:
        return log10(number.numerator) + log10(number.denominator)

    ratio = digits(x) / digits(base)
    if not math.isclose(ratio, round(ratio), abs_tol=1e-6) or round(ratio) * height(
        base
    ) > 8 * height(x):
        return None
    n = round(ratio) * (1 if (x > 1) == (base > 1) else -1)
    return n if power(base, mpq(n)) == x else None


def _in_base(name: str, base: int) -> Function:
    return Function(
        name,
        lambda x: x.log_base(base),
        domain=partial(check_positive, name),
        exact=lambda x: _logarithm(x, mpq(base)),
        trend=RISING,
    )


def _undoing(inverse: str, x: Number) -> Number | None:
    """0 at 0, and y at inverse(y)."""
    if isinstance(x, Applied) and x.function.name == inverse:
        return x.arguments[0]
    return ZERO if x == ZERO else None


def _exact_cosh(x: Number) -> Number | None:
    if isinstance(x, Real) and x.partial:
        return image(partial(apply, COSH), absolute(x))
    return ONE if x == ZERO else argument_of(ACOSH, x)


def _near_one(x: Number, side: int) -> Number | None:
    """tanh (side 1) or coth (side -1) of a large x, as 1 and a tiny difference."""
    size = to_float(x)
    if not _FLAT < abs(size) < 1e299 or isinstance(x, Real) and x.partial:
        return None
    direction = 1 if size > 0 else -1
    return (1 - divide(2 * side, apply(EXP, x * (2 * direction)) + side)) * direction


def _flat(x: "arb") -> "arb | None":
    """tanh or coth where it is 1 or -1 to the working precision, which Arb is slow to find."""
    flint = library()
    if not abs(x) > flint.ctx.prec:
        return None
    ball: arb = flint.arb(1 if x > 0 else -1, (1, -flint.ctx.prec))
    return ball


def _exact_tanh(x: Number) -> Number | None:
    value = _undoing("atanh", x)
    return _near_one(x, 1) if value is None else value


def _check_coth(x: Number) -> None:
    if sign(x, "whether coth has a pole here") == 0:
        raise DivisionByZero("coth has a pole at zero")


def _check_acosh(x: Number) -> None:
    if compare(x, ONE) < 0:
        raise IjuError("acosh needs a number of at least 1")


def _check_atanh(x: Number) -> None:
    if compare(x, ONE) >= 0 or compare(x, -ONE) <= 0:
        raise IjuError("atanh needs a number between -1 and 1")


ACOSH = Function(
    "acosh",
    lambda x: x.acosh(),
    domain=_check_acosh,
    exact=lambda x: ZERO if x == ONE else None,
    trend=RISING,
    calcium="log({0}+sqrt({0}^2-1))",
)
COSH = Function(
    "cosh",
    lambda x: x.cosh(),
    domain=check_exponential,
    exact=_exact_cosh,
    calcium="(exp({0})+exp(-{0}))/2",
)

ENTRIES = [
    Function("sqrt", lambda x: x.sqrt(), exact=lambda x: root(x, 2)),
    Function("cbrt", lambda x: x.root(3), exact=lambda x: root(x, 3)),
    Function("root", exact=_root, arity=(2, 2)),
    EXP,
    Function(
        "log",
        lambda x, base=None: x.log() if base is None else x.log() / base.log(),
        exact=_logarithm,
        arity=(1, 2),
    ),
    Function("ln", lambda x: x.log(), exact=_logarithm),
    _in_base("log2", 2),
    _in_base("log10", 10),
    Function(
        "sinh",
        lambda x: x.sinh(),
        domain=check_exponential,
        exact=partial(_undoing, "asinh"),
        trend=RISING,
        calcium="(exp({0})-exp(-{0}))/2",
    ),
    COSH,
    Function(
        "tanh",
        lambda x: x.tanh() if (flat := _flat(x)) is None else flat,
        exact=_exact_tanh,
        trend=RISING,
        calcium="1-2/(exp(2*{0})+1)",
    ),
    Function(
        "coth",
        lambda x: x.coth() if (flat := _flat(x)) is None else flat,
        domain=_check_coth,
        exact=lambda x: _near_one(x, -1),
        calcium="1+2/(exp(2*{0})-1)",
    ),
    Function(
        "asinh",
        lambda x: x.asinh(),
        exact=partial(_undoing, "sinh"),
        trend=RISING,
        calcium="log({0}+sqrt({0}^2+1))",
    ),
    ACOSH,
    Function(
        "atanh",
        lambda x: x.atanh(),
        domain=_check_atanh,
        exact=partial(_undoing, "tanh"),
        trend=RISING,
        calcium="log((1+{0})/(1-{0}))/2",
    ),
]
