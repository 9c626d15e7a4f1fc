"""`namespace`."""

from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, as_list, to_text
from ..runtime.commands import Command, Imported
from ..runtime.ensembles import exported_names
from ..runtime.errors import TclError
from ..runtime.frames import Frame
from ..runtime.namespaces import Namespace, no_parent, split_name
from ..text.convert import pick_option, wrong_args
from ..text.matching import glob_match
from . import ensemble_options
from .arrays import matching_keys
from .autoload import load_matching
from .control import script_of
from .lists import concat
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_WHICH_USAGE = "?-command? ?-variable? name"
_UPVAR_USAGE = "ns ?otherVar myVar ...?"


def _named(interp: "Interp", name: Value | None) -> Namespace:
    here = interp.frame.namespace
    return here if name is None else _find(interp, name) or here.get(to_text(name))


def _find(interp: "Interp", name: Value) -> Namespace | None:
    return interp.frame.namespace.find(to_text(name))


def _run_inside(interp: "Interp", home: Namespace, script: Value, words: list[Value]) -> Value:
    frame = Frame(home, None, interp.frame, ["namespace"], words)
    return interp.run_in(frame, script, f'in namespace {words[0]} "{home.name}" script')


@builtin("namespace eval", "name arg ?arg...?")
def eval_(interp: "Interp", name: Value, first: Value, *rest: Value) -> Value:
    """Run a script in a namespace, which is created if need be."""
    here = interp.frame.namespace
    if name == "" and here.parent:
        message = 'can\'t create namespace "": only global namespace can have empty name'
        raise TclError(message, ("TCL", "OPERATION", "NAMESPACE", "CREATEGLOBAL"))
    words = ["eval", name, first, *rest]
    return _run_inside(interp, here.ensure(to_text(name)), script_of(words[2:]), words)


@builtin("namespace inscope", "name arg ?arg...?")
def inscope(interp: "Interp", name: Value, script: Value, *arguments: Value) -> Value:
    """Run a script in a namespace, with more words at its end."""
    whole = concat(script, list(arguments)) if arguments else script
    return _run_inside(interp, _named(interp, name), whole, ["inscope", name, script, *arguments])


@builtin("namespace code", "arg")
def code(interp: "Interp", script: Value) -> Value:
    """Wrap a script so that it will run in the current namespace."""
    if to_text(script).startswith("::namespace inscope "):
        return script
    return ["::namespace", "inscope", interp.frame.namespace.name, script]


@builtin("namespace current")
def current(interp: "Interp") -> Value:
    """Name the current namespace."""
    return interp.frame.namespace.name


@builtin("namespace parent", "?name?")
def parent(interp: "Interp", name: Value = None) -> Value:
    """Name the namespace that holds a namespace."""
    holder = _named(interp, name).parent
    return holder.name if holder else ""


@builtin("namespace children", "?name? ?pattern?")
def children(interp: "Interp", name: Value = None, pattern: Value = "*") -> Value:
    """List the namespaces inside a namespace."""
    namespace, text = _named(interp, name), to_text(pattern)
    text = text if text.startswith("::") else namespace.qualify(text)
    return [child.name for child in namespace.children.values() if glob_match(text, child.name)]


@builtin("namespace exists", "name")
def exists(interp: "Interp", name: Value) -> Value:
    """Tell whether there is a namespace of this name."""
    return int(_find(interp, name) is not None)


@builtin("namespace delete", "?name name...?")
def delete(interp: "Interp", *names: Value) -> Value:
    """Delete namespaces with all that they hold."""
    for name in names:
        if _find(interp, name) is None:
            text = excerpt(to_text(name))
            message = f'unknown namespace "{text}" in namespace delete command'
            raise TclError(message, ("TCL", "LOOKUP", "NAMESPACE", text))
    for name in names:
        if namespace := _find(interp, name):
            interp.commands.delete_namespace(namespace)
    return ""


@builtin("namespace qualifiers", "string")
def qualifiers(name: Value) -> Value:
    """Take the part of a name before its last `::`."""
    return split_name(to_text(name))[0]


@builtin("namespace tail", "string")
def tail(name: Value) -> Value:
    """Take the part of a name after its last `::`."""
    return split_name(to_text(name))[1]


@builtin("namespace export", "?-clear? ?pattern pattern...?")
def export(interp: "Interp", *words: Value) -> Value:
    """Say which commands other namespaces may import."""
    here = interp.frame.namespace
    if not words:
        return list(here.exports)
    if words[0] == "-clear":
        here.exports, words = [], words[1:]
    for pattern in map(to_text, words):
        if "::" in pattern:
            problem = "pattern can't specify a namespace"
            message = f'invalid export pattern "{excerpt(pattern)}": {problem}'
            raise TclError(message, ("TCL", "EXPORT", "INVALID"))
        if pattern not in here.exports:
            here.exports.append(pattern)
    for ensemble in here.ensembles:
        interp.commands.changed(ensemble.tail)
    return ""


def _pattern_source(interp: "Interp", pattern: str, purpose: str) -> tuple[Namespace, str]:
    source, tails = interp.frame.namespace.holder(pattern)
    source = source or interp.root.holder(pattern)[0]
    if source is None:
        message = f'unknown namespace in {purpose} pattern "{excerpt(pattern)}"'
        raise TclError(message, ("TCL", "LOOKUP", "NAMESPACE", excerpt(pattern)))
    return source, tails


@builtin("namespace import", "?-force? ?pattern pattern...?")
def import_(interp: "Interp", *words: Value) -> Value:
    """Make exported commands usable here without their qualifiers."""
    here = interp.frame.namespace
    if not words:
        return [name for name, command in here.commands.items() if isinstance(command, Imported)]
    force = words[0] == "-force"
    for pattern in map(to_text, words[force:]):
        source, tails = _pattern_source(interp, pattern, "import")
        if source is here:
            raise _import_from_self(excerpt(pattern), here)
        load_matching(interp, source, tails)
        for name in exported_names(source):
            if glob_match(tails, name):
                _import(interp, source.commands[name], force, excerpt(pattern))
    return ""


def _import_from_self(pattern: str, here: Namespace) -> TclError:
    if not pattern:
        return TclError("empty import pattern", ("TCL", "IMPORT", "EMPTY"))
    if "::" not in pattern:
        message = f'no namespace specified in import pattern "{pattern}"'
        return TclError(message, ("TCL", "IMPORT", "ORIGIN"))
    message = f'import pattern "{pattern}" tries to import from namespace "{here.tail}" into itself'
    return TclError(message, ("TCL", "IMPORT", "SELF"))


def _import(interp: "Interp", command: Command, force: bool, pattern: str) -> None:
    here = interp.frame.namespace
    old = here.commands.get(command.tail)
    if isinstance(old, Imported) and old.target is command:
        return
    if old and not force:
        message = f'can\'t import command "{command.tail}": already exists'
        raise TclError(message, ("TCL", "IMPORT", "OVERWRITE"))
    step = command
    while isinstance(step, Imported):
        step = step.target
        if step is old:
            loop = f'would create a loop containing command "{step.full_name}"'
            raise TclError(f'import pattern "{pattern}" {loop}', ("TCL", "IMPORT", "LOOP"))
    interp.commands.define(here, command.tail, Imported(command))


@builtin("namespace forget", "?pattern pattern...?")
def forget(interp: "Interp", *patterns: Value) -> Value:
    """Remove imported commands."""
    here = interp.frame.namespace
    for pattern in map(to_text, patterns):
        source, tails = _pattern_source(interp, pattern, "namespace forget")
        origins = [source.commands[name].origin for name in matching_keys(source.commands, tails)]
        for command in list(here.commands.values()):
            if isinstance(command, Imported) and command.origin in origins:
                interp.commands.delete(command)
    return ""


@builtin("namespace origin", "name")
def origin(interp: "Interp", name: Value) -> Value:
    """Give the full name of a command, or of the one that it was imported from."""
    command = interp.commands.find(interp.frame.namespace, to_text(name))
    if command is None:
        text = excerpt(to_text(name))
        raise TclError(f'invalid command name "{text}"', ("TCL", "LOOKUP", "COMMAND", text))
    return command.origin.full_name


@builtin("namespace which", _WHICH_USAGE)
def which(interp: "Interp", first: Value, second: Value = None) -> Value:
    """Give the full name of a command or a variable, or nothing if there is none."""
    here = interp.frame.namespace
    option, name = ("-command", to_text(first)) if second is None else (first, to_text(second))
    try:
        option = pick_option(option, ("-command", "-variable"))
    except ValueError:
        raise wrong_args(f"namespace which {_WHICH_USAGE}") from None
    if option == "-command":
        command = interp.commands.find(here, name)
        return command.full_name if command else ""
    holder, name = here.variable_holder(name)
    return holder.qualify(name) if holder and holder.has_variable(name) else ""


@builtin("namespace path", "?pathList?")
def path(interp: "Interp", names: Value = None) -> Value:
    """Get or set the namespaces in which commands are sought before the global one."""
    here = interp.frame.namespace
    if names is None:
        return [namespace.name for namespace in here.path]
    new = [_named(interp, name) for name in as_list(names)]
    if new != here.path:
        here.set_path(new)
        interp.commands.all_changed()
    return ""


@builtin("namespace unknown", "?script?")
def unknown(interp: "Interp", handler: Value = None) -> Value:
    """Get or set the handler of unknown commands."""
    here = interp.frame.namespace
    if handler is None:
        return here.unknown or ("" if here.parent else "::unknown")
    here.unknown = as_list(handler)
    return handler


@builtin("namespace upvar", _UPVAR_USAGE)
def upvar(interp: "Interp", name: Value, *pairs: Value) -> Value:
    """Give local names to variables of a namespace."""
    if len(pairs) % 2:
        raise wrong_args(f"namespace upvar {_UPVAR_USAGE}")
    namespace = _named(interp, name)
    for other, local in zip(map(to_text, pairs[::2]), pairs[1::2], strict=True):
        if namespace.holder(other.partition("(")[0])[0] is None:
            raise no_parent("access", other)
        full_name = other if other.startswith("::") else namespace.qualify(other)
        interp.frame.link(to_text(local), interp.frame.target(full_name))
    return ""


@builtin("namespace ensemble", "subcommand ?arg ...?")
def ensemble(interp: "Interp", action: Value, *words: Value) -> Value:
    """Create, configure or test for a command whose subcommands are those of a namespace."""
    action = pick_option(action, ("configure", "create", "exists"), "subcommand")
    if action == "create":
        return ensemble_options.create(interp, words)
    if action == "configure":
        return ensemble_options.configure(interp, words)
    if len(words) != 1:
        raise wrong_args("namespace ensemble exists cmdname")
    return int(ensemble_options.find(interp, to_text(words[0])) is not None)
