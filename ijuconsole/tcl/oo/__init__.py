"""TclOO. It is installed when a command is first sought in ::oo.

`model` holds the data, `chains` orders the methods of a call, and `dispatch` makes the call.
`methods` has their kinds, and `units` compiles them. `lifecycle` makes and ends objects. The
commands are in `roots`, `definitions`, `slots`, `context` and `introspection`. `saving` writes
objects as words that restore them.
"""

from typing import TYPE_CHECKING

from ..builtins.catalog import OO_VERSION, PACKAGE_NAMESPACES
from ..builtins.table import BUILTINS
from ..runtime.command_table import new_home
from ..runtime.commands import BuiltinCommand
from ..runtime.ensembles import Ensemble
from . import context as context
from . import introspection as introspection
from . import roots, slots
from . import saving as saving
from .dispatch import AnyMy
from .model import Handle, System
from .usage import command_help as command_help

if TYPE_CHECKING:
    from ..interp import Interp


def install(interp: "Interp") -> None:
    fills = {each: each.fill for name in PACKAGE_NAMESPACES if (each := interp.root.find(name))}
    children = {each: each.children.copy() for each in fills}
    try:
        for namespace in fills:
            namespace.fill = None
        _install(interp)
    except BaseException:  # Ctrl-C: the next use starts afresh
        for namespace, fill in fills.items():
            namespace.commands.clear()
            namespace.exports.clear()
            namespace.children, namespace.fill = children[namespace], fill
        interp.commands.all_changed()
        raise


def _install(interp: "Interp") -> None:
    system = interp.state["objects"] = System(interp)
    home, define = system.home, interp.commands.define
    for name in BUILTINS:
        if name.startswith("oo::"):
            define(*new_home(interp.root, name), BuiltinCommand(interp, name))
    for tail in ("InfoObject", "InfoClass"):
        home.ensure(tail).exports.append("[a-z]*")
        define(home, tail, Ensemble(interp, home.ensure(tail)))
    for tail in ("define", "objdefine"):
        home.ensure(tail).unknown = ["::oo::UnknownDefinition"]
    home.exports.append("[a-z]*")
    home.own_variable("version").value = home.own_variable("patchlevel").value = OO_VERSION
    define(system.stand_in, "my", AnyMy(interp))
    roots.install(system)
    slots.install(system)
    for namespace in home.walk():
        system.standard_commands.update(namespace.commands.values())
    for command in system.standard_commands:
        if isinstance(command, Handle):
            for subject in filter(None, (command.target.own, command.target.as_class)):
                system.standard_methods |= {m: m.is_public for m in subject.methods.values()}
