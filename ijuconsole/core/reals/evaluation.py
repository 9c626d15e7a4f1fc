"""Enclosing a number in a ball. Each node is computed once, and keeps its ball for the next time.

A node that already has enough precision stands in for all that lies under it. So a loop that asks
a question at each step pays for that step alone, and for a longer stretch only when the precision
must double.
"""

from collections import Counter, deque
from typing import TYPE_CHECKING
from weakref import ref

from ..plumbing import parallel, work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from .balls import Precision, library
from .base import Real
from .graph import walk

if TYPE_CHECKING:
    from flint import arb

_LONG_BITS = 150_000
_LONG_BITS_IF_SLOW = 2_000
# A worker's balls are lost with it, so a loop's number stays here while each step is short.
_LONG_BITS_IF_LARGE = 1 << 20
_THREADED_BITS = 400_000
_SHORT_BITS = 512  # a ball of this precision is kept for as long as its node
_KEPT_BITS = 1 << 28  # in all longer balls together
_LEAST_KEPT = 16


def evaluate(number: Real, precision: int) -> "arb":
    """A ball that holds the number; it is not finite if the precision is too low."""
    if number.large:
        precision = 1 << (precision - 1).bit_length()  # few distinct precisions, so few passes
    if number.precision == precision:
        return number.enclosure
    if precision > _LONG_BITS:
        check_digits(as_size(precision) * DIGITS_PER_BIT - 100, "the working value")
    context = library().ctx
    saved = context.prec
    try:
        context.prec = precision
        if number.precision < precision:
            if precision > _SHORT_BITS:
                _compute_long(walk(number, lambda node: node.precision < precision), precision)
            elif number.depth > 8:
                for node in walk(number, lambda node: node.precision < precision):
                    node.ball(precision)
        return number.ball(precision)
    finally:
        context.prec = saved


def _compute_long(nodes: list[Real], precision: int) -> None:
    top = nodes[-1]
    long = _LONG_BITS_IF_SLOW if top.slow else _LONG_BITS_IF_LARGE if top.large else _LONG_BITS
    if precision > long:
        check_digits(precision * DIGITS_PER_BIT - 100, "the working value")
        work.expect(float("inf"))
        work.progress(f"computing {int(precision * DIGITS_PER_BIT):,} digits")
    context = library().ctx
    threads = context.threads
    try:
        if precision > _THREADED_BITS and not top.large:
            context.threads = parallel.flint_threads()
        uses = Counter(operand for node in nodes for operand in node.operands)
        for node in nodes:
            node.ball(precision)
            for operand in node.operands:
                uses[operand] -= 1
                if not uses[operand]:
                    _long_balls.add(operand, uses)
        _long_balls.add(top, uses)
    finally:
        if context.threads != threads:
            context.threads = threads  # ends the pool, which a forked child would wait on for ever


class _LongBalls:
    """Bounds the memory of long balls: the oldest are rounded to short ones."""

    def __init__(self) -> None:
        self._queue: deque[tuple[ref[Real], int]] = deque()
        self._bits = 0

    def add(self, node: Real, in_use: Counter[Real]) -> None:
        self._queue.append((ref(node), node.precision))
        self._bits += node.precision
        while self._bits > _KEPT_BITS and len(self._queue) > _LEAST_KEPT:
            reference, precision = self._queue.popleft()
            self._bits -= precision
            oldest = reference()
            if oldest and oldest.precision == precision and not in_use[oldest]:
                with Precision(_SHORT_BITS):
                    oldest.precision = _SHORT_BITS
                    oldest.enclosure = +oldest.enclosure


_long_balls = _LongBalls()
