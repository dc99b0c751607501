import numpy as np
import pytest
from scipy import stats

from npcp_core.changepoints.screening import cramer_von_mises, default_window, screen

GENERATOR = np.random.default_rng(0)
SERIES = {
    "distinct": GENERATOR.standard_normal(70),
    "many ties": GENERATOR.integers(0, 4, 70).astype(float),
    "plateaus": np.repeat([3.0, 1.0, 3.0, 2.0, 2.0], 14),
}


def by_scipy(x, window):
    return {
        place: stats.cramervonmises_2samp(
            x[place - window : place], x[place : place + window], method="asymptotic"
        ).statistic
        for place in range(window, len(x) - window + 1)
    }


@pytest.mark.parametrize("window", [2, 3, 10, 35])
@pytest.mark.parametrize("name", SERIES)
def test_the_statistic_is_scipys(name, window):
    expected = list(by_scipy(SERIES[name], window).values())
    assert cramer_von_mises(SERIES[name], window) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("window", [2, 5, 35])
@pytest.mark.parametrize("name", SERIES)
def test_a_place_stays_unless_a_neighbour_beats_it(name, window):
    statistics = by_scipy(SERIES[name], window)
    expected = [
        place
        for place, own in statistics.items()
        if not any(statistics.get(place + step, 0) > own + 1e-9 for step in range(1 - window, window + 1))
    ]
    assert screen(SERIES[name], window).tolist() == expected


def test_a_window_of_one_cannot_tell_distinct_values_apart():
    assert screen(SERIES["distinct"], 1).tolist() == list(range(1, 70))


def test_a_series_shorter_than_two_windows_has_no_candidates():
    assert screen(SERIES["distinct"], 36).size == 0


def test_the_default_window_is_the_papers_and_never_zero():
    assert (default_window(1000), default_window(1)) == (10, 1)
