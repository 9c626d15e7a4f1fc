"""The circular functions and their inverses."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial

from gmpy2 import mpq, mpz

from ...errors import DivisionByZero, IjuError, Undecided
from ...plumbing.limits import DIGITS_PER_BIT, check_digits
from ..applying import apply, is_tiny
from ..arithmetic import divide, whole_power
from ..balls import upper_exponent
from ..base import ONE, ZERO, Number, Real, Sum, multiply
from ..decide import compare, floor, sign
from ..evaluation import evaluate
from ..nodes import FALLING, PI, RISING, Function, argument_of
from ..refining import FIRST_BITS
from ..surd import Surd

_HALF = mpq(1, 2)


def _surd(a: str, b: str, d: int) -> Surd:
    return Surd(mpq(a), mpq(b), mpz(d))


@cache
def _sines() -> dict[mpq, Number]:
    """All the sines of a rational multiple of pi, from 0 to 1/2, that are rationals or surds."""
    return {
        ZERO: ZERO,
        mpq(1, 10): _surd("-1/4", "1/4", 5),
        mpq(1, 6): _HALF,
        mpq(1, 4): _surd("0", "1/2", 2),
        mpq(3, 10): _surd("1/4", "1/4", 5),
        mpq(1, 3): _surd("0", "1/2", 3),
        _HALF: ONE,
    }


@cache
def _tangents() -> dict[mpq, Number]:
    return {
        ZERO: ZERO,
        mpq(1, 12): _surd("2", "-1", 3),
        mpq(1, 8): _surd("-1", "1", 2),
        mpq(1, 6): _surd("0", "1/3", 3),
        mpq(1, 4): ONE,
        mpq(1, 3): _surd("0", "1", 3),
        mpq(3, 8): _surd("1", "1", 2),
        mpq(5, 12): _surd("2", "1", 3),
    }


def _multiple_of_pi(x: Number) -> mpq | None:
    if isinstance(x, Sum) and x.operands == (PI,) and not x.constant:
        return x.terms[PI]
    return ONE if x is PI else ZERO if x == ZERO else None


def _check_angle(x: Number) -> None:
    """The period must be taken out of the angle, which takes all its digits."""
    if isinstance(x, Real) and not x.large and (ball := evaluate(x, FIRST_BITS)).is_finite():
        check_digits(max(0, upper_exponent(ball)) * DIGITS_PER_BIT, "the angle")


def _exact_sine(x: Number, lead: mpq) -> Number | None:
    """sin(x + lead*pi)."""
    if lead and is_tiny(x):
        return 1 - 2 * whole_power(apply(SIN, x / 2), mpz(2))
    if (turn := _multiple_of_pi(x)) is None:
        return argument_of(ACOS if lead else ASIN, x)
    half_turns, turn = divmod(turn + lead, 1)
    value = _sines().get(min(turn, 1 - turn))
    return value if value is None or half_turns % 2 == 0 else -value


def _exact_tangent(x: Number) -> Number | None:
    if (turn := _multiple_of_pi(x)) is None:
        return argument_of(ATAN, x)
    turn %= 1
    value = _tangents().get(min(turn, 1 - turn))
    return value if value is None or turn < _HALF else -value


def _divisor(name: str, function: Function, x: Number) -> Number:
    value = apply(function, x)
    what = "the sine" if function is SIN else "the cosine"
    if sign(value, f"whether {name} has a pole here", what) == 0:
        raise DivisionByZero(f"{name} has a pole here, where {what} is zero")
    return value


def _check_unit(name: str, x: Number) -> None:
    if compare(x, ONE) > 0 or compare(x, -ONE) < 0:
        raise IjuError(f"{name} needs a number from -1 to 1")


def _angle_of(table: Callable[[], dict[mpq, Number]], x: Number) -> Number | None:
    """The angle from -pi/2 to pi/2 at which the odd function of a table has the value x."""
    if isinstance(x, mpq | Surd):
        for turn, value in table().items():
            if x in (value, -value):
                return multiply(PI, turn if x == value else -turn)
    return None


def _unwound(function: Function, x: Number) -> Number | None:
    """For x = function(angle): the angle in the range of the inverse that has the same value."""
    angle = argument_of(function, x)
    if angle is None or isinstance(angle, Real) and (angle.partial or angle.large):
        return None
    with suppress(Undecided):
        half_turns = floor(divide(angle, PI) + (ZERO if function is COS else _HALF))
        angle -= multiply(PI, half_turns)
        if function is TAN or half_turns % 2 == 0:
            return angle
        return PI - angle if function is COS else -angle
    return None


def _exact_inverse(
    function: Function, table: Callable[[], dict[mpq, Number]], x: Number
) -> Number | None:
    angle = _angle_of(table, x)
    if angle is None:
        return _unwound(function, x)
    return PI / 2 - angle if function is COS else angle


def _atan2(y: Number, x: Number) -> Number:
    with suppress(Undecided):
        if (side := sign(x)) > 0:
            return apply(ATAN, divide(y, x))
        if side < 0 and compare(y, ZERO, lambda order: order == 0):
            return PI
    half = sign(y, "on which side of the axis the point is", "y")
    if half == 0:
        sign(x, "on which side of the origin the point is", "x")
        raise IjuError("atan2 has no value at the origin")
    return PI * mpq(half, 2) - apply(ATAN, divide(x, y))


SIN = Function(
    "sin",
    lambda x: x.sin(),
    domain=_check_angle,
    exact=lambda x: _exact_sine(x, ZERO),
    calcium="sin({0})",
)
COS = Function(
    "cos",
    lambda x: x.cos(),
    domain=_check_angle,
    exact=lambda x: _exact_sine(x, _HALF),
    calcium="cos({0})",
)
TAN = Function(
    "tan",
    lambda x: x.tan(),
    domain=partial(_divisor, "tan", COS),
    exact=_exact_tangent,
    calcium="tan({0})",
)
ASIN = Function(
    "asin",
    lambda x: x.asin(),
    domain=partial(_check_unit, "asin"),
    exact=partial(_exact_inverse, SIN, _sines),
    trend=RISING,
    calcium="asin({0})",
)
ACOS = Function(
    "acos",
    lambda x: x.acos(),
    domain=partial(_check_unit, "acos"),
    exact=partial(_exact_inverse, COS, _sines),
    trend=FALLING,
    calcium="acos({0})",
)
ATAN = Function(
    "atan",
    lambda x: x.atan(),
    exact=partial(_exact_inverse, TAN, _tangents),
    trend=RISING,
    calcium="atan({0})",
)
ENTRIES = [
    *(SIN, COS, TAN, ASIN, ACOS, ATAN),
    Function(
        "cot", lambda x: x.cot(), exact=lambda x: divide(apply(COS, x), _divisor("cot", SIN, x))
    ),
    Function("sec", lambda x: x.sec(), exact=lambda x: divide(ONE, _divisor("sec", COS, x))),
    Function("csc", lambda x: x.csc(), exact=lambda x: divide(ONE, _divisor("csc", SIN, x))),
    Function("atan2", exact=_atan2, arity=(2, 2)),
]
