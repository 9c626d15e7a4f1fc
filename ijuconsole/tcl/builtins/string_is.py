"""`string is`: the class of a string."""

import re
from itertools import filterfalse
from typing import TYPE_CHECKING

from ...values import Value, as_list, to_text
from ...values.list_syntax import ListSyntaxError
from ..character_classes import CLASSES
from ..convert import (
    DECIMAL_SYNTAX,
    INTEGER_SYNTAX,
    NON_FINITE_SYNTAX,
    parse_boolean_word,
    parse_number,
    pick_option,
    wrong_args,
)
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_OPTIONS = "?-strict? ?-failindex var? str"
# In the order of tclsh's error message.
_NAMES = (
    *("alnum", "alpha", "ascii", "control", "boolean", "digit", "double", "entier", "false"),
    *("graph", "integer", "list", "lower", "print", "punct", "space", "true", "upper"),
    *("wideinteger", "wordchar", "xdigit"),
)
_INTEGER_BITS = {"integer": 32, "wideinteger": 64, "entier": None}
_TRUTHS = {"boolean": (True, False), "true": (True,), "false": (False,)}


@builtin("string is", f"class {_OPTIONS}")
def string_is(interp: "Interp", class_: Value, first: Value, *rest: Value) -> Value:
    """Tell whether a string is an integer, a list, all letters and so on."""
    if len(rest) > 3:
        raise wrong_args(f"string is class {_OPTIONS}")
    name = pick_option(class_, _NAMES, "class")
    *options, value = first, *rest
    strict, variable = False, None
    words = iter(options)
    for word in words:
        if pick_option(word, ("-strict", "-failindex")) == "-strict":
            strict = True
        elif (variable := next(words, None)) is None:
            raise wrong_args(f"string is {name} {_OPTIONS}")
    failure = _failure(name, value)
    if failure is None or (not strict and failure == 0 and to_text(value) == ""):
        return 1
    if variable is not None:
        interp.set_var(to_text(variable), failure)
    return 0


def _failure(name: str, value: Value) -> int | None:
    """Where the value stops being of the class, or None if it is of it."""
    if name == "double" or name in _INTEGER_BITS:
        return _number_failure(name, value)
    if name == "list":
        try:
            as_list(value)
        except ListSyntaxError as error:
            return error.position
        return None
    text = to_text(value)
    if name in _TRUTHS:
        truth = text == "1" if text in ("0", "1") else parse_boolean_word(text)
        return None if truth in _TRUTHS[name] else 0
    belongs = CLASSES[name]
    for stranger in filterfalse(belongs, text if len(text) < 20 else dict.fromkeys(text)):
        return text.find(stranger)
    return None if text else 0


def _number_failure(name: str, value: Value) -> int | None:
    number = parse_number(value)
    if number is not None and name == "double":
        return None
    if number is not None and not isinstance(number, float):
        bits = _INTEGER_BITS[name]
        return None if bits is None or number.bit_length() <= bits else -1
    forms = [INTEGER_SYNTAX] + [DECIMAL_SYNTAX, NON_FINITE_SYNTAX] * (name == "double")
    prefixes = [re.match(rf"[ \t-\r]*+{form}[ \t-\r]*", to_text(value)) for form in forms]
    return max(prefix.end() if prefix else 0 for prefix in prefixes)
