"""`info object` and `info class`, which lead to the ensembles of two namespaces in ::oo."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, to_text
from ..builtins.array_order import in_table_order
from ..builtins.arrays import matching_keys
from ..builtins.table import builtin
from ..runtime.variables import exists
from ..text.convert import pick_option, wrong_args
from .chains import PRIVATE, PUBLIC, build_chain, method_names
from .methods import Forward, Scripted, parameters_of
from .model import (
    CONSTRUCTOR,
    DESTRUCTOR,
    Class,
    Definitions,
    Method,
    find_object,
    get_class,
    get_object,
    no_method,
    oo_error,
)

if TYPE_CHECKING:
    from ..interp import Interp

_NO_DEFINITION = "definition not available for this kind of method"
_CATEGORIES = ("class", "metaclass", "mixin", "object", "typeof")


def _ask(interp: "Interp", ensemble: str, shown: str, words: Sequence[Value]) -> Value:
    command = interp.commands.find(interp.root, ensemble, verbs=False)
    if command is None:
        raise interp.catalog.unknown_command(ensemble)
    return command.invoke(shown, words)


@builtin("info object", "subcommand ?arg ...?")
def info_object(interp: "Interp", *words: Value) -> Value:
    """Ask about an object: its class, methods, mixins, variables or namespace."""
    return _ask(interp, "::oo::InfoObject", "info object", words)


@builtin("info class", "subcommand ?arg ...?")
def info_class(interp: "Interp", *words: Value) -> Value:
    """Ask about a class: its methods, superclasses, subclasses or instances."""
    return _ask(interp, "::oo::InfoClass", "info class", words)


def _method(subject: Definitions, word: Value, needs_code: bool = False) -> Method:
    name = to_text(word)
    method = subject.methods.get(name)
    if method is None or (needs_code and not method.kind):
        raise no_method(f'unknown method "{excerpt(name)}"', name)
    return method


def _declare_common(home: str, noun: str) -> None:
    """The questions that are put alike to an object and to a class."""

    def subject(interp: "Interp", name: Value) -> Definitions:
        if noun == "className":
            return get_class(interp, name)
        target = get_object(interp, name)
        return target.own or Definitions(target)

    def lineage(interp: "Interp", name: Value) -> tuple[Class, Definitions | None]:
        found = subject(interp, name)
        return (found, None) if isinstance(found, Class) else (found.owner.cls, found)

    @builtin(f"{home}::call", f"{noun} methodName")
    def call(interp: "Interp", name: Value, selector: Value) -> Value:
        chain = build_chain(*lineage(interp, name), to_text(selector), PUBLIC)
        if not chain.steps:
            raise oo_error("cannot construct any call chain", "BAD_CALL_CHAIN")
        return chain.described()

    @builtin(f"{home}::definition", f"{noun} methodName")
    def definition(interp: "Interp", name: Value, selector: Value) -> Value:
        method = _method(subject(interp, name), selector)
        if not isinstance(method, Scripted):
            raise no_method(_NO_DEFINITION, method.name)
        return [parameters_of(method.proc), method.proc.body]

    @builtin(f"{home}::forward", f"{noun} methodName")
    def forward(interp: "Interp", name: Value, selector: Value) -> Value:
        method = _method(subject(interp, name), selector)
        if not isinstance(method, Forward):
            problem = "prefix argument list not available for this kind of method"
            raise no_method(problem, method.name)
        return list(method.prefix)

    @builtin(f"{home}::methodtype", f"{noun} methodName")
    def methodtype(interp: "Interp", name: Value, selector: Value) -> Value:
        return _method(subject(interp, name), selector, needs_code=True).kind

    @builtin(f"{home}::methods", f"{noun} ?-option value ...?")
    def methods(interp: "Interp", name: Value, *words: Value) -> Value:
        own = subject(interp, name).methods
        options = [pick_option(word, ("-all", "-localprivate", "-private")) for word in words]
        scope = next((option for option in reversed(options) if option != "-all"), None)
        if "-all" in options:
            return method_names(*lineage(interp, name), PRIVATE if scope else PUBLIC)
        listed = [own[each] for each in in_table_order(own)] if scope != "-localprivate" else []
        return [method.name for method in listed if method.kind and (scope or method.is_public)]

    @builtin(f"{home}::filters", noun)
    def filters(interp: "Interp", name: Value) -> Value:
        return list(subject(interp, name).filters)

    @builtin(f"{home}::mixins", noun)
    def mixins(interp: "Interp", name: Value) -> Value:
        return [mixin.name for mixin in subject(interp, name).mixins]

    @builtin(f"{home}::variables", noun)
    def variables(interp: "Interp", name: Value) -> Value:
        return list(subject(interp, name).variables)


_declare_common("oo::InfoObject", "objName")
_declare_common("oo::InfoClass", "className")


def _matching(names: Iterable[str], pattern: Value) -> Value:
    return matching_keys(dict.fromkeys(names), pattern)


@builtin("oo::InfoObject::class", "objName ?className?")
def object_class(interp: "Interp", name: Value, class_name: Value = None) -> Value:
    target = get_object(interp, name)
    if class_name is None:
        return target.cls.name
    cls, mixins = get_class(interp, class_name), target.own.mixins if target.own else []
    return int(any(each.reaches(cls) for each in (target.cls, *mixins)))


@builtin("oo::InfoObject::isa", "category objName ?arg ...?")
def isa(interp: "Interp", word: Value, name: Value, *others: Value) -> Value:
    category = pick_option(word, _CATEGORIES, "category")
    has_class = category in ("mixin", "typeof")
    if len(others) != has_class:
        raise wrong_args(f"info object isa {category} objName{' className' * has_class}")
    target = find_object(interp, name)
    if target is None or category == "object":
        return int(target is not None)
    if not has_class:
        cls = target.as_class
        return int(
            cls is not None and (category == "class" or cls.reaches(target.system.metaclass))
        )
    other = find_object(interp, others[0])
    if other is None or other.as_class is None:
        return 0
    classes = [target.cls] if category == "typeof" else target.own.mixins if target.own else []
    return int(any(each.reaches(other.as_class) for each in classes))


@builtin("oo::InfoObject::namespace", "objName")
def namespace(interp: "Interp", name: Value) -> Value:
    return get_object(interp, name).namespace.name


@builtin("oo::InfoObject::vars", "objName ?pattern?")
def vars_(interp: "Interp", name: Value, pattern: Value = None) -> Value:
    variables = get_object(interp, name).namespace.variables
    return _matching(in_table_order([n for n in variables if exists(variables[n])]), pattern)


def _special(interp: "Interp", name: Value, key: str) -> list[Value]:
    method = get_class(interp, name).special.get(key)
    if method is None:
        return []
    if not isinstance(method, Scripted):
        raise oo_error(_NO_DEFINITION, "METHOD_TYPE")
    return [parameters_of(method.proc), method.proc.body]


@builtin("oo::InfoClass::constructor", "className")
def constructor(interp: "Interp", name: Value) -> Value:
    return _special(interp, name, CONSTRUCTOR)


@builtin("oo::InfoClass::destructor", "className")
def destructor(interp: "Interp", name: Value) -> Value:
    definition = _special(interp, name, DESTRUCTOR)
    return definition[1] if definition else ""


@builtin("oo::InfoClass::instances", "className ?pattern?")
def instances(interp: "Interp", name: Value, pattern: Value = None) -> Value:
    return _matching((each.name for each in get_class(interp, name).instances), pattern)


@builtin("oo::InfoClass::subclasses", "className ?pattern?")
def subclasses(interp: "Interp", name: Value, pattern: Value = None) -> Value:
    cls = get_class(interp, name)
    return _matching((each.name for each in (*cls.subclasses, *cls.mixed_into)), pattern)


@builtin("oo::InfoClass::superclasses", "className")
def superclasses(interp: "Interp", name: Value) -> Value:
    return [each.name for each in get_class(interp, name).superclasses]
