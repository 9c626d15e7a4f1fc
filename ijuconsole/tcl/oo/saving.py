"""Objects and classes as words that restore them, with no constructor or destructor run.

`makers` come first and give each object its command and its namespace, which is then filled like
any other. `definitions` come last.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...values import Value, to_text
from ..builtins.catalog import PACKAGE_NAMESPACES
from ..builtins.table import builtin
from ..runtime.command_table import new_home
from ..runtime.commands import Command
from ..runtime.namespaces import Namespace
from .lifecycle import ObjectNamespace, change_class, fresh_tail, instantiate
from .methods import Forward, Scripted, parameters_of
from .model import (
    CONSTRUCTOR,
    Class,
    Definitions,
    Handle,
    Object,
    System,
    is_public_name,
    system_of,
)

if TYPE_CHECKING:
    from ..interp import Interp

Words = list[Value]


def _all_objects(system: System) -> list[Object]:
    """In order of creation, which is the order in which classes list their instances."""
    homes = system.interp.root.walk()
    found = [home.target for home in homes if isinstance(home, ObjectNamespace)]
    return sorted(found, key=lambda each: each.number)


def is_given(interp: "Interp", thing: Namespace | Command) -> bool:
    """Whether a command, or a namespace with its settings, is there once `makers` have run."""
    system = system_of(interp)
    if isinstance(thing, Command):
        return thing in system.standard_commands
    return thing.name[2:] in PACKAGE_NAMESPACES or (
        isinstance(thing, ObjectNamespace)
        and thing.path == [system.helpers]
        and not (thing.exports or thing.unknown)
    )


def makers(interp: "Interp") -> Iterator[Words]:
    for each in _all_objects(system_of(interp)):
        if not is_given(interp, each.command):
            yield [
                "oo::Restore",
                each.name,
                each.namespace.name,
                "class" if each.as_class else "object",
            ]


def definitions(interp: "Interp") -> Iterator[Words]:
    system = system_of(interp)
    objects = _all_objects(system)
    classes = [each.as_class for each in objects if each.as_class]
    # Whether an object is a class depends on the superclasses of its own class.
    for cls in classes:
        if cls.superclasses not in ([], [system.root]):
            yield [
                "oo::define",
                cls.name,
                "superclass",
                "-set",
                *(c.name for c in cls.superclasses),
            ]
    for each in objects:
        is_plain = each.cls is (system.metaclass if each.as_class else system.root)
        if not is_plain and not is_given(interp, each.command):
            yield ["oo::objdefine", each.name, "class", each.cls.name]
    for each in objects:
        for command, subject in (("oo::define", each.as_class), ("oo::objdefine", each.own)):
            if subject:
                yield from ([command, each.name, *words] for words in _contents(subject))


def _contents(subject: Definitions) -> Iterator[Words]:
    standard = subject.owner.system.standard_methods
    for method in subject.methods.values():
        was_public = standard.get(method)
        if was_public is None and isinstance(method, Scripted):
            yield ["method", method.name, parameters_of(method.proc), method.proc.body]
        elif was_public is None and isinstance(method, Forward):
            yield ["forward", method.name, *method.prefix]
        if was_public is None and method.kind:
            was_public = is_public_name(method.name)
        if method.is_public != was_public:
            yield ["export" if method.is_public else "unexport", method.name]
    for name, method in subject.special.items() if isinstance(subject, Class) else ():
        if isinstance(method, Scripted):
            parameters = [parameters_of(method.proc)] * (name == CONSTRUCTOR)
            yield [name.strip("<>"), *parameters, method.proc.body]
    mixins = [mixin.name for mixin in subject.mixins]
    for slot, items in (
        ("variable", subject.variables),
        ("filter", subject.filters),
        ("mixin", mixins),
    ):
        if items:
            yield [slot, "-set", *items]


@builtin("oo::Restore", "objectName namespaceName class|object")
def restore(interp: "Interp", name: Value, home: Value, kind: Value) -> Value:
    """Make a blank object for saved work to fill. One of that name is emptied and used again."""
    system, home_name = system_of(interp), to_text(home)
    cls = system.metaclass if kind == "class" else system.root
    holder, tail = new_home(interp.root, to_text(name))
    old = holder.commands.get(tail)
    if isinstance(old, Handle):
        target = old.target
        _empty(target, cls)
    else:
        if old:
            interp.commands.delete(old)
        target = instantiate(cls, holder.qualify(tail), home_name)
    if target.namespace.name != home_name:
        _move(target.namespace, home_name, system)
        interp.commands.all_changed()
    return ""


def _empty(target: Object, cls: Class) -> None:
    """Its instances and subclasses stay, and will have the restored definitions."""
    change_class(target, cls)
    for subject in filter(None, (target.own, target.as_class)):
        subject.methods, subject.filters, subject.variables = {}, [], []
        subject.set_mixins([])
    if target.as_class:
        target.as_class.special.clear()
        target.as_class.set_superclasses([target.system.root])


def _move(namespace: Namespace, name: str, system: System) -> None:
    """Saved values may hold a namespace's name, so whatever has that name now must make way."""
    parent, tail = new_home(namespace.root, name)
    if tenant := parent.children.get(tail):
        _move(tenant, system.home.qualify(fresh_tail(system)), system)
    if namespace.parent:
        del namespace.parent.children[namespace.tail]
    parent.gaining(tail)
    namespace.parent, namespace.tail, parent.children[tail] = parent, tail, namespace
    for each in namespace.walk():
        each.name = (each.parent or each).qualify(each.tail)
