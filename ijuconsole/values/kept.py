"""A real number as a value: it stays exact, and its digits are worked out only for its text."""

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from .. import jobs
from .spliced import Spliced
from .text import to_text

if TYPE_CHECKING:
    from ..core.reals.base import Real


class Kept:
    __slots__ = ("_shown", "digits", "number")

    def __init__(self, number: "Real", digits: int) -> None:
        self.number = number
        self.digits = digits  # as `config` had it then, since a value's text never changes
        self._shown: Any = None

    def shown(self) -> Any:
        """Its digits as a `str`; or the `mpz` or `mpq` that it turns out to be."""
        if self._shown is None:
            self._shown = jobs.call(_showing(), self.number, self.digits)
        return self._shown

    def __str__(self) -> str:
        return to_text(self.shown())


@cache
def _showing() -> Callable[["Real", int], Any]:
    from ..core.reals.showing import shown

    return shown


def as_printed(word: Any) -> Any:
    """A word in which each kept real is only what it prints as."""
    if type(word) is Spliced:
        return Spliced(word.template, tuple(map(as_printed, word.values)))
    if type(word) is list and len(word) == 1:
        return [as_printed(word[0])]
    return word.shown() if type(word) is Kept else word
