"""Notes, and the exports of the analysis on view."""

import csv

from playwright.sync_api import expect

from tests.activity.builders import fit_bytes
from tests.staircase import staircase


def test_notes_outlast_another_segment_another_activity_and_a_reload(runner):
    note = runner.page.get_by_label("Note", exact=True)
    runner.pick(100)
    note.fill("Felt easy")
    runner.pick(700)
    expect(note).to_have_value("")
    expect(runner["#notes"]).to_contain_text("0:00–5:00Felt easy")
    runner.pick(100)
    expect(note).to_have_value("Felt easy")

    runner.demo("Hilly")
    runner.drop(stairs_fit=fit_bytes(staircase()))
    expect(runner["#notes"]).to_contain_text("Felt easy")
    expect(runner["#activities li"]).to_have_count(1)

    runner.click_elbow(2)
    runner.page.reload()
    expect(runner["#title"]).to_have_text("stairs")
    expect(runner.rows).to_have_count(3)
    expect(runner["#notes"]).to_contain_text("0:00–5:00Felt easy")
    runner["#notes li button"].click()
    expect(runner["#notes li"]).to_have_count(0)


def test_the_exports_hold_the_view_and_a_saved_one_gives_it_back_in_another_browser(runner, visit, tmp_path):
    runner.press("miles")
    runner.enter("Age or maximum heart rate", "240")
    runner.annotate("=1+1")
    table = runner["#segments"].text_content()
    rows = list(csv.reader(runner.download("Segments as CSV")[1].decode("utf-8-sig").splitlines()))
    assert len(rows) == 5
    assert "'=1+1" in rows[2]
    assert runner.download("Chart as PNG")[1].startswith(b"\x89PNG")
    assert runner.download("FIT with these laps")[1][8:12] == b".FIT"
    assert b"<svg" in runner.download("Chart as SVG")[1]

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

    name, content = runner.download("Save the analysis")
    coach = visit()
    coach.drop_named({name: content})
    expect(coach["#segments"]).to_have_text(table)
    assert "=1+1" in table
    coach.demo("Progression")
    expect(coach["#figures"]).to_contain_text("/km")
    expect(coach.page.get_by_label("Age or maximum heart rate", exact=True)).to_have_value("")
