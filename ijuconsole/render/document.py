"""A worked calculation, apart from the format that it is written in.

In a paragraph, a table's title, a heading or a cell, `text between backticks` is mathematics in
the console's notation, such as `p_(k-1) <= sqrt(3)`. Any text is safe to pass: the formats
escape all of it.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeAlias

from gmpy2 import mpq, mpz

from ..core.plumbing.limits import DIGITS_PER_BIT, check_digits
from ..core.radix import decimal_digits

Cell: TypeAlias = "str | int | mpz | mpq | None"
Row: TypeAlias = Sequence[Cell]

# How far a table is followed, past the rows that are shown, in search of its last ones.
_LOOKAHEAD_ROWS = 5000
# A table of huge numbers gets fewer rows: it stops once it holds this many digits for each row
# that was asked for.
_DIGITS_PER_ROW = 50_000


class Paragraph(NamedTuple):
    text: str


class Figure(NamedTuple):
    """Lines in a fixed-width font. `formula` stands for them in LaTeX, and is not escaped."""

    lines: Sequence[str]
    formula: str | None = None


class Table(NamedTuple):
    """`rows` may be lazy or endless. With `keep_end`, a shortened table keeps its last rows."""

    title: str
    headings: Sequence[str]
    rows: Iterable[Row]
    keep_end: bool = False


Block: TypeAlias = Paragraph | Figure | Table


class Excerpt(NamedTuple):
    """The rows of a table that are shown. If any are left out after `head`, `note` says so."""

    title: str
    headings: Sequence[str]
    head: list[list[str]]
    tail: list[list[str]]
    note: str | None


class Document(NamedTuple):
    command: str
    blocks: list[Paragraph | Figure | Excerpt]
    answer: str
    columns: int | None  # of the terminal that will show it, if any
    data: object = None  # the answer as lists, dicts and strings, for JSON


def compose(
    command: str, blocks: Iterable[Block], answer: str, most_rows: int, columns: int | None = None
) -> Document:
    """The document of these blocks, with each table cut to `most_rows`.

    A block is asked for only once the table before it has been read, so it may tell what was found.
    """
    shown = [_abridge(each, most_rows) if isinstance(each, Table) else each for each in blocks]
    return Document(command, shown, answer, columns)


def _abridge(table: Table, most_rows: int) -> Excerpt:
    source = iter(table.rows)
    reach = most_rows + (_LOOKAHEAD_ROWS if table.keep_end else 0)
    rows = list(_within(islice(source, reach), most_rows * _DIGITS_PER_ROW))
    ended = next(source, None) is None
    head, tail, note = rows[:most_rows], [], None
    if not ended:
        note = f"Shortened: the rows after the first {len(head):,} are left out"
    elif len(rows) > most_rows:
        ending = most_rows // 4
        head, tail = rows[: most_rows - ending], rows[len(rows) - ending :]
        note = f"Shortened: {len(rows) - most_rows:,} of the {len(rows):,} rows are left out"
    texts = ([[*map(written, row)] for row in part] for part in (head, tail))
    note = note and f"{note}; -rows shows more."
    return Excerpt(table.title, table.headings, next(texts), next(texts), note)


def _within(rows: Iterator[Row], most_digits: int) -> Iterator[Row]:
    digits = 0.0
    for row in rows:
        digits += sum(map(_size, row))
        check_digits(digits, "the working")
        yield row
        if digits > most_digits:
            return


def _size(cell: Cell) -> float:
    if cell is None or isinstance(cell, str):
        return len(cell or "")
    return float(cell.numerator.bit_length() + cell.denominator.bit_length()) * DIGITS_PER_BIT


def written(cell: Cell) -> str:
    """A cell, or a number for a paragraph, in full. The formats shorten long runs of digits."""
    if cell is None or isinstance(cell, str):
        return cell or ""
    if isinstance(cell, mpq):
        return f"{decimal_digits(cell.numerator)}/{decimal_digits(cell.denominator)}"
    return decimal_digits(cell)
