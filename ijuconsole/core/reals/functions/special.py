"""The special functions."""

import math
from functools import partial
from typing import TYPE_CHECKING

from gmpy2 import mpq

from ...errors import DivisionByZero, IjuError, Undecided
from ...plumbing import work
from ..applying import apply, image, is_partial
from ..arithmetic import EXP, LOG, check_exponential, divide, power
from ..balls import Precision, library, whole_power
from ..base import ONE, ZERO, Number, Real, add, multiply
from ..decide import check_not_integer, compare, sign, to_float
from ..evaluation import evaluate
from ..nodes import EULER, PI, RISING, Applied, E, Function
from . import FUNCTIONS
from .gamma import ZETA

if TYPE_CHECKING:
    from flint import arb

_FLAT = 20  # past this, erf is too near 1 for a short ball to show that it is below
_SMALL = 1000  # up to here, values at simple arguments are written out
_MOST_LOST_BITS = 1_000_000
_HALF = mpq(1, 2)
_LN2 = Applied(LOG, mpq(2))


def _is_integer(x: Number) -> bool:
    return not isinstance(x, Real) and x.denominator == 1


def _expect_by_size(*balls: "arb") -> None:
    """Arb's series are as long as their parameters are large."""
    work.expect(sum(float(ball.abs_upper()) for ball in balls if ball.is_finite()) * 2e-4)


def _exact_erf(x: Number) -> Number | None:
    if _FLAT < abs(size := to_float(x)) < 1e140:
        direction = 1 if size > 0 else -1
        return multiply(1 - Applied(_ERFC, multiply(x, direction)), direction)
    return ZERO if x == ZERO else None


def has_closed_digamma(x: mpq) -> bool:
    return x.denominator in (1, 2, 3, 4, 6) and abs(x) < _SMALL


def _check_digamma(x: Number) -> None:
    if isinstance(x, Real):
        if compare(x, ZERO) <= 0:
            check_not_integer(x)
    elif x.denominator == 1 and x <= 0:
        raise DivisionByZero("digamma has a pole at zero and at each negative integer")


def _exact_digamma(x: Number) -> Number | None:
    if isinstance(x, Real):
        return image(partial(apply, DIGAMMA), x) if x.partial else None  # it rises between poles
    if not has_closed_digamma(x):
        return None
    steps = math.ceil(x) - 1
    near = x - steps
    passed = sum((1 / (near + k) for k in range(min(steps, 0), max(steps, 0))), ZERO)
    total = add(-EULER, passed if steps > 0 else -passed)
    # Gauss's digamma theorem, for these denominators.
    twos, threes = {1: (0, 0), 2: (2, 0), 3: (0, 3), 4: (3, 0), 6: (2, 3)}[int(near.denominator)]
    total = add(total, add(_LN2 * -twos, multiply(apply(LOG, mpq(3)), mpq(-threes, 2))))
    return total if near >= 1 else add(total, multiply(PI / -2, apply(FUNCTIONS["cot"], PI * near)))


def _check_agm(a: Number, b: Number) -> None:
    if compare(a, ZERO, lambda order: order < 0) or compare(b, ZERO, lambda order: order < 0):
        raise IjuError("agm needs numbers that are not negative")


def _exact_agm(a: Number, b: Number) -> Number | None:
    if ZERO in (a, b) or a == b:
        return a if a == b else ZERO
    if is_partial(a) == is_partial(b):
        return None
    known, vague = (a, b) if is_partial(b) else (b, a)
    assert isinstance(vague, Real)
    return image(partial(apply, AGM, known), vague)


def _check_lambertw(x: Number) -> None:
    if to_float(x) < 0 and compare(x, -1 / E) < 0:
        raise IjuError("lambertw needs a number of at least -1/e")


def _exact_lambertw(x: Number) -> Number | None:
    """n at n * e^n."""
    if not isinstance(x, Real):
        return None if x else ZERO
    ball = evaluate(x, 64)
    n = -1 if ball < -0.3 else ball.lambertw().unique_fmpz()
    if not n or not (ball - n * library().arb(n).exp()).abs_lower() < 1e-9:
        return None
    try:
        return mpq(int(n)) if compare(x, multiply(apply(EXP, mpq(int(n))), int(n))) == 0 else None
    except Undecided:
        return None


def _undefined() -> "arb":
    nan: arb = library().arb.nan()
    return nan


def _steadier_besselj(n: "arb", x: "arb", value: "arb") -> "arb":
    """Its series loses up to 3x/2 bits. The middles of n and x can be given those.

    By Schlaefli's integral, the slope by either is under 3 if x >= 2 and n >= -x/2.
    For a whole n, that by x is at most 1 everywhere.
    """
    flint = library()
    is_poor = value.rel_accuracy_bits() < min(x.rel_accuracy_bits(), flint.ctx.prec) // 2
    is_gentle = n.is_integer() or x >= 2 and 2 * n + x >= 0
    if not (is_poor and is_gentle and abs(x) < _MOST_LOST_BITS):
        return value
    lost = int(1.5 * float(abs(x)))
    work.expect(lost**2 * 1e-9)
    with Precision(flint.ctx.prec + lost + 16):
        spread = x.rad() if n.is_integer() else 3 * (x.rad() + n.rad())
        steady: arb = flint.acb(x.mid()).bessel_j(n.mid()).real + flint.arb(0, spread.upper())
    return value if value.is_finite() and value.rad() < steady.rad() else steady


def _bessel(name: str, method: str) -> Function:
    def enclose(n: "arb", x: "arb") -> "arb":
        _expect_by_size(n)
        if not (x > 0 or n.is_integer()):
            return _undefined()
        value: arb = getattr(library().acb(x), method)(n).real
        return _steadier_besselj(n, x, value) if name == "besselj" else value

    def check(n: Number, x: Number) -> None:
        if name == "besseli":
            check_exponential(x)
        if not _is_integer(n) and (side := sign(x)) <= 0:
            if side:
                raise IjuError(f"{name} of a negative number needs an order that is an integer")
            if sign(n) < 0:
                raise DivisionByZero(f"{name} of a negative order has a pole at zero")

    def exact(n: Number, x: Number) -> Number | None:
        return (ZERO if sign(n) else ONE) if x == ZERO else None

    return Function(name, enclose, domain=check, exact=exact, arity=(2, 2), slow=True)


def _polylog_ball(s: "arb", x: "arb") -> "arb":
    flint = library()
    if s > flint.ctx.prec / 8 + 2 and abs(x) <= 1:
        # After the nth term, the others add up to less than n^(1 - s).
        terms: list[arb] = [whole_power(x, n) / flint.arb(n) ** s for n in range(1, 257)]
        return sum(terms, x * flint.arb(0, (256 ** (1 - s)).upper()))
    _expect_by_size(s)
    value: arb = flint.acb(x).polylog(s).real
    return value if x <= 1 else _undefined()


def _check_polylog(s: Number, x: Number) -> None:
    is_rational = _is_integer(s) and -_SMALL < to_float(s) <= 0
    has_end = compare(s, ONE, lambda order: order > 0)
    side = compare(x, ONE, (lambda order: order > 0) if has_end else int)
    if side > 0 and not is_rational:
        raise IjuError("polylog needs an x of at most 1")
    if side == 0 and not has_end:
        raise DivisionByZero("polylog has a pole at x = 1 unless s is more than 1")


def _exact_polylog(s: Number, x: Number) -> Number | None:
    if x in (ZERO, ONE):
        return apply(ZETA, s) if x == ONE else ZERO
    if isinstance(x, Real) and x.partial and not is_partial(s):
        ball = evaluate(x, 64)
        if sign(s) > 0 or ball >= 0 and ball < 1:  # then it rises with x
            return image(partial(apply, POLYLOG, s), x)
    if s == ONE:
        return -apply(LOG, 1 - x)
    if _is_integer(s) and -_SMALL < (order := to_float(s)) <= 0:
        return _negative_polylog(int(-order), x)
    if x == -ONE:
        return multiply(power(mpq(2), 1 - s) - 1, apply(ZETA, s))
    if s == 2 and x == _HALF:
        return PI * PI / 12 - _LN2 * _LN2 / 2
    return None


def _negative_polylog(n: int, x: Number) -> Number:
    """A polynomial in u = x/(1 - x), on which x * d/dx acts as (u + u^2) * d/du."""
    work.expect(n**3 * 1e-9)
    polynomial = library().fmpz_poly([0, 1])
    for _ in range(n):
        polynomial = polynomial.derivative() * library().fmpz_poly([0, 1, 1])
    u = divide(x, 1 - x)
    total: Number = ZERO
    for coefficient in reversed(polynomial.coeffs()):
        total = add(multiply(total, u), int(coefficient))
    return total


_ERFC = Function("erfc", lambda x: x.erfc(), slow=True, spelling="(1-erf({0}))")
DIGAMMA = Function(
    "digamma", lambda x: x.digamma(), domain=_check_digamma, exact=_exact_digamma, slow=True
)
AGM = Function("agm", lambda a, b: a.agm(b), domain=_check_agm, exact=_exact_agm, arity=(2, 2))
POLYLOG = Function(
    "polylog", _polylog_ball, domain=_check_polylog, exact=_exact_polylog, arity=(2, 2), slow=True
)
ENTRIES = [
    Function("erf", lambda x: x.erf(), exact=_exact_erf, trend=RISING, slow=True),
    DIGAMMA,
    Function("si", lambda x: x.si(), exact=lambda x: ZERO if x == ZERO else None, slow=True),
    AGM,
    Function(
        "lambertw",
        lambda x: x.lambertw(),
        domain=_check_lambertw,
        exact=_exact_lambertw,
        trend=RISING,
    ),
    _bessel("besseli", "bessel_i"),
    _bessel("besselj", "bessel_j"),
    POLYLOG,
]
