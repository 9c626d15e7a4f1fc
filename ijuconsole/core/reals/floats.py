"""IEEE 754 floats, exactly: which numbers round to the same one."""

from gmpy2 import mpq

from ..errors import IjuError
from ..euclid import simplest
from ..interval import Interval
from ..rationals import from_binary
from .base import Number, Real

# By width: the bits of the significand, and the exponents of its unit in the least and most float.
_FORMATS = {32: (24, -149, 104), 64: (53, -1074, 971)}


def nearest_float(x: Number, width: int) -> mpq:
    """The exact value of the float nearest x. A tie goes to the even one."""
    return from_binary(*_rounded(x, width))


def _rounded(x: Number, width: int) -> tuple[int, int]:
    significand, exponent = _nearest_real(x, width) if isinstance(x, Real) else _nearest(x, width)
    if exponent > _FORMATS[width][2]:
        raise IjuError(f"the number is too large for a float of {width} bits")
    return significand, exponent


def simplest_alike(x: Number, width: int) -> mpq:
    """The simplest fraction that rounds to the same float as x."""
    significand, exponent = _rounded(x, width)
    precision, least, _ = _FORMATS[width]
    if not significand:
        return mpq(0)
    # In quarters of a unit. Below a power of 2 the floats are twice as dense.
    middle, is_odd = 4 * abs(significand), bool(significand % 2)
    below = 1 if abs(significand) == 1 << precision - 1 and exponent > least else 2
    low, high = from_binary(middle - below, exponent - 2), from_binary(middle + 2, exponent - 2)
    found = simplest(Interval(low, high, is_odd, is_odd))
    return found if significand > 0 else -found


def _nearest(x: mpq, width: int, lean: int = 0) -> tuple[int, int]:
    """The significand and exponent of the float nearest x, or just beside x on the side `lean`."""
    precision, least, most = _FORMATS[width]
    top, bottom = abs(x.numerator), x.denominator
    exponent = max(least, top.bit_length() - bottom.bit_length() - precision) if top else least
    while exponent <= most:
        unit = bottom << max(0, exponent)
        significand, rest = divmod(top << max(0, -exponent), unit)
        if 2 * rest != unit:
            significand += 2 * rest > unit
        else:
            significand += (lean > 0) == (x > 0) if lean else significand % 2
        if significand < 1 << precision:
            return int(significand if x > 0 else -significand), exponent
        exponent += 1
    return 0, most + 1


def _nearest_real(x: Real, width: int) -> tuple[int, int]:
    from .decide import enclosures, rough_ball, undecided

    _, least, most = _FORMATS[width]
    if (ball := rough_ball(x)) is not None:  # which spares writing out a huge or tiny number
        if abs(ball) > 2 ** (most + width):
            return 0, most + 1
        if abs(ball) * 2 ** (2 - least) < 1:
            return 0, least
    interval = None
    for interval in enclosures(x):
        found = _nearest(interval.lo, width, interval.lo_open)
        if found == _nearest(interval.hi, width, -interval.hi_open):
            return found
    raise undecided("the nearest float", x, interval, "the number")
