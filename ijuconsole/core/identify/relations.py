"""Integer relations among balls, by lattice reduction (LLL), and how likely they are by chance."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from flint import arb, ctx, fmpz_mat

from ..interval import Interval
from ..reals.balls import ball_around
from ..reals.base import Number
from ..reals.decide import enclose

_GUARD_BITS = 64


@contextmanager
def working_with(interval: Interval, bits: int) -> Iterator[arb]:
    """A ball around the interval, good to at most `bits` bits, and a precision to suit."""
    with ctx.workprec(bits + _GUARD_BITS):
        yield ball_around(interval) * arb(1, (1, -bits))


def ball_of(x: Number) -> arb:
    return ball_around(enclose(x, 2 * ctx.prec))


def relations(balls: Sequence[arb]) -> Iterator[list[int]]:
    """Short vectors of integers whose products with the balls may add up to 0, shortest first."""
    noise = max(ball.rad() for ball in balls)
    largest = max(ball.abs_upper() for ball in balls)
    if not (largest.is_finite() and 0 < largest * arb((1, -ctx.prec)) < noise < largest):
        return
    size = len(balls)
    rows: list[list[Any]] = [[0] * size for _ in balls]
    for index, ball in enumerate(balls):
        rows[index][index] = 1
        rows[index].append((ball.mid() / noise).mid().floor().unique_fmpz())
    for row in fmpz_mat(rows).lll().tolist():
        if 0 in sum((ball * each for ball, each in zip(balls, row, strict=False)), arb(0)):
            yield list(map(int, row[:size]))


def is_surprising(relation: Sequence[int], balls: Sequence[arb]) -> bool:
    """Whether so short a relation would seldom hold among random balls of these sizes.

    One vector fits with a chance of about the sum's radius over the size of its terms. That is
    multiplied by how many vectors are as short. The more digits there are, the more is asked.
    """
    terms = [ball * each for ball, each in zip(balls, relation, strict=False)]
    size, radius = sum(term.abs_upper() for term in terms), sum(term.rad() for term in terms)
    if radius == 0:
        return True
    digits = float(arb(size / radius).log()) / math.log(10)
    length, count = sum(map(abs, relation)), len(relation)
    as_short = sum(2**k * math.comb(count, k) * math.comb(length, k) for k in range(count + 1))
    return math.log10(as_short) < 0.95 * digits - 1.8
