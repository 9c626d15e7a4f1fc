"""The subcommands of `file` that work on names alone. Their separator is always "/"."""

import os

from ...values import Value, to_text
from ..channels.posix import native_path, quoted, reporting
from .table import builtin


def _is_absolute(name: str) -> bool:
    return name.startswith(("/", "~")) or bool(os.path.splitdrive(name)[0])


def _parts(name: str) -> list[str]:
    """A part that begins with ~ but is no home folder gets a "./" before it."""
    first, *rest = name.replace(os.sep, "/").split("/")
    parts = ["./" + part if part[0] == "~" else part for part in rest if part]
    return [first or "/", *parts] if name else []


def joined(*names: str) -> str:
    parts: list[str] = []
    for name in names:
        if _is_absolute(name):
            parts = []
        more = _parts(name)
        parts += more[1:] if parts and name.startswith("./~") else more
    path = "/".join(parts[:1] + [part.removeprefix("./") for part in parts[1:]])
    return path[1:] if path.startswith("//") else path


def _expanded_parts(name: Value) -> list[str]:
    """The parts, with a lone ~ or ~user replaced by the folder that it stands for."""
    parts = _parts(to_text(name))
    return (
        _parts(to_text(nativename(parts[0]))) if len(parts) == 1 and parts[0][0] == "~" else parts
    )


@builtin("file join", "name ?name ...?")
def join(first: Value, *rest: Value) -> Value:
    """Join the parts of a file name."""
    return joined(*map(to_text, (first, *rest)))


@builtin("file split", "name")
def split(name: Value) -> Value:
    """Split a file name into its parts."""
    return _parts(to_text(name))


@builtin("file dirname", "name")
def dirname(name: Value) -> Value:
    """Get all but the last part of a file name."""
    parts = _expanded_parts(name)
    return joined(*parts[:-1]) or ("/" if parts == ["/"] else ".")


@builtin("file tail", "name")
def tail(name: Value) -> Value:
    """Get the last part of a file name."""
    parts = _expanded_parts(name)
    return "" if parts in ([], ["/"]) else parts[-1]


def _extension_start(name: str) -> int:
    dot = name.rfind(".")
    return dot if dot > name.rfind("/") else len(name)


@builtin("file extension", "name")
def extension(name: Value) -> Value:
    """Get a file name from its last dot on."""
    text = to_text(name)
    return text[_extension_start(text) :]


@builtin("file rootname", "name")
def rootname(name: Value) -> Value:
    """Get a file name without its extension."""
    text = to_text(name)
    return text[: _extension_start(text)]


@builtin("file pathtype", "name")
def pathtype(name: Value) -> Value:
    """Tell whether a file name is absolute or relative."""
    return "absolute" if _is_absolute(to_text(name)) else "relative"


@builtin("file nativename", "name")
def nativename(name: Value) -> Value:
    """Get a file name as the operating system spells it."""
    with reporting(f"could not read {quoted(to_text(name))}"):
        return joined(native_path(to_text(name))).replace("/", os.sep)


@builtin("file normalize", "name")
def normalize(name: Value) -> Value:
    """Get the absolute name of a file, with the links among its folders resolved."""
    path = to_text(nativename(name))
    if not path:
        return ""
    folder, last = os.path.split(path)
    with reporting(f"could not read {quoted(path)}"):
        return joined(os.path.normpath(os.path.join(os.path.realpath(folder), last)))


@builtin("file separator", "?name?")
def separator(_name: Value = "") -> Value:
    """Get the character between the parts of a file name."""
    return os.sep


@builtin("file volumes")
def volumes() -> Value:
    """List the roots of the file system."""
    return [normalize("/")]


@builtin("file system", "name")
def system(_name: Value) -> Value:
    """Get the kind of file system that holds a file."""
    return "native"
