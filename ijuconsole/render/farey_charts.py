"""Pictures of the Farey series: the lattice, Ford circles, and the law of its errors."""

import math

from gmpy2 import mpq

from ..core.farey import neighbors, placement, series
from ..core.reals import decide
from ..core.reals.base import Number
from .chart import (
    Axis,
    Bars,
    Chart,
    Circles,
    Curves,
    Dots,
    Ink,
    Label,
    Mark,
    Point,
    check_size,
    integer_axis,
    number_axis,
)
from .document import written

MOST_LATTICE_POINTS = 70_000
MOST_FORD_ORDER = 200
MOST_ERROR_ORDER = 5000

_NAMED_POINTS = 60  # a lattice this small has every fraction written out, as in Figure 4.2
_COARSE_LATTICE = (64, 40)  # the most that a terminal shows point by point
_NAMED_DENOMINATOR = 5
_TAU_BINS, _TAU_BIN_WIDTH = 35, 0.1


def lattice(x: Number, name: str, kmax: int, hmax: int, fine: bool) -> Chart:
    """`fine` asks for the detail that only an image has room for."""
    check_size(kmax * hmax, MOST_LATTICE_POINTS, "kmax times hmax")
    left, exact, right = neighbors.locate(x, kmax, hmax)
    beside = [fraction for fraction in (left, right) if fraction is not None]
    chosen = beside if exact is None else [exact, *beside]
    heights = range(-hmax, 1) if decide.sign(x) < 0 else range(hmax + 1)
    if any(fraction.numerator not in heights for fraction in chosen):
        heights = range(-1, hmax + 1)  # X is 0
    marks, labels = _lattice_points(kmax, heights, fine)
    marks += [
        Curves([_ray(decide.to_float(x), kmax + 0.5, hmax + 0.5)], Ink.THEORY, "h = X·k"),
        Dots(list(map(_point, chosen)), Ink.ACCENT, "nearest to X"),
    ]
    chain = [] if left is None else [f"{written(left)} <"]
    chain.append("X" if exact is None else f"X = {written(exact)}")
    chain += [] if right is None else [f"< {written(right)}"]
    named = {_point(each): Label(_point(each), written(each), Ink.ACCENT, -1) for each in chosen}
    return Chart(
        f"Fractions h/k near X = {name}, with k ≤ {kmax} and |h| ≤ {hmax}",
        integer_axis("denominator k", 0, kmax),
        integer_axis("numerator h", heights[0], heights[-1]),
        marks,
        [*named.values(), *(label for label in labels if label.point not in named)],
        " ".join(chain),
    )


def _point(fraction: mpq) -> Point:
    return int(fraction.denominator), int(fraction.numerator)


def _ray(slope: float, width: float, height: float) -> list[Point]:
    if abs(slope) * width <= height:
        return [(0, 0), (width, slope * width)]
    return [(0, 0), (height / abs(slope), math.copysign(height, slope))]


def _lattice_points(kmax: int, heights: range, fine: bool) -> tuple[list[Mark], list[Label]]:
    if not fine and (kmax > _COARSE_LATTICE[0] or len(heights) - 1 > _COARSE_LATTICE[1]):
        return [], []
    points = [(k, h) for k in range(1, kmax + 1) for h in heights]
    visible = [point for point in points if math.gcd(*point) == 1]
    marks: list[Mark] = [
        Dots([point for point in points if math.gcd(*point) > 1], Ink.FAINT, "reducible"),
        Dots(visible, Ink.DATA, "in lowest terms"),
    ]
    if not fine or len(points) > _NAMED_POINTS:
        return marks, []
    rays = Curves([[(0, 0), point] for point in visible], Ink.FAINT)
    return [rays, *marks], [Label((k, h), f"{h}/{k}", side=-1) for k, h in visible]


def ford(order: int) -> Chart:
    check_size(order, MOST_FORD_ORDER, "the order")
    fractions = sorted(series.between(mpq(0), mpq(1), order), key=lambda each: each.denominator)
    named = [each for each in fractions if each.denominator <= _NAMED_DENOMINATOR]

    def circles(denominators: range) -> list[Point]:
        chosen = (each for each in fractions if each.denominator in denominators)
        return [(float(each), 0.5 / int(each.denominator) ** 2) for each in chosen]

    return Chart(
        f"Ford circles of the Farey series of order {order}",
        Axis("", 0, 1, [(float(each), written(each)) for each in named]),
        Axis("", 0, 0.4),
        [
            Circles(circles(range(1, order)), Ink.DATA),
            Circles(circles(range(order, order + 1)), Ink.ACCENT),
        ],
        note=f"The circle on h/k has diameter 1/k², so the smallest are new in order {order}."
        " Neighbours touch.",
        to_scale=True,
    )


def errors(order: int) -> Chart:
    check_size(order, MOST_ERROR_ORDER, "the order")
    densities, mean = placement.measure(order, _TAU_BIN_WIDTH, _TAU_BINS)
    end = _TAU_BINS * _TAU_BIN_WIDTH
    tops = [((i + 0.5) * _TAU_BIN_WIDTH, density) for i, density in enumerate(densities)]
    law = [(tau, placement.limiting_density(tau)) for tau in (end * i / 280 for i in range(281))]
    return Chart(
        f"Distance from a random point to the Farey series of order N = {order}",
        number_axis("distance times N²", 0, end),
        number_axis("density", 0, 1.12 * max(*densities, law[0][1])),
        [
            Bars(tops, _TAU_BIN_WIDTH, Ink.DATA, "this series"),
            Curves([law], Ink.THEORY, "the limit for large N (Ashley's Eq. 4.49)"),
        ],
        note=f"Mean distance: about {mean:.3g}. The leading term 3·ln(N)/(πN)² (Eq. 4.52)"
        f" is about {placement.limiting_mean(order):.3g}.",
    )
