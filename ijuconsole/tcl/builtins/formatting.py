"""`format`."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from operator import call, length_hint
from typing import NamedTuple

from ...core.errors import IjuError
from ...core.plumbing.limits import check_digits
from ...values import Value, to_text
from ..text.convert import as_bounded_int, as_float, as_int, digits_value, parse_number
from .table import builtin

_split_fields = re.compile(
    r"%(?:%|(?:([0-9]+)\$)?([-+ 0#]*)(\*|[0-9]*)(\.?)(\*|[0-9]*)(h|ll|l|)(.?))", re.DOTALL
).split
_PREFIXES = {"x": "0x", "X": "0X", "b": "0b"}
_INTEGER_BITS = {"": 64, "l": 64, "h": 16}
_PLAIN_TYPES = frozenset({str, int, float})
_NARROW = 100
_WIDE = 1000  # a field no wider than this needs no size check of its own
_EXACT_DOUBLES = 2**53  # every integer up to this is a double
_DOUBLE_DIGITS = 1100  # no double has more decimal places


class _Field(NamedTuple):
    position: int | None  # of its first argument, counted from 0, in the form %2$d
    flags: str
    width: int | None  # None for "*"
    has_precision: bool
    precision: int | None  # None for "*"
    size: str
    conversion: str


def format_error(message: str, code: str) -> IjuError:
    return IjuError(message, ("TCL", "FORMAT", code))


def mixed_styles() -> IjuError:
    return format_error('cannot mix "%" and "%n$" conversion specifiers', "MIXEDSPECTYPES")


def bad_position() -> IjuError:
    return format_error('"%n$" argument index out of range', "INDEXRANGE")


@lru_cache(maxsize=512)
def _parse(template: str) -> tuple[str | _Field, ...]:
    pieces = _split_fields(template)
    parts: list[str | _Field] = [pieces[0]]
    for start in range(1, len(pieces), 8):
        position, flags, width, dot, precision, size, conversion, text = pieces[start : start + 8]
        if conversion is None:
            parts.append("%")
        else:
            first = digits_value(position, 10) - 1 if position else None
            counts = _count(width), bool(dot), _count(precision)
            parts.append(_Field(first, flags, *counts, size, conversion))
        parts.append(text)
    return tuple(filter(None, parts))


def _count(text: str) -> int | None:
    return None if text == "*" else digits_value(text or "0", 10)


def _signed(value: Value) -> int:
    if type(value) is int and value.bit_length() < 64:
        return value
    return wrapped(as_int(value, "NUMBER"), 64, signed=True)


def _unsigned(value: Value) -> int:
    return _signed(value) & 0xFFFFFFFFFFFFFFFF


def _character(value: Value) -> str:
    code = as_bounded_int(value)
    return chr(code) if 0 <= code <= 0x10FFFF else "\ufffd"


def _is_past_doubles(number: int | float | None) -> bool:
    return number is not None and type(number) is not float and abs(number) > _EXACT_DOUBLES


def double(value: Value) -> float:
    """As `as_float`, but refuse an integer that might lose digits."""
    if type(value) is not float and _is_past_doubles(parse_number(value)):
        raise IjuError("the integer is too long for a double")
    return as_float(value)


Reader = Callable[[Value], object]
# The conversions that Python's % operator does alike: how to read the value, and with which flags.
_SHARED: dict[str, tuple[Reader, tuple[str, ...]]] = {
    "s": (to_text, ("", "-")),
    "c": (_character, ("", "-")),
    **dict.fromkeys("di", (_signed, ("", "-", "0", "+", " "))),
    **dict.fromkeys("oxX", (_unsigned, ("", "-", "0"))),
    **dict.fromkeys("eEfgG", (double, ("", "-", "+", " "))),
}


@lru_cache(maxsize=512)
def for_python(template: str) -> tuple[str, list[Reader]] | None:
    """The template for Python's % operator and a reader for each field, if that will do."""
    pieces, readers = [], []
    for part in _parse(template):
        if isinstance(part, str):
            pieces.append(part.replace("%", "%%"))
            continue
        position, flags, width, has_precision, precision, size, conversion = part
        if position is not None or width is None or precision is None or size not in ("", "l"):
            return None
        reader, known_flags = _SHARED.get(conversion, (to_text, ()))
        is_odd = has_precision and reader not in (to_text, double)
        if flags not in known_flags or is_odd or width + precision > _NARROW:
            return None
        pieces.append(f"%{flags}{width or ''}{f'.{precision}' * has_precision}{conversion}")
        readers.append(reader)
    return "".join(pieces), readers


@builtin("format", "formatString ?arg ...?")
def format_(template: Value, *arguments: Value) -> Value:
    """Format values in the manner of C's sprintf."""
    template = to_text(template)
    quick = for_python(template)
    if quick and len(quick[1]) == len(arguments) <= _NARROW:
        if double in quick[1] and not _PLAIN_TYPES.issuperset(map(type, arguments)):
            return _field_by_field(template, arguments)
        try:
            values = tuple(map(call, quick[1], arguments))
        except IjuError:  # it may be an exact number
            return _field_by_field(template, arguments)
        if sum(map(length_hint, values)) < _WIDE and len(text := quick[0] % values) < _WIDE:
            return text
    return _field_by_field(template, arguments)


def _field_by_field(template: str, arguments: Sequence[Value]) -> str:
    pieces = []
    remaining = iter(arguments)
    positional = None
    size = 0
    for part in _parse(template):
        if isinstance(part, str):
            pieces.append(part)
            continue
        if positional is (part.position is None):
            raise mixed_styles()
        positional = part.position is not None
        if part.position is not None:
            remaining = _arguments_from(arguments, part.position)
        pieces.append(text := _field_text(part, remaining))
        if (size := size + len(text)) > _WIDE:
            check_digits(size)
    return "".join(pieces)


def _arguments_from(arguments: Sequence[Value], position: int) -> Iterator[Value]:
    if position >= 0:
        yield from arguments[min(position, len(arguments)) :]
    raise bad_position()


def _take(arguments: Iterator[Value]) -> Value:
    for argument in arguments:
        return argument
    raise format_error("not enough arguments for all format specifiers", "FIELDVARMISMATCH")


def _field_text(field: _Field, arguments: Iterator[Value]) -> str:
    _, flags, width, has_precision, precision, size, conversion = field
    if width is None:
        width = as_int(_take(arguments))
        flags, width = flags + "-" * (width < 0), abs(width)
    if precision is None:
        precision = max(as_int(_take(arguments)), 0)
    if not has_precision:
        precision = None
    value = _take(arguments)
    if width > _WIDE:
        check_digits(width)
    if conversion == "s":
        text = to_text(value)[:precision]
    elif conversion == "c":
        text = _character(value)
    elif not conversion:
        raise format_error("format string ended in middle of field specifier", "INCOMPLETE")
    elif conversion in "diuoxXb":
        text = _integer_text(value, flags, width, precision, size, conversion)
        flags = flags.replace("0", "")
    elif conversion in "eEfgG":
        number = None if type(value).__name__ == "Kept" else parse_number(value)
        if number is None or _is_past_doubles(number):
            exact = _exact_text()(number or value, flags, width, precision, conversion)
            if exact is not None:
                return exact
        return _float_text(as_float(value), flags, width, precision, conversion)
    else:
        raise format_error(f'bad field specifier "{conversion}"', "BADTYPE")
    padding = "0" if "0" in flags else " "
    return text.ljust(width, padding) if "-" in flags else text.rjust(width, padding)


@cache
def _exact_text() -> Callable[..., str | None]:
    from .exact_formatting import exact_text

    return exact_text


def _integer_text(
    value: Value, flags: str, width: int, precision: int | None, size: str, conversion: str
) -> str:
    if size == "ll" and conversion == "u":
        raise format_error("unsigned bignum format is invalid", "BADUNSIGNED")
    number = as_int(value, "NUMBER")
    signed = size == "ll" or conversion in "di"
    if size != "ll":
        number = wrapped(number, _INTEGER_BITS[size], signed)
    digits = to_text(number) if conversion in "diu" else _digits_in_base(number, conversion)
    head = ""
    if number < 0:
        head, digits = "-", digits[1:]
    elif flags and signed:
        head = "+" if "+" in flags else " " if " " in flags else ""
    if "#" in flags:
        head += _PREFIXES.get(conversion, "")
        digits = "0" * (conversion == "o" and number != 0) + digits
    if precision is not None:
        check_digits(precision)
        return head + digits.zfill(precision)
    return head + digits.zfill(width - len(head)) if "0" in flags else head + digits


def wrapped(number: int, bits: int, signed: bool) -> int:
    """The integer that a machine word of this many bits would hold."""
    half = 1 << (bits - 1) if signed else 0
    return int((number + half) & ((1 << bits) - 1)) - half


def _digits_in_base(number: int, conversion: str) -> str:
    check_digits(number.bit_length() / {"b": 1, "o": 3}.get(conversion, 4))
    return format(int(number), conversion)


def _float_text(
    number: float, flags: str, width: int, precision: int | None, conversion: str
) -> str:
    if precision is None:
        precision = 6
    elif conversion in "gG" and "#" not in flags:
        precision = min(precision, _DOUBLE_DIGITS)
    elif precision > _WIDE:
        check_digits(precision)
    if math.isinf(number):
        flags = flags.replace("0", "")
    return f"%{flags}{width or ''}.{precision}{conversion}" % number
