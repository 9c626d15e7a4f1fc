"""A picture, apart from whether it is drawn in a terminal or to a file."""

import math
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple, TypeAlias

from ..core.errors import IjuError

Point: TypeAlias = tuple[float, float]
Tick: TypeAlias = tuple[float, str]


class Ink(Enum):
    """The part that a mark plays. Each backend has a colour for it."""

    FAINT = "faint"
    PLAIN = "plain"
    DATA = "data"
    THEORY = "theory"
    ACCENT = "accent"


class Dots(NamedTuple):
    points: Sequence[Point]
    ink: Ink
    legend: str = ""


class Curves(NamedTuple):
    paths: Sequence[Sequence[Point]]
    ink: Ink
    legend: str = ""


class Bars(NamedTuple):
    tops: Sequence[Point]
    width: float
    ink: Ink
    legend: str = ""


class Circles(NamedTuple):
    """Circles that rest on the x axis, so that each centre's height is the radius."""

    centres: Sequence[Point]
    ink: Ink
    legend: str = ""


class Label(NamedTuple):
    """Text at a point. It is left out if an earlier one is in its way."""

    point: Point
    text: str
    ink: Ink = Ink.PLAIN
    side: int = 0  # -1 to the left of the point, 1 to its right, 0 centred on it


Mark: TypeAlias = Dots | Curves | Bars | Circles


class Axis(NamedTuple):
    """Ticks come in order of importance. With `whole`, each unit gets equally many characters."""

    title: str
    low: float
    high: float
    ticks: Sequence[Tick] = ()
    whole: bool = False

    def share(self, position: float) -> float:
        return (position - self.low) / (self.high - self.low)


class Chart(NamedTuple):
    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark]  # later ones cover earlier ones
    labels: Sequence[Label] = ()
    note: str = ""
    to_scale: bool = False  # a unit is as long on both axes


def check_size(size: int, most: int, what: str) -> None:
    if size > most:
        raise IjuError(f"too much to draw: {what} is at most {most:,}")


def round_positions(low: float, high: float, least_step: float = 0) -> list[float]:
    """Up to about eight multiples of 1, 2 or 5 times a power of ten."""
    rough = max((high - low) / 8, least_step)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    return [i * step for i in range(math.ceil(low / step), math.floor(high / step) + 1)]


def number_axis(title: str, low: float, high: float) -> Axis:
    return Axis(title, low, high, [(at, f"{at:g}") for at in round_positions(low, high)])


def integer_axis(title: str, first: int, last: int) -> Axis:
    margin = 0.5 + (last - first) // 70
    ticks = [(at, f"{at:.0f}") for at in round_positions(first, last, least_step=1)]
    return Axis(title, first - margin, last + margin, ticks, whole=True)
