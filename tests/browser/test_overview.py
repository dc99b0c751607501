import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.rig.chromium import PHONE, elbow_point
from tests.activity.builders import csv_bytes, fit_bytes, small_run
from tests.staircase import STARTS, ZONES, staircase

INK = "rgb(23, 27, 36)"


def panel_titles(user):
    return user["#timeline .panel-title"].all_text_contents()


def test_the_page_opens_on_a_simulated_run_that_fits_one_screen(user):
    expect(user["#title"]).to_contain_text("simulated")
    assert panel_titles(user) == ["Heart rate, bpm", "Pace, min/km", "Elevation, m"]
    assert all(user.fits_screen(part) for part in ("#upload", "#sentence", "#figures", "#elbow", "#timeline"))


def test_on_a_phone_the_sentence_the_chart_and_the_steps_share_one_screen(visit):
    user = visit(viewport=PHONE, has_touch=True, is_mobile=True)
    assert all(user.fits_screen(part) for part in ("#upload", "#sentence", "#timeline", "#timeline-more"))
    segments = user.rows.count()
    user["#timeline-fewer"].tap()
    expect(user.rows).not_to_have_count(segments)
    user.press("Intervals", within="#source")
    expect(user["#repetitions tbody tr"]).to_have_count(6)
    assert (
        len({cell.bounding_box()["y"] for cell in user["#repetitions tbody tr"].first.locator("td").all()})
        == 1
    )


def test_a_click_on_the_elbow_changes_the_segments_and_their_colours_with_no_request(runner):
    expect(runner.column("Start")).to_have_text(STARTS)
    expect(runner.column("Zone")).to_have_text(ZONES)
    expect(runner["#zone-times > div > :last-child"]).to_have_text(["5:00"] * 4)
    assert len(runner.strokes() - {INK}) == 4
    assert runner.uprights("changes") == [300, 600, 900]
    requests = len(runner.requests)

    runner.click_elbow(0)

    expect(runner.column("Zone")).to_have_text(["Aerobic"])
    assert len(runner.strokes() - {INK}) == 1
    assert runner.strokes("xy2")
    assert runner.strokes("xy3")
    assert runner.uprights("changes") == []
    assert len(runner.requests) == requests


def test_steps_and_a_zoom_within_one_frame_end_on_the_right_picture(runner):
    before = runner.traces("#timeline", "coloured")
    burst = "(ids) => ids.forEach((id) => document.querySelector(id).click())"
    runner.page.evaluate(burst, ["#elbow-fewer"] * 3 + ["#elbow-more"] * 3)
    runner.page.wait_for_timeout(300)
    assert runner.traces("#timeline", "coloured") == before
    runner.page.evaluate(burst, ["#elbow-fewer", "#elbow-more", "#segments button"])
    runner.page.wait_for_timeout(300)
    assert max(x or 0 for trace in runner.traces("#timeline", "coloured") for x in trace["x"]) < 350


def test_the_chosen_marker_sits_on_the_clicked_point(runner):
    runner.click_elbow(1)
    marker, point = (runner[each].bounding_box() for each in ("#elbow .chosen", "#elbow .point >> nth=1"))
    for start, size in (("x", "width"), ("y", "height")):
        assert marker[start] + marker[size] / 2 == pytest.approx(point[start] + point[size] / 2, abs=1.5)


def test_buttons_and_arrow_keys_walk_along_the_elbow(user):
    suggested = user["#elbow-count"].inner_text()
    user.open_staircase()
    user.page.keyboard.press("ArrowLeft")
    expect(user.rows).to_have_count(3)
    user.press("More segments")
    expect(user.rows).to_have_count(4)
    user.press("Hilly")
    expect(user["#title"]).to_contain_text("Hilly")
    user.click_elbow(0)
    expect(user["#elbow-fewer"]).to_be_disabled()
    user.press("Suggested")
    expect(user["#elbow-count"]).to_have_text(suggested)


def test_a_row_zooms_to_its_segment_and_the_elbow_keeps_the_zoom(runner):
    runner.rows.nth(1).click()
    start, end = runner.x_range()
    assert 250 < start <= 300 < 600 <= end < 650
    runner.click_elbow(1)
    assert runner.x_range() == [start, end]
    runner.press("Show the whole activity")
    assert runner.x_range() == [0, 1200]


def test_a_drag_zooms_every_panel_and_a_double_click_undoes_it(runner):
    box, mouse = runner["#timeline .nsewdrag"].first.bounding_box(), runner.page.mouse
    left, middle, y = box["x"] + box["width"] / 4, box["x"] + box["width"] / 2, box["y"] + 60
    mouse.move(left, y)
    mouse.down()
    mouse.move(middle, y, steps=5)
    mouse.up()
    expect(runner["#unzoom"]).to_be_visible()
    assert runner.x_range() == pytest.approx([300, 600], abs=3)
    runner.page.wait_for_timeout(400)  # Plotly would count the drag as a first click.
    mouse.dblclick(middle, y)
    expect(runner["#unzoom"]).to_be_hidden()


def test_the_hover_line_reads_every_panel(runner):
    box = runner["#timeline .nsewdrag"].first.bounding_box()
    runner.page.mouse.move(box["x"] + box["width"] * 0.6, box["y"] + 50)
    for text in ("Segment 3", "Anaerobic", "bpm", "5:33 /km", "Elevation"):
        expect(runner["#timeline .readout"]).to_contain_text(text)


def test_a_click_straight_after_a_quick_move_takes_the_point_under_it(runner):
    passed, wanted = elbow_point(runner.page, 0), elbow_point(runner.page, 1)
    runner.page.wait_for_timeout(500)
    runner.page.mouse.move(*passed)
    runner.page.mouse.click(*wanted)
    expect(runner["#elbow-count"]).to_have_text("2 segments")


def test_a_pause_is_drawn_as_a_gap(user):
    time_s = np.arange(1201)
    user.open_staircase(time_s=np.where(time_s > 450, time_s + 600, time_s))
    for name in ("coloured", "samples", "levels"):
        for trace in user.traces("#timeline", name):
            steps = zip(trace["x"], trace["x"][1:], strict=False)
            assert not any(None not in step and step[0] < 700 < step[1] for step in steps)


def test_no_mean_is_drawn_where_the_strap_dropped_out(user):
    heart_rate = staircase().heart_rate.copy()
    heart_rate[400:500] = np.nan
    user.open_staircase(heart_rate=heart_rate, elevation_m=None)
    x = user.traces("#timeline", "levels")[0]["x"]
    assert x[x.index(399) :][:3] == [399, None, 500]


def test_a_long_line_is_thinned_but_keeps_its_peak_and_its_detail_on_zoom(user):
    heart_rate = np.where(np.arange(20_001) // 500 == 3, 150.0, 130.0) + np.arange(20_001) % 3
    heart_rate[12_345] = 160
    user.drop(long_fit=fit_bytes(small_run(20_000, heart_rate=heart_rate)))
    expect(user["#title"]).to_have_text("long")
    user.click_elbow(2)

    def drawn():
        return {
            x: y
            for each in user.traces("#timeline", "coloured")
            for x, y in zip(each["x"], each["y"], strict=True)
        }

    assert len(drawn()) < 2000
    assert drawn()[12_345] == 160
    user.rows.nth(1).click()
    assert set(range(1500, 2000)) <= set(drawn())


def test_a_missing_channel_leaves_no_panel(user):
    user.open_staircase(elevation_m=None, latitude=None, longitude=None)
    assert panel_titles(user) == ["Heart rate, bpm", "Pace, min/km"]


def test_without_heart_rate_the_page_segments_pace_in_neutral_colours_and_says_so(user):
    speed = np.repeat([2.5, 4.0], [600, 601])
    user.drop(
        bare_csv=csv_bytes(
            staircase(heart_rate=None, speed_m_s=speed, distance_m=None, latitude=None, longitude=None)
        )
    )
    expect(user["#message"]).to_contain_text("no heart rate")
    expect(user["#zones-card"]).to_be_hidden()
    expect(user.column("Start")).to_have_text(["0:00", "10:00"])
    assert user.strokes() - {INK} == {"rgb(77, 134, 198)", "rgb(133, 141, 153)"}
