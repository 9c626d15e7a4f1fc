"""`clock`: the time as a number."""

import time

from ...values import Value
from ..convert import pick_option
from .catalog import left_out
from .table import builtin


@builtin("clock seconds")
def seconds() -> Value:
    """Get the seconds since 1970."""
    return time.time_ns() // 10**9


@builtin("clock milliseconds")
def milliseconds() -> Value:
    """Get the milliseconds since 1970."""
    return time.time_ns() // 10**6


@builtin("clock microseconds")
def microseconds() -> Value:
    """Get the microseconds since 1970."""
    return time.time_ns() // 10**3


@builtin("clock clicks", "?-switch?")
def clicks(unit: Value = "-microseconds") -> Value:
    """Read a fine clock, for timing."""
    choice = pick_option(unit, ("-milliseconds", "-microseconds"))
    return milliseconds() if choice == "-milliseconds" else microseconds()


@builtin("clock format", "clockval ?-option value ...?")
def format_(*_: Value) -> Value:
    """Left out, with the rest of the calendar."""
    raise left_out("clock format", "clock formatting")


@builtin("clock scan", "string ?-option value ...?")
def scan(*_: Value) -> Value:
    """Left out, with the rest of the calendar."""
    raise left_out("clock scan", "the reading of dates")


@builtin("clock add", "clockval ?number units ...?")
def add(*_: Value) -> Value:
    """Left out, with the rest of the calendar."""
    raise left_out("clock add", "calendar arithmetic")
