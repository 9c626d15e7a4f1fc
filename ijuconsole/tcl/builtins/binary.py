"""`binary format` and `binary scan`: values to bytes and back."""

import math
import re
import struct
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from ...core.errors import IjuError, excerpt
from ...core.plumbing.limits import as_size, check_digits
from ...values import Value, as_list, to_text
from ..text.charsets import from_bytes, to_bytes
from ..text.convert import as_float, as_int, digits_value, parse_number
from . import binary_text as binary_text
from .formatting import wrapped
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_field_syntax = re.compile(r"([^ ])(u?)(\*|[0-9]*)").findall
# The byte order and the letter by which `struct` knows each type of number.
_NUMBERS = (
    {"c": "=b", "s": "<h", "S": ">h", "t": "=h", "i": "<i", "I": ">i", "n": "=i"}
    | {"w": "<q", "W": ">q", "m": "=q"}
    | {"f": "=f", "r": "<f", "R": ">f", "d": "=d", "q": "<d", "Q": ">d"}
)
_DIGITS_PER_BYTE = {"a": 1, "A": 1, "b": 8, "B": 8, "h": 2, "H": 2}
_MOVES = "xX@"
_LARGEST_SINGLE = 3.4028234663852886e38


class _Field(NamedTuple):
    kind: str
    unsigned: bool
    amount: int | None  # None if no count is given, or "*"
    everything: bool

    def count_from(self, available: int) -> int:
        return available if self.everything else 1 if self.amount is None else self.amount

    @property
    def is_scalar(self) -> bool:
        return self.amount is None and not self.everything


def _fields(template: Value, words: Iterator[Value]) -> Iterator[tuple[_Field, Value]]:
    """Each field with its word, which is empty for a move of the cursor."""
    for kind, unsigned, count in _field_syntax(to_text(template)):
        if kind not in _NUMBERS and kind not in _DIGITS_PER_BYTE and kind not in _MOVES:
            raise IjuError(f'bad field specifier "{kind}"')
        if kind == "@" and not count:
            raise IjuError('missing count for "@" field specifier')
        word = "" if kind in _MOVES else next(words, None)
        if word is None:
            raise IjuError("not enough arguments for all format specifiers")
        amount = int(digits_value(count, 10)) if count.isdigit() else None
        yield _Field(kind, bool(unsigned), amount, count == "*"), word


@builtin("binary format", "formatString ?arg ...?")
def binary_format(template: Value, *arguments: Value) -> Value:
    """Pack values into bytes."""
    data, cursor = bytearray(), 0
    for field, word in list(_fields(template, iter(arguments))):
        if field.kind == "X":
            cursor = max(cursor - field.count_from(cursor), 0)
        elif field.kind == "@":
            cursor = field.count_from(len(data))
            check_digits(cursor)
            data += bytes(max(cursor - len(data), 0))
        else:
            packed = _pack(field, word, cursor)
            check_digits(cursor + len(packed))
            data[cursor : cursor + len(packed)] = packed
            cursor += len(packed)
    return from_bytes(data)


def _pack(field: _Field, word: Value, cursor: int) -> bytes:
    kind = field.kind
    if kind in _NUMBERS:
        return _pack_numbers(field, [word] if field.is_scalar else as_list(word))
    if kind == "x" and field.everything:
        raise IjuError('cannot use "*" in format string with "x"')
    text = to_text(word)
    count, per_byte = field.count_from(len(text)), _DIGITS_PER_BYTE.get(kind, 1)
    check_digits(cursor + as_size(count) / per_byte)
    if per_byte == 1:
        return to_bytes(text[:count]).ljust(count, b" " if kind == "A" else b"\0")
    if not re.fullmatch("[01]*" if per_byte == 8 else "[0-9a-fA-F]*", text[:count]):
        name = "binary" if per_byte == 8 else "hexadecimal"
        raise IjuError(f'expected {name} string but got "{excerpt(text)}" instead')
    digits, base = text[:count], 2 if per_byte == 8 else 16
    used = -(-len(digits) // per_byte)
    if kind.islower():
        packed = int(digits[::-1] or "0", base).to_bytes(used, "little")
    else:
        packed = int(digits.ljust(used * per_byte, "0") or "0", base).to_bytes(used, "big")
    return packed.ljust(-(-count // per_byte), b"\0")


def _pack_numbers(field: _Field, words: list[Value]) -> bytes:
    count = field.count_from(len(words))
    if count > len(words):
        raise IjuError("number of elements in list does not match count")
    order, letter = tuple(_NUMBERS[field.kind])
    bits = 8 * struct.calcsize(order + letter)
    check_digits(count * bits // 8)
    if letter in "fd":
        numbers = [_float_to_pack(word, letter) for word in words[:count]]
    else:
        numbers = [wrapped(as_int(word, "NUMBER"), bits, signed=True) for word in words[:count]]
    return struct.pack(f"{order}{count}{letter}", *numbers)


def _float_to_pack(word: Value, letter: str) -> float:
    parsed = parse_number(word)
    number = parsed if isinstance(parsed, float) else as_float(word)
    if letter == "f" and abs(number) > _LARGEST_SINGLE:
        return math.copysign(_LARGEST_SINGLE, number)
    return number


@builtin("binary scan", "value formatString ?varName ...?")
def binary_scan(interp: "Interp", value: Value, template: Value, *variables: Value) -> Value:
    """Unpack bytes into variables."""
    data = to_text(value)
    cursor = assigned = 0
    for field, variable in _fields(template, iter(variables)):
        if field.kind in _MOVES:
            origin = 0 if field.kind == "@" else cursor
            distance = field.count_from(len(data)) * (-1 if field.kind == "X" else 1)
            cursor = min(max(origin + distance, 0), len(data))
            continue
        count, size = _extent(field, len(data) - cursor)
        if cursor + size > len(data):
            break
        unpacked = _unpack(field, to_bytes(data[cursor : cursor + size]), count)
        interp.set_var(to_text(variable), unpacked)
        cursor, assigned = cursor + size, assigned + 1
    return assigned


def _extent(field: _Field, available: int) -> tuple[int, int]:
    """How many items a field reads, and how many bytes they take."""
    if field.kind in _NUMBERS:
        item = struct.calcsize(_NUMBERS[field.kind])
        count = field.count_from(available // item)
        return count, count * item
    per_byte = _DIGITS_PER_BYTE[field.kind]
    count = field.count_from(available * per_byte)
    return count, -(-count // per_byte)


def _unpack(field: _Field, data: bytes, count: int) -> Value:
    kind = field.kind
    if kind in _NUMBERS:
        order, letter = tuple(_NUMBERS[kind])
        letter = letter.upper() if field.unsigned and letter not in "fd" else letter
        numbers = struct.unpack(f"{order}{count}{letter}", data)
        return numbers[0] if field.is_scalar else list(numbers)
    if kind in "aA":
        return from_bytes(data.rstrip(b" \0") if kind == "A" else data)
    check_digits(count)
    layout = f"0{len(data) * _DIGITS_PER_BYTE[kind]}{'b' if kind in 'bB' else 'x'}"
    if kind.islower():
        return format(int.from_bytes(data, "little"), layout)[::-1][:count]
    return format(int.from_bytes(data, "big"), layout)[:count]
