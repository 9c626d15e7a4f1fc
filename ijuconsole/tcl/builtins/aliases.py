"""`interp`, for the one interpreter that there is."""

from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...core.plumbing.limits import MAX_NESTING
from ...values import Value, as_list, to_text
from ..runtime.command_table import new_home
from ..runtime.commands import Alias
from ..runtime.errors import TclError
from ..text.convert import as_bounded_int, wrong_args
from .control import script_of
from .omissions import declare_left_out
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_ALIAS_USAGE = "slavePath slaveCmd ?masterPath masterCmd? ?arg ...?"


def _require_self(path: Value) -> None:
    if as_list(path):
        text = excerpt(to_text(path))
        raise TclError(f'could not find interpreter "{text}"', ("TCL", "LOOKUP", "INTERP", text))


def _aliases(interp: "Interp") -> dict[str, Alias]:
    homes = [home for home in interp.root.walk() if not home.fill]
    commands = [command for home in homes for command in home.commands.values()]
    return {command.token: command for command in commands if isinstance(command, Alias)}


@builtin("interp alias", _ALIAS_USAGE)
def alias(interp: "Interp", path: Value, name: Value, *target: Value) -> Value:
    """Define, show or delete a command that stands for another with leading arguments."""
    _require_self(path)
    token = to_text(name)
    if not target:
        known = _aliases(interp).get(token)
        return list(known.words) if known else ""
    if len(target) == 1 and to_text(target[0]):
        raise wrong_args(f"interp alias {_ALIAS_USAGE}")
    _require_self(target[0])
    if target[1:] in ((), ("",)):
        interp.commands.delete(_known(interp, token))
        return ""
    holder, tail = new_home(interp.root, token)
    _refuse_loop(interp, holder.qualify(tail), to_text(target[1]))
    interp.commands.define(holder, tail, Alias(interp, token, target[1:]))
    return token


def _known(interp: "Interp", token: str) -> Alias:
    known = _aliases(interp).get(token)
    if known is None:
        text = excerpt(token)
        raise TclError(f'alias "{text}" not found', ("TCL", "LOOKUP", "ALIAS", text))
    return known


def _refuse_loop(interp: "Interp", full_name: str, target: str) -> None:
    for _ in range(MAX_NESTING):
        if full_name in (target, f"::{target}"):
            name = excerpt(full_name.rpartition("::")[2])
            message = f'cannot define or rename alias "{name}": would create a loop'
            raise TclError(message, ("TCL", "OPERATION", "INTERP", "ALIASLOOP"))
        command = interp.commands.find(interp.root, target, verbs=False)
        if not isinstance(command, Alias):
            return
        target = to_text(command.words[0])


@builtin("interp aliases", "?path?")
def aliases(interp: "Interp", path: Value = "") -> Value:
    """List the aliases."""
    _require_self(path)
    return list(_aliases(interp))


@builtin("interp target", "path alias")
def target(interp: "Interp", path: Value, name: Value) -> Value:
    """Give the interpreter and the words that an alias stands for."""
    _require_self(path)
    return ["", list(_known(interp, to_text(name)).words)]


@builtin("interp eval", "path arg ?arg ...?")
def eval_(interp: "Interp", path: Value, first: Value, *rest: Value) -> Value:
    """Run a script in the interpreter {}, which is this one."""
    _require_self(path)
    return interp.run(script_of((first, *rest)))


@builtin("interp exists", "?path?")
def exists(path: Value = "") -> Value:
    """Tell whether a path names an interpreter; only {} does."""
    return int(not as_list(path))


@builtin("interp issafe", "?path?")
def issafe(path: Value = "") -> Value:
    """Tell whether an interpreter is a safe one, which this is not."""
    _require_self(path)
    return 0


@builtin("interp children", "?path?")
@builtin("interp slaves", "?path?")
def children(path: Value = "") -> Value:
    """List the child interpreters, of which there are never any."""
    _require_self(path)
    return ""


@builtin("interp recursionlimit", "path ?newlimit?")
def recursionlimit(interp: "Interp", path: Value, wanted: Value = None) -> Value:
    """Give or set the limit on nested calls of procs."""
    _require_self(path)
    if wanted is not None:
        if (limit := as_bounded_int(wanted)) <= 0:
            raise TclError(
                "recursion limit must be > 0", ("TCL", "OPERATION", "INTERP", "BADLIMIT")
            )
        interp.deepest = limit
    return interp.deepest


_ABOUT_CHILDREN = "create delete expose hide hidden invokehidden limit marktrusted share transfer"
for _name in _ABOUT_CHILDREN.split():
    declare_left_out(f"interp {_name}", "child interpreters")
