"""Reads the dates in the index of a pandas Series."""

import re
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError
from ...model import Dates
from .dates import LIKELY_YEARS


class IndexDates(NamedTuple):
    """The date of each row."""

    local: Dates
    """As the clock of the row's own time zone shows it."""
    offsets_s: Floats | float = 0
    """How far that clock is ahead of UTC."""

    @property
    def instants_s(self) -> Floats:
        """The seconds since 1970 in UTC, which give the rows' true order."""
        return self.local.astype(np.int64).astype(np.float64) - self.offsets_s


def index_dates(series: Any) -> IndexDates | None:
    """The dates of a Series, or None if its index holds none. An index that lacks a date is refused."""
    index = series.index.dropna()
    if not len(index):
        return None
    found = _years(index, series) if index.inferred_type == "integer" else _dates(index)
    if found and len(index) < len(series):
        raise NpcpError("The index has a missing date. Drop that row, as in series(s[s.index.notna()]).")
    return found


def _dates(index: Any) -> IndexDates | None:
    """The dates of an index of times, periods, dates or ISO texts, or None for any other index.

    NumPy does the converting, since pandas 2 has no time stamps before 1677.
    """
    if index.inferred_type == "period":
        return (
            IndexDates(index.asfreq("s", how="start").asi8.astype("M8[s]"))
            if hasattr(index, "asfreq")
            else None
        )
    if hasattr(index, "tz_localize"):
        local = index.tz_localize(None).to_numpy().astype("M8[s]")
        utc = index.tz_convert(None).to_numpy().astype("M8[s]") if index.tz else local
        return IndexDates(local, (local - utc).astype(np.float64))
    try:
        moments = [_moment(each) for each in index]
    except ValueError:
        return None
    local = np.array([each.replace(tzinfo=None) for each in moments], dtype="M8[s]")
    return IndexDates(
        local, np.array([(each.utcoffset() or timedelta()).total_seconds() for each in moments])
    )


def _moment(label: object) -> datetime:
    """A date, a time or an ISO text such as "1949-01" as a datetime. Raises ValueError for anything else."""
    text = label.isoformat() if isinstance(label, date) else label
    if not (isinstance(text, str) and re.match(r"\d{4}-\d\d", text)):
        raise ValueError
    return datetime.fromisoformat(f"{text}-01" if len(text) == len("1949-01") else text)


def _years(index: Any, series: Any) -> IndexDates | None:
    """The years of an index of whole numbers, or None if they are unlikely years or number the rows."""
    years = np.asarray(index, np.int64)
    is_named = str(index.name).lower() in ("year", "years")
    first, last = (1, 9999) if is_named else LIKELY_YEARS
    if years.min() < first or years.max() > last or (not is_named and _is_slice(series)):
        return None
    return IndexDates((years - 1970).astype("M8[Y]").astype("M8[s]"))


def _is_slice(series: Any) -> bool:
    """Whether a Series was cut from a longer one, and its index holds its positions in that one.

    `s.iloc[1871:1971]` has the same index as a Series made with `range(1871, 1971)`. Only its values tell
    them apart: they are a view of the longer array, at those positions.
    """
    values = series.to_numpy()
    whole = values.base
    if series.index.hasnans or not isinstance(whole, np.ndarray) or whole.dtype != values.dtype:
        return False
    positions = np.asarray(series.index, np.int64)
    # A frame keeps its columns of one type in one array, either way round.
    columns = np.moveaxis(whole, np.argmax(whole.shape), -1).reshape(-1, max(whole.shape))
    if positions.max() >= columns.shape[1]:
        return False
    return any(column[positions].tobytes() == values.tobytes() for column in columns)
