"""Instants as seconds since 1970, and as a day and a time of day in some place."""

from typing import NamedTuple

from .days import DAY, EPOCH, Calendar
from .zones import Zone


class Place(NamedTuple):
    zone: Zone
    calendar: Calendar

    def split(self, seconds: int) -> tuple[int, int]:
        """The day's number, and the seconds on the clock since midnight."""
        days, time = divmod(seconds + self.zone(seconds)[0], DAY)
        return EPOCH + days, time

    def instant(self, day: int, time: int) -> int:
        """The inverse of `split`.

        Each guess gives an offset for the next, until an offset comes again. That settles a time
        which a change of the clocks skips or repeats, in the way that tclsh does.
        """
        guess = on_clock = (day - EPOCH) * DAY + time
        tried = set()
        while (offset := self.zone(guess)[0]) not in tried:
            tried.add(offset)
            guess = on_clock - offset
        return on_clock - offset

    def add_days(self, seconds: int, days: int) -> int:
        day, time = self.split(seconds)
        return self.instant(day + days, time)

    def add_months(self, seconds: int, months: int) -> int:
        day, time = self.split(seconds)
        return self.instant(self.calendar.months_later(day, months), time)
