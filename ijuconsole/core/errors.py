"""The errors that a user may meet. Any other exception is a fault of ours."""

from collections.abc import Iterable

_EXCERPT_LENGTH = 60


class IjuError(ValueError):
    """A refusal whose message is fit to show. `code` becomes Tcl's errorCode."""

    def __init__(self, message: str, code: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.code = code


class UsageError(IjuError):
    """A verb was called with the wrong number of words, or with a wrong option."""


class Undecided(IjuError):
    """The answer is not certain. The message has the word "decide" and says what is certain."""


class TooLarge(IjuError):
    """The result would pass the size limit."""


class DivisionByZero(IjuError):
    """A divisor or a denominator is zero."""

    def __init__(self, message: str = "division by zero") -> None:
        super().__init__(message, ("ARITH", "DIVZERO", "divide by zero"))


def out_of_memory() -> IjuError:
    return IjuError("out of memory: the calculation was stopped", ("IJU", "MEMORY"))


def excerpt(text: str) -> str:
    """A piece of a user's text that is short enough for a message."""
    if len(text) <= _EXCERPT_LENGTH:
        return text
    return f"{text[: _EXCERPT_LENGTH - 20]}...{text[-10:]}"


def did_you_mean(word: str, names: Iterable[str]) -> str:
    """A "did you mean" to append to a message, or nothing if no name is close."""
    from difflib import get_close_matches

    close = get_close_matches(excerpt(word), names, n=1, cutoff=0.7)
    return f' (did you mean "{close[0]}"?)' if close else ""
