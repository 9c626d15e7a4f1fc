"""The ways in which a script ends early: errors, `return`, `break` and their kin."""

from contextlib import suppress

from ...core.errors import IjuError
from ...values import Value, as_list, to_text, to_texts
from ..syntax.tree import Call
from . import reserve
from .trail import Boundary, Place, Trail

OK, ERROR, RETURN, BREAK, CONTINUE = range(5)
Options = dict[str, Value]


class TclError(IjuError):
    """An error on its way out of a script. If it began as another exception, that is `cause`."""

    def __init__(self, message: str, code: tuple[str, ...] = ()) -> None:
        super().__init__(message, code)
        self.trail = Trail(message)
        self.options: Options = {}  # those that the script gave
        self.cause: Exception | None = None

    @property
    def chain(self) -> list[Place]:
        """The procs and files that the error left, innermost first."""
        return self.trail.places()

    def _place(self) -> Place | None:
        return next((place for place in self.chain if place.file is not None), None)

    @property
    def file(self) -> str | None:
        return place.file if (place := self._place()) else None

    @property
    def line(self) -> int | None:
        return place.line if (place := self._place()) else None

    @property
    def source_line(self) -> str | None:
        return place.source_line if (place := self._place()) else None

    @property
    def error_code(self) -> Value:
        return self.options.get("-errorcode", list(self.code) or "NONE")


class Exit(BaseException):
    """`exit`. No `catch` stops it."""

    def __init__(self, status: int) -> None:
        super().__init__(status)
        self.status = status


class Signal(Exception):
    """Any other early end. It acts as `code` once it has left `level` procs."""

    def __init__(self, code: int, level: int, value: Value, options: Options) -> None:
        self.code = code
        self.level = level
        self.value = value
        self.options = options


class Break(Signal):
    pass


class Continue(Signal):
    pass


FAILURES = (IjuError, RecursionError, MemoryError)
CATCHABLE = (*FAILURES, Signal)


def too_deep() -> TclError:
    return TclError("too many nested evaluations (infinite loop?)", ("TCL", "LIMIT", "STACK"))


def tcl_error(failure: Exception, *steps: Call | Boundary) -> TclError:
    """One of the `FAILURES` as a Tcl error that has also passed these steps."""
    if isinstance(failure, TclError):
        error = failure
    elif isinstance(failure, IjuError):
        error = TclError(str(failure), failure.code)
        error.cause = failure
    elif isinstance(failure, RecursionError):
        error = too_deep()
    else:
        reserve.release()
        error = TclError("out of memory", ("TCL", "MEMORY"))
    error.trail.steps += steps
    # A traceback would keep the values of dead frames alive, and so shared.
    failure.__traceback__ = None
    return error


def complete(code: int, level: int, value: Value, options: Options) -> Value:
    """Return the value or raise it, as `return -code CODE -level LEVEL` does."""
    if code == RETURN:
        code, level = OK, level + 1
    if level > 0:
        raise Signal(code, level, value, options)
    if code == OK:
        return value
    if code == ERROR:
        raise script_error(value, options)
    raise {BREAK: Break, CONTINUE: Continue}.get(code, Signal)(code, 0, value, options)


def script_error(message: Value, options: Options) -> TclError:
    """The error that a script asks for, with its -errorcode and -errorinfo."""
    error = TclError(to_text(message))
    error.options = options
    if "-errorcode" in options:
        with suppress(IjuError):  # `error` takes any text as a code
            error.code = tuple(to_texts(as_list(options["-errorcode"])))
    info = options.get("-errorinfo", "")
    if isinstance(info, Trail):
        error.trail = info.copy()
    elif info != "":
        error.trail = Trail(to_text(info), given=True)
    return error


class Outcome:
    """How a script ended, as `catch` and `try` see it."""

    __slots__ = ("code", "value", "ending", "extras")

    def __init__(self, code: int, value: Value, ending: TclError | Signal | None = None) -> None:
        self.code = code
        self.value = value
        self.ending = ending
        self.extras: Options | None = None  # the options of a `return` that ended well

    @property
    def options(self) -> Options:
        ending = self.ending
        if ending is None:
            return {**(self.extras or {}), "-code": OK, "-level": 0}
        if isinstance(ending, Signal):
            options = {**ending.options, "-code": ending.code, "-level": ending.level}
            if ending.code == ERROR:
                options.setdefault("-errorcode", "NONE")
            return options
        return {
            **ending.options,
            "-code": ERROR,
            "-level": 0,
            "-errorstack": ending.trail.stack(),
            "-errorcode": ending.error_code,
            "-errorinfo": ending.trail.copy(),
            "-errorline": ending.trail.line,
        }

    def resume(self) -> Value:
        """End in the same way again."""
        if self.ending is not None:
            raise self.ending
        return self.value


def pass_level(signal: Signal) -> Value:
    """The effect of a `return` on leaving one proc or file."""
    try:
        return complete(signal.code, signal.level - 1, signal.value, signal.options)
    except TclError as error:
        error.trail.steps.append(Boundary(""))
        raise


def stray(signal: Signal) -> TclError:
    """The error for a signal that nothing handled."""
    if word := {BREAK: "break", CONTINUE: "continue"}.get(signal.code):
        return TclError(f'invoked "{word}" outside of a loop', ("TCL", "RESULT", "UNEXPECTED"))
    code = RETURN if signal.level else signal.code
    return TclError(f"command returned bad code: {code}", ("TCL", "UNEXPECTED_RESULT_CODE"))
