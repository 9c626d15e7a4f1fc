"""The declaration of a built-in command."""

from collections.abc import Callable
from typing import TypeVar

from ...values import Value
from ..runtime.extensions import Builtin as Builtin

F = TypeVar("F", bound=Callable[..., Value])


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
