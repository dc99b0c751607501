import base64

import pytest
from playwright.sync_api import expect

from npcp_core import NpcpError, read_file
from npcp_core.activity.limits import MAX_UPLOAD_BYTES
from tests.activity.builders import csv_bytes, fit_bytes, gpx_bytes, tcx_bytes, zip_bytes
from tests.staircase import STARTS, staircase

MARKUP = "<img src=x onerror=alert(1)><b>&amp;"


def test_each_format_opens(user):
    for kind, write in {"fit": fit_bytes, "tcx": tcx_bytes, "gpx": gpx_bytes, "csv": csv_bytes}.items():
        user.drop_named({f"as {kind}.{kind}": write(staircase(name=f"as {kind}"))})
        expect(user["#title"]).to_have_text(f"as {kind}")
        user.click_elbow(3)
        expect(user.column("Start")).to_have_text(STARTS)


def test_a_file_dragged_over_any_part_of_the_page_can_be_dropped_there(user):
    script = """(content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], "dragged.fit"));
      return transfer;
    }"""
    transfer = user.page.evaluate_handle(script, base64.b64encode(fit_bytes(staircase())).decode())
    user["#timeline"].dispatch_event("dragenter", {"dataTransfer": transfer})
    under_pointer = user.page.evaluate_handle("document.elementFromPoint(1000, 500)")
    under_pointer.dispatch_event("drop", {"dataTransfer": transfer})
    expect(user["#title"]).to_have_text("dragged")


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
    requests = len(runner.requests)
    runner["#upload input"].set_input_files(tmp_path / "huge.fit")
    expect(runner["#message"]).to_contain_text("huge.fit")
    expect(runner["#message"]).to_contain_text("limit is 50 MB")
    assert len(runner.requests) == requests


def test_one_bad_file_does_not_lose_the_others(user):
    user.drop(one_fit=fit_bytes(staircase()), bad_fit=b"", two_csv=csv_bytes(staircase()))
    expect(user["#activities li > :first-child"]).to_have_text(["one", "two"])
    expect(user["#message"]).to_contain_text("bad.fit")
    user.press("one")
    expect(user["#title"]).to_have_text("one")
    user.press("Close one")
    expect(user["#title"]).to_have_text("two")
    user.press("Close two")
    expect(user["#title"]).to_contain_text("simulated")


def test_an_archive_of_several_activities_asks_which_to_open(user):
    user.drop(both_zip=zip_bytes({"a.fit": fit_bytes(staircase()), "b.csv": csv_bytes(staircase())}))
    user["#message select"].select_option("b.csv")
    user.press("Open")
    expect(user["#title"]).to_have_text("b")
    user["#message select"].select_option("a.fit")
    expect(user["#title"]).to_have_text("a")


def test_a_unit_in_doubt_can_be_picked(user):
    rows = (f"{second},{130 + second % 5},9" for second in range(300))
    user.drop(vague_csv="\n".join(["seconds,heart rate,speed", *rows]).encode())
    for unit, pace in (("km/h", "6:40 /km"), ("mph", "4:09 /km")):
        user['#message select[name="speed-unit"]'].select_option(unit)
        expect(user["#figures"]).to_contain_text(pace)


def test_markup_in_a_name_stays_text_everywhere(user):
    user.drop_named({"run.gpx": gpx_bytes(staircase(name=MARKUP)), f"{MARKUP}.fit": b"nonsense"})
    expect(user["#title"]).to_have_text(MARKUP)
    expect(user["#message"]).to_contain_text(MARKUP)
    user.tab("Notes")
    user.enter("Name", MARKUP)
    expect(user["#note-list"]).to_contain_text(MARKUP)
    user.tab("Segments")
    expect(user.rows.first).to_contain_text(MARKUP)
    user.tab("Side by side")
    expect(user["#pair-left-title"]).to_have_text(MARKUP)
    expect(user["main img"]).to_have_count(0)
    assert b"<img src=x" not in user.download("Report as HTML")[1]


def test_every_public_activity_draws(user, shared):
    drawn = 0
    for path in sorted((shared / "activities").glob("*.*")):
        try:
            activity = read_file(path)
        except NpcpError:
            continue
        user["#upload input"].set_input_files(path)
        expect(user["#title"]).to_have_text(activity.name)
        assert user.x_range() == pytest.approx([0, activity.time_s[-1]]), path.name
        assert len(user.strokes()) >= 2, path.name
        user["#activities .close"].click()
        expect(user["#title"]).to_contain_text("simulated")
        drawn += 1
    assert drawn >= 30
