"""Decimal digits of real numbers, each of them certain."""

import math
from functools import lru_cache, reduce
from itertools import starmap
from typing import TYPE_CHECKING

from gmpy2 import mpq, mpz

from ..errors import Undecided
from ..integers import integer_power
from ..interval import Interval
from ..plumbing.limits import DIGITS_PER_BIT, check_digits
from ..radix import decimal_digits, digits_in_base
from ..rationals import from_decimal, magnitude
from . import decimals
from .balls import Precision, library, upper_exponent
from .base import ZERO, Number, Real, Sum, add, multiply, raised, sum_of
from .decide import enclose, enclosures, floors, nearest_integer, rough_ball, undecided
from .decimals import Decimal as Decimal
from .decimals import digit_count, rational_digits
from .glance import Glance, glance
from .partial import Partial
from .surd import Surd
from .writing import Deferred

if TYPE_CHECKING:
    from flint import arb

FEW_DIGITS = 500
_WRITTEN_PLACES = 1_000_000


def format_real(x: Number, digits: int, *, all_or_error: bool = False) -> str:
    """x to `digits` significant digits, then "..." if more follow.

    A partly known x gives the digits that are certain, unless `all_or_error`. A value that cannot
    be told from a digit boundary gives that boundary and a radius.
    """
    digits = int(digits)
    found = leading_digits(x, digits)
    if isinstance(found, Decimal):
        return found.text(digits)
    assert isinstance(x, Real)
    is_narrow = (
        found.holds(0) or found.accuracy() + magnitude(found.hi) > digits / DIGITS_PER_BIT - 8
    )
    if is_narrow and not x.partial:
        return decimals.around_boundary(found, digits)
    if all_or_error:
        raise undecided(f"{digits:,} digits", x, found)
    return decimals.describe(found, digits)


def leading_digits(x: Number, count: int) -> Decimal | Interval:
    """The first `count` significant digits; or, if they cannot be decided, the best enclosure."""
    if not isinstance(x, Real) and count > decimals.SHOWN_IN_MESSAGES:
        count = min(count, decimals.terminating_length(mpq(x)) or count)
    check_digits(count)
    count = int(count)
    if not isinstance(x, Real):
        return rational_digits(mpq(x), count)
    if count <= FEW_DIGITS and (found := _at_a_glance(x, count)):
        return found
    exponent = decimal_exponent(x)
    if isinstance(exponent, Interval):
        return rational_digits(exponent.lo, count) if exponent.is_point else exponent
    # The estimate is low by at most 2, so this leaves at least `count` digits before the point.
    places = count - 1 - exponent
    shared = None
    for interval in enclosures(scaled(x, places)):
        negative = interval.hi <= 0
        least, greatest = floors(interval.negated() if negative else interval)
        if interval.is_point:
            found = rational_digits(interval.lo, count)
            return found._replace(exponent=found.exponent - places)
        extra = digit_count(least) - count
        if least > 0 and extra >= 0 and least // 10**extra == greatest // 10**extra:
            return Decimal(negative, decimal_digits(least)[:count], exponent + extra, False)
    if x.partial and abs(places) > _WRITTEN_PLACES:
        shared = decimals.shared_digits(interval, count)
    if shared:  # an interval so huge or tiny cannot be written out
        return shared._replace(exponent=shared.exponent - places)
    unit = from_decimal(mpz(1), mpz(-places))
    return interval._replace(lo=interval.lo * unit, hi=interval.hi * unit)


def rounded(x: Number, places: int, base: int = 10) -> str:
    """x to so many places: the nearest, a half away from zero, and no minus zero."""
    units = nearest_units(x, multiply(x, integer_power(mpz(base), mpz(places))), places)
    return with_point(abs(units), int(places), base, units < 0)


def nearest_units(x: Number, in_units: Number, places: int) -> mpz:
    """The integer nearest to x in units of its last place. A half goes away from zero."""
    try:
        return nearest_integer(in_units)
    except Undecided:
        question = f"how it rounds to {int(places):,} place{'s' * (places != 1)}"
        raise undecided(question, x, enclose(x, 4 * max(0, places) + 64), "the number") from None


def with_point(units: mpz, places: int, base: int, negative: bool) -> str:
    """A count of units of the last place, as a numeral."""
    digits = digits_in_base(units, base).zfill(places + 1)
    return "-" * negative + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def _at_a_glance(x: Real, count: int) -> Decimal | None:
    """From one short enclosure in Python's integers."""
    seen = glance(x, bits_for(count))
    return seen and _glanced_digits(seen, count)


def bits_for(count: int) -> int:
    """A precision at which one ball nearly always decides so many digits."""
    return int(count / DIGITS_PER_BIT) + 32


def ball_text(ball: "arb", count: int) -> str | None:
    """The text of a number of moderate size, if its ball is clear of a digit boundary."""
    if not 1e-300 < (size := abs(near := float(ball))) < 1e300:
        return None
    exponent = math.floor(math.log10(size))  # a guess, which the count of digits confirms
    scaled = ball * _ten_to(count - 1 - exponent, near < 0, count)
    whole = scaled.floor().unique_fmpz()
    if whole is None or not scaled > whole > 0 or len(digits := str(whole)) != count:
        return None
    if 0 <= exponent < count - 1 and near > 0:
        return f"{digits[: exponent + 1]}.{digits[exponent + 1 :]}..."
    return Decimal(near < 0, digits, exponent, False).text(count)


@lru_cache(maxsize=256)
def _ten_to(exponent: int, negated: bool, count: int) -> "arb":
    with Precision(bits_for(count)):
        power: arb = library().arb(10) ** exponent
        return -power if negated else power


def _glanced_digits(seen: Glance, count: int) -> Decimal | None:
    """The usual case, with no fractions made: a number that is clear of a digit boundary."""
    top, bottom, slack = seen
    if (low := abs(top) - slack) <= 0:
        return None
    exponent = math.floor(math.log10(low) - math.log10(bottom))
    places = count - 1 - exponent
    scale = 10 ** abs(places)
    if places >= 0:
        low, slack = low * scale, slack * scale
    else:
        bottom *= scale
    whole, rest = divmod(low, bottom)
    if not rest or rest + 2 * slack >= bottom or len(digits := str(whole)) != count:
        return None
    return Decimal(top < 0, digits, exponent, False)


def decimal_exponent(x: Real) -> int | Interval:
    """About log10 |x|, never more; or the best enclosure of a number that may be zero."""
    if (ball := rough_ball(x)) is not None:
        return _in_decimal(upper_exponent(ball) - 3)
    for interval in enclosures(x):
        least = min(abs(interval.lo), abs(interval.hi))
        if (interval.lo > 0 or interval.hi < 0) and interval.hi - interval.lo <= least:
            return _in_decimal(magnitude(least) - 1)
    return interval


def _in_decimal(bits: int) -> int:
    if abs(bits) < 1 << 40:
        return math.floor(bits * DIGITS_PER_BIT)
    with Precision(bits.bit_length() + 64):
        return int((library().arb(2).log_base(10) * bits).lower().floor().unique_fmpz())


def scaled(x: Real, places: int) -> Number:
    """x * 10^places. The power is written out only where that keeps the number exact."""
    if isinstance(x, Surd | Partial) or abs(places) <= FEW_DIGITS:
        return x * from_decimal(mpz(1), mpz(places))
    if isinstance(x, Sum) and x.constant and abs(places) < _WRITTEN_PLACES and x.size > abs(places):
        # A long constant stays exact, since the rest may be too small for a ball to show.
        rest = multiply(sum_of(ZERO, x.terms), _power_of_ten(places))
        return rest + x.constant * from_decimal(mpz(1), mpz(places))
    if isinstance(x, Sum) and not x.large and abs(places) >= _WRITTEN_PLACES:
        # Term by term, so that a huge power of ten cancels, and shows the sign of the rest.
        parts = [x.constant, *starmap(multiply, x.terms.items())]
        return reduce(add, (multiply(part, _power_of_ten(places)) for part in parts))
    return multiply(x, _power_of_ten(places))


def _power_of_ten(exponent: int) -> Number:
    return multiply(raised(Deferred(mpq(2)), exponent), raised(Deferred(mpq(5)), exponent))
