import math
from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.model import Activity, Join
from npcp_core.changepoints.results import Elbow, PathSegmentation, PenaltyPath
from npcp_core.workouts.effort import effort, ground_grade, heart_demand, suggest
from tests.workouts.simulator import WORKOUTS, perform


def activity_of(sport="running", **channels):
    size = len(next(iter(channels.values())))
    return Activity(name="", time_s=np.arange(size), sport=sport, **channels)


def effort_of(activity):
    return effort(activity, ground_grade(activity))


def steps(*levels, seconds=100):
    return np.repeat(np.array(levels, dtype=float), seconds)


def test_demand_recovers_the_step_behind_a_lagging_heart_rate():
    pulse = 170 - 50 * np.exp(-np.maximum(np.arange(300) - 105, 0) / 30)
    demand = heart_demand(activity_of(heart_rate=pulse), pulse)
    assert demand[:95] == pytest.approx(120)
    assert demand[105:] == pytest.approx(170, abs=1)


def test_demand_takes_no_slope_across_a_pause_or_a_dropout():
    pulse = steps(170, 110, np.nan, 150)
    activity = Activity(name="", time_s=np.r_[0:100, 400:700], heart_rate=pulse)
    np.testing.assert_array_equal(heart_demand(activity, pulse), pulse)


def test_standing_and_walking_are_the_same_rest():
    assert effort_of(activity_of(speed_m_s=steps(4, 0, 1.4, 3.2)))[::100] == pytest.approx(
        [1, 2 / 3, 2 / 3, 0.8]
    )


def test_a_slower_climb_is_harder_than_the_flat():
    speed = steps(3.3, 3.0)
    elevation = np.cumsum(speed * steps(0, 0.1))
    levels = effort_of(activity_of(speed_m_s=speed, distance_m=np.cumsum(speed), elevation_m=elevation))
    assert levels[150] > levels[50]


def test_a_ride_with_power_ignores_its_speed():
    levels = effort_of(activity_of("cycling", power_w=steps(200, 200), speed_m_s=steps(5, 15)))
    assert levels == pytest.approx(1)


def test_without_power_a_slow_climb_is_harder_than_a_fast_descent():
    speed = steps(4, 14)
    ground = {"distance_m": np.cumsum(speed), "elevation_m": np.cumsum(speed * steps(0.07, -0.06))}
    levels = effort_of(activity_of("cycling", speed_m_s=speed, **ground))
    assert levels[[50, 150]] == pytest.approx([1, 2 / 3], abs=0.01)


def test_other_channels_carry_on_through_a_dropout():
    levels = effort_of(activity_of(speed_m_s=steps(4, 3, 4), heart_rate=steps(160, np.nan, 160)))
    assert levels[::100] == pytest.approx([1, 0.75, 1])


def test_a_channel_that_saw_only_the_warm_up_does_not_call_it_hard():
    levels = effort_of(activity_of(speed_m_s=steps(3, 4, 4), heart_rate=steps(120, np.nan, np.nan)))
    assert levels[0] == pytest.approx(0.75)


def test_each_sport_has_its_own_hard_level():
    race = replace(activity_of("cycling", speed_m_s=steps(10, 4)), joins=(Join(100, "running"),))
    assert effort_of(race) == pytest.approx(1)


def test_laps_are_not_read():
    activity = perform(WORKOUTS["5 × 3 min"])
    np.testing.assert_array_equal(effort_of(replace(activity, laps_s=(100.0, 720.0))), effort_of(activity))


def path_of(lowest_penalties):
    highest = [math.inf, *lowest_penalties.values()]
    segmentations = tuple(
        PathSegmentation(tuple(range(1, count + 1)), 0.0, low, high)
        for (count, low), high in zip(lowest_penalties.items(), highest, strict=False)
    )
    return PenaltyPath(segmentations, Elbow(0, 0, 0))


def test_the_suggestion_is_the_plateau_after_many_like_repetitions():
    assert suggest(path_of({0: 900, 2: 30, 30: 28, 60: 2, 61: 1})) == Elbow(30, 60, 60)


def test_a_plateau_down_in_the_noise_is_not_suggested():
    assert suggest(path_of({0: 900, 4: 10, 9: 0.01})).suggested == 4


def test_a_path_that_stops_short_keeps_its_own_elbow():
    assert suggest(path_of({0: 900, 40: 90, 80: 50})) == Elbow(0, 0, 0)
