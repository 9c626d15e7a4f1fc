"""The command line: flags, the four ways to run, and the exit status.

Start-up time matters here, so each way to run imports only what it needs.
"""

import atexit
import gc
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, cast

from . import __version__, registry
from .core.errors import IjuError, UsageError, did_you_mean, excerpt
from .host import Host
from .jobs import interrupts, supervisor
from .repl.lines import write_line
from .values import to_text

if TYPE_CHECKING:
    from .repl.session import Session

FAILED, WRONG_USAGE, INTERRUPTED, CLOSED_PIPE = 1, 2, 130, 141

USAGE = """\
usage: iju ?FLAG ...?                  the console, or a piped script
       iju ?FLAG ...? FILE ?ARG ...?   a script, with argv, argc and argv0
       iju ?FLAG ...? -c SCRIPT        a script, and its last result
       iju ?FLAG ...? VERB ?ARG ...?   one verb: iju cfbrapab 1.6093 255 255
       iju ?FLAG ...? EXPRESSION       exact arithmetic: iju 2^100

  --echo      print each top-level command as "% command", then its result
  --quiet     print only what puts writes, as tclsh does
  --json      print each result as one line of JSON; numbers are strings
  --csv       print each result as rows of CSV
  -i          open the console afterwards
  --classic   restore four habits of the 2001 tool set (see: iju help classic)
  --install-kernel   register the Jupyter kernel "ijuconsole"
  --version   print the version
  --help      print this page; "iju help" lists the verbs

Exit status: 0, 1 for an error, 2 for wrong usage, 130 for Ctrl-C, 141 for a
closed pipe. iju and ijuconsole are the same program."""

# Values seldom form cycles, so Python's frequent search for them only slows imports and big lists.
_GC_THRESHOLDS = (50_000, 20, 20)
_DATA_FLAGS = ("--json", "--csv")
_OUTPUT_FLAGS = ("--echo", "--quiet", *_DATA_FLAGS)
_FLAGS = (*_OUTPUT_FLAGS, "-i", "--classic", "--install-kernel", "--version", "--help", "-h", "-c")


class _Call:
    """The command line, sorted into flags and words."""

    def __init__(self, arguments: list[str]) -> None:
        self.flags: set[str] = set()
        self.script: str | None = None
        self.words = list(arguments)
        while self.words and _looks_like_flag(self.words[0]):
            flag = self.words.pop(0)
            if flag == "--":
                break
            self._take(flag)

    def take_last_flag(self) -> None:
        """People put --json after a verb too. After a script, it is the script's own argument."""
        if self.words[-1] in _DATA_FLAGS and self.words[-2:-1] != ["-string"]:
            self._take(self.words.pop())

    @property
    def data(self) -> str:
        return next((flag[2:] for flag in _DATA_FLAGS if flag in self.flags), "")

    def _take(self, flag: str) -> None:
        if flag not in _FLAGS:
            hint = did_you_mean(flag, list(_FLAGS))
            raise UsageError(f'unknown flag "{excerpt(flag)}"{hint}; see iju --help')
        if flag == "-c":
            if self.script is not None or not self.words:
                raise UsageError("-c takes one script; see iju --help")
            self.script = self.words.pop(0)
        self.flags.add(flag)
        if len(outputs := [each for each in _OUTPUT_FLAGS if each in self.flags]) > 1:
            raise UsageError(f"{' and '.join(outputs)} cannot be used together")

    def session(self, argv: Sequence[str] = (), argv0: str = "ijuconsole") -> "Session":
        from .repl.session import Session

        classic, echo, quiet = (flag in self.flags for flag in ("--classic", "--echo", "--quiet"))
        session = Session(classic, echo=echo, quiet=quiet, data=self.data)
        session.set_arguments(argv0, argv)
        return session


def _looks_like_flag(word: str) -> bool:
    """`-5+3` and `-pi` are expressions, and a lone `-` is standard input."""
    if word in _FLAGS or word.startswith("--"):
        return True
    if not (word[:1] == "-" and word[1:2].isalpha()):
        return False
    from .repl.bare import begins_expression

    return not begins_expression(word[1:])


def main(arguments: list[str] | None = None) -> int:
    """Run the program, and return its exit status.

    Without arguments it is the process's own program: it forks, and ends the process itself.
    """
    gc.set_threshold(*_GC_THRESHOLDS)
    _prepare_streams()
    if arguments is not None:
        return _main(arguments)
    status = supervisor.supervise(lambda: _main(sys.argv[1:]))
    if sys.getprofile() or sys.gettrace():
        return status
    # Freeing every object would take longer than the supervisor's fork did, for nothing.
    atexit._run_exitfuncs()
    os._exit(status)


def _main(arguments: list[str]) -> int:
    def run() -> int:
        status = _reported(lambda: _run(_Call(arguments)))
        return status or _reported(sys.stdout.flush)

    interrupts.install()
    try:
        return interrupts.run(run, allowed=True)
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return CLOSED_PIPE
    finally:
        _discard_unwritable_output()


def _reported(action: Callable[[], int | None], session: "Session | None" = None) -> int:
    """The action's exit status, once any error has been explained."""
    try:
        return action() or 0
    except BrokenPipeError:
        raise
    except Exception as error:
        from .repl.report import report

        report(error, session.interp if session else None)
        return WRONG_USAGE if isinstance(error, UsageError) else FAILED


def _run(call: _Call) -> int:
    if call.flags & {"--help", "-h"}:
        print(USAGE)
        return 0
    if "--version" in call.flags:
        print(f"ijuconsole {__version__}")
        return 0
    if "--install-kernel" in call.flags:
        from .repl.kernel_spec import NAME, install

        if call.words or len(call.flags) > 1:
            raise UsageError("--install-kernel takes no other flag or word")
        print(f'Installed the Jupyter kernel "{NAME}" in {install()}')
        return 0
    if (script := call.script) is not None:
        return _run_session(call, lambda session: session.run_entry(script, "-c"), call.words)
    if not call.words and ("-i" in call.flags or sys.stdin.isatty()):
        call.flags.add("-i")
        return _run_session(call, None)
    first, *rest = call.words or ["-"]
    if first == "-":
        return _run_session(call, lambda session: session.run_stdin(), rest)
    is_verb = registry.find(first) is not None
    if not is_verb and os.path.exists(first):
        return _run_session(call, lambda session: session.run_file(first), rest, first)
    if rest:
        call.take_last_flag()
    return _run_verb(call, (_with_help_flag_applied if is_verb else _as_expression)(call.words))


def _with_help_flag_applied(words: list[str]) -> list[str]:
    """`iju cf terms --help` asks for `help cf terms`."""
    if words[-1] == "--help" and len(words) <= 3 and words[-2] != "-string":
        return ["help", *words[:-1]]
    return words


def _as_expression(words: list[str]) -> list[str]:
    from .repl.bare import begins_expression, calc_words

    text = " ".join(words)
    is_file_name = os.path.splitext(words[0])[1][1:].isalpha()
    if begins_expression(text) and not is_file_name:
        return calc_words(text)
    from .repl.slips import shell_hint

    raise UsageError(f'no such verb or file: "{excerpt(words[0])}"; {shell_hint(words[0])}')


def _run_session(
    call: _Call,
    action: "Callable[[Session], object] | None",
    argv: Sequence[str] = (),
    argv0: str = "ijuconsole",
) -> int:
    from .tcl.runtime.errors import Exit

    _watch_terminal()
    session = call.session(argv, argv0)

    def first() -> None:
        if action:
            action(session)

    def run() -> int:
        status = 0
        try:
            if action and "-i" not in call.flags:
                _with_elapsed_time(first)
            else:
                from .repl.console import Console

                Console(session).interact(first if action else None)
        except Exit as leaving:
            status = leaving.status & 0xFF
        session.close()
        return status

    try:
        return _reported(run, session)
    finally:
        with suppress(IjuError, BrokenPipeError):  # after a failure, one report is enough
            session.close()


def _watch_terminal() -> None:
    if sys.stderr.isatty() or sys.stdout.isatty():
        from .jobs.status import watch_output

        watch_output()


def _with_elapsed_time(action: Callable[[], None]) -> None:
    """Not into a pipe, whose reader may be writing to the same terminal."""
    if sys.stderr.isatty() and (sys.stdout.isatty() or sys.stdout.seekable()):
        from .jobs.status import line

        with line.ticking():
            action()
    else:
        action()


def _run_verb(call: _Call, words: list[str]) -> int:
    is_live = sys.stdin.isatty() and sys.stdout.isatty() and not call.data
    if words[0] == "demo" and is_live and "-i" not in call.flags:
        return _run_session(call, lambda session: _run_lesson(session, words))
    if "-i" in call.flags or _may_run_commands(words):
        return _run_session(call, lambda session: session.run_verb(words))
    if "--echo" in call.flags:
        print("%", to_text(words))
    command = registry.command(words[0], cast(Host, _LazyHost(call)))
    assert command is not None
    try:
        result = command(*words[1:])
    except IjuError as error:
        if late := [word for word in words if word in _FLAGS and word.startswith("--")]:
            error.args = (f"{error}; {late[0]} goes before the verb",)
        raise
    if call.data:
        from .repl.data_output import DataWriter

        print(DataWriter(call.data).lines(result, words), end="")
    elif "--quiet" not in call.flags and (text := to_text(result)):
        write_line(text, sys.stdout.write)
    return 0


def _may_run_commands(words: list[str]) -> bool:
    """A script or a [command] may exit or leave files open, which only a session sees to."""
    if words[0] in ("demo", "table", "tune"):
        return True
    takes_expression = words[0] == "calc" or "-where" in words
    return takes_expression and any("[" in word for word in words)


def _run_lesson(session: "Session", words: list[str]) -> None:
    from .repl.console import Console

    Console(session).attach()
    session.run_verb(words)


class _LazyHost:
    """Stands in for the interpreter, which most verbs never need."""

    def __init__(self, call: _Call) -> None:
        self.classic = "--classic" in call.flags
        self.console: Any = None
        self._call = call
        self._interp: Any = None

    def __getattr__(self, name: str) -> Any:
        if self._interp is None:
            self._interp = self._call.session().interp
        return getattr(self._interp, name)


def _prepare_streams() -> None:
    """Write UTF-8 whatever the locale, and give a closed stream one that fails cleanly."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDONLY), mode))
        getattr(sys, name).reconfigure(encoding="utf-8", errors="replace")


def _discard_unwritable_output() -> None:
    """Python flushes once more as it exits, and would complain of what we have dealt with."""
    for stream in (sys.stdout, sys.stderr):
        try:
            interrupts.run(stream.flush, allowed=True)
        except (OSError, ValueError, KeyboardInterrupt):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
