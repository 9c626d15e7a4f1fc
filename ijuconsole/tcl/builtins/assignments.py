"""Setting, changing, linking and removing variables."""

from itertools import chain, repeat
from typing import TYPE_CHECKING

from ...values import Value, as_list, to_text
from ..runtime.evaluator import joined
from ..runtime.namespaces import split_name
from ..runtime.updates import append_text, extend, incremented, own_list, set_item
from ..runtime.variables import FAULTS, Var, access_error
from ..text.convert import as_int
from .lists import index_path
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp


def updatable(interp: "Interp", word: Value, initial: Value, action: str = "set") -> Var:
    """The variable that a command is about to change, set to `initial` if it was not set."""
    name = to_text(word)
    var = interp.frame.place(name, action)
    if not hasattr(var, "value"):
        try:
            var.value = initial
        except FAULTS as fault:
            raise access_error(
                action if isinstance(fault, KeyError) else "set", name, fault
            ) from None
    return var


def updated(interp: "Interp", word: Value, value: Value) -> Value:
    """The result of a command that has changed a variable to `value`."""
    return interp.frame.written(to_text(word), value)


@builtin("set", "varName ?newValue?")
def set_(interp: "Interp", name: Value, value: Value = None) -> Value:
    """Read a variable, or set it."""
    if value is None:
        return interp.frame.get(to_text(name))
    return interp.frame.set(to_text(name), value)


@builtin("unset", "?-nocomplain? ?--? ?name ...?")
def unset(interp: "Interp", *words: Value) -> Value:
    """Remove variables or elements of arrays."""
    quiet = "-nocomplain" in words[:1]
    for name in words[quiet + ("--" in words[quiet : quiet + 1]) :]:
        (interp.frame.discard if quiet else interp.frame.unset)(to_text(name))
    return ""


@builtin("incr", "varName ?increment?")
def incr(interp: "Interp", name: Value, step: Value = 1) -> Value:
    """Add to an integer variable."""
    if var := interp.frame.scalar(to_text(name)):
        var.value = incremented(var.value, step)
        return var.value
    if not interp.var_exists(to_text(name)):
        as_int(step)  # a bad step must not create the variable
    var = updatable(interp, name, 0, "read")
    var.value = incremented(var.value, step)
    return updated(interp, name, var.value)


@builtin("append", "varName ?value ...?")
def append(interp: "Interp", name: Value, *pieces: Value) -> Value:
    """Add text to the end of a variable."""
    if not pieces:
        return interp.get_var(to_text(name))
    if len(pieces) > 1 and interp.root.tracer:  # a trace hears of each piece
        return [append(interp, name, piece) for piece in pieces][-1]
    var = updatable(interp, name, "")
    append_text(var, joined(*pieces))
    return updated(interp, name, var.value)


@builtin("lappend", "varName ?value ...?")
def lappend(interp: "Interp", name: Value, *elements: Value) -> Value:
    """Add elements to the end of a list variable."""
    if len(elements) == 1 and type(name) is str and (var := interp.frame.scalar(name)):
        own_list(var).append(elements[0])
        return var.value
    existed = interp.var_exists(to_text(name))
    var = updatable(interp, name, "")
    if existed and not elements:
        as_list(var.value)
        return var.value
    extend(own_list(var), elements)
    return updated(interp, name, var.value)


@builtin("lset", "listVar ?index? ?index ...? value")
def lset(interp: "Interp", name: Value, first: Value, *rest: Value) -> Value:
    """Replace an element of a list variable, or of its sublists."""
    *indices, value = first, *rest
    interp.get_var(to_text(name))
    var = interp.frame.place(to_text(name))
    if path := index_path(indices):
        set_item(own_list(var), path, value)
    else:
        var.value = value
    return updated(interp, name, var.value)


@builtin("lassign", "list ?varName ...?")
def lassign(interp: "Interp", items: Value, *names: Value) -> Value:
    """Set variables to the first elements of a list, and return the other elements."""
    elements = as_list(items)
    for name, value in zip(names, chain(elements, repeat("")), strict=False):
        interp.set_var(to_text(name), value)
    return elements[len(names) :]


@builtin("global", "?varName ...?")
def global_(interp: "Interp", *names: Value) -> Value:
    """Use global variables in a proc."""
    for name in names:
        interp.frame.link_global(to_text(name))
    return ""


@builtin("variable", "?name value ...? name ?value?")
def variable(interp: "Interp", *words: Value) -> Value:
    """Declare variables of the current namespace, or use them in a proc."""
    for place in range(0, len(words), 2):
        name = to_text(words[place])
        frame = interp.frame
        var = frame.declare(name)
        if place + 1 < len(words):
            try:
                var.value = words[place + 1]
            except FAULTS as fault:
                raise access_error("set", name, fault) from None
            frame.written(name if frame.locals is None else split_name(name)[1], "")
    return ""


@builtin("upvar", "?level? otherVar localVar ?otherVar localVar ...?")
def upvar(interp: "Interp", first: Value, second: Value, *rest: Value) -> Value:
    """Give local names to variables of a caller."""
    names = [first, second, *rest]
    frame = interp.frame.level_named(names.pop(0)) if len(names) % 2 else interp.frame.parent()
    for other, local in zip(names[::2], names[1::2], strict=True):
        interp.frame.link(to_text(local), frame.target(to_text(other)))
    return ""
