"""`plot`: pictures, in the terminal or as files."""

import os
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from shutil import get_terminal_size
from typing import Annotated, Any, NamedTuple

from ijuconsole import jobs
from ijuconsole.core.errors import IjuError, excerpt
from ijuconsole.core.plumbing.files import replace_file
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.digits import format_real
from ijuconsole.registry import verb
from ijuconsole.render import chart_text, farey_charts, ink, screen, term_charts, tree_picture
from ijuconsole.render.chart import Chart
from ijuconsole.render.chart_image import FORMATS, as_image
from ijuconsole.values import Value, to_text
from ijuconsole.values.rendering import Rendering
from ijuconsole.verbs import Kind

from .arguments import Natural, Positive, numeric, read_real

_NAME_LENGTH, _NAME_DIGITS = 24, 10
_SIGNS = {"pi": "π", "phi": "φ"}
_PAGE_ROWS = 21  # of a plot that does not go to a terminal
_LEAST_ROWS, _MOST_ROWS, _MOST_COLUMNS = 11, 25, 120
_CAPTION_ROWS = 9


class Named(NamedTuple):
    value: Number
    name: str  # for the title


def _read_named(word: Value) -> Named:
    number = read_real(word)
    if isinstance(word, str) and len(word) <= _NAME_LENGTH:
        return Named(number, _SIGNS.get(word) or " ".join(word.split()))
    return Named(number, format_real(number, _NAME_DIGITS))


def _read_picture_file(word: Value) -> str:
    name = to_text(word)
    if _format_of(name) not in FORMATS or "\0" in name:
        raise IjuError(f'expected a name that ends in .svg, .png or .pdf but got "{excerpt(name)}"')
    return name


def _format_of(name: str) -> str:
    return Path(name).suffix[1:].lower()


NamedReal = Annotated[Named, numeric(_read_named, "X")]
PictureFile = Annotated[str, Kind(_read_picture_file, "FILE", is_file=True)]


@verb("plot lattice", pure=False)
def lattice(x: NamedReal, kmax: Positive, hmax: Positive, *, o: PictureFile | None = None) -> Value:
    """Draw each h/k as the point (k, h), with the ray of X and its neighbours.

    A fraction is in lowest terms if its point can be seen from the origin. kmax times hmax is at
    most 70,000. With -o, any plot goes to a .svg, .png or .pdf file.

    % plot lattice 0.7 5 3 -o lattice.svg
    lattice.svg
    """
    chart = partial(jobs.call, farey_charts.lattice, *x, int(kmax), int(hmax))
    return _result(o, lambda: chart_text.as_lines(chart(False), *_room()), lambda: chart(True))


@verb("plot tree", pure=False)
def tree(depth: Natural, x: NamedReal | None = None, *, o: PictureFile | None = None) -> Value:
    """Draw the Stern-Brocot tree, and the way to X.

    Level 0 is 1/1, and the depth is at most 10.

    % plot tree 2 0.6
    The Stern-Brocot tree to level 2, and X = 0.6

                   1/1
            ┏━━━━━━━┹───────┐
           1/2             2/1
        ┌───┺━━━┓       ┌───┴───┐
       1/3     2/3     3/2     3/1
    The way to X: 1/1, 1/2, 2/3
    """
    grown = jobs.call(tree_picture.grow, int(depth), *(x or ()))
    lines = partial(tree_picture.as_lines, grown, _room()[0])
    return _result(o, lines, partial(tree_picture.as_chart, grown))


@verb("plot ford", pure=False)
def ford(n: Positive, *, o: PictureFile | None = None) -> Value:
    """Draw the Ford circles of the Farey series of order N.

    Two circles touch just if their fractions are neighbours in some order. N is at most 200.

    % plot ford 8 -o ford.svg
    ford.svg
    """
    return _deliver(o, farey_charts.ford, int(n))


@verb("plot convergence", pure=False)
def convergence(x: NamedReal, n: Positive, *, o: PictureFile | None = None) -> Value:
    """Draw the errors of the first N convergents of X, between their bounds.

    A steep drop is a large term. N is at most 2,000.

    % plot convergence pi 8 -o convergence.svg
    convergence.svg
    """
    return _deliver(o, term_charts.convergence, *x, int(n))


@verb("plot terms", pure=False)
def terms(x: NamedReal, n: Positive, *, o: PictureFile | None = None) -> Value:
    """Draw how often each value occurs among N terms of X, against the Gauss-Kuzmin law.

    % plot terms pi 1000 -o terms.svg
    terms.svg
    """
    return _deliver(o, term_charts.frequencies, *x, int(n))


@verb("plot errors", pure=False)
def errors(n: Positive, *, o: PictureFile | None = None) -> Value:
    """Draw how far a random point of [0, 1] lies from the Farey series of order N.

    The bars come from every gap of the series, and the curve is their limit for large N. The mean
    distance stands beside the leading term of its formula. N is at most 5,000.

    % plot errors 100 -o errors.svg
    errors.svg
    """
    return _deliver(o, farey_charts.errors, int(n))


def _deliver(file: str | None, build: Callable[..., Chart], *arguments: Any) -> Value:
    chart = jobs.call(build, *arguments)
    return _result(file, lambda: chart_text.as_lines(chart, *_room()), lambda: chart)


def _result(
    file: str | None, lines: Callable[[], list[ink.Line]], chart: Callable[[], Chart]
) -> Value:
    """The file's name, or else the plot in characters, which a notebook can have as a picture."""

    def image(file_format: str) -> bytes:
        return jobs.call(as_image, chart(), file_format)

    if file is not None:
        replace_file(file, [image(_format_of(file))])
        return file
    is_plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    drawn = lines()
    plain = ink.as_text(drawn, colour=False)
    text = ink.as_text(drawn, colour=True) if sys.stdout.isatty() and not is_plain else plain
    return Rendering(text, plain, {"png": partial(image, "png")})


def _room() -> tuple[int, int]:
    columns = screen.columns()
    rows = get_terminal_size().lines - _CAPTION_ROWS if columns else _PAGE_ROWS
    return screen.page_width(columns, _MOST_COLUMNS), max(_LEAST_ROWS, min(rows, _MOST_ROWS))
