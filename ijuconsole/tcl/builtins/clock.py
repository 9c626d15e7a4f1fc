"""`clock`: the time as a number."""

import time

from ...values import Value
from ..text.convert import pick_option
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
