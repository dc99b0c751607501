import json
from pathlib import Path

import pytest

from components.answers import revising
from components.answers.revising import Revision, revise
from npcp_core.saved.document import from_document, to_document

TESTS = Path(__file__).parents[1]


def sample(path):
    return json.loads((TESTS / path).read_text(encoding="utf-8"))


def revised(document, **changes):
    """The document that the page holds after a request."""
    reply = revise(Revision(document=document, **changes))
    return {key: document[key] for key in reply["unchanged"]} | reply["changes"]


@pytest.mark.parametrize("version", [1, 2, 3])
def test_the_page_gets_the_whole_of_a_migrated_document(version):
    old = sample(f"saved/version-{version}.npcp.json")
    assert revised(old).keys() == to_document(from_document(old)).keys()
    assert revised(revised(old), title="Mine")["notes"] == old["notes"]


def test_an_empty_key_that_a_version_adds_arrives_and_one_that_it_drops_goes(monkeypatch):
    def next_version(saved):
        return {key: part for key, part in to_document(saved).items() if key != "comment"} | {"new": None}

    monkeypatch.setattr(revising, "to_document", next_version)
    document = revised(sample("saved/version-3.npcp.json"))
    assert (document["new"], "comment" in document) == (None, False)


def test_the_readings_are_not_sent_back():
    document = revised(sample("saved/version-3.npcp.json"))
    assert revise(Revision(document=document, title="Mine"))["changes"] == {"title": "Mine"}


def test_a_copy_that_f652174_damaged_opens_with_its_notes():
    damaged = sample("released/f652174/damaged.npcp.json")
    assert (damaged["format_version"], "pinned_boundaries" in damaged) == (3, False)
    document = revised(damaged, comment="Windy")
    assert [note["name"] for note in document["notes"]] == ["First repetition"]
    assert (document["comment"], document["pinned_boundaries"]) == ("Windy", None)
