"""`clock scan` with a format."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ...core.errors import IjuError
from .days import MONTHS, WEEKDAYS
from .moments import Place
from .writing import pieces_of
from .zones import ABBREVIATIONS, fixed, parse_offset

Fields = dict[str, int]  # by the letter of a group, in the order of the text

_LAST_SHORT_YEAR = 37  # that is taken to be after 2000
_SHORT_NUMBER = r"\s*[0-9]{1,2}"
_SYNONYMS = {"u": "aAw", "b": "BhmN", "d": "e", "H": "k", "I": "l", "p": "P", "z": "Z"}
_SAME_FIELD = {letter: field for field, letters in _SYNONYMS.items() for letter in letters}


def _abbreviations(names: Sequence[str]) -> dict[str, int]:
    """The number of a name, by each start of it that no other name has."""
    starts = [
        (name[:n].lower(), k) for k, name in enumerate(names, 1) for n in range(len(name), 0, -1)
    ]
    return {start: k for start, k in starts if sum(start == other for other, _ in starts) == 1}


_NAMES = {
    **dict.fromkeys("aA", _abbreviations(WEEKDAYS)),
    **dict.fromkeys("bBh", _abbreviations(MONTHS)),
    **dict.fromkeys("pP", {"am": 0, "pm": 12}),
    "EE": {"b.c.e.": 0, "b.c.": 0, "c.e.": 1, "a.d.": 1},
}
_PATTERNS = {
    **{letter: "|".join(map(re.escape, names)) for letter, names in _NAMES.items()},
    **dict.fromkeys("YG", r"\s*[0-9]{4}"),
    **dict.fromkeys("uw", r"\s*[0-9]"),
    **dict.fromkeys("zZ", "[-+][0-9]{2}(?::?[0-9]{2}){0,2}|[a-z0-9]{1,4}"),
    "g": r"\s*[0-9]{2}",
    "j": r"\s*[0-9]{1,3}",
    "J": r"\s*[0-9]+",
    "s": r"\s*[-+]?[0-9]+",
    "Q": "(?!)",
}
# The sets of fields that can give a date or a time, from the most preferred. Of those that are
# preferred alike, the one that stands furthest to the right counts.
_DATES = ["J", "ECybd ECyj", "Cybd Cyj GgVu", "ybd yj gVu", "bd j Vu", "d", "u"]
_TIMES = ["IMSp HMS", "IMp HM", "Ip H"]


@lru_cache(maxsize=256)
def _compiled(template: str) -> tuple[re.Pattern[str], list[str]]:
    pieces = pieces_of(template)
    letters = [letter.removeprefix("O") for letter in pieces[1::2]]
    texts = [r"\s+".join(map(re.escape, re.split(r"\s+", text))) for text in pieces[::2]]
    groups = [f"({_PATTERNS.get(letter, _SHORT_NUMBER)})" for letter in letters]
    body = "".join(text + group for text, group in zip(texts, [*groups, ""], strict=True))
    return re.compile(rf"\s*{body}\s*", re.IGNORECASE), letters


def _fields(text: str, template: str) -> Fields:
    pattern, letters = _compiled(template)
    # Between groups that both take space, a long run of it would be tried in every division.
    match = pattern.fullmatch(" ".join(re.split(r"\s+", text)))
    if match is None:
        raise IjuError("input string does not match supplied format", ("CLOCK", "badInputString"))
    fields: Fields = {}
    for letter, word in zip(letters, match.groups(), strict=True):
        value, field = _value(letter, word.lower().strip()), _SAME_FIELD.get(letter, letter[0])
        found = {field: value}
        if letter in "YG":
            found = dict(zip("Cy" if letter == "Y" else "Gg", divmod(value, 100), strict=True))
        fields = {name: fields[name] for name in fields if name not in found} | found
    return fields


def _value(letter: str, word: str) -> int:
    if letter in _NAMES:
        return _NAMES[letter][word]
    if letter in "zZ":
        offset = ABBREVIATIONS.get(word, parse_offset(word))
        if offset is None:
            raise IjuError(f'time zone "{word}" not found', ("CLOCK", "badTZName", word))
        return offset
    digits = word.lstrip("+-0") or "0"
    if len(digits) > 19 or int(digits) >> 63:
        raise IjuError("integer value too large to represent", ("CLOCK", "integervalueTooLarge"))
    if letter in "uw" and int(digits) > 7:
        raise IjuError("day of week is greater than 7", ("CLOCK", "badDayOfWeek"))
    return -int(digits) if word[0] == "-" else int(digits)


def _best(fields: Fields, ranks: list[str]) -> Fields:
    order = list(fields)
    for rank in ranks:
        if complete := [names for names in rank.split() if fields.keys() >= set(names)]:
            names = max(complete[::-1], key=lambda names: sorted(map(order.index, names))[::-1])
            return {name: fields[name] for name in names}
    return {}


def _year(fields: Fields, century: str, short: str, default: int) -> int:
    if short not in fields:
        return default
    year = 100 * fields.get(century, 19 + (fields[short] <= _LAST_SHORT_YEAR)) + fields[short]
    return year if fields.get("E", 1) else 1 - year


def _day(fields: Fields, today: int, place: Place) -> int:
    calendar = place.calendar
    if "u" in fields:
        year, week = calendar.week(today)
        monday = calendar.first_monday(_year(fields, "G", "g", year))
        return monday + 7 * (fields.get("V", week) - 1) + (fields["u"] - 1) % 7
    year, month, _ = calendar.date(today)
    year = _year(fields, "C", "y", year)
    if "j" in fields:
        return calendar.number(year, 1, fields["j"])
    if "d" in fields:
        return calendar.number(year, fields.get("b", month), fields["d"])
    return fields.get("J", today)


def read(text: str, template: str, base: int, place: Place) -> int:
    """The instant that a text names. What it leaves out of the date is taken from `base`."""
    fields = _fields(text, template)
    if "s" in fields:
        return fields["s"]
    if "z" in fields:
        place = place._replace(zone=fixed(fields["z"]))
    time = _best(fields, _TIMES)
    hour = time["p"] + (0 if time["I"] == 12 else time["I"]) if "p" in time else time.get("H", 0)
    day = _day(_best(fields, _DATES), place.split(base)[0], place)
    return place.instant(day, 3600 * hour + 60 * time.get("M", 0) + time.get("S", 0))
