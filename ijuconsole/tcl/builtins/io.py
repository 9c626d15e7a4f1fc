"""The commands that open, read and write channels. Most are also subcommands of `chan`."""

import os
import re
from typing import TYPE_CHECKING

from ...core.errors import IjuError, excerpt
from ...values import Value, as_list, to_text
from ..channels.posix import native_path, quoted, reporting
from ..text.convert import as_bounded_int, expected, one_of, parse_number, pick_option, wrong_args
from ..text.matching import glob_match
from .catalog import left_out
from .channel_options import configure
from .omissions import declare_left_out
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_PUTS = "?-nonewline? ?channelId? string"
_READ = 'channelId ?numChars?" or "read ?-nonewline? channelId'
_COPY = "input output ?-size size? ?-command callback?"
_COPY_BLOCK = 1 << 16
_ORIGINS = {"start": os.SEEK_SET, "current": os.SEEK_CUR, "end": os.SEEK_END}
_ACCESS = ("RDONLY", "WRONLY", "RDWR")
_FLAGS = (*_ACCESS, "APPEND", "BINARY", "CREAT", "EXCL", "NOCTTY", "NONBLOCK", "TRUNC")
_MODES = {"r": ["RDONLY"], "w": ["WRONLY", "CREAT", "TRUNC"], "a": ["WRONLY", "CREAT", "APPEND"]}


@builtin("puts", _PUTS)
@builtin("chan puts", _PUTS)
def puts(
    interp: "Interp", first: Value, second: Value | None = None, third: Value | None = None
) -> Value:
    """Write a line to standard output or to a channel."""
    name: Value
    if second is None:
        name, text = "stdout", to_text(first) + "\n"
    elif first == "-nonewline":
        name, text = ("stdout", to_text(second)) if third is None else (second, to_text(third))
    elif third is None or third == "nonewline":
        name, text = first, to_text(second) + "\n" * (third is None)
    else:
        raise wrong_args(f"puts {_PUTS}")
    interp.channels.writer(to_text(name)).write(text)
    return ""


@builtin("gets", "channelId ?varName?")
@builtin("chan gets", "channelId ?varName?")
def gets(interp: "Interp", name: Value, variable: Value | None = None) -> Value:
    """Read a line from a channel."""
    line = interp.channels.reader(to_text(name)).line()
    if variable is None:
        return line or ""
    interp.set_var(to_text(variable), line or "")
    return -1 if line is None else len(line)


@builtin("read", _READ)
@builtin("chan read", _READ.replace("read", "chan read"))
def read(interp: "Interp", first: Value, second: Value | None = None) -> Value:
    """Read a number of characters from a channel, or all of them."""
    if first == "-nonewline":
        if second is None:
            raise wrong_args(f"read {_READ}")
        first, second = second, "nonewline"
    source = interp.channels.reader(to_text(first))
    if second is None:
        return source.read()
    if second == "nonewline":
        return source.read().removesuffix("\n")
    count = parse_number(second)
    if count is None or isinstance(count, float) or count < 0:
        raise expected("non-negative integer", second)
    return source.read(int(count))


@builtin("open", "fileName ?access? ?permissions?")
def open_(interp: "Interp", name: Value, access: Value = "r", permissions: Value = 0o666) -> Value:
    """Open a file, and return its channel."""
    path, flags = to_text(name), _access_flags(to_text(access))
    if path.startswith("|"):
        raise left_out("open |", "running other programs")
    direction = [flag for flag in flags if flag in _ACCESS][-1]
    # Every read waits for its data, so NONBLOCK is accepted but not passed on.
    names = {direction, "BINARY", *set(flags).difference(_ACCESS, ["NONBLOCK"])}
    bits = sum(getattr(os, f"O_{flag}", 0) for flag in names)
    with reporting(f"couldn't open {quoted(path)}"):
        descriptor = os.open(native_path(path), bits, permission_bits(permissions))
        channel = interp.channels.add(descriptor, direction != "WRONLY", direction != "RDONLY")
        if "APPEND" in flags and channel.stream.seekable():
            channel.seek(0, os.SEEK_END)
    if "BINARY" in flags:
        configure(channel, ["-translation", "binary"])
    return channel.name


def permission_bits(word: Value) -> int:
    """Here alone a leading zero still means octal, as in 0644."""
    text = to_text(word)
    return as_bounded_int(f"0o{text}" if re.fullmatch("0[0-7]+", text) else word) & 0o7777


def _access_flags(access: str) -> list[str]:
    if access[:1].islower():
        if not re.fullmatch(r"[rwa](b?\+?|\+b)", access):
            raise IjuError(f'illegal access mode "{excerpt(access)}"')
        return _MODES[access[0]] + ["RDWR"] * ("+" in access) + ["BINARY"] * ("b" in access)
    flags = [to_text(flag) for flag in as_list(access)]
    for flag in flags:
        if flag not in _FLAGS:
            raise IjuError(f'invalid access mode "{excerpt(flag)}": must be {one_of(_FLAGS)}')
    if set(flags).isdisjoint(_ACCESS):
        raise IjuError(f"access mode must include either {one_of(_ACCESS)}")
    return flags


@builtin("close", "channelId ?direction?")
@builtin("chan close", "channelId ?direction?")
def close(interp: "Interp", name: Value, direction: Value | None = None) -> Value:
    """Close a channel."""
    channel = interp.channels.find(to_text(name))
    if direction is not None:
        side = pick_option(direction, ("read", "write"), "direction")
        if not (channel.readable if side == "read" else channel.writable):
            raise IjuError(
                f"Half-close of {side}-side not possible, side not opened or already closed"
            )
        if channel.readable and channel.writable:
            raise IjuError("half-close of channels not supported by files")
    del interp.channels.by_name[channel.name]
    channel.close()
    return ""


@builtin("flush", "channelId")
@builtin("chan flush", "channelId")
def flush(interp: "Interp", name: Value) -> Value:
    """Write out what a channel has buffered."""
    interp.channels.writer(to_text(name)).flush()
    return ""


@builtin("eof", "channelId")
@builtin("chan eof", "channelId")
def eof(interp: "Interp", name: Value) -> Value:
    """Tell whether the last read met the end of the file."""
    return int(interp.channels.find(to_text(name)).input.at_end)


@builtin("fblocked", "channelId")
@builtin("chan blocked", "channelId")
def fblocked(interp: "Interp", name: Value) -> Value:
    """Tell whether the last read was cut short: never, since reads wait for their data."""
    interp.channels.reader(to_text(name))
    return 0


@builtin("seek", "channelId offset ?origin?")
@builtin("chan seek", "channelId offset ?origin?")
def seek(interp: "Interp", name: Value, offset: Value, origin: Value = "start") -> Value:
    """Move to a byte offset in a channel."""
    channel = interp.channels.find(to_text(name))
    channel.seek(as_bounded_int(offset, 64), _ORIGINS[pick_option(origin, _ORIGINS, "origin")])
    return ""


@builtin("tell", "channelId")
@builtin("chan tell", "channelId")
def tell(interp: "Interp", name: Value) -> Value:
    """Get the byte offset in a channel."""
    return interp.channels.find(to_text(name)).tell()


@builtin("fconfigure", "channelId ?-option value ...?")
@builtin("chan configure", "channelId ?-option value ...?")
def fconfigure(interp: "Interp", name: Value, *words: Value) -> Value:
    """Get or set a channel's encoding, line ends and buffering."""
    if len(words) > 1 and len(words) % 2:
        raise wrong_args("fconfigure channelId ?-option value ...?")
    return configure(interp.channels.find(to_text(name)), words)


@builtin("fcopy", _COPY)
@builtin("chan copy", _COPY)
def fcopy(interp: "Interp", source: Value, target: Value, *options: Value) -> Value:
    """Copy from one channel to another."""
    if len(options) not in (0, 2, 4):
        raise wrong_args(f"fcopy {_COPY}")
    reader = interp.channels.reader(to_text(source))
    writer = interp.channels.writer(to_text(target))
    limit = -1
    for option, word in zip(options[::2], options[1::2], strict=True):
        if pick_option(option, ("-size", "-command")) == "-command":
            raise left_out("fcopy -command", "the event loop")
        limit = as_bounded_int(word, 64)
    copied = 0
    while block := reader.read(_COPY_BLOCK if limit < 0 else min(_COPY_BLOCK, limit - copied)):
        writer.write(block)
        copied += len(block)
    return copied


@builtin("chan names", "?pattern?")
@builtin("file channels", "?pattern?")
def channel_names(interp: "Interp", pattern: Value = "*") -> Value:
    """List the open channels."""
    return [name for name in interp.channels.by_name if glob_match(to_text(pattern), name)]


@builtin("chan pending", "mode channelId")
def pending(interp: "Interp", mode: Value, name: Value) -> Value:
    """Count the bytes that a channel has buffered."""
    side = pick_option(mode, ("input", "output"), "mode")
    channel = interp.channels.find(to_text(name))
    if side == "input":
        return len(channel.input.unread()) if channel.readable else -1
    if not channel.writable:
        return -1
    channel.flush()
    return 0


@builtin("chan truncate", "channelId ?length?")
def truncate(interp: "Interp", name: Value, length: Value | None = None) -> Value:
    """Cut a file at a length, or at the channel's offset."""
    channel = interp.channels.find(to_text(name))
    size = channel.tell() if length is None else as_bounded_int(length, 63)
    if length is not None and size < 0:
        raise IjuError("cannot truncate to negative length of file")
    with reporting(f'error during truncate on "{channel.name}"'):
        channel.seek(0, os.SEEK_CUR)
        channel.stream.truncate(size)
    return ""


declare_left_out("chan event", "the event loop")
declare_left_out("chan postevent", "the event loop")
declare_left_out("chan create", "reflected channels")
declare_left_out("chan push", "channel transformations")
declare_left_out("chan pop", "channel transformations")
declare_left_out("chan pipe", "pipes")
