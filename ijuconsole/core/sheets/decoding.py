"""The lines of a file, in whichever encoding a spreadsheet saved it."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import BinaryIO

from ..errors import IjuError, excerpt
from ..plumbing.limits import check_digits
from ..plumbing.settings import settings

_HEAD_BYTES = 4096
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_TCL_NAMES = {
    "unicode": "utf-16",
    "binary": "latin-1",
    "ksc5601": "cp949",
    "maccyrillic": "mac_cyrillic",
}
_CODE_PAGES = ("cp949", "cp932", "gbk", "big5", "cp1251", "cp1253", "cp1250", "macroman")
_UNDECODED = re.compile("[\udc80-\udcff]")
# In Western text such bytes are few among plain letters; elsewhere whole words are made of them.
_NOT_WESTERN = re.compile(
    rb"[\x80-\xff]{3}|(?<!\w)[\xa1-\xff][\x80-\xff](?!\w)|[\x81\x8d\x8f\x90\x9d]"
)


class LineError(IjuError):
    """A fault at a line of a file, whose name the caller knows."""

    def __init__(self, line: int, problem: str) -> None:
        super().__init__(problem)
        self.line = line


def codec_named(name: str) -> str:
    codec = _TCL_NAMES.get(name.lower(), name)
    try:
        "a,b".encode(codec)
    except (LookupError, ValueError):
        known = " ".join(["utf-8", "utf-16", "cp1252", *_CODE_PAGES])
        raise IjuError(f'unknown encoding "{excerpt(name)}"; some are {known}') from None
    return codec


class _Replay(io.RawIOBase):
    """A stream, with the bytes that were taken from its start put back."""

    def __init__(self, head: bytes, rest: BinaryIO) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "memoryview") -> int:  # type: ignore[override]
        if count := self._head.readinto(buffer):
            return count
        data = getattr(self._rest, "read1", self._rest.read)(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def lines_of(
    stream: BinaryIO, codec: str | None, warn: Callable[[LineError], None]
) -> Iterator[str]:
    """With "\\n" for every kind of line end. A guess at the encoding is told to `warn`, once."""
    try:
        yield from _decoded(stream, codec, warn)
    except OSError as error:
        raise IjuError(f"cannot read the table: {str(error.strerror).lower()}") from None


def _decoded(
    stream: BinaryIO, codec: str | None, warn: Callable[[LineError], None]
) -> Iterator[str]:
    head = stream.read(_HEAD_BYTES)
    if head.startswith(_WORKBOOKS):
        raise LineError(1, "this is a workbook, not text: save the sheet as CSV")
    chosen = codec or _codec_shown_by(head)
    raw = io.BufferedReader(_Replay(head, stream))
    text = io.TextIOWrapper(raw, chosen, "surrogateescape", newline=None)
    number, warned = 0, False
    try:
        while line := text.readline(settings.maxdigits + 1):
            number += 1
            if "\0" in line:
                raise LineError(number, "this is binary data, not text")
            if len(line) > settings.maxdigits:
                check_digits(len(line), "the line")
            if not line.isascii():
                line = line.removeprefix("\ufeff")
                if _UNDECODED.search(line):
                    line, notice = _as_western(line, number, codec)
                    if not warned:
                        warn(notice)
                    warned = True
            yield line.rstrip("\x1a")
    except UnicodeError:
        raise LineError(number + 1, f"the text is not {chosen}; give its -encoding") from None


def _codec_shown_by(head: bytes) -> str:
    for mark, codec in _MARKS.items():
        if head.startswith(mark):
            return codec
    # Unmarked UTF-16 is known by its ASCII characters, each of which has a zero byte.
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and 4 * min(even, odd) < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _as_western(line: str, number: int, codec: str | None) -> tuple[str, LineError]:
    """A line that is not UTF-8, read as Windows-1252; and a notice of that guess."""
    if codec:
        raise LineError(number, f"the text is not {codec}; give another -encoding")
    data = line.encode("utf-8", "surrogateescape")
    cell = next(each for each in re.split(rb'[,;"\t\n]', data) if not each.isascii())
    if not _NOT_WESTERN.search(data):
        guess = f'not UTF-8, so read as Windows-1252, as in "{excerpt(cell.decode("cp1252"))}"'
        return data.decode("cp1252"), LineError(
            number, f"{guess}; if that is wrong, give -encoding"
        )
    readings = []
    for page in _CODE_PAGES:
        with suppress(UnicodeError):
            readings.append(f'{page} "{cell.decode(page)[:12]}"')
    raise LineError(
        number,
        "the text is not UTF-8, and a file does not name its code page: save it as UTF-8, or give"
        f" the -encoding that reads right: {', '.join(readings)}",
    )
