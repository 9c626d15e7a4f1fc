"""Endless products of 2x2 matrices, which continued fractions and hypergeometric sums both are."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from typing import Any, TypeAlias

from flint import arb, ctx
from gmpy2 import mpz

from ..errors import Undecided
from ..plumbing import parallel, work

Entries: TypeAlias = tuple[Any, ...]  # four integers, or four balls
Ratios: TypeAlias = Sequence[tuple[arb, arb]]

_BLOCK_STEPS = 128
_PARALLEL_SECONDS = 0.1
_GUARD_BITS = 64


class EndlessProduct(ABC):
    """The limit of (p*t + p1)/(q*t + q1), for the product of the first j steps and the tail t."""

    seconds_per_step = 4e-6
    most_steps = 1 << 20  # past these, and 16 for each bit, it is left at what is certain
    most_bits = math.inf
    is_slow = False  # whether a step gains ever fewer bits
    stalled: arb | None = None  # the best ball, once more precision has stopped helping

    @abstractmethod
    def opening(self) -> Entries:
        """The matrix before step 0."""

    @abstractmethod
    def block(self, start: int, stop: int) -> Entries:
        """The product of a few steps."""

    @abstractmethod
    def first_stop(self, bits: int) -> int:
        """The least number of steps that is worth trying."""

    @abstractmethod
    def tails(self, j: int, bits: int) -> Ratios:
        """The ends of an interval that holds the tail after j steps; none if j is too small."""

    def rough(self) -> arb:
        """A finite ball that holds the limit."""
        for precision in (192, 1024, 4096):
            if (ball := self.ball(precision)).is_finite():
                return ball
        raise Undecided("cannot decide the limit: it is infinite, or settles too late to tell")

    def ball(self, precision: int) -> arb:
        """A ball that holds the limit, with about this many good bits unless it is too slow."""
        if self.stalled is not None:
            return self.stalled
        bits = int(min(precision, self.most_bits))
        with ctx.workprec(bits + _GUARD_BITS):
            ball, is_finished = self._narrow(bits)
        if bits < precision or not is_finished:
            self.stalled = ball
        return ball

    def _narrow(self, bits: int) -> tuple[arb, bool]:
        most = self.most_steps + 16 * bits
        ball, matrix, done, stop = arb.nan(), self.opening(), 0, self.first_stop(bits)
        while done < stop <= most:
            growth = 2.0
            if tails := self.tails(stop, bits):
                matrix, done = _times(_as_balls(matrix), self._steps(done, stop)), stop
                ball, is_rounded = _between(matrix, tails)
                if is_rounded or ball.is_finite() and ball.rel_accuracy_bits() >= bits:
                    return ball, True
                if ball.is_finite() and not self.is_slow and ball.rel_accuracy_bits() > 0:
                    growth = min(4, 1.02 * bits / ball.rel_accuracy_bits())
            if stop == most:
                break
            stop = min(most, math.ceil(stop * growth) + 2)
        return ball, False

    def _steps(self, start: int, stop: int) -> Entries:
        seconds = (stop - start) * self.seconds_per_step
        work.expect(seconds)
        pieces = parallel.cores() if seconds > _PARALLEL_SECONDS else 1
        if pieces == 1:
            return _as_balls(self.tree(start, stop, ctx.prec))
        work.progress(f"multiplying {stop:,} terms")
        cuts = [start + (stop - start) * piece // pieces for piece in range(pieces + 1)]
        parts = parallel.run_all(
            lambda span: _packed(self.tree(*span, ctx.prec)), list(pairwise(cuts))
        )
        return reduce(_times, (tuple(arb(*entry) for entry in part) for part in parts))

    def tree(self, start: int, stop: int, exact_bits: float = math.inf) -> Entries:
        """The product of these steps: in integers up to this length, and then in balls."""
        if stop - start <= _BLOCK_STEPS:
            return self.block(start, stop)
        middle = (start + stop) // 2
        halves = self.tree(start, middle, exact_bits), self.tree(middle, stop, exact_bits)
        if all(type(each) is mpz and each.bit_length() < exact_bits for m in halves for each in m):
            return _times(*halves)
        return _times(*map(_as_balls, halves))


def _between(matrix: Entries, tails: Ratios) -> tuple[arb, bool]:
    """The values for these tails, and whether rounding is most of that ball's width.

    The value is monotone in the tail as long as its denominator keeps its sign.
    """
    p, p1, q, q1 = matrix
    (top, bottom), (top1, bottom1) = ((p * x + p1 * y, q * x + q1 * y) for x, y in tails)
    if not (bottom > 0 and bottom1 > 0 or bottom < 0 and bottom1 < 0):
        return arb.nan(), bottom.contains(0) and bottom1.contains(0)
    one, other = top / bottom, top1 / bottom1
    return one.union(other), one.overlaps(other)


def _as_balls(matrix: Entries) -> Entries:
    return tuple(each if isinstance(each, arb) else +arb(int(each)) for each in matrix)


def _packed(matrix: Entries) -> list[tuple[Any, ...]]:
    """Balls cannot be sent between processes, but their mantissas and exponents can."""
    return [
        tuple(tuple(map(int, part.man_exp())) for part in (each.mid(), each.rad()))
        if each.is_finite()
        else ("nan",)
        for each in _as_balls(matrix)
    ]


def _times(m: Entries, n: Entries) -> Entries:
    a, b, c, d = m
    e, f, g, h = n
    return a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h
