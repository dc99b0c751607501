"""Laps and workout steps are candidates, which the readings must confirm."""

from dataclasses import replace
from itertools import accumulate

import pytest

from benchmarks.workouts_cases import with_laps
from npcp_core.workouts.recognise import recognise
from tests.workouts.sessions import alternate, main_set, performed

STEPS = main_set([(180, 4.2)] * 4)
ENDS = list(accumulate(seconds for seconds, _ in STEPS))[:-1]
WORK = tuple(zip(ENDS[::2], ENDS[1::2], strict=True))


def test_confirmed_laps_give_the_watchs_own_times():
    found = recognise(with_laps(performed(STEPS), [end - 6 for end in ENDS]))
    assert (found.work, found.from_laps) == (tuple((start - 6, end - 6) for start, end in WORK), True)


def test_laps_stored_by_their_starts_alone_are_used_too():
    assert recognise(replace(performed(STEPS), laps_s=tuple(map(float, ENDS)))).from_laps


@pytest.mark.parametrize(
    "ends_s",
    [
        pytest.param([100, 720], id="stray presses"),
        pytest.param(range(300, 2100, 300), id="automatic laps"),
        pytest.param(ENDS[:3] + ENDS[4:], id="a forgotten press"),
    ],
)
def test_the_readings_overrule(ends_s):
    found = recognise(with_laps(performed(STEPS), ends_s))
    assert (found.work, found.from_laps) == (WORK, False)


def test_a_plan_that_was_lapped_and_not_run_is_no_session():
    assert recognise(with_laps(performed([(2183, 3)]), ENDS)).edges == []


def test_an_easy_run_programmed_as_three_steps_is_no_tempo():
    activity = with_laps(performed([(600, 2.85), (1800, 3), (300, 2.85)]), [600, 2400])
    named = zip(activity.laps, ("warmup", "active", "cooldown"), strict=True)
    laps = tuple(replace(lap, intensity=intensity) for lap, intensity in named)
    assert recognise(replace(activity, laps=laps)).edges == []


def test_automatic_laps_do_not_split_a_repetition():
    steps = main_set([(500, 4)] * 3)
    ends_s = [start + offset for start in (603, 1223, 1843) for offset in (0, 250, 500)]
    found = recognise(with_laps(performed(steps), ends_s))
    assert (found.work, found.from_laps) == (((603, 1103), (1223, 1723), (1843, 2343)), True)


def test_a_pause_inside_a_lap_leaves_it_one_repetition():
    paused = performed(STEPS, pause=(1000, 100))
    found = recognise(with_laps(paused, [end + 100 * (end > 1000) for end in ENDS]))
    assert (found.work, found.from_laps) == (WORK, True)


def test_laps_show_strides_that_are_too_faint_for_the_readings_alone():
    activity = performed([(2100, 3.1), *alternate([(20, 60)] * 6, 3.3, 3.1), (600, 3.1)])
    strides = tuple((start, start + 20) for start in range(2100, 2580, 80))
    lapped = with_laps(activity, [end for span in strides for end in span])
    assert (recognise(activity).work, recognise(lapped).work) == ((), strides)


def test_laps_and_heart_rate_show_work_on_a_treadmills_incline():
    seconds, beats = zip(*main_set([(180, 170)] * 4, (120, 135), 135), strict=True)
    activity = performed([(each, 3.0) for each in seconds], heart_rate=list(beats))
    assert (recognise(activity).work, recognise(with_laps(activity, ENDS)).work) == ((), WORK)
