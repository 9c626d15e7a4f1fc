"""`table`: rows of data from and for spreadsheets."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from typing import Annotated

from ijuconsole.core.errors import IjuError, UsageError, excerpt
from ijuconsole.core.plumbing.limits import check_digits
from ijuconsole.core.sheets.decoding import LineError, codec_named, lines_of
from ijuconsole.core.sheets.sheet import Sheet, variable_name
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.render.rows import WRITERS, csv_lines
from ijuconsole.values import Value, as_dict, as_list, to_text
from ijuconsole.values.rendering import Rendering
from ijuconsole.verbs import Kind

from .arguments import Positive
from .row_variables import RowVariables, lent_variables
from .words import File, Text, Word, one_of

_BATCH = 1000  # rows that are printed at once
_SEPARATORS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_BROKEN_OFF = "\0break"  # no cell holds a zero byte
_LOOP_HANDLERS = ("on", "continue", "", "", "on", "break", "", to_text(["::return", _BROKEN_OFF]))
_OPTIONS = "?OPTION VALUE ...?"


def _read_separator(word: Value) -> str:
    text = _SEPARATORS.get(to_text(word), to_text(word))
    if len(text) != 1 or text in '"\r\n\0':
        raise IjuError(f'expected one character, or tab, but got "{excerpt(text)}"')
    return text


Format = Annotated[str, one_of(*WRITERS)]
Encoding = Annotated[str, Kind(lambda word: codec_named(to_text(word)), "NAME")]
Separator = Annotated[str, Kind(_read_separator, "CHAR")]
Decimal = Annotated[str, one_of(".", ",")]
Parentheses = Annotated[str, one_of("negative", "text")]
Names = Annotated[list[str], Kind(lambda word: [*map(to_text, as_list(word))], "LIST")]


@verb("table read")
def read(
    host: Host,
    file: File,
    *,
    encoding: Encoding | None = None,
    separator: Separator | None = None,
    decimal: Decimal | None = None,
    parentheses: Parentheses | None = None,
    header: Positive | None = None,
    columns: Names | None = None,
) -> Value:
    """The rows of a CSV or TSV file, as dicts by the names in its header.

    FILE may be - for standard input. The encoding, the separator and the header are found; a title
    and empty rows are left out; and a decimal comma becomes a point. What may be read in two ways
    is an error that names its line, and an option settles it:

      -encoding     a code page, such as cp949 or cp1251
      -separator    one character, or tab
      -decimal      whether 2.000 is 2 (.) or 2000 (,)
      -parentheses  whether (25) is -25
      -header       the number of the header's line
      -columns      names that the header must have

    % set f [open in.csv w]; puts $f "Sensors\\n\\nName;Gain\\nlow;0,25\\nhigh;8"; close $f
    % table read in.csv
    {Name low Gain 0.25} {Name high Gain 8}
    """
    with _opened(host, file, encoding, separator, header, columns, decimal, parentheses) as sheet:
        rows = map(sheet.row, sheet.records())
        if not _takes_over_printing(host, "read"):
            return list(_as_dicts(sheet.names, rows))
        _print(host, (to_text([dict(zip(sheet.names, row, strict=True))]) for row in rows), " ")
    return ""


@verb("table write")
def write(rows: Word, *, format: Format = "csv") -> Value:
    """The text of a list of dicts, as CSV unless -format says otherwise.

    There is a column for each key, in the order in which they first appear. In CSV, an apostrophe
    goes before text that a spreadsheet would take for a formula; table read drops it again.

    % table write {{name low gain 1/4} {name {=high, 2} gain 8}}
    name,gain
    low,1/4
    "'=high, 2",8
    % table write [ratio 96/27 -num 1..64 -den 1..16 -n 2] -format text
    num  den  value         ppm
     32    9   32/9           0
     57   16  57/16  1953.12...
    """
    dicts = []
    for number, row in enumerate([rows] if isinstance(rows, dict) else as_list(rows), 1):
        try:
            dicts.append(as_dict(row))
        except IjuError as error:
            raise IjuError(f"row {number} is not a dict of names and cells: {error}") from None
    header = list(dict.fromkeys(chain.from_iterable(dicts)))
    check_digits(len(header) * len(dicts), "the table")
    cells = [[to_text(row.get(name, "")) for name in header] for row in dicts]
    return WRITERS[format](header, cells) if header or format == "json" else ""


@verb("table map", usage=f"FILE NAME SCRIPT ?NAME SCRIPT ...? {_OPTIONS}")
def map_(
    host: Host,
    file: File,
    *scripts: Text,
    encoding: Encoding | None = None,
    separator: Separator | None = None,
    decimal: Decimal | None = None,
    parentheses: Parentheses | None = None,
    header: Positive | None = None,
    columns: Names | None = None,
) -> Value:
    """A file's CSV with a new column for each NAME, which holds the result of its SCRIPT.

    In SCRIPT each cell is a variable, named by its header in lower case with _ for spaces; so is
    each earlier NAME. Your own variables of those names are put back afterwards. A NAME that the
    file has is replaced. The options are those of table read.

    A row that fails is reported with its line, the others are still written, and then the command
    fails. From a shell the rows are written as they are read, so any number of them will fit.

    % set f [open in.csv w]; puts $f "Name,Full scale\\nADC,5000/1023\\nangle,180/pi"; close $f
    % table map in.csv ratio {cfbrapab $full_scale 255 255}
    Name,Full scale,ratio
    ADC,5000/1023,215/44
    angle,180/pi,172/3
    """
    if not scripts or len(scripts) % 2:
        raise UsageError(
            'wrong # args: should be "table map FILE NAME SCRIPT ?NAME SCRIPT ...?"',
            ("TCL", "WRONGARGS"),
        )
    added = list(zip(scripts[::2], scripts[1::2], strict=True))
    streams = _takes_over_printing(host, "map")
    with _opened(host, file, encoding, separator, header, columns, decimal, parentheses) as sheet:
        extended = _Extended(host, file, sheet, added)
        names = extended.names
        with lent_variables(host, names) as variables:
            if streams:
                _print(host, csv_lines(chain([names], extended.rows(variables))), "\n")
            else:
                kept = list(_as_dicts(names, extended.rows(variables)))
    if not streams:
        table = Rendering(WRITERS["csv"](names, [[*row.values()] for row in kept]), kept)
        if not extended.failures:
            return table
        if host.top_level and host.top_level.wants_data:
            host.top_level.show(table, "table map")
        else:
            host.write(f"{table}\n")
    if extended.failures:
        raise IjuError(f"{extended.failures:,} {'rows' if extended.failures > 1 else 'row'} failed")
    return ""


class _Extended:
    """A sheet with the columns that `added` names and gives the scripts of."""

    def __init__(self, host: Host, file: str, sheet: Sheet, added: list[tuple[str, str]]) -> None:
        self.host, self.file, self.sheet = host, file, sheet
        self.names = list(sheet.names)
        self.scripts = []
        for name, script in added:
            place = [*map(variable_name, [*self.names, name])].index(variable_name(name))
            self.names += [name] * (place == len(self.names))
            self.scripts.append((place, script))
        self.failures = 0

    def rows(self, variables: RowVariables) -> Iterator[list[str]]:
        """A row that fails is reported instead."""
        padding = [""] * (len(self.names) - len(self.sheet.names))
        for record in self.sheet.records():
            try:
                row = self._filled(self.sheet.row(record) + padding, variables)
            except IjuError as error:
                self.failures += 1
                _tell(self.host, self.file, record[0], str(error))
            else:
                yield row

    def _filled(self, row: list[str], variables: RowVariables) -> list[str]:
        variables.set_row(row)
        for place, script in self.scripts:
            try:
                variables.set_cell(place, value := self.host.eval(script))
                row[place] = to_text(value)
            except IjuError as error:
                raise IjuError(f"{self.names[place]}: {error}{self.sheet.advice(row)}") from None
        return row


@verb("table each", usage=f"FILE SCRIPT {_OPTIONS}")
def each(
    host: Host,
    file: File,
    script: Text,
    *,
    encoding: Encoding | None = None,
    separator: Separator | None = None,
    decimal: Decimal | None = None,
    parentheses: Parentheses | None = None,
    header: Positive | None = None,
    columns: Names | None = None,
) -> Value:
    """Run a script for each row of a file, with the cells as variables.

    They are named as in table map, and the options are those of table read. The first row that
    fails stops it, with an error that names the row's line. As in a loop, break stops it and
    continue goes on to the next row; so does return.

    % set f [open in.csv w]; puts $f "part,price\\nbolt,0.10\\nnut,0.20"; close $f
    % set total 0; table each in.csv {set total [calc {$total + $price}]}; set total
    3/10
    """
    body = to_text(["::try", script, *_LOOP_HANDLERS])
    with (
        _opened(host, file, encoding, separator, header, columns, decimal, parentheses) as sheet,
        lent_variables(host, sheet.names) as variables,
    ):
        for record in sheet.records():
            variables.set_row(row := sheet.row(record))
            try:
                outcome = host.eval(body)
            except IjuError as error:
                raise LineError(record[0], f"{error}{sheet.advice(row)}") from None
            if type(outcome) is str and outcome == _BROKEN_OFF:
                break
    return ""


@contextmanager
def _opened(
    host: Host,
    file: str,
    codec: str | None,
    separator: str | None,
    header: int | None,
    columns: list[str] | None,
    decimal: str | None,
    parentheses: str | None,
) -> Iterator[Sheet]:
    """An error that arises meanwhile at a line of the file is given the file's name."""

    def warn(notice: LineError) -> None:
        _tell(host, file, notice.line, f"warning: {notice}")

    with ExitStack() as stack:
        try:
            path = os.path.expanduser(file)
            stream = sys.stdin.buffer if file == "-" else stack.enter_context(open(path, "rb"))
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "not a file name"
            raise IjuError(f'cannot read "{excerpt(file)}": {reason.lower()}') from None
        try:
            line = header and int(min(header, sys.maxsize))
            lines = lines_of(stream, codec, warn)
            yield Sheet(lines, warn, separator, line, columns or (), decimal, parentheses)
        except LineError as error:
            raise IjuError(f"{_place(file, error.line)}: {error}") from None


def _place(file: str, line: int) -> str:
    return f"{'stdin' if file == '-' else file}:{line}"


def _tell(host: Host, file: str, line: int, message: str) -> None:
    shown = "".join(char if char.isprintable() else " " for char in message)
    host.call(["::puts", "stderr", f"{_place(file, line)}: {shown}"])


def _takes_over_printing(host: Host, name: str) -> bool:
    """Whether this call's result would only be printed. No call within it may think the same."""
    if host.printing.split(None, 2)[:2] != ["table", name]:
        return False
    host.printing = ""
    return True


def _print(host: Host, pieces: Iterable[str], joint: str) -> None:
    """Write what `joint.join(pieces)` would show. What is done is not lost to a later error."""
    batch: list[str] = []
    before = ""
    try:
        for piece in pieces:
            batch.append(piece)
            if len(batch) == _BATCH:
                text, batch = before + joint.join(batch), []
                before = joint
                host.write(text)
    except LineError:
        batch = batch if before else []  # a short file gives all its rows or none
        raise
    finally:
        if batch or before:
            host.write(before * bool(batch) + joint.join(batch) + "\n")


def _as_dicts(names: list[str], rows: Iterable[list[str]]) -> Iterator[dict[str, str]]:
    size = 0
    for count, row in enumerate(rows):
        size += sum(map(len, row)) + len(row)
        if count % _BATCH == 0:
            check_digits(size, "the table")
        yield dict(zip(names, row, strict=True))
