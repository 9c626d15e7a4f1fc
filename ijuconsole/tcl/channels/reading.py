"""The reading side of a channel."""

import codecs
import re
from collections.abc import Callable

from ...core.plumbing.limits import check_digits
from ..text import charsets

_FIND_LINE_END = {
    "auto": re.compile("[\r\n](?:(?<=\r)\n)?").search,
    "lf": re.compile("\n").search,
    "cr": re.compile("\r").search,
    "crlf": re.compile("\r\n").search,
}


class Input:
    """Decodes a block at a time, and keeps the block's bytes so that it can give back the rest.

    That is how `tell` counts bytes, and how the encoding can change in the middle of a file.
    Call `give_back` before changing any setting.
    """

    def __init__(self, read_block: Callable[[], bytes]) -> None:
        self.encoding = "utf-8"
        self.guessing = True  # no encoding was chosen, so the data may show its own
        self.translation = "auto"
        self.eofchar = ""
        self._read_block = read_block
        self.restart(at_start=True)

    def restart(self, at_start: bool) -> None:
        """Forget what was read ahead, since the file's position has moved."""
        self.at_end = False
        self._at_start = at_start
        self._text = ""  # a decoded block, with its line ends as they came
        self._position = 0  # in the text
        self._block = b""  # the bytes of the text
        self._ahead = b""  # bytes after the block, not yet decoded

    def unread(self) -> bytes:
        """The bytes that were taken from the file but not yet handed out."""
        if self._position == len(self._text):
            return self._ahead
        used = self._text[: self._position].encode(*charsets.lenient_codec(self.encoding))
        return self._block[len(used) :] + self._ahead

    def give_back(self) -> None:
        self._ahead = self.unread()
        self._text, self._position, self._block = "", 0, b""

    def line(self) -> str | None:
        """The next line without its end, or None at the end of the file."""
        find_end = _FIND_LINE_END[self.translation]
        self.at_end = False
        if end := find_end(self._text, self._position):
            start, self._position = self._position, end.end()
            line = self._text[start : end.start()]
            return line if line.isascii() else charsets.restore_bytes(line, self.guessing)
        pieces, size = [self._text[self._position :]], 0
        while self._advance() and not (end := find_end(self._text)):
            pieces.append(self._text)
            size += len(self._text)
            check_digits(size, "the line")
        if end:
            pieces.append(self._text[: end.start()])
            self._position = end.end()
        elif not any(pieces):
            return None
        return charsets.restore_bytes("".join(pieces), self.guessing)

    def lines_before(self, mark: str) -> str:
        """The whole lines that are already at hand before a character, taken in one step."""
        stop = self._text.find(mark, self._position)
        end = self._text.rfind("\n", self._position, len(self._text) if stop < 0 else stop) + 1
        return (
            charsets.restore_bytes(self._take(end - self._position), self.guessing) if end else ""
        )

    def read(self, count: int | None = None) -> str:
        """The next `count` characters, or all that are left."""
        pieces, size = [], 0
        self.at_end = False
        while size != count and (self._position < len(self._text) or self._advance()):
            pieces.append(self._take(len(self._text) if count is None else count - size))
            size += len(pieces[-1])
            check_digits(size, "the data")
        return charsets.restore_bytes("".join(pieces), self.guessing)

    def _take(self, count: int) -> str:
        start, stop = self._position, min(self._position + count, len(self._text))
        pairs = self.translation in ("auto", "crlf")
        self._position = stop + (pairs and self._text.startswith("\r\n", stop - 1))
        piece = self._text[start : self._position]
        if pairs:
            piece = piece.replace("\r\n", "\n")
        return piece.replace("\r", "\n") if self.translation in ("auto", "cr") else piece

    def _advance(self) -> bool:
        """Move on to the next block; False at the end. No block ends inside a CRLF pair."""
        data, text, decoded, exhausted = self._ahead, "", 0, False
        self._text, self._position, self._block = "", 0, b""
        while True:
            if data:
                data = self._ahead = self._without_mark(data)
                text, decoded = self._decode(data, final=exhausted)
            if exhausted or (text and (text[-1] != "\r" or self.translation in ("lf", "cr"))):
                break
            block = self._read_block()
            data, exhausted = data + block, not block
        if self.eofchar and self.eofchar in text:
            text = text.partition(self.eofchar)[0]
            decoded = len(text.encode(*charsets.lenient_codec(self.encoding)))
        self._text, self._block, self._ahead = text, data[:decoded], data[decoded:]
        self.at_end = not text
        return bool(text)

    def _decode(self, data: bytes, final: bool) -> tuple[str, int]:
        """The whole characters in `data`, and how many bytes they take."""
        codec, errors = charsets.lenient_codec(self.encoding)
        decoder = codecs.getincrementaldecoder(codec)(errors)
        text = decoder.decode(data, final)
        return text, len(data) - len(decoder.getstate()[0])

    def _without_mark(self, data: bytes) -> bytes:
        at_start, self._at_start = self._at_start, False
        if not (at_start and self.guessing):
            return data
        encoding, mark = charsets.sniff(data)
        if encoding == "utf-8" and not mark:
            self.encoding = "cp1252" if charsets.is_mostly_not_utf8(data) else encoding
        # Without a mark or a line end, zero bytes are more likely to be data than UTF-16.
        elif mark or any(charsets.encode(end, encoding) in data for end in "\r\n"):
            self.encoding = encoding
        return data[mark:]
