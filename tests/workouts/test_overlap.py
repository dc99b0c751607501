"""The sentence and the repetitions follow a coach's corrections."""

from dataclasses import replace

import pytest

from npcp_core import Method, analyse, demo
from npcp_core.analysis import workout
from npcp_core.corrections.model import Corrections, Mark
from npcp_core.editing.actions import move_boundary, use_laps
from npcp_core.workouts.overlap import Parts
from npcp_core.workouts.recognise import Workout, recognise
from npcp_core.workouts.sets import Set
from tests.workouts.sessions import main_set, performed

SESSION = performed(main_set([(180, 4.2)] * 4))
WORK = [(603, 783), (903, 1083), (1203, 1383), (1503, 1683)]


def corrected(activity=SESSION, **corrections):
    return analyse(activity, Method(by="auto"), corrections=Corrections(**corrections))


def work(analysis):
    return [(one.start, one.end) for one in analysis.session.intervals.repetitions]


def test_moving_a_boundary_moves_its_repetition_and_nothing_else():
    assert work(corrected(fixed=(871,), barred=((893, 913),))) == [WORK[0], (871, 1083), *WORK[2:]]


def test_a_boundary_fixed_beside_an_edge_replaces_it():
    analysis = corrected(fixed=(899,))
    assert (analysis.suggested, work(analysis)[1]) == (8, (899, 1083))


def test_a_lap_within_a_repetition_leaves_it_one():
    assert corrected(fixed=(700,)).labels()[1:4] == ("Rep 1", "Rep 1", "Rest")


def test_a_mark_takes_a_repetition_away_and_the_signal_stays():
    marks = tuple(Mark(start=start, end=end, repetition=False) for start, end in WORK)
    assert corrected(marks=marks[:1]).session.summary.startswith("3 × 3 min")
    none = corrected(marks=marks)
    assert (none.session.intervals, none.detection.signal) == (None, "effort")


def test_a_mark_makes_a_repetition_of_a_steady_stretch():
    mark = Mark(start=600, end=1800, repetition=True)
    analysis = corrected(performed([(3000, 3)]), fixed=(600, 1800), marks=(mark,))
    assert analysis.session.summary == "1 × 20 min at 5:33 /km"
    assert analysis.labels() == ("Warm-up", "Rep 1", "Cool-down")


def test_marks_on_a_series_with_no_times_are_given_no_duration():
    series = performed([(90, 1)], "series", timed=False)
    analysis = corrected(series, fixed=(30, 60), marks=(Mark(start=30, end=60, repetition=True),))
    assert analysis.session.summary == "1 repetition"


def test_an_effort_that_the_coach_sets_apart_is_counted_if_it_is_as_hard():
    activity = performed([*main_set([(180, 4.2)] * 4)[:-1], (1500, 2.8), (100, 4.2), (300, 2.8)])
    assert work(corrected(activity)) == WORK
    assert work(corrected(activity, fixed=(3183, 3283))) == [*WORK, (3183, 3283)]


def test_a_correction_elsewhere_leaves_the_session_as_it_was_whatever_is_segmented():
    assert work(corrected(fixed=(300,))) == WORK
    by_heart_rate = analyse(demo("intervals"), corrections=Corrections(fixed=(300,)))
    assert by_heart_rate.session.summary == analyse(demo("intervals")).session.summary
    assert by_heart_rate.workout_labels(by_heart_rate.segmentation().changepoints) is None


def test_a_mark_on_a_lagging_segment_leaves_no_sliver_of_its_repetition():
    assert work(corrected(marks=(Mark(start=928, end=1105, repetition=False),))) == [WORK[0], *WORK[2:]]


def test_the_athletes_own_laps_become_the_repetitions_and_automatic_laps_do_not():
    def with_laps(laps):
        return use_laps(analyse(replace(SESSION, laps_s=tuple(map(float, laps))))).analysis

    own = with_laps(edge - 20 for span in WORK for edge in span)
    assert work(own) == [(start - 20, end - 20) for start, end in WORK]
    assert own.labels(own.counts[0])[1] == "Rep 1"
    assert work(with_laps((330, 623, 1000, 1300, 1600, 1900))) == WORK


def test_a_tempos_block_follows_a_moved_end_and_outlasts_a_boundary_elsewhere():
    tempo = performed(main_set([(1200, 4)]))
    blocks = [corrected(tempo, fixed=(fixed,)).session.block for fixed in (615, 200)]
    assert [(each.start, each.end) for each in blocks] == [(615, 1803), (603, 1803)]


def test_a_session_is_timed_by_its_laps_only_until_an_end_is_moved():
    lapped = replace(SESSION, laps_s=tuple(float(edge) for span in WORK for edge in span))
    assert [corrected(lapped, fixed=(fixed,)).session.from_laps for fixed in (200, 610)] == [True, False]


@pytest.mark.parametrize("shift_s", [-10, 10])
@pytest.mark.parametrize("end", range(4))
def test_moving_an_end_a_little_leaves_the_unit_of_the_set(end, shift_s):
    analysis = corrected(
        performed(main_set([(round(615 / speed), speed) for speed in (4.2, 4.1, 3.95, 4.1)]))
    )
    edge = analysis.session.intervals.repetitions[end].end
    moved = move_boundary(analysis, None, edge, edge + shift_s).analysis
    assert analysis.session.intervals.sets == moved.session.intervals.sets == (Set(4, "distance", 600),)


@pytest.mark.parametrize("boundary", [600, 608])
def test_a_pause_between_two_marked_repetitions_is_their_rest(boundary):
    marks = Mark(start=300, end=boundary, repetition=True), Mark(start=boundary, end=900, repetition=True)
    analysis = corrected(performed([(1500, 3)], pause=(600, 90)), fixed=(300, boundary, 900), marks=marks)
    assert [one.recovery_s for one in analysis.session.intervals.repetitions] == [90, None]


def test_where_nothing_was_recognised_a_users_boundaries_show_work_and_the_laps_do_not():
    ends = tuple(edge for span in WORK for edge in span)
    nothing, corrections = Workout(recognise(SESSION).trace), Corrections(fixed=ends)
    lapped = replace(SESSION, laps_s=tuple(map(float, ends)))
    found = [workout.corrected(activity, nothing, corrections).work for activity in (SESSION, lapped)]
    assert found == [tuple(WORK), ()]


def test_a_few_seconds_more_leave_a_short_repetition_its_name():
    labels = Parts([(100, 115), (210, 225)]).labels((0, 96, 115, 200, 225))
    assert labels[1::2] == ("Rep 1", "With Rep 2")
