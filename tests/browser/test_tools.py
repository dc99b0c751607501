import csv
import re

import numpy as np
from playwright.sync_api import expect

from tests.activity.builders import fit_bytes
from tests.staircase import STARTS, ZONES, staircase


def test_effort_finds_the_repetitions_and_laps_can_be_laid_over_them(user):
    user.press("Intervals", within="#source")
    expect(user["#title"]).to_contain_text("Interval")
    user.tab("Intervals")
    user.press("Segment by effort")
    expect(user["#intervals-result h3"]).to_have_text(re.compile(r"6 × 3:00 at 3:\d\d /km, 2:00 recovery"))
    expect(user["#intervals-result"]).to_contain_text("slower")
    expect(user.column("Heart rate fell", "#intervals-result").first).to_contain_text("bpm")
    assert user.uprights("laps") == []
    user.press("Show")
    expect(user["#timeline-note"]).to_contain_text("recorded laps")
    assert user.uprights("laps")[:3] == [780, 960, 1080]
    user.tab("Segments")
    expect(user["#segments .segment"]).to_contain_text(["Warm-up", "Work", "Recovery", "Cool-down"])


def test_a_run_that_only_builds_has_no_repetitions(runner):
    runner.tab("Intervals")
    expect(runner["#intervals-result"]).to_contain_text("No repetitions")


def test_each_change_has_a_sentence_and_a_firmness(runner):
    runner.tab("Changes")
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


def test_two_activities_stand_side_by_side_each_with_its_own_choice(runner):
    runner.drop(other_fit=fit_bytes(staircase()))
    expect(runner["#title"]).to_have_text("other")
    left = runner["#elbow-count"].inner_text()
    runner.tab("Side by side")
    expect(runner["#pair-tool h3"]).to_have_text(["other", "stairs"])
    runner["#pair-right-fewer"].click()
    expect(runner["#pair-tool .stepper strong"]).to_have_text([left, "3 segments"])
    runner["#partner"].select_option("progression")
    expect(runner["#pair-right-title"]).to_contain_text("Progression")


def test_all_figures_adds_the_coachs_columns(runner):
    runner.press("All figures")
    expect(runner.column("Cadence").first).to_have_text("180 spm")
    expect(runner.column("Power").first).to_have_text("203 W")
    expect(runner.column("Grade-adjusted pace")).to_have_count(4)
    expect(runner.column("Decoupling")).to_have_count(4)


def test_the_route_is_drawn_in_zone_colours_or_said_to_be_missing(runner):
    runner.tab("Route")
    expect(runner["#route-key .zone"]).to_have_text(ZONES)
    expect(runner["#route .js-line"]).to_have_count(4)
    runner.drop(indoors_fit=fit_bytes(staircase(latitude=None, longitude=None)))
    expect(runner["#route-key"]).to_contain_text("no GPS")
    expect(runner["#route"]).to_be_hidden()


def annotate(user, name):
    user.tab("Notes")
    user["#note-segment"].select_option(index=1)
    user["#note-name"].fill(name)
    user["#note-text"].fill("Into the wind")
    user.press("Save note")
    expect(user["#note-list"]).to_contain_text("5:00–10:00")


def test_a_reload_loses_nothing(runner):
    annotate(runner, "Tempo")
    runner.click_elbow(2)
    runner.page.reload()
    expect(runner["#title"]).to_have_text("stairs")
    expect(runner.rows).to_have_count(3)
    runner.tab("Notes")
    expect(runner["#note-list"]).to_contain_text("Into the wind")
    runner["#note-list button"].click()
    expect(runner["#note-list"]).to_contain_text("No notes")


def test_an_unsaved_note_waits_with_its_segment(runner):
    runner.tab("Notes")
    runner["#note-text"].fill("Felt easy")
    runner["#note-segment"].select_option(index=2)
    expect(runner["#note-text"]).to_have_value("")
    runner["#note-segment"].select_option(index=0)
    expect(runner["#note-text"]).to_have_value("Felt easy")


def test_a_file_dropped_again_comes_back_with_its_notes(runner):
    annotate(runner, "Tempo")
    runner.press("Hilly")
    expect(runner["#title"]).to_contain_text("Hilly")
    runner.drop(stairs_fit=fit_bytes(staircase()))
    expect(runner["#note-list"]).to_contain_text("Tempo")
    expect(runner["#activities li"]).to_have_count(1)


def test_a_saved_analysis_gives_the_same_view_in_another_browser(runner, visit):
    runner.press("miles")
    runner.enter("Maximum heart rate", "240")
    annotate(runner, "Tempo")
    runner.tab("Segments")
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
    annotate(runner, "=1+1")
    rows = list(csv.reader(runner.download("Segments as CSV")[1].decode("utf-8-sig").splitlines()))
    assert len(rows) == 5
    assert "'=1+1" in rows[2]
    assert runner.download("Figure as PNG")[1].startswith(b"\x89PNG")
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
