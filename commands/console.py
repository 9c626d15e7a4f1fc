"""The console's own commands: history, save, recover and config."""

import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Annotated

from ijuconsole import jobs
from ijuconsole.core.errors import IjuError, excerpt
from ijuconsole.core.plumbing import limits
from ijuconsole.core.plumbing.settings import Settings, settings
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.values import Value, to_text
from ijuconsole.values.rendering import Rendering

from .arguments import Natural, Positive, read_integer
from .backups import save_over
from .words import File, Operand, Word, one_of

_MOST_THREADS = 256
_SWITCH = {"1": True, "on": True, "yes": True, "true": True}
_SWITCH |= {"0": False, "off": False, "no": False, "false": False}


@verb("history")
def history(host: Host, count: Natural | None = None) -> Value:
    """The commands entered at the console, or the last COUNT.

    The list is kept between runs. At the prompt, Up and Ctrl-R bring a command back.

    % string length [history 0]
    0
    """
    from ijuconsole.history import load

    entries = host.console.history() if host.console else load()
    first = 0 if count is None else max(0, len(entries) - int(count))
    text = "\n".join(
        f"{number:5}  " + entry.replace("\n", "\n" + " " * 7)
        for number, entry in enumerate(entries[first:], first + 1)
    )
    return Rendering(text, data=entries[first:])


@verb("save", usage="FILE ?-value VALUE?")
def save(host: Host, file: File, *, value: Word | None = None) -> Value:
    """Write all variables and procs to a script for `source`.

    With -value, write that one value in full instead: `save FILE -value $_` keeps the last
    result. FILE is replaced in one step, so an error or Ctrl-C leaves the old one as it was.
    A file that `save` did not write is kept as FILE.bak.

    % set golden [cf convergent phi 10]; save work.tcl; unset golden
    % source work.tcl; set golden
    144/89
    % save digits.txt -value [const pi 1000]; file size digits.txt
    1002
    """
    text = host.snapshot() if value is None else to_text(value) + "\n"
    if backup := save_over(file, text.encode(errors="replace"), is_value=value is not None):
        _tell(f'save: the earlier "{excerpt(file)}" is kept as "{excerpt(backup)}"')
    return ""


@verb("recover")
def recover(host: Host, n: Positive | None = None) -> Value:
    """Restore the variables and procs of the last console that ended, however it ended.

    `$_` comes back too. With N, the console is the Nth last; one that left no work does not count.
    Past about 40 million digits in all, the largest variables are left out, and `recover` names
    them: keep those with `save`.

    % recover 6
    error: recover: only the last 5 consoles are kept
    """
    from ijuconsole.jobs import recovery

    place = int(n or 1)
    if place > recovery.CONSOLES_KEPT:
        raise IjuError(f"only the last {recovery.CONSOLES_KEPT} consoles are kept")
    records = [each for each in recovery.ended() if each.finished()]
    if place > len(records):
        only = f"only {len(records)} left any work"
        raise IjuError(f"there is nothing to recover{f': {only}' if records else ''}")
    record = records[place - 1]
    written = time.strftime("%Y-%m-%d %H:%M", time.localtime(record.work.stat().st_mtime))
    host.call(["uplevel", "#0", ["source", str(record.work)]])
    with suppress(IjuError):
        host.call(["set", "::_", host.get_var(f"::{recovery.LAST_RESULT}")])
    host.call(["unset", "-nocomplain", f"::{recovery.LAST_RESULT}"])
    if host.console:
        _tell(f"Restored the variables and procs of {written}.")
    if left_out := record.left_out():
        _tell(f"recover: too large to be kept: {excerpt(', '.join(left_out))}")
    return ""


def _tell(note: str) -> None:
    with suppress(OSError):
        sys.stdout.flush()
        print(note, file=sys.stderr, flush=True)


def _count_up_to(most: int, word: Value) -> int:
    # A low limit on sizes must not stop the user from reading a higher one.
    limit = settings.maxdigits
    try:
        settings.maxdigits = Settings().maxdigits
        number = jobs.call(read_integer, word)
    finally:
        settings.maxdigits = limit
    if not 1 <= number <= most:
        raise IjuError(f"expected an integer from 1 to {most:,}")
    return int(number)


def _read_digits(word: Value) -> int:
    digits = _count_up_to(limits.HIGHEST_MAXDIGITS, word)
    limits.check_digits(digits, "each result")
    return digits


def _read_switch(word: Value) -> bool:
    text = to_text(word)
    if text.lower() not in _SWITCH:
        raise IjuError(f'expected on or off (1 or 0) but got "{excerpt(text)}"')
    return _SWITCH[text.lower()]


_READERS: dict[str, Callable[[Value], int]] = {
    "digits": _read_digits,
    "maxdigits": lambda word: _count_up_to(limits.HIGHEST_MAXDIGITS, word),
    "threads": lambda word: _count_up_to(_MOST_THREADS, word),
    "group": _read_switch,
}
_Setting = Annotated[str, one_of(*_READERS)]


@verb("config", pure=False)
def config(name: _Setting | None = None, value: Operand | None = None) -> Value:
    """Show all the settings, or show or change one.

    - `digits`: significant digits of a result that is not rational (default 30).
    - `maxdigits`: a larger result is refused before it is computed (default 200,000,000).
    - `threads`: cores for long work (default: all).
    - `group`: on shows 1_234_567 at the prompt (default off). Values are not changed.

    A change lasts until the program ends. To keep it, put it in the start-up script.

    % config digits 10; calc pi
    3.141592653...
    % config digits 30; config digits
    30
    """
    if name is None:
        return {each: int(getattr(settings, each)) for each in _READERS}
    if value is None:
        return int(getattr(settings, name))
    try:
        setattr(settings, name, _READERS[name](value))
    except IjuError as error:
        error.args = (f"{name}: {error}",)
        raise
    return ""
