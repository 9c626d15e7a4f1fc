"""FLINT's quadratic sieve, kept from doing harm. Only `primes` calls it.

The sieve keeps its relations in /tmp/siqsXXXXXX whatever TMPDIR says. It aborts the process if it
cannot write there, and leaves the file behind when it is killed.
"""

import os
import re
import select
import tempfile
from contextlib import suppress

from flint import ctx, fmpz

from .errors import IjuError
from .plumbing import parallel, transfer

Factors = list[tuple[int, int]]

BRIEF_BITS = 128  # the sieve is done in about 50 ms, with a file of under _ROOM bytes
_ROOM = 1 << 18
_FOLDER = "/tmp"
_FILE_NAME = re.compile(r"/tmp/siqs\w{6}")
_LOOK_MILLISECONDS = 5


def sieved(n: int) -> Factors | None:
    """The primes of n > 0 with their exponents, or None if the sieve cannot work here."""
    if not hasattr(os, "fork"):
        return _factors(n)
    if not _has_room():
        return None
    return _factors(n) if n.bit_length() <= BRIEF_BITS else _in_child(n)


def _factors(n: int) -> Factors:
    return [(int(prime), exponent) for prime, exponent in fmpz(n).factor()]


def _has_room() -> bool:
    """Only a write shows all of a read-only folder, a full disk, a quota and a file size limit."""
    try:
        with tempfile.TemporaryFile(dir=_FOLDER) as trial:
            trial.write(bytes(_ROOM))
    except OSError:
        return False
    return True


def _in_child(n: int) -> Factors | None:
    """The disk may yet fill up, and then only the child is lost."""
    try:
        child, answer = parallel.start(_watched, n)
    except OSError:
        return None
    try:
        with answer:
            found: Factors = transfer.receive(answer)
            return found
    except (IjuError, OSError):
        return None
    finally:
        parallel.end(child)


def _watched(n: int) -> Factors:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # FLINT complains on standard output
    sieve, inherited = os.getpid(), _sieve_files_of(os.getpid())
    lifeline, held_end = os.pipe()

    def watch() -> None:
        os.close(held_end)
        _clear_up_after(sieve, lifeline, inherited)

    watcher = parallel.fork(watch)
    os.setpgid(watcher, watcher)  # out of the group that Ctrl-C ends
    try:
        ctx.threads = parallel.flint_threads()
        return _factors(n)
    finally:
        parallel.end(watcher)


def _clear_up_after(sieve: int, lifeline: int, inherited: set[str]) -> None:
    """Learn which file is this sieve's, and remove it if the sieve dies."""
    ended = select.poll()
    ended.register(lifeline)
    files: set[str] = set()
    while not ended.poll(_LOOK_MILLISECONDS):
        # One number may take several sieves in turn, and each closes its file now and then.
        files = _sieve_files_of(sieve) - inherited or files
    for name in files:
        os.unlink(name)


def _sieve_files_of(process: int) -> set[str]:
    """Those that it has open; none on a system without /proc."""
    folder, names = f"/proc/{process}/fd", set()
    with suppress(OSError):
        for descriptor in os.listdir(folder):
            with suppress(OSError):
                names.add(os.readlink(f"{folder}/{descriptor}"))
    return set(filter(_FILE_NAME.fullmatch, names))
