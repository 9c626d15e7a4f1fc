"""`clock format`."""

import re
from collections.abc import Callable
from functools import lru_cache

from .days import DAY, MONTHS, WEEKDAYS, weekday
from .moments import Place

_COMPOSITES = {
    **dict.fromkeys(("c", "Ec"), "%a %b %e %H:%M:%S %Y"),
    **dict.fromkeys(("D", "x", "Ex"), "%m/%d/%Y"),
    **dict.fromkeys(("T", "X", "EX"), "%H:%M:%S"),
    "r": "%I:%M:%S %P",
    "R": "%H:%M",
    "+": "%a %b %e %H:%M:%S %Z %Y",
    "EY": "%Y",
    "EC": "%C",
    "Ey": "%y",
}
_split_at_groups = re.compile(r"%([EO]?.)", re.DOTALL).split


@lru_cache(maxsize=256)
def pieces_of(template: str) -> list[str]:
    """Literal text and the letters of simple groups, by turns."""
    pieces = [""]
    for place, piece in enumerate(_split_at_groups(template)):
        if place % 2 == 0:
            pieces[-1] += piece
        elif piece in _COMPOSITES:
            first, *rest = pieces_of(_COMPOSITES[piece])
            pieces[-1] += first
            pieces += rest
        elif piece in _GROUPS:
            pieces += piece, ""
        else:
            pieces[-1] += {"%": "%", "n": "\n", "t": "\t"}.get(piece, f"%{piece}")
    return pieces


class _Fields:
    def __init__(self, seconds: int, place: Place) -> None:
        self.seconds = seconds
        self.calendar = place.calendar
        self.offset, self.zone_name = place.zone(seconds)
        self.number, self.time = place.split(seconds)
        self.signed_year, self.month, self.day = place.calendar.date(self.number)
        self.year = _in_era(self.signed_year)
        self.hour = self.time // 3600
        self.weekday = weekday(self.number)

    def days_before(self) -> int:
        """In this year."""
        return self.number - self.calendar.number(self.signed_year, 1, 1)

    def stardate(self) -> str:
        length = self.calendar.number(self.signed_year + 1, 1, 1) - self.number + self.days_before()
        thousandths, tenths = 1000 * self.days_before() // length, 10 * self.time // DAY
        return f"Stardate {self.year - 1946:02}{thousandths:03}.{tenths}"


def _in_era(year: int) -> int:
    return year if year > 0 else 1 - year


def _offset_text(offset: int) -> str:
    minutes, seconds = divmod(abs(offset), 60)
    return f"{'+-'[offset < 0]}{minutes // 60:02}{minutes % 60:02}" + f"{seconds:02}" * (
        seconds > 0
    )


# Each number, with its layout.
_NUMBERS: dict[str, tuple[Callable[[_Fields], int], str]] = {
    "C": (lambda f: f.year // 100, "02"),
    "d": (lambda f: f.day, "02"),
    "e": (lambda f: f.day, "2"),
    "g": (lambda f: _in_era(f.calendar.week(f.number)[0]) % 100, "02"),
    "G": (lambda f: _in_era(f.calendar.week(f.number)[0]), "02"),
    "H": (lambda f: f.hour, "02"),
    "I": (lambda f: (f.hour - 1) % 12 + 1, "02"),
    "j": (lambda f: f.days_before() + 1, "03"),
    "J": (lambda f: f.number, "07"),
    "k": (lambda f: f.hour, "2"),
    "l": (lambda f: (f.hour - 1) % 12 + 1, "2"),
    "m": (lambda f: f.month, "02"),
    "M": (lambda f: f.time // 60 % 60, "02"),
    "N": (lambda f: f.month, "2"),
    "s": (lambda f: f.seconds, ""),
    "S": (lambda f: f.time % 60, "02"),
    "u": (lambda f: f.weekday, ""),
    "U": (lambda f: (f.days_before() + 7 - f.weekday % 7) // 7, "02"),
    "V": (lambda f: f.calendar.week(f.number)[1], "02"),
    "w": (lambda f: f.weekday % 7, ""),
    "W": (lambda f: (f.days_before() + 8 - f.weekday) // 7, "02"),
    "y": (lambda f: f.year % 100, "02"),
    "Y": (lambda f: f.year, "04"),
}
_GROUPS: dict[str, tuple[Callable[[_Fields], object], str]] = {
    **_NUMBERS,
    **{f"O{letter}": (_NUMBERS[letter][0], "02") for letter in "deHIklmMSuwy"},
    "a": (lambda f: WEEKDAYS[f.weekday - 1], ".3"),
    "A": (lambda f: WEEKDAYS[f.weekday - 1], ""),
    **dict.fromkeys("bh", (lambda f: MONTHS[f.month - 1], ".3")),
    "B": (lambda f: MONTHS[f.month - 1], ""),
    "EE": (lambda f: "C.E." if f.signed_year > 0 else "B.C.E.", ""),
    "p": (lambda f: "AM" if f.hour < 12 else "PM", ""),
    "P": (lambda f: "am" if f.hour < 12 else "pm", ""),
    "Q": (_Fields.stardate, ""),
    "z": (lambda f: _offset_text(f.offset), ""),
    "Z": (lambda f: f.zone_name, ""),
}


def write(seconds: int, template: str, place: Place) -> str:
    fields, pieces = _Fields(seconds, place), pieces_of(template).copy()
    for position in range(1, len(pieces), 2):
        value_of, layout = _GROUPS[pieces[position]]
        pieces[position] = format(value_of(fields), layout)
    return "".join(pieces)
