"""The sentence names only the sets that the repetitions keep to, and never lists a jumble."""

import pytest

from npcp_core import Method, analyse
from npcp_core.corrections.model import Corrections, Mark
from npcp_core.editing.actions import add_boundary, mark_segment, move_boundary
from tests.workouts.sessions import analysed, main_set, performed

BY_FEEL_S = (96, 67, 118, 89, 96, 97, 118, 89, 94, 71)


def marked(durations_s):
    """The sentence of efforts by power that a user has marked, with 2 min between them."""
    activity = performed(main_set([(each, 250) for each in durations_s], (120, 100), 100), "power_w")
    starts = [603 + sum(durations_s[:index]) + 120 * index for index in range(len(durations_s))]
    marks = [
        Mark(start=at, end=at + own, repetition=True) for at, own in zip(starts, durations_s, strict=True)
    ]
    return analyse(activity, Method(by="auto"), corrections=Corrections(marks=marks)).session.summary


@pytest.mark.parametrize(
    ("durations_s", "words"),
    [
        ((1, 84, 300, 75, 10, 36), "6 repetitions of 1 s to 5 min at"),
        ((64, 128, 192, 256, 128), "5 repetitions of 1 to 4 min at"),
        ((60, 120, 330, 180, 240), "5 repetitions of 1 to 6 min at"),
        ((60, 120, 180, 256, 120), "About 1, 2, 3, 4, 2 min at"),
        ((60, 120, 180, 240, 300, 360, 300, 240, 180, 120), "10 repetitions of 1 to 6 min at"),
        ((107, 107, 211, 211, 330, 330), "6 repetitions of 2 to 6 min at"),
        ((60, 60, 120, 120, 180, 180, 240, 240, 300, 300), "10 repetitions of 1 to 5 min at"),
        ((240, 240, 107, 240, 240), "4 × 4 min at 250 W, 2 min rest, plus 1 shorter repetition"),
        ((390, 240, 240, 240, 240, 107), "4 × 4 min at 250 W, 2 min rest, plus 2 other repetitions"),
        ((240, 240, 240, 310), "3 × 4 min at 250 W, 2 min rest, plus 1 longer repetition"),
        ((30, 30, 30, 38), "4 × 30 s at"),
        ((1263, 60, 60, 60), "21:03 + 3 × 1 min at"),
    ],
)
def test_lengths_are_listed_only_where_they_have_a_pattern(durations_s, words):
    assert marked(durations_s).startswith(words)


def test_the_sentence_follows_a_shortened_and_a_marked_repetition():
    analysis = analysed(main_set([(round(800 / v), v) for v in (4.2, 4.0, 4.3, 4.1, 4.4, 4.2)], (170, 2.8)))
    assert analysis.session.summary.startswith("6 × 800 m")
    last = analysis.session.intervals.repetitions[-1]
    shown = move_boundary(analysis, None, last.end, last.start + 130)
    for at in (last.end + 110, last.end + 280):
        shown = add_boundary(shown.analysis, shown.count, at)
    summary = mark_segment(shown.analysis, shown.count, last.end + 200, True).analysis.session.summary
    assert summary == "5 × 800 m at 3:58 /km, 2:50 jog, plus 2 shorter repetitions"


def test_runs_by_feel_between_walks_are_given_as_a_range():
    steps = [(300, 1.4), *(step for each in BY_FEEL_S for step in ((each, 2.95), (200, 1.4)))]
    assert analysed(steps).session.summary == "10 runs of 1 to 2 min at 5:39 /km, with walks between"


@pytest.mark.parametrize(
    ("count", "grade", "opening"),
    [
        (6, 0.04, "Hilly 9.6 km run with one main climb"),
        (9, 0, "14.5 km run"),
        (6, 0, "Run and walk: 6 × 9 min"),
    ],
)
def test_a_long_or_hilly_run_with_walk_breaks_keeps_its_distance(count, grade, opening):
    grades = [grade] * count + [-grade] * count
    summary = analysed([(540, 2.82), (60, 1.4)] * count, grade=grades).session.summary
    assert summary.startswith(opening)
    assert summary.endswith((f"; {count - 1} walk breaks", "1 min walk"))


@pytest.mark.parametrize(
    ("warm_up", "grade", "opening"), [(3.3, 0, "Run and walk: "), (2.8, 0, "8 × "), (3.3, 0.08, "8 × ")]
)
def test_runs_between_walks_are_work_if_they_are_faster_than_the_warm_up_or_uphill(warm_up, grade, opening):
    steps = [(1100, warm_up), *[(90, 1.4), (120, 3.3)] * 8, (90, 1.4)]
    summary = analysed(steps, grade=[0, *[0, grade] * 8, 0]).session.summary
    assert summary.startswith(opening)
