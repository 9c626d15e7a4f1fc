"""`tcl::prefix`."""

from os.path import commonprefix

from ...core.errors import IjuError
from ...values import Value, as_dict, as_list, to_text, to_texts
from ..runtime.clauses import completion_code
from ..runtime.errors import ERROR, TclError, complete
from ..text.convert import as_int, pick_option
from .table import builtin


def _beginning_with(table: Value, string: Value) -> list[str]:
    start = to_text(string)
    return [entry for entry in to_texts(as_list(table)) if entry.startswith(start)]


@builtin("tcl::prefix all", "table string")
def all_(table: Value, string: Value) -> Value:
    """List the entries of a table that begin with a string."""
    return _beginning_with(table, string)


@builtin("tcl::prefix longest", "table string")
def longest(table: Value, string: Value) -> Value:
    """Give the longest common start of the entries that begin with a string."""
    return commonprefix(_beginning_with(table, string))


@builtin("tcl::prefix match", "?options? table string")
def match(first: Value, second: Value, *rest: Value) -> Value:
    """Give the one entry of a table that a string is, or is short for."""
    *words, table, string = first, second, *rest
    options = _options(words)
    entries = to_texts(as_list(table))
    noun = to_text(options.get("-message", "option"))
    try:
        return pick_option(string, entries, noun, exact="-exact" in options)
    except IjuError as error:
        if "-error" not in options:
            raise
        if not (given := dict(as_dict(options["-error"]))):
            return ""
        code, level = completion_code(given.pop("-code", ERROR)), as_int(given.pop("-level", 1))
        return complete(code, level, str(error), given)


def _options(words: list[Value]) -> dict[str, Value]:
    options: dict[str, Value] = {}
    remaining = iter(words)
    for word in remaining:
        option = pick_option(word, ("-error", "-exact", "-message"))
        options[option] = 1 if option == "-exact" else next(remaining, None)
        if options[option] is None:
            raise TclError(f"missing value for {option}", ("TCL", "OPERATION", "NOARG"))
    if len(as_list(options.get("-error", ""))) % 2:
        message = "error options must have an even number of elements"
        raise TclError(message, ("TCL", "VALUE", "DICTIONARY"))
    return options
