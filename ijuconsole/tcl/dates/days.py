"""Days, as Julian day numbers and as dates. Years have any size, and year 0 is 1 BCE."""

from typing import NamedTuple

DAY = 86_400  # seconds
EPOCH = 2_440_588  # 1 January 1970
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July", "August"),
    *("September", "October", "November", "December"),
)
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
# 1 March of year 0 in each calendar. Counting from March puts the leap day last.
_GREGORIAN_START, _JULIAN_START = 1_721_120, 1_721_118
_FOUR_CENTURIES, _FOUR_YEARS = 146_097, 1461


class Date(NamedTuple):
    year: int
    month: int
    day: int


class Calendar(NamedTuple):
    """Julian before a certain day, and Gregorian from then on."""

    reform: int

    def number(self, year: int, month: int, day: int) -> int:
        """The day's number. A month or a day that is out of range carries over."""
        year, month = divmod(12 * year + month - 3, 12)
        days = 365 * year + year // 4 + (153 * month + 2) // 5 + day - 1
        gregorian = _GREGORIAN_START + days - year // 100 + year // 400
        return gregorian if gregorian >= self.reform else _JULIAN_START + days

    def date(self, number: int) -> Date:
        centuries, days = 0, number - _JULIAN_START
        if number >= self.reform:
            centuries, rest = divmod(4 * (number - _GREGORIAN_START) + 3, _FOUR_CENTURIES)
            days = rest // 4
        years, rest = divmod(4 * days + 3, _FOUR_YEARS)
        month, rest = divmod(5 * (rest // 4) + 2, 153)
        year, month = divmod(12 * (100 * centuries + years) + month + 2, 12)
        return Date(year, month + 1, rest // 5 + 1)

    def first_monday(self, year: int) -> int:
        """The start of an ISO 8601 year, whose first week holds 4 January."""
        fourth = self.number(year, 1, 4)
        return fourth - fourth % 7

    def week(self, number: int) -> tuple[int, int]:
        """The ISO 8601 year and week, which are those of the week's Thursday."""
        year = self.date(number - number % 7 + 3).year
        return year, (number - self.first_monday(year)) // 7 + 1

    def months_later(self, number: int, months: int) -> int:
        """The same day of another month, or the last day if that month is too short."""
        year, month, day = self.date(number)
        month += months
        return min(self.number(year, month, day), self.number(year, month + 1, 1) - 1)


ROMAN, BRITISH = Calendar(2_299_161), Calendar(2_361_222)  # reformed in 1582 and in 1752


def weekday(number: int) -> int:
    """From 1 for Monday to 7 for Sunday."""
    return number % 7 + 1
