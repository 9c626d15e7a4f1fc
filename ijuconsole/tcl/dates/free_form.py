"""`clock scan` with no format: dates, times, zones, weekdays and relative times, in any order.

Each word is given a letter for its kind, and the phrases are patterns over those letters.
"""

import re
from collections.abc import Callable
from math import prod

from ...core.errors import IjuError, excerpt
from .days import MONTHS, WEEKDAYS, weekday
from .moments import Place
from .zones import ABBREVIATIONS, fixed

_LAST_SHORT_YEAR = 38  # that is taken to be after 2000
_PACKED_DIGITS = 6  # so many make a whole date or time, as in 20240228
_MOST_DIGITS = 18
_tokens = re.compile(r"\([^()]*\)|([0-9]+|[A-Za-z][A-Za-z.]*|\S)").finditer

# The kinds: n number, N packed number, m month, w weekday, p am or pm, z zone, T the letter T,
# M months, D days, S seconds, x "next", a "ago", s "dst", e "epoch"; punctuation is itself.
_UNITS = {
    "year": ("M", 12),
    "month": ("M", 1),
    "fortnight": ("D", 14),
    "week": ("D", 7),
    "day": ("D", 1),
    "hour": ("S", 3600),
    "minute": ("S", 60),
    "min": ("S", 60),
    "second": ("S", 1),
    "sec": ("S", 1),
}
_WORDS: dict[str, tuple[str, int]] = {
    **{name: ("z", offset) for name, offset in ABBREVIATIONS.items()},
    **{name + plural: unit for name, unit in _UNITS.items() for plural in ("", "s")},
    **{
        spelling.lower(): (kind, number)
        for kind, names in (("m", MONTHS), ("w", WEEKDAYS))
        for number, name in enumerate(names, 1)
        for spelling in (name, name[:3])
    },
    "sept": ("m", 9),
    "tues": ("w", 2),
    "wednes": ("w", 3),
    "thur": ("w", 4),
    "thurs": ("w", 4),
    "tomorrow": ("D", 1),
    "yesterday": ("D", -1),
    "today": ("S", 0),
    "now": ("S", 0),
    "am": ("p", 0),
    "pm": ("p", 12),
    "last": ("n", -1),
    "next": ("x", 1),
    "ago": ("a", 0),
    "dst": ("s", 3600),
    "epoch": ("e", 0),
    "t": ("T", ABBREVIATIONS["t"]),
}


class _Phrases:
    """What the text has said so far."""

    def __init__(self) -> None:
        self.once: dict[str, tuple[int, ...]] = {}  # what may be said only once, by its name
        self.year: int | None = None
        self.shifts: dict[str, int] = {}  # by the kind of unit

    def note(self, what: str, *values: int) -> None:
        if what in self.once:
            raise ValueError(f"more than one {what} in string")
        self.once[what] = values

    def date(self, year: int | None, month: int, day: int) -> None:
        self.note("date", month, day)
        self.year = year

    def time(self, hour: int, minute: int = 0, second: int = 0, half: int | None = None) -> None:
        if hour not in (range(24) if half is None else range(1, 13)) or max(minute, second) > 59:
            raise ValueError("invalid time of day")
        hour = hour if half is None else hour % 12 + half
        self.note("time of day", 3600 * hour + 60 * minute + second)

    def packed(self, date: int, *time: int) -> None:
        self.date(*_unpacked(date))
        if time:
            self.time(*(time if time[1:] else _unpacked(time[0])))

    def offset(self, sign: int, hours: int, minutes: int | None = None) -> None:
        if minutes is None:
            hours, minutes = divmod(hours, 100)
        self.note("time zone", sign * (3600 * hours + 60 * minutes))

    def shift(self, kind: str, amount: int) -> None:
        self.shifts[kind] = self.shifts.get(kind, 0) + amount

    def ago(self) -> None:
        self.shifts = {kind: -amount for kind, amount in self.shifts.items()}

    def number(self, number: int) -> None:
        if "time of day" in self.once and "date" in self.once and not self.shifts:
            self.year = number
        else:
            self.time(*(divmod(number, 100) if number > 99 else (number,)))


def _unpacked(number: int) -> tuple[int, int, int]:
    return number // 10_000, number // 100 % 100, number % 100


def _shift(kind: str) -> Callable[..., None]:
    return lambda said, *factors: said.shift(kind, prod(factors))


# Each action is given the values of the words in its pattern, but for punctuation other than signs.
_RULES: list[tuple[str, Callable[..., None]]] = [
    ("n:n:np", _Phrases.time),
    ("n:n:n", _Phrases.time),
    ("n:np", lambda said, hour, minute, half: said.time(hour, minute, 0, half)),
    ("n:n", _Phrases.time),
    ("np", lambda said, hour, half: said.time(hour, 0, 0, half)),
    ("n-n-nT(?=n:)", lambda said, year, _, month, __, day, ___: said.date(year, month, day)),
    ("n-n-n", lambda said, year, _, month, __, day: said.date(year, month, day)),
    ("n-m-n", lambda said, day, _, month, __, year: said.date(year, month, day)),
    ("n/n/n", lambda said, month, day, year: said.date(year, month, day)),
    ("n/n", lambda said, month, day: said.date(None, month, day)),
    ("mn,n(?!:)", lambda said, month, day, year: said.date(year, month, day)),
    ("mn,?", lambda said, month, day: said.date(None, month, day)),
    ("nmn(?!:)", lambda said, day, month, year: said.date(year, month, day)),
    ("nm", lambda said, day, month: said.date(None, month, day)),
    ("NT(?:N|n:n:n)", lambda said, date, _, *time: said.packed(date, *time)),
    ("NS", _shift("S")),
    ("NN?", _Phrases.packed),
    ("e", lambda said, _: said.date(1970, 1, 1)),
    ("w,?", lambda said, day: said.note("weekday", 1, day)),
    ("xw", lambda said, _, day: said.note("weekday", 2, day)),
    ("[-+]?nw", lambda said, *values: said.note("weekday", prod(values[:-1]), values[-1])),
    ("xn?m", lambda said, *values: said.note("ordinal month", prod(values[:-1]), values[-1])),
    *((f"(?:[-+][nN]|n|x[nN]?)?{kind}", _shift(kind)) for kind in "MDS"),
    ("(?<=[MDS])a", lambda said, _: said.ago()),
    ("[zT]s?", lambda said, *offsets: said.note("time zone", sum(offsets))),
    ("[-+]n(?::n)?", _Phrases.offset),
    ("n", _Phrases.number),
]
_PATTERNS = [(re.compile(pattern).match, action) for pattern, action in _RULES]


def _word(text: str) -> tuple[str, int | None]:
    if text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS:
        return "nN"[len(text) >= _PACKED_DIGITS], int(text)
    if text in "-+":
        return text, -1 if text == "-" else 1
    return _WORDS.get(text.lower().replace(".", "")) or (text if text in ":/," else "?", None)


def _parse(text: str) -> _Phrases:
    tokens = [token for token in _tokens(text) if token[1]]
    words = [_word(token[1]) for token in tokens]
    kinds, said, place = "".join(kind for kind, _ in words), _Phrases(), 0
    while place < len(kinds):
        for match_at, action in _PATTERNS:
            if match := match_at(kinds, place):
                action(
                    said, *(value for _, value in words[place : match.end()] if value is not None)
                )
                place = match.end()
                break
        else:
            start, end = tokens[place].span()
            raise ValueError(f"syntax error (characters {start}-{end - 1})")
    return said


def read_freely(text: str, base: int, place: Place) -> int:
    try:
        said = _parse(text)
    except ValueError as problem:
        raise IjuError(f'unable to convert date-time string "{excerpt(text)}": {problem}') from None
    once, shifts, calendar = said.once, said.shifts, place.calendar
    day, time = place.split(base)
    this_year, month, _ = calendar.date(day)
    if "date" in once:
        year = this_year if said.year is None else said.year
        year += 0 if year > 99 else 2000 if year <= _LAST_SHORT_YEAR else 1900
        day, month = calendar.number(year, *once["date"]), once["date"][0]
    if "time of day" in once:
        time = once["time of day"][0]
    elif once.keys() - {"time zone"} or shifts.get("M") or shifts.get("D"):
        time = 0
    if "time zone" in once:
        place = place._replace(zone=fixed(once["time zone"][0]))
    seconds = place.instant(day, time)
    if shifts:
        seconds = place.add_months(seconds, shifts.get("M", 0))
        seconds = place.add_days(seconds, shifts.get("D", 0)) + shifts.get("S", 0)
    if "weekday" in once and "date" not in once:
        count, wanted = once["weekday"]  # the first is on the day itself, or in the six after it
        day = place.split(seconds)[0]
        day += (wanted - weekday(day)) % 7 + 7 * (count - (count > 0))
        seconds = place.instant(day, time)
    if "ordinal month" in once:
        count, wanted = once["ordinal month"]
        seconds = place.add_months(seconds, 12 * (count - 1))
        seconds = place.add_months(seconds, (wanted - month - 1) % 12 + 1)
    return seconds
