from playwright.sync_api import expect

from tests.activity.builders import FIT_START, fit_bytes, zip_bytes
from tests.browser.access import check
from tests.browser.chromium import DESKTOP, PHONE
from tests.following.sessions import repetitions
from tests.staircase import staircase


def test_a_simulated_season_and_then_the_athletes_own_sessions_are_followed(user):
    try_the_season(user)
    follow_own_sessions(user)


def try_the_season(user):
    user.tab("Compare")
    expect(user["#season"]).to_contain_text("Add 6 more runs")
    user.press("Show a simulated season")
    expect(user["#usual"]).to_contain_text("bpm higher than usual for this pace. Drift was")
    expect(user["#season"]).to_contain_text("A simulated season")
    expect(user["#trend"]).to_contain_text("bpm lower than in March")
    expect(user["#pair .js-line"].first).to_be_attached()
    for viewport in (PHONE, DESKTOP):
        user.page.set_viewport_size(viewport)
        check(user, "Compare")
        assert user["#compare-tab"].bounding_box()["y"] == user["#export-tab"].bounding_box()["y"]
    user.click_elbow(4)
    user["#over-the-weeks .point"].nth(27).click(force=True)
    expect(user["#title"]).to_contain_text("Track session")
    expect(user["#usual"]).to_contain_text("Before the repetitions")
    expect(user.column("Fall in rests", "#sessions")).to_have_count(8)
    expect(user["#keep-question"]).to_be_hidden()
    assert sum("usual-request" in (each.post_data or "") for each in user.requests) == 2
    user.press("Leave the season")
    expect(user["#trend"]).to_be_empty()
    expect(user["#usual"]).to_be_hidden()


def follow_own_sessions(user):
    files = {
        f"week {week}.fit": fit_bytes(repetitions(seconds, heart_rate), start=FIT_START + week * 7 * 86400)
        for week, (seconds, heart_rate) in enumerate(((280, 170), (270, 168), (260, 166)))
    }
    user.drop(season_zip=zip_bytes(files | {"stairs.fit": fit_bytes(staircase())}))
    expect(user["#title"]).to_have_text("week 2")
    user.tab("Compare")

    expect(user["#trend h3"]).to_have_text("1 km repetitions")
    expect(user.column("Date", "#sessions")).to_have_text(["2 Jun 2024", "26 May 2024", "19 May 2024"])
    expect(user.column("Repetitions", "#sessions")).to_contain_text(["4:20 4:20", "4:30 4:30", "4:40 4:40"])
    all_of_them = user["#pair-table tbody tr"].last
    expect(all_of_them).to_have_text("All4:20 /km4:30 /km10 s faster166 bpm168 bpm2 bpm lower")
    user.press("Leave out 26 May 2024")
    expect(user["#season"]).to_contain_text("Add 4 more such sessions")
    user.press("Put back 26 May 2024")
    expect(user["#season"]).to_contain_text("Add 3 more such sessions")
    user.press("19 May 2024")
    expect(all_of_them).to_contain_text("20 s faster")
    user.press("miles")
    expect(all_of_them).to_contain_text("/mi")

    stairs = user["#compare-with option"].filter(has_text="stairs")
    user["#compare-with"].select_option(stairs.get_attribute("value"))
    expect(user["#pair-table"]).to_contain_text("by effort (suggested), against")
    expect(user["#pair-table"]).not_to_contain_text("by heart rate")

    user.press("Add a plan")
    user.enter("Plan", "10min easy + 4x1km @4:15-4:25 r90s jog + 5min easy")
    expect(user["#sessions"]).to_contain_text("Plan: ")
    user.page.set_viewport_size({"width": 1280, "height": 800})
    assert user["#sessions .scrolls"].evaluate("each => each.scrollWidth <= each.clientWidth")
    user.enter("Plan", "")

    user.press("Library")
    user["#library summary"].click()
    user.enter("New athlete’s name", "Zoë")
    user.page.get_by_label("Select week 1").check()
    user.page.get_by_label("Move to an athlete").select_option(label="Zoë")
    user.press("Close the library")
    expect(user.column("Date", "#sessions")).to_have_text(["2 Jun 2024", "19 May 2024"])

    # The summary follows a correction.
    user.pick(600 + 130)
    user.press("Repetition")
    expect(user.column("Repetitions", "#sessions").first).to_have_text("6:58 6:58 6:58")
    user.press("Library")
    expect(user["#library .sentence-of"].first).to_contain_text("3 × 1 km")
