"""Reads CSV and other delimited text."""

import re
from functools import cache
from itertools import accumulate

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError
from ....phrases import counted
from ...choices import Choices
from ...recording import Recording
from ...text import utf8_pieces, words
from ...times import Times, parse_times, utc_offset
from ..recognise import refusal
from .beats import heart_rates, in_seconds
from .columns import Columns
from .layout import Table, find_table
from .lines import blocks_of
from .lists import check_not_summary
from .series import SeriesTable
from .series_rows import without_no_data_codes
from .times import SPREADSHEET_EPOCH_DAYS, is_clock, is_time_of_day, read_times
from .titles import Titles
from .units import to_channels

_FIT_HEADER = re.compile(rb'\btype"? *([,;\t]) *"?local number"? *\1 *"?message', re.IGNORECASE)
_SERIAL_DAY = re.compile(r"[3-7]\d{4}")
"""A date as a spreadsheet's number of days."""


def read_table(data: bytes, choices: Choices) -> Recording:
    """Read delimited text as an activity's records or as a series."""
    header = _FIT_HEADER.search(next(utf8_pieces(data)), 0, 2000)
    if header is None:
        return _read(find_table(blocks_of(data)), choices)
    from .fit_rows import FitTable  # FIT's profile is slow to import.

    messages = FitTable(data, header[1].decode())
    recording = _read(find_table(messages.blocks()), choices)
    messages.describe(recording)
    return recording


def _read(table: Table | None, choices: Choices) -> Recording:
    """Read a table as a series or as an activity. No table, or npcp's own table of segments, is refused."""
    if table is None:
        raise refusal("text with no table of readings in it")
    if {"segment", "firmness"} <= {words(heading).partition(" ")[0] for heading in table.headings}:
        raise refusal("npcp's own table of segments", "Open the saved analysis, or the activity's file.")
    series = SeriesTable.recognise(table, choices)
    return series.read(choices) if series else _read_activity(table, choices)


def _read_activity(table: Table, choices: Choices) -> Recording:
    """The Recording in a table whose rows are an activity's records. Refused if it has no usable channel."""
    titles = Titles(table)
    columns = Columns(table, choices)
    times = _times(table, columns, choices)
    check_not_summary(table, times)

    unused = {"date"} if times else {"date", "speed", "distance"}
    headings = {role: columns.labels[at] for role, at in columns.chosen.items() if role not in unused}
    values = dict(_values(columns, role, choices) for role in headings if role != "time")
    titles.consider_readings(values)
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
    _note_what_was_read(table, headings, timed=times is not None, choices=choices)
    name = table.headings[columns.chosen["series"]] if "series" in columns.chosen else ""
    if times is None:
        kept = np.any([np.isfinite(each) for each in channels.values()], axis=0)
        channels = {name: each[kept] for name, each in channels.items()}
        numbers = np.arange(kept.sum(), dtype=np.float64)
        return Recording(time_s=numbers, channels=channels, timed=False, series_name=name)
    # A row with neither a time nor a reading, such as a repeated header, is no record.
    kept = np.any([np.isfinite(each) for each in (times.seconds, *channels.values())], axis=0)
    channels = {name: each[kept] for name, each in channels.items()}
    recording = Recording(time_s=times.seconds[kept], channels=channels, dated=times.dated, series_name=name)
    if times.dated:
        recording.utc_offset_s = utc_offset(table.sampled(columns.chosen["time"])[:20])
    titles.describe(recording)
    return recording


def _times(table: Table, columns: Columns, choices: Choices) -> Times | None:
    """The rows' times: from their column, with any date beside it, or else by adding up beat intervals."""
    if "time" not in columns.chosen:
        if not columns.has_beat_intervals:
            return None
        intervals_s = in_seconds(columns.numbers(columns.chosen["heart-rate"])[0])
        return Times(np.where(intervals_s > 0, np.cumsum(np.where(intervals_s > 0, intervals_s, 0)), np.nan))
    column = columns.chosen["time"]
    cells, label = columns.cells[column], columns.labels[column]
    days = _days(columns)
    if days and is_time_of_day(cells, days[0] != days[-1], label, choices):
        cells = list(map("{:.30} {:.30}".format, days, cells))
    return read_times(cells, label, table.separator, choices)


def _days(columns: Columns) -> list[str]:
    """Each row's date, where a column holds whole dates. An empty cell has the date above it."""
    if "date" not in columns.chosen:
        return []
    column = columns.chosen["date"]
    first = columns.cells.first(column, 10)
    days = accumulate(columns.cells.each(column), _own_or_last)
    if first and all(map(_SERIAL_DAY.fullmatch, first)):
        return list(map(cache(_serial_day_as_text), days))
    are_whole = first and all(len(re.findall(r"\w+", day)) == 3 for day in first)
    return list(days) if are_whole and is_clock([f"{first[0]} 0:00"]) else []


def _own_or_last(last: str, own: str) -> str:
    """A cell's own text, or the last one above it if the cell is empty."""
    return own or last


def _serial_day_as_text(day: str) -> str:
    """A spreadsheet's serial day as an ISO date, or "" if the text is not one."""
    return str(np.datetime64(int(day) - SPREADSHEET_EPOCH_DAYS, "D")) if _SERIAL_DAY.fullmatch(day) else ""


def _values(columns: Columns, role: str, choices: Choices) -> tuple[str, Floats]:
    """The numbers of a role's column, and the role. Paces such as 5:12 are minutes, as "clock-pace"."""
    column = columns.chosen[role]
    if role == "speed" and is_clock(columns.cells.first(column)):
        paces = [re.sub(r"(?i)\s*(min)?/\w+$", "", cell[:40]) for cell in columns.cells.each(column)]
        return "clock-pace", parse_times(paces).seconds / 60
    values, unreadable = columns.numbers(column)
    if unreadable:
        choices.warnings.append(
            f"Left out {counted(unreadable, 'unreadable cell')} of “{columns.labels[column]}”."
        )
    if role == "series":
        values = without_no_data_codes(values, choices.warnings)
    if role == "heart-rate" and columns.has_beat_intervals:
        values, false_beats = heart_rates(in_seconds(values))
        if false_beats:
            choices.warnings.append(f"Left out {counted(false_beats, 'missed or false heartbeat')}.")
    return role, values


def _note_what_was_read(table: Table, headings: dict[str, str], timed: bool, choices: Choices) -> None:
    """Add notes that say which columns were read, and whether times were missing or power was left out."""
    if len(table.headings) > 1:
        named = [f"“{heading}”" for heading in headings.values()]
        choices.warnings.insert(
            0, f"Read the {'columns' if len(named) > 1 else 'column'} {', '.join(named)}."
        )
    if not timed:
        choices.warnings.append("The file has no times, so its readings are numbered instead.")
    if "power" not in headings and any(re.match(r"power w kg", words(each)) for each in table.headings):
        choices.warnings.append("Power was left out, since it is given per kilogram and not in watts.")
