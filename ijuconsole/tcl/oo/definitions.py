"""`oo::define` and `oo::objdefine`, and the commands of their scripts, other than slots."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from ...core.errors import excerpt
from ...values import Value, to_text
from ..builtins.table import builtin
from ..runtime.frames import Frame
from ..runtime.namespaces import Namespace
from .dispatch import intercept_variable
from .lifecycle import change_class
from .methods import Forward, Scripted
from .model import (
    CONSTRUCTOR,
    DESTRUCTOR,
    Class,
    Definitions,
    Method,
    get_class,
    get_object,
    no_method,
    oo_error,
)

if TYPE_CHECKING:
    from ..interp import Interp

F = TypeVar("F", bound=Callable[..., Value])


class _Defining(list[Value]):
    """The `head` of the frame of a definition: its words, and what is being defined."""

    subject: Definitions


def run_definition(
    subject: Definitions, called: Sequence[Value], words: Sequence[Value], noun: str = ""
) -> Value:
    """Run one word as a script of definitions, or several as a single definition."""
    system = subject.owner.system
    interp, head = system.interp, _Defining(called)
    head.subject = subject
    home = system.home.ensure("define" if isinstance(subject, Class) else "objdefine")
    frame = Frame(home, None, interp.frame, head, words)
    if len(words) == 1:
        label = f'in definition script for {noun or subject.noun} "{excerpt(subject.owner.name)}"'
        return interp.run_in(frame, words[0], label)
    name = _completed(home, to_text(words[0])) or to_text(words[0])
    if command := home.commands.get(name):
        command.origin.check_relayed([*called, name], 0, len(words) - 1)
    caller = interp.frame
    try:
        interp.frame = frame
        return interp.invoke(home, name, words[1:])
    finally:
        interp.frame = caller


def _completed(home: Namespace, start: str) -> str | None:
    names = [name for name in home.commands if name.startswith(start)]
    return names[0] if len(names) == 1 and start else None


@builtin("oo::define", "className arg ?arg ...?")
def define(interp: "Interp", name: Value, first: Value, *rest: Value) -> Value:
    """Give a class methods, superclasses, mixins, filters or variables."""
    cls = get_class(interp, name, f"{excerpt(to_text(name))} does not refer to a class")
    return run_definition(cls, ["oo::define", name], (first, *rest))


@builtin("oo::objdefine", "objectName arg ?arg ...?")
def objdefine(interp: "Interp", name: Value, first: Value, *rest: Value) -> Value:
    """Give one object methods, mixins, filters, variables or another class."""
    subject = get_object(interp, name).definitions()
    return run_definition(subject, ["oo::objdefine", name], (first, *rest))


@builtin("oo::UnknownDefinition", "name ?arg ...?")
def abbreviated(interp: "Interp", start: Value, *arguments: Value) -> Value:
    """Run the definition whose name begins with a word."""
    here = interp.frame.namespace
    name = _completed(here, to_text(start))
    if name is None:
        raise interp.catalog.unknown_command(to_text(start))
    return interp.invoke(here, name, arguments)


def subject_of(interp: "Interp") -> Definitions:
    head = interp.frame.head
    if type(head) is not _Defining:
        commands = "an ::oo::define or ::oo::objdefine command"
        raise oo_error(f"this command may only be called from within the context of {commands}")
    if head.subject.owner.is_deleted:
        raise oo_error("this command cannot be called when the object has been deleted")
    return head.subject


def class_subject(interp: "Interp") -> Class:
    subject = subject_of(interp)
    if not isinstance(subject, Class):
        raise oo_error("attempt to misuse API")
    return subject


def class_named(interp: "Interp", name: Value, problem: str) -> Class:
    """A class, as the caller of the definition would name it."""
    frame = interp.frame
    while type(frame.head) is _Defining:
        frame = frame.parent()
    return get_class(interp, name, problem, frame.namespace)


def _for_both(name: str, usage: str) -> Callable[[F], F]:
    for_class, for_object = (builtin(f"oo::{x}::{name}", usage) for x in ("define", "objdefine"))
    return lambda function: for_class(for_object(function))


def _add(method: Method) -> Value:
    if method.name == "variable":
        intercept_variable(method.declarer.owner.system)
    method.declarer.methods[method.name] = method
    method.declarer.changed()
    return ""


@_for_both("method", "name args body")
def method(interp: "Interp", name: Value, parameters: Value, body: Value) -> Value:
    """Define a method. It is exported if its name begins with a small letter."""
    return _add(Scripted(subject_of(interp), to_text(name), parameters, to_text(body)))


@_for_both("forward", "name cmdName ?arg ...?")
def forward(interp: "Interp", name: Value, command: Value, *arguments: Value) -> Value:
    """Define a method that calls a command."""
    return _add(Forward(subject_of(interp), to_text(name), (command, *arguments)))


def _set_special(cls: Class, name: str, parameters: Value, body: str) -> Value:
    if body:
        cls.special[name] = Scripted(cls, name, parameters, body)
    else:
        cls.special.pop(name, None)
    cls.changed()
    return ""


@builtin("oo::define::constructor", "arguments body")
def constructor(interp: "Interp", parameters: Value, body: Value) -> Value:
    """Define the script that runs when an instance is made."""
    return _set_special(class_subject(interp), CONSTRUCTOR, parameters, to_text(body))


@builtin("oo::define::destructor", "body")
def destructor(interp: "Interp", body: Value) -> Value:
    """Define the script that runs when an instance is destroyed."""
    return _set_special(class_subject(interp), DESTRUCTOR, "", to_text(body))


def _existing(subject: Definitions, name: str) -> Method:
    if name not in subject.methods:
        raise no_method(f"method {excerpt(name)} does not exist", name)
    return subject.methods[name]


@_for_both("deletemethod", "name ?name ...?")
def deletemethod(interp: "Interp", first: Value, *rest: Value) -> Value:
    """Delete methods."""
    subject = subject_of(interp)
    for name in map(to_text, (first, *rest)):
        del subject.methods[_existing(subject, name).name]
        subject.changed()
    return ""


@_for_both("renamemethod", "oldName newName")
def renamemethod(interp: "Interp", old: Value, new: Value) -> Value:
    """Give a method another name."""
    subject, name = subject_of(interp), to_text(new)
    renamed = _existing(subject, to_text(old))
    if name == renamed.name:
        raise oo_error("cannot rename method to itself", "RENAME_TO_SELF")
    if name in subject.methods:
        raise oo_error(f"method called {excerpt(name)} already exists", "RENAME_OVER")
    del subject.methods[renamed.name]
    renamed.name = name
    return _add(renamed)


def _set_public(subject: Definitions, names: Sequence[Value], is_public: bool) -> Value:
    for name in map(to_text, names):
        subject.methods.setdefault(name, Method(subject, name)).is_public = is_public
    subject.changed()
    return ""


@_for_both("export", "name ?name ...?")
def export(interp: "Interp", first: Value, *rest: Value) -> Value:
    """Let methods be called from outside the object."""
    return _set_public(subject_of(interp), (first, *rest), True)


@_for_both("unexport", "name ?name ...?")
def unexport(interp: "Interp", first: Value, *rest: Value) -> Value:
    """Let methods be called only through `my`."""
    return _set_public(subject_of(interp), (first, *rest), False)


@builtin("oo::define::self", "arg ?arg ...?")
def self_(interp: "Interp", first: Value, *rest: Value) -> Value:
    """Define something for the class as an object, and not for its instances."""
    subject = subject_of(interp).owner.definitions()
    return run_definition(subject, ["self"], (first, *rest), "class object")


@builtin("oo::objdefine::class", "className")
def class_(interp: "Interp", name: Value) -> Value:
    """Make the object an instance of another class, without running its constructor."""
    target = subject_of(interp).owner
    system = target.system
    if target.as_class in (system.root, system.metaclass):
        which = "root object class" if target.as_class is system.root else "class of classes"
        raise oo_error(f"may not modify the class of the {which}")
    cls = class_named(interp, name, "the class of an object must be a class")
    if cls.owner is target:
        raise oo_error("may not change classes into an instance of themselves")
    change_class(target, cls)
    return ""
