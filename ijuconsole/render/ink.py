"""Lines of characters that each have a colour, for pictures in a terminal."""

import textwrap
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple, TypeAlias

from .chart import Ink

_ESCAPES = {Ink.FAINT: "2", Ink.DATA: "36", Ink.THEORY: "33", Ink.ACCENT: "1;35"}


class Cell(NamedTuple):
    sign: str
    ink: Ink


Line: TypeAlias = list[Cell]


def inked(text: str, ink: Ink = Ink.PLAIN) -> Line:
    return [Cell(sign, ink) for sign in text]


def paragraph(text: str, columns: int) -> list[Line]:
    return [inked(line) for line in textwrap.wrap(text, columns)]


def as_text(lines: Iterable[Line], colour: bool) -> str:
    return "\n".join(_joined(line, colour) for line in lines)


def _joined(line: Line, colour: bool) -> str:
    pieces = []
    for ink, run in groupby(line, key=lambda cell: cell.ink):
        text = "".join(cell.sign for cell in run)
        pieces.append(f"\x1b[{_ESCAPES[ink]}m{text}\x1b[0m" if colour and ink in _ESCAPES else text)
    return "".join(pieces).rstrip()
