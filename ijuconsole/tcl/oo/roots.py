"""The classes `oo::object` and `oo::class`, with their methods; and `oo::copy`."""

from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, to_text
from ..builtins.control import script_of
from ..builtins.table import builtin
from ..runtime.errors import CATCHABLE, TclError
from ..runtime.frames import Frame
from ..runtime.procs import Proc
from ..syntax.tree import split_element
from .chains import PRIVATE, chain_of
from .definitions import run_definition
from .dispatch import Invocation, unknown_method
from .lifecycle import allocate, construct, delete, destruct, duplicate, instantiate
from .methods import Native, nested, parameters_of
from .model import CONSTRUCTOR, Class, Method, System, get_object, oo_error

if TYPE_CHECKING:
    from ..interp import Interp


def _destroy(call: Invocation) -> Value:
    try:
        return destruct(call.target)
    finally:
        nested(call.target.system.interp, delete, call.target)


def _eval(call: Invocation, first: Value, *rest: Value) -> Value:
    interp = call.target.system.interp
    frame = Frame(call.namespace, None, interp.frame, list(call), (first, *rest))
    label = f'in "{excerpt(call.target.name)} eval" script'
    return nested(interp, interp.run_in, frame, script_of((first, *rest)), label)


def _unknown(call: Invocation, *words: Value) -> Value:
    name = to_text(list(call))
    raise unknown_method(call.target, name, call.way, words)


def _variable(call: Invocation, *names: Value) -> Value:
    frame, namespace = call.target.system.interp.frame, call.namespace
    for name in map(to_text, names):
        if "::" in name:
            problem = "must not contain namespace separator"
            code = ("TCL", "UPVAR", "INVERTED")
            raise TclError(f'variable name "{excerpt(name)}" illegal: {problem}', code)
        if name[-1:] == ")":
            Frame(namespace).declare(name)  # which refuses an element
        var = namespace.declare(name)
        if frame.locals is not None or frame.namespace is not namespace:
            frame.link_namesake(name, var)
    return ""


def _varname(call: Invocation, word: Value) -> Value:
    interp, text = call.target.system.interp, to_text(word)
    full_name = text if text.startswith("::") else call.namespace.qualify(text)
    name, key = split_element(full_name)
    holder, tail = interp.root.holder(name)
    if holder is None:
        problem = f"can't refer to \"{excerpt(full_name)}\": parent namespace doesn't exist"
        raise TclError(problem, ("TCL", "LOOKUP", "VARIABLE", excerpt(text)))
    holder.declare(tail)
    return holder.qualify(tail) + ("" if key is None else f"({key})")


def _cloned(call: Invocation, name: Value) -> Value:
    """Give a copy the procs and the variables of its original."""
    interp = call.target.system.interp
    source = get_object(interp, name).namespace
    for tail, command in list(source.commands.items()):
        if isinstance(proc := command.origin, Proc):
            interp.commands.define(
                call.namespace, tail, Proc(interp, parameters_of(proc), proc.body)
            )
    for tail in list(source.variables):
        old, new = source.qualify(tail), call.namespace.qualify(tail)
        if interp.call(["::tcl::array::exists", old]):
            interp.call(["::tcl::array::set", new, interp.call(["::tcl::array::get", old])])
        elif interp.var_exists(old):
            interp.set_var(new, interp.get_var(old))
    return ""


def _class_of(call: Invocation) -> Class:
    cls = call.target.as_class
    if cls is None:
        problem = f'object "{excerpt(call.target.name)}" is not a class'
        raise oo_error(problem, "INSTANTIATE_NONCLASS")
    return cls


def _name(word: Value, noun: str) -> str:
    if text := to_text(word):
        return text
    raise oo_error(f"{noun} name must not be empty", "EMPTY_NAME")


def _new(call: Invocation, *arguments: Value) -> Value:
    return construct(instantiate(_class_of(call)), call, arguments)


def _create(call: Invocation, name: Value, *arguments: Value) -> Value:
    return construct(instantiate(_class_of(call), _name(name, "object")), [*call, name], arguments)


def _create_with_namespace(call: Invocation, name: Value, home: Value, *arguments: Value) -> Value:
    made = instantiate(_class_of(call), _name(name, "object"), _name(home, "namespace"))
    return construct(made, [*call, name, home], arguments)


def _define_class(call: Invocation, script: Value = None) -> Value:
    if script is None:
        return ""
    return run_definition(_class_of(call), ["::oo::define", call.target.name], [script])


def install(system: System) -> None:
    first, second = allocate(system, "::oo::object"), allocate(system, "::oo::class")
    root = system.root = first.as_class = Class(first)
    meta = system.metaclass = second.as_class = Class(second)
    meta.set_superclasses([root])
    for each in (first, second):
        each.cls = meta
        meta.instances[each] = None
    methods = [
        Native(root, "destroy", _destroy),
        Native(root, "eval", _eval, "arg ?arg ...?"),
        Native(root, "unknown", _unknown),
        Native(root, "variable", _variable),
        Native(root, "varname", _varname, "varName"),
        Native(root, "<cloned>", _cloned, "originObject"),
        Native(meta, "create", _create, "objectName ?arg ...?"),
        Native(meta, "new", _new),
        Native(
            meta,
            "createWithNamespace",
            _create_with_namespace,
            "objectName namespaceName ?arg ...?",
        ),
    ]
    for method in methods:
        method.is_public = method.name in ("destroy", "create", "new")
        method.declarer.methods[method.name] = method
    meta.special[CONSTRUCTOR] = Native(meta, CONSTRUCTOR, _define_class, "?definitionScript?")
    hidden = second.definitions().methods["new"] = Method(second.definitions(), "new")
    hidden.is_public = False


@builtin("oo::copy", "sourceName ?targetName? ?targetNamespace?")
def copy(interp: "Interp", source: Value, name: Value = "", home: Value = "") -> Value:
    """Make a copy of an object or a class, without running a constructor."""
    original, home = get_object(interp, source), to_text(home)
    if home and interp.frame.namespace.find(home):
        raise TclError(f"{excerpt(home)} refers to an existing namespace")
    if original.as_class is original.system.metaclass:
        raise oo_error("may not clone the class of classes", "CLONING_CLASS")
    twin = duplicate(original, to_text(name), home)
    chain = chain_of(twin, "<cloned>", PRIVATE)
    try:
        if chain.steps:
            Invocation([twin.name, "<cloned>"], twin, chain, PRIVATE).perform([original.name])
    except CATCHABLE:
        delete(twin)
        raise
    return twin.name
