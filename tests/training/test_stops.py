from dataclasses import replace

import numpy as np

from npcp_core.training.stops import find_stops, moving
from tests.stepped import stepped


def spans(activity):
    return [(each.start_s, each.end_s) for each in find_stops(activity)]


def test_standing_and_pauses_on_the_way_are_stops():
    activity = stepped([60, 100, 40, 100, 10, 100, 60], speed_m_s=[0, 3, 0, 3, 0, 3, 0], pause=(350, 30))
    assert spans(activity) == [(160, 200), (350, 380)]


def test_a_few_steps_do_not_end_a_stop():
    assert spans(stepped([100, 40, 12, 40, 100], speed_m_s=[3, 0, 1, 0, 3])) == [(100, 192)]


def test_moving_about_after_the_finish_makes_no_stops():
    ride = stepped([3600, *[120, 30] * 9], speed_m_s=[8, *[0, 1.2] * 9], sport="cycling")
    assert spans(ride) == []


def test_a_gap_crossed_at_speed_is_no_stop():
    activity = stepped([200], speed_m_s=[3], pause=(100, 60))
    assert spans(activity) == [(100, 160)]
    assert spans(replace(activity, distance_m=3.0 * activity.time_s)) == []


def test_a_walker_whose_watch_loses_the_speed_is_still_moving():
    speeds, seconds = [1, 0, 0, 1], [100] * 4
    assert np.flatnonzero(~moving(stepped(seconds, speed_m_s=speeds, cadence=[100, 100, 0, 100])))[0] == 200
    assert np.flatnonzero(~moving(stepped(seconds, speed_m_s=speeds, cadence=[100] * 4)))[0] == 100
