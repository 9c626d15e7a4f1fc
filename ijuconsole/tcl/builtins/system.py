"""Running files, leaving, timing and waiting."""

import time
from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, to_text
from ..runtime.errors import Exit, Signal, TclError, pass_level
from ..runtime.evaluator import run_call
from ..runtime.trail import ScriptFile
from ..text.convert import as_bounded_int, parse_number, pick_option, wrong_args
from .catalog import left_out
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_SOURCE_USAGE = "?-encoding name? fileName"
_LONGEST_SLEEP = 86_400_000  # milliseconds; the system refuses absurd ones


@builtin("source", _SOURCE_USAGE)
def source(interp: "Interp", *words: Value) -> Value:
    """Run a script file."""
    from ..channels.source_text import read_script

    if len(words) not in (1, 3):
        raise wrong_args(f"source {_SOURCE_USAGE}")
    encoding = None
    if len(words) == 3:
        pick_option(words[0], ("-encoding",), exact=True)
        encoding = to_text(words[1])
    path = to_text(words[-1])
    result: Value = ""
    try:
        with interp.reading(read_script(path, encoding), ScriptFile(path)) as calls:
            for call in calls:
                result = ""  # held any longer, a list could not be changed in place
                result = run_call(interp, call)
    except Signal as signal:
        if not signal.level:
            raise
        return pass_level(signal)
    return result


@builtin("exit", "?returnCode?")
def exit_(status: Value = 0) -> Value:
    """End the program, with an exit status."""
    raise Exit(as_bounded_int(status))


@builtin("time", "command ?count?")
def time_(interp: "Interp", script: Value, count: Value = 1) -> Value:
    """Run a script several times, and report the mean time."""
    runs = as_bounded_int(count)
    start = time.perf_counter_ns()
    for _ in range(runs):
        interp.run(script)
    elapsed = (time.perf_counter_ns() - start) // 1000
    mean = elapsed / runs if runs > 1 else elapsed * (runs == 1)
    return [mean, "microseconds", "per", "iteration"]


@builtin("after", "option ?arg ...?")
def after(delay: Value, *script: Value) -> Value:
    """Wait for some milliseconds."""
    number = parse_number(delay)
    if number is None or isinstance(number, float):
        word = excerpt(to_text(delay))
        if word in ("cancel", "idle", "info"):
            raise left_out(f"after {word}", "the event loop")
        message = f'bad argument "{word}": must be cancel, idle, info, or an integer'
        raise TclError(message, ("TCL", "LOOKUP", "INDEX", "argument", word))
    if script:
        raise left_out("after ms script", "the event loop")
    while number > 0:
        time.sleep(int(min(number, _LONGEST_SLEEP)) / 1000)
        number -= _LONGEST_SLEEP
    return ""
