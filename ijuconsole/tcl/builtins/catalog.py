"""Which module holds each built-in command, so that none is imported before it is needed."""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from ...core.errors import IjuError, excerpt
from .table import BUILTINS, Builtin

if TYPE_CHECKING:
    from ..interp import Interp

# A name with a dot is that of a package beside this one.
_MODULES = {
    "control": "if switch while for foreach lmap break continue eval uplevel subst expr",
    "outcomes": "return error throw catch try",
    "procedures": "proc apply tailcall rename",
    "autoload": "unknown auto_load",
    "assignments": "set unset incr append lappend lset lassign global variable upvar",
    "arrays": "parray",
    "system": "source exit time after",
    "lists": "list llength lindex lrange linsert lreplace lrepeat lreverse concat join split",
    "sorting": "lsort",
    "searching": "lsearch",
    "formatting": "format",
    "scanning": "scan",
    "regexps": "regexp regsub",
    "io": "open close gets read puts eof flush seek tell fconfigure fblocked fcopy",
    "files": "glob pwd cd pid",
    "packages": "tcl::tm::path",
    "traces": "trace",
    "restoring": "tcl::restore",
    ".coroutines": "coroutine yield yieldto",
}
COMMANDS = {name: module for module, names in _MODULES.items() for name in names.split()}

# The module and the summary of each command that has subcommands.
ENSEMBLES = {
    "array": ("arrays", "Work on an array as a whole."),
    "binary": ("binary", "Pack values into bytes, and unpack them."),
    "chan": ("io", "Read, write and configure channels."),
    "clock": ("clock", "Read the clock, and work with dates."),
    "dict": ("dicts", "Build, read and change dictionaries."),
    "encoding": ("encodings", "Convert between text and bytes."),
    "file": ("files", "Work on file names and files."),
    "info": ("info", "Ask about variables, procs and the interpreter."),
    "interp": ("aliases", "Give a command another name, with leading arguments."),
    "namespace": ("namespace", "Group commands and variables under a name."),
    "package": ("packages", "Find and load packages."),
    "string": ("strings", "Measure, search, compare and change strings."),
    "tcl::prefix": ("prefixes", "Match a string against the starts of a table's entries."),
}
NAMESPACES = ("mathfunc", "mathop")  # in ::tcl, each in the module of its name
# Subcommands that lie outside the module of their ensemble.
_STRAYS = {
    "info coroutine": ".coroutines",
    **dict.fromkeys(("info object", "info class"), ".oo"),
    **dict.fromkeys(("clock format", "clock scan", "clock add"), "calendars"),
}
# Namespaces that a package fills, by its `install`, when a command is first sought in one.
PACKAGE_NAMESPACES = dict.fromkeys(
    ("oo", "oo::define", "oo::objdefine", "oo::Helpers", "oo::InfoObject", "oo::InfoClass"), ".oo"
)
OO_VERSION = "1.1.0"

_LEFT_OUT = {
    "sockets": "socket",
    "the event loop": "vwait update fileevent",
    "running other programs": "exec auto_execok",
    "binary extensions": "load unload",
    "compression": "zlib",
    "Tk": "tk wm winfo pack grid place bind toplevel frame label button entry canvas menu listbox",
}


def _module(name: str) -> ModuleType:
    return import_module(f".{name}", __package__)


def install(interp: "Interp", namespace: str) -> None:
    _module(PACKAGE_NAMESPACES[namespace]).install(interp)


def load_builtin(name: str) -> Builtin:
    if name not in BUILTINS:
        _module(COMMANDS.get(name) or _STRAYS[name])
    return BUILTINS[name]


def members(family: str) -> dict[str, str]:
    """The commands of the namespace ::tcl::FAMILY: the name in the table, by tail."""
    module, prefix = family, f"::tcl::{family}::"
    for command in ENSEMBLES.keys() & {family, f"tcl::{family}"}:
        module, prefix = ENSEMBLES[command][0], f"{command} "
    _module(module)
    names = [name for name in (*BUILTINS, *_STRAYS) if name.startswith(prefix)]
    return {name.removeprefix(prefix): name for name in names}


def command_help() -> dict[str, tuple[str, str]]:
    """The usage and the summary of each command and subcommand."""
    pages = {name: (f"{name} subcommand ?arg ...?", ENSEMBLES[name][1]) for name in ENSEMBLES}
    for name in [*COMMANDS, *(key for family in ENSEMBLES for key in members(family).values())]:
        pages[name] = help_page(name, load_builtin(name))
    for package in set(PACKAGE_NAMESPACES.values()):
        pages |= _module(package).command_help()
    return dict(sorted(pages.items()))


def help_page(name: str, declared: Builtin) -> tuple[str, str]:
    summary = (declared.function.__doc__ or "").partition("\n")[0]
    return f"{name} {declared.usage}".rstrip(), summary


def left_out(what: str, feature: str) -> IjuError:
    """The error for a part of Tcl that we do not have."""
    message = f'"{what}" is not supported (left out of ijuconsole: {feature})'
    return IjuError(message, ("TCL", "UNSUPPORTED", what))


def unknown_command(name: str) -> IjuError:
    bare = name.removeprefix("::")
    name = excerpt(name)
    for feature, names in _LEFT_OUT.items():
        if bare in names.split() or (feature == "Tk" and bare.startswith(("ttk::", "tk_"))):
            return left_out(name, feature)
    return IjuError(f'invalid command name "{name}"', ("TCL", "LOOKUP", "COMMAND", name))
