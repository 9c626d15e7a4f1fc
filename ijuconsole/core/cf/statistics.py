"""How the terms of a number compare with those of almost every number."""

from collections import Counter
from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from gmpy2 import mpq, mpz

from ..matrices import term_product
from ..pairing import in_pairs
from ..reals.applying import apply
from ..reals.arithmetic import root
from ..reals.base import Number
from ..reals.constants import CONSTANTS
from ..reals.functions import FUNCTIONS

KHINCHIN = CONSTANTS["khinchin"]


class Statistics(NamedTuple):
    """Of the terms after the first, which is only the integer part."""

    largest: int
    largest_at: int
    geometric_mean: Number
    growth: Number  # the nth root of the last denominator q_n
    counts: Counter[int]


def statistics(terms: Sequence[int]) -> Statistics:
    tail = terms[1:]
    counts = Counter(tail)
    product = in_pairs(mul, [mpz(term) ** count for term, count in counts.items()])
    largest = max(counts)
    return Statistics(
        largest,
        tail.index(largest) + 1,
        root(mpq(product), len(tail)),
        root(mpq(term_product(tail)[0]), len(tail)),
        counts,
    )


def levy() -> Number:
    """The growth of almost every number's denominators."""
    pi = CONSTANTS["pi"]
    return apply(FUNCTIONS["exp"], pi * pi / (CONSTANTS["ln2"] * 12))


def gauss_kuzmin(term: int) -> Number:
    """The share of almost every number's terms that equal `term`."""
    return apply(FUNCTIONS["log2"], mpq((term + 1) ** 2, term * (term + 2)))
