"""The variables that every interpreter starts with."""

import os
import sys

from ...values import Value, as_list
from .frames import Frame
from .variables import make_array

VERSION = "8.6"
PATCH_LEVEL = "8.6.13"
# What `save` leaves out: these, and those that the command line or an error sets.
STANDARD_VARIABLES = {
    *("env", "tcl_platform", "tcl_version", "tcl_patchLevel", "tcl_interactive"),
    *("tcl_precision", "tcl_library"),
    *("auto_path", "auto_index", "argv", "argc", "argv0", "errorInfo", "errorCode", "_"),
}
_PACKAGE_FOLDERS = (
    "/usr/local/share/tcltk",
    "/usr/local/lib/tcltk",
    "/usr/share/tcltk",
    "/usr/share/tcl8.6",
    "/usr/share/tcl",
)


def define_standard_variables(frame: Frame) -> None:
    frame.set("tcl_version", VERSION)
    frame.set("tcl_patchLevel", PATCH_LEVEL)
    frame.set("tcl_interactive", 0)
    frame.set("tcl_precision", 0)
    frame.set("tcl_library", os.path.dirname(__file__))
    frame.set("auto_path", _package_path())
    for name, elements in (("env", os.environ), ("tcl_platform", _platform())):
        var = frame.variable(name, "set")
        make_array(var)
        var.elements.update(elements)


def _package_path() -> list[Value]:
    chosen = os.environ.get("TCLLIBPATH", "")
    try:
        folders = as_list(chosen)
    except ValueError:
        folders = [chosen]
    return [*folders, *filter(os.path.isdir, _PACKAGE_FOLDERS)]


def _platform() -> dict[str, Value]:
    windows = sys.platform == "win32"
    system, _, release, _, machine = ("Windows NT", "", "", "", "") if windows else os.uname()
    return {
        "byteOrder": f"{sys.byteorder}Endian",
        "engine": "ijuconsole",
        "machine": machine,
        "os": system,
        "osVersion": release,
        "pathSeparator": os.pathsep,
        "platform": "windows" if windows else "unix",
        "pointerSize": 8 if sys.maxsize > 2**32 else 4,
        "user": os.environ.get("USER") or os.environ.get("USERNAME", ""),
        "wordSize": 8,
    }
