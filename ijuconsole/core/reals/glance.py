"""One cheap enclosure of a number in Python's integers, for a question that is seldom close."""

from math import isqrt
from typing import TYPE_CHECKING, TypeAlias

from gmpy2 import mpq

from .base import Number, Real
from .evaluation import evaluate
from .surd import Surd

if TYPE_CHECKING:
    from flint import arb

# (top, bottom, slack): the number is within slack/bottom of top/bottom, and bottom > 0.
Glance: TypeAlias = tuple[int, int, int]

_MOST_BITS = 500
_SPARE_BITS = 40
_SHORT_BYTES = 2500  # gmpy2 reuses objects, so a short one may hold up to 2 KB
_latest: "tuple[arb | None, Glance | None]" = None, None  # a loop asks about one constant


def glance(x: Number, bits: int) -> Glance | None:
    """x to about `bits` binary places or significant bits; None unless that is cheap."""
    global _latest
    if bits > _MOST_BITS:
        return None
    if type(x) is mpq:
        return (int(x.numerator), int(x.denominator), 0) if x.__sizeof__() < _SHORT_BYTES else None
    assert isinstance(x, Real)
    if x.partial or x.size > _MOST_BITS:
        return None
    if type(x) is Surd:
        whole, times, bottom = map(int, x.over_one_denominator())
        bits += _SPARE_BITS
        root = isqrt(times * times * int(x.d) << 2 * bits)
        return (whole << bits) + (root if times > 0 else -root), bottom << bits, 1
    if type(x).bounds is not Real.bounds:  # it does without Arb, which is slow to import
        return None
    ball = evaluate(x, (bits + _SPARE_BITS | 63) + 1)
    if ball is not _latest[0]:
        _latest = ball, _in_integers(ball)
    return _latest[1]


def _in_integers(ball: "arb") -> Glance | None:
    if (accuracy := ball.rel_accuracy_bits()) <= 0:  # so too if it is not finite
        return None
    top, exponent = map(int, ball.mid().man_exp())
    if not -4 * _MOST_BITS < exponent < 0:
        return None
    return top, 1 << -exponent, 1 << max(0, top.bit_length() - accuracy + 1)
