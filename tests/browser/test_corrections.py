import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import PHONE, elbow_counts
from tests.staircase import STARTS


def starts(user):
    return user.column("Start")


def test_a_dragged_boundary_is_in_every_segmentation_can_be_undone_and_takes_its_note_along(runner):
    mouse, ribbon_y = runner.page.mouse, runner["#timeline .ribbon"].bounding_box()["y"] + 10
    mouse.move(runner.on_timeline(600)[0], ribbon_y)
    mouse.down()
    mouse.move(runner.on_timeline(630)[0], ribbon_y, steps=4)
    mouse.up()
    expect(runner["#timeline .grip.fixed"]).to_have_count(1)
    (moved,) = runner.uprights("fixed")
    assert moved == pytest.approx(630, abs=2)
    assert runner.boundaries() == [300, moved, 900]

    assert 1 in elbow_counts(runner.page)
    for count in (1, 2, 3):
        runner.click_elbow(count)
        assert moved in runner.boundaries()
        assert 600 not in runner.boundaries()

    runner.press("Undo")
    expect(starts(runner)).to_have_text(STARTS)
    assert runner.uprights("fixed") == []
    runner.page.keyboard.press("Control+Shift+z")
    expect(runner["#timeline .grip.fixed"]).to_have_count(1)
    runner.press("Reset")
    expect(runner["#timeline .grip.fixed"]).to_have_count(0)

    runner.click_elbow(3)
    runner.annotate("Tempo")
    runner.pick(450)
    runner.page.get_by_role("slider", name="End of the segment").press("Shift+ArrowLeft")
    expect(runner["#notes"]).to_contain_text("5:00–9:50")
    runner.press("Reset")
    expect(runner["#reset"]).to_be_disabled()
    expect(runner["#notes"]).to_contain_text("Tempo")


def test_the_keyboard_alone_picks_a_segment_and_moves_adds_and_removes_a_boundary(runner):
    keyboard = runner.page.keyboard
    runner.page.get_by_role("slider", name="Segment to correct").focus()
    for key in ("ArrowRight", "ArrowRight", "Tab", "Shift+ArrowRight", "ArrowRight", "ArrowRight", "Enter"):
        keyboard.press(key)
    expect(starts(runner)).to_have_text(["0:00", "5:12", "10:00", "15:00"])
    expect(runner.page.get_by_role("slider", name="Start of the segment")).to_be_focused()

    for key in ("Tab", "Delete"):
        keyboard.press(key)
    expect(starts(runner)).to_have_text(["0:00", "5:12", "about 15:00, gradual"])
    for _ in range(10):
        keyboard.press("Tab")
        if runner["[data-action=split]:focus"].count():
            break
    else:
        keyboard.press("Tab")
    keyboard.press("Enter")
    expect(starts(runner)).to_have_text(["0:00", "5:12", "7:36", "about 15:00, gradual"])
    keyboard.press("Escape")
    expect(runner["#editor"]).to_be_hidden()


def test_a_finger_reads_the_chart_and_only_then_picks_a_segment_and_drags_its_boundary(visit):
    user = visit(viewport=PHONE, has_touch=True, is_mobile=True)
    user.open_staircase()
    user.page.evaluate("scrollTo(0, 0)")
    assert user.fits_screen("#keep-question")
    user.page.touchscreen.tap(*user.on_timeline(450))
    correct = user.page.get_by_role("button", name="Correct this segment")
    expect(correct).to_be_visible()
    expect(user["#editor"]).to_be_hidden()
    correct.tap()
    expect(user["#editor"]).to_be_visible()
    finger = user.page.context.new_cdp_session(user.page)
    for kind, at in (("touchStart", [600]), ("touchMove", [660]), ("touchMove", [720]), ("touchEnd", [])):
        points = [dict(zip("xy", user.on_timeline(x), strict=True)) for x in at]
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(user["#timeline .grip.fixed"]).to_have_count(1)
    assert user.uprights("fixed") == pytest.approx([720], abs=6)
    user.page.get_by_role("button", name="Join previous").tap()
    expect(user.rows).to_have_count(3)


def test_the_sentence_the_repetitions_and_the_exports_follow_the_corrections(user, visit):
    user.demo("Intervals")
    expect(user["#sentence"]).to_contain_text("6 × ")
    user.press("Use my laps")
    expect(user["#timeline .grip.fixed"].first).to_be_attached()
    assert set(user.boundaries()) <= set(user.uprights("fixed"))
    expect(user.rows).to_have_count(len(user.uprights("fixed")) + 1)
    assert user.uprights("fixed")[:3] == [780, 960, 1080]

    user.pick(870)
    expect(user["[data-action=mark]"]).to_have_attribute("aria-pressed", "true")
    user.press("Repetition")
    expect(user["[data-action=mark]"]).to_have_attribute("aria-pressed", "false")
    expect(user["#sentence"]).to_contain_text("5 × ")
    expect(user.rows.filter(has_text=re.compile(r"Rep \d"))).to_have_count(5)
    assert "5 × " in user.download("Report as HTML")[1].decode()
    name, content = user.download("Save the analysis")
    assert json.loads(content)["corrections"]["fixed"][:3] == [780, 960, 1080]

    athlete = visit()
    athlete.drop_named({name: content})
    expect(athlete["#sentence"]).to_have_text(user["#sentence"].inner_text())
    expect(athlete["#timeline .grip.fixed"]).to_have_count(len(user.uprights("fixed")))
