"""Slots: the definitions that are lists, each an object of the class `oo::Slot`.

A slot has the hidden methods `Get` and `Set`, on which the class builds `-set`, `-append` and
`-clear`. A script may make its own.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, as_list, to_text, to_texts
from ..runtime.errors import TclError
from ..syntax.tree import split_element
from .chains import PRIVATE
from .definitions import class_named, class_subject, subject_of
from .dispatch import Invocation, intercept_variable, send, unknown_method
from .lifecycle import instantiate
from .methods import Forward, Native, nested
from .model import Class, Method, System, oo_error

if TYPE_CHECKING:
    from ..interp import Interp

_DEFAULT = "--default-operation"
_Getter = Callable[["Interp"], list[str]]
_Setter = Callable[["Interp", list[str]], None]


def _my(call: Invocation, *words: Value) -> Value:
    return nested(call.target.system.interp, send, call.target, "my", PRIVATE, words)


def _unknown(call: Invocation, *words: Value) -> Value:
    if words and to_text(words[0]).startswith("-"):
        raise unknown_method(call.target, to_text(call[0]), call.way, words)
    return _my(call, _DEFAULT, *words)


def _unimplemented(call: Invocation, *_: Value) -> Value:
    raise TclError("unimplemented")


def _set_filters(interp: "Interp", names: list[str]) -> None:
    subject = subject_of(interp)
    intercept_variable(subject.owner.system)
    subject.filters = names
    subject.changed()


def _set_mixins(interp: "Interp", names: list[str]) -> None:
    subject = subject_of(interp)
    mixins = [class_named(interp, name, "may only mix in classes") for name in names]
    if isinstance(subject, Class) and any(mixin.reaches(subject) for mixin in mixins):
        raise oo_error("may not mix a class into itself", "SELF_MIXIN")
    subject.set_mixins(mixins)


def _set_superclasses(interp: "Interp", names: list[str]) -> None:
    cls = class_subject(interp)
    system = cls.owner.system
    if cls is system.root:
        raise oo_error("may not modify the superclass of the root object")
    superclasses: list[Class] = []
    for name in names:
        superclass = class_named(interp, name, "only a class can be a superclass")
        if superclass in superclasses:
            raise oo_error("class should only be a direct superclass once", "REPETITIOUS")
        if superclass.reaches(cls):
            raise oo_error("attempt to form circular dependency graph", "CIRCULARITY")
        superclasses.append(superclass)
    stays_metaclass = cls is not system.metaclass and cls.reaches(system.metaclass)
    cls.set_superclasses(superclasses or [system.metaclass if stays_metaclass else system.root])


def _set_variables(interp: "Interp", names: list[str]) -> None:
    subject = subject_of(interp)
    for name in names:
        if "::" in name or split_element(name)[1] is not None:
            fault = "contain namespace separators" if "::" in name else "refer to an array element"
            problem = f'invalid declared variable name "{excerpt(name)}": must not {fault}'
            raise oo_error(problem, "BAD_DECLVAR")
    subject.set_variables(names)


# How to read and write each slot, and what naming it with no operation does.
_SLOTS: dict[str, tuple[_Getter, _Setter, str]] = {
    "filter": (lambda interp: subject_of(interp).filters, _set_filters, "-append"),
    "mixin": (lambda interp: [c.name for c in subject_of(interp).mixins], _set_mixins, "-set"),
    "superclass": (
        lambda interp: [cls.name for cls in class_subject(interp).superclasses],
        _set_superclasses,
        "-set",
    ),
    "variable": (lambda interp: subject_of(interp).variables, _set_variables, "-append"),
}


def install(system: System) -> None:
    cls = instantiate(system.metaclass, "::oo::Slot").as_class
    assert cls is not None
    operations = [
        Native(cls, "-set", lambda call, *items: _my(call, "Set", list(items))),
        Native(
            cls, "-append", lambda call, *new: _my(call, "Set", [*as_list(_my(call, "Get")), *new])
        ),
        Native(cls, "-clear", lambda call: _my(call, "Set", "")),
    ]
    hidden = [
        Native(cls, "Get", _unimplemented),
        Native(cls, "Set", _unimplemented),
        Native(cls, "unknown", _unknown),
        Forward(cls, _DEFAULT, ("my", "-append")),
        Method(cls, "destroy"),
    ]
    for method in (*operations, *hidden):
        method.is_public = method in operations
        cls.methods[method.name] = method
    for home in ("define", "objdefine"):
        for name, (getter, setter, default) in _SLOTS.items():
            if (home, name) != ("objdefine", "superclass"):
                _add_slot(cls, f"::oo::{home}::{name}", getter, setter, default)


def _add_slot(cls: Class, name: str, getter: _Getter, setter: _Setter, default: str) -> None:
    interp, own = cls.owner.system.interp, instantiate(cls, name).definitions()

    def set_(call: Invocation, items: Value) -> Value:
        setter(interp, to_texts(as_list(items)))
        return ""

    own.methods["Get"] = Native(own, "Get", lambda call: list(getter(interp)))
    own.methods["Set"] = Native(own, "Set", set_, "list")
    if default != "-append":
        own.methods[_DEFAULT] = Forward(own, _DEFAULT, ("my", default))
