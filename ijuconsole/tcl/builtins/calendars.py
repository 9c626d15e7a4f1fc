"""`clock format`, `clock scan` and `clock add`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.errors import IjuError, excerpt
from ...values import Value, to_text, to_texts
from ..dates import days, zones
from ..dates.free_form import read_freely
from ..dates.moments import Place
from ..dates.reading import read
from ..dates.writing import write
from ..text.convert import as_bool, as_bounded_int, as_int, one_of, parse_number
from .catalog import left_out
from .clock import seconds as now
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

Options = dict[str, str]

_WHERE = "?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"
_USAGES = {
    "format": f"clockval ?-format string? {_WHERE}",
    "scan": f"string ?-base seconds? ?-format string? {_WHERE}",
    "add": f"clockval ?number units?... {_WHERE}",
}
_CALENDARS = {
    **dict.fromkeys(("", "c", "posix", "current", "system"), days.ROMAN),
    **dict.fromkeys(("en", "en_us"), days.BRITISH),
}
_MONTHS, _DAYS = {"year": 12, "month": 1}, {"week": 7, "day": 1}
_SECONDS = {"hour": 3600, "minute": 60, "second": 1}


def _pairs(command: str, words: Sequence[Value]) -> list[tuple[str, str]]:
    """The words after the first, two by two."""
    if len(words) % 2 == 0:
        message = f'wrong # args: should be "clock {command} {_USAGES[command]}"'
        raise IjuError(message, ("CLOCK", "wrongNumArgs"))
    return list(zip(to_texts(words[1::2]), to_texts(words[2::2]), strict=True))


def _options(pairs: list[tuple[str, str]], *own: str) -> Options:
    names, options = (*own, "-gmt", "-locale", "-timezone"), {}
    for word, value in pairs:
        name = next((name for name in names if name.startswith(word) and word[1:]), None)
        if name is None:
            # tclsh words this in one way for `format`, and in another for the rest.
            choices = f": must be {one_of(names)}"
            if own != ("-format",):
                choices = f", must be {', '.join(names[:-1])} or {names[-1]}"
            shown = excerpt(word)
            raise IjuError(f'bad option "{shown}"{choices}', ("CLOCK", "badOption", shown))
        options[name] = value
    return options


def _place(interp: "Interp", options: Options) -> Place:
    if "-gmt" in options and "-timezone" in options:
        raise IjuError("cannot use -gmt and -timezone in same call", ("CLOCK", "gmtWithTimezone"))
    calendar = _CALENDARS.get(options.get("-locale", "").lower())
    if calendar is None:
        raise left_out(f"-locale {excerpt(options['-locale'])}", "dates in other languages")
    name = ":GMT" if as_bool(options.get("-gmt", 0)) else options.get("-timezone")
    for variable in ("::env(TCL_TZ)", "::env(TZ)"):
        if not name and interp.var_exists(variable):
            name = to_text(interp.get_var(variable))
    return Place(zones.zone_named(name or ":localtime"), calendar)


def _instant(word: Value) -> int:
    return as_bounded_int(as_int(word, "NUMBER"), 64)


@builtin("clock format", _USAGES["format"])
def format_(interp: "Interp", *words: Value) -> Value:
    """Write a time, given in seconds since 1970, as a date and a time of day."""
    options = _options(_pairs("format", words), "-format")
    template = options.get("-format", "%a %b %d %H:%M:%S %Z %Y")
    return write(_instant(words[0]), template, _place(interp, options))


@builtin("clock scan", _USAGES["scan"])
def scan(interp: "Interp", *words: Value) -> Value:
    """Read a date and a time of day as seconds since 1970."""
    options = _options(_pairs("scan", words), "-base", "-format")
    base, place = _instant(options.get("-base", now())), _place(interp, options)
    if options.get("-format"):
        return read(to_text(words[0]), options["-format"], base, place)
    if "-locale" in options:
        message = "legacy [clock scan] does not support -locale"
        raise IjuError(message, ("CLOCK", "flagWithLegacyFormat"))
    return read_freely(to_text(words[0]), base, place)


@builtin("clock add", _USAGES["add"])
def add(interp: "Interp", *words: Value) -> Value:
    """Add years, months, weeks, days, hours, minutes or seconds to a time."""
    steps, others = [], []
    for word, value in _pairs("add", words):
        if isinstance(parse_number(word), float | None):
            others.append((word, value))
        else:
            steps.append((_instant(word), value))
    place, seconds = _place(interp, _options(others)), _instant(words[0])
    for count, name in steps:
        unit = name.removesuffix("s")
        if unit in _MONTHS:
            seconds = place.add_months(seconds, count * _MONTHS[unit])
        elif unit in _DAYS:
            seconds = place.add_days(seconds, count * _DAYS[unit])
        elif unit in _SECONDS:
            seconds += count * _SECONDS[unit]
        else:
            units = "years, months, weeks, days, hours, minutes or seconds"
            code = ("CLOCK", "badUnit", excerpt(name))
            raise IjuError(f'unknown unit "{excerpt(name)}", must be  {units}', code)
    return seconds
