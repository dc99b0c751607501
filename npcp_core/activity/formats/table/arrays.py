"""Makes an Activity of numbers that are already in memory."""

from typing import Any

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError
from ...limits import MAX_RECORDS
from ...model import Activity
from ...text import plain
from .index_dates import index_dates
from .series_rows import has_stacked_series, oldest_first, without_no_data_codes

_LARGEST = 1e100


def series(values: object, name: str | None = None) -> Activity:
    """An activity from a list, an array or a pandas Series of numbers, for `analyse` and the figures.

    The samples are numbered from 0, and NaN or a code such as -999 stands for a missing value. A Series gives
    its name. If its index holds dates, periods or years, they become `Activity.dates` and the values are put
    in their order.

    Raises:
        NpcpError: If the values are not one row of real numbers, a date is missing, or most dates repeat.
    """
    if hasattr(values, "columns") and hasattr(values, "iloc"):
        values = _only_column(values)
    notes: list[str] = []
    numbers, dates = without_no_data_codes(_numbers(values), notes), None
    if np.isnan(numbers).all():
        raise NpcpError("The series has no values. Give at least one number.")
    if hasattr(values, "iloc") and (found := index_dates(values)):
        if has_stacked_series(found.instants_s):
            raise NpcpError(
                "The index lists most dates more than once, so it may hold several series. "
                "Keep the rows of one, or use reset_index(drop=True) to take the rows as they stand."
            )
        order = oldest_first(found.instants_s, notes)
        numbers, dates = numbers[order], found.local[order]
    own_name = getattr(values, "name", None) if name is None else name
    label = plain(own_name) if isinstance(own_name, str) else ""
    return Activity(
        name=label or "Series",
        time_s=np.arange(len(numbers)),
        series=numbers,
        series_name=label,
        dates=dates,
        timed=False,
        warnings=tuple(notes),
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
    if len(too_large := np.flatnonzero(np.abs(numbers) > _LARGEST)):
        raise NpcpError(
            f"The value at index {too_large[0]} is infinite or beyond 1e100. Replace it with NaN."
        )
    return numbers


def _is_nullable(values: object) -> bool:
    """Whether these are pandas' values of a type that may hold pd.NA, which NumPy cannot convert."""
    return hasattr(values, "notna") and getattr(values, "dtype", None) != np.float64
