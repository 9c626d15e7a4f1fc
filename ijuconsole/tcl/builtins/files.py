"""The subcommands of `file` that ask about files, and `pwd`, `cd` and `pid`."""

import os
import stat
from collections.abc import Callable
from typing import TYPE_CHECKING

from ...values import Value, to_text
from ..channels.posix import native_path, quoted, reporting
from ..text.convert import as_bounded_int
from . import file_attributes as file_attributes
from . import file_changes as file_changes
from . import globbing as globbing
from .file_names import joined
from .file_status import file_type, status_of, status_or_none
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_STATUS_FIELDS = (
    *("dev", "ino", "nlink", "uid", "gid", "size", "blocks", "blksize"),
    *("atime", "mtime", "ctime", "mode"),
)


def _has_status(name: Value, test: Callable[[os.stat_result], bool]) -> int:
    status = status_or_none(to_text(name))
    return int(status is not None and test(status))


def _allows(name: Value, mode: int) -> int:
    return _has_status(name, lambda _: os.access(native_path(to_text(name)), mode))


@builtin("file exists", "name")
def exists(name: Value) -> Value:
    """Tell whether a file or a folder exists."""
    return _allows(name, os.F_OK)


@builtin("file readable", "name")
def readable(name: Value) -> Value:
    """Tell whether a file may be read."""
    return _allows(name, os.R_OK)


@builtin("file writable", "name")
def writable(name: Value) -> Value:
    """Tell whether a file may be written."""
    return _allows(name, os.W_OK)


@builtin("file executable", "name")
def executable(name: Value) -> Value:
    """Tell whether a file may be run."""
    return _allows(name, os.X_OK)


@builtin("file isfile", "name")
def isfile(name: Value) -> Value:
    """Tell whether a name is that of an ordinary file."""
    return _has_status(name, lambda status: stat.S_ISREG(status.st_mode))


@builtin("file isdirectory", "name")
def isdirectory(name: Value) -> Value:
    """Tell whether a name is that of a folder."""
    return _has_status(name, lambda status: stat.S_ISDIR(status.st_mode))


@builtin("file owned", "name")
def owned(name: Value) -> Value:
    """Tell whether a file belongs to the user."""
    return _has_status(name, lambda status: os.name != "posix" or status.st_uid == os.geteuid())


@builtin("file size", "name")
def size(name: Value) -> Value:
    """Count the bytes of a file."""
    return status_of(to_text(name)).st_size


@builtin("file type", "name")
def type_(name: Value) -> Value:
    """Get the kind of a file: file, directory, link and so on."""
    return file_type(status_of(to_text(name), follow=False))


def _store_status(interp: "Interp", status: os.stat_result, array: Value) -> Value:
    for field in _STATUS_FIELDS:
        interp.set_var(f"{to_text(array)}({field})", int(getattr(status, f"st_{field}", 0)))
    interp.set_var(f"{to_text(array)}(type)", file_type(status))
    return ""


@builtin("file stat", "name varName")
def stat_(interp: "Interp", name: Value, array: Value) -> Value:
    """Store a file's size, times and mode in an array."""
    return _store_status(interp, status_of(to_text(name)), array)


@builtin("file lstat", "name varName")
def lstat(interp: "Interp", name: Value, array: Value) -> Value:
    """As `file stat`, but of a link itself."""
    return _store_status(interp, status_of(to_text(name), follow=False), array)


def _file_time(name: str, kind: str, new: Value | None) -> int:
    status = status_of(name)
    times = {"access": status.st_atime_ns, "modification": status.st_mtime_ns}
    if new is None:
        return times[kind] // 10**9
    times[kind] = as_bounded_int(new, 63) * 10**9
    with reporting(f"could not set {kind} time for file {quoted(name)}"):
        os.utime(native_path(name), ns=(times["access"], times["modification"]))
    return _file_time(name, kind, None)


@builtin("file atime", "name ?time?")
def atime(name: Value, time: Value | None = None) -> Value:
    """Get or set when a file was last read."""
    return _file_time(to_text(name), "access", time)


@builtin("file mtime", "name ?time?")
def mtime(name: Value, time: Value | None = None) -> Value:
    """Get or set when a file was last changed."""
    return _file_time(to_text(name), "modification", time)


@builtin("pwd")
def pwd() -> Value:
    """Get the working folder."""
    with reporting("error getting working directory name"):
        return joined(os.getcwd())


@builtin("cd", "?dirName?")
def cd(folder: Value = "~") -> Value:
    """Change the working folder."""
    name = to_text(folder)
    with reporting(f"couldn't change working directory to {quoted(name)}"):
        os.chdir(native_path(name))
    return ""


@builtin("pid", "?channelId?")
def pid(interp: "Interp", channel: Value | None = None) -> Value:
    """Get the number of this process."""
    if channel is None:
        return os.getpid()
    interp.channels.find(to_text(channel))
    return ""
