"""Passing numbers to and from Arb. Importing this module imports FLINT."""

from collections.abc import Iterator
from contextlib import contextmanager

from flint import arb, ctx
from gmpy2 import mpq, mpz

from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, check_digits
from ..plumbing.settings import settings
from ..rationals import from_binary
from .base import Real

_LONG_BITS = 150_000
_LONG_BITS_IF_SLOW = 2_000
_THREADED_BITS = 400_000


def evaluate(number: Real, precision: int) -> arb:
    """A ball that holds the number; it is not finite if the precision is too low."""
    if precision > (_LONG_BITS_IF_SLOW if number.slow else _LONG_BITS):
        check_digits(precision * DIGITS_PER_BIT - 100, "the working value")
        work.expect(float("inf"))
        work.progress(f"computing {int(precision * DIGITS_PER_BIT):,} digits")
    with _working_at(precision):
        return number.ball(precision)


@contextmanager
def _working_at(precision: int) -> Iterator[None]:
    saved = ctx.prec, ctx.threads
    ctx.prec = precision
    if precision > _THREADED_BITS:
        ctx.threads = settings.threads
    try:
        yield
    finally:
        ctx.prec = saved[0]
        if precision > _THREADED_BITS:
            ctx.threads = saved[1]  # ends the pool, which a forked child would wait on for ever


def rational_ball(number: mpq) -> arb:
    numerator = arb(int(number.numerator))
    return numerator if number.denominator == 1 else numerator / arb(int(number.denominator))


def ball_around(interval: Interval) -> arb:
    return rational_ball(interval.lo).union(rational_ball(interval.hi))


def _exponent(exact: arb) -> int | None:
    """The least e with |exact| < 2^e; None for zero."""
    mantissa, exponent = exact.man_exp()
    return int(exponent) + mantissa.bit_length() if mantissa else None


def upper_exponent(ball: arb) -> int:
    """An e with |x| < 2^e throughout a finite ball."""
    exponents = [e for e in (_exponent(ball.mid()), _exponent(ball.rad())) if e is not None]
    return max(exponents, default=0) + 1


def accuracy_of(ball: arb) -> int | None:
    """A b such that a finite ball is narrower than 2^-b; None if it is a point."""
    exponent = _exponent(ball.rad())
    return None if exponent is None else -exponent - 1


def interval_of(ball: arb, finest: int) -> Interval:
    """The ends of a finite ball, rounded outward to multiples of 2^-finest if they are finer."""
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
