"""`clock format`, `scan` and `add` on generated cases, against tclsh and against `datetime`."""

import os
import random
from datetime import UTC, datetime

import pytest
from tclsh_peer import assert_same

from ijuconsole.core.errors import IjuError
from ijuconsole.tcl.dates.days import BRITISH, ROMAN
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import to_text

CASES = int(os.environ.get("CLOCK_CASES", 250))
GROUPS = [*"aAbBcCdDegGhHIjJklmMNpPQrRsSTuUVwWxXyYzZ%+nt", "EE", "Ec", "EY", "Od", "OH", "F", "Oz"]
ZONES = [
    *("-gmt 1", "-timezone +0530", "-timezone -08", "-timezone :America/New_York"),
    *("-timezone Europe/London", "-timezone :Australia/Lord_Howe", "-timezone Asia/Kathmandu"),
    *("-timezone EST5EDT", "-timezone CET-1CEST,M3.5.0,M10.5.0/3", "-timezone EET-2EEST"),
]
# Changes of the clocks in New York and in London, and ends of years and of months.
EDGES = [1710054000, 1730613600, 1711846800, 1729990800, 1704067200, 1609459200, 1709251200]
DATES = [
    *("%Y-%m-%d", "%d %b %Y", "%B %e, %Y", "%D", "%y%m%d", "%Y %j", "%G-W%V-%u", "%g %V %a"),
    *("%m/%d", "%j", "%V %w", "%d", "%A", "%J", "%Y", "%C %y %N %e", "%EE %Y %m %d", ""),
]
TIMES = ["%T", "%H%M", "%r", "%l:%M %p", "%I %P", "%k", "%I:%M", "%T %z", "%R%z", ""]


def instant(rng):
    if rng.random() < 0.5:
        return (
            rng.choice(EDGES) + rng.randint(-4, 4) * rng.choice([1800, 86400]) + rng.randint(-1, 1)
        )
    return rng.randint(0, 2_100_000_000)


def test_format_agrees_with_tclsh():
    rng = random.Random(1)

    def case():
        template = " ".join(f"%{group}" for group in rng.sample(GROUPS, 8))
        if rng.random() < 0.7:
            return f"clock format {instant(rng)} -format {{{template}}} {rng.choice(ZONES)}"
        seconds, locale = rng.randint(-6 * 10**10, 10**11), rng.choice(["c", "en_US"])
        template = template.replace("%Q", "")
        return f"clock format {seconds} -format {{{template}}} -gmt 1 -locale {locale}"

    assert_same([case() for _ in range(CASES)])


def test_add_agrees_with_tclsh():
    rng = random.Random(2)
    units = ["years", "month", "months", "week", "days", "day", "hours", "minute", "seconds"]

    def case():
        steps = [f"{rng.randint(-13, 13)} {rng.choice(units)}" for _ in range(rng.randint(1, 2))]
        return f"clock add {instant(rng)} {' '.join(steps)} {rng.choice(ZONES[:7])}"

    assert_same([case() for _ in range(CASES)])


def test_scan_with_a_format_agrees_with_tclsh():
    rng, interp = random.Random(3), Interp()

    def case():
        parts = [rng.choice(DATES[:-1]), rng.choice(TIMES), rng.choice(DATES[:14] + [""] * 30)]
        template, zone = " ".join(filter(None, parts)), rng.choice(ZONES)
        text = " ".join(
            to_text(interp.eval(f"clock format {instant(rng)} -format {{{part}}} {zone}"))
            for part in filter(None, parts)
        )
        text = rng.choice(
            [text, text, text.upper(), f" {text}  ", text.replace(" 0", " "), text[1:]]
        )
        return f"clock scan {{{text}}} -format {{{template}}} -base {instant(rng)} {zone}"

    assert_same([case() for _ in range(CASES)])


def test_free_scan_agrees_with_tclsh():
    rng, interp = random.Random(4), Interp()
    dates = ["%Y-%m-%d", "%m/%d/%y", "%D", "%d-%b-%Y", "%e %B %Y", "%b %e, %Y", "%a, %d %b %Y"]
    dates += ["%Y%m%d", "%m/%d", "%A", "next %a", "last %A", "next %B", "tomorrow", "now", ""]
    times = ["%T", "%R", "%r", "%l%p", "%T %z", "%R EST", "%T PDT", "%R utc", ""]
    wholes = ["%Y-%m-%dT%T", "%Y%m%dT%H%M%S", "%Y%m%d %H%M%S", "%Y-%m-%dT%TZ", "%a %b %d %T %Y GMT"]
    shifts = ["3 days", "-2 weeks", "+1 month", "1 year ago", "90 min", "next week", "last month"]
    shifts += ["2 hours 5 secs ago", "fortnight", *[""] * 6]

    def case():
        template = f"{rng.choice(dates)} {rng.choice(times)}"
        template, zone = rng.choice([template] * 4 + [rng.choice(wholes)]), rng.choice(ZONES[:7])
        text = to_text(interp.eval(f"clock format {instant(rng)} -format {{{template}}} {zone}"))
        return f"clock scan {{{text} {rng.choice(shifts)}}} -base {instant(rng)} {zone}"

    assert_same([case() for _ in range(CASES)])


def test_messages_are_those_of_tclsh():
    assert_same(
        """
        clock format
        clock format x
        clock format 0 -zz 1
        clock format 0 -gmt 1 -timezone :UTC
        clock format 0 -timezone Nowhere
        clock format 0 -timezone :../../etc/passwd/x
        clock format 99999999999999999999
        clock format 0 -g 1
        set env(TZ) :Asia/Tokyo; clock format 0
        clock scan
        clock scan x -zz 1
        clock scan x -base y
        clock scan x -locale en
        clock scan x -format %Y
        clock scan 99999999999999999999 -format %s
        clock scan 9 -format %u
        clock scan {-5 10} -format {%s %H}
        clock scan {2024-13-45 25:61:61} -format {%Y-%m-%d %H:%M:%S} -gmt 1
        clock scan {2024-01-01 XYZ} -format {%Y-%m-%d %z}
        clock scan foo
        clock scan {10:00 11:00}
        clock scan {1/1/2000 2/2/2000}
        clock scan {monday tuesday}
        clock add 0 1
        clock add 0 x day
        clock add 0 1 zz
        clock add -6857308800 1 month -locale en -gmt 1
        """
    )


@pytest.mark.parametrize("text", ["2024-02-28T12:30+01:00", "2024-02-28 17:00:00 +05:30"])
def test_iso_times_with_offsets_are_read(text):
    expected = datetime(2024, 2, 28, 11, 30, tzinfo=UTC).timestamp()
    assert Interp().call(["clock", "scan", text]) == expected


@pytest.mark.parametrize("text", ["25:00", "12:60", "13pm", "9" * 5000])
def test_an_impossible_time_is_refused(text):
    with pytest.raises(IjuError, match="unable to convert"):
        Interp().call(["clock", "scan", text])


@pytest.mark.parametrize("calendar", [ROMAN, BRITISH])
def test_days_and_dates_are_inverse(calendar):
    numbers = [
        *range(calendar.reform - 800, calendar.reform + 800),
        *range(-(10**9), 10**9, 999_983),
    ]
    assert [calendar.number(*calendar.date(number)) for number in numbers] == numbers
