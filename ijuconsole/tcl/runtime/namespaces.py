"""Namespaces, and how a qualified name leads through them."""

import re
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from ...core.errors import excerpt
from ...values import Value
from .errors import TclError
from .variables import Var, exists, refusal

if TYPE_CHECKING:
    from .commands import Command
    from .extensions import Tracer

SEPARATOR = re.compile("::+")


class Namespace:
    tracer: "Tracer | None" = None  # on the root, from the first trace of a variable

    def __init__(self, tail: str = "", parent: "Namespace | None" = None) -> None:
        self.tail = tail
        self.parent = parent
        self.root: Namespace = parent.root if parent else self
        self.name: str = parent.qualify(tail) if parent else "::"
        self.children: dict[str, Namespace] = {}
        self.variables: dict[str, Var] = {}  # compiled code leaves unset ones here too
        self.declared: set[str] = set()  # by `variable`
        self.aliases: set[str] = set()  # on the root: names that `upvar` gave to other variables
        self.exports: list[str] = []
        self.path: list[Namespace] = []
        self.is_held = False  # compiled code has held one of its variables
        self.on_a_path = False  # of some namespace, now or earlier
        self.unknown: list[Value] = []  # the handler of unknown commands
        self.ensembles: list[Command] = []  # these go when the namespace does
        self.scripts: dict[object, Any] = {}  # the evaluator's notes on what ran here
        self.deleted = False
        self.fill: Callable[[], None] | None = None  # loads built-in commands on first need
        self._commands: dict[str, Command] = {}

    @property
    def commands(self) -> "dict[str, Command]":
        if fill := self.fill:
            self.fill = None
            try:
                fill()
            except BaseException:
                self.fill = fill
                raise
        return self._commands

    def gaining(self, tail: str) -> None:
        """Learn that a command or a child of this name is being added."""

    def deleting(self) -> None:
        """Learn that it is about to be deleted. This may run scripts, and delete it."""

    def set_path(self, path: "list[Namespace]") -> None:
        self.path = path
        for namespace in path:
            namespace.on_a_path = True

    def qualify(self, tail: str) -> str:
        return f"{self.name}::{tail}" if self.parent else f"::{tail}"

    def walk(self) -> "Iterator[Namespace]":
        """This namespace and all below it, parents first."""
        pending = [self]
        while pending:
            yield (namespace := pending.pop())
            pending += reversed(namespace.children.values())

    def find(self, name: str) -> "Namespace | None":
        """The namespace of this name, seen from here."""
        if not name:
            return None if self.parent else self
        namespace: Namespace | None = self.root if name.startswith("::") else self
        for tail in SEPARATOR.split(name):
            if tail and namespace:
                namespace = namespace.children.get(tail)
        return namespace

    def get(self, name: str) -> "Namespace":
        namespace = self.find(name)
        if namespace is None:
            where = "" if name.startswith("::") else f' in "{self.name}"'
            message = f'namespace "{excerpt(name)}" not found{where}'
            raise TclError(message, ("TCL", "LOOKUP", "NAMESPACE", excerpt(name)))
        return namespace

    def ensure(self, name: str) -> "Namespace":
        """As `find`, but create what is missing."""
        namespace = self.root if name.startswith("::") else self
        for tail in filter(None, SEPARATOR.split(name)):
            if tail not in namespace.children:
                namespace.gaining(tail)
                namespace.children[tail] = Namespace(tail, namespace)
            namespace = namespace.children[tail]
        return namespace

    def holder(self, name: str) -> "tuple[Namespace | None, str]":
        """The namespace in which a command or variable of this name belongs, and its tail."""
        if ":" not in name or "::" not in name:  # the first search is much the quicker
            return self, name
        qualifiers, tail = split_name(name)
        return self.find(qualifiers or "::"), tail

    def has_variable(self, tail: str) -> bool:
        return tail in self.declared or (tail in self.variables and exists(self.variables[tail]))

    def variable_holder(self, name: str) -> "tuple[Namespace | None, str]":
        """As `holder`, but an existing variable is also sought from the global namespace."""
        holder, tail = self.holder(name)
        if self.parent and not (holder and holder.has_variable(tail)):
            other = self.root.holder(name)[0]
            if other and other.has_variable(tail):
                return other, tail
        return holder, tail

    def variable(self, name: str, action: str | None = None) -> Var:
        """The variable of this name. It is created only for an `action`, such as "set"."""
        var = self.variables.get(name)
        if var and (self.parent is None or exists(var)):
            return var
        holder, tail = self.variable_holder(name)
        if holder is None:
            if action:
                raise no_parent(action, name)
            return Var()
        return holder.own_variable(tail) if action else holder.variables.get(tail) or Var()

    def own_variable(self, tail: str) -> Var:
        return self.variables.get(tail) or self.variables.setdefault(tail, Var())

    def declare(self, name: str) -> Var:
        """The variable that `variable NAME` means."""
        if name in self.declared and (var := self.variables.get(name)):
            return var
        holder, tail = self.holder(name)
        if holder is None:
            raise no_parent("define", name)
        holder.declared.add(tail)
        return holder.own_variable(tail)


def no_parent(action: str, name: str) -> TclError:
    return refusal(action, excerpt(name), "parent namespace doesn't exist")


def split_name(name: str) -> tuple[str, str]:
    """The qualifiers and the tail."""
    qualifiers, _, tail = name.rpartition("::")
    return qualifiers.rstrip(":"), tail
