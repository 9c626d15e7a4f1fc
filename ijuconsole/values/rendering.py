"""A result whose text is laid out for a reader, and which has other forms for other audiences."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from .text import Value


class Rendering:
    """To a script it is its text. Any value may have these two methods, and they are optional."""

    __slots__ = ("_data", "_formats", "_text")

    def __init__(
        self, text: str, data: Value = None, formats: Mapping[str, Callable[[], Any]] | None = None
    ) -> None:
        self._text = text
        self._data = data
        self._formats = formats or {}

    def __str__(self) -> str:
        return self._text

    def as_data(self) -> Value:
        """The lists, dicts and numbers behind the text, for --json, --csv and Python."""
        return self._text if self._data is None else self._data

    def as_format(self, name: str) -> Any:
        """A form of its own for --json ("json"), --csv ("csv") or a notebook ("markdown", "png").

        It is made on demand, and is None if there is none.
        """
        return self._formats[name]() if name in self._formats else None


class Columns(NamedTuple):
    """Names the cells of a verb's list for --csv: `-> Annotated[Value, Columns("prime exponent")]`.

    A flat list is cut into rows of that many cells, and a list of lists keeps its rows.
    """

    names: str
