"""The Alternatives tab, and Route as the example of a tab that is made in Python alone."""

import json

from playwright.sync_api import expect

from tests.activity.builders import fit_bytes
from tests.browser.chromium import elbow_counts
from tests.staircase import ZONES, staircase


def refuse_tabs(route):
    """Answer as the server does when a tab's function fails, and pass every other request on."""
    asked = route.request.post_data_json["inputs"][0]
    if asked["id"] != "tab-request":
        return route.continue_()
    reply = route.fetch().json()
    reply["response"]["tab-reply"]["data"]["body"] = {"error": "No route today.", "questions": []}
    return route.fulfill(body=json.dumps(reply), content_type="application/json")


def test_alternatives_are_compared_with_a_pin_and_the_route_follows_the_activity(runner):
    runner.tab("Alternatives")
    strips = runner["#path-map [role=option]"]
    expect(strips.first).to_contain_text(" at ")
    assert strips.count() <= 6
    runner.press("All", within="#alternatives-tool")
    expect(strips).to_have_count(len(elbow_counts(runner.page)))
    expect(runner["#path-key .zone"]).to_have_text(ZONES)
    expect(runner["#path-axis span"]).to_have_text(runner["#timeline .xtick text"].all_text_contents())
    strip, axis = strips.first.bounding_box(), runner["#timeline .nsewdrag"].first.bounding_box()
    assert abs(strip["x"] - axis["x"]) + abs(strip["width"] - axis["width"]) < 3

    runner.press("Pin this one")
    strips.first.click()
    runner.shows(0)
    expect(runner["#comparison dd"]).to_have_text(["none", "5:00, 10:00, 15:00", "none", "0 of 3"])
    assert runner.uprights("pinned") == [300, 600, 900]
    runner.press("Main")
    expect(strips.last).to_have_text("0 changes On view")

    runner.pick(450)
    runner["[data-action=split]"].click()
    expect(runner["#frozen-pin"]).to_contain_text("Pinned before your correction: 3 changes")
    expect(runner["#comparison h3"]).to_contain_text("3 changes pinned before your correction")
    assert runner.uprights("pinned") == [300, 600, 900]
    runner.press("Unpin")
    expect(runner["#comparison"]).to_be_hidden()
    expect(runner["#frozen-pin"]).to_be_hidden()
    runner.press("Reset")
    expect(runner[".grip.fixed"]).to_have_count(0)

    runner.click_elbow(3)
    runner.tab("Route")
    expect(runner["#route-tool .zone"]).to_have_text(ZONES)
    expect(runner["#route-tool .js-line"]).to_have_count(4)
    runner.click_elbow(1)
    expect(runner["#route-tool .js-line"]).to_have_count(2)

    runner.page.route("**/_dash-update-component*", refuse_tabs)
    runner.demo("Hilly")
    expect(runner["#route-tool"]).to_contain_text("could not be drawn")
    expect(runner["#route-tool .js-line"]).to_have_count(0)
    runner.page.unroute_all()

    runner.drop(indoors_fit=fit_bytes(staircase(latitude=None, longitude=None)))
    expect(runner["#route-tab"]).to_be_hidden()
    expect(runner["#segments-tool"]).to_be_visible()
