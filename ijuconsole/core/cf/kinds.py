"""Nearest-integer and minus continued fractions, rewritten from the regular terms.

The numbers that begin with given terms of either kind form an interval. So the terms on which both
ends of an enclosure agree are certain.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import repeat
from typing import Any

from gmpy2 import mpq

from ..interval import Interval
from ..plumbing.limits import as_size, check_digits
from ..reals.base import Number
from ..reals.recognize import exact_form
from ..reals.surd import Surd
from .terms import DEFAULT_COUNT, other_terms, terms_of

# A term, and how often it stands in a row. Just beside a rational, either may be infinite.
Run = tuple[Any, Any]
Rewriter = Callable[[list[Any]], Iterator[Run]]


def _nearest(regular: list[Any]) -> Iterator[Run]:
    """Each regular 1 rounds the term before it up: [a; 1, c, ...] = a + 1 - 1/[c + 1; ...]."""
    sign, term, index, last = 1, regular[0], 1, len(regular) - 1
    while index <= last:
        following = regular[index]
        if following == 1:
            yield sign * (term + 1), 1
            sign, term, index = -sign, regular[index + 1] + 1, index + 2
        elif following == 2 and index == last and sign < 0:  # a half goes down
            yield -term - 1, 1
            sign, term, index = 1, 2, index + 1
        else:
            yield sign * term, 1
            term, index = following, index + 1
    yield sign * term, 1


def _minus(regular: list[Any]) -> Iterator[Run]:
    """[a0; a1, a2, a3, ...] has the terms a0 + 1, then a1 - 1 twos, a2 + 2, a3 - 1 twos, ..."""
    last = len(regular) - 1
    for index, term in enumerate(regular):
        yield (2, term - 1) if index % 2 else (term + (index > 0) + (index < last), 1)


KINDS: dict[str, Rewriter] = {"nearest": _nearest, "minus": _minus}


def terms_of_kind(x: Number, count: int | None, kind: str) -> list[int]:
    """The first terms of one of the `KINDS`, counted as `terms_of` counts them."""
    x = exact_form(x)
    if isinstance(x, Surd):
        count = DEFAULT_COUNT if count is None else count
        runs = KINDS[kind](_regular_behind(x, count))
        return _written_out(runs, count)
    return other_terms(x, count, partial(_shared_terms, KINDS[kind]))


def _regular_behind(x: Number, count: int) -> list[Any]:
    """Regular terms that begin as those of x do, as far as `count` rewritten ones depend on."""
    needed = 2 * count + 4  # two regular terms give at least one of either kind
    terms = terms_of(x, needed)
    if len(terms) == needed:
        terms.append(2)  # a last term is never 1
    return terms


def _beside(end: mpq, lean: int, count: int) -> list[Any]:
    """The regular terms of an end; or of a number infinitely near it, on the side of `lean`."""
    terms = _regular_behind(end, count)
    if not lean:
        return terms
    if (len(terms) % 2 == 1) != (lean > 0):
        terms[-1:] = terms[-1] - 1, 1
    return [*terms, math.inf]


def _shared_terms(rewrite: Rewriter, interval: Interval, count: int) -> list[int]:
    low = rewrite(_beside(interval.lo, interval.lo_open, count))
    if interval.is_point:
        return _written_out(low, count)
    high = rewrite(_beside(interval.hi, -interval.hi_open, count))
    return _written_out(_shared_runs(low, high), count)


def _shared_runs(low: Iterator[Run], high: Iterator[Run]) -> Iterator[Run]:
    for (term, times), (other, other_times) in zip(low, high, strict=False):
        if term != other or abs(term) == math.inf:
            return
        yield term, min(times, other_times)
        if times != other_times:
            return


def _written_out(runs: Iterator[Run], count: int) -> list[int]:
    terms: list[int] = []
    for term, times in runs:
        if times == 1:
            terms.append(term)
        elif times:
            times = min(times, count - len(terms))
            if times > 100:
                check_digits(len(terms) + as_size(times), "the terms")
            terms += repeat(term, int(times))
        if len(terms) >= count:
            return terms[:count]
    return terms
