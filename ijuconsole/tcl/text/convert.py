"""Words read as Tcl's numbers, booleans, indices and options, with Tcl's error messages."""

import math
import re
from collections.abc import Collection
from functools import lru_cache
from typing import Any

from ... import jobs
from ...core.errors import IjuError, excerpt
from ...core.plumbing import work
from ...core.plumbing.limits import as_size
from ...values import Value, to_text

INTEGER_SYNTAX = r"[-+]?(?:0[xX][0-9a-fA-F]++|0[bB][01]++|0[oO][0-7]++|[0-9]++)"
DECIMAL_SYNTAX = r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?"
NON_FINITE_SYNTAX = r"[-+]?(?ai:inf(?:inity)?|nan(?:\([0-9a-f]{1,13}\))?)"

_match_number = re.compile(
    rf"[ \t-\r]*+(?:({INTEGER_SYNTAX})|({DECIMAL_SYNTAX}|{NON_FINITE_SYNTAX}))[ \t-\r]*+"
).fullmatch
_INDEX_SUM = rf"(?:end|[ \t-\r]*+({INTEGER_SYNTAX}))([-+])({INTEGER_SYNTAX})[ \t-\r]*+"

# Past this length, Python's quadratic conversion gives way to GMP's.
_SHORT_DIGITS = 600
_LARGEST_INDEX = 0xFFFFFFFF
_BASES = {"x": 16, "X": 16, "b": 2, "B": 2, "o": 8, "O": 8}
_BOOLEANS = {
    word[:length]: truth
    for truth, words in ((True, ("true", "yes", "on")), (False, ("false", "no", "off")))
    for word in words
    for length in range(2 if word[0] == "o" else 1, len(word) + 1)
}


def parse_number(value: Value) -> int | float | None:
    """The number that a value spells, or None. A long integer is an `mpz`."""
    if type(value) is str:
        if value.isdigit() and len(value) < _SHORT_DIGITS and value.isascii():
            return int(value)
    elif type(value) is int or type(value) is float:
        return value
    elif type(value).__name__ == "mpz":
        number: Any = value
        return int(number) if number.bit_length() < 64 else number
    elif isinstance(value, list):
        while isinstance(value, list) and len(value) == 1:
            value = value[0]
        return None if isinstance(value, list) else parse_number(value)
    elif isinstance(value, dict) or type(value).__name__ == "mpq":
        return None
    match = _match_number(to_text(value))
    if match is None:
        return None
    return _integer_of(match[1]) if match[1] else float(match[2].partition("(")[0])


def _integer_of(text: str) -> int:
    digits = text.lstrip("+-")
    base = _BASES.get(digits[1:2], 10)
    number = digits_value(digits if base == 10 else digits[2:], base)
    return -number if text[0] == "-" else number


def digits_value(digits: str, base: int) -> int:
    """The value of a run of digits, in less than quadratic time."""
    return int(digits, base) if len(digits) < _SHORT_DIGITS else _long_value(digits, base)


@lru_cache(maxsize=8)
def _long_value(digits: str, base: int) -> Any:
    from gmpy2 import mpz

    def convert() -> Any:
        work.expect(len(digits) * work.CONVERT if base == 10 else 0)
        return mpz(digits, base)

    return jobs.call(convert)


def expected(what: str, value: Value, kind: str = "NUMBER") -> IjuError:
    """The error for a value that is not `what` it should be."""
    return IjuError(f'expected {what} but got "{excerpt(to_text(value))}"', ("TCL", "VALUE", kind))


def as_int(value: Value, kind: str = "INTEGER") -> int:
    """An integer of any size; a long one may be an `mpz`. `kind` ends the errorCode."""
    if type(value) is int:
        return value
    number = parse_number(value)
    if number is None or isinstance(number, float):
        raise expected("integer", value, kind)
    return number


def as_bounded_int(value: Value, bits: int = 32) -> int:
    """An integer whose magnitude fits in `bits` bits."""
    number = as_int(value)
    if number.bit_length() > bits:
        problem = "integer value too large to represent"
        raise IjuError(problem, ("ARITH", "IOVERFLOW", problem))
    return int(number)


def as_float(value: Value) -> float:
    """A double. An integer past its range is infinite, and NaN is an error."""
    if type(value) is int and value.bit_length() < 64:
        return float(value)
    number = value if type(value) is float else parse_number(value)
    if number is None:
        raise expected("floating-point number", value)
    if not isinstance(number, float):
        # Through `int`, which rounds to the nearest double whatever gmpy2's context says.
        size = as_size(abs(int(number))) if number.bit_length() <= 1024 else math.inf
        return -size if number < 0 else size
    if number != number:
        raise IjuError("floating point value is Not a Number", ("TCL", "VALUE", "DOUBLE", "NAN"))
    return number


def parse_boolean_word(text: str) -> bool | None:
    """The truth of "yes", "off" and their kind, or None."""
    return _BOOLEANS.get(text.lower()) if len(text) <= 5 else None


def as_bool(value: Value) -> bool:
    number = parse_number(value)
    if number is not None:
        return as_float(number) != 0
    truth = parse_boolean_word(to_text(value))
    if truth is None:
        raise expected("boolean value", value)
    return truth


def as_index(value: Value, end: int) -> int:
    """An index such as 3, end-1 or 2+1, where "end" is `end`. It may lie outside the sequence."""
    if type(value) is int and -_LARGEST_INDEX <= value <= _LARGEST_INDEX:
        return value
    if value == "end":
        return end
    if type(value) is str and len(value) < _SHORT_DIGITS and (parts := _known_index_parts(value)):
        return parts[1] + end if parts[0] else parts[1]
    index = parse_index(value, end)
    if index is None:
        raise IjuError(
            f'bad index "{excerpt(to_text(value))}": '
            "must be integer?[+-]integer? or end?[+-]integer?",
            ("TCL", "VALUE", "INDEX"),
        )
    return index


def parse_index(value: Value, end: int) -> int | None:
    """As `as_index`, but None for a value that is no index."""
    if type(value) is not str:
        if (number := parse_number(value)) is not None:
            return _plain_index(number)
        value = to_text(value)
    parts = _known_index_parts(value) if len(value) < _SHORT_DIGITS else _index_parts(value)
    return None if parts is None else parts[1] + end if parts[0] else parts[1]


def _plain_index(number: int | float) -> int | None:
    return None if isinstance(number, float) or abs(number) > _LARGEST_INDEX else int(number)


def _index_parts(text: str) -> tuple[bool, int] | None:
    """Whether an index counts from the end, and its offset."""
    if text in ("e", "en", "end"):
        return True, 0
    if (number := parse_number(text)) is not None:
        return None if (index := _plain_index(number)) is None else (False, index)
    match = re.fullmatch(_INDEX_SUM, text)
    if match is None:
        return None
    base, offset = _integer_of(match[1] or "0"), _integer_of(match[3])
    if max(abs(base), abs(offset)) > _LARGEST_INDEX:
        return None
    return not match[1], int(base + offset if match[2] == "+" else base - offset)


_known_index_parts = lru_cache(maxsize=4096)(_index_parts)


def pick_option(
    word: Value, choices: Collection[str], noun: str = "option", *, exact: bool = False
) -> str:
    """The choice that a word is, or (unless `exact`) is the only one to begin with it."""
    text = to_text(word)
    if text in choices:
        return text
    matches = [] if exact else [choice for choice in choices if choice.startswith(text)]
    if len(matches) == 1 and text:
        return matches[0]
    fault = "ambiguous" if len(matches) > 1 else "bad"
    advice = f"must be {one_of(choices)}" if choices else "no valid options"
    raise IjuError(
        f'{fault} {noun} "{excerpt(text)}": {advice}',
        ("TCL", "LOOKUP", "INDEX", noun, excerpt(text)),
    )


def one_of(choices: Collection[str]) -> str:
    """The choices as Tcl's messages list them: "a or b", or "a, b, or c"."""
    *others, last = choices
    return f"{', '.join(others)}{',' * (len(others) > 1)} or {last}" if others else last


def wrong_args(usage: str) -> IjuError:
    """The error for a call that does not fit `usage`, which begins with the command's name."""
    return IjuError(f'wrong # args: should be "{usage}"', ("TCL", "WRONGARGS"))
