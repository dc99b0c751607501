"""What a correction, or another reading of the file, does to the pin and the notes."""

from dataclasses import replace

import numpy as np

from npcp_core import Corrections, Mark, analyse
from npcp_core.command.result import result_for
from npcp_core.editing.saved_edits import Edit, carried_over, edited, with_corrections
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved, from_document, to_document
from npcp_core.saved.notes import Note
from tests.editing.test_actions import run
from tests.stepped import stepped

FIRST, SECOND = (
    Note(start=0, end=300, name="Flat", text="Cold"),
    Note(start=300, end=600, name="Hill", text="Mud"),
)


def test_a_correction_leaves_the_pinned_boundaries_as_they_were():
    saved = Saved(analyse(run()), chosen=3, pinned=3)
    moved = from_document(to_document(edited(saved, Edit(action="move", at=600, to=640))))
    assert moved.pinned_changepoints == (300, 600, 900)
    assert moved.comparison.moved == ((600, 640),)
    assert with_corrections(moved, Corrections(), 3).pinned_boundaries is None


def test_joining_two_segments_keeps_both_notes_in_every_export():
    joined = edited(Saved(analyse(run()), chosen=3, notes=(FIRST, SECOND)), Edit(action="remove", at=300))
    assert joined.notes == (Note(start=0, end=600, name="Flat + Hill", text="Cold / Mud"),)
    for format in ("csv", "html", "json"):
        assert b"Cold / Mud" in export(joined, format).content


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
