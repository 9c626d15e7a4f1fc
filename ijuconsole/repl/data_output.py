"""Results for --json and --csv. Every number is written as text, so that no digit is lost."""

import json
from collections.abc import Sequence
from typing import Any

from .. import registry
from ..render.rows import csv_lines
from ..values import Value, to_text
from ..values.data import as_data
from ..values.rendering import Columns
from ..verbs import Group


def text_for(result: Value, format: str, command: Sequence[str]) -> str:
    """A result as a line of JSON or as rows of CSV. `command` holds the first words of its call."""
    if hasattr(result, "as_format") and (own := result.as_format(format)) is not None:
        return str(own)
    data = as_data(result)
    if format == "json":
        return json.dumps(data)
    return "\n".join(csv_lines(_rows(data, _declared_columns(command))))


def _declared_columns(command: Sequence[str]) -> list[str]:
    found = registry.find(command[0]) if command else None
    if isinstance(found, Group):
        name = "".join(command[1:2])
        found = found.verbs.get(name) or found.short_names.get(name)
    returned = found and found.function.__annotations__.get("return")
    notes = getattr(returned, "__metadata__", ())
    return next((note.names.split() for note in notes if isinstance(note, Columns)), [])


def _rows(data: Any, columns: list[str]) -> list[list[str]]:
    """Records stand under a header of their keys, and a plain list runs down one column."""
    if isinstance(data, str):
        return [[data]] if data else []
    if isinstance(data, dict):
        data = [data] if data else []
    if data and all(isinstance(each, dict) for each in data):
        header = list({key: None for record in data for key in record})
        return [header, *([to_text(record.get(key, "")) for key in header] for record in data)]
    if columns and not any(isinstance(each, list) for each in data):
        data = [data[start : start + len(columns)] for start in range(0, len(data), len(columns))]
    rows = [[*map(to_text, each)] if isinstance(each, list) else [to_text(each)] for each in data]
    return [columns, *rows] if columns else rows
