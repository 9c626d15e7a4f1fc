"""Ending a script early, and dealing with one that did."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.errors import IjuError, excerpt
from ...values import Value, as_dict, as_list, to_text
from ..runtime.clauses import Handler, completion_code, try_clauses
from ..runtime.errors import (
    CATCHABLE,
    ERROR,
    OK,
    Options,
    Outcome,
    TclError,
    complete,
    script_error,
)
from ..text.convert import parse_number
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp


@builtin("return", "?-option value ...? ?result?")
def return_(interp: "Interp", *words: Value) -> Value:
    """End a proc with a result, or with another outcome."""
    options: Options = {}
    for key, value in zip(words[::2], words[1::2], strict=False):
        _add_option(options, to_text(key), value)
    code = completion_code(options.pop("-code", 0))
    level = parse_number(word := options.pop("-level", 1))
    if type(level) is not int or level < 0:
        raise _bad_option("level", "non-negative integer", word)
    try:
        as_list(options.get("-errorcode", ""))
    except IjuError:
        raise _bad_option("errorcode", "a list", options["-errorcode"]) from None
    result = words[-1] if len(words) % 2 else ""
    if options and code == OK and not level:
        interp.returned = result, options
    return complete(code, level, result, options)


def _add_option(options: Options, key: str, value: Value) -> None:
    if key != "-options":
        options[key] = value
        return
    try:
        entries = as_dict(value)
    except IjuError:
        raise _bad_option("options", "dictionary", value) from None
    for pair in entries.items():
        _add_option(options, *pair)


def _bad_option(name: str, wanted: str, value: Value) -> TclError:
    message = f'bad -{name} value: expected {wanted} but got "{excerpt(to_text(value))}"'
    return TclError(message, ("TCL", "RESULT", f"ILLEGAL_{name.upper()}"))


@builtin("error", "message ?errorInfo? ?errorCode?")
def error(message: Value, info: Value = None, code: Value = None) -> Value:
    """Raise an error."""
    options: Options = {} if info is None else {"-errorinfo": info}
    if code is not None:
        options["-errorcode"] = code
    raise script_error(message, options)


@builtin("throw", "type message")
def throw(code: Value, message: Value) -> Value:
    """Raise an error with an errorCode, for `try ... trap`."""
    if not as_list(code):
        raise TclError("type must be non-empty list", ("TCL", "OPERATION", "THROW", "BADEXCEPTION"))
    raise script_error(message, {"-errorcode": code})


def _store(interp: "Interp", outcome: Outcome, names: Sequence[Value]) -> None:
    if names:
        interp.set_var(to_text(names[0]), outcome.value)
    if names[1:]:
        interp.set_var(to_text(names[1]), outcome.options)


@builtin("catch", "script ?resultVarName? ?optionVarName?")
def catch(interp: "Interp", script: Value, result: Value = None, options: Value = None) -> Value:
    """Run a script, and return 0 if it ends well, 1 on an error, or another completion code."""
    outcome = interp.attempt(script)
    _store(interp, outcome, [name for name in (result, options) if name is not None])
    return outcome.code


def _is_trapped(prefix: list[str], outcome: Outcome) -> bool:
    if not prefix or not isinstance(outcome.ending, TclError):
        return True
    return list(outcome.ending.code or ["NONE"])[: len(prefix)] == prefix


def handler_for(handlers: Sequence[Handler], outcome: Outcome) -> Handler | None:
    for handler in handlers:
        if handler.code == outcome.code and _is_trapped(handler.prefix, outcome):
            return handler
    return None


def supersede(earlier: Outcome, later: Outcome) -> Outcome:
    if later.code == ERROR and later.ending:
        later.ending.options["-during"] = earlier.options
    return later


@builtin("try", "body ?handler ...? ?finally script?")
def try_(interp: "Interp", body: Value, *clauses: Value) -> Value:
    """Run a script, with handlers for its outcomes and a script to run last."""
    handlers, cleanup = try_clauses(*map(to_text, clauses))
    outcome = interp.attempt(body)
    if handler := handler_for(handlers, outcome):
        outcome = supersede(outcome, _handled(interp, outcome, handler))
    if cleanup is not None and (last := interp.attempt(cleanup)).ending:
        outcome = supersede(outcome, last)
    if outcome.extras:
        interp.returned = outcome.value, outcome.extras
    return outcome.resume()


def _handled(interp: "Interp", outcome: Outcome, handler: Handler) -> Outcome:
    try:
        _store(interp, outcome, handler.variables)
    except CATCHABLE as failure:
        return interp.caught(failure)
    return interp.attempt(handler.body)
