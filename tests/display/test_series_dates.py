import numpy as np
import pytest

from npcp_core.activity.model import Activity
from npcp_core.display.series_dates import date_texts, date_ticks


def dated(first, count, step=1):
    dates = (np.datetime64(first) + step * np.arange(count)).astype("M8[s]")
    return Activity(name="", time_s=np.arange(count), series=np.zeros(count), timed=False, dates=dates)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("0000", "1"),
        ("1871", "1872"),
        ("2020-02", "Mar 2020"),
        ("2020-02-28", "29 Feb 2020"),
        ("2020-02-28T13", "28 Feb 2020 14:00"),
        ("2020-02-28T13:00:05", "28 Feb 2020 13:00:06"),
    ],
)
def test_a_date_is_written_as_finely_as_the_series_needs(first, second):
    assert date_texts(dated(first, 3), [1]) == [second]


@pytest.mark.parametrize(
    ("series", "ticks"),
    [
        (dated("1871", 100), {9: "1880", 29: "1900", 49: "1920", 69: "1940", 89: "1960"}),
        (
            dated("2021-01-01", 300),
            {0: "Jan 2021", 59: "Mar 2021", 120: "May 2021", 181: "Jul 2021", 243: "Sep 2021"},
        ),
        (
            dated("2021-01-01T05", 20),
            {1: "1 Jan 06:00", 7: "1 Jan 12:00", 13: "1 Jan 18:00", 19: "2 Jan 00:00"},
        ),
        (dated("2021-06-09", 1), {0: "9 Jun 2021"}),
    ],
    ids=["years", "days", "hours", "one"],
)
def test_ticks_are_at_round_dates(series, ticks):
    assert dict(date_ticks(series, 5)) == ticks
