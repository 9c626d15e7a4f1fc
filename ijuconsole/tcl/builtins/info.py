"""`info`."""

import os
import sys
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, to_text
from ..runtime.environment import PATCH_LEVEL, VERSION
from ..runtime.errors import TclError
from ..runtime.namespaces import Namespace, split_name
from ..runtime.procs import Proc
from ..runtime.variables import Link, exists
from ..syntax.parser import is_complete
from ..text.convert import as_int
from ..text.matching import has_wildcards
from .arrays import matching_keys
from .omissions import declare_left_out
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp


def _proc(interp: "Interp", name: Value) -> Proc:
    command = interp.commands.find(interp.frame.namespace, to_text(name), verbs=False)
    if command is None or not isinstance(command.origin, Proc):
        text = excerpt(to_text(name))
        raise TclError(f'"{text}" isn\'t a procedure', ("TCL", "LOOKUP", "PROCEDURE", text))
    return command.origin


@builtin("info args", "procname")
def args(interp: "Interp", name: Value) -> Value:
    """List the parameters of a proc."""
    return list(_proc(interp, name).names)


@builtin("info body", "procname")
def body(interp: "Interp", name: Value) -> Value:
    """Give the body of a proc."""
    return _proc(interp, name).body


@builtin("info default", "procname arg varname")
def default(interp: "Interp", name: Value, parameter: Value, variable: Value) -> Value:
    """Tell whether a parameter of a proc has a default, and put that in a variable."""
    proc, text = _proc(interp, name), to_text(parameter)
    if text not in proc.names:
        message = (
            f'procedure "{excerpt(to_text(name))}" doesn\'t have an argument "{excerpt(text)}"'
        )
        raise TclError(message, ("TCL", "LOOKUP", "ARGUMENT", excerpt(text)))
    value = proc.defaults[proc.names.index(text)]
    interp.set_var(to_text(variable), "" if value is None else value)
    return int(value is not None)


def _matching(names: Iterable[str], pattern: Value) -> list[str]:
    return matching_keys(dict.fromkeys(names), pattern)


def _qualified_matches(
    interp: "Interp", pattern: str, names_in: Callable[[Namespace], Iterable[str]]
) -> list[str]:
    """The full names that match a pattern with qualifiers."""
    holder, tails = interp.frame.namespace.holder(pattern)
    holder = holder or interp.root.holder(pattern)[0]
    return [holder.qualify(name) for name in _matching(names_in(holder), tails)] if holder else []


@builtin("info commands", "?pattern?")
def commands(interp: "Interp", pattern: Value = "*") -> Value:
    """List the commands that match a pattern."""
    text = pattern if type(pattern) is str else to_text(pattern)
    if text.isidentifier() or ("::" not in text and not has_wildcards(text)):
        return [text] if interp.commands.find(interp.frame.namespace, text) else []

    def names_in(namespace: Namespace) -> Iterable[str]:
        tail = split_name(text)[1]
        if namespace.parent or tail in namespace.commands:
            return namespace.commands
        if has_wildcards(tail):
            return [*namespace.commands, *interp.commands.verb_names()]
        return [tail] * interp.has_command(f"::{tail}")

    if "::" in text:
        return _qualified_matches(interp, text, names_in)
    return _matching(interp.command_names(), text)


def _proc_names(namespace: Namespace) -> list[str]:
    return [name for name, each in namespace.commands.items() if isinstance(each.origin, Proc)]


@builtin("info procs", "?pattern?")
def procs(interp: "Interp", pattern: Value = "*") -> Value:
    """List the procs that match a pattern."""
    if "::" in (text := to_text(pattern)):
        return _qualified_matches(interp, text, _proc_names)
    if not has_wildcards(text):
        command = interp.frame.namespace.commands.get(text)
        return [text] if command and isinstance(command.origin, Proc) else []
    return _matching(_proc_names(interp.frame.namespace), text)


@builtin("info functions", "?pattern?")
def functions(interp: "Interp", pattern: Value = None) -> Value:
    """List the functions of `expr` that match a pattern."""
    homes = [start.find("tcl::mathfunc") for start in (interp.root, interp.frame.namespace)]
    return _matching((name for home in homes if home for name in home.commands), pattern)


def _variable_names(namespace: Namespace) -> list[str]:
    return [name for name in namespace.variables if namespace.has_variable(name)]


@builtin("info vars", "?pattern?")
def vars_(interp: "Interp", pattern: Value = "*") -> Value:
    """List the visible variables that match a pattern."""
    frame, text = interp.frame, to_text(pattern)
    if "::" in text:
        return _qualified_matches(interp, text, _variable_names)
    if frame.locals is None:
        return _matching(_variable_names(frame.namespace) + _variable_names(interp.root), text)
    names = [name for name, var in frame.locals.items() if type(var) is Link or exists(var)]
    return _matching(names, text)


@builtin("info locals", "?pattern?")
def locals_(interp: "Interp", pattern: Value = None) -> Value:
    """List the local variables that match a pattern."""
    variables = (interp.frame.locals or {}).items()
    return _matching((n for n, var in variables if type(var) is not Link and exists(var)), pattern)


@builtin("info globals", "?pattern?")
def globals_(interp: "Interp", pattern: Value = "*") -> Value:
    """List the global variables that match a pattern."""
    text = to_text(pattern)
    names = [name for name, var in interp.root.variables.items() if exists(var)]
    return _matching(names, text.lstrip(":") if text.startswith("::") else text)


@builtin("info exists", "varName")
def exists_(interp: "Interp", name: Value) -> Value:
    """Tell whether a variable or an element is set."""
    return int(interp.var_exists(to_text(name)))


@builtin("info level", "?number?")
def level(interp: "Interp", word: Value = None) -> Value:
    """Give the depth of the current call, or the words of the call at a level."""
    if word is None:
        return interp.frame.level
    number = as_int(word)
    number += interp.frame.level if number <= 0 else 0
    frame = interp.frame.at_level(number or -1, word)
    return [*frame.head, *frame.arguments]


@builtin("info frame", "?number?")
def frame_(interp: "Interp", word: Value = None) -> Value:
    """Count the running calls and the top level, or describe one of them."""
    count = interp.frame.level + 1
    if word is None:
        return count
    number = as_int(word)
    frame = interp.frame.at_level(number - 1 if number > 0 else count - 1 + number, word)
    entries: dict[str, Value] = {"type": "eval" if frame.locals is None else "proc"}
    if frame.caller is None and (origin := interp.origin):
        line = origin.file.first_line + origin.call.source.count("\n", 0, origin.call.start)
        entries = {"type": "source", "line": line, "file": os.path.abspath(origin.file.name)}
        entries["cmd"] = origin.call.text
    elif frame.locals is not None and len(frame.head) == 1:
        entries["proc"] = frame.namespace.qualify(split_name(to_text(frame.head[0]))[1])
    return {**entries, "level": count - 1 - frame.level}


@builtin("info errorstack", "?interp?")
def errorstack(interp: "Interp", _path: Value = None) -> Value:
    """List the command that last failed, and the procs that its error left."""
    return interp.last_error.stack() if interp.last_error else ""


@builtin("info library")
def library(interp: "Interp") -> Value:
    """Name the folder of the standard commands, which tcl_library holds."""
    return interp.get_var("::tcl_library")


@builtin("info complete", "command")
def complete(script: Value) -> Value:
    """Tell whether a script has no open brace, bracket or quote."""
    return int(is_complete(to_text(script)))


@builtin("info script", "?filename?")
def script(interp: "Interp", name: Value = None) -> Value:
    """Name the file that is being run."""
    if name is not None:
        interp.script_name = name
    return interp.script_name


@builtin("info tclversion")
def tclversion() -> Value:
    """Give the version of Tcl that the language follows."""
    return VERSION


@builtin("info patchlevel")
def patchlevel() -> Value:
    """Give the release of Tcl that the language follows."""
    return PATCH_LEVEL


@builtin("info nameofexecutable")
def nameofexecutable() -> Value:
    """Give the path of this program."""
    return os.path.abspath(sys.argv[0])


@builtin("info hostname")
def hostname() -> Value:
    """Name this computer."""
    import platform

    return platform.node()


@builtin("info sharedlibextension")
def sharedlibextension() -> Value:
    """Give the extension of shared libraries on this system."""
    return {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")


@builtin("info loaded", "?interp?")
def loaded(_path: Value = None) -> Value:
    """List the binary extensions that are loaded, of which there are never any."""
    return ""


declare_left_out("info cmdcount", "counting the commands that run")
