import numpy as np
import pytest

from npcp_core.activity.model import Activity
from npcp_core.settings import Athlete
from npcp_core.training.segments import SegmentMeter
from npcp_core.training.zones import zones_for
from npcp_core.workouts.repetitions import Repetition, measure_repetitions
from npcp_core.workouts.trace import measure_of


def measured(activity, start, end, next_start):
    meter = SegmentMeter(activity, zones_for(Athlete(), activity))
    return measure_repetitions(activity, meter, [(start, end), (next_start, len(activity))])[0]


def short_run(time_s=range(8), **channels):
    return Activity(name="", time_s=np.array(time_s), **{k: np.array(v, float) for k, v in channels.items()})


def test_every_figure_is_measured():
    activity = short_run(
        heart_rate=[100, 150, 160, 170, 174, 150, 134, 140],
        speed_m_s=[1, 4, 5, 6, 1, 1, 1, 4],
        distance_m=[0, 1, 5, 10, 16, 17, 18, 19],
        power_w=[0, 300, np.nan, 320, 0, 0, 0, 300],
    )
    assert measured(activity, 1, 4, 7) == Repetition(1, 4, 3, 15, 5, 310, 160, 170, 3, 40)


def test_a_pause_counts_as_recovery_and_its_distance_as_nothing():
    activity = short_run(
        [0, 1, 2, 93, 94], heart_rate=[160, 165, 170, 120, 125], distance_m=[0, 4, 8, 99, 103]
    )
    repetition = measured(activity, 0, 3, 3)
    assert (repetition.recovery_s, repetition.heart_rate_drop, repetition.distance_m) == (90, 50, 8)


def test_what_the_file_lacks_is_none():
    activity = short_run(heart_rate=[120, *[np.nan] * 6, 130])
    assert measured(activity, 1, 4, 7) == Repetition(1, 4, 3, *[None] * 5, 3, None)


@pytest.mark.parametrize(("sport", "measure"), [("running", "pace"), ("cycling", "power")])
def test_runners_are_judged_by_pace_and_riders_by_power(sport, measure):
    activity = Activity(name="", time_s=np.arange(9), speed_m_s=np.ones(9), power_w=np.ones(9), sport=sport)
    assert measure_of(activity) == measure
