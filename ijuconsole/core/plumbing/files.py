"""Writing a file so that no failure, Ctrl-C or kill leaves half of it."""

import os
import stat
from collections.abc import Iterable
from contextlib import suppress

from ..errors import IjuError, excerpt


def replace_file(name: str, pieces: Iterable[bytes], *, like: str | None = None) -> None:
    """Give the file that a user named this content, in one step; or raise IjuError.

    A link stays a link, and a device or a pipe is written to. The file keeps its permissions, or
    takes those of the file `like`.
    """
    if not name or "\0" in name:
        raise IjuError(f'"{excerpt(name)}" is not a file name')
    try:
        _replace(os.path.expanduser(name), pieces, like)
    except BrokenPipeError:
        raise
    except (OSError, UnicodeError) as error:
        reason = getattr(error, "strerror", None) or "not a file name"
        raise IjuError(f'cannot write "{excerpt(name)}": {reason.lower()}') from None


def _replace(path: str, pieces: Iterable[bytes], like: str | None) -> None:
    if os.path.exists(path):
        with open(path, "ab") as existing:  # fails if the file is protected
            if not stat.S_ISREG(os.fstat(existing.fileno()).st_mode):
                return existing.writelines(pieces)
        like = like or path
    else:
        with suppress(FileNotFoundError):
            os.stat(path)  # names any other cause, such as a loop of links
    path = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(path), f".ijuconsole-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if like is not None:
                os.chmod(draft, stat.S_IMODE(os.stat(like).st_mode))
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        with suppress(OSError):
            os.unlink(draft)
