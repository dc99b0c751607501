"""Laps and workout steps are candidates, which the readings must confirm."""

from dataclasses import replace
from itertools import accumulate

import pytest

from npcp_core import Method, analyse
from npcp_core.editing.actions import use_laps
from npcp_core.workouts.laps import deliberate_laps
from npcp_core.workouts.recognise import recognise
from tests.workouts.sessions import alternate, main_set, performed
from tests.workouts.simulator import with_laps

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


@pytest.mark.parametrize("press", [ENDS[0] - 3, ENDS[1] + 3])
def test_a_double_press_adds_nothing_to_a_repetition(press):
    activity = with_laps(performed(STEPS), [*ENDS, press])
    taken = use_laps(analyse(activity, Method(by="auto")))
    assert recognise(activity).work == WORK
    assert taken.analysis.labels(taken.count).count("Rep 1") == 1


def test_a_lap_a_moment_before_a_pause_starts_its_repetition_after_the_pause():
    paused = performed(STEPS, pause=(ENDS[0], 200))
    activity = with_laps(paused, [ENDS[0] - 4, *(end + 200 for end in ENDS[1:])])
    found = use_laps(analyse(activity, Method(by="auto"))).analysis.session
    assert (tuple((one.start, one.end) for one in found.intervals.repetitions), found.from_laps) == (
        WORK,
        True,
    )


def test_a_lap_a_moment_before_a_pause_ends_its_repetition_at_the_lap():
    paused = performed(STEPS, pause=(ENDS[1] + 4, 30))
    found = recognise(with_laps(paused, [*ENDS[:2], *(end + 30 for end in ENDS[2:])]))
    assert (found.work, found.from_laps) == (WORK, True)


def test_taking_the_laps_makes_no_repetition_of_a_brisk_warm_up():
    steps = [(1730, 4.1), (400, 2.0), *main_set([(100, 4.2)] * 7)[1:]]
    analysis = analyse(with_laps(performed(steps), list(accumulate(s for s, _ in steps))), Method(by="auto"))
    taken = use_laps(analysis)
    assert len(analysis.session.intervals.repetitions) == 7
    assert taken.analysis.session == analysis.session
    assert taken.analysis.labels(taken.count)[:3] == ("Warm-up", "Warm-up", "Rep 1")


def test_taking_the_laps_keeps_a_repetition_whose_press_was_forgotten():
    taken = use_laps(analyse(with_laps(performed(STEPS), ENDS[:3] + ENDS[4:]), Method(by="auto"))).analysis
    assert tuple((one.start, one.end) for one in taken.session.intervals.repetitions) == WORK


@pytest.mark.parametrize("lap_m", [400, 750])
def test_every_second_automatic_lap_of_a_walk_is_no_repetition(lap_m):
    speeds = [1.48, 1.57] * 6 + [1.48]
    steps = [(round(lap_m / speed), speed) for speed in speeds]
    activity = with_laps(performed(steps, sport="walking"), list(accumulate(s for s, _ in steps)))
    analysis = analyse(activity, Method(by="auto"))
    assert (analysis.session.intervals, use_laps(analysis).analysis.session.intervals) == (None, None)


def lapped(steps, **fields):
    """The activity with a lap for each step. Each of `fields` gives one value a lap."""
    activity = with_laps(performed(steps), list(accumulate(seconds for seconds, _ in steps)))
    laps = [
        replace(lap, **{name: values[index] for name, values in fields.items()})
        for index, lap in enumerate(activity.laps)
    ]
    return replace(activity, laps=tuple(laps))


def deliberate_starts(activity):
    return [step.start for step in deliberate_laps(activity, recognise(activity).trace).steps]


@pytest.mark.parametrize(
    ("steps", "fields", "starts"),
    [
        pytest.param([(200, 3), (300, 3), (250, 3)], {}, [0, 200, 500], id="pressed"),
        pytest.param([(200, 3), (300, 3), (250, 3)], {"trigger": ["distance"] * 3}, [0], id="by trigger"),
        pytest.param([(200, 3), (300, 3), (250, 3)], {"step": [0, 0, 1]}, [0, 500], id="within a step"),
        pytest.param([(100, 3), (250, 4), (250, 4), (90, 4)], {}, [0, 100], id="kilometres after a press"),
        pytest.param([(300, 3), (300, 3.1), (300, 3.2), (90, 3.2)], {}, [0], id="every five minutes"),
        pytest.param([(250, 4), (250, 4), (400, 2.5), (90, 2.5)], {}, [0, 500], id="where effort changes"),
        pytest.param(
            [(250, 4)] * 3 + [(90, 4)], {"step": [0, 1, 2, 3]}, [0, 250, 500, 750], id="programmed kilometres"
        ),
    ],
)
def test_automatic_laps_are_told_from_deliberate_ones(steps, fields, starts):
    assert deliberate_starts(lapped(steps, **fields)) == starts


def test_a_lap_a_moment_after_a_pause_starts_at_the_pause():
    assert deliberate_starts(with_laps(performed([(900, 3)], pause=(400, 60)), [463])) == [0, 400]


def test_the_steps_that_a_workout_calls_active_are_a_candidate():
    intensities = ["warmup", "active", "rest", "rest", "active", "cooldown"]
    activity = lapped([(each, 3) for each in (500, 60, 90, 30, 200, 400)], intensity=intensities)
    assert deliberate_laps(activity, recognise(activity).trace).active == ((500, 560), (680, 880))


def test_laps_make_a_tempo_of_a_block_that_is_too_faint_without_them():
    steps = [(900, 3.0), (1130, 3.17), (700, 3.0)]
    assert (recognise(performed(steps)).block, recognise(lapped(steps)).block) == (None, (900, 2030))


def test_every_second_lap_is_work_even_where_no_level_divides_it_from_the_rests():
    speeds = [(3.5, 3.1), (3.5, 3.3), (3.2, 3.1), (3.5, 3.1), (3.5, 3.3), (3.5, 3.1)]
    steps = [(2100, 3.1), *(step for work, rest in speeds for step in ((20, work), (60, rest))), (600, 3.1)]
    assert recognise(lapped(steps)).work == tuple((start, start + 20) for start in range(2100, 2580, 80))
