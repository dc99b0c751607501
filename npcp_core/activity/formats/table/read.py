"""Reads CSV and other delimited text."""

import re

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError
from ...choices import Choices
from ...recording import Recording
from ...repair.clock import usual_step
from ...sports import sport_named
from ...text import counted, words
from ...times import Times, parse_times
from ..recognise import refusal
from .columns import Columns
from .fit_rows import flatten_fit_table
from .headings import SUMMARY, role_of
from .layout import Table, find_table
from .times import is_clock, read_times
from .units import to_channels

_LIST_HEADINGS = re.compile(
    r"activity (type|name|id|date)|title|workout ?(type|name)|laps?|splits?|intervals?"
)
_SPORT_HEADINGS = {
    "running": re.compile(r"\bstance|ground (contact )?time|vertical osc|form power"),
    "cycling": re.compile(r"\btorq|pedal"),
    "rowing": re.compile(r"stroke rate|500 ?m"),
}
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d:\d\d[\d.,]*( ?[AP]M)?", re.IGNORECASE)
_A_LIST = "a list of activities or a summary of laps, with no readings over time"


def read_table(text: str, choices: Choices) -> Recording:
    table = find_table(flatten_fit_table(text))
    if table is None:
        raise refusal("text with no table of readings in it")
    if {"segment", "firmness"} <= {words(heading).partition(" ")[0] for heading in table.headings}:
        raise refusal("npcp's own table of segments", "Open the saved analysis, or the activity's file.")
    columns = Columns(table, choices)
    times = _times(table, columns, choices)
    if _is_summary(table, times) or (times is None and _is_diary(columns)):
        raise refusal(_A_LIST)

    unused = {"date"} if times else {"date", "speed", "distance"}
    headings = {role: columns.labels[at] for role, at in columns.chosen.items() if role not in unused}
    values = dict(_values(columns, role, choices) for role in headings if role != "time")
    channels = to_channels(values, headings, times.seconds if times else None, choices)
    if not channels:
        raise NpcpError(
            "The table has no column of heart rate or power, nor one of times with speed or distance. "
            "Head the columns Time and Heart rate, or export the activity as FIT.",
            tuple(choices.questions),
            no_activity=True,
        )
    _report(table, headings, timed=times is not None, choices=choices)
    if times is None:
        kept = np.any([np.isfinite(each) for each in channels.values()], axis=0)
        channels = {name: each[kept] for name, each in channels.items()}
        return Recording(time_s=np.arange(kept.sum(), dtype=np.float64), channels=channels, timed=False)
    # A row with neither a time nor a reading, such as a repeated header, is no record.
    kept = np.any([np.isfinite(each) for each in (times.seconds, *channels.values())], axis=0)
    channels = {name: each[kept] for name, each in channels.items()}
    return Recording(time_s=times.seconds[kept], channels=channels, dated=times.dated, sport=_sport(table))


def _times(table: Table, columns: Columns, choices: Choices) -> Times | None:
    if "time" not in columns.chosen:
        return None
    column = columns.chosen["time"]
    cells = columns.cells[column]
    if "date" in columns.chosen and all(_TIME_OF_DAY.fullmatch(cell) for cell in cells[:10]):
        days = columns.cells[columns.chosen["date"]]
        if all(len(re.findall(r"\w+", day)) == 3 for day in days[:10]) and is_clock([f"{days[0]} 0:00"]):
            cells = [f"{day} {cell}" for day, cell in zip(days, cells, strict=True)]
    return read_times(cells, columns.labels[column], table.separator, choices)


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


def _is_diary(columns: Columns) -> bool:
    """Whether the rows are of different days."""
    days = columns.cells[columns.chosen["date"]] if "date" in columns.chosen else []
    return len(set(days)) > max(2, len(days) / 10) and "series" not in columns.chosen


def _values(columns: Columns, role: str, choices: Choices) -> tuple[str, Floats]:
    column = columns.chosen[role]
    if role == "speed" and is_clock(columns.cells[column]):
        paces = [re.sub(r"(?i)\s*(min)?/\w+$", "", cell[:40]) for cell in columns.cells[column]]
        return "clock-pace", parse_times(paces).seconds / 60
    values, unreadable = columns.numbers(column)
    if unreadable:
        choices.warnings.append(
            f"Left out {counted(unreadable, 'unreadable cell')} of “{columns.labels[column]}”."
        )
    return role, values


def _report(table: Table, headings: dict[str, str], timed: bool, choices: Choices) -> None:
    if len(table.headings) > 1:
        named = [f"“{heading}”" for heading in headings.values()]
        choices.warnings.insert(
            0, f"Read the {'columns' if len(named) > 1 else 'column'} {', '.join(named)}."
        )
    if not timed:
        choices.warnings.append("The file has no times, so its readings are numbered instead.")
    if "power" not in headings and any(re.match(r"power w kg", words(each)) for each in table.headings):
        choices.warnings.append("Power was left out, since it is given per kilogram and not in watts.")


def _sport(table: Table) -> str | None:
    """From the rows above the table, else from columns that only one sport has."""
    stated = (sport_named(cell) for row in table.preamble[:10] for cell in row[:10] if len(cell) > 2)
    filled = [
        words(heading)
        for at, heading in enumerate(table.headings)
        if any(len(row) > at and row[at] for row in table.sample)
    ]
    implied = (sport for sport, pattern in _SPORT_HEADINGS.items() if any(map(pattern.search, filled)))
    return next(filter(None, stated), None) or next(implied, None)
