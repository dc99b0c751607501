"""The dates of a dated series as text, and the round ones among them that label an axis."""

import calendar
from collections.abc import Iterable

import numpy as np

from ..activity.model import Activity

_TICK_STEPS = (
    ("s", (1, 5, 15, 30)),
    ("m", (1, 5, 15, 30)),
    ("h", (1, 3, 6, 12)),
    ("D", (1, 2, 7, 14)),
    ("M", (1, 2, 3, 6)),
    ("Y", (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000)),
)
"""NumPy's units of time, from the finest, each with the multiples of it that make round ticks."""
_UNITS = [unit for unit, _ in _TICK_STEPS]


def date_texts(activity: Activity, samples: Iterable[int]) -> list[str]:
    """Returns these samples' dates as finely as the series needs: "1898", "Mar 2020", "3 Mar 2020 14:00"."""
    assert activity.dates is not None
    return [_text(activity.dates[sample], activity.date_unit or "s") for sample in samples]


def date_ticks(activity: Activity, most: int) -> list[tuple[int, str]]:
    """Returns at most `most` samples with their labels. Each is the first on or after a round date."""
    dates, finest = activity.dates, activity.date_unit
    assert dates is not None
    assert finest is not None
    for unit, multiples in _TICK_STEPS[_UNITS.index(finest) :]:
        whole = dates.astype(f"M8[{unit}]")
        # NumPy counts years from 1970, which is no multiple of 20.
        numbers = whole.astype(np.int64) + (1970 if unit == "Y" else 0)
        for multiple in multiples:
            starts_round = whole[0] == dates[0] and numbers[0] % multiple == 0
            samples = np.flatnonzero(np.append(starts_round, np.diff(numbers // multiple) > 0)).tolist()
            if 2 <= len(samples) <= most:
                return [(sample, _text(dates[sample], unit, brief=True)) for sample in samples]
    ends = sorted({0, len(dates) - 1})[:most]
    return list(zip(ends, date_texts(activity, ends), strict=True))


def _text(date: np.datetime64, unit: str, *, brief: bool = False) -> str:
    """Formats a date down to `unit`. A brief time of day has no year. `datetime` would refuse the year 0."""
    day, time = str(date.astype("M8[s]")).split("T")
    year, month, number = map(int, day.split("-"))
    month_name = calendar.month_abbr[month]
    if unit in "YMD":
        return " ".join(map(str, (number, month_name, year)[2 - "YMD".index(unit) :]))
    return f"{number} {month_name}{'' if brief else f' {year}'} {time if unit == 's' else time[:5]}"
