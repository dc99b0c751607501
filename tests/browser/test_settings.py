import json

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import revealed
from tests.staircase import STARTS, ZONES

MAXIMUM = "Age or maximum heart rate"
LIMITS = "Where each higher zone starts, bpm"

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


def field(user, label):
    return user.page.get_by_label(label, exact=True)


def storing(storage, **records):
    """A script that puts these records into the browser's storage."""
    return "".join(
        f"{storage}.setItem('npcp.{key}', {json.dumps(json.dumps(record))});"
        for key, record in records.items()
    )


def test_zones_follow_what_is_typed_and_a_slip_is_named(runner):
    expect(runner["#zones-heading"]).to_have_text("Time in your zones")
    expect(runner["#maximum-question"]).to_be_hidden()
    expect(runner["#max-warning"]).to_be_hidden()
    runner.enter(MAXIMUM, "240")
    expect(runner.column("Zone")).to_have_text(["Recovery", "Recovery", "Aerobic", "Aerobic"])
    runner.enter(MAXIMUM, "170")
    expect(runner["#max-warning"]).to_contain_text("above the maximum of 170")
    runner.enter(MAXIMUM, "")
    expect(runner.column("Zone")).to_have_text(ZONES)
    expect(runner["#zones-basis"]).to_contain_text("from the file")

    runner.enter(MAXIMUM, "40")
    expect(runner["#zones-basis"]).to_have_text("Zones are based on a maximum heart rate of 180 bpm.")
    runner.enter(MAXIMUM, "")
    expect(runner.column("Zone")).to_have_text(ZONES)

    runner.enter(MAXIMUM, "260")
    for place in ("#message p", "#settings-error"):
        expect(runner[place]).to_have_text("Maximum heart rate must be at most 250.")
    expect(field(runner, MAXIMUM)).to_have_value("260")
    expect(runner.column("Zone")).to_have_text(ZONES)
    runner.enter(MAXIMUM, "")
    expect(runner["#message"]).to_be_empty()

    runner.press("My own limits")
    runner.enter(LIMITS, "130, 180")
    expect(runner.column("Zone")).to_have_text(["Z1", "Z2", "Z2", "Z3"])
    before = runner["#zone-times .zone"].first.get_attribute("style"), runner.strokes()
    runner.press("Colour-blind")
    expect(runner["#zone-times .zone"].first).not_to_have_attribute("style", before[0])
    assert len(runner.strokes() - before[1]) == 3
    runner.enter(LIMITS, "125-139, 140-159, 160-179")
    expect(field(runner, LIMITS)).to_have_value("125, 140, 160")
    expect(runner.column("Zone")).to_have_text(["Z1", "Z3", "Z4", "Z4"])

    expect(runner["#sport"]).to_have_value("running")
    with revealed(runner["#sport"]) as sport:
        sport.select_option("cycling")
    expect(runner["#figures"]).to_contain_text("10.8 km/h")
    expect(runner["#figures"]).to_contain_text(" W")
    expect(runner["#timeline"]).to_contain_text("Power, W")


def test_the_maximum_is_asked_for_once_and_settings_outlast_the_tab(visit):
    user = visit(color_scheme="dark")
    dark = user.strokes()
    user.press("Light")
    assert user.strokes() != dark
    user.open_staircase(max_heart_rate=None)
    expect(user["#maximum-question"]).to_be_hidden()
    user.press("No", within="#keep-question")
    expect(user["#maximum-question"]).to_contain_text("Zone colours are a guess")
    expect(user["#zones-basis"]).to_contain_text("assumed")
    user.enter("Your age or max heart rate", "forty")
    expect(user["#message"]).to_contain_text("your age, such as 42")
    user.enter("Your age or max heart rate", "40")
    expect(user["#zones-basis"]).to_contain_text("180 bpm")
    expect(user["#maximum-question"]).to_be_hidden()

    user.enter(MAXIMUM, "")
    expect(user["#zones-basis"]).to_contain_text("assumed")
    user.enter(MAXIMUM, "2")
    expect(user["#message"]).to_contain_text("An age must be between")
    user.page.reload()
    expect(user.column("Start")).to_have_text(STARTS)
    expect(user["#zones-basis"]).to_contain_text("assumed")
    expect(user["#maximum-question"]).to_contain_text("guess. Give your age in Settings")
    expect(user["#maximum-or-age"]).to_be_hidden()
    expect(user["#message"]).to_be_empty()

    user.press("miles")
    expect(user.column("Pace").first).to_have_text("8:56 /mi")
    user.press("Speed")
    user.axis("distance")
    user.enter(MAXIMUM, "185")
    expect(user["#max-source"]).to_have_text("bpm")
    expect(user.column("Speed").first).to_have_text("6.7 mph")
    assert user.x_range() == pytest.approx([0, 3600 / 1609.344])

    later = user.page.context.new_page()
    later.emulate_media(color_scheme="dark")
    later.goto(user.url)
    expect(later.locator("#title")).to_contain_text("simulated")
    expect(later.locator("#figures")).to_contain_text("mph")
    expect(later.get_by_label(MAXIMUM, exact=True)).to_have_value("185")
    expect(later.locator("html")).to_have_attribute("data-theme", "light")


def test_the_method_can_be_set_and_a_look_at_another_loses_nothing(user):
    elbow = user.traces("#elbow", "path")[0]["y"]
    user.press("Change in slope")
    expect(user["#timeline-note"]).to_contain_text("trend")
    assert user.traces("#elbow", "path")[0]["y"] != elbow
    first, second = user.traces("#timeline", "levels")[0]["y"][:2]
    assert first < second

    user.open_staircase()
    lowest = field(user, "Lowest penalty")
    user.enter("Lowest penalty", "25")
    expect(lowest).to_have_attribute("placeholder", "25")
    user.click_elbow(1)
    user.press("Heart rate")
    user.press("Change in slope")
    expect(lowest).to_have_value("")
    user.press("Nonparametric")
    expect(lowest).to_have_value("25")
    user.shows(1)

    user.press("The paper’s settings")
    expect(field(user, "Highest penalty")).to_have_value("200")
    expect(lowest).to_have_value("25")
    user.enter("Lowest penalty", "300")
    expect(user["#message"]).to_contain_text("above the highest")
    user.press("Automatic")
    expect(lowest).to_have_value("")
    user.enter("Shortest segment, s", "500")
    expect(user["#elbow .trace >> nth=0 >> .point"]).to_have_count(2)


def test_settings_and_open_work_of_version_1_open(visit, request):
    document = json.loads((request.config.rootpath / "tests" / "saved" / "version-1.npcp.json").read_bytes())
    records = {"work": WORK_VERSION_1, "analysis.4": {"version": 1, "document": document}}
    script = storing("localStorage", settings=SETTINGS_VERSION_1) + storing("sessionStorage", **records)
    user = visit(script=script)
    expect(user["#title"]).to_contain_text(document["activity"]["name"])
    expect(user.rows).to_have_count(1)

    user.demo("Hilly")
    expect(field(user, MAXIMUM)).to_have_value("177")
    expect(user["html"]).to_have_attribute("data-theme", "dark")
    pressed = user["[data-choice^=setting-] [aria-pressed=true]"].all_text_contents()
    assert {"miles", "Speed", "Colour-blind", "Five, by reserve"} <= set(pressed)
    expect(user["#axis"]).to_have_text("Show by time")


def test_damaged_settings_and_a_storage_that_takes_nothing_leave_the_page_working(visit):
    damaged = storing("localStorage", settings={"version": 1, "athlete": {"zones": 7}, "display": []})
    user = visit(script=damaged + "Storage.prototype.setItem = () => { throw new DOMException('full'); };")
    expect(user["#title"]).to_contain_text("simulated")
    user.open_staircase()
    expect(user["#message"]).to_contain_text("no room")
