from dataclasses import replace

import numpy as np

from npcp_core.changepoints.results import Elbow
from npcp_core.story import suggest_count
from tests.stepped import stepped, with_path

RUN = stepped([100] * 5, heart_rate=[120, 140, 143, 160, 150])
PATH = with_path(RUN, [100], [100, 300], [100, 300, 400], [100, 200, 300, 400]).detection.path


def test_the_finest_point_with_no_idle_change_is_suggested():
    assert suggest_count(PATH, RUN.heart_rate) == 3


def test_the_suggestion_is_never_finer_than_the_elbows():
    assert suggest_count(replace(PATH, elbow=Elbow(1, 2, 4)), RUN.heart_rate) == 2


def test_a_fixed_boundary_need_not_be_noticeable():
    assert suggest_count(PATH, RUN.heart_rate, fixed=[200]) == 4


def test_a_slow_drift_is_not_sliced():
    drift = stepped([3000], heart_rate=np.linspace(140, 150, 3000))
    assert suggest_count(with_path(drift, [1500], [1000, 2000]).detection.path, drift.heart_rate) == 0


def test_one_idle_change_does_not_hide_a_large_event():
    run = stepped([600] * 4, heart_rate=[140, 143, 165, 143])
    path = with_path(run, [600], [600, 1200, 1800]).detection.path
    assert suggest_count(path, run.heart_rate) == 3
