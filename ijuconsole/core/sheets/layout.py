"""The records of a file, and what its first lines show of its separator and its header."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain

from ..plumbing.settings import settings
from .decoding import LineError

Record = tuple[int, list[str]]  # the line on which it starts, and its trimmed cells

# Of those that fit equally the first wins, as text more often holds the later ones.
SEPARATORS = "\t;|,"
_END = "\0"  # no line of text holds it
_NOTE = re.compile(r"(#|//) .*|.*:", re.DOTALL).fullmatch
_FIGURE = re.compile("[0-9]{2}").search
_NUMERIC = re.compile(r"[-+−(]?[0-9.,]*[0-9][-0-9.,/e+%)]*", re.IGNORECASE).fullmatch


def records_of(lines: Iterable[str], separator: str) -> Iterator[Record]:
    """Those that are not empty."""
    csv.field_size_limit(min(max(csv.field_size_limit(), settings.maxdigits), 2**31 - 1))
    reader = csv.reader(chain(lines, [_END]), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if cells != [_END]:
                    raise LineError(start, 'a quotation mark (") is opened and never closed')
            elif any(cells := list(map(str.strip, cells))):
                yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        raise LineError(start, str(error)) from None


def sample_of(lines: Sequence[str], separator: str) -> list[Record]:
    """The whole records among a file's first lines."""
    records: list[Record] = []
    with suppress(LineError):
        records.extend(records_of(lines, separator))  # keeps what came before a fault
    return records


def separator_of(lines: Sequence[str]) -> str:
    """The one that cuts most records into the same number of cells."""

    def agreement(separator: str) -> int:
        lengths = [len(cells) for _, cells in sample_of(lines, separator)]
        most = max(Counter(length for length in lengths if length > 1).values(), default=0)
        return most if most > 1 or lengths[:1] > [1] else 0

    scores = {separator: agreement(separator) for separator in SEPARATORS}
    return max(scores, key=scores.__getitem__) if any(scores.values()) else ","


def extent(cells: Sequence[str]) -> int:
    """How many cells there are up to the last that is filled."""
    return next((i for i in range(len(cells), 0, -1) if cells[i - 1]), 0)


def header_of(sample: Sequence[Record]) -> Record:
    """The first record that is as wide as the table; what stands above it is a title."""
    sample = sample[_notes_above(sample) :]
    widest = max(extent(cells) for _, cells in sample)
    width = max(
        _commonest(extent(cells) for _, cells in sample),
        _commonest(min(len(cells), widest) for _, cells in sample),
    )
    place = next(i for i, (_, cells) in enumerate(sample) if extent(cells) >= width)
    cells = sample[place][1]
    # Rows may be wider than their header, by remarks or by a fault. Then this one is data.
    for above in sample[:place] if not _is_words(cells) else ():
        if _is_words(above[1]) and sum(map(bool, above[1])) > 1:
            return above
    return sample[place - 1] if place and all(map(_NUMERIC, cells[:width])) else sample[place]


def _is_words(cells: Sequence[str]) -> bool:
    return not any(map(_NUMERIC, cells))


def _notes_above(sample: Sequence[Record]) -> int:
    """How many records are like `Date:,2024-05-01` or `# by A, B`, and so no header, if wide.

    So is a first record with a figure in it, when an empty line parts it from a row of words.
    """
    count = next((i for i, (_, cells) in enumerate(sample) if not _NOTE(cells[0])), 0)
    if count and _is_words(sample[count][1]):
        return count
    if len(sample) < 3:
        return 0
    (line, first), (next_line, second), (_, third) = sample[:3]
    is_parted = next_line > line + 1 and _is_words(second) and not _is_words(third)
    return int(is_parted and extent(second) >= extent(first) and bool(_FIGURE(" ".join(first))))


def _commonest(numbers: Iterable[int]) -> int:
    counts = Counter(numbers)
    return max(counts, key=lambda number: (counts[number], number))
