"""Results for --json and --csv. Every number is written as text, so that no digit is lost."""

import json
from collections.abc import Sequence
from typing import Any

from ..render.rows import csv_lines
from ..values import Value, to_text
from ..values.data import as_data
from ..values.rendering import Columns
from .calls import verb_of


class DataWriter:
    def __init__(self, format: str) -> None:
        self._format = format
        self._header: list[str] = []

    def lines(self, result: Value, command: Sequence[str]) -> str:
        """A result as a line of JSON or as rows of CSV. `command` begins the call that gave it."""
        earlier, self._header = self._header, []
        if hasattr(result, "as_format") and (own := result.as_format(self._format)) is not None:
            return f"{own}\n"
        data = as_data(result)
        if self._format == "json":
            return json.dumps(data) + "\n"
        self._header, rows = _table(data, _declared_columns(command))
        if self._header and self._header != earlier:  # results of one kind make one table
            rows.insert(0, self._header)
        return "".join(line + "\n" for line in csv_lines(rows))


def _declared_columns(command: Sequence[str]) -> list[str]:
    found = verb_of(command)
    returned = found and found.function.__annotations__.get("return")
    notes = getattr(returned, "__metadata__", ())
    return next((note.names.split() for note in notes if isinstance(note, Columns)), [])


def _table(data: Any, columns: list[str]) -> tuple[list[str], list[list[str]]]:
    """A header, if there is one, and rows. A list with no declared columns runs down just one."""
    if not isinstance(data, list):
        data, columns = [data] if data else [], []
    if data and all(isinstance(each, dict) for each in data):
        header = list({key: None for record in data for key in record})
        return header, [[to_text(record.get(key, "")) for key in header] for record in data]
    if columns and not any(isinstance(each, list) for each in data):
        data = [data[start : start + len(columns)] for start in range(0, len(data), len(columns))]
    rows = [[*map(to_text, each)] if isinstance(each, list) else [to_text(each)] for each in data]
    return columns, rows
