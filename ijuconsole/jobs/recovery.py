"""Where consoles leave their work for `recover`: a private folder for each.

In it, `work.tcl` is as `save` writes it, and `left-out.txt` names any variables too large for it.
The console holds a lock on `open`, which the system frees however the console ends. The time of
`ended` says when that was, or when it was first noticed. Without locks (Windows), every console
counts as ended.
"""

import os
import shutil
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from ..core.plumbing.files import replace_file
from ..core.plumbing.folders import state_folder

CONSOLES_KEPT = 5
LAST_RESULT = "last result"  # the variable that holds `$_`, which a snapshot would leave out


class Record:
    """The folder of one console."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.work = folder / "work.tcl"
        self._left_out = folder / "left-out.txt"
        self._ended = folder / "ended"
        self._held: BinaryIO | None = None

    @classmethod
    def begin(cls) -> "Record":
        """The record of this console, or OSError."""
        root = _root()
        root.mkdir(0o700, parents=True, exist_ok=True)
        record = cls(root / os.urandom(8).hex())
        hidden = root / f".{record.folder.name}"  # until it is locked, it would count as ended
        hidden.mkdir(0o700)
        record._held = _locked(hidden / "open", exclusive=True)
        if sys.platform == "win32":
            record._held.close()
        hidden.rename(record.folder)
        return record

    def become_writer(self) -> None:
        """For a fork that may still be writing when the console has ended."""
        if self._held:
            self._held.close()
        self._held = _locked(self.folder / "writing", exclusive=False)

    def write(self, work: bytes, left_out: Sequence[str]) -> None:
        private = str(self.folder / "open")
        names = "".join(f"{name}\n" for name in left_out).encode(errors="replace")
        if names or self._left_out.exists():
            replace_file(str(self._left_out), [names], like=private)
        replace_file(str(self.work), [work], like=private)

    def left_out(self) -> list[str]:
        return self._left_out.read_text("utf-8").splitlines() if self._left_out.exists() else []

    def end(self) -> None:
        """Called by this record's console as it ends."""
        with suppress(OSError):
            ended()  # those that died unnoticed did so before now
            self._stamp()

    def _stamp(self) -> None:
        self._ended.touch(0o600)
        os.utime(self._ended, ns=(time.time_ns(),) * 2)

    def _is_open(self) -> bool:
        return not _is_free(self.folder / "open", exclusive=False)

    def _is_being_written(self) -> bool:
        return not _is_free(self.folder / "writing", exclusive=True)

    def finished(self) -> bool:
        """Wait for the last write, and say whether there is any work."""
        with suppress(OSError):
            _locked(self.folder / "writing", exclusive=True).close()
        return self.work.exists()


def ended() -> list[Record]:
    """The consoles that have ended and left work, the latest first. The rest are removed."""
    try:
        records = [Record(each) for each in _root().iterdir() if not each.name.startswith(".")]
    except OSError:
        return []
    closed = [each for each in records if not each._is_open()]
    closed.sort(key=lambda each: _time_of(each.work))
    for record in closed:
        with suppress(OSError):
            if not record._ended.exists():
                record._stamp()
    with_work = [each for each in closed if each._is_being_written() or _time_of(each.work)]
    kept = sorted(with_work, key=lambda each: _time_of(each._ended))[::-1][:CONSOLES_KEPT]
    for record in closed:
        if record not in kept:
            shutil.rmtree(record.folder, ignore_errors=True)
    return kept


def _root() -> Path:
    return state_folder() / "recovery"


def _time_of(path: Path) -> int:
    try:
        return path.stat().st_mtime_ns
    except OSError:
        return 0


def _locked(path: Path, *, exclusive: bool, wait: bool = True) -> BinaryIO:
    file = open(os.open(path, os.O_RDWR | os.O_CREAT, 0o600), "r+b")  # noqa: SIM115
    if sys.platform != "win32":
        import fcntl

        kind = fcntl.LOCK_EX if exclusive else fcntl.LOCK_SH
        try:
            fcntl.flock(file, kind if wait else kind | fcntl.LOCK_NB)
        except BlockingIOError:
            file.close()
            raise
        except OSError:
            pass  # this file system has no locks
    return file


def _is_free(path: Path, *, exclusive: bool) -> bool:
    try:
        _locked(path, exclusive=exclusive, wait=False).close()
    except OSError as error:
        return not isinstance(error, BlockingIOError)
    return True
