"""The size limit. GMP and FLINT abort on overflow, so sizes are estimated before they run."""

import math
from typing import SupportsFloat

from ..errors import TooLarge
from .settings import settings

MAX_NESTING = 1000
DIGITS_PER_BIT = math.log10(2)
# GMP counts 64-bit limbs in an int, so it cannot hold more than about 4.1e10 digits.
HIGHEST_MAXDIGITS = 10_000_000_000


def as_size(count: SupportsFloat) -> float:
    """A count of any size as a float for estimates: infinite if it is past a float's range."""
    try:
        return float(count)
    except OverflowError:
        return math.inf


def is_small(bits: int) -> bool:
    """Whether a result of this many bits needs neither a size check nor a worker."""
    return bits < 4000 and bits < 3 * settings.maxdigits


def check_digits(estimate: SupportsFloat, what: str = "the result") -> None:
    """Refuse a result of `estimate` digits (or characters) if that is past the limit."""
    size = as_size(estimate)
    if size <= settings.maxdigits:
        return
    if size <= HIGHEST_MAXDIGITS:
        amount = f"about {math.ceil(size):,}"
        advice = f"raise the limit with: config maxdigits {_round_up(size)}"
    else:
        amount = f"about {size:.1e}".replace("e+", "e") if size < 1e300 else "more than 1e300"
        advice = f"config maxdigits raises the limit, up to {HIGHEST_MAXDIGITS:,}"
    raise TooLarge(
        f"{what} would have {amount} digits, past the limit of {settings.maxdigits:,}; {advice}",
        ("IJU", "LIMIT"),
    )


def _round_up(size: float) -> str:
    """A round number above `size`, with two significant digits."""
    exponent = max(0, math.floor(math.log10(size)) - 1)
    limit = min((int(size) // 10**exponent + 1) * 10**exponent, HIGHEST_MAXDIGITS)
    return str(limit) if limit < 10**6 else f"{limit / 10 ** (exponent + 1):g}e{exponent + 1}"
