"""Variables. Compiled code holds them directly, so one changes its kind by changing its class.

Reading or writing `value` or `elements[key]` needs no check beforehand: what is not allowed raises
one of the `FAULTS`, which `access_error` then puts in Tcl's words.
"""

from typing import Any, NoReturn

from ...core.errors import excerpt
from ...values import Value
from .errors import TclError

FAULTS = (AttributeError, KeyError)


class Var:
    """A scalar, or a variable that is not set if it has no `value`."""

    __slots__ = ("value", "content")
    value: Any
    content: Any  # what the subclasses keep instead

    @property
    def elements(self) -> Any:
        return _NoElements(self)


class _IsArray(AttributeError):
    pass


class _NotArray(KeyError):
    """Its arguments are the key and the reason."""


class Array(Var):
    __slots__ = ()
    elements: dict[str, Any] = Var.__dict__["content"]  # the slot itself, for speed

    def _refuse(self, _value: Value = None) -> NoReturn:
        raise _IsArray

    value = property(_refuse, _refuse)


class Link(Var):
    """Stands for the variable `content`, after `upvar`, `global` or `variable`."""

    __slots__ = ()

    @property
    def value(self) -> Any:
        return self.content.value

    @value.setter
    def value(self, value: Value) -> None:
        self.content.value = value

    @property
    def elements(self) -> Any:
        return self.content.elements


class Element(Var):
    """Stands for an element of an array: `content` is the array and the key."""

    __slots__ = ()

    def __init__(self, array: Var, key: str) -> None:
        self.content = array, key

    @property
    def value(self) -> Any:
        array, key = self.content
        try:
            return array.elements[key]
        except KeyError:
            raise AttributeError from None

    @value.setter
    def value(self, value: Value) -> None:
        array, key = self.content
        array.elements[key] = value


class _NoElements:
    """The elements of what is no array. Setting one makes an array of an unset variable."""

    def __init__(self, var: Var) -> None:
        self._var = var

    def __contains__(self, key: str) -> bool:
        return False

    def __getitem__(self, key: str) -> NoReturn:
        raise _NotArray(key, "variable isn't array" if exists(self._var) else "no such variable")

    __delitem__ = __getitem__

    def __setitem__(self, key: str, value: Value) -> None:
        if not make_array(self._var):
            raise _NotArray(key, "variable isn't array")
        self._var.elements[key] = value


def resolved(var: Var) -> Var:
    while type(var) is Link:
        var = var.content
    return var


def exists(var: Var) -> bool:
    return hasattr(var, "value") or type(resolved(var)) is Array


def make_array(var: Var) -> bool:
    """Make an array of a variable that is not set. Say whether it is now an array."""
    var = resolved(var)
    if type(var) is Var and not hasattr(var, "value"):
        var.content = {}
        var.__class__ = Array
    return type(var) is Array


def unset(var: Var) -> None:
    var = resolved(var)
    if type(var) is Array:
        var.__class__ = Var  # type: ignore[assignment]
        del var.content
    elif type(var) is Element:
        array, key = var.content
        if key not in array.elements:
            raise AttributeError
        del array.elements[key]
    else:
        del var.value


def link(var: Var, target: Var, name: str) -> Var:
    """Make the variable of this name stand for another, and return that one."""
    target = resolved(target)
    if var is target:
        raise TclError("can't upvar from variable to itself", ("TCL", "UPVAR", "SELF"))
    if type(var) is not Link and (type(var) is Array or hasattr(var, "value")):
        raise TclError(f'variable "{excerpt(name)}" already exists', ("TCL", "UPVAR", "EXISTS"))
    var.content = target
    var.__class__ = Link
    return target


def access_error(action: str, name: str, fault: Exception) -> TclError:
    """The error for one of the `FAULTS`. `name` may leave out the key of an element."""
    name = excerpt(name)
    if isinstance(fault, _IsArray):
        way = "READ" if action == "read" else "WRITE"
        return refusal(action, name, "variable is array", ("TCL", way, "VARNAME"))
    if not isinstance(fault, KeyError):
        return refusal(action, name, "no such variable")
    array, key = name.partition("(")[0], excerpt(fault.args[0])
    if isinstance(fault, _NotArray):
        return refusal(action, f"{array}({key})", fault.args[1])
    code = ("TCL", "READ", "VARNAME") if action == "read" else ("TCL", "LOOKUP", "ELEMENT", key)
    return refusal(action, f"{array}({key})", "no such element in array", code)


def refusal(action: str, name: str, reason: str, code: tuple[str, ...] = ()) -> TclError:
    code = code or ("TCL", "LOOKUP", "VARNAME", name.partition("(")[0])
    return TclError(f'can\'t {action} "{name}": {reason}', code)
