"""What the run time needs from the layers above it, which it never imports. Types only."""

from collections.abc import Callable, Collection, Sequence
from typing import TYPE_CHECKING, Protocol

from ...core.errors import IjuError
from ...values import Value
from ..syntax.tree import Call, Word
from .frames import Frame
from .namespaces import Namespace
from .variables import Var

if TYPE_CHECKING:
    from ..interp import Interp
    from .procs import Proc


class Builtin(Protocol):
    @property
    def usage(self) -> str: ...

    @property
    def function(self) -> Callable[..., Value]: ...


class Catalog(Protocol):
    """The built-in commands."""

    @property
    def COMMANDS(self) -> Collection[str]: ...

    @property
    def ENSEMBLES(self) -> Collection[str]: ...

    @property
    def NAMESPACES(self) -> Collection[str]: ...

    @property
    def PACKAGE_NAMESPACES(self) -> Collection[str]: ...

    def install(self, interp: "Interp", namespace: str) -> None: ...

    def load_builtin(self, name: str) -> Builtin: ...

    def members(self, family: str) -> dict[str, str]: ...

    def unknown_command(self, name: str) -> IjuError: ...

    def command_help(self) -> dict[str, tuple[str, str]]: ...


class CompiledScript(Protocol):
    valid: bool
    run: Callable[[Frame], Value]


class CompiledProc(Protocol):
    namespace: Namespace
    sealed: bool

    def function(self, name: str) -> Callable[..., Value]: ...


class Compiler(Protocol):
    def compile_script(
        self, interp: "Interp", frame: Frame, calls: Sequence[Call]
    ) -> CompiledScript: ...

    def compile_expression(self, interp: "Interp", frame: Frame, text: str) -> CompiledScript: ...

    def compile_template(
        self, interp: "Interp", frame: Frame, parts: Sequence[Word]
    ) -> CompiledScript:
        """The parts of a text for `subst`."""

    def compile_proc(self, proc: "Proc") -> CompiledProc: ...


class Tracer(Protocol):
    """Keeps the traces on variables. `name` and `key` are as a script spelled them."""

    def may_watch(self, name: str) -> bool:
        """Whether a variable of this name may be traced, in any frame."""

    def watch_names(self, tails: set[str]) -> None: ...

    def reaches(self, var: Var) -> bool:
        """Whether using a variable, or what it stands for, may set off a trace."""

    def watches(self, var: Var) -> bool:
        """Whether this very variable has a trace."""

    def report(self, frame: Frame, name: str, key: str | None, operation: str) -> None:
        """Run the traces for a "read" or an "array" that is to come, or a "write" that is done."""

    def before_unset(self, frame: Frame, name: str, key: str | None) -> Callable[[], None] | None:
        """Remove the traces, and return what to do once the variable has gone."""

    def namespace_deleted(self, namespace: Namespace) -> None: ...


class Observer(Protocol):
    """Keeps the traces on one command, which must then be called only through its `invoke`."""

    def renamed(self, old_name: str) -> None: ...

    def deleting(self) -> None: ...
