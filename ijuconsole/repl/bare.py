"""Lines that are no command but an expression, such as `2^100` or `$_ / 7`."""

import re
from collections.abc import Collection
from typing import TYPE_CHECKING

from ..core.errors import IjuError
from ..values import Value, to_text

if TYPE_CHECKING:
    from ..tcl.interp import Interp

_NUMBER_START = r"[-+(!√π−–]|\.?\d|\[\s*[-+−]?\d"
_OPERATOR = r"\s*(?:[+*/^%!<>=×÷−&|]|-(?![A-Za-z-]))|-"
_DIGITS_OPTION = r"\s-digits\s+(\d\S*)$"


def calc_names() -> tuple[Collection[str], Collection[str]]:
    """The constants and the functions of `calc`."""
    from ..core.reals.constants import CONSTANTS
    from ..core.reals.functions import FUNCTIONS

    return CONSTANTS, FUNCTIONS


def begins_expression(text: str) -> bool:
    """Whether a text looks meant for `calc`, even if it is malformed."""
    if re.match(_NUMBER_START, text):
        return True
    name = re.match(r"([A-Za-z]\w*)(\(|\s*=(?!=)|\.|::)?", text)
    if name is None:
        return False
    if name[2] == "(":
        from .. import registry

        return registry.find(name[1]) is None
    return not name[2] and name[1] in calc_names()[0]


def calc_words(text: str) -> list[str]:
    """The call of `calc` for an expression, which may end in the option -digits."""
    if option := re.search(_DIGITS_OPTION, text):
        return ["calc", text[: option.start()], "-digits", option[1]]
    return ["calc", text]


def evaluate(source: str, interp: "Interp") -> Value | None:
    """The value of a line whose first word names no command; None if it is no expression."""
    if source[0] + source[-1] in ("{}", '""'):
        source = source[1:-1].strip()
    if not _is_expression(source, interp) or _handles_unknown(interp):
        return None
    from .. import registry

    calc = registry.command("calc", interp)  # the verb itself, whatever has taken its name
    assert calc is not None
    return calc(*calc_words(source)[1:])


def lone_variable(source: str, interp: "Interp") -> Value | None:
    """The value for a line such as `$x`, which Tcl would take for the name of a command."""
    if not re.fullmatch(r"\$[A-Za-z0-9_:]+(\([^][()]*\))?", source):
        return None
    value = interp.substitution_at(source, 0)[0]
    return None if isinstance(value, str) and interp.has_command(value) else value


def _handles_unknown(interp: "Interp") -> bool:
    """A script's own handler for unknown commands gets them all, as in Tcl."""
    return bool(interp.root.unknown or to_text(interp.call(["::tcl::info::procs", "::unknown"])))


def _is_expression(source: str, interp: "Interp") -> bool:
    """Decided with no side effect, since `$command word` and `[command] word` are also Tcl."""
    if not source.startswith(("$", "[")) or re.match(_NUMBER_START, source):
        return begins_expression(source) and not interp.has_command(source.split(None, 1)[0])
    from ..tcl.syntax.parser import Parser

    try:
        parser = Parser(source)
        parser.substitution()
        first, rest = source[: parser.position], source[parser.position :]
        if rest and not re.match(_OPERATOR, rest):
            return False
        if "[" not in first:
            return _is_numeric(interp.substitution_at(first, 0)[0], interp)
    except IjuError:
        return False
    inner = first[1:-1].strip().partition(" ")[0]
    return bool(rest) or inner == "expr" or interp.is_verb(inner)


def _is_numeric(value: Value, interp: "Interp") -> bool:
    if not isinstance(value, str):
        return not isinstance(value, (list, dict))
    return begins_expression(value.lstrip()) and not interp.has_command(value)
