"""An exact number as text that `calc` reads."""

import re
from itertools import accumulate

from gmpy2 import mpq

from ..errors import IjuError
from ..plumbing.limits import MAX_NESTING
from ..radix import decimal_digits
from .base import Number, Real, collected
from .graph import walk

LONGEST_FORMULA = 1_000_000


def rational_text(x: mpq) -> str:
    top = decimal_digits(x.numerator)
    return top if x.denominator == 1 else f"{top}/{decimal_digits(x.denominator)}"


def spell(x: Number) -> str:
    """A part that is shared is written wherever it stands, so a loop's result may be refused."""
    if isinstance(x, Real):
        x = collected(x)
    if not isinstance(x, Real):
        return rational_text(x)
    texts: dict[Real, str] = {}

    def text_of(number: Number) -> str:
        return texts[number] if isinstance(number, Real) else rational_text(number)

    budget = 100 * LONGEST_FORMULA
    for node in walk(x):
        texts[node] = node.spelled(text_of)
        budget -= len(texts[node])
        if budget < 0 or node.operands and len(texts[node]) > LONGEST_FORMULA:
            raise _too_long(f"have more than {LONGEST_FORMULA:,} characters")
    steps = (1 if mark == "(" else -1 for mark in re.findall(r"[()]", texts[x]))
    if max(accumulate(steps), default=0) >= MAX_NESTING - 10:
        raise _too_long(f"be nested about {MAX_NESTING:,} deep, or deeper")
    return texts[x]


def _too_long(reason: str) -> IjuError:
    return IjuError(f"the formula is too long: it would {reason}; save keeps the number exactly")
