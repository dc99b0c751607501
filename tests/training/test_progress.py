import numpy as np

from npcp_core.activity.model import Activity
from npcp_core.training.progress import progress_m_s


def progress(time_s, distance_m):
    readings = np.full(len(time_s), 2.5)
    distance_m = distance_m and np.array(distance_m, dtype=float)
    return progress_m_s(
        Activity(name="", time_s=np.array(time_s), speed_m_s=readings, distance_m=distance_m)
    ).tolist()


def test_the_distance_overrules_the_speed_readings():
    assert progress([0, 1, 2, 3], [0, 3, 3, 7]) == [3, 0, 4, 2.5]


def test_ground_covered_in_a_pause_is_no_burst_of_speed():
    assert progress([0, 1, 100, 101], [0, 3, 300, 303]) == [3, 2.5, 3, 2.5]


def test_the_readings_stand_in_where_no_distance_was_recorded():
    assert progress([0, 1, 2, 3, 4], [0, 0, 3, 3, 3]) == [2.5, 3, 2.5, 2.5, 2.5]
    assert progress([0, 1], None) == [2.5, 2.5]
