"""A chart as an SVG, PNG or PDF file in the shape of a slide, drawn by matplotlib."""

import io
import math
import textwrap
from collections.abc import Sequence
from typing import Any

from ..core.errors import IjuError
from ..core.plumbing import work
from .chart import Axis, Bars, Chart, Curves, Dots, Ink, Label, Mark

FORMATS = ("svg", "png", "pdf")

# Blue, orange and purple stay apart under the common kinds of colour blindness.
_COLOURS = {
    Ink.FAINT: "#b4bac1",
    Ink.PLAIN: "#30363d",
    Ink.DATA: "#1f6fb2",
    Ink.THEORY: "#e08600",
    Ink.ACCENT: "#b5175e",
}
_STYLE: Any = {
    "font.size": 15,
    "axes.titlesize": 20,
    "axes.titlepad": 14,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "figure.constrained_layout.h_pad": 0.12,
    "figure.constrained_layout.w_pad": 0.2,
    "text.parse_math": False,
    "svg.hashsalt": "ijuconsole",  # with no date, the same chart gives the same file
}
_UNDATED: dict[str, Any] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_INCHES = (12, 6.75)
_NOTE_COLUMNS = 100
_DOT_AREA = 80
_FEW_LABELS = 16
_MOST_VECTOR_DOTS = 5000


def as_image(chart: Chart, file_format: str) -> bytes:
    work.expect(math.inf)
    try:
        from matplotlib import style
        from matplotlib.figure import Figure
    except ImportError:
        raise IjuError(
            'writing a picture needs matplotlib, the "plot" extra: in a copy of the project, run'
            ' pip install ".[plot]". Without -o, the plot is drawn in the terminal'
        ) from None
    with style.context(["default", _STYLE]):
        figure = Figure(figsize=_INCHES, dpi=160, layout="constrained")
        _compose(figure, chart)
        image = io.BytesIO()
        figure.savefig(image, format=file_format, metadata=_UNDATED.get(file_format))
    return image.getvalue()


def _compose(figure: Any, chart: Chart) -> None:
    axes = figure.subplots()
    axes.set(title=chart.title, xlim=chart.x[1:3], ylim=chart.y[1:3])
    _set_axis(axes.xaxis, axes.spines["bottom"], chart.x)
    _set_axis(axes.yaxis, axes.spines["left"], chart.y)
    if chart.to_scale:
        axes.set_aspect("equal")
    dots = sum(len(mark.points) for mark in chart.marks if isinstance(mark, Dots))
    for layer, mark in enumerate(chart.marks):
        _draw(axes, mark, dots).set(zorder=1 + layer / len(chart.marks), label=mark.legend)
    note = textwrap.fill(chart.note, _NOTE_COLUMNS)
    if any(mark.legend for mark in chart.marks):
        legend = figure.legend(loc="outside lower center", ncols=5, frameon=False, title=note)
        for handle in legend.legend_handles:
            if hasattr(handle, "set_sizes"):
                handle.set_sizes([_DOT_AREA])
    elif note:
        figure.supxlabel(note, fontsize=15)
    figure.draw_without_rendering()
    _write(axes, chart.labels)


def _set_axis(ruler: Any, spine: Any, axis: Axis) -> None:
    ruler.set_label_text(axis.title)
    ruler.set_ticks([at for at, _ in axis.ticks], [text for _, text in axis.ticks])
    spine.set_visible(bool(axis.ticks))


def _draw(axes: Any, mark: Mark, dots: int) -> Any:
    from matplotlib.collections import LineCollection, PatchCollection
    from matplotlib.patches import Circle

    colour = _COLOURS[mark.ink]
    if isinstance(mark, Dots):
        area = 2 * _DOT_AREA if mark.ink is Ink.ACCENT else min(_DOT_AREA, 500 / math.sqrt(dots))
        return axes.scatter(
            [x for x, _ in mark.points],
            [y for _, y in mark.points],
            s=area,
            color=colour,
            linewidths=0,
            marker="D" if mark.ink is Ink.THEORY else "o",
            rasterized=len(mark.points) > _MOST_VECTOR_DOTS,
        )
    if isinstance(mark, Curves):
        width = 1 if mark.ink is Ink.FAINT else 2
        return axes.add_collection(LineCollection(mark.paths, colors=colour, linewidths=width))
    if isinstance(mark, Bars):
        corners = [
            (x + side * mark.width / 2, height * up)
            for x, height in mark.tops
            for side, up in ((-1, 0), (-1, 1), (1, 1), (1, 0))
        ]
        return axes.fill(*zip(*corners, strict=True), color=colour, alpha=0.6, linewidth=0)[0]
    rings = [Circle(centre, centre[1]) for centre in mark.centres]
    return axes.add_collection(PatchCollection(rings, fc=colour + "30", ec=colour, lw=1))


def _write(axes: Any, labels: Sequence[Label]) -> None:
    taken: list[Any] = []
    for label in labels:
        text = axes.annotate(
            label.text,
            label.point,
            xytext=(8 * label.side, 12 * abs(label.side)),
            textcoords="offset points",
            ha=("center", "left", "right")[label.side],
            va="center",
            color=_COLOURS[label.ink],
            fontweight="bold" if label.ink is Ink.ACCENT else "normal",
            fontsize=17 if len(labels) <= _FEW_LABELS else 13,
            bbox={"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none", "alpha": 0.85},
            in_layout=False,
        )
        extent = text.get_window_extent().padded(2)
        if any(extent.overlaps(other) for other in taken):
            text.remove()
        else:
            taken.append(extent)
