"""The few settings of two fields at which formulas such as x*y/(x + y) are near their targets.

If a formula is linear in each field, above and below its line, then it is near its target where two
forms a*y*z + b*z + c*y + d are not negative. A form has its extremes at the corners of a rectangle,
and on each line y it holds for an interval of z. So no setting has to be tried.
"""

import math
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from gmpy2 import mpq

from .products import Choices, Factors, count_below, size, volume
from .shapes import Polynomial, Product, multiplied_out

_Form: TypeAlias = tuple[int, int, int, int]  # a, b, c and d

_MOST_FOUND = 32
_LINES_AT_ONCE = 128  # a larger rectangle is halved, as one half can often be dropped
_MOST_RECTANGLES = 5000


def close_parts(
    box: Factors, edges: Sequence[int], shares: Sequence[Product], miss: mpq
) -> tuple[list[Factors], bool]:
    """Parts of the box, with both edges pinned, in which the shares may be within `miss` of 1.

    Also whether they are all. If there are many, they are only a sample, of the likeliest.
    No other field may be free in the shares.
    """

    def pinned(y: int, z: int) -> Factors:
        values = {edges[0]: (y,), edges[1]: (z,)}
        return tuple(values.get(place, edge) for place, edge in enumerate(box))

    forms = [form for share in shares for form in _forms(share, box, edges, miss)]
    if not forms:
        return [], False
    lines: list[tuple[Choices, Choices]] = []
    for count, found in enumerate(_lines(forms, box[edges[0]], box[edges[1]])):
        lines += found
        if count > _MOST_RECTANGLES or (found and sum(map(volume, lines)) > _MOST_FOUND):
            middles = ([side[size(side) // 2] for side in line] for line in lines[:_MOST_FOUND])
            return [pinned(*each) for each in middles], False
    return [pinned(y, z) for ys, zs in lines for y in ys for z in zs], True


def _forms(share: Product, box: Factors, edges: Sequence[int], miss: mpq) -> list[_Form]:
    coefficient, powers = share
    top, bottom = (
        _bilinear(multiplied_out({term: side * each for term, each in powers.items()}), edges)
        for side in (1, -1)
    )
    if top is None or bottom is None:
        return []
    corners = _corners(bottom, box[edges[0]], box[edges[1]])
    if min(corners) <= 0 <= max(corners):
        return []
    forms = []
    for side in (1, -1):
        sign, end = side if corners[0] > 0 else -side, 1 - side * miss
        scale = sign * math.lcm(coefficient.denominator, end.denominator)
        over, under = int(coefficient * scale), int(end * scale)
        a, b, c, d = (over * n - under * m for n, m in zip(top, bottom, strict=True))
        forms.append((a, b, c, d))
    return forms


def _bilinear(polynomial: Polynomial | None, edges: Sequence[int]) -> _Form | None:
    y, z = edges
    weights = dict(polynomial or ())
    a, b, c, d = (weights.pop(key, 0) for key in ((*sorted(edges),), (z,), (y,), ()))
    return None if weights or polynomial is None else (a, b, c, d)


def _corners(form: _Form, ys: Choices, zs: Choices) -> tuple[int, int, int, int]:
    a, b, c, d = form
    y0, y1, z0, z1 = ys[0], ys[-1], zs[0], zs[-1]
    slope0, rest0, slope1, rest1 = a * y0 + b, c * y0 + d, a * y1 + b, c * y1 + d
    return slope0 * z0 + rest0, slope0 * z1 + rest0, slope1 * z0 + rest1, slope1 * z1 + rest1


def _lines(forms: list[_Form], ys: Choices, zs: Choices) -> Iterator[list[tuple[Choices, Choices]]]:
    """For each rectangle that is looked at, its rows or columns on which no form is negative."""
    mirrored = [(a, c, b, d) for a, b, c, d in forms]
    pending = [(ys, zs)]
    while pending:
        ys, zs = pending.pop()
        if any(max(_corners(form, ys, zs)) < 0 for form in forms):
            yield []
        elif min(height := size(ys), width := size(zs)) > _LINES_AT_ONCE:
            if height > width:
                pending += [(ys[: height // 2], zs), (ys[height // 2 :], zs)]
            else:
                pending += [(ys, zs[: width // 2]), (ys, zs[width // 2 :])]
        elif height > width:
            yield [(column, (z,)) for z, column in _rows(mirrored, zs, ys)]
        else:
            yield [((y,), row) for y, row in _rows(forms, ys, zs)]


def _rows(forms: list[_Form], ys: Choices, zs: Choices) -> Iterator[tuple[int, Choices]]:
    least, most = zs[0], zs[-1]
    for y in ys:
        first, last = least, most
        for a, b, c, d in forms:
            slope, rest = a * y + b, c * y + d
            if slope > 0:
                if (end := -(rest // slope)) > first:
                    first = end
            elif slope < 0:
                if (end := rest // -slope) < last:
                    last = end
            elif rest < 0:
                last = least - 1
        if first <= last and (row := zs[count_below(zs, first) : count_below(zs, last + 1)]):
            yield y, row
