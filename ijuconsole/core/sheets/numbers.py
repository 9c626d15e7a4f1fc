"""The numbers in cells, rewritten with a decimal point and no marks for thousands."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ..errors import IjuError, excerpt

_GAPS = "'’\u00a0\u2009\u202f"  # and with a decimal comma a space, which elsewhere parts a list
_TAIL = r"(?:[eE][-+]?[0-9]+)? ?%?"


def _number(point: str, groups: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{groups}][0-9]{{3}})+"
    return re.compile(rf"[-+]?(?=[{point}]?[0-9])(?:{grouped}|[0-9]*)(?:[{point}][0-9]+)?{_TAIL}")


_WRITTEN_WITH = {".": _number(".", "," + _GAPS), ",": _number(",", ". " + _GAPS)}
_TO_PLAIN = {
    ".": str.maketrans("", "", "," + _GAPS),
    ",": str.maketrans(",", ".", ". " + _GAPS),
}
_IN_PARENTHESES = re.compile(r"\(([0-9][0-9.,]*)\)").fullmatch
_MAY_CHANGE = re.compile(rf"[−(]|[-+]?[0-9]*(?:[, /{_GAPS}]|\.[0-9]{{3}}(?![0-9]))").match
# Finds something in any text that holds a cell which may change.
has_marks = re.compile(rf"[−(, /{_GAPS}]|\.[0-9]{{3}}(?![0-9])").search
_WITH_DECIMAL_COMMA = re.compile(r"-?[0-9]+,(?:[0-9]{1,2}|[0-9]{4,})").fullmatch


class Style(NamedTuple):
    """How a file writes numbers, as far as it shows or the user tells."""

    separator: str
    marks_shown: set[str]
    decimal: str | None = None
    parentheses: str | None = None  # "negative" or "text"


class Column:
    """Reads the cells of one column. Some of them, the `sample`, may show its decimal mark."""

    def __init__(self, style: Style, sample: Iterable[str]) -> None:
        self._style = style
        self._takes_commas = style.decimal == "," or not (style.decimal or style.separator == ",")
        shown = marks_shown_by(sample)
        usual = "," if style.separator == ";" or "," in style.marks_shown else "."
        self._mark = style.decimal or (shown.pop() if len(shown) == 1 else None if shown else usual)

    def read(self, cell: str) -> str:
        """A cell that is no number stays as it is. One that may be two numbers is an error."""
        if not _MAY_CHANGE(cell):
            return cell
        if self._takes_commas and _WITH_DECIMAL_COMMA(cell):  # the usual case, taken quickly
            return cell.replace(",", ".")
        if (inner := _IN_PARENTHESES(cell)) and self._style.parentheses != "text":
            if self._style.parentheses is None:
                raise IjuError(
                    f'a number in parentheses, "{excerpt(cell)}", may mean a negative one:'
                    " give -parentheses negative or -parentheses text"
                )
            return self.read("-" + inner[1])
        parts = cell.replace("−", "-").split("/")
        if len(parts) > 2 or not all(map(_marks_of, parts)):
            return cell
        return "/".join(map(self._plain, parts))

    def _plain(self, number: str) -> str:
        marks, style = _marks_of(number), self._style
        if style.decimal in marks:
            return number.translate(_TO_PLAIN[style.decimal])
        if len(marks) == 1:
            # With no decimal mark, 1.234.567 may as well be a version or an address; and in a
            # file of commas, 1,5 may be a list. No verb takes either for another number.
            is_sure = marks[0] in number and (marks[0], style.separator) != (",", ",")
            is_sure = is_sure and not style.decimal
            return number.translate(_TO_PLAIN[marks[0]]) if is_sure else number
        mark = "," if "," in number else "." if "." in number else None
        if mark is None:
            return number.translate(_TO_PLAIN["."])
        if style.separator == "," and (mark == "," or self._mark == "."):
            return number
        if mark == self._mark:
            return number.translate(_TO_PLAIN[mark])
        readings = (
            f"{number.translate(_TO_PLAIN[each])} (-decimal {each})" for each in _WRITTEN_WITH
        )
        raise IjuError(f'"{excerpt(number)}" is ambiguous: it may be {" or ".join(readings)}')


def marks_shown_by(cells: Iterable[str]) -> set[str]:
    """The decimal marks of the numbers that can be read in only one way."""
    return {marks[0] for cell in cells if len(marks := _marks_of(cell)) == 1}


def may_have_decimal_comma(cell: str) -> bool:
    return "," in cell and "," in _marks_of(cell)


def _marks_of(cell: str) -> list[str]:
    """The decimal marks with which the cell is a number."""
    return [mark for mark, pattern in _WRITTEN_WITH.items() if pattern.fullmatch(cell)]
