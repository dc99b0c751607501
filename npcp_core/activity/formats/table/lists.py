"""Tells a list of activities or laps, and a diary of daily readings, from the recording of one activity."""

import re

import numpy as np

from ...repair.clock import usual_step
from ...text import words
from ...times import DAY_S, Times, midnights, parse_times
from ..recognise import EXPORT_ONE, refusal
from .headings import SUMMARY, is_of_health, role_of
from .layout import Table
from .numbers import parse_numbers
from .times import is_clock

DIARY = f"This is a diary or a list of activities, and not the readings of one activity. {EXPORT_ONE}"

_LIST_HEADINGS = re.compile(
    r"activity (type|name|id|date)|title|workout ?(type|name)|laps?|splits?|intervals?"
)
_DATE = re.compile(r"\d[-/.]\d\d?[-/.]\d|[a-z]{3}.*\d{4}|\d\W[a-z]{3}", re.IGNORECASE)


def has_a_row_a_day(table: Table) -> bool:
    """Whether the first rows are of many different days, though their dates may be incomplete."""
    for at, heading in enumerate(table.headings[:50]):
        cells = list(filter(None, table.sampled(at)))
        many = max(2, len(cells) / 10)
        if role_of(heading)[0] == "date" and len(set(filter(_is_a_day, cells))) > many:
            return True
        if cells and _DATE.search(cells[0][:80]):
            days = midnights(cells)
            days = np.unique(days[np.isfinite(days)])
            # A time such as 10.11.12 reads as a date too, but a year from the next.
            if len(days) > many and usual_step(days) < 100 * DAY_S:
                return True
    return False


def _is_a_day(cell: str) -> bool:
    """Whether a cell names a day, such as Monday or 19 May, and not a moment, such as 45431.35."""
    is_moment = re.search(r":|\dT\d|\d{9}|^\d+[.,]\d+$", cell[:80])
    return not is_moment and len(re.findall(r"\d+", cell[:80])) <= 3


def is_diary_by_headings(table: Table) -> bool:
    """Whether a table has daily measures of health, and no column of times that run on as a recording's do.

    This tells a diary whose dates cannot be read, or whose header does not line up with its rows.
    """
    daily = sum(map(is_of_health, table.headings))
    clocks = [at for at, heading in enumerate(table.headings) if role_of(heading)[0] in ("time", "date")]
    return bool(daily and (clocks or daily > 1)) and not any(_runs_on(table, at) for at in clocks[:20])


def _runs_on(table: Table, column: int) -> bool:
    """Whether a column's first values are times that nearly always move in one direction."""
    cells = table.sampled(column)
    values = parse_times(cells).seconds if is_clock(cells) else parse_numbers(cells, table.separator)[0]
    steps = np.diff(values[np.isfinite(values)])
    return bool(np.any(steps) and min(np.sum(steps < 0), np.sum(steps > 0)) <= 0.1 * np.sum(steps != 0))


def check_not_summary(table: Table, times: Times | None) -> None:
    """Refuse a table that lists activities or laps, and has no readings over time."""
    if _is_summary(table, times):
        raise refusal("a list of activities or a summary of laps, with no readings over time")


def _is_summary(table: Table, times: Times | None) -> bool:
    """Whether a table has the headings of a summary, and lacks the frequent, ordered times of a recording."""
    names = [words(heading) for heading in table.headings]
    signs = sum(bool(SUMMARY.search(name) or _LIST_HEADINGS.fullmatch(name)) for name in names)
    has_readings = any(
        role_of(heading) in (("heart-rate", 0), ("heart-rate", 1)) for heading in table.headings
    )
    if signs < 2:
        return False
    if times is None:
        return not has_readings
    seconds = times.seconds[np.isfinite(times.seconds)]
    steps = np.diff(seconds)
    in_order = min(np.sum(steps < 0), np.sum(steps > 0)) <= 0.05 * len(steps)
    return not (len(seconds) >= 30 and in_order and usual_step(seconds) <= 60) and not (
        has_readings and in_order
    )
