"""The declaration of a built-in command."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from ...values import Value

F = TypeVar("F", bound=Callable[..., Value])


class Builtin(NamedTuple):
    name: str  # "llength", or "string length" for a subcommand of an ensemble
    usage: str  # the arguments, as tclsh's "wrong # args" spells them
    function: Callable[..., Value]


BUILTINS: dict[str, Builtin] = {}


def builtin(name: str, usage: str = "") -> Callable[[F], F]:
    """Declare a command whose words are the function's positional parameters.

    The signature gives the arity, and the docstring's first line the summary for `help`. A first
    parameter named `interp` receives the interpreter.
    """

    def declare(function: F) -> F:
        BUILTINS[name] = Builtin(name, usage, function)
        return function

    return declare
