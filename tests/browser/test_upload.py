import base64
import gzip
import json
import zipfile

import pytest
from playwright.sync_api import expect

from npcp_core import NpcpError, analyse, read_file
from npcp_core.activity.limits import MAX_UPLOAD_BYTES
from npcp_core.display.titles import title
from npcp_core.saved.document import Saved
from tests.activity.builders import (
    FIT_START,
    FitWriter,
    csv_bytes,
    fit_bytes,
    gpx_bytes,
    tcx_bytes,
    zip_bytes,
)
from tests.staircase import STARTS, staircase

MARKUP = "<img src=x onerror=alert(1)><b>&amp;"


def on_day(day, **changes):
    return fit_bytes(staircase(**changes), start=FIT_START + 86400 * day)


def posts(user):
    return [each for each in user.requests if each.method == "POST"]


def test_each_format_opens_and_travels_gzipped(user):
    formats = {"fit": fit_bytes, "tcx": tcx_bytes, "gpx": gpx_bytes, "csv": csv_bytes}
    for number, (kind, write) in enumerate(formats.items()):
        content = write(staircase(name=f"as {kind}", elevation_m=staircase().elevation_m + number))
        user.drop_named({f"as {kind}.{kind}": content})
        expect(user["#title"]).to_have_text(f"as {kind}")
        sent = json.loads(posts(user)[-1].post_data)["inputs"][0]["value"]["body"]["contents"]
        assert gzip.decompress(base64.b64decode(sent.partition(",")[2])) == content
        user.click_elbow(3)
        expect(user.column("Start")).to_have_text(STARTS)


def test_a_file_can_be_dropped_anywhere_on_either_page(user):
    script = """([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
      return transfer;
    }"""
    for day, (name, page) in enumerate((("dragged", "Analysis"), ("taught", "How it works"))):
        user.page.get_by_role("link", name=page).click()
        file = [f"{name}.fit", base64.b64encode(on_day(day)).decode()]
        transfer = {"dataTransfer": user.page.evaluate_handle(script, file)}
        user["main"].dispatch_event("dragenter", transfer)
        expect(user[".drop-cover"]).to_be_visible()
        user.page.evaluate_handle("document.elementFromPoint(1000, 500)").dispatch_event("drop", transfer)
        expect(user["#title"]).to_have_text(name)
        expect(user[".drop-cover"]).to_be_hidden()
    assert "how-it-works" in user.page.url


def test_a_bad_file_is_named_and_leaves_the_previous_analysis(runner):
    for _ in range(2):
        runner.drop(photo_fit=b"\x89PNG\r\n\x1a\n" + bytes(100))
        expect(runner["#message"]).to_contain_text("photo.fit")
        expect(runner["#message"]).to_contain_text("FIT")
        expect(runner.column("Start")).to_have_text(STARTS)
        runner.press("Dismiss")
        expect(runner["#message"]).to_be_empty()


def test_an_oversized_file_is_refused_by_name_without_being_sent(runner, tmp_path):
    with (tmp_path / "huge.fit").open("wb") as file:
        file.truncate(MAX_UPLOAD_BYTES + 1)
    sent = len(posts(runner))
    runner["#upload input"].set_input_files(tmp_path / "huge.fit")
    expect(runner["#message"]).to_contain_text("huge.fit")
    expect(runner["#message"]).to_contain_text("limit is 50 MB")
    assert len(posts(runner)) == sent


def test_one_bad_file_does_not_lose_the_others(user):
    user.drop(one_fit=fit_bytes(staircase()), bad_fit=b"", two_fit=on_day(1))
    expect(user["#activities li > :first-child"]).to_have_text(["one", "two"])
    expect(user["#message"]).to_contain_text("bad.fit")
    user.press("one")
    expect(user["#title"]).to_have_text("one")
    user.press("Close one")
    expect(user["#title"]).to_have_text("two")
    user.press("Close two")
    expect(user["#title"]).to_contain_text("simulated")


def test_an_archive_of_one_activity_opens_like_that_file_and_a_faulty_one_is_named(user):
    user.drop(one_zip=zip_bytes({"photo.jpg": b"\xff\xd8\xff", "runs/only.fit": on_day(0)}))
    expect(user["#title"]).to_have_text("only")
    expect(user["#message"]).to_be_empty()
    flipped = bytearray(zip_bytes({"run.csv": csv_bytes(staircase())}, zipfile.ZIP_STORED))
    flipped[flipped.index(b",119,") + 3] = ord("8")
    faulty = {
        "damaged or cut short": bytes(flipped),
        "Excel workbook": zip_bytes({"xl/workbook.xml": b"<x/>"}),
        "unusual method": zip_bytes({"run.fit": on_day(1)}, zipfile.ZIP_BZIP2),
        "The archive is damaged": zip_bytes({"a.fit": on_day(1), "b.fit": on_day(2)})[:-40],
    }
    for words, content in faulty.items():
        user.drop(faulty_zip=content)
        expect(user["#message .error"]).to_contain_text(words)
    expect(user["#title"]).to_have_text("only")


def test_an_accounts_export_adds_each_of_its_activities_once(user, tmp_path, monkeypatch):
    """It is over the upload limit, in ZIP64, with an archive inside it and much that is no activity."""
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 1000)
    members = {
        "export/activities.csv": b"Activity ID,Activity Date\n1,today\n",
        "export/followers.csv": b"id\n" + b"\n".join(b"%d" % number for number in range(300)),
        "export/activities/14211916346_ACTIVITY.fit": on_day(0),
        "export/activities/again.fit.gz": gzip.compress(on_day(0)),
        "export/activities/steps.fit": FitWriter("monitoring_b").add("monitoring", cycles=9).bytes(),
        "export/activities/broken.fit": b"",
        "__MACOSX/export/activities/._run.fit": b"\0\5\26\7",
        "export/more.zip": zip_bytes({"latest.fit": on_day(2), "stored.fit": on_day(1)}, zipfile.ZIP_STORED),
    }
    with zipfile.ZipFile(tmp_path / "export.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("export/film.mp4", bytes(MAX_UPLOAD_BYTES), zipfile.ZIP_STORED)
        for name, content in members.items():
            archive.writestr(name, content)

    user["#upload input"].set_input_files(tmp_path / "export.zip")

    said = (
        "Added 3 activities. 1 was in the library already. 1 could not be read. 1 other file was no activity."
    )
    expect(user["#message"]).to_contain_text(said)
    expect(user["#message .error"]).to_contain_text("broken.fit")
    expect(user["#title"]).to_have_text("latest")
    user.press("Library (3)")
    expect(user["#library .title"]).to_have_text(["latest", "stored", "Morning run"])
    user.press("stored", within="#library")
    expect(user["#message"]).to_be_empty()


def test_a_folder_is_added_with_progress_and_can_be_stopped(user, tmp_path):
    (tmp_path / "2024").mkdir()
    for day in range(4):
        (tmp_path / "2024" / f"run {day}.fit").write_bytes(on_day(day))
    (tmp_path / "notes.txt").write_text("Easy week")
    held = []

    def answer_only_the_first(route):
        held.append(route)
        if len(held) == 1:
            route.continue_()

    user.page.route("**/_dash-update-component*", answer_only_the_first)
    tools = user.page.context.new_cdp_session(user.page)
    dragged = {"items": [], "files": [str(tmp_path)], "dragOperationsMask": 1}
    for kind in ("dragEnter", "dragOver", "drop"):
        tools.send("Input.dispatchDragEvent", {"type": kind, "x": 900, "y": 400, "data": dragged})
    expect(user["#message"]).to_contain_text("Adding: 1 of 4")
    user.press("Stop")
    expect(user["#message"]).to_contain_text("Stopping")
    user.page.unroute_all()
    expect(user["#message"]).to_contain_text("Stopped. Added 1 activity.")

    user.press("No")
    user.press("Library (1)")
    user["#folder"].set_input_files(tmp_path)
    expect(user["#library"]).to_contain_text("Added 3 activities. 1 was in the library already.")


def test_a_unit_in_doubt_can_be_picked_and_the_notes_stay(user):
    rows = (f"{second},{130 + second % 5},9" for second in range(300))
    user.drop(vague_csv="\n".join(["seconds,heart rate,speed", *rows]).encode())
    expect(user["#title"]).to_have_text("vague")
    user.pick(150)
    user.enter("Name", "Kept")
    expect(user["#notes"]).to_contain_text("Kept")
    for unit, pace in (("km/h", "6:40 /km"), ("mph", "4:09 /km")):
        user['#message select[name="speed-unit"]'].select_option(unit)
        expect(user["#figures"]).to_contain_text(pace)
    expect(user["#notes"]).to_contain_text("Kept")


def test_markup_in_a_name_stays_text_everywhere(user):
    user.drop_named({"run.gpx": gpx_bytes(staircase(name=MARKUP)), f"{MARKUP}.fit": b"nonsense"})
    expect(user["#title"]).to_have_text(MARKUP)
    expect(user["#message"]).to_contain_text(MARKUP)
    user.annotate(MARKUP)
    expect(user["#segments"]).to_contain_text(MARKUP)
    user.press("Keep")
    user.press("Library (1)")
    expect(user["#library .title"]).to_have_text(MARKUP)
    user.press("Close the library")
    user.press("Hilly")
    user.tab("Compare")
    expect(user["#compare-with"]).to_contain_text(MARKUP)
    user["#activities [data-action=switch]"].click()
    expect(user["#title"]).to_have_text(MARKUP)
    expect(user["main img, dialog img"]).to_have_count(0)
    assert b"<img src=x" not in user.download("Report as HTML")[1]


@pytest.mark.sweep
def test_every_public_activity_draws(user, shared):
    drawn = 0
    for path in sorted((shared / "activities").glob("*.*")):
        try:
            activity = read_file(path)
        except NpcpError:
            continue
        user["#upload input"].set_input_files(path)
        expect(user["#title"]).to_have_text(title(Saved(analyse(activity))))
        assert user.x_range() == pytest.approx([0, activity.time_s[-1]]), path.name
        assert len(user.strokes()) >= 2, path.name
        user["#activities .close"].click()
        expect(user["#title"]).to_contain_text("simulated")
        drawn += 1
    assert drawn >= 30
