"""Emphasis for results and errors, where the terminal and the user allow it."""

import os
from typing import TextIO

DIM, RED = "2", "31"


def is_dumb() -> bool:
    return os.environ.get("TERM", "").lower() in ("dumb", "unknown")


def paint(text: str, style: str, stream: TextIO) -> str:
    if os.environ.get("NO_COLOR") or is_dumb() or not stream.isatty():
        return text
    return f"\x1b[{style}m{text}\x1b[0m"
