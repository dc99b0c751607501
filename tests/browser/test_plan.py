from dataclasses import replace

from playwright.sync_api import expect

from npcp_core import Method, analyse
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from tests.browser.access import check
from tests.browser.chromium import PHONE
from tests.following.sessions import repetitions


def test_a_coach_types_a_plan_mends_it_and_takes_it_back(user):
    activity = replace(repetitions(255), name="track", description="Club night: 5x1km @4:00 r90s, windy")
    user.drop(track_json=export(Saved(analyse(activity, Method(by="auto"))), "json").content)
    field, verdict = user["#plan"], user["#verdict"]
    expect(field).to_be_hidden()
    user.press("Add a plan")
    expect(field).to_have_value("4 × 1 km, 90 s jog")
    field.press("Enter")
    expect(verdict).to_have_text("4 of 4 done.")

    user.enter("Plan", "4x1km or <b>fast</b>")
    expect(user["#plan-reading mark"]).to_have_text("or")
    expect(user["#message"]).to_contain_text("was not understood")
    expect(field).to_have_value("4x1km or <b>fast</b>")
    expect(verdict).to_be_hidden()

    user.enter("Plan", "Week 3\n4x1km, 4:15")
    expect(user["#plan-note"]).to_have_text("Read as 4 × 1 km @ 4:15 /km. Passed over: “Week 3”.")
    field.click()
    user.press("Or did you mean 4 × 1 km, 4:15 rest?")
    expect(verdict).to_have_text("4 of 4 done.")

    field.fill("4x1k @4:18")
    expect(user["#plan-reading"]).to_contain_text("Read as 4 × 1 km @ 4:18")
    field.press("Enter")
    expect(verdict).to_have_text("All 4 within 5 s of 4:18 /km.")
    expect(user[".plan-card"]).to_be_hidden()
    expect(user.column("Miss").filter(has_text="3 s fast")).to_have_count(4)

    user.page.set_viewport_size(PHONE)
    field.click()
    assert user.fits_screen(".plan-card")
    check(user, "Plan")
    user["#plan-offers button"].filter(has_text="From the description").click()
    expect(verdict).to_contain_text("4 of 5 done; 0 of 4 within 5 s of 4:00 /km; all were too slow")

    user.enter("Plan", "10x400m")
    expect(verdict).to_have_text("This activity does not follow the plan.")
    expect(user["#sentence"]).to_contain_text("4 × 1 km")
    field.click()
    user.press("Remove the plan")
    expect(verdict).to_be_hidden()
    user.press("Undo")
    expect(field).to_have_value("10x400m")
