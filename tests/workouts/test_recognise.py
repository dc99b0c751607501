from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.recording import Recording
from npcp_core.activity.repair.clean import clean
from npcp_core.workouts.candidates import from_laps, from_readings
from npcp_core.workouts.laps import deliberate_laps
from npcp_core.workouts.recognise import recognise
from tests.staircase import staircase
from tests.workouts.sessions import alternate, main_set, performed
from tests.workouts.simulator import WORKOUTS, count_repetitions, outings, perform, untidy

WARM_UP = [(600, 2.8)]
FARTLEK = [(67, 95), (200, 160), (105, 52), (275, 205), (52, 110), (165, 500)]


def durations(activity):
    return [end - start for start, end in recognise(activity).work]


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        pytest.param(alternate([(180, 90)] * 4), [180] * 4, id="even work with no warm-up"),
        pytest.param(WARM_UP + alternate([(180, 60), (180, 200), (180, 90)]), [180] * 3, id="uneven rests"),
        pytest.param(WARM_UP + alternate([(60, 90), (240, 90), (120, 90)]), [60, 240, 120], id="even rests"),
        pytest.param(WARM_UP + alternate(FARTLEK), [pair[0] for pair in FARTLEK], id="a fartlek"),
        pytest.param(main_set([(183, 4.2)] * 3, (121, 3.6), 2.6), [183] * 3, id="rests above the warm-up"),
        pytest.param(
            [(600, 3.5), (300, 0), *alternate([(180, 300)] * 3, 4.2, 0), (600, 3.5)],
            [180] * 3,
            id="a warm-up far above standing rests",
        ),
        pytest.param(main_set([(180, 4.2), (180, 4.2), (180, 3.8)]), [180] * 3, id="a faded last one"),
        pytest.param(main_set([(11, 5.5)] * 6, (170, 1.4), 3), [11] * 6, id="sprints"),
        pytest.param(
            [*main_set([(240, 4)] * 2)[:-1], (120, 2.8), (100, 4), (25, 0), (115, 4), (120, 2.8), (240, 4)],
            [240] * 4,
            id="a stop within one",
        ),
    ],
)
def test_repetitions_are_timed_to_the_second_with(steps, expected):
    assert durations(performed(steps)) == pytest.approx(expected, abs=1)


@pytest.mark.parametrize(
    "steps",
    [
        pytest.param([(3000, 3.2)], id="a steady run"),
        pytest.param([(600, 1.4), (1800, 3), (300, 1.4)], id="a run between two walks"),
        pytest.param([(600, speed) for speed in (2.6, 3, 3.4, 3.8, 4.2, 2.4)], id="a progression"),
        pytest.param([(600, 3), *[(9, 11), (300, 3)] * 6], id="leaps of a poor satellite fix"),
        pytest.param([(1130, 3.2), (120, 0), (1130, 3.2)], id="a rest at the turn"),
        pytest.param([(300, 0.1), (1130, 3.2), (120, 0), (1130, 3.2)], id="the same after waiting to start"),
        pytest.param(alternate([(520, 30), (215, 35), (830, 30), (335, 5)], rest=0), id="traffic lights"),
        pytest.param(WARM_UP + alternate([(20, 330), (25, 700)]), id="stray surges"),
        pytest.param(WARM_UP + alternate([(5000, 600)] * 3), id="a long day with two stops"),
    ],
)
def test_no_work_is_seen_in(steps):
    assert recognise(performed(steps)).edges == []


def test_speed_that_comes_from_descents_is_no_work():
    steps = alternate([(120, 180)] * 6, 13, 6)
    assert durations(performed(steps, sport="cycling")) == [120] * 6
    hilly = recognise(performed(steps, sport="cycling", grade=[-0.06, 0.05] * 6))
    assert (hilly.work, hilly.block) == ((), None)


def test_one_pause_in_an_easy_run_makes_no_two_repetitions():
    assert durations(performed([(1500, 3)], pause=(600, 90))) == []


def test_a_ski_lift_is_no_rest():
    assert durations(performed(alternate([(180, 300)] * 6, 12, 3), sport="alpine_skiing")) == []


def test_a_wild_altimeter_does_not_hide_a_set():
    activity = performed(main_set([(180, 3.7)] * 5))
    wild = np.cumsum(np.random.default_rng(0).normal(0, 1.5, len(activity)))
    assert durations(replace(activity, elevation_m=wild)) == [180] * 5


def test_strides_are_kept_apart_from_the_main_set():
    found = recognise(performed(WARM_UP + alternate([(20, 60)] * 4, 4.8) + main_set([(300, 4)] * 3)[1:]))
    assert found.strides == ((600, 620), (680, 700), (760, 780), (840, 860))
    assert found.work == ((920, 1220), (1340, 1640), (1760, 2060))


def test_the_standstill_before_the_watch_is_stopped_is_no_part_of_the_last_repetition():
    steps = [*alternate([(200, 300)] * 4, 5, 2)[:-1], (8, 0)]
    assert durations(performed(steps, sport="rowing")) == [200] * 4


def test_rests_that_were_not_recorded_still_part_the_repetitions():
    activity = performed([(4 * 240, 4)], sport="rowing")
    paused = replace(activity, time_s=activity.time_s + activity.time_s // 240 * 90)
    assert recognise(paused).work == ((0, 240), (240, 480), (480, 720), (720, 960))


def test_a_reading_a_minute_is_no_set_of_sprints():
    activity = performed([(50, 3)])
    assert durations(replace(activity, time_s=activity.time_s * 60)) == []


@pytest.mark.parametrize("rest_s", [20, 30, 90])
def test_a_rowing_machine_that_logs_nothing_between_repetitions(rest_s):
    rowed_s = np.arange(8 * 61)
    rowing = np.ones(len(rowed_s))
    channels = {
        "speed_m_s": 4.6 * rowing,
        "power_w": 270 * rowing,
        "distance_m": 4.6 * (rowed_s - rowed_s // 61),
    }
    time_s = rowed_s + rowed_s // 61 * (rest_s - 1.0)
    activity = clean(Recording(time_s=time_s, channels=channels, name="Row", sport="rowing"))
    assert durations(activity) == pytest.approx([60] * 8, abs=2)


@pytest.mark.parametrize(
    ("steps", "block"),
    [
        pytest.param(main_set([(1200, 4)]), (603, 1803), id="a tempo"),
        pytest.param([(1000, 2.8), (300, 3.1), (1130, 4), (500, 2.8)], (1300, 2430), id="a rising warm-up"),
        pytest.param([(2400, 3), (400, 4)], (2400, 2800), id="a fast finish"),
        pytest.param(
            [(700, 2.4), (900, 4), (20, 0), (200, 4), (25, 0), (300, 4), (500, 2.4)],
            (700, 2145),
            id="a tempo with two crossings",
        ),
    ],
)
def test_one_sustained_effort_is_a_block_and_no_repetition(steps, block):
    found = recognise(performed(steps))
    assert (found.block, found.work) == (block, ())


def test_easy_running_before_a_stop_is_no_repetition():
    steps = [(2758, 3.3), *[(75, 0), (46, 4.35)] * 3, (60, 0)]
    assert durations(performed(steps)) == [46] * 3


def test_gaps_with_no_readings_are_no_rests():
    activity = performed(alternate([(30, 120)] * 8, 1.8, 1.1), sport="walking")
    assert len(durations(activity)) == 8
    gaps_s = tuple((start + 29.0, start + 150.0) for start in range(0, 1200, 150))
    assert durations(replace(activity, gaps_s=gaps_s)) == []


def test_a_pulse_that_wanders_at_rest_is_no_work():
    def pulse(low, high):
        return performed(main_set([(240, high)] * 4, (120, low), low), "heart_rate", sport=None)

    assert (len(durations(pulse(120, 170))), durations(pulse(68, 96))) == (4, [])


def test_a_series_with_no_times_has_no_work():
    activity = performed(main_set([(240, 170)] * 3, (120, 120), 120), "heart_rate")
    assert len(durations(activity)) == 3
    assert durations(replace(activity, timed=False)) == []


@pytest.mark.parametrize(
    ("name", "device"),
    [
        (name, device)
        for name in WORKOUTS
        for device in ("run", "ride", "heart-rate", "row")
        # Heart rate cannot show a rest of 10 s.
        if (name, device) != ("8 × 20 s, 10 s rests", "heart-rate")
    ],
)
def test_the_repetitions_are_counted_in(name, device):
    assert len(durations(perform(WORKOUTS[name], device))) == count_repetitions(WORKOUTS[name])


@pytest.mark.parametrize("device", ["run", "road", "row"])
@pytest.mark.parametrize("name", ["5 × 3 min", "8 × 2 min, watch paused", "8 × 1 min uphill"])
def test_and_when_they_are_untidy(name, device):
    assert len(durations(perform(untidy(WORKOUTS[name], 1), device, 1))) == count_repetitions(WORKOUTS[name])


@pytest.mark.parametrize("device", ["run", "road"])
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", outings(0))
def test_no_work_is_invented_on(name, seed, device):
    assert recognise(perform(outings(seed)[name], device, seed)).work == ()


def test_a_heart_rate_that_swings_at_one_pace_is_work_only_up_a_hill():
    seconds, beats = zip(*main_set([(180, 170)] * 4, (180, 125), 125), strict=True)
    steps = [(each, 3.0) for each in seconds]
    assert len(durations(performed(zip(seconds, beats, strict=True), "heart_rate"))) == 4
    assert durations(performed(steps, heart_rate=list(beats))) == []
    hill = [0, *[0.07, -0.07] * 3, 0.07, 0]
    assert len(durations(performed(steps, heart_rate=list(beats), grade=hill))) == 4
    assert durations(performed(steps, heart_rate=[140] * len(steps), grade=hill)) == []


def test_two_hills_at_one_pace_are_no_session():
    heart_rate = staircase().heart_rate.copy()
    heart_rate[400:500] = np.nan
    assert durations(staircase(heart_rate=heart_rate)) == []


def test_effort_allows_for_the_hills_unless_ignoring_them_is_clearly_better():
    steps = main_set([(180, 4.2)] * 4)
    assert recognise(performed(steps, grade=[0.02, *[0] * 7, -0.02])).trace.adjusted


def test_two_like_stretches_an_hour_apart_are_no_set():
    assert durations(performed(main_set([(300, 4)] * 2, (4000, 2.8)))) == []


def test_a_warm_up_that_runs_into_the_first_repetition_is_cut_off_it():
    trace = recognise(performed([(500, 4.05), *alternate([(180, 90)] * 3, 4.2)])).trace
    assert tuple(trace.work(start, start + 180) for start in (500, 770, 1040)) in from_readings(trace)


def test_a_block_is_proposed_across_a_dip_too_long_to_bridge():
    steps = [(900, 2.8), (700, 4), (70, 2.8), (500, 4), (600, 2.8)]
    activity = replace(performed(steps), laps_s=(900.0, 1600.0, 1670.0, 2170.0))
    trace = recognise(activity).trace
    for rows in (from_readings(trace), from_laps(trace, deliberate_laps(activity, trace))):
        assert (trace.work(900, 2170),) in rows
