import gzip
import json
import shutil

import pytest
from playwright.sync_api import expect

from benchmarks.rig.chromium import DESKTOP, PHONE
from tests.activity.builders import FIT_START, fit_bytes
from tests.browser.test_access import check
from tests.browser.test_settings import SETTINGS_VERSION_1, WORK_VERSION_1, storing
from tests.browser.visitor import Visitor
from tests.staircase import STARTS, ZONES, staircase

DATABASES = "async () => (await indexedDB.databases()).map(({ name, version }) => [name, version])"
STORED = """(store) => new Promise((resolve) => {
  indexedDB.open("npcp").onsuccess = ({ target: { result } }) => {
    result.transaction(store).objectStore(store).getAll().onsuccess = ({ target }) => resolve(target.result);
    result.close();
  };
})"""
WARNS = "() => !dispatchEvent(new Event('beforeunload', { cancelable: true }))"
# Once it has found room, Chromium does not look at its quota again for half a minute.
FILL_UP = """() => {
  IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); };
}"""
# A tab that the browser has frozen hears of no change.
DEAF = "Object.defineProperty(BroadcastChannel.prototype, 'onmessage', { set() {} })"


def on_day(day):
    return fit_bytes(staircase(), start=FIT_START + 86400 * day)


def with_profile(browser, folder):
    """A browser of its own, which stops when it is closed."""
    program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    options = {"executable_path": program, "args": ["--disable-gpu"], "viewport": DESKTOP}
    return browser.browser_type.launch_persistent_context(folder, **options)


def titles(user):
    return user["#library .title"]


def open_library(user):
    user["[data-action=library]"].click()
    expect(user["#library"]).to_be_visible()


def confirmed(user, name, within="body"):
    user.page.once("dialog", lambda dialog: dialog.accept())
    user.press(name, within)


def note(user, at, name):
    user.pick(at)
    user.enter("Name", name)
    expect(user["#notes"]).to_contain_text(name)
    user.press("Done")


def until_kept(user):
    user.page.wait_for_function(f"() => !({WARNS})()")


def back_up(user):
    with user.page.expect_download() as download:
        user.press("Back up")
    return download.value.path().read_bytes()


def restore(user, content):
    user["#backup"].set_input_files({"name": "all.npcp-backup", "mimeType": "", "buffer": content})


def test_nothing_is_kept_until_the_user_agrees_and_a_no_is_remembered(user):
    expect(user["#keeping"]).to_be_empty()
    user.open_staircase()
    expect(user["#keeping"]).to_have_text("Keep your activities on this device?KeepNo")
    assert user.fits_screen("#timeline")
    assert user.fits_screen("#keeping")
    assert not [each.url for each in user.requests if "/library/" in each.url or "compare" in each.url]
    assert not user.page.evaluate(WARNS)
    note(user, 450, "The hill")
    assert user.page.evaluate(WARNS)

    user.press("No")
    user.page.reload()
    expect(user["#notes"]).to_contain_text("The hill")
    expect(user["#keeping"]).to_have_text("Library (1)")
    open_library(user)
    expect(titles(user)).to_have_text(["stairs"])
    expect(user["#library"]).to_contain_text("Not kept on this device")
    assert user.page.evaluate(DATABASES) == []

    user.press("Keep on this device")
    until_kept(user)
    (record,) = user.page.evaluate(STORED, "documents")
    assert (record["version"], record["document"]["notes"][0]["name"]) == (1, "The hill")


def test_what_version_1_stored_moves_in_and_outlasts_the_browser(browser, address, tmp_path, request):
    document = json.loads((request.config.rootpath / "tests" / "saved" / "version-1.npcp.json").read_bytes())
    records = {"work": WORK_VERSION_1, "analysis.4": {"version": 1, "document": document}}
    with with_profile(browser, tmp_path) as context:
        page = context.new_page()
        page.goto(f"{address}health")
        page.evaluate(
            storing("localStorage", settings=SETTINGS_VERSION_1) + storing("sessionStorage", **records)
        )
        page.add_init_script("navigator.storage.persist = async () => (window.askedToPersist = true)")
        user = Visitor(page, address, "")
        user.press("Keep")
        user.press("Time")
        user.open_staircase()
        note(user, 450, "The hill")
        until_kept(user)
        assert page.evaluate("window.askedToPersist")

    with with_profile(browser, tmp_path) as context:
        user = Visitor(context.new_page(), address, "")
        # Under another name and gzipped, it is still the same activity.
        user.drop(copy_fit_gz=gzip.compress(fit_bytes(staircase())))
        expect(user["#notes"]).to_contain_text("The hill")
        expect(user.column("Start")).to_have_text(STARTS)
        expect(user.page.get_by_label("Maximum heart rate")).to_have_value("177")
        user.press("Library (2)")
        user.press("Côte <b> (simulated)", within="#library")
        expect(user["#title"]).to_have_text("Côte <b> (simulated)")
        expect(user.rows).to_have_count(1)
        expect(user["#notes"]).to_contain_text("Two lines")
        assert user.errors == []


def test_the_list_is_searched_renamed_and_pruned_and_each_athlete_has_their_own_zones(runner):
    runner.press("Keep")
    runner.enter("Maximum heart rate", "240")
    expect(runner.column("Zone").last).to_have_text("Aerobic")
    open_library(runner)
    expect(runner["#library li"]).to_contain_text("19 May 2024stairsSteady 3.6 km at 5:33 /km")
    runner["#library summary"].click()
    runner.enter("New athlete’s name", "Zoë")
    runner.press("Close the library")

    runner.drop(hers_fit=on_day(1), spare_fit=on_day(40))
    expect(runner["#title"]).to_have_text("spare")
    runner.press("Close Zoë: spare")
    expect(runner["#title"]).to_have_text("hers")
    runner.click_elbow(3)
    expect(runner.column("Zone")).to_have_text(ZONES)
    runner.enter("Maximum heart rate", "150")
    expect(runner.column("Zone").nth(1)).to_have_text("Peak")
    note(runner, 450, "Windy")
    runner.press("Me: stairs")
    expect(runner.column("Zone").last).to_have_text("Aerobic")

    open_library(runner)
    for viewport in (PHONE, DESKTOP):
        runner.page.set_viewport_size(viewport)
        check(runner, "Library")
    for old, new in (("spare", "Long way home"), ("stairs", "Staircase")):
        runner.press(f"Rename {old}")
        runner.enter("Title", new)
    expect(titles(runner)).to_have_text(["Long way home", "hers", "Staircase"])
    expect(runner["#title"]).to_have_text("Staircase")
    runner.page.get_by_label("Select Staircase").check()
    runner.page.get_by_label("Move to an athlete").select_option(label="Zoë")
    expect(runner.column("Zone").nth(1)).to_have_text("Peak")

    searches = {
        "june": ["Long way home"],
        "6 km": [],
        "3.6km 20": ["hers"],
        "windy": ["hers"],
        "zoe may": ["hers", "Staircase"],
    }
    for words, found in searches.items():
        runner.page.get_by_label("Search the library").fill(words)
        expect(titles(runner)).to_have_text(found)
    runner.page.get_by_label("All", exact=True).check()
    confirmed(runner, "Remove selected")
    expect(runner["#keeping"]).to_contain_text("Library (1)")
    expect(runner["#title"]).to_contain_text("simulated")
    assert [each["document"]["title"] for each in runner.page.evaluate(STORED, "documents")] == [
        "Long way home"
    ]


def test_a_backup_brings_back_all_that_was_forgotten_and_merges_without_loss(runner):
    runner.press("Keep")
    runner.enter("Maximum heart rate", "240")
    note(runner, 450, "From the backup")
    open_library(runner)
    runner["#library summary"].click()
    runner.enter("New athlete’s name", "Zoë")
    runner.drop(hers_fit=on_day(1))
    expect(titles(runner)).to_have_text(["hers", "stairs"])
    backup = back_up(runner)

    confirmed(runner, "Forget everything")
    expect(runner["#library"]).to_contain_text("Not kept on this device")
    runner.press("Close the library")
    expect(runner["#keeping"]).to_be_empty()
    expect(runner.page.get_by_label("Maximum heart rate")).to_have_value("")
    assert runner.page.evaluate(DATABASES) == []
    assert runner.page.evaluate("localStorage.length") == 0
    assert not any(
        word in runner.page.evaluate("JSON.stringify(sessionStorage)") for word in ("stairs", "Zoë")
    )

    runner.open_staircase()
    note(runner, 750, "Written since")
    runner.press("Keep")
    open_library(runner)
    heading, *lines = gzip.decompress(backup).splitlines(keepends=True)
    refused = {
        "damaged or cut short": backup[:-9],
        "not a backup": b"date,title\n",
        "damaged": gzip.compress(heading + lines[0]),
        "newer version": gzip.compress(b"".join([heading.replace(b'"version":1', b'"version":2'), *lines])),
    }
    for words, content in refused.items():
        restore(runner, content)
        expect(runner["#library .notices"]).to_contain_text(words)
        runner.press("Dismiss", within="#library")
    expect(titles(runner)).to_have_text(["stairs"])

    restore(runner, backup)
    expect(runner["#library .notices"]).to_contain_text("Restored 2 activities. 1 had other notes")
    runner.drop_named({"all.npcp-backup": backup})
    expect(runner["#library .notices"]).to_contain_text(
        "Restored 0 activities. 2 were in the library already."
    )
    expect(runner["#library .details"]).to_have_text(["Zoë · Running", "Me · Running", "Me · Running"])
    notes = [each["document"]["notes"] for each in runner.page.evaluate(STORED, "documents")]
    assert sorted(one["name"] for each in notes for one in each) == ["From the backup", "Written since"]
    expect(runner.page.get_by_label("Maximum heart rate")).to_have_value("240")


def test_two_tabs_lose_nothing_and_say_what_happened(runner):
    runner.press("Keep")
    expect(runner["#keeping"]).to_have_text("Library (1)")
    page = runner.page.context.new_page()
    page.add_init_script(DEAF)
    other = Visitor(page, runner.url, "")
    open_library(other)
    other.press("stairs", within="#library")
    expect(other.column("Start")).to_have_text(STARTS)

    note(other, 450, "Seen by both")
    expect(runner["#notes"]).to_contain_text("Seen by both")
    expect(runner["#message"]).to_contain_text("changed in another tab")
    note(runner, 150, "First tab")
    until_kept(runner)
    note(other, 750, "Second tab")
    expect(other["#message"]).to_contain_text("both versions are kept")
    kept = [[one["name"] for one in each["document"]["notes"]] for each in page.evaluate(STORED, "documents")]
    assert sorted(kept) == [["First tab", "Seen by both"], ["Seen by both", "Second tab"]]

    open_library(other)
    other.page.get_by_label("All", exact=True).check()
    confirmed(other, "Remove selected")
    expect(runner["#message"]).to_contain_text("is no longer in the library")
    assert runner.page.evaluate(WARNS)
    note(runner, 1050, "Wanted after all")
    until_kept(runner)

    confirmed(other, "Forget everything")
    expect(runner["#message"]).to_contain_text("Another tab has forgotten everything")
    expect(runner["#notes"]).to_contain_text("First tab")
    expect(other["#library"]).to_contain_text("Not kept on this device")
    assert runner.page.evaluate(WARNS)
    assert runner.page.evaluate(DATABASES) == []
    runner.press("Keep")
    until_kept(runner)
    assert other.errors == []


def test_a_full_store_loses_nothing_and_says_so(visit):
    user = visit(locale="en-GB")  # In a browser of its own, which has never had room.
    tools, origin = user.page.context.new_cdp_session(user.page), {"origin": user.url.rstrip("/")}
    tools.send("Storage.overrideQuotaForOrigin", origin | {"quotaSize": 1})
    user.open_staircase()
    user.press("Keep")
    expect(user["#message"]).to_contain_text("no room for more activities")
    tools.send("Storage.overrideQuotaForOrigin", origin)
    note(user, 150, "With room")
    until_kept(user)
    user.press("Dismiss")

    user.page.evaluate(FILL_UP)
    note(user, 450, "With none")
    expect(user["#message"]).to_contain_text("no room for more activities")
    assert user.page.evaluate(WARNS)
    open_library(user)
    assert b"With none" in gzip.decompress(back_up(user))

    user.page.reload()
    expect(user["#notes"]).to_contain_text("With none")
    until_kept(user)
    assert "With none" in json.dumps(user.page.evaluate(STORED, "documents"))


@pytest.mark.parametrize(
    ("script", "words", "databases"),
    [
        (
            "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }",
            "does not let",
            [],
        ),
        (
            "indexedDB.open('npcp', 9).onsuccess = ({ target }) => target.result.close()",
            "newer",
            [["npcp", 9]],
        ),
    ],
    ids=["blocked", "newer"],
)
def test_a_store_that_cannot_be_used_is_named_and_left_alone(visit, script, words, databases):
    newer = {"version": 2, "athlete": "in another shape"}
    user = visit(script=script + ";" + (storing("localStorage", settings=newer) if databases else ""))
    user.open_staircase()
    user.press("Keep")
    user.press("miles")
    expect(user["#figures"]).to_contain_text("/mi")
    expect(user["#message"]).to_contain_text(words)
    open_library(user)
    expect(user["#library"]).to_contain_text("1 activity could not be kept")
    assert user.page.evaluate(DATABASES) == databases
    assert (json.loads(user.page.evaluate("localStorage['npcp.settings']")) == newer) == bool(databases)


def test_the_open_work_of_a_newer_version_is_left_alone(visit):
    newer = {"work": {"version": 3}, "analysis.1": {"version": 1, "document": "theirs"}}
    user = visit(script=storing("sessionStorage", **newer))
    expect(user["#message"]).to_contain_text("newer version")
    stored = user.page.evaluate("({ ...sessionStorage })")
    assert {key.removeprefix("npcp."): json.loads(text) for key, text in stored.items()} == newer


def test_a_backup_of_version_1_opens(user, request):
    """It must open for ever, so the sample is never edited."""
    user["#upload input"].set_input_files(
        request.config.rootpath / "tests" / "saved" / "version-1.npcp-backup"
    )
    expect(user["#message"]).to_contain_text("Restored 2 activities.")
    open_library(user)
    expect(user["#library .details"]).to_have_text(["Zoë · Running", "Me · Running"])
    user.press("stairs", within="#library")
    expect(user["#notes"]).to_contain_text("From the backup")
    expect(user.page.get_by_label("Maximum heart rate")).to_have_value("240")
