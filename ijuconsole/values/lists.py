"""A value seen as a list or as a dict."""

from ..core.errors import IjuError
from .list_syntax import parse_list
from .text import Value, to_text


def as_list(value: Value) -> list[Value]:
    if isinstance(value, list):
        return value
    if isinstance(value, dict):
        return [part for pair in value.items() for part in pair]
    return list(parse_list(to_text(value)))


def as_dict(value: Value) -> dict[str, Value]:
    if isinstance(value, dict):
        return value
    parts = as_list(value)
    if len(parts) % 2:
        raise IjuError("missing value to go with key", ("TCL", "VALUE", "DICTIONARY"))
    return {to_text(key): item for key, item in zip(parts[::2], parts[1::2], strict=True)}
