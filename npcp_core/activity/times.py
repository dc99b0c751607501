"""Parses dates, times of day and durations, in the many ways that files spell them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .text import words

DAY_S = 86400
FIT_EPOCH_S = 631_065_600
"""FIT's clock starts on 31 December 1989."""
_EPOCH = datetime(1970, 1, 1)
_LONGEST_CELL = 80
_CLOCK = re.compile(
    r"(?<![\d:])(\d{1,6}):(\d\d?)(?::(\d\d?))?(?:[.,:](\d+))?\s*(?:([ap])\.?m\b\.?)?"
    r"\s*(?:Z\b|UTC|GMT)?\s*(?:([+-])(\d\d?):?(\d\d)?\b)?",
    re.IGNORECASE,
)
_SPELT_OUT = re.compile(
    r"(?:PT)?(?:(\d+) ?h)? ?(?:(\d+) ?(?:min|m|'))? ?(?:(\d+(?:[.,]\d+)?) ?(?:sec|s|\"|'')?)?", re.I
)
_ENDS_IN_SECONDS = re.compile(r"(?:^|[ T])\d+:\d\d:\d\d$")
_DAYS = re.compile(r"(\d+)(?: days?,?|\.)")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MOST_DATES = 5000
_ZONE = re.compile(r"\d:\d\d(?:[.,]\d+)?\s*(?:[ap]m\s*)?(?:UTC|GMT)?\s*([+-])(\d\d?):?([0-5]\d)?\b", re.I)
FURTHEST_ZONE_S = 14 * 3600


class Times(NamedTuple):
    """A column of times, and what kind of times they are."""

    seconds: Floats
    """NaN for a cell that is no time."""
    dated: bool = False
    """Whether the seconds are Unix time."""
    two_parts: bool = False
    """Whether the times look like 12:30 with no date, and so were taken as minutes and seconds."""


def iso_time(text: str) -> float:
    """An ISO 8601 time as Unix time, or NaN if it is none. A time with no zone is taken as UTC."""
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return np.nan
    return moment.timestamp() if moment.tzinfo else (moment - _EPOCH).total_seconds()


def parse_times(cells: Sequence[str]) -> Times:
    """Read a column of dates with times, of times of day, or of durations."""
    seconds = np.array([iso_time(cell.strip()) if len(cell) > 12 else np.nan for cell in cells])
    others = [
        row for row in np.flatnonzero(np.isnan(seconds)).tolist() if 0 < len(cells[row]) <= _LONGEST_CELL
    ]
    dated = np.isfinite(seconds)
    if not others:
        return Times(seconds, bool(dated.any()))
    numbers = {"": 0}

    def number_of(date: str) -> int:
        """A date's index among the different dates seen so far, or -1 for a new one past the limit."""
        return numbers.setdefault(date, len(numbers)) if len(numbers) < _MOST_DATES else numbers.get(date, -1)

    parts = _parse_cells(cells[row].strip() for row in others)
    parsed = np.fromiter(
        ((clock, number_of(date), two_parts) for clock, date, two_parts in parts),
        np.dtype([("clock", np.float64), ("date", np.int64), ("two_parts", np.bool_)]),
    )
    days, certain = _days(set(numbers))
    seconds[others] = parsed["clock"] + np.array([*map(days.get, numbers), np.nan])[parsed["date"]]
    dated[others] = parsed["date"] != 0
    known = np.isfinite(seconds)
    # A total under dated rows, or a date under durations, is not on the same clock as the rest.
    mostly_dated = 2 * np.sum(dated & known) > np.sum(known)
    seconds[dated != mostly_dated] = np.nan
    two_parts = 2 * parsed["two_parts"].sum() > np.sum(known) and not mostly_dated
    return Times(seconds, bool(mostly_dated and certain), bool(two_parts))


def utc_offset(cells: Iterable[str]) -> float:
    """The seconds ahead of UTC in the first of these times that is not given in UTC; else 0."""
    for cell in cells:
        if zone := _ZONE.search(cell[:_LONGEST_CELL]):
            offset = 3600 * int(zone[2]) + 60 * int(zone[3] or 0)
            if 0 < offset <= FURTHEST_ZONE_S:
                return -offset if zone[1] == "-" else offset
    return 0


def midnights(cells: Iterable[str]) -> Floats:
    """The Unix time of the midnight that starts each cell's date, or NaN for a cell with no date."""
    dates = [_CLOCK.sub(" ", cell[:_LONGEST_CELL]).strip() for cell in cells]
    days = _days(set(dates))[0]
    return np.array([days.get(date) or np.nan for date in dates])


def _parse_cells(cells: Iterable[str]) -> Iterator[tuple[float, str, bool]]:
    """Apply `_parse_cell` to each cell, but skip the work where only the seconds differ from the last."""
    last_minute, last_seconds, (clock, date, two_parts) = "", "", (np.nan, "", False)
    for cell in cells:
        minute, _, seconds = cell.rpartition(":")
        if minute == last_minute and len(seconds) == 2 and seconds.isdecimal() and last_seconds:
            yield clock + (int(seconds) - int(last_seconds)), date, two_parts
        else:
            clock, date, two_parts = _parse_cell(cell)
            yield clock, date, two_parts
            last_minute, last_seconds = minute, seconds if _ENDS_IN_SECONDS.search(cell) else ""


def _parse_cell(cell: str) -> tuple[float, str, bool]:
    """A cell's seconds since midnight, its date as written, and whether the time has two parts only."""
    clock = _CLOCK.search(cell)
    if clock is None:
        spelt = _SPELT_OUT.fullmatch(cell)
        if not spelt or not any(spelt.groups()) or cell[-1].isdigit():
            return np.nan, "", False
        hours, minutes, seconds = (float((part or "0").replace(",", ".")) for part in spelt.groups())
        return 3600 * hours + 60 * minutes + seconds, "", False
    first, second, third, fraction, half, sign, zone_hours, zone_minutes = clock.groups()
    date = f"{cell[: clock.start()]} {cell[clock.end() :]}".strip(" '")
    total = float(f"0.{fraction}") if fraction else 0.0
    if third is None and not half and not date:
        return total + 60 * int(first) + int(second), "", True
    hour = int(first) % 12 + 12 * (half in "pP") if half else int(first)
    total += 3600 * hour + 60 * int(second) + int(third or 0)
    if sign:
        total -= int(f"{sign}1") * (3600 * int(zone_hours) + 60 * int(zone_minutes or 0))
    if days := _DAYS.fullmatch(date):
        return total + DAY_S * int(days[1]), "", False
    return total, date, False


def _days(dates: set[str]) -> tuple[dict[str, float], bool]:
    """The midnight of each date, and whether the order of day and month is beyond doubt."""
    written = sorted(dates - {""})
    readings = []
    for day_first in (True, False):
        days = np.array([_midnight(date, day_first) for date in written])
        known = days[~np.isnan(days)]
        # One activity lies on days that are close together.
        readings.append(((-len(known), np.ptp(known) if len(known) else 0), days))
    (fit, days), (other_fit, other_days) = sorted(readings, key=lambda reading: reading[0])
    if len(written) == 1 and np.isnan(days[0]):
        return {"": 0.0, written[0]: 0.0}, False  # In another language, perhaps, but all on one day.
    certain = fit != other_fit or np.array_equal(days, other_days, equal_nan=True)
    return {"": 0.0, **dict(zip(written, days.tolist(), strict=True))}, certain


def _midnight(date: str, day_first: bool) -> float:
    """The Unix time at which a date starts, or NaN. `day_first` settles a date such as 03/04/2024."""
    parts = re.findall(r"\d+", date)
    named = [_MONTHS.index(word[:3]) + 1 for word in re.findall("[a-z]+", words(date)) if word[:3] in _MONTHS]
    numbers = [int(part) for part in parts]
    if named and len(parts) == 2:
        month, (day, year) = named[-1], numbers[::-1] if len(parts[0]) == 4 else numbers
    elif len(parts) != 3:
        return np.nan
    elif len(parts[0]) == 4:
        year, month, day = numbers
    elif day_first or "." in date:
        day, month, year = numbers
    else:
        month, day, year = numbers
    try:
        return datetime(year + 2000 * (year < 100), month, day, tzinfo=UTC).timestamp()
    except (ValueError, OverflowError):
        return np.nan
