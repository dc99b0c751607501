from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.workouts import WORKOUTS, count_repetitions, outings, perform
from npcp_core.activity.model import Activity
from npcp_core.analysis import analyse
from npcp_core.display.units import Units
from npcp_core.settings import Display, Method
from npcp_core.workouts.intervals import describe_fade, find_intervals, summarise

KILOMETRES = Units.choose(Display(), "running")


def session(work, channel="speed_m_s", easy=2.8, recoveries_s=(120,) * 9):
    """A noiseless activity from (seconds, level) repetitions, and its true changepoints."""
    main_set = [
        step for one, rest_s in zip(work, recoveries_s, strict=False) for step in (one, (rest_s, easy))
    ]
    seconds, levels = zip((600, easy), *main_set[:-1], (500, easy), strict=True)
    samples = np.repeat(np.array(levels, dtype=float), seconds)
    activity = Activity(name="", time_s=np.arange(len(samples)), sport="running", **{channel: samples})
    return activity, np.cumsum(seconds)[:-1].tolist()


def test_alternating_segments_are_named():
    found = find_intervals(*session([(180, 4.2)] * 2))
    assert found.roles == ("warm-up", "work", "recovery", "work", "cool-down")
    assert [(one.start, one.end, one.recovery_s) for one in found.repetitions] == [
        (600, 780, 120),
        (900, 1080, None),
    ]


def test_splitting_any_part_in_two_leaves_the_repetitions_as_they_were():
    activity, changepoints = session([(180, 4.2)] * 2)
    found = find_intervals(activity, sorted([*changepoints, 300, 700, 850, 1300]))
    assert found.repetitions == find_intervals(activity, changepoints).repetitions
    assert found.roles == (*["warm-up"] * 2, *["work"] * 2, *["recovery"] * 2, "work", *["cool-down"] * 2)


@pytest.mark.parametrize(
    ("made", "summary"),
    [
        (session([(180, 1000 / 238)] * 5), "5 × 3:00 at 3:58 /km, 2:00 recovery"),
        (session([(598, 260), (603, 260)], "power_w", 140), "2 × 10:00 at 260 W, 2:00 recovery"),
        (session([(240, 170)] * 3, "heart_rate", 120), "3 × 4:00 at 170 bpm, 2:00 recovery"),
        (session([(60, 4), (240, 4), (120, 4)]), "3 repetitions of 1:00 to 4:00 at 4:10 /km, 2:00 recovery"),
        (session([(60, 4)] * 3, recoveries_s=(60, 180, 0)), "3 × 1:00 at 4:10 /km, 1:00 to 3:00 recovery"),
    ],
)
def test_the_summary_gives_a_range_where_durations_differ(made, summary):
    assert summarise(find_intervals(*made), KILOMETRES) == summary


def test_fade_is_the_loss_along_the_trend():
    found = find_intervals(*session([(180, 5.0), (180, 4.9), (180, 4.8)]))
    assert found.fade_percent == pytest.approx(4)


@pytest.mark.parametrize(
    ("made", "sentence"),
    [
        (session([(180, 5), (180, 4.8)]), "The repetitions got 4% slower from first to last."),
        (session([(180, 4)] * 3), "The repetitions held their pace from first to last."),
        (session([(300, 250), (300, 275)], "power_w", 120), "The repetitions got 10% stronger from first"),
        (session([(60, 5), (240, 4), (60, 4.5)]), "The 2 repetitions of about 1:00 got 10% slower"),
        (session([(60, 5), (120, 4.5), (240, 4)]), "The repetitions differ too much in length"),
        (session([(240, 170)] * 3, "heart_rate", 120), "Heart rate alone cannot show"),
    ],
)
def test_fade_is_described_only_among_like_repetitions(made, sentence):
    assert describe_fade(find_intervals(*made)).startswith(sentence)


def test_one_hard_stretch_is_no_interval_session():
    assert find_intervals(*session([(1200, 4)])) is None


def test_a_series_with_no_times_has_no_intervals():
    activity, changepoints = session([(240, 170)] * 3, "heart_rate", 120)
    assert find_intervals(replace(activity, timed=False), changepoints) is None


@given(st.lists(st.tuples(st.sampled_from([1, 30, 200]), st.sampled_from([0, 2.8, 4, np.nan])), min_size=1))
def test_whatever_is_found_has_a_role_a_segment_and_can_be_told(steps):
    seconds, speeds = zip(*steps, strict=True)
    activity = Activity(name="", time_s=np.arange(sum(seconds)), speed_m_s=np.repeat(speeds, seconds) * 1.0)
    if found := find_intervals(activity, np.cumsum(seconds)[:-1].tolist()):
        assert len(found.roles) == len(steps)
        assert summarise(found, KILOMETRES).startswith(str(len(found.repetitions)))
        assert describe_fade(found).endswith(".")


@pytest.mark.parametrize("device", ["run", "ride", "heart-rate"])
@pytest.mark.parametrize("name", WORKOUTS)
def test_the_suggestion_by_effort_counts_the_repetitions_of(name, device):
    found = analyse(perform(WORKOUTS[name], device), Method(by="effort")).intervals()
    assert len(found.repetitions) == count_repetitions(WORKOUTS[name])


def test_long_repetitions_are_found_in_the_heart_rate_segmentation_too():
    assert len(analyse(perform(WORKOUTS["5 × 3 min"])).intervals().repetitions) == 5


@pytest.mark.parametrize("by", ["effort", "heart-rate"])
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", outings(0))
def test_no_intervals_are_invented_on(name, seed, by):
    assert analyse(perform(outings(seed)[name], seed=seed), Method(by=by)).intervals() is None
