"""The errors that a user may meet. Any other exception is a fault of ours."""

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


def excerpt(text: str) -> str:
    """A piece of a user's text that is short enough for a message."""
    if len(text) <= _EXCERPT_LENGTH:
        return text
    return f"{text[: _EXCERPT_LENGTH - 20]}...{text[-10:]}"
