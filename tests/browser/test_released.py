"""What each release stored is opened, edited, reloaded, exported, backed up and restored on the page."""

import gzip
import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

TESTS = Path(__file__).parents[1]


def sample(path):
    return json.loads((TESTS / path).read_bytes())


def first_release_s_tab():
    work = {"version": 1, "current": 4, "entries": [{"id": 4, "ownSettings": True, "chosen": 2, "pinned": 1}]}
    analysis = {"version": 1, "document": sample("saved/version-1.npcp.json")}
    return {"sessionStorage": {"npcp.work": work, "npcp.analysis.4": analysis}}


def documents_in(backup):
    return [json.loads(line)["document"] for line in gzip.decompress(backup).splitlines()[1:]]


def work_in(document):
    """What the user made of an activity, read straight from a document of any version."""
    corrections = document.get("corrections", {})
    return {
        "readings": document["activity"]["channels"],
        "notes": document["notes"],
        "title": document.get("title", ""),
        "comment": document.get("comment", ""),
        "maximum": float(document["athlete"]["max_heart_rate"]),
        "fixed": corrections.get("fixed", []),
        "barred": corrections.get("barred", []),
        "plan": corrections.get("plan", ""),
    }


def all_work(documents):
    return sorted(json.dumps(work_in(each), sort_keys=True) for each in documents)


def open_from_library(user, title):
    user.press("Library")
    user.press(title, within="#library")
    expect(user["#title"]).to_have_text(title)


def backed_up(user):
    user.press("Library")
    with user.page.expect_download() as download:
        user.press("Back up")
    return download.value.path().read_bytes()


def restore(user, backup):
    user.drop_named({"all.npcp-backup": backup})
    expect(user["#message"]).to_contain_text("Restored")


def edit_reload_and_export(user, title, before):
    """Add a note and a boundary to an activity, and return its saved analysis from after a reload."""
    open_from_library(user, title)
    expect(user["#notes"]).to_contain_text(before["notes"][0]["name"])
    count = user.rows.count()
    user.pick(100 if before["display"]["axis"] == "time" else 0.2)
    user["[data-action=split]"].click()
    expect(user.rows).to_have_count(count + 1)
    user.enter("Name", "Added since")
    expect(user["#notes"]).to_contain_text("Added since")

    user.page.reload()
    expect(user["#notes"]).to_contain_text("Added since")
    expect(user.rows).to_have_count(count + 1)
    assert b"Added since" in user.download("Segments as CSV")[1]
    after = json.loads(user.download("Save the analysis")[1])

    old, new = work_in(before), work_in(after)
    assert [note for note in new.pop("notes") if note["name"] != "Added since"] == old.pop("notes")
    assert set(new.pop("fixed")) > set(old.pop("fixed"))
    assert new == old
    return after


@pytest.mark.parametrize(
    ("stored", "title"),
    [
        pytest.param("bf644f1", "Côte <b> (simulated)", marks=pytest.mark.sweep),
        pytest.param("bd094d8/not-kept.json", "stairs", marks=pytest.mark.sweep),
        ("bd094d8/kept.json", "session"),
        pytest.param("bd094d8/library.npcp-backup", "stairs", marks=pytest.mark.sweep),
        pytest.param("f652174/not-kept.json", "session", marks=pytest.mark.sweep),
        ("f652174/kept.json", "stairs"),
        pytest.param("f652174/library.npcp-backup", "session", marks=pytest.mark.sweep),
    ],
)
def test_stored_work_is_edited_reloaded_exported_backed_up_and_restored(visit, stored, title):
    release, _, name = stored.partition("/")
    if name:
        backup = (TESTS / "released" / release / "library.npcp-backup").read_bytes()
        # The activities without notes were added after the user agreed to keep them.
        documents = [each for each in documents_in(backup) if each["notes"] or name != "not-kept.json"]
    else:
        documents = [sample("saved/version-1.npcp.json")]
    (before,) = (each for each in documents if title.startswith(each["activity"]["name"]))

    if name.endswith("backup"):
        user = visit()
        restore(user, backup)
        user.press("Keep", within="#keep-question")
    else:
        user = visit(stored=sample(f"released/{stored}") if name else first_release_s_tab())
    after = edit_reload_and_export(user, title, before)
    expected = all_work(after if each is before else each for each in documents)

    backup = backed_up(user)
    assert all_work(documents_in(backup)) == expected
    user.page.once("dialog", lambda dialog: dialog.accept())
    user.press("Forget everything")
    expect(user["#title"]).to_contain_text("Hilly")
    user.press("Close the library")
    restore(user, backup)
    open_from_library(user, title)
    user.tab("Segments")
    expect(user["#notes"]).to_contain_text("Added since")
    assert all_work(documents_in(backed_up(user))) == expected


def test_kept_activities_gain_the_new_figures_with_no_action_and_with_progress_shown(visit):
    record_lines = """window.lines = new Set();
      new MutationObserver(() => lines.add(document.getElementById("usual")?.textContent))
        .observe(document, { childList: true, subtree: true });"""
    user = visit(stored=sample("released/f652174/kept.json"), script=record_lines)
    user.page.wait_for_function(
        "() => [...lines].some((line) => line?.startsWith('Updating your activities'))"
    )
    expect(user["#usual"]).to_be_hidden()
    items = map(json.loads, gzip.decompress(backed_up(user)).splitlines()[1:])
    summaries = [each["listing"]["summary"] for each in items]
    assert {each["version"] for each in summaries} == {3}
    assert any(each["steady_state"] for each in summaries)
