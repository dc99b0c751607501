"""Finds and reads the dates of a series, such as 1871, 1949-01, 2020 Q3, 19/05/2024 or 2024-05-19 14:00."""

import re
from collections.abc import Callable, Sequence
from datetime import UTC, date, datetime
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ....arrays import Floats
from ...choices import Choices
from ...limits import check_count
from ...text import words
from ...times import DAY_S
from .headings import names_a_reading, role_of
from .layout import Table
from .numbers import parse_numbers
from .times import SPREADSHEET_EPOCH_DAYS

_PARTS = {
    "year": r"years?|yr|yyyy|jahr|annee|an|ano|anno|jaar|ar|rok|год|年",
    "month": r"months?|mon?|mm|monat|mois|mes|mese|maand|месяц|月",
    "quarter": r"quarters?|qtr|quartal|trimestre",
    "week": r"weeks?|woche|semaine|semana",
    "day": r"days?|dd|tag|jour|dia|giorno|dag|день|日",
    "hour": r"hours?|hh|stunde|heure|hora|ora|uur|час",
}
"""The headings of the columns that hold one part of a date."""
_MONTHS = (
    *("jan|ene|gen", "fe[bv]", "mar|mrz|mrt", "a[pbv]r", "ma[yig]|mei", "jun|juin|giu"),
    *("jul|juil|lug", "aug|aou|ago", "se[pt]", "o[ckut]t", "nov", "de[cz]|dic"),
)
_CLOCK = re.compile(r"T?(?<!\d)(\d\d?):(\d\d)(?::(\d\d))?(?:[.,]\d+)? ?(?:([ap])\.?m\b)?.*", re.IGNORECASE)
_NUMBER = re.compile(r"\d+([.,]\d+)?(e\+?\d+)?", re.IGNORECASE)
_MONTH_AND_SHORT_YEAR = re.compile(r"[^\W\d]{3,4}-\d\d")
_DAY_FIRST, _MONTH_FIRST = "day first", "month first"
_YEAR_DAY_MONTH = "year, day, month"
"""As in 2024-19-05, which some apps write."""
LIKELY_YEARS = (1500, 2100)
"""Whole numbers in this range that rise from row to row pass for years under any heading."""
_MOST_COLUMNS = 50
_MOST_DAYS = 200_000
"""Over five centuries. Each different day is parsed on its own."""
_EPOCH = date(1970, 1, 1).toordinal()


class DateColumns(NamedTuple):
    """The columns that together give each row's date."""

    columns: tuple[int, ...]
    template: str
    """Joins the cells of those columns into one date, by `str.format`."""

    def read(self, cells: Callable[[int], Sequence[str]], heading: str, choices: Choices) -> Floats:
        """Each row's date as seconds since 1970, or NaN. `cells` gives a column's cells."""
        written = [
            self.template.format(*map(str.strip, row)) for row in zip(*map(cells, self.columns), strict=False)
        ]
        return _parse_dates(written, heading, choices)


def date_part(heading: str) -> str | None:
    """The part of a date that a heading names, such as "year" or "hour"."""
    name = words(heading)
    return next((part for part, pattern in _PARTS.items() if re.fullmatch(pattern, name)), None)


def find_dates(table: Table, candidates: Sequence[int]) -> tuple[DateColumns, Floats] | None:
    """The first of the candidate columns in which the date varies, and the dates of the sampled rows."""
    parts = {
        date_part(heading): at for at, heading in reversed(list(enumerate(table.headings[:_MOST_COLUMNS])))
    }
    for at in candidates[:_MOST_COLUMNS]:
        cells = list(filter(None, table.sampled(at)))
        if not cells or not _may_be_dates(table, at, cells):
            continue
        for found in _combinations(table, at, parts):
            seconds = found.read(table.sampled, table.headings[at], Choices())
            known = seconds[np.isfinite(seconds)]
            if 2 * len(known) > len(cells) and len(np.unique(known)) > 1:
                return found, known
    return None


def _may_be_dates(table: Table, column: int, cells: list[str]) -> bool:
    """Whether a column's cells may be dates.

    Plain numbers pass for dates only under a heading that says so, or as likely years in order.
    """
    heading = table.headings[column]
    role = role_of(heading)[0]
    if len(table.headings) == 1 or (names_a_reading(heading) and not date_part(heading)):
        return False
    if not _NUMBER.fullmatch(cells[0]):
        middle = cells[len(cells) // 2]
        is_dotted_clock = role == "time" and re.fullmatch(r"\d\d?\.\d\d\.\d\d", middle)
        return bool(re.match(r"'?\w.*\d|\d", middle)) and not is_dotted_clock
    values = parse_numbers(cells, table.separator)[0]
    values = values[np.isfinite(values)]
    if not len(values):
        return False
    if date_part(heading) == "year" or (values.min() > 10_000 and role == "date"):
        return True
    steps = np.diff(values)
    if not (np.all(steps > 0) or np.all(steps < 0)):
        return False
    if values.min() > 1e8:
        return role is not None
    has_readings = any(map(names_a_reading, table.headings))
    are_years = LIKELY_YEARS[0] <= values.min() and values.max() <= LIKELY_YEARS[1]
    return bool(are_years and column < 2 and (role == "date" or not has_readings))


def _combinations(table: Table, column: int, parts: dict[str | None, int]) -> list[DateColumns]:
    """The ways to complete a column's dates with other columns, the most precise first."""
    found = [DateColumns((column,), "{}")]

    def extend(other: int, template: str) -> None:
        """Put first a combination that adds the column `other` to the most precise one so far."""
        found.insert(0, DateColumns((*found[0].columns, other), found[0].template + template))

    if column == parts.get("year"):
        if "month" in parts:
            extend(parts["month"], "-{}")
            if "day" in parts:
                extend(parts["day"], "-{}")
        elif "quarter" in parts or "week" in parts:
            extend(*((parts["quarter"], " Q {}") if "quarter" in parts else (parts["week"], " W {}")))
    if ":" not in table.sampled(column)[0]:
        for at, heading in enumerate(table.headings[:_MOST_COLUMNS]):
            first = next(filter(None, table.sampled(at)), "") if at != column else ""
            names_clock = date_part(heading) == "hour" or words(heading) in ("", "time", "zeit", "uhrzeit")
            if names_clock and (_CLOCK.match(first) or (date_part(heading) and first.isdecimal())):
                extend(at, " {}" if ":" in first else " {}:00")
                break
    return found


def _parse_dates(cells: Sequence[str], heading: str, choices: Choices) -> Floats:
    """Dates as seconds since 1970, or NaN. A time zone is ignored, so that each stays as it is written."""
    days, clock_s = zip(*map(_split_clock, cells), strict=True) if cells else ((), ())
    distinct = set(days)
    check_count(len(distinct), _MOST_DAYS, "different days")
    # May-19, May-20 and May-21 are days of an unknown year, though a spreadsheet writes months so too.
    if len(days) > 1 and _MONTH_AND_SHORT_YEAR.fullmatch(days[0]) and days[0][:3] == days[1][:3]:
        return np.full(len(days), np.nan)

    def read_in(order: str) -> Floats:
        """Each cell as seconds since 1970, with its day, month and year read in this order."""
        midnights = {day: _midnight(day, order) for day in distinct}
        seconds: Floats = np.array([midnights[day] for day in days]) + np.array(clock_s)
        return seconds

    usual = read_in(_DAY_FIRST)
    if 2 * sum(day[:4].isdecimal() for day in distinct) > len(distinct):
        # Where the year is first, the month follows it, unless that leaves more dates unread.
        swapped = read_in(_YEAR_DAY_MONTH) if np.isnan(usual).any() else usual
        return swapped if np.isnan(swapped).sum() < np.isnan(usual).sum() - 1 else usual
    return _choose_order({_DAY_FIRST: usual, _MONTH_FIRST: read_in(_MONTH_FIRST)}, heading, choices)


def _choose_order(readings: dict[str, Floats], heading: str, choices: Choices) -> Floats:
    """The sounder of the readings with the day and with the month first. If neither is, the user is asked."""
    best = max(readings, key=lambda order: (*_soundness(readings[order]), _evenness(readings[order])))
    one, other = readings.values()
    if _soundness(one) != _soundness(other) or np.array_equal(one, other, equal_nan=True):
        return readings[best]
    prompt, options = f"Which comes first in the dates of “{heading}”?", tuple(readings)
    warning = f"The dates can be read in two ways, and were taken with the {best}."
    answer = choices.answer("date-order", prompt, options)
    return readings[answer or choices.assume("date-order", prompt, options, best, warning)]


def _soundness(seconds: Floats) -> tuple[int, int]:
    """How many dates could be read, and how many follow the one before in the table's main direction."""
    steps = np.diff(seconds[np.isfinite(seconds)])
    return int(np.isfinite(seconds).sum()), int(max(np.sum(steps >= 0), np.sum(steps <= 0)))


def _evenness(seconds: Floats) -> float:
    """The shortest step between dates as a share of the longest."""
    steps = np.diff(np.unique(seconds[np.isfinite(seconds)]))
    return float(steps.min() / steps.max()) if len(steps) else 0


def _split_clock(cell: str) -> tuple[str, int]:
    """A cell's date as written, and its time of day in seconds."""
    clock = _CLOCK.search(cell)
    if clock is None:
        return cell, 0
    hour = int(clock[1]) % 12 + 12 * (clock[4] in "pP") if clock[4] else int(clock[1])
    return cell[: clock.start()].strip(), 3600 * hour + 60 * int(clock[2]) + int(clock[3] or 0)


def _midnight(text: str, order: str) -> float:
    """The start of the day, week, month, quarter or year that a text names, or NaN."""
    try:
        if _NUMBER.fullmatch(text) and not re.fullmatch(r"(1[5-9]|20)\d\d[01]\d(\d\d)?|\d\d\.\d{4}", text):
            return _from_number(float(text.replace(",", ".")))
        return float(DAY_S * (_first_day(text, order).toordinal() - _EPOCH))
    except (ValueError, OverflowError):
        return np.nan


def _from_number(value: float) -> float:
    """The date that a plain number stands for, as seconds since 1970, or NaN.

    The number is a year, which may have a fraction, a spreadsheet's serial day, or Unix time in any unit.
    """
    if value < 10_000:
        year, months = int(value), 12 * (value % 1)
        is_month = abs(months - round(months)) < 0.02
        first = date(year, round(months) % 12 + 1 if is_month else 1, 1).toordinal()
        return float(DAY_S * (first - _EPOCH + (0 if is_month and months < 11.5 else int(365 * (value % 1)))))
    if value < 80_000:
        return round((value - SPREADSHEET_EPOCH_DAYS) * DAY_S)
    return next((value // unit for unit in (1, 1e3, 1e6, 1e9) if 1e8 < value / unit < 5e9), np.nan)


def _first_day(text: str, order: str) -> date:
    """The first day of the day, week, month or quarter that a text names. Raises ValueError if none."""
    if text.startswith(("-", "+", "−")):
        raise ValueError
    digits = re.findall(r"\d+", re.sub(r"^(\d{4})(\d\d)(\d\d)?$", r"\1 \2 \3", text))
    names = re.findall(r"[^\W\d]+", words(text))
    months = [month for name in names if (month := _month_named(name))]
    if months and (len(digits) == 1 and (len(digits[0]) == 4 or _MONTH_AND_SHORT_YEAR.fullmatch(text))):
        return date(_year(digits[0]), months[-1], 1)
    if len(digits) == 2 and (months or 4 in map(len, digits)):
        year, other = digits if len(digits[0]) == 4 else digits[::-1]
        if months:
            return date(_year(year), months[-1], int(other))
        if "w" in names:
            return date.fromisocalendar(int(year), int(other), 1)
        return date(int(year), 3 * int(other) - 2 if "q" in names else int(other), 1)
    first, second, third = digits
    if len(first) == 4:
        month, day = (third, second) if order == _YEAR_DAY_MONTH else (second, third)
        return date(int(first), int(month), int(day))
    day, month = (second, first) if order == _MONTH_FIRST and "." not in text else (first, second)
    return date(_year(third), int(month), int(day))


@lru_cache(maxsize=256)
def _month_named(name: str) -> int | None:
    """The number, from 1 to 12, of the month that a word names, or None."""
    return next((month for month, start in enumerate(_MONTHS, 1) if re.match(start, name)), None)


def _year(digits: str) -> int:
    """The full year for these digits. Two digits mean the latest such year that is not after next year."""
    latest = datetime.now(UTC).year + 1
    return int(digits) if len(digits) > 2 else latest - (latest - int(digits)) % 100
