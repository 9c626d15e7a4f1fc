"""Numbers as the engineering verbs write them: exact, or visibly cut."""

from gmpy2 import mpq

from ..core.reals.arithmetic import divide
from ..core.reals.base import Number
from ..core.reals.digits import format_real

_FIGURE_DIGITS = 6
_MOST_EXACT_BITS = 200


def figure(x: Number) -> str:
    """A few digits, for an error."""
    return format_real(x, _FIGURE_DIGITS)


def ppm(value: Number, target: Number) -> str:
    """By how many millionths of the target a value is larger in magnitude."""
    if isinstance(target, mpq) and value == target:
        return "0"
    return figure((divide(value, target) - 1) * 1_000_000)


def brief(x: Number, digits: int = 12) -> str:
    """A short fraction exactly, and any other number as a decimal."""
    if isinstance(x, mpq) and (x.numerator * x.denominator).bit_length() < _MOST_EXACT_BITS:
        return str(x)
    return format_real(x, digits)
