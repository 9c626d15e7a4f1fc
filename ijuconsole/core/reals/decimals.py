"""Decimal digits of rationals and of intervals: cut, never rounded, and each of them certain."""

import math
from os.path import commonprefix
from typing import NamedTuple

from gmpy2 import mpq, mpz

from ..integers import log10
from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT
from ..radix import decimal_digits
from ..rationals import decimal_lead, from_decimal, magnitude

_BOUNDARY_PLACES = 300
SHOWN_IN_MESSAGES = 20


class Decimal(NamedTuple):
    """The leading digits d.ddd of a number, times 10^exponent."""

    negative: bool
    digits: str
    exponent: int
    exact: bool

    def text(self, width: int | None = None, mark: str = "...", plain_from: int = -6) -> str:
        """Plain if the integer part fits in `width` digits, down to 10^plain_from."""
        digits, exponent = self.digits, self.exponent
        sign, mark = "-" * self.negative, "" if self.exact else mark
        if width is None or not self.exact:
            width = len(digits)
        if self.exact:
            digits = digits.rstrip("0") or "0"
        if not plain_from <= exponent < width:
            return f"{sign}{_with_point(digits, 1)}{mark}e{exponent}"
        if exponent < 0:
            return f"{sign}0.{'0' * (-exponent - 1)}{digits}{mark}"
        return sign + _with_point(digits.ljust(exponent + 1, "0"), exponent + 1) + mark


def _with_point(digits: str, place: int) -> str:
    return f"{digits[:place]}.{digits[place:]}" if len(digits) > place else digits


def digit_count(number: mpz) -> int:
    """The number of decimal digits of a positive integer."""
    estimate = log10(number)
    nearest = round(estimate)
    if abs(estimate - nearest) > 1e-4:
        return math.floor(estimate) + 1
    return nearest + int(number >= mpz(10) ** nearest)


def rational_digits(x: mpq, count: int) -> Decimal:
    if not x:
        return Decimal(False, "0", 0, True)
    exponent = math.floor((magnitude(x) - 1) * DIGITS_PER_BIT)
    places = count - 1 - exponent
    work.expect(abs(places) * work.CONVERT)
    top, bottom, scale = abs(x.numerator), x.denominator, mpz(10) ** abs(places)
    whole, rest = divmod(top * scale, bottom) if places >= 0 else divmod(top, bottom * scale)
    digits = decimal_digits(whole)
    exact = not rest and not digits[count:].strip("0")
    return Decimal(x < 0, digits[:count], exponent + len(digits) - count, exact)


def describe(interval: Interval, count: int = SHOWN_IN_MESSAGES) -> str:
    """Text that reads back as a number which covers the interval, with at most `count` digits."""
    if interval.is_point:
        return rational_digits(interval.lo, count).text(count)
    certain = shared_digits(interval, count)
    if certain and len(certain.digits) == count:
        return certain.text()
    scale = 0 if interval.holds(mpq(0)) else magnitude(interval.hi)
    if (interval.accuracy() + scale) * DIGITS_PER_BIT > count + 10:
        return around_boundary(interval, count)
    if certain:
        # 2.5 +/- 0.001 has one certain digit, which would say far less than is known.
        last_place = certain.exponent + 1 - len(certain.digits)
        if last_place + interval.accuracy() * DIGITS_PER_BIT < 2:
            return certain.text()
    return _middle_and_radius(interval)


def shared_digits(interval: Interval, count: int) -> Decimal | None:
    """The leading digits on which all numbers of the interval agree."""
    negative = interval.hi <= 0
    positive = interval.negated() if negative else interval
    if positive.lo <= 0:
        return None
    low, high = rational_digits(positive.lo, count), rational_digits(positive.hi, count)
    if high.exact and positive.hi_open:
        below = decimal_digits(mpz(high.digits) - 1)
        high = high._replace(
            digits=below.ljust(count, "9") if below != "0" else "9",
            exponent=high.exponent - (len(below) < count or below == "0"),
        )
    shared = commonprefix([low.digits, high.digits])
    if low.exponent != high.exponent or not shared:
        return None
    return Decimal(negative, shared, low.exponent, False)


def _middle_and_radius(interval: Interval) -> str:
    """The interval as "middle +/- radius", widened to a radius of at most two digits."""
    unit_exponent = rational_digits((interval.hi - interval.lo) / 2, 1).exponent - 1
    unit = from_decimal(mpz(1), unit_exponent)
    middle = (interval.lo + interval.hi + unit) / 2 // unit * unit
    reach = max(interval.hi - middle, middle - interval.lo)
    return f"{_exact_text(middle)} +/- {_exact_text(-(-reach // unit) * unit)}"


def terminating_length(x: mpq) -> int | None:
    """At least as many digits as x has, if they end."""
    lead, rest = decimal_lead(x)
    return digit_count(abs(x.numerator)) + lead if rest == 1 else None


def _exact_text(decimal: mpq) -> str:
    return rational_digits(decimal, terminating_length(decimal) or 1).text(SHOWN_IN_MESSAGES)


def around_boundary(interval: Interval, count: int) -> str:
    """A narrow interval as the `count`-digit decimal that it holds, with a round radius."""
    outer = mpq(0) if interval.holds(mpq(0)) else max(interval.lo, interval.hi, key=abs)
    shown = rational_digits(outer, count)._replace(exact=True)
    middle = from_decimal(mpz(shown.digits), shown.exponent - count + 1) * (-1) ** shown.negative
    reach = max(interval.hi - middle, middle - interval.lo)
    # The cap gives a radius far smaller than anyone reads; a larger one is just as true.
    scale = shown.exponent if abs(shown.exponent) > 30 else 0
    modest = min(scale - _BOUNDARY_PLACES, shown.exponent - count - 10)
    radius = rational_digits(reach, 1)
    least = radius.exponent + (not radius.exact or radius.digits != "1")
    return f"{shown.text(count)} +/- 1e{max(modest, least)}"
