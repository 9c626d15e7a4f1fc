"""A table that is read a row at a time."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from ..errors import IjuError, excerpt
from . import layout
from .decoding import LineError
from .layout import Record
from .numbers import Column, Style, has_marks, marks_shown_by, may_have_decimal_comma

_SAMPLE_LINES = 200
_TOTALS = ("total", "totals", "grand total", "sum", "summe", "gesamt")
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n?', re.IGNORECASE).fullmatch
# What a writer put before text, so that a spreadsheet would not run it.
_GUARDED = re.compile(r"'\s*[-=+@]").match


class Sheet:
    """The header is on line `header`; or else it is the first row that has all of `columns`."""

    def __init__(
        self,
        lines: Iterator[str],
        warn: Callable[[LineError], None],
        separator: str | None = None,
        header: int | None = None,
        columns: Sequence[str] = (),
        decimal: str | None = None,
        parentheses: str | None = None,
    ) -> None:
        # Lines above a known header may be anything, such as a title with a stray quotation mark.
        skipped = ["\n" for _ in islice(lines, (header or 1) - 1)]
        head = skipped + list(islice(lines, _SAMPLE_LINES))
        if head and (declared := _DECLARED(head[0])):
            separator, head[0] = separator or declared[1], "\n"
        separator = separator or layout.separator_of(head)
        self._records = layout.records_of(chain(head, lines), separator)
        sample = layout.sample_of(head, separator) or list(islice(self._records, 1))
        self.line, self._headings = _header(sample, header is not None, columns)
        rows = [cells for line, cells in sample if line > self.line]
        self.names = _names(self.line, self._headings, rows)
        style = Style(separator, marks_shown_by(chain.from_iterable(rows)), decimal, parentheses)
        self._readers = [
            Column(style, (cells[i] for cells in rows if i < len(cells))).read
            for i in range(len(self.names))
        ]
        self._style, self._warn = style, warn

    def records(self) -> Iterator[Record]:
        """Those below the header, but for repeats of it and the end of a Markdown fence."""
        line, cells = 0, [""]
        for record in self._records:
            if record[0] > self.line and record[1] not in (self._headings, ["```"]):
                line, cells = record
                yield record
        if cells[0].lower().rstrip(":") in _TOTALS:
            self._warn(LineError(line, f'"{cells[0]}" is read as a row like the others'))

    def advice(self, row: Sequence[str]) -> str:
        """What to add to the message of a script that fails on this row."""
        is_in_doubt = self._style.decimal is None and any(map(may_have_decimal_comma, row))
        return "; if the file has decimal commas, give -decimal ," * is_in_doubt

    def row(self, record: Record) -> list[str]:
        """A cell for each name."""
        line, cells = record
        width = len(self.names)
        if len(cells) != width:
            if any(cells[width:]):
                cause = (
                    "is there a decimal comma, or " if self._style.separator == "," else "is there "
                )
                raise LineError(
                    line,
                    f"more fields ({layout.extent(cells)}) than the header on line {self.line} has"
                    f" ({width}); {cause}another -separator or -header line?",
                )
            cells = (cells + [""] * width)[:width]
        if not has_marks("|".join(cells)):  # nor an apostrophe, which is among them
            return cells
        row = []
        for name, read, cell in zip(self.names, self._readers, cells, strict=True):
            try:
                row.append(read(cell) if cell[:1] != "'" else _unguarded(cell))
            except IjuError as error:
                raise LineError(line, f'{error}, in column "{excerpt(name)}"') from None
        return row


def _unguarded(cell: str) -> str:
    return cell[1:] if _GUARDED(cell) else cell


def variable_name(heading: str) -> str:
    return "_".join(heading.lower().split())


def _header(sample: list[Record], is_first: bool, columns: Sequence[str]) -> Record:
    wanted = set(map(variable_name, columns))
    if not wanted:
        return (0, []) if not sample else sample[0] if is_first else layout.header_of(sample)
    for record in sample[:1] if is_first else sample:
        if wanted <= set(map(variable_name, record[1])):
            return record
    raise LineError(1, f"found no header with the columns {', '.join(columns)}")


def _names(line: int, headings: list[str], rows: list[list[str]]) -> list[str]:
    """A column that has cells but no heading is named by its place."""
    width = max(layout.extent(cells[: len(headings)]) for cells in (headings, *rows))
    names = [_unguarded(each) or f"column{i}" for i, each in enumerate(headings[:width], 1)]
    seen = set()
    for name in names:
        if name in seen:
            raise LineError(
                line, f'two columns are named "{excerpt(name)}"; if this is no header, give -header'
            )
        seen.add(name)
    return names
