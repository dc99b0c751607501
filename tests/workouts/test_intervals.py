from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from npcp_core.analysis import analyse
from npcp_core.editing.actions import mark_segment, move_boundary
from npcp_core.settings import Method
from npcp_core.workouts.intervals import describe_fade
from npcp_core.workouts.sets import Set
from tests.stepped import with_path
from tests.workouts.sessions import EASY, alternate, analysed, main_set, performed
from tests.workouts.simulator import WORKOUTS, perform

KILOMETRES = [(round(1000 / speed), speed) for speed in (4.4, 4.2, 4.3, 4.35, 4.25)]
MINUTES = [(240, speed) for speed in (4.9, 4.5, 4.7, 4.6)]


def test_alternating_segments_are_named():
    analysis = analysed(main_set([(180, 4.2)] * 2))
    found = analysis.intervals()
    assert found.roles == ("warm-up", "work", "recovery", "work", "cool-down")
    assert analysis.labels() == ("Warm-up", "Rep 1", "Rest", "Rep 2", "Cool-down")
    assert [(one.start, one.end, one.recovery_s) for one in found.repetitions] == [
        (603, 783, 120),
        (903, 1083, None),
    ]


def test_splitting_any_part_in_two_leaves_the_repetitions_as_they_were():
    whole = analysed(main_set([(180, 4.2)] * 2))
    split = with_path(whole.activity, [300, 603, 700, 783, 850, 903, 1083, 1300])
    assert split.intervals().repetitions == whole.intervals().repetitions
    assert split.labels() == (*["Warm-up"] * 2, *["Rep 1"] * 2, *["Rest"] * 2, "Rep 2", *["Cool-down"] * 2)


def test_a_segment_that_holds_the_whole_set_is_no_one_repetition():
    coarse = with_path(performed(main_set([(180, 4.2)] * 2)), [603, 1083])
    coarse = replace(coarse, detection=replace(coarse.detection, signal="effort"))
    assert coarse.workout_labels((603, 1083)) == ("Warm-up", "", "Cool-down")
    assert (coarse.intervals(0), coarse.workout_labels(())) == (None, None)


def test_a_repetition_has_the_pace_of_its_segment():
    analysis = analyse(perform(WORKOUTS["5 × 3 min"]), Method(by="auto"))
    assert [(one.start, one.end, one.speed_m_s) for one in analysis.intervals().repetitions] == [
        (one.start, one.end, one.speed_m_s) for one in analysis.segments()[1::2]
    ]


@pytest.mark.parametrize(
    ("steps", "sets"),
    [
        (main_set(KILOMETRES), [Set(5, "distance", 1000)]),
        (main_set(MINUTES), [Set(4, "time", 240)]),
        (main_set([(211, 4.3)] * 4), [Set(4, None, None)]),
        (main_set([*MINUTES, *[(60, 5)] * 3]), [Set(4, "time", 240), Set(3, "time", 60)]),
    ],
)
def test_sets_give_the_plan(steps, sets):
    assert list(analysed(steps).intervals().sets) == sets


@pytest.mark.parametrize(
    ("steps", "summary"),
    [
        (main_set(KILOMETRES, (90, EASY)), "5 × 1 km at 3:53 /km, 90 s jog"),
        (main_set(MINUTES, (120, 1.3)), "4 × 4 min at 3:34 /km, 2 min walk"),
        (main_set([(211, 4.3)] * 4, (60, 0)), "4 × 3:31 at 3:53 /km, 1 min rest"),
        (
            main_set([(84, 4.76), (172, 4.65), (270, 4.44)]),
            "400, 800, 1200 m at 3:30 to 3:45 /km, with 2 min jog",
        ),
        (main_set([(87, 4.6), (174, 4.6), (261, 4.6)]), "400, 800, 1200 m at 3:37 /km, with 2 min jog"),
        (
            main_set([*MINUTES, *[(60, 5)] * 3]),
            "4 × 4 min at 3:34 /km, then 3 × 1 min at 3:20 /km, 2 min jog",
        ),
        (
            [(600, EASY), *alternate([(20, 60)] * 3, 5.2), *main_set(MINUTES)[1:]],
            "4 × 4 min at 3:34 /km, 2 min jog, after 3 strides",
        ),
        ([(600, EASY), *alternate([(180, 60), (180, 200), (180, 400), (180, 99)])], "4 × 3 min at 4:10 /km"),
    ],
)
def test_a_run_is_summed_up_as_a_coach_would(steps, summary):
    assert analysed(steps).session.summary == summary


def test_sets_within_a_session_are_bracketed():
    block = alternate([(60, 60)] * 9 + [(60, 300)], 310, 120)
    session = analysed([(600, 150), *block * 2], "power_w", sport="cycling").session
    assert session.summary == "2 × (10 × 1 min) at 310 W, 1 min easy"
    assert session.intervals.sets == (Set(10, "time", 60),) * 2


def test_rowers_count_in_metres():
    summary = analysed(main_set(KILOMETRES, (180, 0)), sport="rowing").session.summary
    assert summary == "5 × 1000 m at 1:56 /500 m, 3 min rest"


def test_hill_repetitions_are_said_to_be_uphill():
    assert analyse(perform(WORKOUTS["8 × 1 min uphill"])).session.summary.count(" uphill at ") == 1


def test_fade_is_the_loss_along_the_trend():
    found = analysed(main_set([(180, 5.0), (180, 4.9), (180, 4.8)])).intervals()
    assert found.fade_percent == pytest.approx(4)


@pytest.mark.parametrize(
    ("made", "sentence"),
    [
        ((main_set([(180, 5), (180, 4.8)]),), "The repetitions got 4% slower from first to last."),
        ((main_set([(180, 4)] * 3),), "The repetitions held their pace from first to last."),
        ((main_set(MINUTES),), "The repetitions varied in pace, with no clear trend."),
        (
            (main_set([(300, 250), (300, 275)], (120, 120), 120), "power_w"),
            "The repetitions got 10% stronger",
        ),
        ((main_set([(60, 5), (240, 4.4), (60, 4.5)]),), "The 2 repetitions of about 1:00 got 10% slower"),
        ((main_set([(240, 170)] * 3, (120, 120), 120), "heart_rate"), "Heart rate alone cannot show"),
    ],
)
def test_fade_is_described_only_among_like_repetitions(made, sentence):
    assert describe_fade(analysed(*made).intervals()).startswith(sentence)


@pytest.mark.parametrize("minutes", [(1, 2, 4), (2, 3, 4, 3, 2, 1)])
def test_nothing_is_said_of_a_fade_where_few_are_alike(minutes):
    found = analysed(main_set([(60 * each, 4.5) for each in minutes])).intervals()
    assert (len(found.repetitions), describe_fade(found), found.fade_percent) == (len(minutes), "", None)


@pytest.mark.parametrize("odd", range(5))
@pytest.mark.parametrize("change_s", [-42, 42])
def test_one_odd_repetition_leaves_the_plan_of_the_others(odd, change_s):
    analysis = analysed(main_set([(180, speed) for speed in (4.5, 4.5, 4.2, 4.2, 4.1)], (300, 1.5)))
    end = analysis.intervals().repetitions[odd].end
    moved = move_boundary(analysis, None, end, end + change_s).analysis
    assert moved.session.intervals.sets == (Set(5, "time", 180),)


def test_an_unmarked_repetition_is_no_rest_between_sets():
    analysis = analysed(main_set([(180, 4.0)] * 5))
    unmarked = mark_segment(analysis, None, analysis.intervals().repetitions[2].start, False).analysis
    assert unmarked.session.summary == "4 × 3 min at 4:10 /km, 2 min jog"


def test_a_plan_that_most_repetitions_miss_is_said_to_be_approximate():
    analysis = analysed(
        main_set([(seconds, 250) for seconds in (170, 190, 180, 169, 191)], (120, 100), 120), "power_w"
    )
    assert analysis.session.summary.startswith("5 × about 3 min at 250 W")


@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.sampled_from([1, 12, 30, 200]), st.sampled_from([0, 2.8, 4, np.nan]))),
    st.integers(1, 4),
)
def test_whatever_is_found_is_shown_by_the_suggestion_and_can_be_told(steps, times):
    analysis = analysed([(1, 3), *steps * times])
    assert analysis.session.summary
    if found := analysis.intervals():
        work = [one for one, role in zip(analysis.segments(), found.roles, strict=True) if role == "work"]
        assert [(one.start, one.end) for one in work] == [(one.start, one.end) for one in found.repetitions]
        assert sum(each.count for each in found.sets) == len(work)
        assert describe_fade(found)[-1:] in ("", ".")


def test_long_repetitions_are_shown_in_the_heart_rate_segmentation_too():
    assert len(analyse(perform(WORKOUTS["5 × 3 min"])).intervals().repetitions) == 5


def test_repetitions_in_a_pool_of_yards_are_named_in_yards():
    steps = alternate([(80, 30)] * 10, 91.44 / 80, 0)
    session = analysed(steps, sport="swimming", pool_length_m=22.86, pool_unit="yd").session
    assert session.summary == "10 × 100 yd at 1:20 /100 yd, 30 s rest"


def test_a_segment_that_holds_a_rest_as_well_is_not_called_the_repetition():
    analysis = analysed(main_set([(180, 4.2)] * 2))
    assert analysis.workout_labels((603, 783, 1083)) == ("Warm-up", "Rep 1", "With Rep 2", "Cool-down")
