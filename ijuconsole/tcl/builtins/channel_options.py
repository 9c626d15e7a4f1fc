"""The options of `fconfigure`."""

from collections.abc import Callable, Sequence

from ...core.errors import IjuError, excerpt
from ...values import Value, as_list, to_text, to_texts
from ..channels.streams import Channel
from ..text.charsets import check_encoding
from ..text.convert import as_bool, as_bounded_int, one_of

_TRANSLATIONS = ("auto", "binary", "cr", "lf", "crlf", "platform")
_BUFFERINGS = ("full", "line", "none")
_LARGEST_BUFFER = 1 << 20


def configure(channel: Channel, words: Sequence[Value]) -> Value:
    """All the options, the one that is named, or nothing once pairs of words have set some."""
    if not words:
        return [part for pair in _current(channel, listing=True).items() for part in pair]
    if len(words) == 1:
        return _current(channel, listing=False)[_option(words[0])]
    channel.input.give_back()
    for option, value in zip(words[::2], words[1::2], strict=True):
        _SETTERS[_option(option)](channel, value)
        channel.reconfigured()
    return ""


def _option(word: Value) -> str:
    text = to_text(word)
    matches = [name for name in _SETTERS if name.startswith(text)]
    if len(matches) != 1:
        raise IjuError(f'bad option "{excerpt(text)}": should be one of {one_of(_SETTERS)}')
    return matches[0]


def _current(channel: Channel, listing: bool) -> dict[str, Value]:
    def by_side(reading: str, writing: str) -> Value:
        sides = [reading] * channel.readable + [writing] * channel.writable
        return sides[0] if listing and len(sides) == 1 else sides

    return {
        "-blocking": int(channel.blocking),
        "-buffering": channel.buffering,
        "-buffersize": channel.buffersize,
        "-encoding": channel.input.encoding,
        "-eofchar": by_side(channel.input.eofchar, channel.eofchar),
        "-translation": by_side(channel.input.translation, channel.translation),
    }


def _set_blocking(channel: Channel, value: Value) -> None:
    channel.blocking = as_bool(value)


def _set_buffering(channel: Channel, value: Value) -> None:
    mode = next((mode for mode in _BUFFERINGS if mode.startswith(to_text(value) or "?")), None)
    if mode is None:
        raise IjuError(f"bad value for -buffering: must be one of {one_of(_BUFFERINGS)}")
    channel.buffering = mode


def _set_buffersize(channel: Channel, value: Value) -> None:
    channel.buffersize = min(max(as_bounded_int(value), 1), _LARGEST_BUFFER)


def _set_encoding(channel: Channel, value: Value) -> None:
    name = to_text(value)
    channel.input.encoding = "binary" if name in ("", "binary") else check_encoding(name)
    channel.input.guessing = False


def _set_eofchar(channel: Channel, value: Value) -> None:
    sides = [text[:1] for text in to_texts(as_list(value))] or [""]
    if len(sides) > 2:
        raise IjuError("bad value for -eofchar: should be a list of zero, one, or two elements")
    if any(char == "\0" or not char.isascii() for char in sides):
        raise IjuError("bad value for -eofchar: must be non-NUL ASCII character")
    channel.input.eofchar, channel.eofchar = sides[0], sides[-1]


def _set_translation(channel: Channel, value: Value) -> None:
    sides = to_texts(as_list(value))
    if len(sides) not in (1, 2):
        raise IjuError("bad value for -translation: must be a one or two element list")
    reading, writing = sides[0] * channel.readable, sides[-1] * channel.writable
    if any(mode and mode not in _TRANSLATIONS for mode in (reading, writing)):
        raise IjuError(f"bad value for -translation: must be one of {one_of(_TRANSLATIONS)}")
    if "binary" in (reading, writing):
        _set_encoding(channel, "binary")
        _set_eofchar(channel, "")
    if reading:
        channel.input.translation = reading if reading in ("auto", "cr", "crlf") else "lf"
    if writing:
        channel.translation = writing if writing in ("cr", "crlf") else "lf"


_SETTERS: dict[str, Callable[[Channel, Value], None]] = {
    "-blocking": _set_blocking,
    "-buffering": _set_buffering,
    "-buffersize": _set_buffersize,
    "-encoding": _set_encoding,
    "-eofchar": _set_eofchar,
    "-translation": _set_translation,
}
