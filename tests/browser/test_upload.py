import base64
import gzip
import json
import re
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
from tests.browser.chromium import revealed
from tests.staircase import STARTS, staircase

MARKUP = "<img src=x onerror=alert(1)><b>&amp;"
MONITORING = FitWriter("monitoring_b").add("monitoring", cycles=9).bytes()


def on_day(day, **changes):
    return fit_bytes(staircase(**changes), start=FIT_START + 86400 * day)


def posts(user):
    return [each for each in user.requests if each.method == "POST"]


def sent_files(user):
    """The content of each file that the page has sent to the server, by its name."""
    bodies = [json.loads(each.post_data)["inputs"][0]["value"]["body"] for each in posts(user)]
    files = [file for body in bodies for file in body.get("files", [body]) if file.get("contents")]
    return {
        file["name"]: gzip.decompress(base64.b64decode(file["contents"].partition(",")[2])) for file in files
    }


def drag(user, name, content):
    """Drop a file in the middle of the window."""
    script = """([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
      return transfer;
    }"""
    transfer = {"dataTransfer": user.page.evaluate_handle(script, [name, base64.b64encode(content).decode()])}
    user["main"].dispatch_event("dragenter", transfer)
    expect(user[".drop-cover"]).to_be_visible()
    user.page.evaluate_handle("document.elementFromPoint(1000, 500)").dispatch_event("drop", transfer)
    expect(user[".drop-cover"]).to_be_hidden()


def test_files_open_singly_or_together_and_one_that_is_refused_loses_nothing(user, tmp_path):
    user.drop(one_fit=on_day(1), bad_fit=b"", two_fit=on_day(2))
    expect(user["#activities li > :first-child"]).to_contain_text(["one", "two"])
    expect(user["#message"]).to_contain_text("bad.fit")
    with revealed(user["#activities [data-action=switch]"].first) as chip:
        chip.click()
    expect(user["#title"]).to_have_text("one")
    user.press("Close one")
    expect(user["#title"]).to_have_text("two")
    user.press("Close two")
    expect(user["#title"]).to_contain_text("simulated")

    user.drop(one_zip=zip_bytes({"photo.jpg": b"\xff\xd8\xff", "runs/only.fit": on_day(3)}))
    expect(user["#title"]).to_have_text("only")
    expect(user["#message"]).to_be_empty()

    formats = {"fit": fit_bytes, "tcx": tcx_bytes, "gpx": gpx_bytes, "csv": csv_bytes}
    for number, (kind, write) in enumerate(formats.items()):
        content = write(staircase(name=f"as {kind}", elevation_m=staircase().elevation_m + number))
        drag(user, f"as {kind}.{kind}", content)
        expect(user["#title"]).to_have_text(f"as {kind}")
        assert sent_files(user)[f"as {kind}.{kind}"] == content
        user.click_elbow(3)
        expect(user.column("Start")).to_have_text(STARTS)

    for _ in range(2):
        user.drop(photo_fit=b"\x89PNG\r\n\x1a\n" + bytes(100))
        expect(user["#message .error"]).to_contain_text(re.compile(r"photo\.fit.*FIT"))
        user["#message .error .close"].click()
        expect(user["#message .error"]).to_have_count(0)

    flipped = bytearray(zip_bytes({"run.csv": csv_bytes(staircase())}, zipfile.ZIP_STORED))
    flipped[flipped.index(b",119,") + 3] = ord("8")
    user.drop(faulty_zip=bytes(flipped))
    expect(user["#message .error"]).to_contain_text("The file is damaged or cut short")

    refused_unsent = {
        "Excel workbook": zip_bytes({"xl/workbook.xml": b"<x/>"}),
        "unusual method": zip_bytes({"run.fit": on_day(1)}, zipfile.ZIP_BZIP2),
        "The archive is damaged": zip_bytes({"a.fit": on_day(1), "b.fit": on_day(2)})[:-40],
        "No activity was found there": zip_bytes({"a.fit": MONITORING}),
        "Fitbit app": zip_bytes({"Takeout/Fitbit/heart_rate.csv": csv_bytes(staircase())}),
        "all-day monitoring file": MONITORING,
    }
    sent = len(posts(user))
    for words, content in refused_unsent.items():
        user.drop_named({"pat@example.com_1": content})
        expect(user["#message .error"]).to_contain_text(words)
        expect(user["#message"]).not_to_contain_text("@")
    with (tmp_path / "huge.fit").open("wb") as file:
        file.truncate(MAX_UPLOAD_BYTES + 1)
    user["#upload input"].set_input_files(tmp_path / "huge.fit")
    expect(user["#message"]).to_contain_text(re.compile(r"huge\.fit.*limit is 50 MB"))
    assert len(posts(user)) == sent
    expect(user["#title"]).to_have_text("as csv")
    expect(user.column("Start")).to_have_text(STARTS)

    user.page.get_by_role("link", name="How it works").click()
    drag(user, "taught.csv", b"score\n" + b"98\n101\n100\n" * 20)
    expect(user["#title"]).to_have_text("taught")
    expect(user["#lesson-message"]).to_contain_text("“score” looks like it and was taken for it")
    assert "how-it-works" in user.page.url


def test_a_folder_can_be_stopped_and_an_account_adds_each_activity_once(user, tmp_path, monkeypatch):
    club = tmp_path / "club"
    for day in range(10):
        path = club / ("anna" if day < 6 else "ben") / f"{day}.csv"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("Time,HR\n" + "".join(f"{second},{130 + day + second % 5}\n" for second in range(90)))
    (club / "notes.txt").write_text("Easy week")
    held = []

    def answer_only_the_first(route):
        held.append(route)
        if len(held) == 1:
            route.continue_()

    user.page.route("**/_dash-update-component*", answer_only_the_first)
    tools = user.page.context.new_cdp_session(user.page)
    dragged = {"items": [], "files": [str(club)], "dragOperationsMask": 1}
    for kind in ("dragEnter", "dragOver", "drop"):
        tools.send("Input.dispatchDragEvent", {"type": kind, "x": 900, "y": 400, "data": dragged})
    progress = re.compile(r"Adding: ([1-8]) of 10")
    expect(user["#message"]).to_contain_text(progress)
    first = int(progress.search(user["#message"].text_content())[1])
    user.press("Stop")
    expect(user["#message"]).to_contain_text("Stopping")
    user.page.unroute_all()
    expect(user["#message"]).to_contain_text(f"Stopped. Added {first} activit")

    user.press("No")
    user["[data-action=library]"].click()
    user["#folder"].set_input_files(club)
    expect(user["#library"]).to_contain_text(
        re.compile(f"Added {10 - first} activities. {first} w.+ in the library already")
    )
    expect(user["#library"]).to_contain_text("Anna (6) and Ben (4)")
    user.press("Yes, give each their files", within="#library")
    expect(user["#library .details"].filter(has_text="Anna")).to_have_count(6)
    expect(user["#library .details"].filter(has_text="Ben")).to_have_count(4)
    user.press("Close the library")

    # Dropped again while new files are the first athlete's, and with no folder to say whose they are.
    user.drop(again_zip=zip_bytes({path.name: path.read_bytes() for path in (club / "ben").iterdir()}))
    expect(user["#message"]).to_contain_text("The library has 4 of these under Ben.")
    user.press("Move to Me")

    # The account is over the upload limit, in ZIP64, with an archive inside it and much that is no activity.
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 1000)
    inner = {"latest.fit": on_day(2), "pat@example.com_7.fit": on_day(1), "pat@example.com_8.fit": MONITORING}
    members = {
        "export/activities.csv": b"ID,Date,Name,Type,Notes,File\n1,,Oval,Run,7x800,activities/1.fit\n",
        "export/followers.csv": b"id\n" + b"\n".join(b"%d" % number for number in range(300)),
        "export/activities/1.fit": on_day(0),
        "export/activities/again.fit.gz": gzip.compress(on_day(0)),
        "export/activities/steps.fit.gz": gzip.compress(MONITORING),
        "export/activities/broken.fit": b"",
        "__MACOSX/export/activities/._run.fit": b"\0\5\26\7",
        "export/more.zip": zip_bytes(inner),
    }
    with zipfile.ZipFile(tmp_path / "export.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("export/film.mp4", bytes(MAX_UPLOAD_BYTES), zipfile.ZIP_STORED)
        for name, content in members.items():
            archive.writestr(name, content)
    user.requests.clear()
    user["#upload input"].set_input_files(tmp_path / "export.zip")

    said = "Added 3 activities. 1 was a copy of another. 1 could not be read. 4 other files were no"
    expect(user["#message"]).to_contain_text(said)
    assert set(sent_files(user)) == {"1.fit", "again.fit.gz", "broken.fit", "latest.fit", "7.fit"}
    expect(user["#message .error"]).to_contain_text("broken.fit")
    expect(user["#title"]).to_have_text("latest")
    user["[data-action=library]"].click()
    expect(user["#library .details"].filter(has_text="Ben")).to_have_count(0)
    expect(user["#library"]).not_to_contain_text("@")
    for words, titles in (("7x800", ["Oval"]), ("export.zip", ["latest", "Morning run", "Oval"])):
        user.page.get_by_label("Search the library").fill(words)
        expect(user["#library .title"]).to_have_text(titles)
    user.press("Oval", within="#library")
    expect(user["#message"]).to_be_empty()


def test_questions_about_a_table_are_answered_on_the_page_and_outlast_a_reload(user):
    rows = (f"{second},{130 + second % 5},{80 + second % 3}" for second in range(300))
    user.drop(letters_csv="\n".join(["a,b,c", *rows]).encode())
    heart_rate = user['#message select[name="heart-rate-column"]']
    expect(heart_rate.locator("option")).to_have_text(["Choose…", "b", "c", "none"])
    expect(user['#message [data-action="answer"]']).to_be_disabled()
    heart_rate.select_option("b")
    user.press("Open", within="#message")
    expect(user["#figures"]).to_contain_text("132 bpm")

    rows = (f"{1871 + year},{900 + year % 7},{5 + year % 3}" for year in range(50))
    user.drop(river_csv="\n".join(["Year,Flow,Depth", *rows]).encode())
    user['#message .asking select[name="series-column"]'].select_option("Flow")
    user.press("Open", within="#message")
    expect(user["#segments"]).to_contain_text("1871")
    expect(user['[for="setting-method-min_segment_s"]']).to_have_text("Shortest, in samples")

    rows = (f"{second},{130 + second % 5},9" for second in range(300))
    vague, unit = (
        "\n".join(["seconds,heart rate,speed", *rows]).encode(),
        user['#message [name="speed-unit"]'],
    )
    user.drop(vague_csv=vague)
    expect(user["#title"]).to_have_text("vague")
    user.pick(150)
    user.enter("Name", "Kept")
    expect(user["#segments"]).to_contain_text("Kept")
    for option, pace in (("km/h", "6:40 /km"), ("mph", "4:09 /km")):
        unit.select_option(option)
        expect(user["#figures"]).to_contain_text(pace)
    expect(user["#segments"]).to_contain_text("Kept")

    user.page.reload()
    expect(user["#message"]).to_contain_text("To change how this file was read, open it again.")
    expect(user["#title"]).to_have_text("vague")
    user.drop(vague_csv=vague)
    expect(unit).to_have_value("mph")
    expect(user["#figures"]).to_contain_text("4:09 /km")


def test_markup_in_a_name_stays_text_everywhere(user):
    user.drop_named({"run.gpx": gpx_bytes(staircase(name=MARKUP)), f"{MARKUP}.fit": b"nonsense"})
    expect(user["#title"]).to_have_text(MARKUP)
    expect(user["#message"]).to_contain_text(MARKUP)
    user.annotate(MARKUP)
    expect(user["#segments"]).to_contain_text(MARKUP)
    user.press("Keep")
    user["[data-action=library]"].click()
    expect(user["#library .title"]).to_have_text(MARKUP)
    user.press("Close the library")
    user.demo("Hilly")
    user.tab("Compare")
    expect(user["#compare-with"]).to_contain_text(MARKUP)
    with revealed(user["#activities [data-action=switch]"]) as chip:
        chip.click()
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
        with revealed(user["#activities .close"]) as button:
            button.click()
        expect(user["#title"]).to_contain_text("simulated")
        drawn += 1
    assert drawn >= 30
