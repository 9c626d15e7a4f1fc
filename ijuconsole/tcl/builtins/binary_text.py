"""`binary encode` and `binary decode`: bytes as hex, base64 or uuencoded text."""

import binascii
import re
from collections.abc import Sequence

from ...core.errors import IjuError, excerpt
from ...core.plumbing.limits import check_digits
from ...values import Value, to_text
from ..text.charsets import from_bytes, to_bytes
from ..text.convert import as_bounded_int, one_of, pick_option, wrong_args
from .table import builtin

_FORMATS = ("base64", "hex", "uuencode")
_BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_UUENCODE = "`" + "".join(map(chr, range(33, 96)))
_TO_UUENCODE = str.maketrans(_BASE64, _UUENCODE)
_is_plain_base64 = re.compile("[A-Za-z0-9+/]++={0,2}").fullmatch
_FROM_UUENCODE = str.maketrans(_UUENCODE + " ", _BASE64 + "A")


def _format_name(word: Value) -> str:
    name = to_text(word)
    if name not in _FORMATS:
        raise IjuError(
            f'unknown subcommand "{excerpt(name)}": must be {one_of(_FORMATS)}',
            ("TCL", "LOOKUP", "SUBCOMMAND", excerpt(name)),
        )
    return name


@builtin("binary encode", "subcommand ?arg ...?")
def encode(format_: Value, *words: Value) -> Value:
    """Write bytes as hex, base64 or uuencoded text."""
    name = _format_name(format_)
    if name == "hex" and len(words) != 1:
        raise wrong_args("binary encode hex data")
    if len(words) % 2 == 0:
        raise wrong_args(f"binary encode {name} ?-maxlen len? ?-wrapchar char? data")
    data = to_bytes(to_text(words[-1]))
    if name == "base64" and len(words) == 1:
        check_digits(len(data) * 4 // 3)
        return _base64(data)
    if name == "hex":
        check_digits(2 * len(data))
        return data.hex()
    length, wrap = _line_options(words[:-1], name)
    check_digits(len(data) * 4 / 3 * (1 + (len(wrap) / length if length else 0)))
    if name == "base64":
        text = _base64(data)
        step = length or len(text) or 1
        return wrap.join(text[start : start + step] for start in range(0, len(text), step))
    step = (length - 1) // 4 * 3
    lines = (data[start : start + step] for start in range(0, len(data), step))
    return "".join(
        _UUENCODE[len(line)] + _base64(line).rstrip("=").translate(_TO_UUENCODE) + wrap
        for line in lines
    )


def _base64(data: bytes) -> str:
    return binascii.b2a_base64(data, newline=False).decode()


def _line_options(words: Sequence[Value], name: str) -> tuple[int, str]:
    """The longest line (0 for no limit), and the text that ends one."""
    length, wrap = 0 if name == "base64" else 61, "\n"
    for option, word in zip(words[::2], words[1::2], strict=True):
        if pick_option(option, ("-maxlen", "-wrapchar"), exact=True) == "-maxlen":
            length = as_bounded_int(word)
        else:
            wrap = to_text(word)
    if length < 0 or (name == "uuencode" and not 5 <= length <= 85):
        raise IjuError("line length out of range", ("TCL", "BINARY", "ENCODE", "LINE_LENGTH"))
    if name == "uuencode" and not re.fullmatch("[\t\v\f\r]*\n?", wrap):
        raise IjuError(
            "invalid wrapchar; will defeat decoding", ("TCL", "BINARY", "ENCODE", "WRAPCHAR")
        )
    return length, wrap


@builtin("binary decode", "subcommand ?arg ...?")
def decode(format_: Value, *words: Value) -> Value:
    """Read bytes from hex, base64 or uuencoded text."""
    name = _format_name(format_)
    if len(words) not in (1, 2):
        raise wrong_args(f"binary decode {name} ?options? data")
    strict = len(words) == 2 and bool(pick_option(words[0], ("-strict",), exact=True))
    decoder = _from_base64 if name == "base64" else _from_hex if name == "hex" else _from_uuencode
    return from_bytes(decoder(to_text(words[-1]), strict))


def _invalid(what: str, text: str, position: int) -> IjuError:
    message = f'invalid {what} "{text[position]}" at position {position}'
    return IjuError(message, ("TCL", "BINARY", "DECODE", "INVALID"))


def _end_of(pattern: str, text: str, start: int = 0) -> int:
    match = re.compile(pattern).match(text, start)
    return match.end() if match else start


def _from_hex(text: str, strict: bool) -> bytes:
    end = _end_of("[0-9a-fA-F]*" if strict else "[0-9a-fA-F \t-\r]*", text)
    if end < len(text):
        raise _invalid("hexadecimal digit", text, end)
    digits = "".join(text.split())
    return bytes.fromhex(digits[: len(digits) // 2 * 2])


def _from_base64(text: str, strict: bool) -> bytes:
    if _is_plain_base64(text) and len(text) % 4 == 0:
        return binascii.a2b_base64(text)
    if strict:
        _check_base64(text)
    first, *rest = re.sub("[^A-Za-z0-9+/=]", "", text).split("=")
    pieces, count = [first], len(first)
    for piece in rest:  # to tclsh, "=" at the start of a group of four is a zero, and not the end
        if count % 4:
            break
        pieces.append(piece)
        count += 1 + len(piece)
    return _bytes_of_digits("A".join(pieces))


def _check_base64(text: str) -> None:
    """The last group of four may be short of digits, by one or two, and of padding."""
    end = _end_of("[A-Za-z0-9+/]*", text)
    if end % 4 > 1:
        end = _end_of(f"={{0,{-end % 4}}}", text, end)
        end -= end % 4 == 0 and end < len(text)  # it is the padding that is out of place
    elif end % 4 == 1 and end == len(text):
        end -= 1
    if end < len(text):
        raise _invalid("base64 character", text, end)


def _bytes_of_digits(digits: str) -> bytes:
    """The whole bytes that base64 digits hold."""
    return binascii.a2b_base64(digits[: len(digits) - (len(digits) % 4 == 1)] + "==")


def _from_uuencode(text: str, strict: bool) -> bytes:
    """A line's first digit says how many bytes it holds, wherever the line really ends."""
    data, start = bytearray(), 0
    too_short = IjuError("short uuencode data", ("TCL", "BINARY", "DECODE", "SHORT"))
    while (start := start if strict else _end_of("[\t-\r]*", text, start)) < len(text):
        if not " " <= text[start] <= "`":
            raise _invalid("uuencode character", text, start)
        length = (ord(text[start]) - 32) % 64
        groups = max(-(-length // 3), 1)
        end = _end_of(f"(?:[^ -`]*+(?:[ -`]|\\Z)){{0,{4 * groups}}}", text, start + 1)
        if strict and (stranger := _end_of("[ -`\t\v-\r]*", text[start:end]) + start) < end:
            raise (
                too_short
                if text[stranger] == "\n"
                else _invalid("uuencode character", text, stranger)
            )
        digits = re.sub("[^ -`]", "", text[start + 1 : end])
        if len(digits) < 4 * groups and (len(digits) % 4 or text[end - 1] != digits[-1:]):
            # The text is cut short. tclsh then reads a stray last character, and "@" for the rest.
            digits += chr(32 + (ord(text[-1]) - 32) % 64) * (not " " <= text[-1] <= "`")
            digits += "@" * (-len(digits) % 4)
        digits = digits or "@@@@"
        decoded = _bytes_of_digits(digits.translate(_FROM_UUENCODE))
        if strict and len(decoded) < length:
            raise too_short
        data += decoded[:length]
        start = end + text.startswith("\n", end)
    return bytes(data)
