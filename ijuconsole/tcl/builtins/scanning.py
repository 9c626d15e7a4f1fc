"""`scan`."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from operator import call
from typing import TYPE_CHECKING, NamedTuple

from ...core.errors import IjuError
from ...core.plumbing.limits import check_digits
from ...values import Value, to_text
from ..text.character_classes import SPACES
from ..text.convert import DECIMAL_SYNTAX, digits_value
from .formatting import bad_position, format_error, mixed_styles, wrapped
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_directives = re.compile(
    rf"""([{SPACES}]+)
       | %(?!%) (?:(\*)|([0-9]+)\$)? ([0-9]*) (ll|[lLh]|) (\[\^?+\]?+[^\]]*\]|.?)
       | %?(.)""",
    re.VERBOSE | re.DOTALL,
).findall
_set_members = re.compile(r"(.)(?:-(.))?", re.DOTALL).findall
_SPACE = re.compile(f"[{SPACES}]*")

_PATTERNS = {
    "d": "[-+]?[0-9]+",
    "u": "[-+]?[0-9]+",
    "o": "[-+]?[0-7]+",
    "b": "[-+]?(?:0[bB])?[01]+",
    "i": "[-+]?(?:0[xX][0-9a-fA-F]+|0[0-7]*|[0-9]+)",
    **dict.fromkeys("xX", "[-+]?(?:0[xX])?[0-9a-fA-F]+"),
    **dict.fromkeys("eEfgG", f"{DECIMAL_SYNTAX}|[-+]?(?ai:inf(?:inity)?)"),
    "s": f"[^{SPACES}]+",
    "c": "(?s:.)",
    "n": "",
}
# Narrower patterns, whose matches Python itself can read.
_USUAL: dict[str, tuple[str, Callable[[str], Value]]] = {
    "d": ("[-+]?[0-9]{1,18}(?![0-9])", int),
    "s": (_PATTERNS["s"], str),
    "c": (_PATTERNS["c"], ord),
}
_KEEP_SPACE = ("", " ", "c", "[", "n")  # the other conversions skip it
_BASES = {"d": 10, "u": 10, "o": 8, "b": 2, "x": 16, "X": 16}
_is_unfinished_float = re.compile(r"(?ai)[-+]?(?:\.|in?|na?)?").fullmatch

# One expression for a text that fits a whole format, and how to read each of its groups.
_Whole = tuple[Callable[[str], re.Match[str] | None], Sequence[Callable[[str], Value]]]


class _Directive(NamedTuple):
    pattern: re.Pattern[str]
    conversion: str = ""  # "" for a literal character, " " for white space
    slot: int | None = None  # where its value goes
    width: int = 0
    size: str = ""


@builtin("scan", "string format ?varName ...?")
def scan(interp: "Interp", string: Value, template: Value, *variables: Value) -> Value:
    """Read values from a string in the manner of C's sscanf."""
    if template == "%c" and not variables and (text := to_text(string)):
        return ord(text[0])
    directives, slots, whole = _parse(to_text(template), len(variables))
    if whole and (match := whole[0](to_text(string))):
        found = [*map(call, whole[1], match.groups())]
        if not variables:
            return _listed(found)
        values, starved = dict(enumerate(found)), False
    else:
        values, starved = _read(to_text(string), directives)
    if not variables:
        return _listed([] if starved else [values.get(slot, "") for slot in range(slots)])
    failure = None
    for slot in sorted(values):
        try:
            interp.set_var(to_text(variables[slot]), values[slot])
        except IjuError as error:  # the other variables are still set
            failure = failure or error
    if failure:
        raise failure
    return -1 if starved else len(values)


def _listed(values: list[Value]) -> Value:
    """A lone number has the text of its list, and is quicker to compute with."""
    return values[0] if len(values) == 1 and type(values[0]) is not str else values


def scanner(template: str, variables: int) -> Callable[[str], list[Value] | None] | None:
    """The function that gives the values for the leading variables, or None if `scan` gives -1.

    There is none for a format that may fill its variables in another order.
    """
    directives, _, whole = _parse(template, variables)
    if whole is None:
        return None
    matches, readers = whole

    def values_in(text: str) -> list[Value] | None:
        if match := matches(text):
            return [*map(call, readers, match.groups())]
        values, starved = _read(text, directives)
        return None if starved else [*values.values()]

    return values_in


def _read(text: str, directives: tuple[_Directive, ...]) -> tuple[dict[int, Value], bool]:
    """The values by slot, and whether the text ran out before the first conversion."""
    values: dict[int, Value] = {}
    position, converted = 0, False
    for pattern, conversion, slot, width, size in directives:
        if conversion not in _KEEP_SPACE and (space := _SPACE.match(text, position)):
            position = space.end()
        stop = min(position + width, len(text)) if width else len(text)
        match = pattern.match(text, position, stop)
        if match is None:
            return values, not converted and _is_cut_short(text, position, width, conversion)
        position = match.end()
        converted = converted or conversion not in ("", " ")
        if slot is not None:
            values[slot] = position if conversion == "n" else _value(conversion, size, match[0])
    return values, False


def _is_cut_short(text: str, position: int, width: int, conversion: str) -> bool:
    """Whether a conversion failed only because the text, or its width, ended too soon."""
    rest = text[position : position + (width or 4)]
    if not rest or conversion in ("", "["):
        return not rest
    unfinished = _is_unfinished_float(rest) if conversion in "eEfgG" else rest in ("+", "-")
    return bool(unfinished) and len(rest) >= width


def _value(conversion: str, size: str, text: str) -> Value:
    if conversion in "s[":
        return text
    if conversion == "c":
        return ord(text)
    if conversion == "d" and len(text) < 19:
        return int(text)
    if conversion in "eEfgG":
        return float(text) + 0.0 if text.lstrip("+-").isdigit() else float(text)
    digits = text.lstrip("+-").lower()
    base = _BASES.get(conversion) or (16 if "x" in digits else 8 if digits[0] == "0" else 10)
    number = digits_value(digits.removeprefix("0b" if base == 2 else "0x"), base)
    number = -number if text[0] == "-" else number
    if size == "ll":
        return number
    if number.bit_length() > 64:
        number = -(2**63) if number < 0 else 2**63 - 1
    return wrapped(number, 64, signed=conversion != "u")


@lru_cache(maxsize=256)
def _parse(template: str, variables: int) -> tuple[tuple[_Directive, ...], int, _Whole | None]:
    """The directives, the number of values that they give, and a short cut if there is one."""
    directives = []
    slots: list[int] = []
    positional = None
    for space, skip, position, width, size, conversion, literal in _directives(template):
        if space or literal:
            directives.append(
                _Directive(_SPACE, " ") if space else _Directive(re.compile(re.escape(literal)))
            )
            continue
        if not skip:
            if positional is (not position):
                raise mixed_styles()
            positional = bool(position)
            slots.append(_slot(position, len(slots), variables))
        pattern = _pattern(conversion, width, size)
        slot, limit = None if skip else slots[-1], int(digits_value(width or "0", 10))
        directives.append(_Directive(pattern, conversion[0], slot, limit, size))
    _check_slots(slots, variables)
    return tuple(directives), max(slots, default=-1) + 1, None if positional else _whole(directives)


def _whole(directives: list[_Directive]) -> _Whole | None:
    pieces, readers = [], []
    for pattern, conversion, slot, width, size in directives:
        if width or conversion == "n":
            return None
        space = "" if conversion in _KEEP_SPACE else f"{_SPACE.pattern}+"
        syntax, reader = _USUAL.get(conversion) or (
            pattern.pattern,
            partial(_value, conversion, size),
        )
        pieces.append(f"{space}(?>({'?:' * (slot is None)}{syntax}))")
        readers += [reader] * (slot is not None)
    return re.compile("".join(pieces)).match, readers


def _slot(position: str, following: int, variables: int) -> int:
    if not position:
        if 0 < variables <= following:
            raise format_error(
                "different numbers of variable names and field specifiers", "FIELDVARMISMATCH"
            )
        return following
    slot = digits_value(position, 10) - 1
    if slot < 0 or 0 < variables <= slot:
        raise bad_position()
    check_digits(slot, "the list")
    return int(slot)


def _check_slots(slots: list[int], variables: int) -> None:
    uses = Counter(slots)
    for slot in sorted({*uses, *range(variables)}):
        if uses[slot] > 1:
            raise format_error(
                'variable is assigned by multiple "%n$" conversion specifiers', "POLYASSIGNED"
            )
        if not uses[slot]:
            raise format_error(
                "variable is not assigned by any conversion specifiers", "UNASSIGNED"
            )


def _pattern(conversion: str, width: str, size: str) -> re.Pattern[str]:
    kind = conversion[:1] or "\0"
    if kind == "c" and width:
        raise format_error("field width may not be specified in %c conversion", "BADWIDTH")
    if kind in "cns[" and size not in ("", "h"):
        raise format_error(
            f"field size modifier may not be specified in %{kind} conversion", "BADSIZE"
        )
    if kind == "u" and size == "ll":
        raise format_error("unsigned bignum scans are invalid", "BADUNSIGNED")
    if conversion == "[":
        raise format_error("unmatched [ in format string", "BRACKET")
    if kind == "[":
        members = conversion[1:-1].removeprefix("^")
        ranges = (sorted((first, last or first)) for first, last in _set_members(members))
        inside = "".join("-".join(map(re.escape, ends)) for ends in ranges)
        return re.compile(f"[{'^' * (conversion[1] == '^')}{inside}]+")
    if kind not in _PATTERNS:
        raise format_error(f'bad scan conversion character "{kind}"', "BADTYPE")
    return re.compile(_PATTERNS[kind])
