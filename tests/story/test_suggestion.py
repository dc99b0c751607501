from dataclasses import replace

import numpy as np
import pytest

from npcp_core.changepoints.results import Elbow
from npcp_core.story import suggest_count
from tests.stepped import stepped, with_path

RUN = stepped([100] * 5, heart_rate=[120, 140, 143, 160, 150])
PATH = with_path(RUN, [100], [100, 300], [100, 300, 400], [100, 200, 300, 400]).detection.path


def test_changes_are_added_while_they_are_noticeable():
    assert suggest_count(PATH, RUN.heart_rate) == 3


def test_the_suggestion_is_never_finer_than_the_elbows():
    assert suggest_count(replace(PATH, elbow=Elbow(1, 2, 4)), RUN.heart_rate) == 2


def test_a_fixed_boundary_need_not_be_noticeable():
    assert suggest_count(PATH, RUN.heart_rate, fixed=[200]) == 4


def test_a_slow_drift_is_not_sliced():
    drift = stepped([3000], heart_rate=np.linspace(140, 148, 3000))
    assert suggest_count(with_path(drift, [1500], [1000, 2000]).detection.path, drift.heart_rate) == 0


def test_one_small_change_does_not_hide_a_large_event():
    run = stepped([600] * 4, heart_rate=[140, 143, 165, 143])
    path = with_path(run, [600], [600, 1200, 1800]).detection.path
    assert suggest_count(path, run.heart_rate) == 3


@pytest.mark.parametrize("step_bpm", [5.9, 6.1])
def test_a_change_at_the_threshold_does_not_decide_the_count(step_bpm):
    run = stepped([100] * 4, heart_rate=[120, 140, 140 + step_bpm, 160])
    path = with_path(run, [100], [100, 200], [100, 200, 300]).detection.path
    assert suggest_count(path, run.heart_rate) == 3


def test_a_small_change_counts_once_for_each_count_that_the_path_skips():
    run = stepped([100] * 4, heart_rate=[120, 140, 160, 165.4])
    every = with_path(run, [100], [100, 200], [100, 200, 300]).detection.path
    skipping = with_path(run, [100], [100, 200, 300]).detection.path
    assert [suggest_count(path, run.heart_rate) for path in (every, skipping)] == [3, 1]


@pytest.mark.parametrize(("scatter_bpm", "suggested"), [(1, 3), (4, 0)])
def test_a_brief_event_is_shown_only_where_it_stands_out_from_the_scatter(scatter_bpm, suggested):
    heart_rate = np.repeat([140.0, 142, 155, 142], [900, 900, 100, 900]) + scatter_bpm * np.tile(
        [-1, 1], 1400
    )
    run = stepped([2800], heart_rate=heart_rate)
    path = with_path(run, [900], [900, 1800, 1900]).detection.path
    assert suggest_count(path, run.heart_rate) == suggested


def test_an_event_in_the_warm_up_does_not_bring_in_small_changes():
    run = stepped([100, 100, 1000, 1000], heart_rate=[140, 170, 140, 143])
    path = with_path(run, [1200], [100, 200, 1200]).detection.path
    assert suggest_count(path, run.heart_rate) == 0
