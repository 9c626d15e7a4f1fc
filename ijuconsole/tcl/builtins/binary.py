"""`binary format` and `binary scan`: values to bytes and back."""

import math
import re
import struct
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from operator import call
from string import hexdigits
from typing import TYPE_CHECKING, NamedTuple

from ...core.errors import IjuError, excerpt
from ...core.plumbing.limits import as_size, check_digits
from ...values import Value, as_list, to_text
from ..text.charsets import from_bytes, to_bytes
from ..text.convert import as_float, as_int, digits_value, parse_number
from . import binary_text as binary_text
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
_TEXTS: dict[str, Callable[[bytes], str]] = {
    "a": from_bytes,
    "A": lambda data: from_bytes(data.rstrip(b" \0")),
    "b": lambda data: bin(int.from_bytes(data + b"\1", "little"))[:2:-1],
    "B": lambda data: bin(int.from_bytes(b"\1" + data))[3:],
    "h": lambda data: data[::-1].hex()[::-1],
    "H": bytes.hex,
}
_MOVES = "xX@"
_UNCHECKED_SIZE = 100
_LARGEST_SINGLE = 3.4028234663852886e38

# It adds what it reads at a cursor to a list. It returns the new cursor, or -1 if data is lacking.
_Reader = Callable[[str, int, list[Value]], int]
_Fault = tuple[int, str]  # a bad field counts only once so many values have been read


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


def _fields(template: str, words: int) -> Iterator[_Field]:
    """The fields of a format for so many words. Each takes one, unless it moves the cursor."""
    for kind, unsigned, count in _field_syntax(template):
        if kind not in _NUMBERS and kind not in _DIGITS_PER_BYTE and kind not in _MOVES:
            raise IjuError(f'bad field specifier "{kind}"')
        if kind == "@" and not count:
            raise IjuError('missing count for "@" field specifier')
        if (words := words - (kind not in _MOVES)) < 0:
            raise IjuError("not enough arguments for all format specifiers")
        amount = int(digits_value(count, 10)) if count.isdigit() else None
        yield _Field(kind, bool(unsigned), amount, count == "*")


@builtin("binary format", "formatString ?arg ...?")
def binary_format(template: Value, *arguments: Value) -> Value:
    """Pack values into bytes."""
    return packer(to_text(template), len(arguments))(*arguments)


@lru_cache(maxsize=256)
def packer(template: str, words: int) -> Callable[..., str]:
    """The function that packs so many words by a format."""
    fields = list(_fields(template, words))
    if len(fields) != words or any(field.kind in _MOVES for field in fields):
        return partial(_pack_with_moves, fields)
    writers = list(map(_writer, fields))
    if words == 1:
        return writers[0]

    def pack(*values: Value) -> str:
        pieces = list(map(call, writers, values))
        if (size := sum(map(len, pieces))) > _UNCHECKED_SIZE:
            check_digits(size)
        return "".join(pieces)

    return pack


def _writer(field: _Field) -> Callable[[Value], str]:
    """A field's packing, with a short cut for numbers that need no reading."""

    def general(word: Value) -> str:
        return _pack(field, word, 0).decode("latin-1")

    order, letter = tuple(_NUMBERS.get(field.kind, "=s"))
    if field.is_scalar and letter in "bhiq":
        mask = (1 << 8 * struct.calcsize(order + letter)) - 1
        pack = struct.Struct(order + letter.upper()).pack
        return lambda word: (
            pack(word & mask).decode("latin-1") if type(word) is int else general(word)
        )
    if field.kind in "aA" and (field.amount or 0) in range(1, _UNCHECKED_SIZE):
        size, filler = field.count_from(0), " " if field.kind == "A" else "\0"
        return lambda word: (
            word[:size].ljust(size, filler)
            if type(word) is str and word.isascii()
            else general(word)
        )
    if field.is_scalar and letter == "d":
        pack = struct.Struct(order + letter).pack
        return lambda word: pack(word).decode("latin-1") if type(word) is float else general(word)
    return general


def _pack_with_moves(fields: list[_Field], *values: Value) -> str:
    data, cursor, words = bytearray(), 0, iter(values)
    for field in fields:
        if field.kind == "X":
            cursor = max(cursor - field.count_from(cursor), 0)
        elif field.kind == "@":
            cursor = field.count_from(len(data))
            check_digits(cursor)
            data += bytes(max(cursor - len(data), 0))
        else:
            packed = _pack(field, "" if field.kind == "x" else next(words), cursor)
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
    if text[:count].strip("01" if per_byte == 8 else hexdigits):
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
        return struct.pack(f"{order}{count}{letter}", *numbers)
    mask = (1 << bits) - 1
    integers = [(n if type(n) is int else as_int(n, "NUMBER")) & mask for n in words[:count]]
    return struct.pack(f"{order}{count}{letter.upper()}", *integers)


def _float_to_pack(word: Value, letter: str) -> float:
    parsed = parse_number(word)
    number = parsed if isinstance(parsed, float) else as_float(word)
    if letter == "f" and abs(number) > _LARGEST_SINGLE:
        return math.copysign(_LARGEST_SINGLE, number)
    return number


@builtin("binary scan", "value formatString ?varName ...?")
def binary_scan(interp: "Interp", value: Value, template: Value, *variables: Value) -> Value:
    """Unpack bytes into variables."""
    unpack, fault = unpacker(to_text(template), len(variables))
    values = unpack(to_text(value))
    for variable, unpacked in zip(variables, values, strict=False):
        interp.set_var(to_text(variable), unpacked)
    if fault and len(values) == fault[0]:
        raise IjuError(fault[1])
    return len(values)


@lru_cache(maxsize=256)
def unpacker(template: str, words: int) -> tuple[Callable[[str], Sequence[Value]], _Fault | None]:
    """The function that gives the values which a text holds in full, by a format."""
    fields: list[_Field] = []
    fault = None
    try:
        for field in _fields(template, words):
            fields.append(field)
    except IjuError as error:
        fault = sum(field.kind not in _MOVES for field in fields), str(error)
    readers = [_reader(field) for field in fields]

    def unpack(data: str) -> Sequence[Value]:
        values: list[Value] = []
        cursor = 0
        for read in readers:
            if (cursor := read(data, cursor, values)) < 0:
                break
        return values

    return unpack, fault


def _reader(field: _Field) -> _Reader:
    if field.kind in _MOVES:
        return partial(_move, field)
    if field.kind not in _NUMBERS:
        return _text_reader(field)
    order, letter = tuple(_NUMBERS[field.kind])
    letter = letter.upper() if field.unsigned and letter not in "fd" else letter
    size, unpack = struct.calcsize(order + letter), struct.Struct(order + letter).unpack
    amount = field.amount

    def read_one(data: str, cursor: int, values: list[Value]) -> int:
        if (end := cursor + size) > len(data):
            return -1
        values += unpack(to_bytes(data[cursor:end]))
        return end

    def read_list(data: str, cursor: int, values: list[Value]) -> int:
        count = (len(data) - cursor) // size if amount is None else amount
        if (end := cursor + count * size) > len(data):
            return -1
        values.append([*struct.unpack(f"{order}{count}{letter}", to_bytes(data[cursor:end]))])
        return end

    return read_one if field.is_scalar else read_list


def _move(field: _Field, data: str, cursor: int, values: list[Value]) -> int:
    origin = 0 if field.kind == "@" else cursor
    distance = field.count_from(len(data)) * (-1 if field.kind == "X" else 1)
    return min(max(origin + distance, 0), len(data))


def _text_reader(field: _Field) -> _Reader:
    per_byte, text_of = _DIGITS_PER_BYTE[field.kind], _TEXTS[field.kind]
    amount = None if field.everything else field.count_from(0)

    def read(data: str, cursor: int, values: list[Value]) -> int:
        count = (len(data) - cursor) * per_byte if amount is None else amount
        if (end := cursor - (-count // per_byte)) > len(data):
            return -1
        if count > _UNCHECKED_SIZE:
            check_digits(count)
        values.append(text_of(to_bytes(data[cursor:end]))[:count])
        return end

    return read
