"""Time zones. Each is a function from an instant to its offset in seconds and its name."""

import io
import re
import struct
import time
from collections.abc import Callable
from datetime import datetime
from functools import lru_cache
from zoneinfo import ZoneInfo

from ...core.errors import IjuError, excerpt
from .days import DAY

Zone = Callable[[int], tuple[int, str]]

_CYCLE = 146_097 * DAY  # the Gregorian calendar repeats after 400 years, weekdays included
_EARLIEST, _LATEST = -4 * _CYCLE, 19 * _CYCLE  # within the years 1 to 9999 of `datetime`
_match_offset = re.compile(r"([-+])([0-9]{2})(?::?([0-9]{2})(?::?([0-9]{2}))?)?").fullmatch
_POSIX_NAME = r"(?:[A-Za-z]{3,}|<[-+A-Za-z0-9]+>)"
_match_posix = re.compile(
    rf"{_POSIX_NAME}([-+]?[0-9]+)[:0-9]*(?:({_POSIX_NAME})[-+:0-9]*(,.*)?)?"
).fullmatch
_HOURS = {
    **dict.fromkeys(("gmt", "ut", "utc", "wet", "z"), 0),
    **dict.fromkeys(("bst", "cet", "met"), 1),
    **dict.fromkeys(("cest", "mest", "eet"), 2),
    "eest": 3,
    "ist": 5.5,
    "jst": 9,
    "kst": 9,
    "nzst": 12,
    "nzdt": 13,
    "nst": -3.5,
    "ndt": -2.5,
    "akst": -9,
    "akdt": -8,
    "hst": -10,
    "hdt": -9,
    **{f"{letter}st": -4 - place for place, letter in enumerate("aecmp")},
    **{f"{letter}dt": -3 - place for place, letter in enumerate("aecmp")},
    # The military letters.
    **{letter: 1 + place for place, letter in enumerate("abcdefghiklm")},
    **{letter: -1 - place for place, letter in enumerate("nopqrstuvwxy")},
}
ABBREVIATIONS = {name: int(3600 * hours) for name, hours in _HOURS.items()}


def fixed(offset: int, name: str = "") -> Zone:
    return lambda _: (offset, name)


def _within_range(seconds: int) -> int:
    """An instant with the same rules: no zone has a change before the range, or a new one after."""
    if seconds > _LATEST:
        return _LATEST + seconds % _CYCLE
    return max(seconds, _EARLIEST)


def local(seconds: int) -> tuple[int, str]:
    """The system's zone."""
    try:
        fields = time.localtime(_within_range(seconds))
    except (OSError, OverflowError):  # Windows knows no time before 1970
        return -time.timezone, time.tzname[0]
    return fields.tm_gmtoff, fields.tm_zone


def parse_offset(text: str) -> int | None:
    """The seconds in an offset such as +0530 or -08:00."""
    match = _match_offset(text)
    if match is None:
        return None
    hours, minutes, seconds = map(int, match.groups("0")[1:])
    return (3600 * hours + 60 * minutes + seconds) * (-1 if match[1] == "-" else 1)


@lru_cache(maxsize=64)
def zone_named(name: str) -> Zone:
    """A zone by its offset, its name in the zone database, or its rules in the form of POSIX."""
    if name == ":localtime":
        return local
    if name.removeprefix(":") in ("GMT", "UTC"):  # these need no database
        return fixed(0, name[-3:])
    if (offset := parse_offset(name)) is not None:
        return fixed(offset, name)
    try:
        posix = _match_posix(name)
        rules = _from_posix(posix) if posix else ZoneInfo(name.removeprefix(":"))
    except (KeyError, ValueError, OSError):
        shown = f'"{excerpt(name)}"' if name.startswith(":") else excerpt(name)
        code = ("CLOCK", "badTimeZone", excerpt(name))
        raise IjuError(f"time zone {shown} not found", code) from None

    def zone(seconds: int) -> tuple[int, str]:
        moment = datetime.fromtimestamp(_within_range(seconds), rules)
        offset = moment.utcoffset()
        return int(offset.total_seconds()) if offset else 0, moment.tzname() or ""

    return zone


def _from_posix(match: re.Match[str]) -> ZoneInfo:
    """`zoneinfo` reads such rules only at the end of a zone file, so make an empty one."""
    text, hours_east = match[0], -int(match[1])
    if match[2] and not match[3]:  # as in tclsh: Europe's summer time to the east, else America's
        change = f"M3.5.0/{min(hours_east + 1, 2) if hours_east > 2 else hours_east + 1}"
        back = f"M10.5.0/{3 if hours_east > 2 else hours_east + 2}"
        text += f",{change},{back}" if 0 <= hours_east <= 12 else ",M3.2.0,M11.1.0"
    block = struct.pack(">5s15x6l7x", b"TZif2", 0, 0, 0, 0, 1, 1)
    return ZoneInfo.from_file(io.BytesIO(2 * block + f"\n{text}\n".encode()))
