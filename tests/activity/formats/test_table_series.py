"""Series with dates: from a table, and from values in memory."""

from contextlib import suppress
from datetime import date, datetime, timedelta

import numpy as np
import pandas as pd
import pytest

from npcp_core.activity.formats.table.arrays import series
from npcp_core.activity.read import read_activity
from npcp_core.analysis import analyse
from npcp_core.errors import NpcpError
from npcp_core.saved.activity import restore_activity, store_activity
from tests.activity.formats.writers import table

COUNT = 40
ROUNDS = 6


def flow(n):
    return 1100 - 250 * (n >= 28) + n * 37 % 90


def month(n, spelling):
    return date(1949 + n // 12, n % 12 + 1, 1).strftime(spelling)


def day(n, spelling):
    return (date(2024, 2, 20) + timedelta(n)).strftime(spelling)


def hour(n, spelling):
    return (datetime(2024, 2, 28, 5) + timedelta(hours=n)).strftime(spelling)


YEARS, MONTHS = ("1871", "1910"), ("1949-01", "1952-04")
DAYS, HOURS = ("2024-02-20", "2024-03-30"), ("2024-02-28T05:00", "2024-02-29T20:00")
DATES = {
    "years": ({"Year": lambda n: 1871 + n}, YEARS),
    "years as R writes them": ({"": lambda n: n + 1, "time": lambda n: 1871 + n}, YEARS),
    "years under another heading": ({"Season": lambda n: 1871 + n}, YEARS),
    "early years": ({"Jahr": lambda n: 622 + n}, ("0622", "0661")),
    "years as dates": ({"date": lambda n: f"{1871 + n}-01-01"}, YEARS),
    "months": ({"Month": lambda n: month(n, "%Y-%m")}, MONTHS),
    "months by name": ({"Period": lambda n: month(n, "%B %Y")}, MONTHS),
    "months as a spreadsheet shows them": ({"Month": lambda n: month(n, "%b-%y")}, MONTHS),
    "months as fractions": ({"time": lambda n: f"{1949 + n / 12:.3f}"}, MONTHS),
    "year and month": ({"year": lambda n: month(n, "%Y"), "month": lambda n: n % 12 + 1}, MONTHS),
    "quarters": ({"Quarter": lambda n: f"{2001 + n // 4} Q{n % 4 + 1}"}, ("2001-01", "2010-10")),
    "weeks": ({"Week": lambda n: f"2024-W{n + 1:02}"}, ("2024-01-01", "2024-09-30")),
    "days": ({"Date": lambda n: day(n, "%F")}, DAYS),
    "day first": ({"Datum": lambda n: day(n, "%d.%m.%Y")}, DAYS),
    "month first": ({"DATE": lambda n: day(n, "%m/%d/%y")}, DAYS),
    "day before month after the year": ({"date": lambda n: day(n, "%Y-%d-%m")}, DAYS),
    "days by name": ({"When": lambda n: day(n, "%a, %d %b %Y")}, DAYS),
    "days as digits": ({"date": lambda n: day(n, "%Y%m%d")}, DAYS),
    "serial days": ({"Date": lambda n: 45342 + n}, DAYS),
    "three columns": (
        {part: lambda n, code=part: day(n, f"%{code[0]}") for part in ("Year", "month", "day")},
        DAYS,
    ),
    "with a station": ({"Date": lambda n: day(n, "%F"), "Site": lambda n: "Weir", "Code": lambda n: 7}, DAYS),
    "hours": ({"timestamp": lambda n: hour(n, "%FT%T+01:00")}, HOURS),
    "date and time": ({"Date": lambda n: hour(n, "%F"), "Time": lambda n: hour(n, "%I:%M %p")}, HOURS),
    "date and hour": ({"Date": lambda n: hour(n, "%F"), "Hour": lambda n: hour(n, "%H")}, HOURS),
    "Unix hours": ({"time": lambda n: 1_709_096_400 + 3600 * n}, HOURS),
    "minutes": ({"time": lambda n: f"2024-02-28 05:{n:02}"}, (HOURS[0], "2024-02-28T05:39")),
}


@pytest.mark.parametrize("form", DATES)
@pytest.mark.parametrize("rows", [range(COUNT), range(COUNT)[::-1]], ids=["oldest first", "newest first"])
def test_dates_and_one_column_of_numbers_are_a_dated_series(form, rows):
    columns, span = DATES[form]
    read = table(columns | {"Flow": flow}, rows)
    assert (read.iso_date(0), read.iso_date(COUNT - 1)) == span
    assert (read.series.tolist(), read.series_name) == ([flow(n) for n in range(COUNT)], "Flow")
    assert (read.timed, read.questions, read.warnings) == (False, (), ())


@pytest.mark.parametrize("heading", ["Index", "Distance", "Power (MW)", "Hours"])
def test_dated_numbers_near_100_or_headed_like_a_channel_are_no_activity(heading):
    read = table({"Date": lambda n: day(n, "%F"), heading: lambda n: 100 + n % 3}, range(COUNT))
    assert (read.series[:4].tolist(), read.heart_rate, read.series_name) == (
        [100, 101, 102, 100],
        None,
        heading,
    )


def test_a_series_with_no_header_has_its_years():
    read = read_activity("".join(f"{1871 + n},{flow(n)}\n" for n in range(COUNT)).encode())
    assert (read.iso_date(0), read.series[0], read.series_name) == ("1871", 1100, "")


def test_dates_that_read_both_ways_are_asked_about():
    columns = {"Date": lambda n: month(n, "%d/%m/%Y"), "Flow": flow}
    read = table(columns, range(COUNT))
    assert (read.iso_date(1), [(q.key, q.assumed) for q in read.questions]) == (
        "1949-02",
        [("date-order", "day first")],
    )
    assert table(columns, range(COUNT), **{"date-order": "month first"}).iso_date(1) == "1949-01-02"


def test_rows_with_no_number_or_no_date_are_counted_and_shift_no_date():
    read = read_activity(b"Year,Flow\n1871,5\n1872,\n1873,NA\n1874,7\n1875,8\nTotal,20\n")
    assert ([read.iso_date(n) for n in range(3)], read.series.tolist()) == (
        ["1871", "1874", "1875"],
        [5, 7, 8],
    )
    assert read.warnings == (
        "Left out 2 rows with no number.",
        "Could not read a date in 1 row, as in “Total”, and left that out.",
    )


@pytest.mark.parametrize("heading", ["Hour", "Week", "Day"])
def test_numbered_periods_give_a_series_in_their_order_with_no_dates(heading):
    read = table({heading: lambda n: n + 1, "Flow": flow}, range(COUNT)[::-1])
    assert (read.dates, read.timed, read.series[0], len(read)) == (None, False, flow(0), COUNT)


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"Open": flow, "Close": lambda n: flow(n) + 1}, "several columns. Choose"),
        ({"Sleep": flow, "Close": lambda n: flow(n) + 1}, "diary.*choose a column"),
    ],
)
def test_several_columns_or_a_health_diary_are_refused_with_the_columns_on_offer(columns, words):
    columns = {"Date": lambda n: day(n, "%F"), "Note": lambda n: "none", **columns}
    with pytest.raises(NpcpError, match=words) as refusal:
        table(columns, range(COUNT))
    (question,) = refusal.value.questions
    assert (question.key, question.options) == ("series-column", tuple(columns)[2:])
    read = table(columns, range(COUNT), **{"series-column": "close"})
    assert (read.series[0], read.series_name, read.iso_date(0)) == (1101, "Close", "2024-02-20")


def test_stacked_series_are_not_mixed_but_can_be_taken_as_they_stand():
    columns = {"River": lambda n: "AB"[n // 20], "Year": lambda n: 1871 + n % 20, "Flow": flow}
    with pytest.raises(NpcpError, match="several series"):
        table(columns, range(COUNT))
    read = table(columns, range(COUNT), **{"time-column": "none"})
    assert (read.dates, read.series.tolist()) == (None, [flow(n) for n in range(COUNT)])


def test_dates_with_no_numbers_say_so():
    with pytest.raises(NpcpError, match="no column of numbers"):
        table({"Date": lambda n: day(n, "%F"), "Flow": lambda n: ""}, range(COUNT))


def test_a_column_that_is_constant_at_first_is_still_offered():
    with pytest.raises(NpcpError, match="several columns"):
        table(
            {"Date": lambda n: day(n, "%F"), "Flow": flow, "Rain": lambda n: n % 5 * (n > 400)}, range(3000)
        )


@pytest.mark.parametrize(
    "columns",
    [
        {"time": lambda n: 1871 + n},
        {"time": str, "x": lambda n: f"-3.{1871 + n}"},
        {"time": str, "Distance": lambda n: f"1.{1871 + 30 * n} km"},
    ],
)
def test_the_numbers_of_a_run_are_no_years(columns):
    read = table(columns | {"HR": lambda n: 140 + n % 3}, range(COUNT))
    assert (read.timed, read.elapsed_s) == (True, COUNT - 1)


VALUES = [float(flow(n)) for n in range(COUNT)]


@pytest.mark.parametrize(
    ("index", "span"),
    [
        (None, (None, None)),
        (range(1871, 1911), YEARS),
        (pd.Index(range(622, 662), name="year"), ("0622", "0661")),
        (pd.period_range("1871", periods=COUNT, freq="Y"), YEARS),
        (pd.period_range("1949-01", periods=COUNT, freq="M"), MONTHS),
        (pd.date_range("2024-02-28 05:00", periods=COUNT, freq="h", tz="Australia/Sydney"), HOURS),
        ([date(2024, 2, 20) + timedelta(n) for n in range(COUNT)], DAYS),
        ([day(n, "%F") for n in range(COUNT)], DAYS),
        ([f"site {n}" for n in range(COUNT)], (None, None)),
    ],
)
def test_a_pandas_series_gives_its_name_and_the_dates_of_its_index(index, span):
    values = pd.Series(VALUES, index, name="Flow")
    for given in (values, values.to_frame(), values[::-1] if span[0] else values):
        made = series(given)
        assert (made.iso_date(0), made.iso_date(COUNT - 1)) == span
        assert (made.series.tolist(), made.name, made.series_name) == (VALUES, "Flow", "Flow")


@pytest.mark.parametrize(
    "wrap", [list, np.array, lambda x: np.array(x)[:, None], lambda x: pd.Series(x, dtype="Int64")]
)
def test_values_in_memory_are_analysed_with_missing_ones_in_their_places(wrap):
    made = series(wrap([*VALUES[:5], np.nan, *VALUES[6:]]))
    assert (len(made), made.name, made.timed) == (COUNT, "Series", False)
    assert analyse(made).segmentation(1).changepoints == (28,)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (np.ones((1, 9)), r"not \(1, 9\). Flatten it with values.ravel"),
        (np.ones((9, 2)), r"values\[:, 0\]"),
        (pd.DataFrame({"a": [1], "b": [2]}), r"2 columns.*frame\['b'\]"),
        (3, "shape"),
        ([], "no values"),
        ([np.nan], "no values"),
        (["1", "2"], "real numbers"),
        (pd.Series(["1", "2"]), "real numbers"),
        (pd.Series(pd.date_range("2024", periods=2)), "real numbers"),
        ([[1], [2, 3]], "real numbers"),
        ([1, np.inf], "index 1 is infinite"),
        (pd.Series([1, 2], pd.to_datetime(["2024", None])), "missing date"),
    ],
)
def test_values_that_are_no_series_are_refused_with_the_remedy(values, words):
    with pytest.raises(NpcpError, match=words):
        series(values)


@pytest.mark.parametrize("form", DATES)
def test_odd_cells_in_a_dated_table_give_a_series_that_can_be_stored_or_a_refusal(form):
    odd = [
        "",
        "0",
        "-1",
        "1e400",
        "9" * 30,
        "99999",
        "31/02/2024",
        "2024-13",
        "25:61",
        "Q7",
        "²",
        "٣",
        "0000",
    ]
    random = np.random.default_rng(len(form))
    columns = DATES[form][0] | {"Flow": flow}
    for _ in range(ROUNDS):
        rows = [[str(cell(n)) for cell in columns.values()] for n in range(random.choice([1, 2, 3, 9]))]
        for _ in range(random.integers(1, 4)):
            rows[random.integers(len(rows))][random.integers(len(columns))] = random.choice(odd)
        text = "\n".join(map(";".join, [columns, *rows]))
        with suppress(NpcpError):
            read = read_activity(text.encode())
            try:
                stored = restore_activity(store_activity(read))
            except NpcpError as error:
                pytest.fail(f"{error} {text!r}")
            assert stored.iso_date(0) == read.iso_date(0)
