"""How the core announces long work.

A call into GMP or FLINT cannot be interrupted, and aborts the process when memory runs out. So
code that is about to make a long call says so with `expect`. Under `jobs.call`, that abandons the
computation, which then starts again in a process that can be ended. Anywhere else it does nothing.
"""

from collections.abc import Callable

LONG_SECONDS = 0.1

# Rough seconds for each digit of the result, on numbers of about a million digits.
ADD = 3e-10
MULTIPLY = 1.5e-8
CONVERT = 1.2e-7
GCD = 6e-7


def product_rate(shorter_bits: int) -> float:
    """Rough seconds for each digit of a product whose shorter factor has this many bits."""
    return min(MULTIPLY, ADD * (1 + shorter_bits / 200))


class LongWork(BaseException):
    """Asks `jobs.call` to start again in a worker. No `except Exception` may swallow it."""


class _State:
    def __init__(self) -> None:
        self.restartable = False
        self.report: Callable[[str, float | None], None] | None = None


state = _State()


def expect(seconds: float) -> None:
    """Announce work of about this length; `math.inf` if it has no bound."""
    if seconds > LONG_SECONDS and state.restartable:
        raise LongWork


def progress(stage: str, fraction: float | None = None) -> None:
    """Say what long work is doing, and how much of it is done. Call it a few times a second."""
    if state.report is not None:
        state.report(stage, fraction)
