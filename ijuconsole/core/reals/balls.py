"""Passing numbers to and from Arb's balls."""

from functools import cache
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq, mpz

from ..interval import Interval
from ..rationals import from_binary

if TYPE_CHECKING:
    from flint import arb


@cache
def library() -> Any:
    """FLINT, which takes longer to import than a rational calculation takes to run."""
    import flint

    return flint


class Precision:
    """A `with` block in which Arb works to so many bits."""

    def __init__(self, bits: int) -> None:
        self._bits = bits

    def __enter__(self) -> None:
        context = library().ctx
        self._saved, context.prec = context.prec, self._bits

    def __exit__(self, *_: object) -> None:
        library().ctx.prec = self._saved


def rational_ball(number: mpq) -> "arb":
    top, bottom = number.numerator, number.denominator
    ball: arb = library().arb(int(top))
    return ball if bottom == 1 else ball / int(bottom)


def ball_around(interval: Interval) -> "arb":
    return rational_ball(interval.lo).union(rational_ball(interval.hi))


def whole_power(ball: "arb", exponent: int) -> "arb":
    # Arb's own power is nan for a ball that holds zero.
    result = ball
    for bit in bin(exponent)[3:]:
        result = result * result * ball if bit == "1" else result * result
    return result


def _exponent(exact: "arb") -> int | None:
    """The least e with |exact| < 2^e; None for zero."""
    mantissa, exponent = exact.man_exp()
    return int(exponent) + mantissa.bit_length() if mantissa else None


def upper_exponent(ball: "arb") -> int:
    """An e with |x| < 2^e throughout a finite ball."""
    exponents = [e for e in (_exponent(ball.mid()), _exponent(ball.rad())) if e is not None]
    return max(exponents, default=0) + 1


def accuracy_of(ball: "arb") -> int | None:
    """A b such that a finite ball is narrower than 2^-b; None if it is a point."""
    exponent = _exponent(ball.rad())
    return None if exponent is None else -exponent - 1


def interval_of(ball: "arb", finest: int) -> Interval:
    """The ends of a finite ball, rounded outward to multiples of 2^-finest if they are finer."""
    if upper_exponent(ball) < -finest and (ball > 0 or ball < 0):
        sliver = Interval(mpq(0), from_binary(mpz(1), -finest), True, True)
        return sliver if ball > 0 else sliver.negated()
    (middle, middle_exponent), (radius, radius_exponent) = (
        (mpz(int(mantissa)), int(exponent))
        for mantissa, exponent in (ball.mid().man_exp(), ball.rad().man_exp())
    )
    used = [e for m, e in ((middle, middle_exponent), (radius, radius_exponent)) if m]
    unit = max(min(used, default=0), -finest)

    def floor_in_units(mantissa: mpz, exponent: int) -> mpz:
        if exponent >= unit:
            return mantissa << exponent - unit if mantissa else mantissa
        return mantissa >> min(unit - exponent, mantissa.bit_length() + 1)

    spread = -floor_in_units(-radius, radius_exponent)
    lo = floor_in_units(middle, middle_exponent) - spread
    hi = -floor_in_units(-middle, middle_exponent) + spread
    return Interval(from_binary(lo, unit), from_binary(hi, unit))
