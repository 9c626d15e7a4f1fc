"""Pictures of a continued fraction: how its convergents close in, and how its terms are spread."""

import math
from collections import Counter
from itertools import pairwise

from gmpy2 import mpq

from ..core.cf import statistics
from ..core.cf.convergents import prefix_matrices
from ..core.cf.terms import terms_of
from ..core.errors import IjuError
from ..core.integers import log10
from ..core.reals import decide
from ..core.reals.base import Number
from .chart import (
    Axis,
    Bars,
    Chart,
    Curves,
    Dots,
    Ink,
    Label,
    check_size,
    integer_axis,
    number_axis,
    round_positions,
)

MOST_CONVERGENTS = 2000
_NAMED_CONVERGENTS = 16
_NAMED_BITS = 14
_COUNTED_TERMS = 12


def convergence(x: Number, name: str, count: int) -> Chart:
    """The errors of the first `count` convergents, each with the bounds that the next one gives."""
    check_size(count, MOST_CONVERGENTS, "N")
    terms = terms_of(x, count) if _has_only(x, count) else terms_of(x, count + 1)
    if len(terms) < 2:
        raise IjuError("X has no second term, so there is no error to draw")
    fractions = [(p, q) for p, _, q, _ in prefix_matrices(terms)]
    bounds = decide.enclose(x, 2 * fractions[-1][1].bit_length() + 32)
    middle = (bounds.lo + bounds.hi) / 2
    errors, lower, upper = [], [], []
    for k, ((p, q), (_, next_q)) in enumerate(pairwise(fractions)):
        miss = middle.numerator * q - p * middle.denominator
        errors.append((k, log10(miss) - log10(q * middle.denominator)))
        lower.append((k, -log10(q * (q + next_q))))
        upper.append((k, -log10(q * next_q)))
    return Chart(
        f"How the convergents close in on X = {name}",
        integer_axis("index k", 0, len(errors) - 1),
        _decades("distance from X", lower[-1][1]),
        [
            Curves([lower, upper], Ink.THEORY, "bounds: 1/(q·q') and 1/(q·(q + q'))"),
            Dots(errors, Ink.DATA, "error of p/q"),
        ],
        [
            Label(point, f"{p}/{q}", side=1)
            for point, (p, q) in zip(errors, fractions, strict=False)
            if len(errors) <= _NAMED_CONVERGENTS and max(abs(p), q).bit_length() < _NAMED_BITS
        ],
        "q' is the next denominator."
        + (f" Convergent {len(errors)} is X itself." if mpq(*fractions[-1]) == x else ""),
    )


def _has_only(x: Number, count: int) -> bool:
    """Whether x is known in part, and not to the term after these."""
    return not isinstance(x, mpq) and x.partial and len(terms_of(x)) <= count


def _decades(title: str, lowest: float) -> Axis:
    low = math.floor(lowest * 1.04)
    ticks = [(at, f"1e{at:.0f}" if at else "1") for at in round_positions(low, 0, least_step=1)]
    return Axis(title, low, -low / 15, ticks)


def frequencies(x: Number, name: str, count: int) -> Chart:
    """The shares of small values among the first `count` terms, the integer part aside."""
    tail = terms_of(x, count)[1:]
    if not tail:
        raise IjuError("there are no terms to count after the integer part")
    counts = Counter(tail)
    values = range(1, _COUNTED_TERMS + 1)
    seen = [counts[value] / len(tail) for value in values]
    law = [decide.to_float(statistics.gauss_kuzmin(value)) for value in values]
    larger = sum(number for term, number in counts.items() if term > _COUNTED_TERMS)
    seen.append(larger / len(tail))
    law.append(1 - sum(law))
    ticks = [*((value, str(value)) for value in values), (len(seen), "more")]
    return Chart(
        f"The terms of X = {name}",
        Axis("value of the term", 0.5, len(seen) + 0.5, ticks, whole=True),
        number_axis("share", 0, 1.08 * max(seen + law)),
        [
            Bars([*enumerate(seen, 1)], 0.7, Ink.DATA, f"the {len(tail):,} after the integer part"),
            Dots([*enumerate(law, 1)], Ink.THEORY, "almost every number (Gauss-Kuzmin)"),
        ],
    )
