"""The exported page, opened from disk with the network blocked."""

from contextlib import ExitStack

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.rig.chromium import DESKTOP, PHONE
from components.offline.page import page_html
from npcp_core.activity.demos.catalogue import demo
from npcp_core.activity.model import Activity
from npcp_core.analysis import analyse
from npcp_core.corrections.model import Corrections
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from npcp_core.settings import Athlete, Method
from tests.browser.test_access import check
from tests.browser.visitor import Visitor
from tests.staircase import STARTS, staircase
from tests.stepped import with_path

MARKUP = "</script><!-- <img src=x onerror=alert(1)> <b>&amp; \u2028 ${1} 跑"


@pytest.fixture
def read(browser, tmp_path):
    """Opens a file's content. Any console error, or any request but for the file, fails the test."""
    readers = []
    with ExitStack() as contexts:

        def open_file(content, viewport=DESKTOP, **options):
            path = tmp_path / f"{len(readers)}.page.html"
            path.write_bytes(content)
            context = contexts.enter_context(browser.new_context(viewport=viewport, offline=True, **options))
            readers.append(Visitor(context.new_page(), path.as_uri(), ""))
            return readers[-1]

        yield open_file
    for reader in readers:
        assert reader.errors == []
        assert [each.url for each in reader.requests] == [reader.url]


def page_of(saved):
    return page_html(saved, include_route=False)


def test_the_button_gives_the_view_and_the_elbow_the_keys_and_the_route_work_in_it(runner, read):
    runner.annotate("Tempo")
    shown = {part: runner[part].text_content() for part in ("#sentence", "#figures", "#segments")}
    name, without = runner.download("Interactive page")
    runner.press("Include")
    _, with_route = runner.download("Interactive page")
    assert name == "stairs.page.html"
    expect(read(without)["#route"]).to_have_count(0)

    reader = read(with_route)
    for part, text in shown.items():
        expect(reader[part]).to_have_text(text)
    expect(reader.column("Start")).to_have_text(STARTS)
    expect(reader["#route .js-line"]).to_have_count(4)
    reader.click_elbow(1)
    expect(reader.rows).to_have_count(2)
    expect(reader["#route .js-line"]).to_have_count(2)
    assert reader.uprights("changes") == [600]
    counts = reader.traces("#elbow", "path")[0]["x"]
    at = counts.index(1)
    for key, step in (("ArrowRight", 1), ("PageDown", 1), ("PageUp", -1), ("ArrowLeft", -1)):
        reader.page.keyboard.press(key)
        at += step
        expect(reader.rows).to_have_count(counts[at] + 1)

    reader.press("Present")
    reader.page.keyboard.press("PageDown")
    expect(reader["#elbow-count"]).to_have_text(f"{counts[at + 1] + 1} segments")
    assert reader.fits_screen("#elbow")
    assert reader.fits_screen("#timeline")
    reader.page.keyboard.press("Escape")
    reader.rows.first.click()
    assert reader.x_range()[1] < 1200
    light = reader.strokes()
    reader.press("Dark")
    assert reader.strokes() != light
    assert reader.page.evaluate("localStorage.length + sessionStorage.length") == 0


def test_on_a_phone_corrections_show_and_a_coarser_view_leaves_the_sentence_true(read):
    analysis = analyse(demo("intervals"), Method(by="auto"), Athlete(), Corrections(fixed=(400,)))
    reader = read(page_of(Saved(analysis)), PHONE, color_scheme="dark", has_touch=True)
    expect(reader["html"]).to_have_attribute("data-theme", "dark")
    expect(reader["#sentence"]).to_contain_text("6 × 3 min")
    expect(reader["#repetitions tbody tr"]).to_have_count(6)
    assert reader.uprights("fixed") == [400]
    dot = reader[".grip.fixed"].bounding_box()
    assert dot["x"] + dot["width"] / 2 == pytest.approx(reader.on_timeline(400)[0], abs=1)
    assert all(map(reader.fits_screen, ("#sentence", "#timeline", "#timeline-more", "#elbow")))
    check(reader, "Exported page")

    reader.click_elbow(analysis.counts[0])
    expect(reader.rows).to_have_count(2)
    expect(reader["#sentence"]).to_contain_text("6 × 3 min")
    assert reader.uprights("fixed") == [400]


def test_names_and_notes_stay_text_and_the_policy_stops_any_request(read):
    note = Note(start=0, end=300, name=MARKUP, text=MARKUP)
    reader = read(page_of(Saved(with_path(staircase(), [300]), notes=(note,), title=MARKUP)))
    for part in ("#title", "#segments", "#notes strong", "#notes p"):
        expect(reader[part]).to_contain_text(MARKUP)
    expect(reader["main img, #notes b, #notes button, input, select, textarea"]).to_have_count(0)

    refused = reader.page.evaluate("""() => new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch(location.href).catch(() => {});
    })""")
    assert refused == "connect-src"
    reader.errors[:] = [each for each in reader.errors if "Content Security Policy" not in each]


def test_a_plain_series_works_in_the_sandboxed_frame_of_a_slide(browser, tmp_path):
    values = np.repeat([0.0, 5, 2], 100) + np.random.default_rng(0).normal(size=300)
    series = Activity(name="Series", time_s=np.arange(300), series=values, timed=False)
    (tmp_path / "run.page.html").write_bytes(page_of(Saved(with_path(series, [100], [100, 200]))))
    frame = '<iframe src="run.page.html#present" sandbox="allow-scripts" width="800" height="450"></iframe>'
    (tmp_path / "slide.html").write_text(frame)
    with browser.new_context(viewport=DESKTOP, offline=True) as context:
        page = context.new_page()
        page.goto((tmp_path / "slide.html").as_uri())
        slide = page.frame_locator("iframe")
        expect(slide.locator("#timeline .js-line").first).to_be_attached()
        expect(slide.locator("#present")).to_have_text("Leave (Esc)")
        for part in ("#sentence", "#timeline", "#elbow", "#elbow-more"):
            expect(slide.locator(part)).to_be_in_viewport(ratio=1)
        slide.locator("#elbow-fewer").click()
        page.keyboard.press("PageUp")
        expect(slide.locator("#elbow-count")).to_have_text("1 segment")
