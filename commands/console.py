"""The console's own commands: history, save and config."""

import os
import stat
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Annotated, BinaryIO

from ijuconsole import jobs
from ijuconsole.core.errors import IjuError, excerpt
from ijuconsole.core.plumbing import limits
from ijuconsole.core.plumbing.settings import Settings, settings
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.values import Value, to_text

from .arguments import Natural, read_integer
from .words import File, Word, one_of

_SAVE_HEADER = "# ijuconsole saved variables and procs, format 1. Restore them with: source FILE\n"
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
    return "\n".join(
        f"{number:5}  " + entry.replace("\n", "\n" + " " * 7)
        for number, entry in enumerate(entries[first:], first + 1)
    )


@verb("save", usage="FILE ?-value VALUE?")
def save(host: Host, file: File, *, value: Word | None = None) -> Value:
    """Write all variables and procs to a script for `source`.

    With -value, write that one value in full instead: `save FILE -value $_` keeps the last
    result. FILE is replaced in one step, so an error or Ctrl-C leaves the old one as it was.

    % set golden [cf convergent phi 10]; save work.tcl; unset golden
    % source work.tcl; set golden
    144/89
    % save digits.txt -value [const pi 1000]; file size digits.txt
    1002
    """
    if not file or "\0" in file:
        raise IjuError(f'save: "{excerpt(file)}" is not a file name')
    texts = (_SAVE_HEADER, host.snapshot()) if value is None else (to_text(value), "\n")
    try:
        _write_atomically(os.path.expanduser(file), texts)
    except BrokenPipeError:
        raise
    except (OSError, UnicodeError) as error:
        reason = getattr(error, "strerror", None) or "not a file name"
        raise IjuError(f'save: couldn\'t write "{excerpt(file)}": {reason.lower()}') from None
    return ""


def _write_atomically(path: str, texts: Iterable[str]) -> None:
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None:
        with open(path, "ab") as existing:  # fails if the file is protected
            if not stat.S_ISREG(mode):  # a device or a pipe must not be replaced
                return _write_texts(existing, texts)
    path = os.path.realpath(path)  # a link stays a link
    draft = os.path.join(os.path.dirname(path), f".ijuconsole-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if mode is not None:
                os.chmod(draft, stat.S_IMODE(mode))
            _write_texts(file, texts)
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def _write_texts(file: BinaryIO, texts: Iterable[str]) -> None:
    file.writelines(text.encode(errors="replace") for text in texts)
    file.flush()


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
def config(name: _Setting | None = None, value: Word | None = None) -> Value:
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
