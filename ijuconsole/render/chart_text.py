"""A chart in characters. Curves are made of Braille dots, two across and four down in each."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from .chart import Axis, Bars, Chart, Curves, Dots, Ink, Label, Mark, Point
from .ink import Cell, Line, inked, paragraph

_DOT_SIGNS = {Ink.FAINT: "·", Ink.PLAIN: "•", Ink.DATA: "●", Ink.THEORY: "◆", Ink.ACCENT: "◉"}
_BAR_TOPS = " ▁▂▃▄▅▆▇█"
_BRAILLE = 0x2800
_BRAILLE_BITS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
_CELL_ASPECT = 2  # a character is about twice as tall as it is wide
_BLANK = Cell(" ", Ink.PLAIN)


class _Canvas:
    def __init__(self, chart: Chart, columns: int, rows: int) -> None:
        self.x, self.y = chart.x, chart.y
        self.columns, self.rows = _even(chart.x, columns, columns), _even(chart.y, rows, 2 * rows)
        if chart.to_scale:
            shape = (self.y.high - self.y.low) / (self.x.high - self.x.low) / _CELL_ASPECT
            self.columns = min(columns, round(rows / shape))
            self.rows = round(self.columns * shape)
        self.cells = [[_BLANK] * self.columns for _ in range(self.rows)]
        self.written: set[tuple[int, int]] = set()

    def place(self, point: Point) -> Point:
        """A point in characters, from the top left corner."""
        return self.x.share(point[0]) * self.columns, (1 - self.y.share(point[1])) * self.rows

    def cell_of(self, point: Point) -> tuple[int, int]:
        column, row = self.place(point)
        return min(max(int(column), 0), self.columns - 1), min(max(int(row), 0), self.rows - 1)

    def draw(self, mark: Mark) -> None:
        if isinstance(mark, Dots):
            for column, row in map(self.cell_of, mark.points):
                self.cells[row][column] = Cell(_DOT_SIGNS[mark.ink], mark.ink)
        elif isinstance(mark, Bars):
            for top in mark.tops:
                self._bar(top, mark.width, mark.ink)
        else:
            for path in mark.paths if isinstance(mark, Curves) else map(self._ring, mark.centres):
                for start, end in pairwise(map(self.place, path)):
                    self._segment(start, end, mark.ink)

    def _ring(self, centre: Point) -> list[Point]:
        x, radius = centre
        corners = 4 + int(8 * self.columns * radius / (self.x.high - self.x.low))
        angles = (2 * math.pi * i / corners for i in range(corners + 1))
        return [(x + radius * math.sin(a), radius * (1 - math.cos(a))) for a in angles]

    def _segment(self, start: Point, end: Point, ink: Ink) -> None:
        across, down = end[0] - start[0], end[1] - start[1]
        steps = math.ceil(max(2 * abs(across), 4 * abs(down), 1))
        for i in range(steps + 1):
            self._dot(start[0] + across * i / steps, start[1] + down * i / steps, ink)

    def _dot(self, column: float, row: float, ink: Ink) -> None:
        if not (0 <= column <= self.columns and 0 <= row <= self.rows):
            return
        across, down = (
            min(int(2 * column), 2 * self.columns - 1),
            min(int(4 * row), 4 * self.rows - 1),
        )
        code = ord(self.cells[down // 4][across // 2].sign)
        dots = code if code & ~0xFF == _BRAILLE else _BRAILLE
        self.cells[down // 4][across // 2] = Cell(
            chr(dots | _BRAILLE_BITS[down % 4][across % 2]), ink
        )

    def _bar(self, top: Point, width: float, ink: Ink) -> None:
        start, stop = (round(self.place((top[0] + half, 0))[0]) for half in (-width / 2, width / 2))
        eighths = round(8 * self.rows * self.y.share(top[1]))
        for level in range(min(self.rows, math.ceil(eighths / 8))):
            sign = _BAR_TOPS[min(8, eighths - 8 * level)]
            for column in range(start, stop):
                self.cells[-1 - level][column] = Cell(sign, ink)

    def write(self, label: Label) -> None:
        """Write a label on its own side or else on the other, if there it touches no label."""
        column, row = self.cell_of(label.point)
        length = len(label.text)
        starts = {-1: column - length, 0: column - (length - 1) // 2, 1: column + 1}
        for start in (starts[label.side], starts[-label.side]):
            near = {(each, row) for each in range(start - 1, start + length + 1)}
            if 0 <= start <= self.columns - length and not near & self.written:
                self.cells[row][start : start + length] = inked(label.text, label.ink)
                self.written.update((each, row) for each in range(start, start + length))
                return


def _even(axis: Axis, cells: int, most: int) -> int:
    """About `cells` characters, and equally many for each unit if that takes at most `most`."""
    units = round(axis.high - axis.low)
    return max(units, cells - cells % units) if axis.whole and units <= most else cells


def as_lines(chart: Chart, columns: int, rows: int) -> list[Line]:
    """The chart in about `columns` by `rows` characters, title and legend aside."""
    margin = max((len(text) + 1 for _, text in chart.y.ticks), default=0)
    canvas = _Canvas(chart, columns - margin - 1, rows)
    for mark in chart.marks:
        canvas.draw(mark)
    for label in chart.labels:
        canvas.write(label)
    return [
        *paragraph(chart.title, columns),
        [],
        *paragraph(chart.y.title, columns),
        *_body(canvas, margin),
        *map(inked, _x_axis(canvas, margin)),
        *_legend(chart.marks, columns),
        *paragraph(chart.note, columns),
    ]


def _body(canvas: _Canvas, margin: int) -> Iterator[Line]:
    ticks = {canvas.cell_of((0, at))[1]: text for at, text in reversed(canvas.y.ticks)}
    for row, cells in enumerate(canvas.cells):
        edge = f"{ticks[row]} ┤" if row in ticks else "│"
        yield inked(edge.rjust(margin + 1) if ticks else " ") + cells


def _x_axis(canvas: _Canvas, margin: int) -> Iterator[str]:
    rule = list(" " * margin + ("└" if canvas.y.ticks else "─") + "─" * canvas.columns)
    texts = " " * len(rule)
    for at, text in canvas.x.ticks:
        column = margin + 1 + canvas.cell_of((at, 0))[0]
        start = min(max(column - len(text) // 2, 0), len(rule) - len(text))
        if texts[max(start - 1, 0) : start + len(text) + 1].isspace():
            texts = texts[:start] + text + texts[start + len(text) :]
            rule[column] = "┬"
    yield "".join(rule)
    yield texts
    if canvas.x.title:
        yield " " * margin + canvas.x.title.center(canvas.columns)


def _legend(marks: Sequence[Mark], columns: int) -> Iterator[Line]:
    line: Line = []
    for mark in marks:
        if mark.legend:
            entry = [Cell(_sample(mark), mark.ink), *inked(f" {mark.legend}   ")]
            if line and len(line) + len(entry) > columns:
                yield line
                line = []
            line += entry
    if line:
        yield line


def _sample(mark: Mark) -> str:
    if isinstance(mark, Dots):
        return _DOT_SIGNS[mark.ink]
    return "█" if isinstance(mark, Bars) else "⠒"
