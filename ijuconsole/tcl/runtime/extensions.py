"""What the run time needs from the layers above it. `Interp` is handed one of each."""

from collections.abc import Callable, Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol

from ...core.errors import IjuError
from ...values import Value
from ..syntax.tree import Call
from .frames import Frame
from .namespaces import Namespace

if TYPE_CHECKING:
    from ..interp import Interp
    from .procs import Proc


class Builtin(NamedTuple):
    name: str  # "llength", or "string length" for a subcommand of an ensemble
    usage: str  # the arguments, as tclsh's "wrong # args" spells them
    function: Callable[..., Value]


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

    def compile_proc(self, proc: "Proc") -> CompiledProc: ...
