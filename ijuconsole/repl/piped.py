"""A script on standard input, in pieces that can run before the rest has arrived."""

import os
import select
import sys
from collections.abc import Iterator

from ..core.limits import check_digits
from ..tcl.charsets import sniff
from ..tcl.parser import is_complete
from ..tcl.posix import reporting
from ..tcl.source_text import decode_script

_BLOCK_BYTES = 1 << 16
_ACTION = "couldn't read standard input"
_END_OF_FILE = b"\x1a"


def pieces_of_stdin() -> Iterator[tuple[str, int]]:
    """Whole commands, with the number of the line on which each piece starts."""
    pending = bytearray()
    line = 1
    while block := _read(len(pending)):
        pending += block
        check_digits(len(pending), "the script")
        if not _may_cut(pending):
            continue
        end = pending.rfind(b"\n") + 1
        text = decode_script(bytes(pending[: end or _BLOCK_BYTES]), action=_ACTION)
        if end and is_complete(text):
            yield text, line
            line += text.count("\n")
            del pending[:end]
    yield decode_script(bytes(pending), action=_ACTION), line


def _may_cut(data: bytearray) -> bool:
    """In UTF-16 a newline's byte proves nothing; and what follows a Ctrl-Z must never run."""
    return sniff(bytes(data[:_BLOCK_BYTES]))[0] == "utf-8" and _END_OF_FILE not in data


def _read(wanted: int) -> bytes:
    """Some input. While it keeps coming, `wanted` bytes, so a long command is seldom parsed."""
    with reporting(_ACTION):
        descriptor = sys.stdin.fileno()
        data = bytearray(os.read(descriptor, _BLOCK_BYTES))
        while 0 < len(data) < wanted and _is_ready(descriptor):
            if not (more := os.read(descriptor, _BLOCK_BYTES)):
                break
            data += more
    return bytes(data)


def _is_ready(descriptor: int) -> bool:
    return os.name != "posix" or bool(select.select([descriptor], [], [], 0.02)[0])
