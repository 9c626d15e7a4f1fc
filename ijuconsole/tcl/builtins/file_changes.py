"""The subcommands of `file` that make, copy, move and delete files."""

import errno
import os
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from ...core.errors import IjuError
from ...values import Value, to_text, to_texts
from ..channels.posix import native_path, posix_error, quoted, reporting
from ..text.convert import pick_option, wrong_args
from .file_names import joined, tail
from .file_status import file_type, status_or_none, type_or_none
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_TRANSFER = "?-option value ...? source ?source ...? target"


@builtin("file mkdir", "?dir ...?")
def mkdir(*folders: Value) -> Value:
    """Make folders, and any that are missing above them."""
    for folder in to_texts(folders):
        parts = joined(folder).split("/")
        for count in range(1 + folder.startswith("/"), len(parts) + 1):
            name = "/".join(parts[:count])
            if type_or_none(name) != "directory":
                with reporting(f"can't create directory {quoted(name)}"):
                    os.mkdir(native_path(name))
    return ""


def _take_force(words: Sequence[Value]) -> tuple[bool, list[str]]:
    names, force = to_texts(words), False
    while names and names[0].startswith("-"):
        if pick_option(names.pop(0), ("-force", "--"), exact=True) == "--":
            break
        force = True
    return force, names


@builtin("file delete", "?-force? ?--? ?pathname ...?")
def delete(*words: Value) -> Value:
    """Delete files and empty folders; with -force, full ones too."""
    import shutil

    force, names = _take_force(words)
    for name in names:
        with reporting(f"error deleting {quoted(name)}"), suppress(FileNotFoundError):
            if type_or_none(name, follow=False) != "directory":
                os.unlink(native_path(name))
            elif force:
                shutil.rmtree(native_path(name))
            else:
                os.rmdir(native_path(name))
    return ""


@builtin("file copy", _TRANSFER)
def copy(*words: Value) -> Value:
    """Copy files or folders."""
    return _transfer_all("copy", "copying", words)


@builtin("file rename", _TRANSFER)
def rename(*words: Value) -> Value:
    """Rename or move files or folders."""
    return _transfer_all("rename", "renaming", words)


def _transfer_all(command: str, doing: str, words: Sequence[Value]) -> Value:
    force, names = _take_force(words)
    if len(names) < 2:
        raise wrong_args(f"file {command} {_TRANSFER}")
    *sources, target = names
    if type_or_none(target) == "directory":
        for source in sources:
            _transfer(doing, source, joined(target, to_text(tail(source))), force)
    elif len(sources) == 1:
        _transfer(doing, sources[0], target, force)
    else:
        raise IjuError(
            f"error {doing}: target {quoted(target)} is not a directory",
            ("POSIX", "ENOTDIR", "not a directory"),
        )
    return ""


def _transfer(doing: str, source: str, target: str, force: bool) -> None:
    action = f"error {doing} {quoted(source)}"
    with reporting(action):
        status = os.lstat(native_path(source))
    action += f" to {quoted(target)}" * (source != target)
    is_folder, occupant = file_type(status) == "directory", status_or_none(target, follow=False)
    if occupant and not force:
        raise posix_error(action, errno.EEXIST)
    if occupant and os.path.samestat(status, occupant):
        return
    if occupant and is_folder != (file_type(occupant) == "directory"):
        old, new = ("file", "directory") if is_folder else ("directory", "file")
        raise IjuError(f"can't overwrite {old} {quoted(target)} with {new} {quoted(source)}")
    with reporting(action):
        origin, destination = native_path(source), native_path(target)
        if is_folder and _lies_within(destination, origin):
            raise IjuError(f"{action}: trying to rename a volume or move a directory into itself")
        if doing == "renaming":
            _move(origin, destination)
        else:
            _copy(origin, destination)


def _lies_within(path: str, folder: str) -> bool:
    return os.path.realpath(path).startswith(os.path.join(os.path.realpath(folder), ""))


def _move(origin: str, destination: str) -> None:
    import shutil

    try:
        os.replace(origin, destination)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        shutil.move(origin, destination)


def _copy(origin: str, destination: str) -> None:
    import shutil

    if os.path.isdir(origin) and not os.path.islink(origin):
        shutil.copytree(origin, destination, symlinks=True)
        return
    # A link is replaced, not written through.
    if os.path.islink(destination) or (os.path.islink(origin) and os.path.exists(destination)):
        os.unlink(destination)
    shutil.copy2(origin, destination, follow_symlinks=False)


@builtin("file readlink", "name")
def readlink(name: Value) -> Value:
    """Get the name that a symbolic link points to."""
    with reporting(f"could not read link {quoted(to_text(name))}"):
        return os.readlink(native_path(to_text(name)))


@builtin("file link", "?-linktype? linkname ?target?")
def link(first: Value, second: Value | None = None, third: Value | None = None) -> Value:
    """Make a link, or get the name that one points to."""
    if second is None:
        return readlink(first)
    hard = third is not None and pick_option(first, ("-symbolic", "-hard")) == "-hard"
    name, target = to_texts([first, second] if third is None else [second, third])
    action = f"could not create new link {quoted(name)}"
    with reporting(action):
        path, pointee = native_path(name), native_path(target)
        if not os.path.exists(pointee if hard else os.path.join(os.path.dirname(path), pointee)):
            raise IjuError(
                f"{action}: target {quoted(target)} doesn't exist",
                ("POSIX", "ENOENT", "no such file or directory"),
            )
        if os.path.lexists(path):
            raise IjuError(
                f"{action}: that path already exists", ("POSIX", "EEXIST", "file already exists")
            )
        (os.link if hard else os.symlink)(pointee, path)
    return target


@builtin("file tempfile", "?nameVar? ?template?")
def tempfile_(interp: "Interp", variable: Value | None = None, template: Value = "") -> Value:
    """Open a new temporary file, and return its channel."""
    import tempfile

    with reporting("can't create temporary file"):
        folder, last = os.path.split(native_path(to_text(template)))
        stem, suffix = os.path.splitext(last)
        descriptor, path = tempfile.mkstemp(suffix, f"{stem or 'tcl'}_", folder or None)
        channel = interp.channels.add(descriptor, readable=True, writable=True)
        if variable is None:
            os.unlink(path)
    if variable is not None:
        interp.set_var(to_text(variable), path)
    return channel.name
