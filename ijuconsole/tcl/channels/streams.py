"""Open files and the standard streams, by their Tcl names."""

import errno
import os
import sys
from typing import Any

from ...core.errors import IjuError, excerpt
from ..text import charsets
from .posix import posix_error, reporting
from .reading import Input

_BLOCK_BYTES = 16384
_LINE_ENDS = {"cr": "\r", "crlf": "\r\n"}


class Channel:
    """A binary stream with Tcl's settings. `input` holds those for reading, and the encoding."""

    def __init__(self, name: str, stream: Any, readable: bool, writable: bool) -> None:
        self.name = name
        self.readable = readable
        self.writable = writable
        self.input = Input(self._read_block)
        self.translation = "lf"
        self.eofchar = ""
        self.buffering = "full"
        self.buffersize = 4096
        self.blocking = True
        self._stream = stream

    @property
    def stream(self) -> Any:
        return self._stream

    def reconfigured(self) -> None:
        """Called after a setting has changed."""

    def _read_block(self) -> bytes:
        with reporting(f'error reading "{self.name}"'):
            return bytes(self.stream.read1(_BLOCK_BYTES))

    def write(self, text: str) -> None:
        flush = self._is_due(text)
        if self.translation != "lf":
            text = text.replace("\n", _LINE_ENDS[self.translation])
        try:
            if self.readable and self.stream.seekable() and self.input.unread():
                self.seek(0, os.SEEK_CUR)
            self.stream.write(charsets.encode(text, self.input.encoding))
            if flush:
                self.stream.flush()
        except OSError as error:
            raise self._failure("writing", error) from None

    def _is_due(self, text: str) -> bool:
        """Whether the buffering mode wants a flush after this text."""
        return "\n" in text if self.buffering == "line" else self.buffering == "none"

    def flush(self) -> None:
        try:
            self.stream.flush()
        except OSError as error:
            raise self._failure("flushing", error) from None

    def _failure(self, doing: str, error: OSError) -> Exception:
        return posix_error(f'error {doing} "{self.name}"', error.errno)

    def tell(self) -> int:
        """The offset in bytes, or -1 if the stream has none."""
        try:
            return int(self.stream.tell()) - len(self.input.unread())
        except OSError:
            return -1

    def seek(self, offset: int, origin: int) -> None:
        if origin == os.SEEK_CUR:
            offset, origin = offset + self.tell(), os.SEEK_SET
        with reporting(f'error during seek on "{self.name}"'):
            if abs(offset) >= 2**63 or (offset < 0 and origin == os.SEEK_SET):
                raise OSError(errno.EINVAL, "")
            if not self.stream.seekable():
                raise OSError(errno.ESPIPE, "")
            self.input.restart(at_start=self.stream.seek(offset, origin) == 0)

    def close(self) -> None:
        try:
            if self.writable and self.eofchar:
                self.stream.write(self.eofchar.encode())
            self.stream.close()
        except OSError as error:
            raise self._failure("closing", error) from None


class _StandardChannel(Channel):
    """Looks its stream up in `sys` at each use, so that it follows a redirection."""

    def __init__(self, name: str) -> None:
        super().__init__(name, None, readable=name == "stdin", writable=name != "stdin")
        self.buffering = "none" if name == "stderr" else "line"
        # While no conversion is asked for, text goes to Python's own text stream.
        self._plain = name == "stdout"

    @property
    def stream(self) -> Any:
        return self._text_stream().buffer

    def _text_stream(self) -> Any:
        stream = getattr(sys, self.name)
        if stream is None or stream.closed:
            raise OSError(errno.EBADF, "")
        return stream

    def reconfigured(self) -> None:
        if self.name == "stdout":
            self.flush()
            self._plain = (self.input.encoding, self.translation) == ("utf-8", "lf")

    def _read_block(self) -> bytes:
        _flush_text("stdout")  # a prompt must show before its answer is awaited
        return super()._read_block()

    def write(self, text: str) -> None:
        if self._plain:
            try:
                sys.stdout.write(text)
                if self._is_due(text):
                    sys.stdout.flush()
                return
            except OSError as error:
                raise self._failure("writing", error) from None
            except (ValueError, AttributeError):
                pass  # a character that Python's codec lacks, or no stream at all
        if self.name == "stderr" or self._plain:
            _flush_text("stdout")
        super().write(text)

    def flush(self) -> None:
        _flush_text(self.name)

    def _failure(self, doing: str, error: OSError) -> Exception:
        return error if isinstance(error, BrokenPipeError) else super()._failure(doing, error)

    def close(self) -> None:
        """The stream itself stays open, for the console and its error messages."""
        if self.writable:
            self.flush()


def _flush_text(name: str) -> None:
    stream = getattr(sys, name)
    try:
        if stream is not None and not stream.closed:
            stream.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise posix_error(f'error flushing "{name}"', error.errno) from None


class Channels:
    """The channels of one interpreter."""

    def __init__(self) -> None:
        self.by_name: dict[str, Channel] = {
            name: _StandardChannel(name) for name in ("stdin", "stdout", "stderr")
        }
        # Writes to standard output, in order with `puts`, even if a script has closed it.
        self.write = self.by_name["stdout"].write

    def flush_all(self) -> None:
        """Flush every channel, even if one fails; then raise the first failure."""
        failures = []
        for channel in reversed(self.by_name.values()):
            try:
                if channel.writable:
                    channel.flush()
            except (IjuError, BrokenPipeError) as error:
                failures.append(error)
        if failures:
            raise failures[0]

    def add(self, descriptor: int, readable: bool, writable: bool) -> Channel:
        """A channel that takes over an open file descriptor."""
        mode = "r+b" if readable and writable else "rb" if readable else "wb"
        try:
            stream = open(descriptor, mode)  # noqa: SIM115
        except OSError:
            os.close(descriptor)
            raise
        channel = Channel(f"file{descriptor}", stream, readable, writable)
        self.by_name[channel.name] = channel
        return channel

    def find(self, name: str) -> Channel:
        channel = self.by_name.get(name)
        if channel is None:
            shown = excerpt(name)
            raise IjuError(
                f'can not find channel named "{shown}"', ("TCL", "LOOKUP", "CHANNEL", shown)
            )
        return channel

    def reader(self, name: str) -> Input:
        channel = self.find(name)
        if not channel.readable:
            raise IjuError(f'channel "{name}" wasn\'t opened for reading')
        return channel.input

    def writer(self, name: str) -> Channel:
        channel = self.find(name)
        if not channel.writable:
            raise IjuError(f'channel "{name}" wasn\'t opened for writing')
        return channel
