"""`package`, and the search of auto_path for pkgIndex.tcl files."""

import os
from collections.abc import Sequence
from contextlib import suppress
from functools import cmp_to_key
from typing import TYPE_CHECKING

from ...core.errors import IjuError, excerpt
from ...values import Value, as_list, to_text, to_texts
from ..runtime.environment import PATCH_LEVEL
from ..runtime.errors import FAILURES, Signal, TclError
from ..text.convert import pick_option, wrong_args
from .autoload import auto_path, read_index
from .catalog import OO_VERSION, left_out
from .table import builtin
from .versions import compare_versions, is_stable, is_version, parse_version, satisfies

if TYPE_CHECKING:
    from ..interp import Interp

_REQUIRE_USAGE = "?-exact? package ?requirement ...?"
_MODULE_FOLDERS = ("/usr/share/tcltk/tcl8.6/tcl8", "/usr/share/tcl8/8.5")
_LEFT_OUT = {"Tk": "Tk", "Thread": "threads"}


class _Packages:
    def __init__(self) -> None:
        self.provided = {"Tcl": PATCH_LEVEL, "TclOO": OO_VERSION}
        self.scripts: dict[str, dict[str, Value]] = {}  # by name and version
        self.loading: dict[str, str] = {}
        self.indexed: set[str] = set()  # the index files that have been read
        self.handler: Value = ""  # of `package unknown`; asked after auto_path
        self.preference = "stable"
        self.module_folders = list(_MODULE_FOLDERS)


def _packages(interp: "Interp") -> _Packages:
    if "packages" not in interp.state:
        interp.state["packages"] = _Packages()
    packages: _Packages = interp.state["packages"]
    return packages


class _Request:
    """The words of `package require` or `package present`."""

    def __init__(self, command: str, words: Sequence[Value]) -> None:
        texts = to_texts(words)
        exact = texts[:1] == ["-exact"]
        if not texts or (exact and len(texts) != 3):
            raise wrong_args(f"package {command} {_REQUIRE_USAGE}")
        self.name = texts[exact]
        self.requirements = [f"{texts[2]}-{texts[2]}"] if exact else texts[1:]
        self.shown = [f"exactly {texts[2]}"] if exact else texts[1:]
        for requirement in self.requirements:
            satisfies("0", requirement)

    def allows(self, version: str) -> bool:
        return not self.requirements or any(satisfies(version, r) for r in self.requirements)

    def check(self, version: str) -> str:
        if not self.allows(version):
            raise TclError(
                f'version conflict for package "{self.name}": '
                f"have {version}, need {' '.join(self.shown)}",
                ("TCL", "PACKAGE", "VERSIONCONFLICT"),
            )
        return version

    def best(self, packages: _Packages) -> str | None:
        versions = list(filter(self.allows, packages.scripts.get(self.name, ())))
        stable = list(filter(is_stable, versions)) if packages.preference == "stable" else []
        return max(stable or versions, key=cmp_to_key(compare_versions), default=None)


@builtin("package require", _REQUIRE_USAGE)
def require(interp: "Interp", *words: Value) -> Value:
    """Load a package from auto_path, unless it is loaded, and return its version."""
    request, packages = _Request("require", words), _packages(interp)
    name = request.name
    if name not in packages.provided and request.best(packages) is None:
        if name in _LEFT_OUT:
            raise left_out(f"package require {name}", _LEFT_OUT[name])
        _read_indexes(interp, packages)
        for folder in (*packages.module_folders, *auto_path(interp)):
            _note_modules(packages, folder, name)
        if request.best(packages) is None and to_text(packages.handler):
            handler = [*as_list(packages.handler), name, *(request.requirements or ["0-"])]
            interp.run_in(interp.global_frame, handler, '"package unknown" script')
    if name not in packages.provided:
        version = request.best(packages)
        if version is None:
            wanted = excerpt(" ".join([name, *request.shown]))
            raise TclError(f"can't find package {wanted}", ("TCL", "PACKAGE", "UNFOUND"))
        _load(interp, packages, name, version)
    return request.check(packages.provided[name])


def _load(interp: "Interp", packages: _Packages, name: str, version: str) -> None:
    if name in packages.loading:
        attempt = f"attempt to provide {name} {packages.loading[name]} requires {name}"
        raise TclError(f"circular package dependency: {attempt}", ("TCL", "PACKAGE", "CIRCULARITY"))
    packages.loading[name] = version
    failure = f"attempt to provide package {name} {version} failed"
    try:
        label = f'"package ifneeded {name} {version}" script'
        interp.run_in(interp.global_frame, packages.scripts[name][version], label)
        _check_provided(packages.provided.get(name), name, version, failure)
    except BaseException as ending:
        packages.provided.pop(name, None)
        if isinstance(ending, Signal):
            message = f"{failure}: bad return code: {2 if ending.level else ending.code}"
            raise TclError(message, ("TCL", "PACKAGE", "BADRESULT")) from None
        raise
    finally:
        del packages.loading[name]


def _check_provided(provided: str | None, name: str, version: str, failure: str) -> None:
    if provided is None:
        message = f"{failure}: no version of package {name} provided"
        raise TclError(message, ("TCL", "PACKAGE", "UNPROVIDED"))
    if compare_versions(provided, version):
        message = f"{failure}: package {name} {provided} provided instead"
        raise TclError(message, ("TCL", "PACKAGE", "WRONGPROVIDE"))


def _read_indexes(interp: "Interp", packages: _Packages) -> None:
    """Read each new index on auto_path, the first folders last, so that they win.

    An index may itself add to auto_path.
    """
    seen: set[str] = set()
    while folders := [folder for folder in auto_path(interp) if folder not in seen]:
        seen.add(folders[-1])
        for folder in (*_entries(folders[-1]), folders[-1]):
            index = os.path.join(folder, "pkgIndex.tcl")
            if index not in packages.indexed and os.path.isfile(index):
                _read_index(interp, index)
                packages.indexed.add(index)


def _note_modules(packages: _Packages, root: str, wanted: str) -> None:
    """Note the versions of a package that are single files: A::B is in A/B-VERSION.tm."""
    *folders, tail = wanted.split("::")
    for path in _entries(os.path.join(root, *folders)):
        name, _, version = os.path.basename(path).removesuffix(".tm").rpartition("-")
        if path.endswith(".tm") and name == tail and is_version(version):
            provide = to_text(["package", "provide", wanted, version])
            script = f"{provide}; {to_text(['source', '-encoding', 'utf-8', path])}"
            packages.scripts.setdefault(wanted, {}).setdefault(version, script)


def _entries(folder: str) -> list[str]:
    with suppress(OSError, ValueError):
        return [os.path.join(folder, name) for name in sorted(os.listdir(folder))]
    return []


def _read_index(interp: "Interp", index: str) -> None:
    try:
        read_index(interp, index)
    except FAILURES as error:
        with suppress(IjuError):
            warning = f"error reading package index file {index}: {error}\n"
            interp.channels.writer("stderr").write(warning)


@builtin("tcl::tm::path", "subcommand ?arg ...?")
def module_path(interp: "Interp", subcommand: Value, *paths: Value) -> Value:
    """Add, remove or list the folders in which modules are sought."""
    action = pick_option(subcommand, ("add", "list", "remove"))
    folders = _packages(interp).module_folders
    if action == "list":
        return folders.copy()
    for path in to_texts(paths):
        if action == "add" and path not in folders:
            folders.insert(0, path)
        elif action == "remove" and path in folders:
            folders.remove(path)
    return ""


@builtin("package present", _REQUIRE_USAGE)
def present(interp: "Interp", *words: Value) -> Value:
    """Give the version of a package that is loaded."""
    request = _Request("present", words)
    version = _packages(interp).provided.get(request.name)
    if version is None:
        wanted = excerpt(" ".join([request.name, *request.shown[:1]]).replace(" exactly", ""))
        code = ("TCL", "LOOKUP", "PACKAGE", excerpt(request.name))
        raise TclError(f"package {wanted} is not present", code)
    return request.check(version)


@builtin("package provide", "package ?version?")
def provide(interp: "Interp", package: Value, version: Value = None) -> Value:
    """Say that a version of a package is now loaded."""
    provided, name = _packages(interp).provided, to_text(package)
    if version is None:
        return provided.get(name, "")
    parse_version(text := to_text(version))
    if compare_versions(provided.setdefault(name, text), text):
        conflict = f'conflicting versions provided for package "{excerpt(name)}"'
        message = f"{conflict}: {provided[name]}, then {text}"
        raise TclError(message, ("TCL", "PACKAGE", "VERSIONCONFLICT"))
    return ""


@builtin("package ifneeded", "package version ?script?")
def ifneeded(interp: "Interp", package: Value, version: Value, script: Value = None) -> Value:
    """Give or set the script that loads a version of a package."""
    parse_version(text := to_text(version))
    scripts = _packages(interp).scripts.setdefault(to_text(package), {})
    text = next((known for known in scripts if compare_versions(known, text) == 0), text)
    if script is None:
        return scripts.get(text, "")
    scripts[text] = script
    return ""


@builtin("package forget", "?package ...?")
def forget(interp: "Interp", *names: Value) -> Value:
    """Forget all about some packages."""
    packages = _packages(interp)
    packages.indexed.clear()
    for name in map(to_text, names):
        packages.provided.pop(name, None)
        packages.scripts.pop(name, None)
    return ""


@builtin("package names")
def names(interp: "Interp") -> Value:
    """List the packages that are loaded or known."""
    packages = _packages(interp)
    known = [name for name, scripts in packages.scripts.items() if scripts]
    return list(dict.fromkeys([*packages.provided, *known]))


@builtin("package versions", "package")
def versions(interp: "Interp", package: Value) -> Value:
    """List the known versions of a package."""
    return list(_packages(interp).scripts.get(to_text(package), ()))


@builtin("package unknown", "?command?")
def unknown(interp: "Interp", command: Value = None) -> Value:
    """Give or set the command to call for a package that auto_path does not have."""
    packages = _packages(interp)
    if command is None:
        return packages.handler
    packages.handler = command
    return ""


@builtin("package prefer", "?latest|stable?")
def prefer(interp: "Interp", word: Value = "stable") -> Value:
    """Give the preference between stable and latest versions, or change it to the latest."""
    packages = _packages(interp)
    if pick_option(word, ("latest", "stable"), "preference") == "latest":
        packages.preference = "latest"
    return packages.preference


@builtin("package vcompare", "version1 version2")
def vcompare(first: Value, second: Value) -> Value:
    """Compare two version numbers: -1, 0 or 1."""
    return compare_versions(to_text(first), to_text(second))


@builtin("package vsatisfies", "version ?requirement ...?")
def vsatisfies(version: Value, first: Value, *rest: Value) -> Value:
    """Tell whether a version meets any of the requirements."""
    return max(int(satisfies(to_text(version), each)) for each in to_texts([first, *rest]))
