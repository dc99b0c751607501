import numpy as np
import pytest

from npcp_core.activity.model import Join
from tests.stepped import hill_run, stepped, with_path

nan = np.nan


def test_a_segment_has_the_figures_of_its_own_samples():
    _, climb, last = hill_run(power_w=[200, 280, 320], cadence=[160, 164, 180]).segments()
    assert (climb.start, climb.end, climb.start_s, climb.end_s, climb.duration_s) == (300, 600, 300, 600, 300)
    assert (climb.distance_m, climb.speed_m_s, climb.power_w, climb.cadence) == (750, 2.5, 280, 164)
    assert (climb.mean_heart_rate, climb.zone, last.zone) == (165, 2, 3)
    assert (climb.climb_m, climb.descent_m, climb.grade) == pytest.approx((45, 0, 0.06), rel=0.02)
    assert climb.grade_adjusted_speed_m_s == pytest.approx(2.5 * 4.927 / 3.6, rel=0.01)


def test_segments_add_up_to_the_activity_and_leave_a_pause_out():
    analysis = hill_run(pause=(450, 1000))
    segments = analysis.segments()
    assert [(each.start_s, each.end_s) for each in segments] == [(0, 300), (300, 1600), (1600, 1900)]
    assert [each.duration_s for each in segments] == [300, 300, 300]
    assert sum(each.distance_m for each in segments) == analysis.whole.distance_m == 2700
    assert sum(each.climb_m for each in segments) == pytest.approx(analysis.whole.climb_m)


def test_what_the_file_lacks_is_none():
    _, lost = with_path(stepped([60, 60], heart_rate=[120, nan]), [60]).segments()
    known = {name for name, value in vars(lost).items() if value is not None}
    assert known == {"start", "end", "start_s", "end_s", "duration_s", "cadence_lock", "sport"}


def test_standing_does_not_lower_the_mean_cadence():
    assert with_path(stepped([60, 60], heart_rate=[120, 120], cadence=[170, 0])).whole.cadence == 170


def test_only_the_parts_on_foot_have_a_grade_adjusted_speed():
    ride, _, run = hill_run(sport="cycling", joins=(Join(600, "running"),)).segments()
    assert ride.grade_adjusted_speed_m_s is None
    assert run.grade_adjusted_speed_m_s == pytest.approx(4, rel=0.01)


def test_a_huge_value_in_a_series_does_not_blur_later_means():
    series = stepped([5, 5], series=[1e20, 0.25], timed=False)
    assert with_path(series, [5], signal="series").segments()[1].mean_value == 0.25


def decoupling(seconds=(900, 900), **channels):
    activity = stepped(seconds, **{"heart_rate": [140, 147], "speed_m_s": [3, 3]} | channels)
    return with_path(activity).whole.decoupling_percent


def test_decoupling_is_the_loss_of_speed_a_beat_from_one_half_to_the_other():
    assert decoupling() == pytest.approx(100 * (1 - 140 / 147))
    assert decoupling(heart_rate=[140, 140], speed_m_s=[3, 3.06]) == pytest.approx(-2)


@pytest.mark.parametrize("route", [{"speed_m_s": [9, 6], "grade": [0, 0.03]}, {"speed_m_s": [nan, nan]}])
def test_a_rides_decoupling_is_by_its_power_and_a_runs_by_its_speed(route):
    assert decoupling(sport="cycling", power_w=[200, 189], **route) == pytest.approx(10)
    assert decoupling(power_w=[200, 189]) == pytest.approx(100 * (1 - 140 / 147))


@pytest.mark.parametrize(
    "unsteady",
    [
        pytest.param({"seconds": (500, 500)}, id="short"),
        pytest.param({"speed_m_s": [3, 4.5]}, id="faster half"),
        pytest.param({"grade": [0, 0.04]}, id="uphill half"),
        pytest.param({"pause": (900, 600)}, id="long pause"),
        pytest.param(
            {"seconds": (700, 400, 700), "heart_rate": [140, nan, 147], "speed_m_s": [3] * 3}, id="dropout"
        ),
        pytest.param(
            {"seconds": [180] * 10, "heart_rate": [150] * 10, "speed_m_s": [4, 2] * 5}, id="intervals"
        ),
    ],
)
def test_only_a_long_steady_stretch_has_a_decoupling(unsteady):
    assert decoupling(**unsteady) is None


def test_a_swim_climbs_nothing_whatever_the_altimeter_reads():
    swim = hill_run(sport="swimming").whole
    assert (swim.climb_m, swim.descent_m, swim.grade) == (0, 0, None)


def test_a_last_stroke_is_not_the_power_of_a_silent_rest():
    work, rest = with_path(stepped([202, 298], power_w=[360, nan]), [200], signal="power").segments()
    assert (work.power_w, rest.power_w) == (360, None)
