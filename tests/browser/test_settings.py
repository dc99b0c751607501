import json

import pytest
from playwright.sync_api import expect

from tests.staircase import STARTS

# As a released version wrote them. These must open for ever, so they are never edited.
SETTINGS_VERSION_1 = {
    "version": 1,
    "theme": "dark",
    "athlete": {
        "max_heart_rate": 177,
        "resting_heart_rate": 50,
        "threshold_heart_rate": None,
        "zones": "reserve",
        "zone_limits": [],
    },
    "display": {"units": "mi", "speed": "speed", "axis": "distance", "palette": "colour-blind", "laps": True},
}
WORK_VERSION_1 = {
    "version": 1,
    "current": 4,
    "entries": [{"id": 4, "ownSettings": True, "chosen": 0, "pinned": None}],
}


def storing(storage, **records):
    return "".join(
        f"{storage}.setItem('npcp.{key}', {json.dumps(json.dumps(record))});"
        for key, record in records.items()
    )


def test_the_maximum_heart_rate_moves_the_zones(runner):
    runner.enter("Maximum heart rate", "240")
    expect(runner.column("Zone")).to_have_text(["Recovery", "Recovery", "Aerobic", "Aerobic"])
    runner.enter("Maximum heart rate", "")
    expect(runner.column("Zone").last).to_have_text("Peak")
    expect(runner["#max-source"]).to_contain_text("from the file")


def test_a_heart_rate_above_the_maximum_is_said_beside_the_field(runner):
    expect(runner["#max-warning"]).to_be_hidden()
    runner.enter("Maximum heart rate", "170")
    expect(runner["#max-warning"]).to_contain_text("above the maximum of 170")


def test_the_sport_can_be_set(runner):
    expect(runner["#sport"]).to_have_value("running")
    runner["#sport"].select_option("cycling")
    expect(runner["#figures"]).to_contain_text("10.8 km/h")
    expect(runner["#figures"]).to_contain_text(" W")
    expect(runner["#timeline"]).to_contain_text("Power, W")


def test_a_field_has_the_pages_look_and_not_dashs(user):
    field = user["#maximum .dash-input-container"]
    expect(field).to_have_css("border-radius", "8px")
    expect(field.get_by_role("button")).to_have_count(0)


def test_an_assumed_maximum_is_shown_as_assumed(user):
    user.open_staircase(max_heart_rate=None)
    expect(user["#max-source"]).to_contain_text("assumed")


def test_an_impossible_setting_is_refused_and_not_remembered(runner):
    runner.enter("Maximum heart rate", "20")
    expect(runner["#message"]).to_contain_text("Maximum heart rate")
    expect(runner.column("Zone").first).to_have_text("Recovery")
    runner.page.reload()
    expect(runner.column("Start")).to_have_text(STARTS)
    expect(runner["#message"]).to_be_empty()


def test_units_and_the_maximum_outlast_the_tab(runner):
    runner.press("miles")
    expect(runner.column("Pace").first).to_have_text("8:56 /mi")
    runner.press("Speed")
    runner.press("Distance")
    runner.enter("Maximum heart rate", "185")
    expect(runner["#max-source"]).to_have_text("bpm")
    expect(runner.column("Speed").first).to_have_text("6.7 mph")
    assert runner.x_range() == pytest.approx([0, 3600 / 1609.344])

    later = runner.page.context.new_page()
    later.goto(runner.url)

    expect(later.locator("#title")).to_contain_text("simulated")
    expect(later.locator("#figures")).to_contain_text("mph")
    expect(later.get_by_label("Maximum heart rate")).to_have_value("185")


def test_zones_can_be_typed_in_and_recoloured(runner):
    runner["summary:text('Zones and colours')"].click()
    runner.press("My own limits")
    runner.enter("Where each higher zone starts, bpm", "130, 180")
    expect(runner.column("Zone")).to_have_text(["Z1", "Z2", "Z2", "Z3"])
    before = runner["#zone-times .zone"].first.get_attribute("style"), runner.strokes()
    runner.press("Colour-blind")
    expect(runner["#zone-times .zone"].first).not_to_have_attribute("style", before[0])
    assert len(runner.strokes() - before[1]) == 3


def test_the_papers_settings_take_one_click(runner):
    runner["summary:text('Method settings')"].click()
    runner.press("The paper’s settings")
    expect(runner.page.get_by_label("Lowest penalty")).to_have_value("25")
    expect(runner.page.get_by_label("Highest penalty")).to_have_value("200")
    runner.enter("Lowest penalty", "300")
    expect(runner["#message"]).to_contain_text("above the highest")
    runner.press("Automatic")
    expect(runner.page.get_by_label("Lowest penalty")).to_have_value("")
    runner.enter("Shortest segment, s", "500")
    expect(runner["#elbow .trace >> nth=0 >> .point"]).to_have_count(2)


def test_the_slope_model_has_its_own_elbow_and_draws_fitted_lines(user):
    elbow = user.traces("#elbow", "path")[0]["y"]
    user["summary:text('Method settings')"].click()
    user.press("Change in slope")
    expect(user["#timeline-note"]).to_contain_text("fit")
    assert user.traces("#elbow", "path")[0]["y"] != elbow
    first, second = user.traces("#timeline", "levels")[0]["y"][:2]
    assert first < second


def test_settings_of_version_1_open(visit):
    user = visit(script=storing("localStorage", settings=SETTINGS_VERSION_1))
    expect(user.page.get_by_label("Maximum heart rate")).to_have_value("177")
    expect(user["html"]).to_have_attribute("data-theme", "dark")
    pressed = user["[data-choice^=setting-] [aria-pressed=true]"].all_text_contents()
    assert {"miles", "Speed", "Distance", "Colour-blind", "Five, by reserve"} <= set(pressed)


def test_open_work_of_version_1_opens(visit, request):
    document = json.loads((request.config.rootpath / "tests" / "saved" / "version-1.npcp.json").read_bytes())
    records = {"work": WORK_VERSION_1, "analysis.4": {"version": 1, "document": document}}
    user = visit(script=storing("sessionStorage", **records))
    expect(user["#title"]).to_contain_text(document["activity"]["name"])
    expect(user.rows).to_have_count(1)


def test_damaged_settings_do_not_leave_the_page_empty(visit):
    user = visit(
        script=storing("localStorage", settings={"version": 1, "athlete": {"zones": 7}, "display": []})
    )
    expect(user["#title"]).to_contain_text("simulated")


def test_a_browser_that_stores_nothing_still_works_and_says_so(visit):
    user = visit(script="Storage.prototype.setItem = () => { throw new DOMException('full'); };")
    user.open_staircase()
    expect(user["#message"]).to_contain_text("no room")


def test_a_look_at_another_model_keeps_the_penalties_and_the_choice(runner):
    runner["summary:text('Method settings')"].click()
    lowest = runner.page.get_by_label("Lowest penalty")
    runner.enter("Lowest penalty", "25")
    expect(lowest).to_have_attribute("placeholder", "25")
    runner.click_elbow(1)
    runner.press("Change in slope")
    expect(lowest).to_have_value("")
    runner.press("Nonparametric")
    expect(lowest).to_have_value("25")
    expect(runner["#elbow-count"]).to_have_text("2 segments")


def test_a_slip_is_named_plainly_and_its_message_goes_when_it_is_undone(runner):
    runner.enter("Maximum heart rate", "19")
    expect(runner["#message p"]).to_have_text("Maximum heart rate must be at least 100.")
    runner.enter("Maximum heart rate", "")
    expect(runner["#message"]).to_be_empty()
