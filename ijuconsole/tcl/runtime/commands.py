"""The kinds of command, other than procs and ensembles."""

import sys
from collections.abc import Callable, Sequence
from types import MethodType
from typing import TYPE_CHECKING

from ...core.errors import IjuError
from ...values import Value, to_text
from ..text.convert import wrong_args
from .errors import TclError
from .namespaces import Namespace

if TYPE_CHECKING:
    from ...sites import Binder
    from ..interp import Interp
    from .extensions import Observer

Entry = Callable[..., Value]
ANY_NUMBER = sys.maxsize
_VARIADIC = 0x04  # the code object's flag for a *parameter
# These take the interpreter, but touch neither its frames nor its commands.
_HARMLESS = frozenset({"puts", "flush", "chan puts", "chan flush", "::tcl::mathfunc::rand"})


class Command:
    least = 0
    most = ANY_NUMBER
    usage = ""
    runs_proc = False  # and nothing else: so a tail call to it needs no loop of its own
    has_entry = True  # `entry` has no compiling to do
    observer: "Observer | None" = None

    def __init__(self, interp: "Interp") -> None:
        self.interp = interp
        self.namespace: Namespace = interp.root
        self.tail = ""
        self.importers: list[Imported] = []

    @property
    def full_name(self) -> str:
        return self.namespace.qualify(self.tail)

    @property
    def origin(self) -> "Command":
        """The command itself, or the one that it was imported from."""
        return self

    def accepts(self, count: int) -> bool:
        return self.least <= count <= self.most

    def misuse(self, name: str, count: int) -> IjuError:
        """The error for a call under this name with a count of words that is not accepted."""
        return wrong_args(f"{name} {self.usage}" if self.usage else name)

    def check_relayed(self, called: Sequence[Value], supplied: int, count: int) -> None:
        """Refuse a wrong count in the words that were `called`, which supplied some arguments."""
        if not self.accepts(count):
            usage = self.usage.split()[supplied:]
            raise wrong_args(" ".join([*map(to_text, called), *usage]))

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        raise NotImplementedError

    def entry(self, name: str, count: int) -> Entry:
        """The fastest function that invokes the command, for a count that it accepts."""
        return lambda *arguments: self.invoke(name, arguments)

    def is_sealed(self) -> bool:
        """Whether a call is sure to see no frame, change no command and raise no signal."""
        return False

    def deleting(self) -> None:
        """Learn that it is about to be deleted or replaced. This may run scripts, and delete it."""


class BuiltinCommand(Command):
    """A command written in Python. Its module is imported when it is first needed."""

    def __init__(self, interp: "Interp", key: str) -> None:
        super().__init__(interp)
        self.key = key  # its name in the table, whatever it is renamed to
        self.runs_proc = key == "apply"
        self._function: Entry | None = None
        self._takes_interp = False

    def _load(self) -> Entry:
        declared = self.interp.catalog.load_builtin(self.key)
        function = declared.function
        code = function.__code__
        self._takes_interp = code.co_varnames[: code.co_argcount][:1] == ("interp",)
        count = code.co_argcount - self._takes_interp
        self.least = count - len(function.__defaults__ or ())
        self.most = ANY_NUMBER if code.co_flags & _VARIADIC else count
        self.usage = declared.usage
        self._function = MethodType(function, self.interp) if self._takes_interp else function
        return self._function

    def accepts(self, count: int) -> bool:
        if self._function is None:
            self._load()
        return self.least <= count <= self.most

    def misuse(self, name: str, count: int) -> IjuError:
        if self.key.startswith("::tcl::mathfunc::"):
            fault = "not enough" if count < self.least else "too many"
            message = f'{fault} arguments for math function "{self.tail}"'
            return TclError(message, ("TCL", "WRONGARGS"))
        return super().misuse(name, count)

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        function = self._function or self._load()
        if not self.least <= len(arguments) <= self.most:
            raise self.misuse(name, len(arguments))
        return function(*arguments)

    def entry(self, name: str, count: int) -> Entry:
        return self._function or self._load()

    def is_sealed(self) -> bool:
        if self._function is None:
            self._load()
        return not self._takes_interp or self.key in _HARMLESS


class VerbCommand(Command):
    """A verb of the registry, which reads its own words."""

    def __init__(self, interp: "Interp", name: str, function: Entry) -> None:
        super().__init__(interp)
        self.tail = self.verb = name
        self._function = function
        self.binder: Binder | None = getattr(function, "binder", None)

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        return self._function(*arguments)

    def entry(self, name: str, count: int) -> Entry:
        return self._function


class Imported(Command):
    def __init__(self, target: Command) -> None:
        super().__init__(target.interp)
        self.target = target
        target.importers.append(self)

    @property
    def origin(self) -> Command:
        return self.target.origin

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        return self.target.invoke(name, arguments)


class Alias(Command):
    def __init__(self, interp: "Interp", token: str, words: Sequence[Value]) -> None:
        super().__init__(interp)
        self.token = token  # the name under which `interp alias` knows it
        self.words = words

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        interp, (target, *leading) = self.interp, self.words
        words = [*leading, *arguments]
        if command := interp.commands.find(interp.root, to_text(target)):
            command.origin.check_relayed([name], len(leading), len(words))
        return interp.invoke(interp.root, to_text(target), words)
