"""Subcommands that exist only to say that they are left out."""

from ...values import Value
from .catalog import left_out
from .table import builtin


def declare_left_out(name: str, feature: str) -> None:
    @builtin(name, "?arg ...?")
    def refuse(*_: Value) -> Value:
        """Left out of ijuconsole."""
        raise left_out(name, feature)
