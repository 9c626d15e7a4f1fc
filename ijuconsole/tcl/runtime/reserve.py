"""Memory held back, so that a script which has used all the rest can still be told so."""

from contextlib import suppress

_BYTES = 16 << 20  # untouched zeros take address space, but no pages
_held: list[bytes] = []


def hold() -> None:
    """Set the reserve aside, if that leaves as much again: the user may need it for `unset`."""
    if not _held:
        with suppress(MemoryError):
            reserve, _margin = bytes(_BYTES), bytes(_BYTES)
            _held.append(reserve)


def release() -> None:
    _held.clear()
