"""Proofs that a number is zero, which no enclosure can give by itself."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial

from gmpy2 import mpq

from ...errors import TooLarge
from ...plumbing.budget import within_budget
from ..base import ZERO, Number, Real, collected
from ..graph import walk
from ..writing import written_out
from . import calcium
from .identities import constant_value, holds_identically

_SECONDS = 1.0
_MOST_WRITTEN_BITS = 1 << 25
_DEEPEST = 300
_TOP_LEVELS = 8


def is_zero(x: Number) -> bool:
    """Whether x is proved to be zero, in a second or two at most."""
    if isinstance(x, Real):
        x = collected(x)
    if isinstance(x, Real) and 0 < x.unwritten < _MOST_WRITTEN_BITS:
        with suppress(TooLarge):
            x = written_out(x)
    if not isinstance(x, Real):
        return not x
    return _vanishes_if_large(x) if x.large else _vanishes_if_small(x)


def rational_value(x: Real) -> mpq | None:
    """The rational that x is proved to be, where no enclosure can suggest one."""
    found = within_budget(partial(constant_value, x), 0.2 * _SECONDS)
    return ZERO if found is None and is_zero(x) else found


@lru_cache(maxsize=512)
def _vanishes_if_small(x: Real) -> bool:
    return bool(_attempt(x, [bool]))


def _vanishes_if_large(x: Real) -> bool:
    """First without looking far into what a loop made, and only then whole."""
    top = walk(x, lambda node: node.depth > x.depth - _TOP_LEVELS)
    views: list[Callable[[Real], bool]] = [
        lambda node: not node.large or node.depth > x.depth - _TOP_LEVELS
    ]
    if x.depth < _DEEPEST and not x.unwritten and not any(node.defeats_proofs for node in top):
        views.append(bool)
    verdict = _attempt(x, views)
    if verdict is None or len(views) == 1:
        for node in top:  # so the later steps of a loop do not each spend the budget
            node.defeats_proofs = node.large
    return bool(verdict)


def _attempt(x: Real, views: list[Callable[[Real], bool]]) -> bool | None:
    """None if the time ran out. Each view says which parts to look into."""
    calcium.is_available()  # imported once, here, and not in each child
    for is_open in views:
        for prove, share in ((holds_identically, 0.2), (calcium.vanishes, 0.8)):
            verdict = within_budget(partial(prove, x, is_open), share * _SECONDS)
            if verdict:
                return True
    return verdict
