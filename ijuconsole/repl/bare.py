"""Lines that are no command but an expression, such as `2^100` or `$_ / 7`."""

import re
from collections.abc import Collection
from typing import TYPE_CHECKING

from ..core.errors import IjuError
from ..values import Value, to_text

if TYPE_CHECKING:
    from ..tcl.interp import Interp

_NUMBER_START = r"[-+(!~√πφ−–¼-¾⅐-⅞]|\.?\d|\[\s*[-+−]?\d"
_OPTION = r"\s+(-digits|-round|-base)\s+(\S+)"
_OPERATOR = rf"\s*(?:[+*/^%!<>=×÷−&|²³]|-(?![A-Za-z-]))|-|\s+(?:mod|xor)\b|{_OPTION}"
_NAME = r"[A-Za-z_][A-Za-z_0-9]*"
_ASSIGNS = r"\s*(?:\*\*|//|<<|>>|[-+*/^%&|])?=(?!=)"
_ARITHMETIC = r"\s*[-+*/^]+\s*[\d(]|\s+[-+*/^]+\s|\.\w+\(|\.pi\b"
# Besides the verbs: commands for which a first argument such as = or / is always an error.
_GIVE_WAY = ("array", "binary", "clock", "dict", "error", "file", "info", "string", "time")


def calc_names() -> tuple[Collection[str], Collection[str]]:
    """The constants and the functions of `calc`."""
    from ..core.notation.syntax import FORM_NAMES
    from ..core.reals.constants import CONSTANTS
    from ..core.reals.functions import FUNCTIONS

    return CONSTANTS, [*FUNCTIONS, *FORM_NAMES]


def begins_expression(text: str) -> bool:
    """Whether a text looks meant for `calc`, even if it is malformed."""
    if re.match(_NUMBER_START, text):
        return True
    name = re.match(rf"({_NAME})(\(|\.|::)?", text)
    if name is None:
        return False
    from ..core.reals.constants import CONSTANTS

    return name[2] == "(" or not name[2] and name[1] in CONSTANTS


def calc_words(text: str) -> list[str]:
    """The call of `calc` for an expression, which may end in options."""
    options: list[str] = []
    while option := re.search(_OPTION + "$", text[-200:]):
        text, options = text[: -len(option[0])], [*option.groups(), *options]
    return ["calc", text, *options]


def evaluate(source: str, interp: "Interp") -> Value | None:
    """The value of a line that is no command; None if it is no expression either."""
    if source[0] + source[-1] in ("{}", '""'):
        source = source[1:-1].strip()
    if not _is_expression(source, interp) or _handles_unknown(interp):
        return None
    if re.fullmatch(_NAME, source) and not begins_expression(source):
        for name in (source, *["::_"] * (source == "ans")):
            if interp.var_exists(name):
                return interp.get_var(name)  # whatever it holds
    from .. import registry

    calc = registry.command("calc", interp)  # the verb itself, whatever has taken its name
    assert calc is not None
    _, text, *options = calc_words(source)
    return calc(text, *(_substituted(word, interp) for word in options))


def _substituted(word: str, interp: "Interp") -> Value:
    return interp.substitution_at(word, 0)[0] if re.fullmatch(r"\$\w+", word) else word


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
        first, *others = source.split(None, 2) or [""]
        if not interp.has_command(first):
            return begins_expression(source) or _is_about_a_variable(source, interp)
        # So that an engineer may have variables called clock, ratio and scale.
        gives_way = (
            interp.is_verb(first) or first in _GIVE_WAY and interp.command_kind(first) == "other"
        )
        is_set = len(others) == 2 and (others[0] == "=" or interp.var_exists(first))
        return gives_way and is_set and first != "calc" and _is_about_a_variable(source, interp)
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


def _is_about_a_variable(source: str, interp: "Interp") -> bool:
    name = re.match(_NAME, source)
    if name is None:
        return False
    rest = source[name.end() :]
    if name[0] == "ans" or interp.var_exists(name[0]):
        return not rest or bool(re.match(_OPERATOR, rest))
    # A name that is not set is reported as such by calc, and so is a function without parentheses.
    is_function = re.match(r"\s+[\d(]", rest) and name[0] in calc_names()[1]
    return bool(is_function or re.match(f"{_ASSIGNS}|{_ARITHMETIC}", rest))


def _is_numeric(value: Value, interp: "Interp") -> bool:
    if not isinstance(value, str):
        return not isinstance(value, (list, dict))
    return begins_expression(value.lstrip()) and not interp.has_command(value)
