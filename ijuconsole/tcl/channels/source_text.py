"""Scripts, read as people save them."""

from ...core.errors import IjuError
from ...core.plumbing.limits import check_digits
from ..text import charsets
from .posix import native_path, quoted, reporting
from .saved_format import check_whole

_END_OF_FILE = "\x1a"
_BLOCK_BYTES = 1 << 20


def read_script(path: str, encoding: str | None = None) -> str:
    """The text of a script file; see `decode_script`."""
    action = f"couldn't read file {quoted(path)}"
    with reporting(action), open(native_path(path), "rb") as file:
        data = bytearray(file.read(_BLOCK_BYTES))
        if len(data) == _BLOCK_BYTES:
            decode_script(bytes(data), encoding, action)  # refuses a huge binary file unread
        while block := file.read(_BLOCK_BYTES):
            data += block
            check_digits(len(data), "the script")
    script = decode_script(bytes(data), encoding, action)
    check_whole(script, action)
    return script


def decode_script(
    data: bytes, encoding: str | None = None, action: str = "couldn't read the script"
) -> str:
    """The text up to any Ctrl-Z, with "\\n" for every kind of line end.

    Unless an encoding is given, it is UTF-8, UTF-16 or UTF-32 if it looks so, else Windows-1252.
    """
    if encoding is None:
        text = _guess_text(data, action)
    else:
        text = charsets.decode(data, charsets.check_encoding(encoding)).removeprefix("\ufeff")
    return text.partition(_END_OF_FILE)[0].replace("\r\n", "\n").replace("\r", "\n")


def _guess_text(data: bytes, action: str) -> str:
    encoding, mark = charsets.sniff(data)
    if encoding == "utf-8" and not mark and not _is_utf8(data.partition(_END_OF_FILE.encode())[0]):
        text = charsets.restore_bytes(data.decode("ascii", "surrogateescape"), windows=True)
        binary = bool(charsets.find_control(text))
    else:
        text = data[mark:].decode(*charsets.lenient_codec(encoding))
        text = charsets.restore_bytes(text.partition(_END_OF_FILE)[0], windows=True)
        binary = "\0" in text
    if binary:
        raise IjuError(f"{action}: it is binary data, not text", ("IJU", "BINARY"))
    return text


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True
