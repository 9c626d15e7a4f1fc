"""The text of a value."""

import math
from typing import Any, TypeAlias

from .. import jobs
from .list_syntax import format_list

Value: TypeAlias = object

# Python's own conversion is quadratic, and refuses more than 4,300 digits.
_PYTHON_CONVERSION_BITS = 2000


def to_text(value: Value) -> str:
    if type(value) is str:
        return value
    if type(value) is int:
        return str(value) if value.bit_length() < _PYTHON_CONVERSION_BITS else _integer_text(value)
    if isinstance(value, list):
        return format_list([to_text(element) for element in value])
    if isinstance(value, dict):
        return format_list([to_text(part) for pair in value.items() for part in pair])
    if isinstance(value, float):
        return float_text(value)
    # By name, because importing gmpy2 would double the start-up time of a plain script.
    convert = _GMP_TEXT.get(type(value).__name__, str)
    return convert(value)


def float_text(number: float) -> str:
    """The shortest text that reads back as `number`, in Tcl's layout."""
    if not math.isfinite(number):
        return "NaN" if math.isnan(number) else "Inf" if number > 0 else "-Inf"
    return repr(number)


def _integer_text(number: Any) -> str:
    from ..core.radix import decimal_digits

    return jobs.call(decimal_digits, number)


def _fraction_text(fraction: Any) -> str:
    return f"{_integer_text(fraction.numerator)}/{_integer_text(fraction.denominator)}"


_GMP_TEXT: dict[str, Any] = {"mpz": _integer_text, "mpq": _fraction_text}
