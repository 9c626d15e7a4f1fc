"""`string is`: the class of a string."""

import re
from itertools import filterfalse
from math import inf
from typing import TYPE_CHECKING

from ...values import Value, as_list, to_text
from ...values.list_syntax import ListSyntaxError
from ...values.text import same_text
from ..runtime.arithmetic import number_in
from ..text.character_classes import CLASSES
from ..text.convert import (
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
CLASS_NAMES = (
    *("alnum", "alpha", "ascii", "control", "boolean", "digit", "double", "entier", "false"),
    *("graph", "integer", "list", "lower", "print", "punct", "space", "true", "upper"),
    *("wideinteger", "wordchar", "xdigit"),
)
_NUMBER_BITS = {"integer": 32, "wideinteger": 64, "entier": inf, "double": inf}
_TRUTHS = {"boolean": (True, False), "true": (True,), "false": (False,)}


@builtin("string is", f"class {_OPTIONS}")
def string_is(interp: "Interp", class_: Value, first: Value, *rest: Value) -> Value:
    """Tell whether a string is an integer, a list, all letters and so on."""
    if len(rest) > 3:
        raise wrong_args(f"string is class {_OPTIONS}")
    name = pick_option(class_, CLASS_NAMES, "class")
    *options, value = first, *rest
    strict, variable = False, None
    words = iter(options)
    for word in words:
        if pick_option(word, ("-strict", "-failindex")) == "-strict":
            strict = True
        elif (variable := next(words, None)) is None:
            raise wrong_args(f"string is {name} {_OPTIONS}")
    verdict = is_of_class(name, strict, value)
    if not verdict and variable is not None:
        interp.set_var(to_text(variable), _failure(name, value))
    return verdict


def is_of_class(name: str, strict: bool, value: Value) -> int:
    """1 or 0. Unless the test is strict, the empty string is of every class."""
    if name in _NUMBER_BITS:
        number = number_in(value)
        if number is not None:
            bits = _NUMBER_BITS[name]
            fits = name == "double" if type(number) is float else number.bit_length() <= bits
            return 1 if fits else 0
    elif type(value) is str and len(value) == 1 and name in CLASSES:
        return 1 if CLASSES[name](value) else 0
    elif _failure(name, value) is None:
        return 1
    return 1 if not strict and same_text(value, "") else 0


def _failure(name: str, value: Value) -> int | None:
    """Where the value stops being of the class, or None if it is of it."""
    if name in _NUMBER_BITS:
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


def _number_failure(name: str, value: Value) -> int:
    """For a value that is known not to be of the class: -1 if it is only too large."""
    if not isinstance(parse_number(value), float | None):
        return -1
    forms = [INTEGER_SYNTAX] + [DECIMAL_SYNTAX, NON_FINITE_SYNTAX] * (name == "double")
    prefixes = [re.match(rf"[ \t-\r]*+{form}[ \t-\r]*", to_text(value)) for form in forms]
    return max(prefix.end() if prefix else 0 for prefix in prefixes)
