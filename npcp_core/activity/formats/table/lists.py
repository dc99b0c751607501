"""Tells a list of activities or laps, and a diary of daily readings, from the recording of one activity."""

import re

import numpy as np

from ....errors import NpcpError, Question
from ...repair.clock import usual_step
from ...text import words
from ...times import DAY_S, Times, midnights
from ..recognise import EXPORT_ONE, refusal
from .headings import SUMMARY, role_of
from .layout import Table

_LIST_HEADINGS = re.compile(
    r"activity (type|name|id|date)|title|workout ?(type|name)|laps?|splits?|intervals?"
)
_DIARY_HEADINGS = re.compile(r"\b(resting|rhr|hrv|rmssd|ruhepuls)\b")
_DATE = re.compile(r"\d[-/.]\d\d?[-/.]\d|[a-z]{3}.*\d{4}|\d\W[a-z]{3}", re.IGNORECASE)


def diary_refusal(questions: tuple[Question, ...] = ()) -> NpcpError:
    what = "a diary or a list of activities, with a row or two a day and no readings over time"
    return NpcpError(f"This is {what}. {EXPORT_ONE}", questions, no_activity=True)


def has_a_row_a_day(table: Table) -> bool:
    """Whether the first rows are of many different days."""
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
    """Such as Monday, 19 May or day 12, and not a moment such as 1716107400 or 45431.35."""
    is_moment = re.search(r":|\dT\d|\d{9}|^\d+[.,]\d+$", cell[:80])
    return not is_moment and len(re.findall(r"\d+", cell[:80])) <= 3


def is_of_health(table: Table) -> bool:
    return any(_DIARY_HEADINGS.search(words(heading)) for heading in table.headings)


def check_not_summary(table: Table, times: Times | None) -> None:
    if _is_summary(table, times):
        raise refusal("a list of activities or a summary of laps, with no readings over time")


def _is_summary(table: Table, times: Times | None) -> bool:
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
