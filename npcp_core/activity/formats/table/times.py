"""A table's column of times as seconds."""

import re
from collections.abc import Sequence
from itertools import islice

import numpy as np

from ....arrays import Floats
from ...choices import Choices
from ...repair.clock import usual_step
from ...text import words
from ...times import DAY_S, FIT_EPOCH_S, Times, parse_times
from .headings import UNITS, unit_of
from .numbers import parse_numbers

SPREADSHEET_EPOCH_DAYS = 25569
# As Unix time this is 2009, before any app wrote it in a table; on FIT's clock it is 2029.
_EARLIEST_UNIX_S = 1.25e9
_EARLIEST_FIT_S = 5e8
_TIME_OF_DAY = re.compile(r"([01]?\d|2[0-4]):\d\d(:\d\d[\d.,]*)?( ?[AP]M)?", re.IGNORECASE)
_ELAPSED = re.compile(r"\b(elapsed|duration|timer|dauer|mm ss|m ss|min sec)\b")
_SPELLINGS = {"m:ss": "minutes and seconds", "h:mm": "hours and minutes"}
_LATEST_FIRST_RECORD_S = 10


def is_clock(cells: Sequence[str]) -> bool:
    """Whether a column holds times such as 1:02:03 or 4m30s, with or without dates, and not plain numbers."""
    sample = list(islice(filter(str.strip, cells), 300))
    spelt = [cell for cell in sample if ":" in cell or cell.strip()[-1] in "smhSMHZ\"'" or "T" in cell]
    return bool(2 * np.isfinite(parse_times(spelt).seconds).sum() > len(sample))


def is_time_of_day(cells: Sequence[str], spans_days: bool, heading: str, choices: Choices) -> bool:
    """Whether times beside a column of dates are times of day. Those such as 12:30 may be elapsed minutes."""
    times = list(islice(filter(None, cells), 10))
    if not all(map(_TIME_OF_DAY.fullmatch, times)):
        return False
    if not parse_times(times).two_parts:
        return True
    if answer := choices.answer("time-unit", _prompt(heading), tuple(_SPELLINGS)):
        return answer == "h:mm"
    if _ELAPSED.search(words(heading)) or not all(map(_TIME_OF_DAY.fullmatch, filter(None, cells))):
        return False
    if spans_days or parse_times(times).seconds[0] > _LATEST_FIRST_RECORD_S:
        return True
    # A band's log of a whole day starts at 00:00 too.
    guess = "h:mm" if cells[-1].startswith("23:5") else "m:ss"
    warning = f"Took the times in “{heading}” as {_SPELLINGS[guess]}."
    return choices.assume("time-unit", _prompt(heading), tuple(_SPELLINGS), guess, warning) == "h:mm"


def read_times(cells: Sequence[str], heading: str, separator: str, choices: Choices) -> Times:
    """A column of clock times, dates with times, or numbers in any unit, as seconds."""
    prompt = _prompt(heading)
    if not is_clock(cells):
        return _from_numbers(parse_numbers(cells, separator)[0], heading, prompt, choices)
    seconds, dated, two_parts = parse_times(cells)
    known = np.flatnonzero(np.isfinite(seconds))
    if two_parts:
        spelling = choices.answer("time-unit", prompt, tuple(_SPELLINGS))
        # Few watches record several times a second, but spreadsheets do drop the seconds of a time of day.
        if spelling is None and np.mean(np.diff(seconds[known], prepend=-1) == 0) > 0.8:
            warning = f"Took the times in “{heading}” as hours and minutes."
            spelling = choices.assume("time-unit", prompt, tuple(_SPELLINGS), "h:mm", warning)
        seconds *= 60 if spelling == "h:mm" else 1
    if not dated:
        midnights = np.abs(np.diff(seconds[known], prepend=np.nan) + DAY_S) < DAY_S / 4
        seconds[known] += DAY_S * np.cumsum(midnights)
    if np.all(seconds[known] % 60 == 0) and np.mean(np.diff(seconds[known], prepend=-1) == 0) > 0.5:
        seconds[known] = _spread_over_minutes(seconds[known])
        choices.warnings.append("The times have no seconds, so the rows were spread evenly over each minute.")
    return Times(seconds, dated)


def unix_time(seconds: Floats) -> Floats:
    """The times as Unix time if they are on FIT's clock, and otherwise as they are."""
    known = seconds[np.isfinite(seconds)]
    return seconds + FIT_EPOCH_S * bool(len(known) and _EARLIEST_FIT_S < np.median(known) < _EARLIEST_UNIX_S)


def _prompt(heading: str) -> str:
    """The question that asks the user for the unit of a column of times."""
    return f"What unit are the times in “{heading}” in?"


def _spread_over_minutes(minutes: Floats) -> Floats:
    """Space rows that share a minute evenly over it.

    The first and the last minute are only partly recorded, so they take the usual spacing.
    """
    _, first, which, counts = np.unique(minutes, return_index=True, return_inverse=True, return_counts=True)
    per_minute = np.maximum(counts, np.median(counts))
    rank = (np.arange(len(minutes)) - first[which]) % counts[which]
    rank = rank + np.where(which == 0, per_minute[0] - counts[0], 0)
    spread: Floats = minutes + 60 * rank / per_minute[which]
    return spread


def _from_numbers(values: Floats, heading: str, prompt: str, choices: Choices) -> Times:
    """Plain numbers as Unix, FIT or spreadsheet time where they are so large, else as elapsed time."""
    known = values[np.isfinite(values)]
    if not len(known):
        return Times(values)
    middle, step, options = float(np.median(known)), usual_step(known), tuple(UNITS["time"])
    unit = choices.answer("time-unit", prompt, options)
    if unit is None:
        for per_second in (1, 1e3, 1e6, 1e9):
            if _EARLIEST_FIT_S < middle / per_second < 5e9:
                return Times(unix_time(values) if per_second == 1 else values / per_second, dated=True)
        if 30_000 < middle < 80_000 and step < 0.005:
            return Times((values - SPREADSHEET_EPOCH_DAYS) * DAY_S, dated=True)
        unit = unit_of(heading, "time")
    if unit is None:
        unit = _likeliest_unit(step, float(np.ptp(known)))
        if unit != "seconds" or not 0.9 <= step <= 15:
            choices.assume("time-unit", prompt, options, unit, f"Took the times in “{heading}” as {unit}.")
    return Times(values * UNITS["time"][unit])


def _likeliest_unit(step: float, span: float) -> str:
    """The unit of time in which records would come about once a second."""
    if step >= 100:
        return "milliseconds"
    if step >= 0.095 or span > 600:
        return "seconds"
    return "minutes" if step >= 0.004 else "hours" if step >= 0.00025 else "days"
