"""What the operating system knows of a file."""

import os
import stat

from ...core.errors import IjuError
from ..channels.posix import native_path, quoted, reporting

_TYPES = {
    stat.S_IFREG: "file",
    stat.S_IFDIR: "directory",
    stat.S_IFLNK: "link",
    stat.S_IFCHR: "characterSpecial",
    stat.S_IFBLK: "blockSpecial",
    stat.S_IFIFO: "fifo",
    stat.S_IFSOCK: "socket",
}


def status_of(name: str, follow: bool = True) -> os.stat_result:
    with reporting(f"could not read {quoted(name)}"):
        return os.stat(native_path(name), follow_symlinks=follow)


def status_or_none(name: str, follow: bool = True) -> os.stat_result | None:
    try:
        return status_of(name, follow)
    except IjuError:
        return None


def file_type(status: os.stat_result) -> str:
    return _TYPES.get(stat.S_IFMT(status.st_mode), "unknown")


def type_or_none(name: str, follow: bool = True) -> str | None:
    status = status_or_none(name, follow)
    return status and file_type(status)
