"""Making, copying and destroying objects. An object lives as long as its command and namespace."""

from collections.abc import Sequence
from contextlib import suppress

from ...core.errors import excerpt
from ...values import Value
from ..runtime.command_table import new_home
from ..runtime.commands import Entry
from ..runtime.errors import CATCHABLE
from ..runtime.namespaces import Namespace
from .chains import PUBLIC, SPECIAL, chain_of
from .dispatch import Invocation, My, public_entry, send
from .methods import nested
from .model import CONSTRUCTOR, DESTRUCTOR, Class, Definitions, Handle, Object, System, oo_error


class ObjectCommand(Handle):
    runs_proc = True  # or else a method that is `nested`

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        return send(self.target, name, PUBLIC, arguments)

    def entry(self, name: str, count: int) -> Entry:
        return public_entry(self.target, name, count)

    def deleting(self) -> None:
        delete(self.target)


class ObjectNamespace(Namespace):
    def __init__(self, tail: str, parent: Namespace, target: Object) -> None:
        super().__init__(tail, parent)
        self.target = target
        self.path = [target.system.helpers]
        my = self.commands["my"] = My(target)
        my.namespace, my.tail = self, "my"

    def gaining(self, tail: str) -> None:
        self.target.system.local_names.add(tail)

    def set_path(self, path: list[Namespace]) -> None:
        super().set_path(path)
        system = self.target.system
        system.odd_paths |= {*path} ^ {system.helpers}

    def deleting(self) -> None:
        delete(self.target)


def fresh_tail(system: System) -> str:
    while True:
        system.count += 1
        tail = f"Obj{system.count}"
        if tail not in system.home.children and tail not in system.home.commands:
            return tail


def allocate(system: System, name: str = "", namespace_name: str = "") -> Object:
    """An object with no class as yet. Names that are not given, or are taken, are made up."""
    interp = system.interp
    here = interp.frame.namespace
    if name:
        holder, tail = new_home(here, name)
        if tail in holder.commands:
            problem = "command already exists with that name"
            raise oo_error(f'can\'t create object "{excerpt(name)}": {problem}', "OVERWRITE_OBJECT")
    parent, namespace_tail = system.home, fresh_tail(system)
    if namespace_name and here.find(namespace_name) is None:
        parent, namespace_tail = new_home(here, namespace_name)
    if not name:
        holder, tail = parent, namespace_tail
    made = Object(system)
    parent.gaining(namespace_tail)
    made.namespace = parent.children[namespace_tail] = ObjectNamespace(namespace_tail, parent, made)
    made.command = ObjectCommand(made)
    interp.commands.define(holder, tail, made.command)
    return made


def instantiate(cls: Class, name: str = "", namespace_name: str = "") -> Object:
    """An instance whose constructor has not run."""
    system = cls.owner.system
    made = allocate(system, name, namespace_name)
    made.cls = cls
    cls.instances[made] = None
    if cls.reaches(system.metaclass):
        _become_class(made)
    return made


def _become_class(target: Object) -> None:
    target.as_class = Class(target)
    target.as_class.set_superclasses([target.system.root])


def change_class(target: Object, cls: Class) -> None:
    target.set_class(cls)
    is_class = cls.reaches(target.system.metaclass)
    if is_class and target.as_class is None:
        _become_class(target)
    elif target.as_class and not is_class:
        _delete_dependants(target.as_class)
        _unlink_class(target.as_class)
        target.as_class = None


def construct(made: Object, words: Sequence[Value], arguments: Sequence[Value]) -> Value:
    """Run the constructor, which was called by these words. If it fails, the object goes."""
    chain = chain_of(made, CONSTRUCTOR, SPECIAL)
    try:
        if chain.steps:
            nested(made.system.interp, Invocation(words, made, chain, SPECIAL).perform, arguments)
    except BaseException as ending:
        # After Ctrl-C or `exit`, no more of the script may run.
        made.has_destructed |= not isinstance(ending, CATCHABLE)
        delete(made)
        raise
    if made.is_deleted:
        raise oo_error("object deleted in constructor", "STILLBORN")
    return made.name


def destruct(target: Object) -> Value:
    """Run the destructor, unless it has run."""
    had_destructed, target.has_destructed = target.has_destructed, True
    chain = chain_of(target, DESTRUCTOR, SPECIAL)
    if had_destructed or not chain.steps:
        return ""
    return nested(target.system.interp, Invocation((), target, chain, SPECIAL).perform, ())


def delete(target: Object) -> None:
    """End an object, and all that depends on it. As in tclsh, a destructor's error is dropped."""
    if target.is_deleted:
        return
    try:
        target.is_deleted = True
        if target.as_class:
            _delete_dependants(target.as_class)
    except BaseException:  # Ctrl-C: the instances that are left still need their class
        target.is_deleted = False
        raise
    try:
        if not target.has_destructed:
            with suppress(*CATCHABLE):
                destruct(target)
    finally:
        _dismantle(target)


def _delete_dependants(cls: Class) -> None:
    """The newest go first. Their destructors may make or delete others."""
    while True:
        doomed = [*cls.instances, *(each.owner for each in (*cls.subclasses, *cls.mixed_into))]
        doomed = [each for each in reversed(doomed) if not each.is_deleted]
        if not doomed:
            return
        for each in doomed:
            delete(each)


def _unlink_class(cls: Class) -> None:
    for superclass in cls.superclasses:
        superclass.subclasses.pop(cls, None)
    for mixin in cls.mixins:
        mixin.mixed_into.pop(cls, None)


def _dismantle(target: Object) -> None:
    commands, namespace = target.system.interp.commands, target.namespace
    for cls in (target.cls, *(target.own.mixins if target.own else ())):
        cls.instances.pop(target, None)
    if target.as_class:
        _unlink_class(target.as_class)
    target.forget_calls()
    commands.delete(target.command)
    if type(namespace.commands.get("my")) is My:
        del namespace.commands["my"]  # quietly, or every method that uses `my` would take notice
    commands.delete_namespace(namespace)


def duplicate(original: Object, name: str, namespace_name: str) -> Object:
    """An object with the same class and definitions, and an empty namespace."""
    twin = instantiate(original.cls, name, namespace_name)
    if original.own:
        _copy_definitions(original.own, twin.definitions())
    if original.as_class and twin.as_class:
        _copy_definitions(original.as_class, twin.as_class)
        twin.as_class.set_superclasses(original.as_class.superclasses.copy())
        for key, method in original.as_class.special.items():
            twin.as_class.special[key] = method.copied_to(twin.as_class)
    return twin


def _copy_definitions(source: Definitions, twin: Definitions) -> None:
    twin.filters, twin.variables = source.filters.copy(), source.variables.copy()
    twin.methods = {name: method.copied_to(twin) for name, method in source.methods.items()}
    twin.set_mixins(source.mixins.copy())
