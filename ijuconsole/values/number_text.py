"""Numbers as text. gmpy2 is imported only for a long integer, since it doubles start-up time."""

import math
from collections.abc import Sequence
from typing import Any

from .. import jobs
from ..core.plumbing import work
from ..core.plumbing.limits import DIGITS_PER_BIT

# Python's own conversion is quadratic, and can be set to refuse as few as 640 digits.
SHORT_BITS = 2000

_REMEMBERED = 4
_MILLION_DIGITS = 1e6 / DIGITS_PER_BIT
# The latest long integers and their texts, by id. Holding a number keeps its id its own.
_recent: dict[int, tuple[Any, str]] = {}


def float_text(number: float) -> str:
    """The shortest text that reads back as `number`, in Tcl's layout."""
    text = repr(number)
    if "e" not in text:
        if math.isfinite(number):
            return text
        return "NaN" if math.isnan(number) else "Inf" if number > 0 else "-Inf"
    mantissa, _, exponent = text.partition("e")
    if exponent != "+16":
        return f"{mantissa}e{int(exponent):+d}"
    whole, _, fraction = mantissa.partition(".")
    return f"{whole}{fraction:0<16}.0"


def integer_text(number: Any) -> str:
    """An `int` or an `mpz` in decimal."""
    if number.bit_length() < SHORT_BITS:
        return str(number)
    entry = _recent.pop(id(number), None) or (number, integer_texts([number])[0])
    _recent[id(number)] = entry
    if len(_recent) > _REMEMBERED:
        del _recent[next(iter(_recent))]
    return entry[1]


def fraction_text(fraction: Any) -> str:
    """An `mpq` as h/k."""
    parts = fraction.numerator, fraction.denominator
    if parts[0].bit_length() + parts[1].bit_length() < SHORT_BITS:
        return f"{parts[0]!s}/{parts[1]!s}"
    return "/".join(integer_texts(parts))


def integer_texts(numbers: Sequence[Any]) -> list[str]:
    """Long integers in decimal, as one job that Ctrl-C can end."""
    return jobs.call(_convert_all, numbers)


def _convert_all(numbers: Sequence[Any]) -> list[str]:
    from ..core.plumbing import parallel

    costs = [_conversion_seconds(number.bit_length()) for number in numbers]
    seconds = sum(costs)
    work.expect(seconds)
    cores = parallel.cores()
    # A number that outweighs a core's share is better split by `decimal_digits` itself.
    if seconds < work.LONG_SECONDS or max(costs) * cores > 1.2 * seconds:
        return _convert_each(numbers)
    by_cost = sorted(range(len(numbers)), key=costs.__getitem__)
    shares = [by_cost[core::cores] for core in range(cores)]
    converted = parallel.run_all(lambda share: _convert_each([numbers[i] for i in share]), shares)
    texts = [""] * len(numbers)
    for share, share_texts in zip(shares, converted, strict=True):
        for place, text in zip(share, share_texts, strict=True):
            texts[place] = text
    return texts


def _convert_each(numbers: Sequence[Any]) -> list[str]:
    from ..core.radix import decimal_digits

    return [decimal_digits(number) for number in numbers]


def _conversion_seconds(bits: int) -> float:
    # The cost of a digit grows about as the cube root of the length.
    return bits * DIGITS_PER_BIT * work.CONVERT * math.cbrt(bits / _MILLION_DIGITS)
