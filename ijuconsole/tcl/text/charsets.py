"""Tcl's encodings on Python's codecs. Binary data is a string of characters below U+0100."""

import codecs
import re
import sys

from ...core.errors import IjuError, excerpt

_SAME_IN_PYTHON = [
    *("ascii", "big5", "euc-cn", "euc-jp", "euc-kr", "gb2312", "koi8-r", "koi8-u", "shiftjis"),
    *("tis-620", "utf-8", "utf-16be", "utf-16le", "utf-32be", "utf-32le"),
    *("macCentEuro", "macCyrillic", "macGreek", "macIceland", "macRoman", "macTurkish"),
    *(f"iso8859-{part}" for part in range(1, 17) if part != 12),
    *(f"cp{page}" for page in (437, 737, 775, 850, 852, 855, 857, 869, 874, 932, 936, 949, 950)),
    *(f"cp{page}" for page in (*range(860, 867), *range(1250, 1259))),
]
_NATIVE_UTF16 = "utf-16le" if sys.byteorder == "little" else "utf-16be"
CODECS = {name: name for name in _SAME_IN_PYTHON} | {
    "euc-cn": "gb2312",
    "macCentEuro": "mac_latin2",
    "macCroatian": "mac_croatian",
    "macRomania": "mac_romanian",
    "identity": "utf-8",
    "unicode": _NATIVE_UTF16,
    "utf-16": _NATIVE_UTF16,
}

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32le",
    codecs.BOM_UTF32_BE: "utf-32be",
    codecs.BOM_UTF16_LE: "utf-16le",
    codecs.BOM_UTF16_BE: "utf-16be",
    codecs.BOM_UTF8: "utf-8",
}
_SAMPLE_BYTES = 4096
find_control = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]").search

_ESCAPED_BYTES = 0xDC00  # where "surrogateescape" puts the bytes that a codec rejects
_AS_LATIN_1 = {_ESCAPED_BYTES + byte: chr(byte) for byte in range(128, 256)}
_AS_WINDOWS = {
    code: char.encode("latin-1").decode("cp1252", "ignore") or char
    for code, char in _AS_LATIN_1.items()
}
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")


def check_encoding(name: str) -> str:
    if name not in CODECS:
        shown = excerpt(name)
        raise IjuError(f'unknown encoding "{shown}"', ("TCL", "LOOKUP", "ENCODING", shown))
    return name


def to_bytes(text: str) -> bytes:
    """The low byte of each character."""
    try:
        return text.encode("latin-1")
    except UnicodeEncodeError:
        return text.encode("utf-32le", "surrogatepass")[::4]


def from_bytes(data: bytes | bytearray) -> str:
    return data.decode("latin-1")


def encode(text: str, encoding: str) -> bytes:
    """A character that the encoding lacks becomes "?"."""
    if encoding == "binary":
        return to_bytes(text)
    codec = CODECS[encoding]
    try:
        return text.encode(codec)
    except UnicodeEncodeError:
        # Scripts for Tcl 8.6 build a character past U+FFFF from a pair of surrogates.
        paired = text.encode("utf-16le", "surrogatepass").decode("utf-16le", "surrogatepass")
        return paired.encode(codec, "surrogatepass" if codec.startswith("utf") else "replace")


def decode(data: bytes, encoding: str) -> str:
    """A byte that the encoding lacks stands for itself."""
    return restore_bytes(data.decode(*lenient_codec(encoding)))


def lenient_codec(encoding: str) -> tuple[str, str]:
    """A codec and an error handler that decode anything, to text that encodes as long again."""
    codec = CODECS.get(encoding, "latin-1")
    return codec, "replace" if codec.startswith(("utf-16", "utf-32")) else "surrogateescape"


def restore_bytes(text: str, windows: bool = False) -> str:
    """Read the bytes that a lenient codec rejected as Latin-1, or as Windows-1252."""
    if text.isascii() or not _ESCAPED_BYTE.search(text):
        return text
    return text.translate(_AS_WINDOWS if windows else _AS_LATIN_1)


def is_mostly_not_utf8(head: bytes) -> bool:
    """Whether the bytes that UTF-8 rejects outnumber the characters that it finds beyond ASCII."""
    if head.isascii():
        return False
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(head)
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return 2 * len(_ESCAPED_BYTE.findall(text)) > beyond_ascii


def sniff(head: bytes) -> tuple[str, int]:
    """The encoding that the first bytes of a text show, and the length of its byte-order mark."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding, len(mark)
    # Unmarked UTF-16 is known by its ASCII characters, each of which has a zero byte.
    sample = head[:_SAMPLE_BYTES]
    for encoding, high_bytes in (("utf-16le", sample[1::2]), ("utf-16be", sample[::2])):
        mostly_ascii = high_bytes.count(0) * 2 > len(high_bytes)
        if mostly_ascii and not find_control(sample.decode(encoding, "ignore")):
            return encoding, 0
    return "utf-8", 0
