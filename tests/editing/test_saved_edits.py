"""What a correction, or another reading of the file, does to the pin and the notes."""

from dataclasses import replace

import numpy as np
import pytest

from npcp_core import Corrections, Mark, Method, analyse
from npcp_core.command.result import result_for
from npcp_core.editing.saved_edits import Edit, carried_over, edited, with_corrections
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved, from_document, to_document
from npcp_core.saved.notes import Note, name_and_text, notes_on, with_note
from tests.editing.runs import run
from tests.stepped import stepped

FIRST, SECOND = (
    Note(start=0, end=300, name="Flat", text="Cold"),
    Note(start=300, end=600, name="Hill", text="Mud"),
)


def shown(saved):
    """The name and text on each segment that has any, by its stretch."""
    return {
        (segment.start, segment.end): name_and_text(notes)
        for segment in saved.analysis.segments(saved.chosen)
        if (notes := notes_on(saved.notes, segment, saved.analysis.corrections.barred))
    }


def test_a_correction_leaves_the_pinned_boundaries_as_they_were():
    saved = Saved(analyse(run()), chosen=3, pinned=3)
    moved = from_document(to_document(edited(saved, Edit(action="move", at=600, to=640))))
    assert moved.pinned_changepoints == (300, 600, 900)
    assert moved.comparison.moved == ((600, 640),)
    assert with_corrections(moved, Corrections(), 3).pinned_boundaries is None


def test_joining_two_segments_keeps_both_notes_in_every_export():
    joined = edited(Saved(analyse(run()), chosen=3, notes=(FIRST, SECOND)), Edit(action="remove", at=300))
    assert shown(joined) == {(0, 600): ("Flat + Hill", "Cold / Mud")}
    assert result_for(joined, "")["segments"][0]["name"] == "Flat + Hill"
    for format in ("csv", "html", "json"):
        assert b"Cold" in export(joined, format).content
        assert b"Mud" in export(joined, format).content


@pytest.fixture(scope="module")
def session():
    """Four times a minute hard, from 600 s, with three minutes easy between."""
    speeds = [2.5, *[5, 2.5] * 4]
    return analyse(stepped([600, *[60, 180] * 3, 60, 600], speed_m_s=speeds), Method(by="effort"))


REPETITION = Note(start=840, end=900, name="Best one", text="Tailwind")
REST = Note(start=900, end=1080, name="Drink")


@pytest.mark.parametrize("notes", [(REPETITION,), (REST,), (REPETITION, REST)])
@pytest.mark.parametrize("joins", [(900,), (900, 840), (1080, 900)])
def test_after_joins_and_a_reset_each_note_is_on_its_own_segment(session, notes, joins):
    saved = Saved(session, notes=notes)
    for at in joins:
        saved = edited(saved, Edit(action="remove", at=at))
    assert [name for name, _ in shown(saved).values()] == [" + ".join(note.name for note in notes)]
    saved = edited(from_document(to_document(saved)), Edit(action="reset"))
    assert shown(saved) == {(note.start, note.end): (note.name, note.text) for note in notes}


def test_a_joined_note_that_is_reworded_and_whose_segment_is_moved_still_returns(session):
    saved = edited(Saved(session, notes=(REPETITION,)), Edit(action="remove", at=900))
    saved = edited(saved, Edit(action="move", at=1080, to=1070))
    joined = next(each for each in saved.analysis.segments(saved.chosen) if each.start == 840)
    notes = with_note(saved.notes, joined, "Best one", "Downhill", saved.analysis.corrections.barred)
    saved = replace(saved, notes=notes)
    assert shown(saved) == {(840, 1070): ("Best one", "Downhill")}
    assert shown(edited(saved, Edit(action="reset"))) == {(840, 900): ("Best one", "Downhill")}


def test_a_note_that_only_roughly_fits_its_segment_shows_after_a_join():
    saved = Saved(analyse(run()), chosen=3, notes=(Note(start=300, end=500, name="Tempo"),))
    assert shown(edited(saved, Edit(action="remove", at=600))) == {(300, 900): ("Tempo", "")}


def test_notes_too_long_to_join_and_notes_that_fit_no_segment_are_still_exported():
    notes = (FIRST.model_copy(update={"text": "a" * 1500}), SECOND.model_copy(update={"text": "b" * 1500}))
    saved = Saved(analyse(run()), chosen=3, notes=notes)
    for each in (edited(saved, Edit(action="remove", at=300)), replace(saved, chosen=0)):
        text = result_for(each, "")["segments"][0]["note"]
        assert "a" * 1500 in text
        assert f"Hill: {'b' * 1500}" in text


def test_work_keeps_its_times_when_a_gap_is_read_as_a_pause_and_back():
    moving = run()
    kept = np.r_[0:100, 200:1201]
    paused = replace(stepped([len(kept)], heart_rate=moving.heart_rate[kept]), time_s=moving.time_s[kept])
    marks = (Mark(start=300, end=600, repetition=True),)
    corrections = Corrections(fixed=(452,), barred=((700, 800),), marks=marks)
    inside = Note(start=120, end=180, text="In the gap")
    earlier = Saved(
        analyse(moving, corrections=corrections), notes=(inside, SECOND), title="Mine", comment="Wet"
    )
    carried = carried_over(earlier, Saved(analyse(paused)))
    assert paused.time_s[carried.analysis.corrections.fixed[0]] == 452
    assert [(note.text, paused.time_s[note.start]) for note in carried.notes] == [
        ("In the gap", 200),
        ("Mud", 300),
    ]
    back = carried_over(from_document(to_document(carried)), Saved(analyse(moving)))
    assert (back.analysis.corrections, back.notes[1], back.title, back.comment) == (
        corrections,
        SECOND,
        "Mine",
        "Wet",
    )
