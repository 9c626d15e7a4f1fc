"""`format`'s %f, %e and %g of a long integer, a fraction or a real, correctly rounded."""

import re

from gmpy2 import mpq, mpz

from ... import jobs
from ...core.notation.reader import read_real
from ...core.plumbing.limits import check_digits
from ...core.radix import decimal_digits
from ...core.rationals import are_small, from_decimal, multiply
from ...core.reals import decide, digits
from ...core.reals.base import Number, Real
from ...core.reals.decimals import Decimal
from ...values import Value, to_text
from ...values.kept import Kept

_FEW_PLACES = 100
# A fraction, the digits of a real, or a surd as `cf value` writes it.
_EXACT = re.compile(
    r"\s*[-+]?[0-9]+(/[0-9]+|\.?[0-9]*\.\.\.(e-?[0-9]+)?)\s*|[-+*/()0-9]*sqrt\([0-9]+\)[/)0-9]*"
)


def exact_text(
    value: Value, flags: str, width: int, precision: int | None, conversion: str
) -> str | None:
    """None if the value is no such number. A tie goes to the even digit, as for a double."""
    if type(value) is Kept:
        x: Number = value.number
    elif isinstance(value, (int, mpz, mpq)):
        x = mpq(value)
    elif _EXACT.fullmatch(value := to_text(value)):
        x = jobs.call(read_real, value)
    else:
        return None
    precision = 6 if precision is None else int(precision)
    if conversion == "f" and type(x) is mpq and 0 < precision < _FEW_PLACES and are_small(x, x):
        units = str(abs(round(x * 10**precision))).zfill(precision + 1)
        negative, text = x < 0, f"{units[:-precision]}.{units[-precision:]}"
    else:
        check_digits(precision)
        negative, text = jobs.call(_unsigned_text, x, precision, conversion.lower(), "#" in flags)
    sign = "-" if negative else "+" if "+" in flags else " " if " " in flags else ""
    text = text.upper() if conversion.isupper() else text
    if "-" in flags:
        return (sign + text).ljust(width)
    return sign + text.zfill(width - len(sign)) if "0" in flags else (sign + text).rjust(width)


def _unsigned_text(
    x: Number, precision: int, conversion: str, keeps_point: bool
) -> tuple[bool, str]:
    if conversion == "f":
        units = _units(x, precision)
        text = digits.with_point(abs(units), precision, 10, False)
        return units < 0 or not units and _is_plainly_negative(x), text + "." * (
            keeps_point and not precision
        )
    count = precision + 1 if conversion == "e" else max(precision, 1)
    units, exponent = _significant(x, count)
    if conversion == "g" and -4 <= exponent < count:
        text, suffix = digits.with_point(abs(units), count - 1 - exponent, 10, False), ""
    else:
        text, suffix = digits.with_point(abs(units), count - 1, 10, False), f"e{exponent:+03d}"
    if "." not in text:
        text += "." * keeps_point
    elif conversion == "g" and not keeps_point:
        text = text.rstrip("0").removesuffix(".")
    return units < 0, text + suffix


def _is_plainly_negative(x: Number) -> bool:
    if not isinstance(x, Real):
        return bool(x < 0)
    ball = decide.rough_ball(x)
    return next(decide.enclosures(x)).hi < 0 if ball is None else bool(ball < 0)


def _units(x: Number, places: int) -> mpz:
    """x in units of 10^-places, to the nearest."""
    if not isinstance(x, Real):
        return mpz(round(multiply(x, from_decimal(mpz(1), mpz(places)))))
    scaled = digits.scaled(x, places)
    units = digits.nearest_units(x, scaled, places)
    half_back = units - mpq(1 if units > 0 else -1, 2)
    is_tie = units % 2 and decide.compare(scaled, half_back, lambda order: order == 0)
    return units - (1 if units > 0 else -1) if is_tie else units


def _significant(x: Number, count: int) -> tuple[mpz, int]:
    """x to `count` digits, as an integer, and the exponent of its first digit."""
    if decide.sign(x) == 0:
        return mpz(0), 0
    first = digits.leading_digits(x, 1)
    if isinstance(first, Decimal):
        exponent = first.exponent
    else:  # next to a boundary, so either side's exponent leads to the same digits
        nearer = min(abs(first.lo), abs(first.hi)) or max(abs(first.lo), abs(first.hi))
        found = digits.leading_digits(nearer, 1)
        assert isinstance(found, Decimal)
        exponent = found.exponent
    units = _units(x, count - 1 - exponent)
    if len(decimal_digits(abs(units))) > count:
        return _units(x, count - 2 - exponent), exponent + 1
    return units, exponent
