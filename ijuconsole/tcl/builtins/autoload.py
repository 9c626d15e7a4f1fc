"""Unknown commands, and loading them on demand through the tclIndex files on auto_path."""

import os
from typing import TYPE_CHECKING

from ...values import Value, as_list, to_text, to_texts
from ..runtime.commands import BuiltinCommand
from ..runtime.frames import Frame
from ..runtime.namespaces import SEPARATOR, Namespace
from ..runtime.procs import Proc
from ..text.matching import glob_match
from .catalog import unknown_command
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp


# In tclsh, `parray` is a proc that is loaded on demand, and tcltest asks for its body.
_PARRAY = r"""
    upvar 1 $a shown
    if {![array exists shown]} {error "\"$a\" isn't an array"}
    set keys [lsort [array names shown $pattern]]
    set width [tcl::mathfunc::max 0 {*}[lmap key $keys {string length "${a}($key)"}]]
    foreach key $keys {puts stdout "[format %-*s $width ${a}($key)] = $shown($key)"}
"""


def auto_path(interp: "Interp") -> list[str]:
    return to_texts(as_list(getattr(interp.root.variable("auto_path"), "value", "")))


def read_index(interp: "Interp", path: str) -> None:
    """Run a tclIndex or a pkgIndex.tcl, which knows its folder as `dir`."""
    frame = Frame(interp.root, {}, interp.global_frame, ["source", path])
    frame.set("dir", os.path.dirname(path))
    for name in ("auto_index", "auto_path", "env"):
        frame.link_global(name)
    interp.run_in(frame, ["::source", path], "")


def _loaders(interp: "Interp") -> dict[str, Value]:
    """The script that defines each command, from `auto_index` and any index not yet read."""
    done: set[str] = interp.state.setdefault("command indexes", set())
    for folder in reversed(auto_path(interp)):
        path = os.path.join(folder, "tclIndex")
        if path not in done and os.path.isfile(path):
            done.add(path)
            read_index(interp, path)
    elements = interp.root.variable("auto_index").elements
    return elements if isinstance(elements, dict) else {}


def _load(interp: "Interp", full_name: str) -> bool:
    loaders = _loaders(interp)
    script = loaders.get(full_name) or loaders.get(full_name[2:])
    pending: set[str] = interp.state.setdefault("loading commands", set())
    if script is None or full_name in pending:
        return False
    pending.add(full_name)
    try:
        interp.run_in(interp.global_frame, script, "")
    finally:
        pending.remove(full_name)
    return interp.commands.find(interp.root, full_name, verbs=False) is not None


def load_matching(interp: "Interp", namespace: Namespace, pattern: str) -> None:
    """Load the commands of a namespace that `namespace import` is about to ask for."""
    for name in list(_loaders(interp)):
        is_wanted = glob_match(namespace.qualify(pattern), name)
        if is_wanted and interp.commands.find(interp.root, name, verbs=False) is None:
            _load(interp, name)


@builtin("auto_load", "cmd")
def auto_load(interp: "Interp", command: Value) -> Value:
    """Define a command from a tclIndex file on auto_path, and tell whether that worked."""
    name = SEPARATOR.sub("::", to_text(command))
    if name.removeprefix("::") == "parray":
        if isinstance(interp.root.commands.get("parray"), BuiltinCommand):
            interp.commands.define(interp.root, "parray", Proc(interp, "a {pattern *}", _PARRAY))
        return int("parray" in interp.root.commands)
    starts = dict.fromkeys((interp.frame.namespace, interp.root))
    full_names = [name] if name.startswith("::") else [start.qualify(name) for start in starts]
    return int(any(_load(interp, full_name) for full_name in full_names))


@builtin("unknown", "cmdName ?arg ...?")
def unknown(interp: "Interp", name: Value, *arguments: Value) -> Value:
    """Load or report a command that does not exist. A script may define its own `unknown`."""
    if auto_load(interp, name):
        return interp.run_words([name, *arguments])
    raise unknown_command(to_text(name))
