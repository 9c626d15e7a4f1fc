"""How a verb binds one call once, for an interpreter that will run that call many times.

The interpreter knows no verb: it shows the templates of a call's words to the command's binder.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from .values import Value
from .values.spliced import Template


class Site(NamedTuple):
    # Takes the value of each gap in the words, in order, and then that of each of `substitutions`.
    function: Callable[..., Value]
    # Further `$variable` and `[command]` texts for the caller to perform, as in calc's braces.
    substitutions: tuple[str, ...] = ()
    # Whether the function sees no frame and runs no command, so the caller needs no frame for it.
    sealed: bool = True


# From the words after the command's name. With None, the command is called in the ordinary way.
Binder = Callable[[Sequence[Template]], Site | None]
