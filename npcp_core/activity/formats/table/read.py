"""Reads CSV and other delimited text."""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError
from ...choices import Choices
from ...recording import Recording
from ...text import counted, utf8_pieces, words
from ...times import Times, parse_times, utc_offset
from ..recognise import refusal
from .columns import Columns
from .layout import Table, find_table
from .lines import blocks_of
from .lists import check_not_summary, diary_refusal, has_a_row_a_day, is_of_health
from .times import is_clock, read_times
from .titles import Titles
from .units import to_channels

_FIT_HEADER = re.compile(rb'\btype"? *([,;\t]) *"?local number"? *\1 *"?message', re.IGNORECASE)
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d:\d\d[\d.,]*( ?[AP]M)?", re.IGNORECASE)


def read_table(data: bytes, choices: Choices) -> Recording:
    header = _FIT_HEADER.search(next(utf8_pieces(data)), 0, 2000)
    if header is None:
        return _read(find_table(blocks_of(data)), choices)
    from .fit_rows import FitTable  # FIT's profile is slow to import.

    messages = FitTable(data, header[1].decode())
    recording = _read(find_table(messages.blocks()), choices)
    messages.describe(recording)
    return recording


def _read(table: Table | None, choices: Choices) -> Recording:
    if table is None:
        raise refusal("text with no table of readings in it")
    if {"segment", "firmness"} <= {words(heading).partition(" ")[0] for heading in table.headings}:
        raise refusal("npcp's own table of segments", "Open the saved analysis, or the activity's file.")
    titles = Titles(table)
    columns = _columns(table, choices)
    times = _times(table, columns, choices)
    check_not_summary(table, times)

    unused = {"date"} if times else {"date", "speed", "distance"}
    headings = {role: columns.labels[at] for role, at in columns.chosen.items() if role not in unused}
    values = dict(_values(columns, role, choices) for role in headings if role != "time")
    channels = to_channels(
        values, headings, times.seconds if times else None, titles.sport or titles.sport_hint, choices
    )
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
    recording = Recording(time_s=times.seconds[kept], channels=channels, dated=times.dated)
    if times.dated:
        recording.utc_offset_s = utc_offset(table.sampled(columns.chosen["time"])[:20])
    titles.describe(recording)
    return recording


def _columns(table: Table, choices: Choices) -> Columns:
    """A table with a row a day is no activity, but a column of it can be segmented as a plain series."""
    if not has_a_row_a_day(table):
        return Columns(table, choices)
    try:
        columns = Columns(table, choices)
    except NpcpError as error:
        raise diary_refusal(error.questions) from None
    is_wanted = choices.is_answered("series-column")
    if "time" in columns.chosen or "series" not in columns.chosen or (is_of_health(table) and not is_wanted):
        raise diary_refusal()
    return columns


def _times(table: Table, columns: Columns, choices: Choices) -> Times | None:
    if "time" not in columns.chosen:
        return None
    column = columns.chosen["time"]
    cells = columns.cells.each(column)
    if "date" in columns.chosen and all(map(_TIME_OF_DAY.fullmatch, columns.cells.first(column, 10))):
        days = columns.cells.first(columns.chosen["date"], 10)
        if days and all(len(re.findall(r"\w+", day)) == 3 for day in days) and is_clock([f"{days[0]} 0:00"]):
            cells = map(
                "{:.30} {:.30}".format, _filled_down(columns.cells.each(columns.chosen["date"])), cells
            )
    return read_times(list(cells), columns.labels[column], table.separator, choices)


def _filled_down(days: Iterable[str]) -> Iterator[str]:
    """A date may be written only in the first row of its day."""
    return accumulate(days, lambda last, day: day or last)


def _values(columns: Columns, role: str, choices: Choices) -> tuple[str, Floats]:
    column = columns.chosen[role]
    if role == "speed" and is_clock(columns.cells.first(column)):
        paces = [re.sub(r"(?i)\s*(min)?/\w+$", "", cell[:40]) for cell in columns.cells.each(column)]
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
