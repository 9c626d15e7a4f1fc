"""A Tcl-style console for exact arithmetic and continued fractions.

The names in `__all__` are the public Python API; every module of the package is internal.
"""

from typing import TYPE_CHECKING, Any

from .core.errors import IjuError, TooLarge, Undecided

if TYPE_CHECKING:
    from .api import (
        best_approximation,
        cf_period,
        cf_stream,
        cf_terms,
        cf_value,
        convergent,
        convergents,
        digits,
        neighbors,
        pell,
        simplest,
    )
    from .repl.python_session import Session

__version__ = "0.1"

__all__ = [
    "IjuError",
    "Session",
    "TooLarge",
    "Undecided",
    "best_approximation",
    "cf_period",
    "cf_stream",
    "cf_terms",
    "cf_value",
    "convergent",
    "convergents",
    "digits",
    "neighbors",
    "pell",
    "simplest",
]


def __getattr__(name: str) -> Any:
    # The API loads GMP, which a plain Tcl script should not wait for.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if name == "Session":
        from .repl.python_session import Session

        return Session
    from . import api

    return getattr(api, name)
