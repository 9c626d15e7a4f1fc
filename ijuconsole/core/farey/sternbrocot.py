"""The Stern-Brocot tree (section 5.9).

A path is a list of run lengths: right, left, right and so on, of which only the first may be 0.
By Lemma 5.35 those are the terms of the fraction at its end, with the last one less by 1.
"""

import math
import re
from array import array
from collections.abc import Iterator, Sequence
from operator import add

from gmpy2 import mpq, mpz

from ..cf.terms import DEFAULT_COUNT, terms_of
from ..errors import IjuError, TooLarge, Undecided, excerpt
from ..matrices import term_product
from ..notation.reader import read_integer
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..rationals import coprime
from ..reals.base import Number
from ..reals.decide import compare, sign
from ..reals.recognize import exact_form

_RUN = re.compile(r"([LR])\^?([^LR]*)")
_LEVEL_DIGITS_PER_STEP = 0.35  # in a fraction and its separators, on average
_SECONDS_PER_NODE = 1e-6
_SHORT_RUNS = [str(run) for run in range(100)]


def path_to(x: Number, runs: int | None = None) -> list[int]:
    """The first runs of the path to x; by default all, or all that are certain, or 20."""
    if isinstance(x, mpq) and runs is None and x > 0:
        path = terms_of(x)
        path[-1] -= 1
        return path
    if sign(x) <= 0:
        raise IjuError("the tree holds only positive numbers")
    x = exact_form(x)
    if runs is None and not (isinstance(x, mpq) or x.partial):
        runs = DEFAULT_COUNT
    if runs == 0:
        return []
    count = None if runs is None else runs + (compare(x, mpq(1)) < 0)
    path = list(terms_of(x, count))
    try:
        if _ends_with(x, path, count):
            path[-1] -= 1
    except Undecided:
        if runs is not None or not any(path[:-1]):
            raise
        path.pop()
    return path


def _ends_with(x: Number, terms: list[int], count: int | None) -> bool:
    """Whether these are all the terms of x."""
    if isinstance(x, mpq) and len(terms) != count:
        return True
    p, _, q, _ = term_product(terms)
    return compare(x, coprime(p, q)) == 0


def node_at(path: Sequence[int]) -> mpq:
    p, p_before, q, q_before = term_product(path or [0])
    return coprime(p + p_before, q + q_before)


def format_path(path: Sequence[int]) -> list[str]:
    # Python's own conversion of a long run would be quadratic, or refused.
    return [
        "RL"[index & 1] + (_SHORT_RUNS[run] if run < 100 else str(mpz(run)))
        for index, run in enumerate(path)
        if run
    ]


def read_path(text: str) -> list[int]:
    """A path from steps or runs, such as `LRRR`, `R2 L3` or `R^2L^3`."""
    letters = text.upper().replace("{", " ").replace("}", " ").strip()
    if letters and letters[0] not in "LR":
        raise _not_a_path(text)
    path = [0]
    for side, length in _RUN.findall(letters):
        if side != "RL"[(len(path) - 1) % 2]:
            path.append(0)
        path[-1] += _run_length(length.strip(" \t\r\n,").lower(), text)
    return path


def _run_length(length: str, text: str) -> int:
    if not length:
        return 1
    try:
        run: int = read_integer(length)
    except TooLarge:
        raise
    except IjuError:
        raise _not_a_path(text) from None
    if run < 0:
        raise _not_a_path(text)
    return run


def _not_a_path(text: str) -> IjuError:
    return IjuError(f'expected a path such as "R2 L3" or "LRRR" but got "{excerpt(text)}"')


def level(depth: int) -> Iterator[mpq]:
    """The fractions `depth` steps below 1/1, from left to right."""
    nodes = 2.0**depth if depth < 1000 else math.inf
    check_digits(nodes * (as_size(depth) * _LEVEL_DIGITS_PER_STEP + 2), "the level")
    work.expect(nodes * _SECONDS_PER_NODE)
    above = array("q", [0, 1])  # the numerators of 0/1, of all the higher levels, and of 1/0
    numerators = array("q", [1])
    for _ in range(depth):
        merged = above + numerators
        merged[::2], merged[1::2] = above, numerators
        above, numerators = merged, array("q", map(add, merged, merged[1:]))
    # The tree's mirror image holds the reciprocals.
    return map(mpq, numerators, reversed(numerators))
