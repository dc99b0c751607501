"""The order and the gaps of a series, which are the same from a table and from memory."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from npcp_core import analyse, read_activity, series
from npcp_core.errors import NpcpError
from npcp_core.saved.activity import restore_activity, store_activity

# The clocks go back from 03:00 to 02:00 after the 18th row.
NIGHT = pd.date_range("2024-10-27", periods=48, freq="10min", tz="Europe/Berlin")
COUNTING = np.arange(48.0) ** 2


def from_table(values):
    return read_activity(values.rename("Load").rename_axis("Date").to_csv().encode())


each_way = pytest.mark.parametrize("read", [series, from_table])


@each_way
@pytest.mark.parametrize(
    "index", [NIGHT, NIGHT.astype(object), NIGHT.astype(str), NIGHT.tz_localize(None)], ids=range(4)
)
@pytest.mark.parametrize("direction", [1, -1])
def test_the_hour_when_the_clocks_go_back_stays_in_order(read, index, direction):
    made = restore_activity(store_activity(read(pd.Series(COUNTING, index)[::direction])))
    assert made.series.tolist() == COUNTING.tolist()
    assert (made.iso_date(17), made.iso_date(18)) == ("2024-10-27T02:50", "2024-10-27T02:00")


@each_way
def test_rows_in_any_order_are_sorted_by_their_instants(read):
    made = read(pd.Series(COUNTING, NIGHT).sample(frac=1, random_state=0))
    assert (made.series.tolist(), made.warnings) == (COUNTING.tolist(), ())


@each_way
def test_repeated_dates_are_reported_if_few_and_refused_if_most(read):
    days = pd.Series(COUNTING, pd.date_range("2024", periods=48))
    assert read(pd.concat([days, days[5:7]])).warnings == ("Kept 2 rows with the same date as another.",)
    with pytest.raises(NpcpError, match="most dates more than once"):
        read(pd.concat([days, days + 100]))


@pytest.mark.parametrize(
    "read", [series, from_table, lambda values: read_activity(values.to_csv(index=False).encode())]
)
@pytest.mark.parametrize("code", [-999, -9999, -99.99])
def test_a_code_for_no_data_is_missing_unless_real_values_come_near_it(read, code):
    values = pd.Series(COUNTING - 20, pd.date_range("2024", periods=48), name="Load")
    values.iloc[[3, 30]] = code
    made = read(values)
    assert np.nanmin(made.series) == -20
    assert f"Took {code} to mean no data, in 2 rows." in made.warnings
    values.iloc[9] = 0.8 * code
    assert read(values).series.min() == code


@pytest.mark.parametrize("rows", [slice(1600, 2000), slice(1871, 1971), slice(1500, 2100, 2)])
def test_the_positions_of_a_slice_are_no_years(rows):
    values = np.sqrt(np.arange(3000))
    for whole in (pd.Series(values), pd.DataFrame({"a": -values, "b": values})["b"]):
        assert series(whole.iloc[rows]).dates is None
    assert series(pd.Series(values[:100], range(1871, 1971), copy=False)).iso_date(0) == "1871"


@pytest.mark.parametrize(
    "index",
    [
        ["2024-01", None],
        [date(2024, 1, 1), None],
        pd.array([1871, None]),
        pd.PeriodIndex(["1871", None], freq="Y"),
    ],
    ids=["texts", "dates", "years", "periods"],
)
def test_an_index_that_lacks_a_date_is_refused(index):
    with pytest.raises(NpcpError, match="missing date"):
        series(pd.Series([1, 2], index))


@pytest.mark.parametrize(
    "index", [["north", None], pd.array([3, None]), pd.MultiIndex.from_arrays([[1, 1], [2, None]])]
)
def test_an_index_of_no_dates_may_lack_a_label(index):
    assert series(pd.Series([1, 2], index)).dates is None


@pytest.mark.parametrize(
    "index",
    [
        ["1659-01", "1659-02"],
        [date(1659, 1, 1), date(1659, 2, 1)],
        pd.period_range("1659-01", periods=2, freq="M"),
    ],
    ids=["texts", "dates", "periods"],
)
def test_dates_before_1677_are_read(index):
    assert series(pd.Series([1, 2], index)).iso_date(1) == "1659-02"


@pytest.mark.parametrize(
    ("mean", "text"), [(116_321, "116,300"), (0.012504, "0.0125"), (2.5e9, "2,500,000,000")]
)
def test_a_headline_gives_the_mean_without_an_exponent(mean, text):
    analysis = analyse(series([0.9 * mean] * 20 + [1.1 * mean] * 20))
    assert analysis.session.summary == f"40 readings, with a mean of {text}"
