"""Call frames, and the variables that a name means in one."""

from collections.abc import Callable, Sequence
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


class TailCall:
    """`words` are the command that takes the place of a proc."""

    __slots__ = ("namespace", "words")

    def __init__(self, namespace: Namespace, words: list[Value]) -> None:
        self.namespace = namespace
        self.words = words


class Epilogue:
    """What is left to do when a proc's frame has gone."""

    def __init__(self) -> None:
        self.cleanups: list[Callable[[], None]] = []
        self.tail_call: TailCall | None = None  # made only if the proc ends well


class Frame:
    """A call of a proc, which has `locals`; or the global level or a `namespace eval`."""

    __slots__ = ("namespace", "locals", "caller", "level", "head", "arguments", "epilogue")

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
        self.epilogue: Epilogue | None = None

    def ending(self) -> Epilogue:
        self.epilogue = self.epilogue or Epilogue()
        return self.epilogue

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

    def owner(self, var: Var) -> "tuple[Frame, str] | None":
        """The frame, this or a caller's, in which a variable is local, and its name there."""
        frame: Frame | None = self
        while frame:
            for name, each in (frame.locals or {}).items():
                if each is var:
                    return frame, name
            frame = frame.caller
        return None

    def scalar(self, name: str) -> Var | None:
        """The short way to most variables: one that is set, is right here, and has no traces."""
        namespace, variables = self.namespace, self.locals
        var = (namespace.variables if variables is None else variables).get(name)
        if var is None or ((tracer := namespace.root.tracer) and tracer.reaches(var)):
            return None
        return var if hasattr(var, "value") else None

    def read(self, name: str, key: str | None) -> Value:
        if tracer := self.namespace.root.tracer:
            if key is None and (scalar := self.scalar(name)):
                return scalar.value
            tracer.report(self, name, key, "read")
        try:
            var = self.variable(name)
            return var.value if key is None else var.elements[key]
        except FAULTS as fault:
            raise access_error("read", name, fault) from None

    def get(self, name: str) -> Value:
        var = self.scalar(name)
        return self.read(*split_element(name)) if var is None else var.value

    def set(self, name: str, value: Value) -> Value:
        if (var := self.scalar(name)) is not None:
            var.value = value
            return value
        try:
            self.place(name, "set").value = value
        except FAULTS as fault:
            raise access_error("set", name, fault) from None
        return value if self.namespace.root.tracer is None else self.written(name, value)

    def _plain_table(self) -> dict[str, Var] | None:
        """Where every unqualified name leads, if that is one table and nothing is traced."""
        namespace = self.namespace
        if namespace.root.tracer:
            return None
        return namespace.variables if self.locals is None and not namespace.parent else self.locals

    def set_all(self, entries: dict[str, Value]) -> None:
        variables = self._plain_table()
        for name, value in entries.items():
            if variables is None:
                self.set(name, value)
            elif type(var := variables.get(name)) is Var:
                var.value = value
            elif var is None and name.isidentifier():
                variables[name] = var = Var()
                var.value = value
            else:
                self.set(name, value)

    def local_values(self, names: Sequence[str]) -> list[Value] | None:
        """The values, if all are those of scalars right here and nothing is traced."""
        table = self._plain_table()
        try:
            return None if table is None else [table[name].value for name in names]
        except FAULTS:
            return None

    def written(self, name: str, value: Value) -> Value:
        """Report that a variable was changed to `value`. Return what its traces leave in it."""
        if tracer := self.namespace.root.tracer:
            tracer.report(self, *split_element(name), "write")
            return getattr(self.place(name), "value", "")
        return value

    def consult(self, name: str) -> None:
        """Report a read by a command that can do without the variable."""
        if tracer := self.namespace.root.tracer:
            with suppress(TclError):
                tracer.report(self, *split_element(name), "read")

    def value_or_none(self, name: str) -> Value | None:
        self.consult(name)
        return getattr(self.place(name), "value", None)

    def exists(self, name: str) -> bool:
        if self.scalar(name) is not None:
            return True
        self.consult(name)
        return exists(self.place(name))

    def unset(self, name: str) -> None:
        array, key = split_element(name)
        tracer = self.namespace.root.tracer
        tell_traces = tracer and tracer.before_unset(self, array, key)
        try:
            if key is None:
                unset(self.variable(name))
                self._forget(name)
            else:
                del self.variable(array).elements[key]
        except FAULTS as fault:
            raise access_error("unset", name, fault) from None
        finally:
            if tell_traces:
                tell_traces()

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
        """Make `name` stand for `target` here, whatever that is called."""
        root, tail = self.namespace.root, split_name(name)[1]
        root.aliases.add(tail)
        if root.tracer and root.tracer.reaches(target):
            root.tracer.watch_names({tail})
        return self.link_namesake(name, target)

    def link_namesake(self, name: str, target: Var) -> Var:
        if split_element(name)[1] is not None:
            raise TclError(
                f'bad variable name "{excerpt(name)}": '
                "can't create a scalar variable that looks like an array element",
                ("TCL", "UPVAR", "LOCAL_ELEMENT"),
            )
        if self.locals is not None and "::" not in name:
            return self._link(self.variable(name, "create"), target, name)
        target = resolved(target)
        if self.owner(resolved(target.content[0]) if type(target) is Element else target):
            raise TclError(
                f'bad variable name "{excerpt(name)}": '
                "can't create namespace variable that refers to procedure variable",
                ("TCL", "UPVAR", "INVERTED"),
            )
        holder, tail = self.namespace.holder(name)
        if holder is None:
            raise no_parent("create", name)
        holder.declared.add(tail)
        return self._link(holder.own_variable(tail), target, name)

    def _link(self, var: Var, target: Var, name: str) -> Var:
        tracer = self.namespace.root.tracer
        if tracer and var is not target and tracer.watches(var):
            message = f'variable "{excerpt(name)}" has traces: can\'t use for upvar'
            raise TclError(message, ("TCL", "UPVAR", "TRACED"))
        return link(var, target, name)

    def link_global(self, name: str) -> None:
        """The work of `global`, which has none outside a proc."""
        if self.locals is not None:
            self.link_namesake(split_name(name)[1], self.namespace.root.variable(name, "access"))

    def declare(self, name: str) -> Var:
        """The work of `variable`, but for setting a value."""
        if split_element(name)[1] is not None:
            code = ("TCL", "UPVAR", "LOCAL_ELEMENT")
            raise refusal("define", excerpt(name), "name refers to an element in an array", code)
        var = self.namespace.declare(name)
        return var if self.locals is None else self.link_namesake(split_name(name)[1], var)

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


class BlankFrame(Frame):
    """Compiled code fills in the slots itself, in half the time that `__init__` takes."""

    __slots__ = ()
    __init__ = object.__init__
