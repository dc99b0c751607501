import re

import pytest
from playwright.sync_api import expect

from benchmarks.rig.chromium import PHONE, PROJECTOR
from tests.activity.builders import fit_bytes
from tests.browser.test_access import check
from tests.staircase import staircase

STEPS = ["cost", "penalty", "pruning", "work", "methods", "evidence", "thresholds", "crops", "lines"]
TALLIES = ("evidence", "thresholds")
OLD_PROJECTOR = {"width": 1024, "height": 768}

# The parts of the page that reach into the next or off the screen, and a picture too low to read.
MISFITS = """() => {
  const parts = [...document.querySelectorAll(".bar, #steps, .step:not([hidden]) > *, #talk footer")];
  const boxes = parts.map((part) => [part.className || part.id, part.getBoundingClientRect(), part]);
  return boxes.filter(([, box]) => box.height).filter(([name, box, part], index, shown) =>
    box.bottom > (shown[index + 1]?.[1].top ?? innerHeight) + 1
    || part.scrollWidth > part.clientWidth + 1
    || (name === "picture" && box.height < innerHeight / 3)
  ).map(([name]) => name);
}"""


def drawn(user, step):
    """Wait for the step's picture, or for a tally's first."""
    expect(user[f"#{step}-step .js-plotly-plot"].last).to_be_visible()
    if step not in TALLIES:
        expect(user[f"#{step}-step .picture"]).to_have_attribute("aria-busy", "false")


def go(user, step):
    user[f'#steps [href="#{step}"]'].click()
    drawn(user, step)


def reading(user, step):
    return user[f"#{step}-step .reading"]


def slide(user, step, label, value):
    user[f"#{step}-step"].get_by_role("slider", name=label).fill(str(value))


def test_page_down_alone_goes_from_the_analysis_through_the_whole_talk(visit):
    user = visit(viewport=OLD_PROJECTOR, reduced_motion="reduce")
    user.press("Present")
    for _ in range(3):
        expect(user["#elbow"]).to_be_visible()
        user.page.keyboard.press("PageDown")
    said = []
    for step in STEPS:
        expect(user.page).to_have_url(f"{user.url}how-it-works#{step}")
        drawn(user, step)
        for words in user[f"#{step}-step .says p"].all():
            expect(words).to_be_visible()
            drawn(user, step)
            said.append(words.inner_text())
            assert (step, user.page.evaluate(MISFITS)) == (step, [])
            expect(user["#talk cite"]).to_be_in_viewport(ratio=1)
            user.page.keyboard.press("PageDown")
    assert len(set(said)) == len(said) > 2 * len(STEPS)
    expect(user["#talk-on"]).to_be_disabled()
    expect(user["#talk cite"]).to_contain_text("Haynes, Fearnhead and Eckley")
    expect(user["#lesson-message"]).to_be_empty()


def test_space_and_page_up_are_a_clickers_too_and_leave_the_focused_button_alone(visit):
    user = visit("how-it-works#penalty", PROJECTOR)
    drawn(user, "penalty")
    user.press("Present")
    for key, step, part in (
        ("Space", "penalty", "2 of 3"),
        ("Shift+Space", "penalty", "1 of 3"),
        ("PageUp", "cost", "5 of 5"),
        ("ArrowDown", "penalty", "1 of 3"),
        ("1", "cost", "1 of 5"),
    ):
        user.page.keyboard.press(key)
        expect(user[f"#{step}-step"]).to_be_visible()
        expect(user[".pips"]).to_have_attribute("aria-label", f"Part {part}")
    expect(user["#present"]).to_be_focused()
    expect(user["#present"]).to_have_text("Leave (Esc)")
    user.page.keyboard.press("PageUp")
    expect(user["#elbow"]).to_be_visible()


def test_each_step_has_an_address(visit):
    user = visit("how-it-works")
    expect(user.page).to_have_url(f"{user.url}how-it-works#cost")
    go(user, "work")
    user.page.keyboard.press("8")
    user.page.reload()
    drawn(user, "crops")
    for move, step in (
        (user.page.go_back, "work"),
        (user.page.go_back, "cost"),
        (user.page.go_forward, "work"),
    ):
        move()
        expect(user[".step:visible"]).to_have_id(f"{step}-step")
    user["#to-analysis"].click()
    expect(user["#elbow"]).to_be_visible()
    user.page.go_back()
    expect(user[".step:visible"]).to_have_id("work-step")
    user["#to-lesson"].click()
    expect(user[".step:visible"]).to_have_id("cost-step")
    expect(user.page).to_have_url(f"{user.url}how-it-works#cost")


def test_the_cost_falls_as_the_split_reaches_the_change_and_the_formula_follows(visit):
    user = visit("how-it-works")
    drawn(user, "cost")

    def cost_at(split):
        slide(user, "cost", "Split", f"{split / 200:g}")
        expect(reading(user, "cost")).to_contain_text(f"Split at {split},")
        return int(re.search(r"cost (\d+)", reading(user, "cost").inner_text())[1])

    slide(user, "cost", "Thresholds", 22)
    assert cost_at(120) < cost_at(90) < cost_at(20)
    slide(user, "cost", "Thresholds", 3)
    expect(user["#cost-plot-1 .point"]).to_have_count(2 * 3)
    user.press("Next")
    expect(user["#cost-step math .lit"]).to_have_text("F(tk)")
    threshold = user["#cost-plot-1 .js-line"].first.evaluate("line => line.style.stroke")
    expect(user["#cost-step math msub"]).to_have_css("color", threshold)
    over, under = (user["#cost-step mfrac > *"].nth(index).bounding_box() for index in (0, 1))
    assert over["y"] + over["height"] <= under["y"]


def test_a_lower_penalty_gives_more_segments_on_an_elbow_with_numbers(visit):
    user = visit("how-it-works#penalty")
    drawn(user, "penalty")
    slide(user, "penalty", "Lower the penalty", 0)
    expect(user["#penalty-count"]).to_have_text("1 segment")
    slide(user, "penalty", "Lower the penalty", 1)
    expect(user["#penalty-more"]).to_be_disabled()
    user["#penalty-fewer"].click()
    expect(user["#penalty-step input"]).not_to_have_value("1")
    assert len(user.traces("#penalty-elbow", "tangent")[0]["x"]) == 2
    expect(user["#penalty-elbow .ytick text"].first).to_have_text(re.compile(r"\d"))


@pytest.mark.sweep
def test_the_arrows_work_each_steps_own_control(visit):
    user = visit("how-it-works", reduced_motion="reduce")
    for step, key, shown, text in (
        ("cost", "ArrowRight", ".reading", "Split at 55,"),
        ("penalty", "ArrowLeft", "#penalty-more:not([aria-disabled=true])", "More"),
        ("pruning", "ArrowRight", ".reading", "At v = 126"),
        ("work", "ArrowRight", ".reading", "every 300 samples"),
        ("evidence", "ArrowRight", ".caveat", "We do not reproduce one rate"),
        ("thresholds", "ArrowRight", ".reading", "K = 28"),
        ("crops", "ArrowRight", ".reading", "Run 3,"),
        ("lines", "ArrowLeft", "h3 >> nth=0", "distribution"),
    ):
        go(user, step)
        before = user[f"#{step}-step"].inner_text()
        user.page.keyboard.press(key)
        expect(user[f"#{step}-step {shown}"]).to_contain_text(text)
        assert user[f"#{step}-step"].inner_text() != before


def test_a_clicker_sends_the_search_along_the_series_and_then_turns_the_rule_on(visit):
    user = visit("how-it-works#pruning")
    for _ in range(3):
        drawn(user, "pruning")
        user.page.keyboard.press("PageDown")
    expect(user["#pruning-step input"]).to_have_value("1")
    drawn(user, "pruning")
    without, within = (
        user.traces("#pruning-step", name)[0]["x"] for name in ("Without the rule", "With PELT’s rule")
    )
    assert len(within) < len(without) / 4
    expect(reading(user, "pruning")).to_contain_text(f"leaves {len(within)} of {len(without)} candidates")


def test_the_search_slider_keeps_to_the_picture_while_the_next_is_awaited(visit):
    user = visit("how-it-works#pruning")
    expect(user["#pruning-step input"]).to_have_value("0.2")
    drawn(user, "pruning")
    held = []
    user.page.route("**/*", lambda route: held.append(route))
    user.page.keyboard.press("PageDown")
    user.page.wait_for_timeout(500)
    assert held
    expect(user["#pruning-step input"]).to_have_value("0.2")
    for route in held:
        route.continue_()
    user.page.unroute("**/*")
    expect(user["#pruning-step input"]).to_have_value("0.55")


def test_four_methods_are_named_and_scored_against_the_truth(visit):
    user = visit("how-it-works#methods")
    expect(user.column("Method", "#methods-step")).to_have_text(["NMCD", "NMCD+", "NP-PELT", "NP-PELT+"])
    expect(user.column("What it is", "#methods-step").nth(1)).to_contain_text("screened")
    expect(user.column("Hits", "#methods-step").first).to_contain_text("of 11")
    expect(user.column("Time", "#methods-step").first).to_contain_text("ms")
    user.press("2: spread")
    expect(user.column("Hits", "#methods-step").first).to_contain_text("of 4")
    series = user["#methods-step .js-line"].first
    for change in (lambda: user.press("t(3)"), lambda: user.page.keyboard.press("ArrowRight")):
        before = series.get_attribute("d")
        change()
        expect(series).not_to_have_attribute("d", before)


@pytest.mark.sweep
def test_a_tally_rests_while_its_step_is_left_and_ends_at_a_hundred(visit):
    user = visit("how-it-works#evidence")
    expect(reading(user, "evidence")).to_contain_text("of 100 series")
    go(user, "work")
    expect(user["#evidence-step .picture"]).to_have_attribute("aria-busy", "false")
    assert int(reading(user, "evidence").text_content().split()[0]) < 100
    go(user, "evidence")
    expect(user["#evidence-step .picture"]).to_have_attribute("aria-busy", "false", timeout=60_000)
    expect(reading(user, "evidence")).to_have_text(re.compile("^100 of 100 series.*more than chance"))
    expect(user.column("Found", "#evidence-step")).to_contain_text(["0.55", "0.39", "0.55"])
    assert sum('"evidence"' in (each.post_data or "") for each in user.requests) == 100 // 5
    user.press("3: shape")
    expect(user["#evidence-step .caveat"]).to_contain_text("We do not reproduce this row")


def test_a_speakers_own_file_stands_in_for_the_demo(visit):
    user = visit("how-it-works")
    drawn(user, "cost")

    def choose(name, content):
        with user.page.expect_file_chooser() as chooser:
            user.press("Open a file")
        chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})

    choose("stairs.fit", fit_bytes(staircase()))
    expect(user["#cost-step .source-name"]).to_have_text("Averaged over 3 s: stairs")
    go(user, "lines")
    counts = [re.search(r"\d+", heading)[0] for heading in user["#lines-step h3"].all_inner_texts()]
    assert counts[0] == counts[1]
    levels = [user.traces(f"#lines-{model}", "levels")[0]["y"] for model in ("nonparametric", "slope")]
    assert levels[0] != levels[1]
    for model in ("nonparametric", "slope"):
        expect(
            user[f"#lines-{model} .panel-title"].filter(has_text=re.compile("Pace|Elevation"))
        ).to_have_count(2)

    choose("<b>mine.csv", "\n".join(["value", *(str(i % 3 + 9 * (i >= 25)) for i in range(50))]).encode())
    for step in ("lines", "cost", "penalty", "pruning", "methods", "crops"):
        go(user, step)
        expect(user[f"#{step}-step .source-name"]).to_have_text("<b>mine")
    go(user, "cost")
    user.press("Example")
    expect(reading(user, "cost")).to_contain_text("Split at 50,")
    expect(user["#lesson-message"]).to_be_empty()


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("viewport", "scheme"), [(PHONE, "dark"), (PROJECTOR, "light")], ids=["phone", "projector"]
)
def test_no_step_has_a_serious_violation_or_scrolls_sideways(visit, viewport, scheme):
    user = visit("how-it-works", viewport, color_scheme=scheme)
    for step in STEPS:
        go(user, step)
        check(user, step)


def test_the_analysis_is_presented_large_fits_a_projector_and_follows_a_clicker(visit):
    user = visit(viewport=PROJECTOR)
    user.open_staircase()
    user.press("Present")
    expect(user["#source"]).to_be_hidden()
    expect(user["#timeline .xtick text"].first).to_have_css("font-size", "18px")
    assert all(user.fits_screen(part) for part in ("#figures", "#elbow", "#timeline", "#zone-times"))
    for key, segments in (("PageUp", 3), ("ArrowLeft", 2), ("Space", 3), ("ArrowRight", 4)):
        user.page.keyboard.press(key)
        expect(user["#elbow-count"]).to_have_text(f"{segments} segments")
    user.page.set_viewport_size({"width": 1920, "height": 1080})
    expect(user["#timeline .xtick text"].first).to_have_css("font-size", "27px")
    user.page.keyboard.press("Escape")
    expect(user["#source"]).to_be_visible()
