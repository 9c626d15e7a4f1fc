"""The commands entered at the console, kept between runs.

The file holds one JSON string to a line, in UTF-8, oldest first. An entry is appended with one
write and the file is never rewritten, so consoles may share it. A line of any other form is
skipped: damage costs only its own line, and a later release may add other kinds of line.
"""

import json
import os
from contextlib import suppress
from pathlib import Path

from .core.plumbing.folders import state_folder

_BYTES_READ = 1 << 20  # from the end of the file
_LONGEST_STORED = 50_000  # characters; a pasted number should not push all else out


def history_path() -> Path:
    return state_folder() / "history.jsonl"


def load() -> list[str]:
    """The latest entries; none if the file cannot be read."""
    try:
        with open(history_path(), "rb") as file:
            file.seek(max(0, file.seek(0, os.SEEK_END) - _BYTES_READ))
            lines = file.read(_BYTES_READ).split(b"\n")
    except OSError:
        return []
    return [entry for entry in map(_decode, lines) if entry]


def _decode(line: bytes) -> str | None:
    if line.startswith(b'"'):
        with suppress(ValueError):
            return str(json.loads(line))
    return None


def append(entry: str) -> None:
    """Store an entry, or raise OSError."""
    if len(entry) > _LONGEST_STORED:
        return
    path = history_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    record = json.dumps(entry, ensure_ascii=False).encode(errors="replace") + b"\n"
    with open(path, "a+b", buffering=0, opener=_open_private) as file:
        if size := file.seek(0, os.SEEK_END):
            file.seek(size - 1)
            if file.read(1) != b"\n":  # a full disk cut the last entry short
                record = b"\n" + record
        file.write(record)


def _open_private(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
