"""A coach's corrections, on a run whose true boundaries are plain to see."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from npcp_core import Corrections, Mark, Method, NpcpError, analyse
from npcp_core.activity.model import Join
from npcp_core.editing.actions import (
    add_boundary,
    mark_segment,
    move_boundary,
    remove_boundary,
    reset,
    solve,
    use_laps,
)
from npcp_core.editing.saved_edits import Edit, edited, with_corrections, with_settings
from npcp_core.saved.document import Saved, from_document, to_document
from npcp_core.saved.notes import Note
from npcp_core.settings import PAPER_METHOD, Athlete
from tests.editing.runs import run
from tests.staircase import staircase


@pytest.fixture(scope="module", params=["heart-rate", "effort"])
def analysis(request):
    activity = run(laps_s=(203.0, 204.4, 777.0))
    if request.param == "effort":
        # Effort allows for heart rate's lag, which this run has none of.
        activity = replace(activity, heart_rate=None)
    found = analyse(activity, Method(by=request.param))
    assert found.segmentation(3).changepoints == (300, 600, 900)
    return found


def on_view(shown):
    """The boundaries. A found one counts as the true one if the search's step cannot tell them apart."""
    analysis = shown.analysis
    slack = analysis.detection.step_s // 2
    return tuple(
        round(at, -2) if at not in analysis.corrections.fixed and abs(at - round(at, -2)) <= slack else at
        for at in analysis.segmentation(shown.count).changepoints
    )


def everywhere(shown):
    return [each.changepoints for each in shown.analysis.detection.path.segmentations]


def test_an_added_boundary_joins_the_others_and_is_in_every_segmentation(analysis):
    shown = add_boundary(analysis, 3, 452)
    assert on_view(shown) == (300, 452, 600, 900)
    assert all(452 in each for each in everywhere(shown))


def test_a_boundary_added_just_beside_a_found_one_takes_its_place(analysis):
    assert on_view(add_boundary(analysis, 3, 603)) == (300, 603, 900)


@pytest.mark.parametrize("to", [598, 640, 420, 790])
def test_a_moved_boundary_leaves_none_behind(analysis, to):
    shown = move_boundary(analysis, 3, 600, to)
    assert on_view(shown) == (300, to, 900)
    assert on_view(move_boundary(shown.analysis, shown.count, to, 600)) == (300, 600, 900)


def test_a_removed_boundary_comes_back_in_no_segmentation(analysis):
    shown = remove_boundary(analysis, 3, 600)
    assert on_view(shown) == (300, 900)
    assert not any(540 <= at <= 660 for each in everywhere(shown) for at in each)


def test_removing_one_boundary_takes_no_other_with_it():
    moved = move_boundary(analyse(staircase()), 3, 600, 720)
    assert on_view(remove_boundary(moved.analysis, moved.count, 300)) == (720, 900)


def test_a_split_beside_a_boundary_gives_one_more_segment(analysis):
    assert on_view(add_boundary(analysis, 3, 625)) == (300, 600, 625, 900)


def test_a_boundary_can_be_added_where_one_was_removed_and_removed_again(analysis):
    shown = remove_boundary(analysis, 3, 600)
    shown = add_boundary(shown.analysis, shown.count, 611)
    assert on_view(shown) == (300, 611, 900)
    shown = remove_boundary(shown.analysis, shown.count, 611)
    assert (on_view(shown), shown.analysis.corrections.fixed) == ((300, 900), ())


def test_the_laps_are_shown_however_short_and_reset_undoes_it_all(analysis):
    shown = use_laps(remove_boundary(analysis, 3, 300).analysis)
    assert on_view(shown) == (203, 204, 777)
    shown = reset(shown.analysis)
    assert (shown.analysis.detection, shown.count) == (analysis.detection, analysis.suggested)
    assert not shown.analysis.corrections


def test_the_laps_are_shown_though_the_highest_penalty_would_divide_them():
    method = PAPER_METHOD.model_copy(update={"max_penalty": 30})
    assert on_view(use_laps(analyse(run(laps_s=(100.0,)), method))) == (100,)


def test_a_lap_in_a_pause_starts_after_it_and_one_at_the_very_end_is_none():
    activity = run(pause=(500, 60), laps_s=(0.2, 520.0, 530.0, 1260.0))
    assert on_view(use_laps(analyse(activity))) == (500,)


def test_a_mark_replaces_those_under_it_and_needs_no_search(analysis):
    marked = mark_segment(
        solve(analysis, Corrections(marks=[Mark(start=0, end=900, repetition=True)]), 3).analysis,
        3,
        450,
        False,
    )
    assert marked.analysis.detection is analysis.detection
    assert [tuple(dict(mark).values()) for mark in marked.analysis.corrections.marks] == [
        (0, 300, True),
        (300, 600, False),
        (600, 900, True),
    ]
    assert [(each.start, each.end) for each in marked.analysis.intervals(3).repetitions] == [
        (0, 300),
        (600, 900),
    ]


def test_two_marked_repetitions_become_one_when_their_boundary_is_removed(analysis):
    for at in (300, 600):
        analysis = mark_segment(analysis, 3, at, True).analysis
    assert remove_boundary(analysis, 3, 600).analysis.corrections.marks == (
        Mark(start=300, end=900, repetition=True),
    )


def test_marks_and_notes_follow_a_moved_boundary_and_undo_brings_the_view_back(analysis):
    notes = (Note(start=0, end=300, name="First"), Note(start=305, end=590, name="Second"))
    saved = Saved(analysis, chosen=3, pinned=3, notes=notes, title="Mine")
    marked = edited(saved, Edit(action="mark", at=300, repetition=True))
    moved = from_document(to_document(edited(marked, Edit(action="move", at=600, to=400))))
    assert moved.analysis.corrections.marks == (Mark(start=300, end=400, repetition=True),)
    assert (moved.notes, moved.title) == ((notes[0], Note(start=300, end=400, name="Second")), "Mine")
    undone = with_corrections(moved, marked.analysis.corrections, marked.chosen)
    assert (undone.analysis.detection, undone.chosen) == (analysis.detection, 3)


def test_a_count_that_is_not_on_the_path_gives_the_nearest(analysis):
    assert solve(analysis, Corrections(fixed=(100, 200)), 0).count == 2


def test_corrections_outlast_other_settings_and_zones_need_no_search(analysis):
    saved = edited(Saved(analysis, title="Mine"), Edit(action="add", at=452))
    assert with_settings(saved, athlete=Athlete(zones="five")).analysis.detection is saved.analysis.detection
    other = with_settings(saved, method=Method(by="pace"), sport="cycling")
    assert (other.analysis.detection.signal, other.analysis.activity.sport, other.title) == (
        "pace",
        "cycling",
        "Mine",
    )
    assert 452 in other.analysis.segmentation().changepoints


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        ({"action": "add", "at": 0}, "after the start"),
        ({"action": "add", "at": 1200}, "before its end"),
        ({"action": "remove", "at": 601}, "no boundary there"),
        ({"action": "move", "at": 600, "to": 900}, "between its two neighbours"),
        ({"action": "move", "at": 600}, 'needs "to"'),
        ({"action": "mark", "at": 5000, "repetition": True}, "outside the activity"),
        ({"action": "laps"}, "no recorded laps"),
    ],
)
def test_an_edit_that_cannot_be_made_says_why(analysis, edit, said):
    saved = Saved(replace(analysis, activity=run()), chosen=3)
    with pytest.raises(NpcpError, match=said):
        edited(saved, Edit.parse(edit))


def test_the_boundary_between_two_sports_stays():
    activity = run(sport="multisport", joins=(Join(0, "cycling"), Join(450, "running")), laps_s=(100.0,))
    analysis = analyse(activity, PAPER_METHOD.model_copy(update={"max_penalty": 30}))
    with pytest.raises(NpcpError, match="separates two sports"):
        remove_boundary(analysis, None, 450)
    assert on_view(use_laps(analysis)) == (100, 450)


positions = st.integers(1, 40)
stretches = st.lists(
    st.builds(lambda start, length: (start, start + length), positions, positions), max_size=4
)


@given(stretches, st.sets(positions, max_size=4), stretches)
def test_all_that_was_barred_stays_so_but_for_the_fixed_boundaries(first, fixed, second):
    corrections = Corrections().barring(first).fixing(fixed).barring(second)
    expected = {at for stretch in first + second for at in range(*stretch)} - fixed
    assert [at for stretch in corrections.barred for at in range(*stretch)] == sorted(expected)
