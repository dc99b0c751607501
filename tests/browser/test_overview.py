"""The first screen: what is on it, and how the elbow and the timeline work together."""

from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import expect

from npcp_core import demo
from npcp_core.analysis import analyse
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from tests.activity.builders import csv_bytes, fit_bytes, small_run
from tests.browser.chromium import PHONE, elbow_counts, elbow_point
from tests.staircase import STARTS, ZONES, staircase

INK = "rgb(23, 27, 36)"
MOST_CONTROLS = 18
# The chart, the story's lines and the table's rows also answer to a click, but are the content itself.
CONTROLS_ON_SCREEN = """() => [...document.querySelectorAll("a, button, input, select, summary, textarea")]
  .filter((each) => each.checkVisibility() && each.getBoundingClientRect().top < innerHeight)
  .map((each) => each.id || each.textContent)"""
COVERING_TITLES = """() => {
  const panels = [...document.querySelectorAll("#timeline .nsewdrag")]
    .map((each) => each.getBoundingClientRect());
  return [...document.querySelectorAll("#timeline .panel-title")].filter((title) => {
    const { top, bottom } = title.getBoundingClientRect();
    return panels.some((panel) => panel.top + 1 < bottom && top < panel.bottom - 1);
  }).map((title) => title.textContent);
}"""
CLICK_IN_ONE_FRAME = "(selectors) => selectors.forEach((each) => document.querySelector(each).click())"
# Plotly moves points in an animation frame, so the picture is final once it has none queued or running.
AT_REST = """() => new Promise((answer) => requestAnimationFrame(() => {
  const frames = document.querySelector("#timeline .js-plotly-plot")._transitionData;
  answer(!frames._animationRaf && !frames._frameQueue?.length && !frames._runningTransitions);
}))"""


def panel_titles(user):
    return user["#timeline .panel-title"].all_text_contents()


def controls(user):
    return user.page.evaluate(CONTROLS_ON_SCREEN)


def questions(user):
    """How many requests the page has sent, other than for the scripts that it fetches in the background."""
    return sum(each.resource_type != "script" for each in user.requests)


def drawn_heart_rate(user):
    """The y at each x of the coloured line, once the timeline is at rest."""
    assert any(user.page.evaluate(AT_REST) and user.page.evaluate(AT_REST) for _frame in range(600))
    traces = user.traces("#timeline", "coloured")
    return {x: y for trace in traces for x, y in zip(trace["x"], trace["y"], strict=True) if x is not None}


def intervals_with_no_maximum():
    """The interval demo as a file of the user's own, with laps and a route."""
    return export(Saved(analyse(replace(demo("intervals"), max_heart_rate=None))), "fit").content


def test_the_first_screen_holds_the_job_and_few_controls(user):
    parts = ("#upload", "#sentence", "#figures", "#elbow", "#timeline", "#tabs")
    expect(user["#title"]).to_contain_text("simulated")
    assert panel_titles(user) == ["Heart rate, bpm", "Pace, min/km", "Elevation, m"]
    assert [part for part in parts if not user.fits_screen(part)] == []
    expect(user["#purpose"]).to_be_in_viewport()
    assert len(controls(user)) <= MOST_CONTROLS

    # The worst case: several files, an interval session, and neither question answered.
    user.drop(stairs_fit=fit_bytes(staircase()), reps_fit=intervals_with_no_maximum())
    expect(user["#sentence"]).to_contain_text("6 ×")
    found = controls(user)
    assert {"Keep", "route-tab"} <= set(found)
    expect(user["#purpose"]).to_be_hidden()
    assert len(found) <= MOST_CONTROLS, found
    assert [part for part in parts if not user.fits_screen(part)] == []

    user.press("No", within="#keep-question")
    user.pick(300)
    user["[data-action=split]"].click()
    expect(user["#reset"]).to_be_visible()
    user.press("Done")
    name, content = user.download("Save the analysis")
    user.tab("Segments")
    user.drop_named({name: content})
    expect(user["#zones-heading"]).to_have_text("Time in the saved zones")
    user.page.evaluate("scrollTo(0, 0)")
    assert "reset" in controls(user)
    assert len(controls(user)) <= MOST_CONTROLS, controls(user)

    user.drop(flow_csv="\n".join(f"{level + i % 3}" for level in (5000, 9000) for i in range(50)).encode())
    expect(user["#title"]).to_have_text("flow")
    for unneeded in ("#zones-card", "#route-tab", "#signal-menu", "#axis", "#maximum-question"):
        expect(user[unneeded]).to_be_hidden()
    user["#settings > summary"].click()
    expect(user["#settings"].get_by_role("button", name="Dark")).to_be_visible()
    expect(user["#zone-settings"]).to_be_hidden()


def test_on_a_phone_the_sentence_the_chart_and_the_elbow_share_one_screen(visit):
    user = visit(viewport=PHONE, has_touch=True, is_mobile=True)
    parts = ("#upload", "#sentence", "#timeline", "#elbow", "#elbow-more")
    assert [part for part in parts if not user.fits_screen(part)] == []
    assert user["#timeline"].bounding_box()["y"] <= PHONE["height"] / 3
    assert user.page.evaluate(COVERING_TITLES) == []
    count = int(user["#elbow-count"].input_value())
    user["#elbow-fewer"].tap()
    expect(user.rows).to_have_count(count)
    user.page.touchscreen.tap(*elbow_point(user.page, 2))
    expect(user.rows).to_have_count(3)

    user.drop(reps_fit=intervals_with_no_maximum())
    user.press("No", within="#keep-question")
    expect(user["#maximum-or-age"]).to_be_visible()
    assert [part for part in (*parts, "#maximum-or-age") if not user.fits_screen(part)] == []
    assert len(controls(user)) <= MOST_CONTROLS


def test_a_click_on_the_elbow_changes_the_segments_and_their_colours_with_no_request(runner):
    expect(runner.column("Start")).to_have_text(STARTS)
    expect(runner.column("Zone")).to_have_text(ZONES)
    expect(runner["#zone-times > div > :last-child"]).to_have_text(["5:00"] * 4)
    four_segments = drawn_heart_rate(runner), runner.traces("#timeline", "coloured")
    assert len(runner.strokes() - {INK}) == 4
    assert runner.uprights("changes") == [300, 600, 900]
    asked = questions(runner)

    runner.click_elbow(0)
    expect(runner.column("Zone")).to_have_text(["Aerobic"])
    expect(runner["#elbow-fewer"]).to_be_disabled()
    drawn_heart_rate(runner)
    assert len(runner.strokes() - {INK}) == 1
    assert runner.strokes("xy2")
    assert runner.strokes("xy3")
    assert runner.boundaries() == []

    # A click straight after a quick move takes the point under it, and not the one that was passed.
    passed, wanted = elbow_point(runner.page, 2), elbow_point(runner.page, 1)
    runner.page.mouse.move(*passed)
    runner.page.mouse.click(*wanted)
    runner.shows(1)
    marker = runner["#elbow .chosen"].bounding_box()
    centre = marker["x"] + marker["width"] / 2, marker["y"] + marker["height"] / 2
    assert centre == pytest.approx(wanted, abs=1.5)

    runner.page.keyboard.press("ArrowRight")
    expect(runner.rows).to_have_count(3)
    runner.press("More changes")
    expect(runner.rows).to_have_count(4)
    assert questions(runner) == asked

    # Steps within one frame, and then a zoom among them, end on the right picture.
    runner.page.evaluate(CLICK_IN_ONE_FRAME, ["#elbow-fewer"] * 3 + ["#elbow-more"] * 3)
    assert (drawn_heart_rate(runner), runner.traces("#timeline", "coloured")) == four_segments
    runner.page.evaluate(CLICK_IN_ONE_FRAME, ["#elbow-fewer", "#elbow-more", "#segments tbody tr"])
    assert max(drawn_heart_rate(runner)) < 350

    runner.rows.nth(1).click()
    drawn_heart_rate(runner)
    start, end = runner.x_range()
    assert 250 < start <= 300 < 600 <= end < 650
    runner.click_elbow(1)
    assert runner.x_range() == [start, end]
    runner.press("Show the whole activity")
    drawn_heart_rate(runner)
    assert runner.x_range() == [0, 1200]

    runner.click_elbow(3)
    runner.page.mouse.move(*runner.on_timeline(720))
    for text in ("Anaerobic", "bpm", "5:33 /km", "Elevation"):
        expect(runner["#timeline .readout"]).to_contain_text(text)
    runner.page.keyboard.press("ArrowLeft")
    runner.shows(2)
    expect(runner["#timeline .readout"]).to_be_hidden()
    runner.page.mouse.move(*runner.on_timeline(300 + 10))
    runner.page.mouse.down()
    runner.page.mouse.move(*runner.on_timeline(590), steps=5)
    runner.page.mouse.up()
    expect(runner["#unzoom"]).to_be_visible()
    assert runner.x_range() == pytest.approx([310, 590], abs=3)
    # Plotly takes a press within 300 ms of the drag's for a further click, and only time resets that.
    runner.page.wait_for_timeout(400)
    runner.page.mouse.dblclick(*runner.on_timeline(450))
    expect(runner["#unzoom"]).to_be_hidden()


def test_every_count_can_be_reached_and_an_interval_session_has_two_paths(user):
    suggested = int(user["#elbow-count"].input_value())
    offered = elbow_counts(user.page)
    assert offered[:21] == list(range(21))
    # The points of the compressed tail are about a pixel apart.
    user.page.mouse.click(*elbow_point(user.page, offered[-5]))
    assert int(user["#elbow-count"].input_value()) in offered[-6:-3]

    missing = next(count for count in range(offered[-1]) if count not in offered)
    user.enter("Number of changes", str(missing))
    expect(user.rows).to_have_count(missing + 1)
    elbow_point(user.page, missing)
    user.enter("Number of changes", "99999")
    expect(user["#message .error"]).to_be_visible()
    user.shows(missing)
    user.enter("Number of changes", "2")
    expect(user["#message .error"]).to_be_hidden()
    user.enter("Number of changes", "-2")
    user.shows(2)
    user.press("Suggested")
    user.shows(suggested)

    user.demo("Intervals")
    expect(user["#elbow-caption"]).to_contain_text("each effort")
    user.shows(12)
    starts = user.column("Start").all_text_contents()
    assert elbow_counts(user.page)[:13] == list(range(13))
    user.press("Fewer changes")
    expect(user.rows).to_have_count(12)
    user.press("More changes")
    user.press("Yes", within="#free-path-setting")
    expect(user["#elbow-caption"]).to_contain_text("bend")
    user.click_elbow(0)
    user.press("No", within="#free-path-setting")
    expect(user.column("Start")).to_have_text(starts)


def test_a_tap_on_the_elbow_leaves_no_tooltip_over_the_curve(visit):
    user = visit(viewport=PHONE, has_touch=True)
    user["#elbow"].scroll_into_view_if_needed()
    user.page.mouse.move(*elbow_point(user.page, 2))
    expect(user["#elbow .hovertext"]).to_be_visible()
    user.page.touchscreen.tap(*elbow_point(user.page, 4))
    user.shows(4)
    expect(user["#elbow .hovertext"]).to_be_hidden()


def test_the_timeline_draws_what_was_recorded_and_no_more(user):
    time_s = np.arange(1201)
    user.open_staircase(time_s=np.where(time_s > 450, time_s + 600, time_s))
    drawn_heart_rate(user)
    for name in ("coloured", "samples", "levels"):
        for trace in user.traces("#timeline", name):
            steps = zip(trace["x"], trace["x"][1:], strict=False)
            assert not any(None not in step and step[0] < 700 < step[1] for step in steps), "a pause is a gap"

    heart_rate = staircase().heart_rate.copy()
    heart_rate[400:500] = np.nan
    user.drop(
        dropout_fit=fit_bytes(
            staircase(heart_rate=heart_rate, elevation_m=None, latitude=None, longitude=None)
        )
    )
    expect(user["#title"]).to_have_text("dropout")
    user.click_elbow(3)
    drawn_heart_rate(user)
    x = user.traces("#timeline", "levels")[0]["x"]
    assert x[x.index(399) :][:3] == [399, None, 500], "no mean is drawn where the strap dropped out"
    assert panel_titles(user) == ["Heart rate, bpm", "Pace, min/km"]

    heart_rate = np.where(np.arange(20_001) // 500 == 3, 150.0, 130.0) + np.arange(20_001) % 3
    heart_rate[12_345] = 140
    user.drop(long_fit=fit_bytes(small_run(20_000, heart_rate=heart_rate)))
    expect(user["#title"]).to_have_text("long")
    user.click_elbow(2)
    thinned = drawn_heart_rate(user)
    assert len(thinned) < 2000
    assert thinned[12_345] == 140, "thinning keeps a peak"
    user.rows.nth(1).click()
    assert set(range(1500, 2000)) <= set(drawn_heart_rate(user)), "a zoom brings every sample back"

    speed = np.repeat([4.0, 2.5], [600, 601])
    bare = staircase(heart_rate=None, speed_m_s=speed, distance_m=None, latitude=None, longitude=None)
    user.drop(bare_csv=csv_bytes(bare))
    expect(user["#message"]).to_contain_text("no heart rate")
    expect(user["#zones-card"]).to_be_hidden()
    expect(user.column("Start")).to_have_text(["0:00", "10:00"])
    assert user.strokes() - {INK} == {"rgb(77, 134, 198)", "rgb(133, 141, 153)"}
