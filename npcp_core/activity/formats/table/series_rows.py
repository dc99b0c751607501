"""The rules that a series follows whether it comes from a table or from memory: its order and its gaps."""

import numpy as np

from ....arrays import Floats, Integers
from ....phrases import counted

_NO_DATA_CODES = (-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999)
_CLOCK_CHANGE_S = 3600


def without_no_data_codes(values: Floats, notes: list[str]) -> Floats:
    """The values with NaN for codes such as -999, unless real values come near them. Adds a note."""
    is_code = np.isin(values.round(2), _NO_DATA_CODES)
    is_code &= values < 2 * np.nanmin(values[~is_code], initial=0)
    if is_code.any():
        codes = " and ".join(f"{code:g}" for code in np.unique(values[is_code]))
        notes.append(f"Took {codes} to mean no data, in {counted(int(is_code.sum()), 'row')}.")
    return np.where(is_code, np.nan, values)


def has_stacked_series(instants_s: Floats) -> bool:
    """Whether dates repeat as when several series are in one column, which sorting would mix."""
    steps = np.diff(instants_s)
    is_sorted = np.all(steps >= 0) or np.all(steps <= 0)
    return len(np.unique(instants_s)) <= (0.5 if is_sorted else 0.75) * len(instants_s)


def oldest_first(instants_s: Floats, notes: list[str]) -> Integers:
    """The indices that put the rows in order of time. Adds a note if any rows share a time.

    Rows with no time zone keep their order through the hour that repeats when the clocks go back.
    """
    rows = np.arange(len(instants_s))
    steps = np.diff(instants_s)
    if np.sum(steps < 0) > np.sum(steps > 0):
        rows = rows[::-1]
    times_s = instants_s[rows]
    is_first = np.zeros(len(rows), dtype=np.bool_)
    is_first[np.unique(times_s, return_index=True)[1]] = True
    if not is_first.all():
        notes.append(f"Kept {counted(int(np.sum(~is_first)), 'row')} with the same date as another.")
    latest_s = np.maximum.accumulate(times_s)
    is_repeated_hour = ~is_first & (latest_s - times_s < _CLOCK_CHANGE_S)
    return rows[np.argsort(np.where(is_repeated_hour, latest_s, times_s), kind="stable")]
