"""Makes an Activity of numbers that are already in memory."""

import re
from contextlib import suppress
from typing import Any

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError
from ...limits import MAX_RECORDS
from ...model import Activity, Dates
from ...text import plain
from .dates import LIKELY_YEARS

_LARGEST = 1e100


def series(values: object, name: str | None = None) -> Activity:
    """An activity from a list, an array or a pandas Series of numbers, for `analyse` and the figures.

    The samples are numbered from 0, and NaN stands for a missing value. A Series gives its name. If its index
    holds dates, periods or years, they become `Activity.dates` and the values are put in their order.

    Raises:
        NpcpError: If the values are not one row of real numbers, or a date is missing.
    """
    if hasattr(values, "columns") and hasattr(values, "iloc"):
        values = _only_column(values)
    numbers = _numbers(values)
    dates = _dates(values.index) if hasattr(values, "iloc") and hasattr(values, "index") else None
    if dates is not None:
        order = np.argsort(dates, kind="stable")
        numbers, dates = numbers[order], dates[order]
    own_name = getattr(values, "name", None) if name is None else name
    label = plain(own_name) if isinstance(own_name, str) else ""
    return Activity(
        name=label or "Series",
        time_s=np.arange(len(numbers)),
        series=numbers,
        series_name=label,
        dates=dates,
        timed=False,
    )


def _only_column(frame: Any) -> object:
    """The single column of a pandas DataFrame. A frame with more or fewer is refused."""
    if len(frame.columns) != 1:
        example = f", as in series(frame[{frame.columns[-1]!r:.40}])" if len(frame.columns) else ""
        raise NpcpError(f"The frame has {len(frame.columns)} columns. Give one of them{example}.")
    return frame.iloc[:, 0]


def _numbers(values: Any) -> Floats:
    """Copy a list, an array or a pandas Series into a float array of shape (n,), or refuse it."""
    try:
        given = np.asarray(
            values.astype(object).where(values.notna(), np.nan) if _is_nullable(values) else values
        )
        is_text = given.dtype.kind == "O" and any(isinstance(each, str | bytes) for each in given.flat)
        # NumPy would also convert text, dates and the real part of complex numbers.
        if given.dtype.kind not in "biufO" or is_text:
            raise TypeError
        numbers = np.array(given, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise NpcpError("The series must be a list, an array or a pandas Series of real numbers.") from None
    if np.ma.isMaskedArray(values):
        numbers[np.ma.getmaskarray(values)] = np.nan
    if numbers.ndim == 2 and numbers.shape[1] == 1:
        numbers = numbers[:, 0]
    if numbers.ndim != 1:
        hint = " Flatten it with values.ravel()." if numbers.size in numbers.shape else ""
        hint = hint or (" Give one column, as in values[:, 0]." if numbers.ndim == 2 else "")
        raise NpcpError(f"The series must have the shape (n,), not {numbers.shape}.{hint}")
    if len(numbers) > MAX_RECORDS:
        raise NpcpError(
            f"The series has more than the limit of {MAX_RECORDS:,} values. Average it down first."
        )
    if np.isnan(numbers).all():
        raise NpcpError("The series has no values. Give at least one number.")
    if len(too_large := np.flatnonzero(np.abs(numbers) > _LARGEST)):
        raise NpcpError(
            f"The value at index {too_large[0]} is infinite or beyond 1e100. Replace it with NaN."
        )
    return numbers


def _is_nullable(values: object) -> bool:
    """Whether these are pandas' values of a type that may hold pd.NA, which NumPy cannot convert."""
    return hasattr(values, "notna") and getattr(values, "dtype", None) != np.float64


def _dates(index: Any) -> Dates | None:
    """The dates of a pandas index, as the clock of its own time zone shows them. None for any other index."""
    import pandas as pd  # It is imported already, by whoever made the index.

    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    elif index.inferred_type in ("date", "datetime"):
        index = pd.DatetimeIndex(
            [each.replace(tzinfo=None) if hasattr(each, "tzinfo") else each for each in index]
        )
    elif index.inferred_type == "string" and all(re.match(r"\d{4}-\d\d", each) for each in index):
        with suppress(ValueError):
            index = pd.to_datetime(index, format="ISO8601")
    elif index.inferred_type == "integer":
        first, last = (1, 9999) if str(index.name).lower() in ("year", "years") else LIKELY_YEARS
        are_years = first <= index.min() and index.max() <= last
        return (np.asarray(index, np.int64) - 1970).astype("M8[Y]").astype("M8[s]") if are_years else None
    if not isinstance(index, pd.DatetimeIndex):
        return None
    if index.hasnans:
        raise NpcpError("The index has a missing date (NaT). Drop that row.")
    dates: Dates = index.tz_localize(None).to_numpy().astype("M8[s]")
    return dates
