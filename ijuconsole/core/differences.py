"""A polynomial in k as its first value and its forward differences there."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise, repeat

from gmpy2 import mpq

from .euclid import as_term

Differences = tuple[int, ...]


def differences_of(row: Sequence[int]) -> Differences:
    """Of the polynomial of least degree that has these values at integers in a row."""
    differences = [as_term(row[0])]
    while any(row := [after - before for before, after in pairwise(row)]):
        differences.append(as_term(row[0]))
    return tuple(differences)


def values_of(differences: Differences) -> Iterator[int]:
    values: Iterator[int] = repeat(differences[-1])
    for start in reversed(differences[:-1]):
        values = accumulate(values, initial=start)
    return values


def coefficients_of(differences: Differences) -> list[mpq]:
    """Of the powers of k from 0 up, if the first value is at k = 1."""
    total: list[mpq] = []
    for order, difference in reversed(list(enumerate(differences))):
        # Horner's rule on Newton's form: times (k - order - 1)/(order + 1), plus the difference.
        total = [up / (order + 1) - same for up, same in pairwise([mpq(0), *total, mpq(0)])]
        total[0] += difference
    return total


def value_after(differences: Differences, steps: int) -> int:
    """Newton's formula."""
    total, binomial = 0, 1
    for order, difference in enumerate(differences):
        total += difference * binomial
        binomial = binomial * (steps - order) // (order + 1)
    return total
