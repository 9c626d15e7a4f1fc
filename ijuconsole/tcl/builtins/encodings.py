"""`encoding`: text to bytes and back."""

from ...core.errors import IjuError
from ...values import Value, to_text
from ..text import charsets
from .table import builtin

_SYSTEM = "utf-8"


def _encoding_and_data(first: Value, second: Value | None) -> tuple[str, str]:
    if second is None:
        return _SYSTEM, to_text(first)
    return charsets.check_encoding(to_text(first)), to_text(second)


@builtin("encoding convertto", "?encoding? data")
def convertto(first: Value, second: Value | None = None) -> Value:
    """Encode text as bytes."""
    encoding, text = _encoding_and_data(first, second)
    return charsets.from_bytes(charsets.encode(text, encoding))


@builtin("encoding convertfrom", "?encoding? data")
def convertfrom(first: Value, second: Value | None = None) -> Value:
    """Decode bytes as text."""
    encoding, data = _encoding_and_data(first, second)
    return charsets.decode(charsets.to_bytes(data), encoding)


@builtin("encoding names")
def names() -> Value:
    """List the encodings."""
    return sorted(charsets.CODECS)


@builtin("encoding system", "?encoding?")
def system(encoding: Value | None = None) -> Value:
    """Get the default encoding, which is always UTF-8."""
    if encoding is None:
        return _SYSTEM
    if charsets.check_encoding(to_text(encoding)) != _SYSTEM:
        raise IjuError(
            "the system encoding is always utf-8; set a channel's with fconfigure -encoding",
            ("TCL", "UNSUPPORTED", "encoding system"),
        )
    return ""


@builtin("encoding dirs")
def dirs() -> Value:
    """List the folders of encoding files: none, since the encodings are built in."""
    return []
