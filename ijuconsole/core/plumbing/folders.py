"""The user's own folders for our files."""

import errno
from pathlib import Path

from platformdirs import PlatformDirs

_FOLDERS = PlatformDirs("ijuconsole", appauthor=False)


def state_folder() -> Path:
    """For the history and for what `recover` restores. Raises OSError if there is no home."""
    return _folder("user_state_path")


def config_folder() -> Path:
    """For the start-up script. Raises OSError if there is no home."""
    return _folder("user_config_path")


def _folder(kind: str) -> Path:
    try:
        folder: Path = getattr(_FOLDERS, kind)
        if folder.is_absolute():  # older versions leave the "~" in place
            return folder
    except RuntimeError:
        pass
    raise OSError(errno.ENOENT, "there is no home folder")
