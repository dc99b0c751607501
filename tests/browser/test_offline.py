"""The exported page, opened from disk with the network blocked."""

import re
from contextlib import ExitStack

import numpy as np
import pytest
from playwright.sync_api import expect

from components.offline.page import page_html
from npcp_core import demo, series
from npcp_core.analysis import analyse
from npcp_core.corrections.model import Corrections
from npcp_core.display.story import story_lines
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from npcp_core.settings import Athlete, Method
from tests.browser.access import check
from tests.browser.chromium import DESKTOP, PHONE
from tests.browser.visitor import Visitor
from tests.staircase import STARTS

MARKUP = "</script><!-- <img src=x onerror=alert(1)> <b>&amp; \u2028 ${1} 跑"
# A long host page that lists the keys that it hears, as a deck would to turn its slides.
DECK = """<!doctype html><output></output><div style="height: 3000px"></div>
<iframe src="run.page.html#present" sandbox="allow-scripts" width="880" height="660"></iframe>
<div style="height: 300px"></div>
<script>
  addEventListener("keydown", (event) => {
    event.preventDefault();
    document.querySelector("output").append(`${event.key} `);
  });
</script>"""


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
        assert {each.url for each in reader.requests} == {reader.url}


def page_of(saved):
    return page_html(saved, include_route=False)


def test_the_button_gives_the_view_and_the_elbow_the_keys_and_the_route_work_in_it(runner, read):
    runner.annotate("Tempo")
    shown = {part: runner[part].text_content() for part in ("#sentence", "#story", "#figures", "#segments")}
    name, without = runner.download("Interactive page")
    runner.press("Include")
    _, with_route = runner.download("Interactive page")
    assert name == "stairs.page.html"
    assert b'id="route"' in with_route
    assert b'id="route"' not in without

    reader = read(with_route)
    for part, text in shown.items():
        expect(reader[part]).to_have_text(text)
    expect(reader.column("Start")).to_have_text(STARTS)
    expect(reader["#route .js-line"]).to_have_count(4)
    reader.click_elbow(1)
    expect(reader.rows).to_have_count(2)
    expect(reader["#route .js-line"]).to_have_count(2)
    assert reader.boundaries() == [600]
    for key, count in (("ArrowRight", 2), ("PageDown", 3), ("PageUp", 2), ("ArrowLeft", 1)):
        reader.page.keyboard.press(key)
        expect(reader.rows).to_have_count(count + 1)

    reader.press("Present")
    reader.page.keyboard.press("Space")
    reader.shows(2)
    expect(reader["#present-button"]).to_have_text("Leave (Esc)")
    assert reader.fits_screen("#elbow")
    assert reader.fits_screen("#timeline")
    reader.page.keyboard.press("Escape")
    reader.enter("Number of changes", "20")
    expect(reader.rows).to_have_count(21)
    reader.rows.first.click()
    assert reader.x_range()[1] < 1200
    light = reader.strokes()
    reader.press("Dark")
    expect(reader["#theme"]).to_have_text("Light")
    assert reader.strokes() != light
    assert reader.page.evaluate("localStorage.length + sessionStorage.length") == 0


def test_on_a_phone_corrections_and_the_plan_show_text_stays_text_and_no_request_can_leave(read):
    corrections = Corrections(fixed=(400,), plan="6x3min @3:55")
    analysis = analyse(demo("intervals"), Method(by="auto"), Athlete(), corrections)
    note = Note(start=0, end=400, name=MARKUP, text=MARKUP)
    saved = Saved(analysis, notes=(note,), title=MARKUP, comment="<b>Windy")
    reader = read(page_of(saved), PHONE, color_scheme="dark", has_touch=True)
    expect(reader["html"]).to_have_attribute("data-theme", "dark")
    expect(reader["#sentence"]).to_contain_text("6 × 3 min")
    expect(reader["#story li"]).to_have_text(["<b>Windy", *story_lines(saved)])
    expect(reader.column("Target").filter(has_text="3:55")).to_have_count(6)
    assert reader.uprights("fixed") == [400]
    dot = reader[".grip.fixed"].bounding_box()
    assert dot["x"] + dot["width"] / 2 == pytest.approx(reader.on_timeline(400)[0], abs=1)
    assert all(map(reader.fits_screen, ("#sentence", "#timeline", "#elbow-more", "#elbow")))
    check(reader, "Exported page")

    for part in ("#title", "#segments", "#notes strong", "#notes p"):
        expect(reader[part]).to_contain_text(MARKUP)
    expect(reader["main img, #story b, #notes b, #notes button, textarea, #plan, #sport"]).to_have_count(0)

    reader["#elbow-more"].click()
    expect(reader.rows).to_have_count(analysis.suggested + 2)
    expect(reader["#sentence"]).to_contain_text("6 × 3 min")
    assert reader.uprights("fixed") == [400]

    refused = reader.page.evaluate("""() => new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch(location.href).catch(() => {});
    })""")
    assert refused == "connect-src"
    reader.errors[:] = [each for each in reader.errors if "Content Security Policy" not in each]

    # As in a browser from before Safari 16.4.
    reader.page.add_init_script("delete window.DecompressionStream")
    reader.page.reload()
    expect(reader.page.get_by_role("alert")).to_contain_text("Safari 16.4")


def test_in_a_deck_the_frame_takes_the_keys_only_while_it_is_in_use(browser, tmp_path):
    values = np.repeat([0.0, 5, 2], 100) + np.random.default_rng(0).normal(size=300)
    (tmp_path / "run.page.html").write_bytes(page_of(Saved(analyse(series(values)))))
    (tmp_path / "deck.html").write_text(DECK)
    with browser.new_context(viewport=DESKTOP, offline=True) as context:
        deck = context.new_page()
        deck.goto((tmp_path / "deck.html").as_uri())
        slide, heard = deck.frame_locator("iframe"), deck.locator("output")
        count = slide.locator("#elbow-count")
        expect(slide.locator("#timeline .js-line").first).to_be_attached()
        assert deck.evaluate("[scrollY, document.activeElement.tagName]") == [0, "BODY"]
        deck.keyboard.press("PageDown")
        expect(heard).to_have_text("PageDown")
        expect(count).to_have_value("2")

        frame = deck.locator("iframe")
        frame.scroll_into_view_if_needed()
        for width, height in ((800, 450), (1280, 720), (880, 660)):
            frame.evaluate("(frame, size) => Object.assign(frame, size)", {"width": width, "height": height})
            frame.scroll_into_view_if_needed()
            for part in ("#sentence", "#timeline", "#elbow", "#elbow-more"):
                expect(slide.locator(part)).to_be_in_viewport(ratio=0.999)

        # Once it is clicked, the clicker goes to two past the suggestion, and the next press is the deck's.
        slide.locator("#elbow-fewer").click()
        for key, shown in (("Space", "2"), ("PageDown", "3"), ("PageDown", "4")):
            deck.keyboard.press(key)
            expect(count).to_have_value(shown)
        expect(slide.locator("#present-button")).to_have_text("Leave")
        expect(heard).to_have_text("PageDown")
        expect(frame).not_to_be_focused()
        deck.keyboard.press("PageDown")
        expect(heard).to_have_text("PageDown PageDown")

        slide.locator("#timeline").click()
        for shown in ("3", "2", "1", "0"):
            deck.keyboard.press("PageUp")
            expect(count).to_have_value(shown)
        expect(frame).not_to_be_focused()
        deck.keyboard.press("PageUp")
        expect(heard).to_have_text("PageDown PageDown PageUp")

        # An end that is reached by a click or an arrow gives the keys back too, so that no press is lost.
        slide.locator("#elbow-more").click()
        expect(frame).to_be_focused()
        deck.keyboard.press("ArrowLeft")
        expect(count).to_have_value("0")
        expect(frame).not_to_be_focused()
        slide.locator("#timeline").click()
        expect(frame).not_to_be_focused()
        deck.keyboard.press("PageUp")
        expect(heard).to_have_text("PageDown PageDown PageUp PageUp")

        slide.locator("#elbow-more").click()
        expect(frame).to_be_focused()
        deck.keyboard.press("Escape")
        expect(frame).not_to_be_focused()
        expect(slide.locator("html")).to_have_class(re.compile("presenting"))

        # Past the last stop, a press still moves one point before the keys go back.
        count.fill("3")
        count.press("Enter")
        slide.locator("#elbow-more").click()
        expect(count).to_have_value("4")
        deck.keyboard.press("PageDown")
        expect(count).not_to_have_value("4")
        expect(frame).not_to_be_focused()
