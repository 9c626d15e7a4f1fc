"""`file attributes`: the owner, the group and the permissions."""

import os
import re
import stat
from contextlib import suppress

from ...core.errors import IjuError, excerpt
from ...values import Value, to_text
from ..channels.posix import native_path, quoted, reporting
from ..text.convert import parse_number, pick_option
from .file_status import status_of
from .io import permission_bits
from .table import builtin

_OPTIONS = ("-group", "-owner", "-permissions")
_WHO = {"u": 0o4700, "g": 0o2070, "o": 0o1007, "a": 0o7777}
_WHAT = {"r": 0o444, "w": 0o222, "x": 0o111, "s": 0o6000, "t": 0o1000}


@builtin("file attributes", "name ?-option value ...?")
def attributes(file: Value, *words: Value) -> Value:
    """Get or set a file's owner, group and permissions."""
    name = to_text(file)
    status = status_of(name)
    if not words:
        return [part for option in _OPTIONS for part in (option, _attribute(status, option))]
    if len(words) == 1:
        return _attribute(status, pick_option(words[0], _OPTIONS))
    for place in range(0, len(words), 2):
        option = pick_option(words[place], _OPTIONS)
        if place + 1 == len(words):
            raise IjuError(
                f'value for "{option}" missing', ("TCL", "OPERATION", "FATTR", "NOVALUE")
            )
        _set_attribute(name, option[1:], to_text(words[place + 1]))
    return ""


def _attribute(status: os.stat_result, option: str) -> Value:
    if option == "-permissions":
        return f"{stat.S_IMODE(status.st_mode):05o}"
    with suppress(ImportError, KeyError):
        import grp
        import pwd

        return (grp.getgrgid(status.st_gid) if option == "-group" else pwd.getpwuid(status.st_uid))[
            0
        ]
    return status.st_gid if option == "-group" else status.st_uid


def _set_attribute(name: str, attribute: str, value: str) -> None:
    import shutil

    action = f"could not set {attribute} for file {quoted(name)}"
    with reporting(action):
        path = native_path(name)
        if attribute == "permissions":
            os.chmod(path, _mode(value, stat.S_IMODE(os.stat(path).st_mode)))
            return
        role = "user" if attribute == "owner" else "group"
        try:
            shutil.chown(path, **{role: int(value) if value.isdecimal() else value})
        except (LookupError, ValueError, OverflowError):
            raise IjuError(f'{action}: {role} "{excerpt(value)}" does not exist') from None


def _mode(text: str, mode: int) -> int:
    """The mode that 0644, rw-r--r-- or go-w makes of the present one."""
    if isinstance(parse_number(text), int):
        return permission_bits(text)
    if re.fullmatch("([r-][w-][xsS-]){2}[r-][w-][xtT-]", text):
        plain = sum(0o400 >> place for place, char in enumerate(text) if char.islower())
        return plain + sum(0o4000 >> who for who in range(3) if text[3 * who + 2] in "sStT")
    for clause in text.split(","):
        match = re.fullmatch("([ugoa]*)([-+=])([rwxst]*)", clause)
        if match is None:
            raise IjuError(
                f'unknown permission string format "{excerpt(text)}"',
                ("TCL", "VALUE", "PERMISSION"),
            )
        who = (
            _WHO["a"]
            if "a" in match[1] or not match[1]
            else sum(map(_WHO.__getitem__, {*match[1]}))
        )
        bits = who & sum(map(_WHAT.__getitem__, {*match[3]}))
        mode = {"+": mode | bits, "-": mode & ~bits, "=": mode & ~who | bits}[match[2]]
    return mode
