"""Call frames, and the variables that a name means in one."""

from collections.abc import Sequence
from contextlib import suppress

from ...core.errors import excerpt
from ...values import Value, to_text
from ..syntax.tree import split_element
from ..text.convert import parse_number
from .errors import TclError
from .namespaces import Namespace, no_parent, split_name
from .ownership import SOLE, getrefcount
from .variables import (
    FAULTS,
    Element,
    Link,
    Var,
    access_error,
    exists,
    link,
    make_array,
    refusal,
    resolved,
    unset,
)


class Frame:
    """A call of a proc, which has `locals`; or the global level or a `namespace eval`."""

    __slots__ = ("namespace", "locals", "caller", "level", "head", "arguments")

    def __init__(
        self,
        namespace: Namespace,
        local_variables: dict[str, Var] | None = None,
        caller: "Frame | None" = None,
        head: Sequence[Value] = (),
        arguments: Sequence[Value] = (),
    ) -> None:
        self.namespace = namespace
        self.locals = local_variables
        self.caller = caller
        self.level: int = caller.level + 1 if caller else 0
        self.head = head  # the words of the call before its arguments
        self.arguments = arguments

    def variable(self, name: str, action: str | None = None) -> Var:
        """The scalar or the array of this name. It is created only for an `action`."""
        variables = self.locals
        if variables is None or "::" in name:
            return self.namespace.variable(name, action)
        var = variables.get(name)
        if var is None:
            var = Var()
            if action:
                variables[name] = var
        return var

    def place(self, name: str, action: str | None = None) -> Var:
        """As `variable`, but the name may be that of an element."""
        if name[-1:] != ")":
            return self.variable(name, action)
        array, key = split_element(name)
        var = self.variable(array, action)
        return var if key is None else Element(var, key)

    def read(self, name: str, key: str | None) -> Value:
        try:
            var = self.variable(name)
            return var.value if key is None else var.elements[key]
        except FAULTS as fault:
            raise access_error("read", name, fault) from None

    def get(self, name: str) -> Value:
        return self.read(*split_element(name))

    def set(self, name: str, value: Value) -> Value:
        try:
            self.place(name, "set").value = value
        except FAULTS as fault:
            raise access_error("set", name, fault) from None
        return value

    def exists(self, name: str) -> bool:
        return exists(self.place(name))

    def unset(self, name: str) -> None:
        array, key = split_element(name)
        try:
            if key is None:
                unset(self.variable(name))
                self._forget(name)
            else:
                del self.variable(array).elements[key]
        except FAULTS as fault:
            raise access_error("unset", name, fault) from None

    def discard(self, name: str) -> None:
        """Unset a variable if there is one."""
        with suppress(TclError):
            self.unset(name)

    def _forget(self, name: str) -> None:
        """Drop an unset variable from its table, unless a link or compiled code holds it."""
        table = self.locals
        if table is None or "::" in name:
            holder, name = self.namespace.holder(name)
            if holder is None:
                return
            holder.declared.discard(name)
            table = holder.variables
        if type(table.get(name)) is Var and getrefcount(table[name]) == SOLE:
            del table[name]

    def target(self, name: str) -> Var:
        """The variable or element that `upvar` would link to."""
        if name[-1:] != ")":
            var = self.locals and self.locals.get(name) or self.variable(name, "access")
            return resolved(var) if type(var) is Link else var
        var = self.place(name, "access")
        if type(var) is Element and not make_array(var.content[0]):
            raise refusal("access", excerpt(name), "variable isn't array")
        return var

    def link(self, name: str, target: Var) -> Var:
        """Make `name` stand for `target` here."""
        if split_element(name)[1] is not None:
            raise TclError(
                f'bad variable name "{excerpt(name)}": '
                "can't create a scalar variable that looks like an array element",
                ("TCL", "UPVAR", "LOCAL_ELEMENT"),
            )
        if self.locals is not None and "::" not in name:
            return link(self.variable(name, "create"), target, name)
        holder, tail = self.namespace.holder(name)
        if holder is None:
            raise no_parent("create", name)
        holder.declared.add(tail)
        return link(holder.own_variable(tail), target, name)

    def link_global(self, name: str) -> None:
        """The work of `global`, which has none outside a proc."""
        if self.locals is not None:
            self.link(split_name(name)[1], self.namespace.root.variable(name, "access"))

    def declare(self, name: str) -> Var:
        """The work of `variable`, but for setting a value."""
        if split_element(name)[1] is not None:
            code = ("TCL", "UPVAR", "LOCAL_ELEMENT")
            raise refusal("define", excerpt(name), "name refers to an element in an array", code)
        var = self.namespace.declare(name)
        return var if self.locals is None else self.link(split_name(name)[1], var)

    def at_level(self, level: int, word: Value) -> "Frame":
        """The frame at an absolute level, which `word` asked for."""
        frame: Frame | None = self
        while frame and frame.level != level:
            frame = frame.caller
        if frame is None:
            text = excerpt(to_text(word))
            raise TclError(f'bad level "{text}"', ("TCL", "LOOKUP", "LEVEL", text))
        return frame

    def parent(self) -> "Frame":
        return self.caller or self.at_level(-1, 1)

    def level_named(self, word: Value) -> "Frame":
        """As `up`, for a word that must be a level."""
        return self.up(word) or self.at_level(-1, word if self.caller else 1)

    def up(self, word: Value) -> "Frame | None":
        """The frame that a level such as 1 or #0 means, or None if the word is no level."""
        if word == 1 and type(word) is int:
            return self.parent()
        if isinstance(word, list) and len(word) > 1:
            return None
        text = to_text(word)
        absolute = text[:1] == "#"
        number = parse_number(text[absolute:])
        if type(number) is int and number >= 0:
            return self.at_level(number if absolute else self.level - number, text)
        return self.at_level(-1, text) if absolute or text[:1].isdigit() else None
