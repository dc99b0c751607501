"""The story, the timeline and the table, which show the same stretches."""

import re

import numpy as np
from playwright.sync_api import expect

from tests.activity.builders import fit_bytes
from tests.browser.chromium import PHONE
from tests.staircase import staircase


def show(user, rows):
    user.page.get_by_label("Rows of the table").select_option(label=rows)


def shape(user, kind):
    return user[f"#timeline .backdrop [data-of={kind}]"]


def heart_rate_range(user):
    return user["#timeline .js-plotly-plot"].evaluate("graph => graph.layout.yaxis.range")


def fits_width(user):
    return user[".tabled"].evaluate("table => table.scrollWidth <= table.clientWidth")


def test_a_line_of_the_story_shows_its_stretch_and_an_interval_session_has_one_table(user):
    line = user["#story [data-place]"].filter(has_text="climb").first
    asked = len(user.requests)
    line.hover()
    expect(shape(user, "told")).to_have_attribute("d", re.compile("^M"))
    expect(shape(user, "expected")).to_have_attribute("d", re.compile("^M.*L"))
    user["#title"].hover()
    expect(shape(user, "told")).to_have_attribute("d", "")
    line.click()
    user["#title"].hover()
    expect(user["#timeline-note"]).to_contain_text("expects")
    expect(user["#timeline .ribbon"]).to_contain_text("Climb")
    expect(user["#segments"]).to_contain_text("bpm: hill")
    assert len(user.requests) == asked

    # A zoom lets go of the line, and pointing at the line shows its stretch although that is off the zoom.
    user["#segments .segment"].nth(1).click()
    expect(user["#timeline-note .zoomed"]).to_be_visible()
    line.hover()
    expect(user["#unzoom"]).to_be_hidden()
    user["#title"].hover()
    expect(user["#timeline-note .zoomed"]).to_be_visible()
    user["#unzoom"].click()
    expect(user["#timeline .ribbon"]).to_contain_text(re.compile(r"\d+–\d+ Faster"))

    user.demo("Intervals")
    expect(user["#sentence"]).to_have_text(re.compile(r"6 × 3 min at 3:\d\d /km, 2 min \w+"))
    sentence = user["#sentence"].inner_text()
    expect(user["#segments .segment"]).to_contain_text(["Warm-up", "Rep 1", "Rest", "Rep 6", "Cool-down"])
    expect(user["#timeline .ribbon"]).to_contain_text("Rep 4")
    expect(user["#story"]).to_contain_text("slower")
    expect(user["#segments-tool table"]).to_have_count(1)
    expect(user["#segments .work"]).to_have_count(6)
    assert shape(user, "work").get_attribute("d").count("Z") == 6
    expect(user.column("Fell by").nth(2)).to_contain_text("bpm")
    paces = user.column("Pace").all_text_contents()[1::2]

    assert user.uprights("laps") == []
    user.press("Show laps")
    expect(user["#timeline-note"]).to_contain_text("your watch’s laps")
    assert user.uprights("laps")[:3] == [780, 960, 1080]

    user.press("Heart rate")
    expect(user["#segments tbody"]).not_to_contain_text("Rep")
    expect(user["#sentence"]).to_have_text(sentence)
    show(user, "Repetitions")
    expect(user.column("Pace")).to_have_text(paces)
    user.press("miles")
    expect(user["#figures"]).to_contain_text("/mi")
    assert user.uprights("laps")[:3] == [780, 960, 1080]
    user.page.set_viewport_size(PHONE)
    assert fits_width(user)

    user.open_staircase(laps_s=(200.0, 400.0))
    expect(user["#show-laps"]).to_have_text("Show laps")
    assert user.uprights("laps") == []
    assert fits_width(user)


def test_the_table_has_other_views_and_a_zoom_has_its_own_figures(runner):
    expect(runner.column("Change")).to_have_text(
        ["", *(re.compile(rf"\+{bpm} bpm: ") for bpm in (30, 20, 20))]
    )
    expect(runner.column("Change").nth(1)).to_have_attribute("title", re.compile("30 bpm"))
    show(runner, "All figures")
    expect(runner.column("Cadence").first).to_have_text("180 spm")
    expect(runner.column("Power").first).to_have_text("203 W")
    expect(runner.column("Grade-adjusted pace")).to_have_count(4)
    assert len({round(row.bounding_box()["height"]) for row in runner.rows.all()[:3]}) == 1

    show(runner, "Splits")
    expect(runner.column("Distance")).to_have_text(["1.00 km"] * 3 + ["0.60 km"])
    runner.rows.first.focus()
    runner.page.keyboard.press("ArrowDown")
    runner.page.keyboard.press("Enter")
    expect(runner["#timeline-note"]).to_contain_text("5:33 to 11:07")
    runner.press("Show the whole activity")

    runner.page.wait_for_function(
        "() => document.querySelector('#timeline .js-plotly-plot').layout.xaxis.range[0] == 0"
    )
    assert heart_rate_range(runner)[0] < 120
    runner.page.mouse.move(*runner.on_timeline(650))
    runner.page.mouse.down()
    runner.page.mouse.move(*runner.on_timeline(850), steps=3)
    runner.page.mouse.up()
    expect(runner["#timeline-note"]).to_contain_text("Heart rate 170 bpm")
    low, high = heart_rate_range(runner)
    assert 155 < low < 168 < 172 < high < 185

    show(runner, "Segments")
    heart_rate = np.repeat([130.0, 180, 130], [400, 300, 501]) + np.arange(1201) % 2
    runner.drop(locked_fit=fit_bytes(staircase(heart_rate=heart_rate)))
    expect(runner["#message"]).to_contain_text("cadence lock")
    runner.click_elbow(2)
    expect(runner.rows.nth(1)).to_contain_text("cadence lock")

    rows = (f"{1871 + year},{(1100 if year < 28 else 850) + year * 37 % 90}" for year in reversed(range(100)))
    runner.drop(river_csv="\n".join(["Year,<b>Flow</b>", *rows]).encode())
    expect(runner["#timeline .panel-title"]).to_have_text(["<b>Flow</b>"])
    runner.click_elbow(1)
    expect(runner.column("Start")).to_have_text(["1871", "about 1899, 1898 to 1901"])
    expect(runner["#timeline .xtick"]).to_contain_text(["1900", "1960"])


def test_an_uncertain_boundary_has_the_same_range_on_the_chart_in_the_table_and_on_hover(user):
    doubted = user.column("Start").filter(has_text="within")
    assert 0 < doubted.count() == user["#timeline .range"].count() == len(user.uprights("uncertain"))
    assert user.rows.count() == 1 + doubted.count() + len(user.uprights("changes"))
    expect(doubted.last).to_have_text(re.compile(r"^about [\d:]+, within \d+ min$"))
    assert fits_width(user)

    x, y = user.on_timeline(user.uprights("uncertain")[-1])
    band = user["#timeline .range"].last.bounding_box()
    assert band["x"] < x < band["x"] + band["width"]
    user.page.mouse.move(x, y)
    expect(user["#timeline .readout"]).to_contain_text(doubted.last.text_content())
