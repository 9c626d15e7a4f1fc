"""The special functions."""

from ..nodes import Function

ENTRIES: list[Function] = []
