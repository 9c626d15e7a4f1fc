"""Objects, classes and methods, as data."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from ...core.errors import excerpt
from ...values import Value, to_text
from ..runtime.commands import ANY_NUMBER, Command
from ..runtime.errors import TclError
from ..runtime.namespaces import Namespace

if TYPE_CHECKING:
    from ..interp import Interp

CONSTRUCTOR, DESTRUCTOR = "<constructor>", "<destructor>"
ANY_COUNT = range(ANY_NUMBER)


class Method:
    """This base has no code: it only exports or hides an inherited method of its name."""

    kind = ""  # as `info object methodtype` gives it
    usage = ""
    counts = ANY_COUNT  # of arguments
    run: Callable[..., Value]  # takes the `Invocation`, and then the arguments

    def __init__(self, declarer: "Definitions", name: str) -> None:
        self.declarer = declarer
        self.name = name
        self.is_public = is_public_name(name)

    def copied_to(self, declarer: "Definitions") -> "Method":
        twin = self._twin(declarer)
        twin.is_public = self.is_public
        return twin

    def _twin(self, declarer: "Definitions") -> "Method":
        return Method(declarer, self.name)

    def variables_changed(self) -> None:
        """Learn that its declarer has another list of variables."""


def is_public_name(name: str) -> bool:
    return "a" <= name[:1] <= "z"


class Definitions:
    """What `oo::objdefine` gives to one object, or `oo::define` to the instances of a class."""

    def __init__(self, owner: "Object") -> None:
        self.owner = owner
        self.methods: dict[str, Method] = {}
        self.mixins: list[Class] = []
        self.filters: list[str] = []
        self.variables: list[str] = []
        self.chains: dict[Any, Any] = {}  # those of the calls made so far

    @property
    def noun(self) -> str:
        return "object"

    def all_methods(self) -> list[Method]:
        return list(self.methods.values())

    def changed(self) -> None:
        self.chains.clear()
        self.owner.forget_calls()

    def set_mixins(self, mixins: "list[Class]") -> None:
        owner = self.owner
        for mixin in self.mixins:
            if mixin is not owner.cls:
                mixin.instances.pop(owner, None)
        self.mixins = mixins
        for mixin in mixins:
            mixin.instances[owner] = None
        self.changed()

    def set_variables(self, names: list[str]) -> None:
        self.variables = list(dict.fromkeys(names))
        for method in self.all_methods():
            method.variables_changed()


class Class(Definitions):
    def __init__(self, owner: "Object") -> None:
        super().__init__(owner)
        self.superclasses: list[Class] = []
        self.special: dict[str, Method] = {}  # the constructor and the destructor
        # These are sets that keep their order. An object that mixes the class in is an instance.
        self.instances: dict[Object, None] = {}
        self.subclasses: dict[Class, None] = {}
        self.mixed_into: dict[Class, None] = {}

    @property
    def noun(self) -> str:
        return "class"

    @property
    def name(self) -> str:
        return self.owner.name

    def all_methods(self) -> list[Method]:
        return [*self.methods.values(), *self.special.values()]

    def changed(self) -> None:
        if self.instances or self.subclasses or self.mixed_into:
            self.owner.system.epoch += 1
        self.chains.clear()

    def set_mixins(self, mixins: "list[Class]") -> None:
        for mixin in self.mixins:
            mixin.mixed_into.pop(self, None)
        self.mixins = mixins
        for mixin in mixins:
            mixin.mixed_into[self] = None
        self.changed()

    def set_superclasses(self, superclasses: "list[Class]") -> None:
        for superclass in self.superclasses:
            superclass.subclasses.pop(self, None)
        self.superclasses = superclasses
        for superclass in superclasses:
            superclass.subclasses[self] = None
        self.changed()

    def ancestry(self) -> "Iterator[Class]":
        """This class and all that it inherits or mixes in, each once and mixins first."""
        seen: set[Class] = set()

        def visit(cls: Class) -> Iterator[Class]:
            if cls not in seen:
                seen.add(cls)
                for mixin in cls.mixins:
                    yield from visit(mixin)
                yield cls
                for superclass in cls.superclasses:
                    yield from visit(superclass)

        return visit(self)

    def reaches(self, other: "Class") -> bool:
        if not self.mixins and len(self.superclasses) == 1:  # the usual case, and much quicker
            return self is other or self.superclasses[0].reaches(other)
        return self is other or (
            bool(self.superclasses or self.mixins) and other in self.ancestry()
        )


class Object:
    __slots__ = (
        *("system", "cls", "own", "as_class", "namespace", "command", "calls", "inner_calls"),
        *("number", "is_filtering", "has_destructed", "is_deleted"),
    )
    cls: Class
    namespace: Namespace
    command: Command

    def __init__(self, system: "System") -> None:
        self.system = system
        self.number = system.count
        self.own: Definitions | None = None
        self.as_class: Class | None = None
        # Invocations that are ready to use, by the method's name: through the command under
        # each of its spellings, and through `my`.
        self.calls: dict[str, dict[Any, Any]] = {}
        self.inner_calls: dict[Any, Any] = {}
        self.is_filtering = False  # a filter is running, so calls pass no filter
        self.has_destructed = False
        self.is_deleted = False

    @property
    def name(self) -> str:
        return self.command.full_name

    def definitions(self) -> Definitions:
        if self.own is None:
            self.own = Definitions(self)
        return self.own

    def set_class(self, cls: Class) -> None:
        if self.own is None or self.cls not in self.own.mixins:
            self.cls.instances.pop(self, None)
        self.cls = cls
        cls.instances[self] = None
        self.definitions().changed()

    def forget_calls(self) -> None:
        self.inner_calls.clear()
        for calls in self.calls.values():
            calls.clear()


class System:
    """The objects of one interpreter."""

    root: Class  # oo::object
    metaclass: Class  # oo::class

    def __init__(self, interp: "Interp") -> None:
        self.interp = interp
        self.epoch = 0  # advances when a class changes
        self.count = 0  # of the names made up for objects
        self.home = interp.root.ensure("oo")
        self.helpers = self.home.ensure("Helpers")
        # What every interpreter has, and so is not saved; each method with whether it is exported.
        self.standard_commands: set[Command] = set()
        self.standard_methods: dict[Method, bool] = {}
        # A method is compiled once for all objects, in this stand-in for their namespaces. Only
        # a name that some object may see otherwise must be looked up at each call.
        self.stand_in = Namespace("Obj", self.home)
        self.stand_in.path = [self.helpers]
        self.local_names: set[str] = set()  # of commands and children in objects' namespaces
        self.intercepts_variable = False  # whether `my variable` may run a script anywhere
        self.odd_paths: set[Namespace] = set()  # added to, or dropped from, an object's path

    def is_contested(self, name: str) -> bool:
        first, separator, _ = name.partition("::")
        if separator and not first:
            return False
        return first in self.local_names or any(
            first in (each.children if separator else each.commands) for each in self.odd_paths
        )


class Handle(Command):
    """A command that stands for an object."""

    def __init__(self, target: Object) -> None:
        super().__init__(target.system.interp)
        self.target = target


def system_of(interp: "Interp") -> System:
    system: System = interp.state["objects"]
    return system


def find_object(interp: "Interp", name: Value, namespace: Namespace | None = None) -> Object | None:
    command = interp.commands.find(namespace or interp.frame.namespace, to_text(name), verbs=False)
    origin = command and command.origin
    return origin.target if isinstance(origin, Handle) else None


def get_object(interp: "Interp", name: Value, namespace: Namespace | None = None) -> Object:
    found = find_object(interp, name, namespace)
    if found is None:
        text = excerpt(to_text(name))
        raise TclError(f"{text} does not refer to an object", ("TCL", "LOOKUP", "OBJECT", text))
    return found


def get_class(
    interp: "Interp", name: Value, problem: str = "", namespace: Namespace | None = None
) -> Class:
    """The class of this name. `problem` is the message for an object that is no class."""
    found = get_object(interp, name, namespace).as_class
    if found is None:
        text = excerpt(to_text(name))
        raise TclError(problem or f'"{text}" is not a class', ("TCL", "LOOKUP", "CLASS", text))
    return found


def oo_error(message: str, kind: str = "MONKEY_BUSINESS") -> TclError:
    return TclError(message, ("TCL", "OO", kind))


def no_method(message: str, name: str) -> TclError:
    return TclError(message, ("TCL", "LOOKUP", "METHOD", excerpt(name)))
