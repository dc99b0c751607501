import gzip
import json

import pytest

from components.answers import opening
from components.answers.opening import (
    Batch,
    Opening,
    add_activity,
    add_batch,
    open_activity,
    summarise_document,
)
from components.view.shapes import Subject
from npcp_core import NpcpError
from npcp_core.activity.limits import MAX_UPLOAD_BYTES
from npcp_core.exports.formats import export
from npcp_core.saved.document import from_document
from tests.activity.builders import fit_bytes
from tests.components.client import upload
from tests.staircase import staircase


def packed(name, content):
    return Opening(**upload(name, content), packed=True)


def test_a_file_or_a_saved_analysis_is_the_same_when_packed():
    content = fit_bytes(staircase())
    plain = open_activity(Opening(**upload("run.fit", content)))
    added = add_activity(packed("run.fit", gzip.compress(content)))
    assert (added["key"], added["document"]["activity"]) == (plain["key"], plain["document"]["activity"])
    assert "view" not in added
    again = add_activity(packed("run.npcp.json", gzip.compress(json.dumps(plain["document"]).encode())))
    assert (again["own_settings"], again["document"]) == (True, plain["document"])
    assert again["key"] != plain["key"]


def test_unpacking_is_bounded_and_checked():
    sound = gzip.compress(b"1\n2\n3\n")
    for content in (sound[:-3], sound[:-8] + bytes(8), b"1\n2\n"):
        with pytest.raises(NpcpError, match="damaged or cut short"):
            add_activity(packed("run.csv", content))
    with pytest.raises(NpcpError, match="limit of 50 MB"):
        add_activity(packed("run.csv", gzip.compress(bytes(MAX_UPLOAD_BYTES + 1), 1)))


def test_a_batch_gives_a_result_for_each_file_until_its_time_is_up(monkeypatch):
    files = [upload("a.fit", b""), upload("b.fit", fit_bytes(staircase())), upload("c.png", b"\x89PNG")]
    monkeypatch.setattr(opening, "_LONGEST_BATCH_S", 1000)
    empty, run, image = add_batch(Batch(files=files))["results"]
    assert ("empty" in empty["error"], empty["no_activity"], image["no_activity"]) == (True, False, True)
    assert run["summary"].title == "b"
    monkeypatch.setattr(opening, "_LONGEST_BATCH_S", -1)
    assert add_batch(Batch(files=files))["results"] == [empty]


def test_notes_keep_their_times_when_a_file_is_read_with_other_choices():
    seconds = [*range(600), *range(1000, 1600)]
    rows = (f"{second},{130 + 20 * (second > 1300)},{3 * second}" for second in seconds)
    file = upload("gap.csv", "\n".join(["Time,HR,Distance (m)", *rows]).encode())
    paused = open_activity(Opening(**file, choices={"gaps": "paused"}))["document"]
    paused |= {"title": "Mine", "notes": [{"start": 900, "end": 1000, "name": "Surge", "text": ""}]}
    moving = from_document(
        open_activity(Opening(**file, choices={"gaps": "moving"}, earlier=paused))["document"]
    )
    assert (moving.title, len(moving.analysis.activity)) == ("Mine", 1600)
    assert [(note.start, note.end) for note in moving.notes] == [(1300, 1400)]


def test_an_address_that_a_release_stored_as_the_name_is_in_no_title_or_export():
    document = open_activity(Opening(**upload("run.fit", fit_bytes(staircase()))))["document"]
    document["activity"]["name"] = "pat.runner@example.com_14211916346"
    saved = from_document(document)
    assert summarise_document(Subject(document=document))["summary"].title == "Morning run"
    for name in ("json", "html", "svg", "csv", "fit"):
        written = export(saved, name)
        assert b"pat.runner" not in written.content
        assert written.file_name.startswith("Morning-run")
