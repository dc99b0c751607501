import csv
import re

import numpy as np
from playwright.sync_api import expect

from tests.activity.builders import fit_bytes
from tests.staircase import STARTS, ZONES, staircase


def test_an_interval_session_says_what_it_was_and_heart_rate_is_one_click_away(user):
    user.press("Intervals", within="#source")
    expect(user["#sentence"]).to_have_text(re.compile(r"6 × 3 min at 3:\d\d /km, 2 min \w+"))
    sentence = user["#sentence"].inner_text()
    expect(user["#timeline-note"]).to_contain_text("segmented by effort")
    expect(user["#segments .segment"]).to_contain_text(["Warm-up", "Rep 1", "Rest", "Rep 6", "Cool-down"])
    expect(user["#timeline .ribbon"]).to_contain_text("Rep 4")
    expect(user["#repetitions"]).to_contain_text("slower")
    expect(user.column("Heart rate fell", "#repetitions").first).to_contain_text("bpm")
    paces = user.column("Pace", "#repetitions").all_text_contents()
    assert user.column("Pace").all_text_contents()[1::2] == paces

    user.press("Heart rate")
    expect(user["#segments"]).not_to_contain_text("Rep")
    expect(user["#sentence"]).to_have_text(sentence)


def test_laps_can_be_laid_over_one_activity_without_burying_the_next(user):
    user.press("Intervals", within="#source")
    expect(user["#title"]).to_contain_text("Interval")
    assert user.uprights("laps") == []
    user.press("Show laps")
    expect(user["#timeline-note"]).to_contain_text("recorded laps")
    assert user.uprights("laps")[:3] == [780, 960, 1080]
    user.press("miles")
    expect(user["#figures"]).to_contain_text("/mi")
    assert user.uprights("laps")[:3] == [780, 960, 1080]
    user.open_staircase(laps_s=(200.0, 400.0))
    expect(user["#show-laps"]).to_have_text("Show laps")
    assert user.uprights("laps") == []


def test_each_change_has_a_sentence_and_a_firmness(runner):
    expect(runner["#repetitions"]).to_be_empty()
    runner.press("What changed")
    expect(runner.column("At", "#changes-result")).to_have_text(STARTS[1:])
    expect(runner.column("What changed", "#changes-result")).to_contain_text(["up 30 bpm", "up 20", "up 20"])
    expect(runner.column("Firmness", "#changes-result").first).to_have_text(re.compile(r"\d+%"))
    runner.click_elbow(1)
    expect(runner.column("At", "#changes-result")).to_have_count(1)


def test_a_cadence_lock_is_flagged(user):
    heart_rate = np.repeat([130.0, 180, 130], [400, 300, 501]) + np.arange(1201) % 2
    user.drop(locked_fit=fit_bytes(staircase(heart_rate=heart_rate)))
    expect(user["#message"]).to_contain_text("cadence lock")
    user.click_elbow(2)
    expect(user.rows.nth(1)).to_contain_text("cadence lock")


def test_a_strip_of_the_map_selects_its_segmentation_on_the_timelines_axis(runner):
    runner.tab("Alternatives")
    strips = runner["#path-map [role=option]"]
    expect(strips).to_have_count(len(runner.traces("#elbow", "path")[0]["x"]))
    expect(runner["#path-key .zone"]).to_have_text(ZONES)
    expect(runner["#path-axis span"]).to_have_text(runner["#timeline .xtick text"].all_text_contents())
    strips.nth(1).click()
    expect(runner["#elbow-count"]).to_have_text("2 segments")
    strip, axis = strips.first.bounding_box(), runner["#timeline .nsewdrag"].first.bounding_box()
    assert abs(strip["x"] - axis["x"]) + abs(strip["width"] - axis["width"]) < 3


def test_a_pinned_segmentation_is_compared_with_another(runner):
    runner.tab("Alternatives")
    runner.press("Pin this one")
    runner.click_elbow(0)
    expect(runner["#comparison dd"]).to_have_text(["none", "5:00, 10:00, 15:00", "none", "0 of 3"])
    assert runner.uprights("pinned") == [300, 600, 900]
    runner.press("Unpin")
    expect(runner["#comparison"]).to_be_hidden()


def test_all_figures_adds_the_coachs_columns(runner):
    runner.press("All figures")
    expect(runner.column("Cadence").first).to_have_text("180 spm")
    expect(runner.column("Power").first).to_have_text("203 W")
    expect(runner.column("Grade-adjusted pace")).to_have_count(4)
    expect(runner.column("Decoupling")).to_have_count(4)
    runner.press("Intervals", within="#source")
    expect(runner.rows.first).to_contain_text("Warm-up")
    assert len({round(name.bounding_box()["height"]) for name in runner["#segments button"].all()}) == 1


def test_the_route_is_drawn_in_zone_colours_or_said_to_be_missing(runner):
    runner.tab("Route")
    expect(runner["#route-key .zone"]).to_have_text(ZONES)
    expect(runner["#route .js-line"]).to_have_count(4)
    runner.drop(indoors_fit=fit_bytes(staircase(latitude=None, longitude=None)))
    expect(runner["#route-key"]).to_contain_text("no GPS")
    expect(runner["#route"]).to_be_hidden()


def test_a_reload_loses_nothing(runner):
    runner.annotate("Tempo")
    runner.click_elbow(2)
    runner.page.reload()
    expect(runner["#title"]).to_have_text("stairs")
    expect(runner.rows).to_have_count(3)
    expect(runner["#notes"]).to_contain_text("5:00–10:00Into the wind")
    runner["#notes button"].click()
    expect(runner["#notes"]).to_be_empty()


def test_what_is_typed_is_kept_on_going_to_another_segment(runner):
    note = runner.page.get_by_label("Note", exact=True)
    runner.pick(100)
    note.fill("Felt easy")
    runner.pick(700)
    expect(note).to_have_value("")
    expect(runner["#notes"]).to_contain_text("0:00–5:00Felt easy")
    runner.pick(100)
    expect(note).to_have_value("Felt easy")


def test_a_file_dropped_again_comes_back_with_its_notes(runner):
    runner.annotate("Tempo")
    runner.press("Hilly")
    expect(runner["#title"]).to_contain_text("Hilly")
    runner.drop(stairs_fit=fit_bytes(staircase()))
    expect(runner["#notes"]).to_contain_text("Tempo")
    expect(runner["#activities li"]).to_have_count(1)


def test_a_saved_analysis_gives_the_same_view_in_another_browser(runner, visit):
    runner.press("miles")
    runner.enter("Maximum heart rate", "240")
    runner.annotate("Tempo")
    table = runner["#segments"].text_content()
    name, content = runner.download("Save the analysis")

    coach = visit()
    coach.drop_named({name: content})

    expect(coach["#segments"]).to_have_text(table)
    assert "Tempo" in table
    coach.press("Progression")
    expect(coach["#figures"]).to_contain_text("/km")
    expect(coach.page.get_by_label("Maximum heart rate")).to_have_value("")


def test_the_exports_hold_the_segmentation_on_view(runner):
    runner.annotate("=1+1")
    rows = list(csv.reader(runner.download("Segments as CSV")[1].decode("utf-8-sig").splitlines()))
    assert len(rows) == 5
    assert "'=1+1" in rows[2]
    assert runner.download("Figure as PNG")[1].startswith(b"\x89PNG")
    assert runner.download("FIT with these laps")[1][8:12] == b".FIT"
    assert b"<svg" in runner.download("Figure as SVG")[1]


def test_the_report_opens_offline_and_has_the_route_only_if_asked(runner, tmp_path):
    _, without = runner.download("Report as HTML")
    runner.press("Include")
    _, with_route = runner.download("Report as HTML")
    assert with_route.count(b"<img") == without.count(b"<img") + 1

    (tmp_path / "report.html").write_bytes(without)
    report, requests = runner.page.context.new_page(), []
    report.on("request", lambda request: requests.append(request.url))
    report.goto((tmp_path / "report.html").as_uri())
    expect(report.locator("h1")).to_have_text("stairs")
    assert requests == [report.url]
