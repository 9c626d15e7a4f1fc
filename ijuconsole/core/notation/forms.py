"""The calls that read their arguments by form, such as sum(k=A, B, EXPR)."""

from collections.abc import Callable
from typing import Any

from ..reals.base import Number
from .syntax import Node

HANDLERS: dict[str, Callable[[Node, Any], Number]] = {}
