import numpy as np
import pytest

from npcp_core.analysis import analyse
from npcp_core.settings import Athlete, Method
from tests.stepped import hill_run, stepped, with_path


def test_three_levels_of_heart_rate_are_found_and_zoned():
    noise = np.random.default_rng(0).integers(-3, 4, 900)
    activity = stepped([900], heart_rate=np.repeat([130.0, 170, 150], 300) + noise)
    segments = analyse(activity, Method(), Athlete(max_heart_rate=200)).segments(2)
    assert [(each.start, each.zone) for each in segments] == [(0, 0), (300, 2), (600, 1)]


def test_no_count_means_the_suggested_one():
    analysis = hill_run()
    assert (analysis.counts, analysis.suggested) == ((0, 1, 2), 2)
    assert analysis.segmentation().changepoints == (300, 600)
    assert analysis.segments(0) == (analysis.whole,)


def test_time_goes_to_the_zone_of_each_segments_mean():
    analysis = hill_run()
    assert analysis.time_in_zones(2) == (300, 0, 300, 300)
    assert analysis.time_in_zones(1) == (300, 0, 600, 0)


def test_time_without_a_heart_rate_is_in_no_zone():
    activity = stepped([100, 50, 101], heart_rate=[120, np.nan, 120], pause=(20, 500))
    assert with_path(activity).time_in_zones() == (200, 0, 0, 0)


def test_a_comparison_is_in_elapsed_seconds():
    analysis = with_path(hill_run(pause=(200, 1000)).activity, [100, 300, 500], [102, 330, 700, 800])
    found = analysis.compare(3, 4)
    assert (found.kept, found.moved) == ((102,), ((1300, 1330),))
    assert (found.dropped, found.added) == ((1500,), (1700, 1800))


def test_a_change_that_appears_earlier_on_the_path_is_firmer():
    assert hill_run().firmness() == pytest.approx((1, 0.5))


def test_only_the_slope_model_has_fitted_lines():
    activity = stepped([101], heart_rate=np.linspace(100, 150, 101))
    slope, level = with_path(activity, [40], cost="linear"), with_path(activity, [40])
    assert slope.fitted_line(slope.segments()[1]) == pytest.approx((120, 150))
    assert level.fitted_line(level.segments()[1]) is None


def test_the_warnings_are_the_readers_and_then_the_searchs():
    analysis = analyse(stepped([200, 200], speed_m_s=[3, 4], warnings=("Mended.",)))
    assert analysis.warnings[0] == "Mended."
    assert "no heart rate" in analysis.warnings[1]


def test_an_analysis_prints_as_a_few_lines():
    text = repr(hill_run())
    assert text.startswith("Analysis of Activity('Steps', 901 samples of heart_rate, speed_m_s")
    assert len(text) < 500
