"""Proofs that a number is zero, which no enclosure can give by itself."""

from contextlib import suppress
from functools import lru_cache

from ...errors import TooLarge
from ...plumbing.budget import within_budget
from ..base import Number, Real, collected
from ..graph import walk
from ..writing import written_out
from . import calcium

_SECONDS = 1.0
_MOST_WRITTEN_BITS = 1 << 25
_DEEPEST = 300
_TOP_LEVELS = 8


def is_zero(x: Number) -> bool:
    """Whether x is proved to be zero, in about a second at most."""
    if isinstance(x, Real):
        x = collected(x)
    if isinstance(x, Real) and 0 < x.unwritten < _MOST_WRITTEN_BITS:
        with suppress(TooLarge):
            x = written_out(x)
    if not isinstance(x, Real):
        return not x
    return _vanishes_if_large(x) if x.large else _vanishes_if_small(x)


@lru_cache(maxsize=512)
def _vanishes_if_small(x: Real) -> bool:
    return calcium.is_available() and bool(within_budget(lambda: calcium.vanishes(x), _SECONDS))


def _vanishes_if_large(x: Real) -> bool:
    """First as an identity in whatever a loop made, and only then by looking into that."""
    if not calcium.is_available():
        return False
    top = walk(x, lambda node: node.depth > x.depth - _TOP_LEVELS)
    whole = x.depth < _DEEPEST and not any(node.defeats_proofs for node in top)

    def attempt() -> bool:
        return calcium.vanishes(x, x.depth - _TOP_LEVELS) or whole and calcium.vanishes(x)

    verdict = within_budget(attempt, _SECONDS)
    if verdict is None or not whole:
        for node in top:  # so the later steps of a loop do not each spend the budget
            node.defeats_proofs = node.large
    return bool(verdict)
