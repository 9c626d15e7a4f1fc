"""Interval arithmetic: bounds on what one `calc` operation gives, from bounds on its operands.

They hold wherever the operation has a value. An end may be infinite, and is then no `mpq`.
"""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise
from typing import TypeAlias, cast

from gmpy2 import mpq

from ..errors import IjuError
from ..notation.expressions import evaluate
from ..notation.operators import COMPARISONS
from ..notation.syntax import Node
from ..reals import decide
from ..reals.base import ONE, ZERO, Number

Span: TypeAlias = tuple[mpq, mpq]

ENDLESS = cast(mpq, math.inf)
ANYTHING: Span = -ENDLESS, ENDLESS
FALSE, TRUE, EITHER = (ZERO, ZERO), (ONE, ONE), (ZERO, ONE)

_RISING = {
    *("floor", "ceil", "round", "trunc", "sign", "float32", "float64"),
    *("sqrt", "cbrt", "ln", "log", "log2", "log10", "asin", "atan", "tanh", "asinh", "erf"),
}
_MOST_BITS = 1 << 16  # a power beyond this is only known to be huge, or tiny
_TWO = mpq(2), mpq(2)


def around(number: Number) -> Span:
    return (number, number) if type(number) is mpq else decide.enclose(number, 64)[:2]


def truth(span: Span) -> Span:
    return span if span == FALSE else EITHER if span[0] <= 0 <= span[1] else TRUE


def product(left: Span, right: Span) -> Span:
    """Zero times an infinite end counts as infinite, so a bound of 0/0 says nothing."""
    corners = [a * b if a and b else _zero_or_endless(a + b) for a in left for b in right]
    return min(corners), max(corners)


def _zero_or_endless(end: mpq) -> mpq:
    return ZERO if type(end) is mpq else end


def reciprocal(span: Span) -> Span:
    low, high = span
    if low < 0 < high or low == high == 0:
        return ANYTHING
    return _inverse(high) if high else -ENDLESS, _inverse(low) if low else ENDLESS


def _inverse(end: mpq) -> mpq:
    return 1 / end if type(end) is mpq else ZERO


def of_operation(tree: Node, parts: Sequence[Span]) -> Span:
    """`parts` are the spans of the tree's operands."""
    symbol = tree.value[0] if tree.kind == "chain" else tree.value
    if symbol in ("&&", "||"):
        return _joined(min if symbol == "&&" else max, list(map(truth, parts)))
    if symbol in COMPARISONS:
        pairs = zip(tree.value, pairwise(parts), strict=True)
        return _joined(min, [_compared(each, *pair) for each, pair in pairs])
    if tree.kind == "chain":
        steps = zip(tree.value, parts[1:], strict=True)
        return reduce(lambda total, step: _combined(total, *step), steps, parts[0])
    if tree.kind == "power":
        return _power(*parts)
    if symbol in ("min", "max"):
        return _joined(min if symbol == "min" else max, parts)
    if symbol == "log" and len(parts) == 2:
        top, bottom = (of_operation(tree, [part]) for part in parts)
        return _combined(top, "/", bottom)
    low, high = parts[0]
    if symbol == "!":
        return _compared("==", parts[0], FALSE)
    if symbol == "~":
        return -1 - high, -1 - low
    if symbol == "abs":
        return max(low, -high, ZERO), max(-low, high)
    if symbol == "exp":
        return _power(_at(tree, ONE), parts[0])
    others = [part[0] for part in parts[1:]]
    if all(part[0] == part[1] for part in parts[1:]):
        if low == high:
            return _at(tree, low, *others)
        if symbol in ("sin", "cos"):  # whose slope is at most 1
            least, most = _at(tree, low)
            return max(least - (high - low), -ONE), min(most + (high - low), ONE)
        if symbol in _RISING:
            least = _at(tree, low, *others)[0]
            return max(least, ZERO) if symbol == "sqrt" else least, _at(tree, high, *others)[1]
    return ANYTHING


def _at(tree: Node, *operands: mpq) -> Span:
    if any(type(each) is not mpq for each in operands):
        return ANYTHING
    try:
        return around(evaluate(tree._replace(operands=tuple(Node("value", x) for x in operands))))
    except IjuError:
        return ANYTHING


def _joined(pick: Callable[..., mpq], spans: Sequence[Span]) -> Span:
    return pick(low for low, _ in spans), pick(high for _, high in spans)


def _compared(symbol: str, left: Span, right: Span) -> Span:
    low, high = left[0] - right[1], left[1] - right[0]
    if symbol in ("==", "!="):
        if low <= 0 <= high and low < high:
            return EITHER
        return TRUE if (low == 0) == (symbol == "==") else FALSE
    if symbol[0] == ">":
        low, high = -high, -low
    if len(symbol) == 1:
        return TRUE if high < 0 else FALSE if low >= 0 else EITHER
    return TRUE if high <= 0 else FALSE if low > 0 else EITHER


def _combined(left: Span, symbol: str, right: Span) -> Span:
    if symbol in ("<<", ">>"):
        return _combined(left, "*" if symbol == "<<" else "//", _power(_TWO, right))
    if symbol in ("&", "|", "xor"):
        return _of_bits(left, symbol, right)
    if symbol in ("*", "/"):
        return product(left, right if symbol == "*" else reciprocal(right))
    if symbol == "//":
        low, high = _combined(left, "/", right)
        return _floor(low), _floor(high)
    if symbol == "%":
        times, most = _combined(left, "//", right)
        if times == most and right[0] == right[1]:
            return left[0] - times * right[0], left[1] - times * right[0]
        return min(right[0], ZERO), max(right[1], ZERO)
    return ANYTHING


def _floor(end: mpq) -> mpq:
    return mpq(end // 1) if type(end) is mpq else end


def _of_bits(left: Span, symbol: str, right: Span) -> Span:
    """The integers of a span share their leading bits; each later bit may be either."""
    if any(type(end) is not mpq for end in (*left, *right)):
        return ANYTHING
    ends = [(int(low // 1), int(high // 1)) for low, high in (left, right)]
    if any(low < 0 <= high for low, high in ends):
        return ANYTHING
    (a, a_open), (b, b_open) = ((low, (1 << (low ^ high).bit_length()) - 1) for low, high in ends)
    if symbol == "&":
        return mpq(a & ~a_open & b & ~b_open), mpq((a | a_open) & (b | b_open))
    if symbol == "|":
        return mpq(a & ~a_open | b & ~b_open), mpq(a | a_open | b | b_open)
    return mpq((a ^ b) & ~(a_open | b_open)), mpq((a ^ b) | a_open | b_open)


def _power(base: Span, exponent: Span) -> Span:
    """For a positive base it is monotonic in each operand, so its extremes are at the corners."""
    if base[0] >= 0:
        corners = [_power_at(x, y) for x in {*base} for y in {*exponent}]
        low, high = min(low for low, _ in corners), max(high for _, high in corners)
        return ANYTHING if low == ENDLESS else (low, high)
    if exponent[0] != exponent[1] or exponent[0].denominator != 1:
        return ANYTHING
    low, high = _power((max(-base[1], ZERO), max(-base[0], base[1])), exponent)
    if exponent[0] % 2 == 0:
        return low, high
    return -high, -low if base[1] < 0 else high


def _power_at(x: mpq, y: mpq) -> Span:
    if x == 1 or y == 0:
        return ONE, ONE
    grows = (x > 1) == (y > 0)
    if x == 0 or type(x) is not mpq or type(y) is not mpq:  # a limit, which its neighbours approach
        return (ENDLESS, ENDLESS) if grows else (ZERO, ZERO)
    # For x > 1, log2(x) is more than 1 - 1/x, and more than one less than its length in bits.
    above = max(x, 1 / x)
    length = above.numerator.bit_length() - above.denominator.bit_length()
    if abs(y) * max(1 - 1 / above, mpq(length - 1)) > _MOST_BITS:
        huge = mpq(1 << _MOST_BITS)
        return (huge, ENDLESS) if grows else (ZERO, 1 / huge)
    if y.denominator == 1 and abs(y) * x.denominator.bit_length() <= _MOST_BITS:
        return around(x ** int(y))
    return _at(Node("power", None), x, y)
