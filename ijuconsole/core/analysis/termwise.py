"""Combining the terms of a long range in a balanced tree, a block at a time."""

import math
from collections.abc import Callable, Iterator
from itertools import islice, pairwise
from typing import Any

from gmpy2 import mpq

from .. import rationals
from ..pairing import in_pairs
from ..plumbing import parallel, work
from ..plumbing.limits import as_size
from ..reals.base import ONE, ZERO, Number, Real, add, sum_of

Operation = Callable[[Number, Number], Number]

_BLOCK = 2048
_RUN = 32
_PARALLEL_TERMS = 100_000


def by_blocks(
    operation: Operation,
    block: Callable[[int, int], Number],
    start: int,
    stop: int,
    split: bool = False,
) -> Number:
    """The operation on what `block` gives for the parts of a range that is not empty."""

    def tree(low: int, high: int) -> Number:
        if high - low > _BLOCK:
            middle = (low + high) // 2
            return operation(tree(low, middle), tree(middle, high))
        if low // _BLOCK % 16 == 0:
            work.progress("taking terms", (low - start) / (stop - start))
        return block(low, high)

    pieces = parallel.cores() if split and stop - start > _PARALLEL_TERMS else 1
    cuts = [start + (stop - start) * piece // pieces for piece in range(pieces + 1)]
    return in_pairs(operation, parallel.run_all(lambda span: tree(*span), list(pairwise(cuts))))


def termwise(
    operation: Operation, term: Callable[[int], Any], start: int, stop: int, is_short: bool = False
) -> Number:
    """With `is_short`, the terms have no side effects, and are mostly short rationals or `int`s."""
    if start >= stop:
        return ZERO if operation is add else ONE
    work.expect(as_size(stop - start) * (1e-6 if is_short else 2e-5))

    def block(low: int, high: int) -> Number:
        terms = list(map(term, range(low, high)))
        if is_short and not any(isinstance(each, Real) for each in terms):
            return in_runs(operation, iter(terms), len(terms))
        return _total(terms) if operation is add else in_pairs(operation, [ONE, *terms])

    return by_blocks(operation, block, start, stop, split=is_short)


def in_runs(operation: Operation, terms: Iterator[Any], count: int) -> Number:
    """Of short rationals or `int`s, a few of which are best combined one by one."""
    combine: Callable[[Iterator[Any]], Any] = sum if operation is add else math.prod
    runs: list[Number] = [mpq(combine(islice(terms, _RUN))) for _ in range(0, count, _RUN)]
    return in_pairs(operation, runs)


def _total(numbers: list[Any]) -> Number:
    """Many reals make one node."""
    if len(numbers) < _RUN:
        return in_pairs(add, [ZERO, *numbers])
    others: list[Number] = [ZERO]
    terms: dict[Real, mpq] = {}
    for number in numbers:
        if not isinstance(number, Real) or number.partial:
            others.append(number)
            continue
        constant, multiples = number.as_sum()
        others += [constant] if constant else []
        for real, multiple in multiples.items():
            terms[real] = rationals.add(terms[real], multiple) if real in terms else multiple
    return add(in_pairs(add, others), sum_of(ZERO, terms))
