"""Rows of text cells, as lines of CSV, JSON, Markdown or aligned text."""

import csv
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from . import markup

Cells = Sequence[str]

_FORMULA_START = re.compile(r"\s*[-=+@＝＋－＠]").match
_NUMERAL = re.compile(
    r"\s*[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:\.\.\.)?(?:[eE][-+]?[0-9]+)?(?:/[0-9]+|%)?\s*"
).fullmatch


def is_formula(cell: str) -> bool:
    """Whether a spreadsheet would run the cell. A signed number is only a number."""
    return bool(_FORMULA_START(cell)) and not _NUMERAL(cell)


class _Echo:
    """A file whose `write` hands the line back, as a csv writer's `writerow` then does."""

    @staticmethod
    def write(line: str) -> str:
        return line[:-2]


def csv_lines(rows: Iterable[Cells]) -> Iterator[str]:
    """A record for each row, with no line end. An apostrophe keeps text from being a formula."""
    record = csv.writer(_Echo).writerow
    for row in rows:
        if any(map(_FORMULA_START, row)):
            row = ["'" + cell if is_formula(cell) else cell for cell in row]
        yield record(row)


def _as_csv(header: Cells, rows: Sequence[Cells]) -> str:
    return "\n".join(csv_lines([header, *rows]))


def _as_json(header: Cells, rows: Sequence[Cells]) -> str:
    """An array with an object to a line. Numbers stay strings, so that no reader rounds them."""
    lines = (json.dumps(dict(zip(header, row, strict=True)), ensure_ascii=False) for row in rows)
    return "[" + ",\n ".join(lines) + "]"


def _padded(table: Sequence[Cells], least: int) -> tuple[list[list[str]], list[bool]]:
    """The cells at the width of their column, and for each column whether it holds numbers."""
    from wcwidth import wcswidth

    def padded(column: Cells, right: bool) -> list[str]:
        widths = [len(cell) if cell.isascii() else max(wcswidth(cell), 0) for cell in column]
        full = max(least, *widths)
        pairs = zip(column, (" " * (full - width) for width in widths), strict=True)
        return [gap + cell if right else cell + gap for cell, gap in pairs]

    columns = list(zip(*table, strict=True))
    numeric = [any(each[1:]) and all(map(_NUMERAL, filter(None, each[1:]))) for each in columns]
    return [[*row] for row in zip(*map(padded, columns, numeric), strict=True)], numeric


def _as_markdown(header: Cells, rows: Sequence[Cells]) -> str:
    def literal(cell: str) -> str:
        return "\\`".join(map(markup.markdown, cell.split("`")))

    (top, *body), numeric = _padded([[*map(literal, row)] for row in (header, *rows)], 3)
    rule = [
        "-" * (len(cell) - 1) + "-:"[right] if len(cell) > 2 else "--" + "-:"[right]
        for cell, right in zip(top, numeric, strict=True)
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in (top, rule, *body))


def _as_text(header: Cells, rows: Sequence[Cells]) -> str:
    lines = [[" ".join(cell.split()) for cell in row] for row in (header, *rows)]
    return "\n".join("  ".join(row).rstrip() for row in _padded(lines, 0)[0])


# Each takes a header and rows that are as long.
WRITERS: dict[str, Callable[[Cells, Sequence[Cells]], str]] = {
    "csv": _as_csv,
    "json": _as_json,
    "markdown": _as_markdown,
    "text": _as_text,
}
