import json
from pathlib import Path

import pytest

from components.answers.replacing import Replacing, replace_damaged
from npcp_core.saved.document import from_document

SAMPLE = Path(__file__).parents[1] / "saved/version-3.npcp.json"
NOTE = {"start": 10, "end": 200, "name": "The hill", "text": "Into the wind"}


@pytest.fixture
def sound():
    return json.loads(SAMPLE.read_text(encoding="utf-8")) | {"title": "", "comment": "", "notes": []}


def replacement(stored, sound):
    return replace_damaged(Replacing(stored=stored, document=sound))["document"]


@pytest.mark.parametrize("changes", [{"title": "Mine"}, {"format_version": 99}])
def test_a_sound_or_newer_document_is_not_replaced(sound, changes):
    assert replacement(sound | changes, sound) is None


def test_a_damaged_documents_text_is_added_to_the_sound_one(sound):
    other = NOTE | {"start": 200, "end": 300, "name": "The top"}
    stored = sound | {"detection": None, "title": "Mine", "comment": "Tired", "notes": [NOTE]}
    saved = from_document(replacement(stored, sound | {"comment": "Hot", "notes": [NOTE, other]}))
    assert (saved.title, saved.comment) == ("Mine", "Tired\nHot")
    assert [note.name for note in saved.notes] == ["The hill", "The top"]


def test_a_plan_and_notes_with_no_place_go_in_the_comment(sound):
    notes = [NOTE | {"end": 10**8}, {"start": "?", "name": "Lost", "text": 5}, None]
    stored = sound | {"notes": notes, "corrections": {"plan": "9x300m"}}
    saved = from_document(replacement(stored, sound))
    assert (saved.notes, saved.comment) == ((), "The hill: Into the wind\nLost\nPlan: 9x300m")


@pytest.mark.parametrize("stored", [None, "text", {}, {"notes": 3, "title": [], "comment": "x" * 10**5}])
def test_whatever_was_stored_is_replaced_by_a_document_that_opens(sound, stored):
    assert from_document(replacement(stored, sound)).notes == ()
