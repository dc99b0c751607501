from itertools import chain

import numpy as np
import pytest

from npcp_core.activity.model import Activity
from npcp_core.workouts.intervals import find_intervals

WARM_UP = [(600, 2.8)]
FARTLEK = [(60, 90), (200, 150), (100, 60), (300, 200), (45, 100), (150, 500)]


def alternate(pairs_s, work=4.0, rest=2.6):
    return list(chain.from_iterable(((work_s, work), (rest_s, rest)) for work_s, rest_s in pairs_s))


def is_planned(steps, work_grade=0.0):
    seconds, speeds = zip(*steps, strict=True)
    speed = np.repeat(np.array(speeds, dtype=float), seconds)
    activity = Activity(
        name="",
        time_s=np.arange(len(speed)),
        speed_m_s=speed,
        distance_m=np.cumsum(speed),
        elevation_m=np.cumsum(speed * work_grade * (speed == 4)),
    )
    return find_intervals(activity, np.cumsum(seconds)[:-1].tolist()) is not None


@pytest.mark.parametrize(
    "steps",
    [
        pytest.param(alternate([(180, 90)] * 4), id="even work and recoveries with no warm-up"),
        pytest.param(WARM_UP + alternate([(180, 60), (180, 200), (180, 90)]), id="even work"),
        pytest.param(WARM_UP + alternate([(60, 90), (240, 90), (120, 90)]), id="even recoveries"),
        pytest.param(WARM_UP + alternate(FARTLEK), id="a fartlek"),
    ],
)
def test_a_plan_is_seen_in(steps):
    assert is_planned(steps)


@pytest.mark.parametrize(
    "steps",
    [
        pytest.param([(1200, 3.2), (120, 0), (1200, 3.2)], id="a rest at the turn"),
        pytest.param([(300, 0.1), (1200, 3.2), (120, 0), (1200, 3.2)], id="the same after waiting to start"),
        pytest.param(
            alternate([(500, 30), (200, 35), (900, 30), (350, 5)], rest=0), id="like traffic lights"
        ),
        pytest.param(WARM_UP + alternate([(20, 300), (25, 60), (20, 700), (15, 90)]), id="stray surges"),
        pytest.param(WARM_UP + alternate([(5000, 600)] * 3), id="a long day with two stops"),
    ],
)
def test_no_plan_is_seen_in(steps):
    assert not is_planned(steps)


def test_uneven_efforts_on_climbs_are_put_down_to_the_hills():
    assert not is_planned(WARM_UP + alternate(FARTLEK), work_grade=0.05)
