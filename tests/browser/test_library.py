"""The library on the page, in a real browser. Its rules are tested without one, in tests/scripts."""

import gzip
import json
import shutil

from playwright.sync_api import expect

from tests.activity.builders import FIT_START, fit_bytes
from tests.browser.access import check
from tests.browser.chromium import DESKTOP, PHONE, revealed
from tests.browser.visitor import PUT_IN_PLACE, Visitor
from tests.staircase import STARTS, ZONES, staircase

DATABASES = "async () => (await indexedDB.databases()).map(({ name, version }) => [name, version])"
STORED = """(store) => new Promise((resolve) => {
  indexedDB.open("npcp").onsuccess = ({ target: { result } }) => {
    result.transaction(store).objectStore(store).getAll().onsuccess = ({ target }) => resolve(target.result);
    result.close();
  };
})"""
WARNS = "() => !dispatchEvent(new Event('beforeunload', { cancelable: true }))"


def on_day(day):
    return fit_bytes(staircase(), start=FIT_START + 86400 * day)


def with_profile(browser, folder):
    """A browser of its own, which stops when it is closed."""
    program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    options = {"executable_path": program, "args": ["--disable-gpu"], "viewport": DESKTOP}
    return browser.browser_type.launch_persistent_context(folder, **options)


def titles(user):
    return user["#library .title"]


def maximum(user):
    return user.page.get_by_label("Age or maximum heart rate", exact=True)


def confirmed(user, name):
    user.page.once("dialog", lambda dialog: dialog.accept())
    user.press(name)


def note(user, at, name):
    user.pick(at)
    user.enter("Name", name)
    expect(user["#notes"]).to_contain_text(name)
    user.press("Done")


def until_kept(user):
    user.page.wait_for_function(f"() => !({WARNS})()")


def stored_notes(user):
    documents = user.page.evaluate(STORED, "documents")
    return sorted(note["name"] for each in documents for note in each["document"]["notes"])


def test_activities_are_kept_searched_renamed_moved_and_removed(user):
    expect(user["#keep-question"]).to_be_hidden()
    user.open_staircase()
    assert user.fits_screen("#timeline")
    assert user.fits_screen("#keep-question")
    user.press("No")
    expect(user["#keep-question"]).to_be_hidden()
    user.enter("Age or maximum heart rate", "240")
    expect(user.column("Zone").last).to_have_text("Aerobic")

    user.press("Library")
    expect(user["#library li"]).to_contain_text("19 May 2024stairsSteady 3.6 km, every km at 5:33 /km")
    expect(user["#library"]).to_contain_text("Not kept on this device")
    assert user.page.evaluate(DATABASES) == []
    user.page.evaluate("navigator.storage.persist = async () => !(window.askedToPersist = true); 0")
    user.press("Keep on this device")
    expect(user["#library .notices"]).to_contain_text("Safari does after a week")
    assert user.page.evaluate("window.askedToPersist")
    user.press("Dismiss", within="#library")
    user["#library summary"].click()
    user.enter("New athlete’s name", "Zoë")
    expect(user["#files-for"]).to_have_text("New files are for Zoë.")
    user.press("Close the library")

    user.drop(hers_fit=on_day(1), spare_fit=on_day(40))
    expect(user["#title"]).to_have_text("spare")
    expect(user["#activities small"]).to_contain_text(["19 May 2024", "20 May 2024", "28 June 2024"])
    user.press("Close Zoë: spare")
    expect(user["#title"]).to_have_text("hers")
    user.click_elbow(3)
    expect(user.column("Zone")).to_have_text(ZONES)
    note(user, 450, "Windy")
    with revealed(maximum(user)) as field:
        field.fill("150")
        # As on a phone, the field keeps the focus.
        user.page.get_by_label("Me: stairs", exact=True).dispatch_event("click")
        expect(field).to_have_value("240")
    expect(user.column("Zone").last).to_have_text("Aerobic")

    user.press("Library")
    for viewport in (PHONE, DESKTOP):
        user.page.set_viewport_size(viewport)
        check(user, "Library")
    for old, new in (("spare", "Long way home"), ("stairs", "Staircase")):
        user.press(f"Rename {old}")
        user.enter("Title", new)
    expect(titles(user)).to_have_text(["Long way home", "hers", "Staircase"])
    expect(user["#title"]).to_have_text("Staircase")
    user.page.get_by_label("Select Staircase").check()
    user.page.get_by_label("Move to an athlete").select_option(label="Zoë")
    expect(user.column("Zone").nth(1)).to_have_text("Peak")

    searches = {
        "june": ["Long way home"],
        "6 km": [],
        "3.6km 20": ["hers"],
        "spare.fit": ["Long way home"],
        "windy monday": ["hers"],
        "zoe may": ["hers", "Staircase"],
    }
    for words, found in searches.items():
        user.page.get_by_label("Search the library").fill(words)
        expect(titles(user)).to_have_text(found)
    user.page.get_by_label("All", exact=True).check()
    confirmed(user, "Remove selected")
    expect(user["#library .selection"]).to_contain_text("0 of 1 activity")
    expect(user["#title"]).to_contain_text("simulated")
    documents = user.page.evaluate(STORED, "documents")
    assert [each["document"]["title"] for each in documents] == ["Long way home"]


def test_the_last_release_s_library_moves_in_and_outlasts_the_browser(browser, address, tmp_path, request):
    tests = request.config.rootpath / "tests"
    with with_profile(browser, tmp_path) as context:
        page = context.new_page()
        page.goto(f"{address}health")
        page.evaluate(PUT_IN_PLACE, json.loads((tests / "released" / "bd094d8" / "kept.json").read_bytes()))
        user = Visitor(page, address, "")
        expect(user["#title"]).to_have_text("Long way home")
        expect(maximum(user)).to_have_value("180")
        user.press("Second athlete: session")
        expect(user["#notes"]).to_contain_text("First repetition")
        user.drop(first_json=(tests / "saved" / "version-1.npcp.json").read_bytes())
        expect(user["#notes"]).to_contain_text("Two lines")
        until_kept(user)
        assert user.errors == []

    with with_profile(browser, tmp_path) as context:
        user = Visitor(context.new_page(), address, "")
        # Under another name and gzipped, it is still the same activity.
        user.drop(copy_fit_gz=gzip.compress(fit_bytes(staircase())))
        expect(user["#notes"]).to_contain_text("Into the wind")
        expect(user.column("Start")).to_have_text(STARTS)
        expect(maximum(user)).to_have_value("240")
        user.press("Library")
        expect(titles(user)).to_have_count(4)
        user.press("Côte <b> (simulated)", within="#library")
        expect(user["#title"]).to_have_text("Côte <b> (simulated)")
        expect(user.rows).to_have_count(3)
        expect(user["#notes"]).to_contain_text("Two lines")
        assert user.errors == []


def test_a_backup_is_made_with_a_full_disk_and_no_server_and_restored_beside_newer_notes(visit):
    user = visit(locale="en-GB")  # In a browser of its own, which has never had room.
    tools, origin = user.page.context.new_cdp_session(user.page), {"origin": user.url.rstrip("/")}
    tools.send("Storage.overrideQuotaForOrigin", origin | {"quotaSize": 1})
    user.open_staircase()
    note(user, 450, "From the backup")

    user.page.route("**", lambda route: route.abort("connectionrefused"))
    user.press("Keep")
    expect(user["#message"]).to_contain_text("no room for more activities")
    user.press("Library (not saved)")
    expect(user["#library li"]).to_contain_text("Not saved")
    with user.page.expect_download() as download:
        user.press("Back up")
    backup = download.value.path().read_bytes()
    expect(user["#library .where"]).to_contain_text("Last backup: ")
    user.page.unroute("**")
    tools.send("Storage.overrideQuotaForOrigin", origin)
    user.page.evaluate("dispatchEvent(new Event('focus'))")
    until_kept(user)
    assert stored_notes(user) == ["From the backup"]
    user.errors[:] = [
        each for each in user.errors if "CONNECTION_REFUSED" not in each and "Callback" not in each
    ]

    confirmed(user, "Forget everything")
    expect(user["#title"]).to_contain_text("simulated")
    expect(user["#library"]).to_contain_text("Not kept on this device")
    user.press("Close the library")
    expect(user["#keep-question"]).to_be_hidden()
    assert user.page.evaluate(DATABASES) == []

    user.open_staircase()
    note(user, 750, "Written since")
    user.press("Keep")
    user.press("Library")
    user["#backup"].set_input_files({"name": "all.npcp-backup", "mimeType": "", "buffer": backup[:-9]})
    expect(user["#library .notices"]).to_contain_text("damaged or cut short")
    user.drop_named({"all.npcp-backup": backup})
    expect(user["#library .notices"]).to_contain_text("Restored 1 activity. 1 had other notes")
    versions = user["#library .version"]
    expect(versions.filter(has_text="that was here first")).to_contain_text("“Written since”")
    expect(versions.filter(has_text="from a backup")).to_contain_text("“From the backup”")
    assert stored_notes(user) == ["From the backup", "Written since"]


def test_typed_words_outlast_a_reload_and_show_in_another_tab(runner):
    runner.press("Keep")
    other = Visitor(runner.page.context.new_page(), runner.url, "")
    other.press("Library")
    other.press("stairs", within="#library")
    other.tab("Export")
    other.enter("Comment", "A good week")
    expect(runner["#message"]).to_contain_text("changed in another tab")
    expect(runner["#comment-field"]).to_have_value("A good week")

    held = []
    runner.pick(450)
    runner.page.route("**/_dash-update-component*", lambda route: held.append(route), times=1)
    with runner.page.expect_request("**/_dash-update-component*"):
        runner["[data-action=split]"].click()
    field = runner.page.get_by_label("Note", exact=True)
    field.press_sequentially("Legs ")
    held[0].continue_()
    expect(runner.rows).to_have_count(5)
    field.press_sequentially("heavy")
    assert runner.page.evaluate(WARNS)
    runner.page.once("dialog", lambda dialog: dialog.accept())
    runner.page.reload()
    for user in (runner, other):
        user.tab("Segments")
        expect(user["#notes"]).to_contain_text("–10:00Legs heavy")
    assert other.errors == []
