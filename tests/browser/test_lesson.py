"""The lesson in a browser. A page load is slow, so each test walks several steps on one."""

import re

import pytest
from playwright.sync_api import expect

from tests.activity.builders import fit_bytes
from tests.browser.access import check
from tests.browser.chromium import PHONE, PROJECTOR
from tests.staircase import staircase

METHOD_STEPS = ["cost", "penalty", "pruning", "work", "methods", "evidence", "thresholds", "crops", "lines"]
STEPS = ["idea", *METHOD_STEPS, "changes"]
TALLIES = ("evidence", "thresholds")
QUESTIONS = re.compile("_dash-update-component")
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


def words(user):
    return user[".step:visible .said"]


def slide(user, step, label, value):
    user[f"#{step}-step"].get_by_role("slider", name=label).fill(str(value))


def is_at(user, step, part):
    expect(user[".step:visible"]).to_have_id(f"{step}-step")
    expect(user[".pips"]).to_have_attribute("aria-label", re.compile(f"Part {part}"))


def hold_requests(user, unless="no request says this"):
    """Keep the server from answering. Returns the function that lets the held requests go."""
    held = []
    user.page.route(
        QUESTIONS,
        lambda route: route.continue_() if unless in route.request.post_data else held.append(route),
    )

    def release():
        for route in held:
            route.continue_()
        user.page.unroute(QUESTIONS)

    return release


def test_a_clicker_alone_goes_from_the_analysis_through_the_whole_talk(visit):
    user = visit(viewport=OLD_PROJECTOR)
    user.page.emulate_media(reduced_motion="reduce")
    user.press("Present")
    expect(user["#timeline"]).to_be_in_viewport(ratio=1)
    for _ in range(3):
        expect(user["#elbow"]).to_be_visible()
        user.page.keyboard.press("PageDown")
    said = {}
    for step in STEPS:
        expect(user.page).to_have_url(f"{user.url}how-it-works#{step}")
        drawn(user, step)
        for part in user[f"#{step}-step .says p"].all():
            expect(part).to_be_visible()
            drawn(user, step)
            expect(part).not_to_be_empty()
            said[part.inner_text()] = user[f"#{step}-step"].inner_text()
            assert (step, user.page.evaluate(MISFITS)) == (step, [])
            expect(user["#talk cite"]).to_be_in_viewport(ratio=1)
            user.page.keyboard.press("PageDown")
    user.page.emulate_media(reduced_motion="no-preference")
    assert len(said) == user[".says p"].count() > 2 * len(STEPS)
    assert next(iter(said)).count(".") == 3
    (empty_run,) = [step for text, step in said.items() if text.startswith("This run finds nothing")]
    assert "nothing better, so no corner lies between" in empty_run
    expect(user["#talk-on"]).to_be_disabled()
    expect(user["#talk cite"]).to_contain_text("Haynes, Fearnhead and Eckley")
    expect(user["#lesson-message"]).to_be_empty()

    # The ending explains every change that its timeline shows, and the last one is marked.
    sharp, uncertain = (user.uprights(kind, "#changes-step") for kind in ("changes", "uncertain"))
    assert len([text for text in said if re.match(r"Change \d+, at [\d:]+\. \w", text)]) == len(sharp) > 0
    doubted = [text for text in said if re.match(r"Change \d+, at about [\d:]+, (within|gradual)", text)]
    assert len(doubted) == len(uncertain) == user["#changes-step .range"].count() > 0
    assert user.uprights("marked", "#changes-step") == [max(sharp + uncertain)]

    user.page.keyboard.press("ArrowLeft")
    before = words(user).inner_text()
    user.page.reload()
    expect(words(user)).to_have_text(before)
    expect(user["html"]).to_have_class(re.compile("presenting"))

    # Space is a clicker's key too, and does not press the button that has the focus.
    user["#talk-back"].focus()
    for key, step, part in (
        ("2", "penalty", "1 of 3"),
        ("Space", "penalty", "2 of 3"),
        ("Shift+Space", "penalty", "1 of 3"),
        ("PageUp", "cost", "5 of 5"),
        ("ArrowDown", "penalty", "1 of 3"),
        ("End", "changes", "1 of"),
        ("0", "idea", "1 of 1"),
    ):
        user.page.keyboard.press(key)
        is_at(user, step, part)
    user.page.keyboard.press("PageUp")

    # Back on the analysis, the presentation is large, fits a projector and follows the clicker.
    expect(user["#elbow"]).to_be_visible()
    user.page.set_viewport_size(PROJECTOR)
    expect(user["#upload"]).to_be_hidden()
    expect(user["#timeline .xtick text"].first).to_have_css("font-size", "18px")
    for part in ("#sentence", "#elbow", "#timeline", "#zone-times"):
        expect(user[part]).to_be_in_viewport(ratio=1)
    rows = [user.rows.count()]
    for key in ("PageUp", "ArrowLeft", "Space", "ArrowRight"):
        user.page.keyboard.press(key)
        expect(user.rows).not_to_have_count(rows[-1])
        rows.append(user.rows.count())
    assert rows[0] == rows[4] > rows[1] == rows[3] > rows[2]
    user.page.set_viewport_size({"width": 1920, "height": 1080})
    expect(user["#timeline .xtick text"].first).to_have_css("font-size", "27px")
    user.page.keyboard.press("Escape")
    expect(user["html"]).not_to_have_class(re.compile("presenting"))


@pytest.mark.sweep
def test_each_step_follows_its_address_its_controls_and_a_speakers_own_file(visit):
    user = visit("how-it-works")
    follows_its_addresses(user)
    lowers_the_cost_at_the_change(user)
    lowers_the_penalty(user)
    moves_the_search_and_turns_the_rule_on(user)
    scores_four_methods(user)
    hides_a_tally_that_belongs_to_another_row(user)
    draws_the_step_once_the_server_is_back(user)
    shows_a_speakers_run(user)
    shows_a_speakers_column(user)
    expect(user["#lesson-message .error"]).to_have_count(0)


def follows_its_addresses(user):
    expect(user.page).to_have_url(f"{user.url}how-it-works#idea")
    go(user, "work")
    user.press("Next")
    user.page.keyboard.press("8")
    expect(user.page).to_have_url(f"{user.url}how-it-works#crops")
    for move, step, part in (
        (user.page.go_back, "work", 2),
        (user.page.go_back, "idea", 1),
        (user.page.go_forward, "work", 2),
    ):
        move()
        is_at(user, step, part)
    user["#to-analysis"].click()
    expect(user["#elbow"]).to_be_visible()
    user.page.go_back()
    is_at(user, "work", 2)
    user["#to-analysis"].click()
    user["#to-lesson"].click()
    is_at(user, "idea", 1)
    expect(user.page).to_have_url(f"{user.url}how-it-works#idea")


def lowers_the_cost_at_the_change(user):
    def cost_at(split):
        slide(user, "cost", "Split", f"{split / 200:g}")
        expect(reading(user, "cost")).to_contain_text(f"Split at {split},")
        return int(re.search(r"cost (\d+)", reading(user, "cost").inner_text())[1])

    go(user, "cost")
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


def lowers_the_penalty(user):
    go(user, "penalty")
    slider, stepper = (user[f"#penalty-step {part}"].bounding_box() for part in ("input", ".stepper"))
    assert slider["x"] + slider["width"] <= stepper["x"]
    slide(user, "penalty", "Lower the penalty", 0)
    expect(user["#penalty-count"]).to_have_text("0 changes")
    expect(words(user)).to_contain_text("no change gains enough")
    slide(user, "penalty", "Lower the penalty", 0.9)
    expect(user["#penalty-timeline [data-of=changes]"]).to_have_attribute("d", re.compile("V1"))
    expect(user["#penalty-timeline .range"]).to_have_count(0)
    slide(user, "penalty", "Lower the penalty", 1)
    expect(user["#penalty-more"]).to_be_disabled()
    user["#penalty-fewer"].click()
    expect(user["#penalty-step input"]).not_to_have_value("1")
    assert len(user.traces("#penalty-elbow", "tangent")[0]["x"]) == 2
    expect(user["#penalty-elbow .ytick text"].first).to_have_text(re.compile(r"\d"))
    user["#penalty-elbow .point"].first.click(force=True, delay=100)
    expect(user["#penalty-count"]).to_have_text("0 changes")


def moves_the_search_and_turns_the_rule_on(user):
    position = user["#pruning-step input"]
    go(user, "pruning")
    expect(position).to_have_value("0.2")
    drawn(user, "pruning")

    # While the next picture is awaited, the slider stays at the one on view. A long wait hides that picture.
    release = hold_requests(user, unless='"share":0.2,')
    user.page.keyboard.press("PageDown")
    expect(user["#pruning-step .picture"]).to_have_class(re.compile("outdated"))
    assert position.input_value() == "0.2"
    release()
    expect(position).to_have_value("0.55")

    for _ in range(2):
        drawn(user, "pruning")
        user.page.keyboard.press("PageDown")
    expect(position).to_have_value("1")
    drawn(user, "pruning")
    without, within = (
        user.traces("#pruning-step", name)[0]["x"] for name in ("Without the rule", "With PELT’s rule")
    )
    assert len(within) < len(without) / 4
    expect(reading(user, "pruning")).to_contain_text(f"leaves {len(within)} of {len(without)} candidates")


def scores_four_methods(user):
    go(user, "methods")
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


def hides_a_tally_that_belongs_to_another_row(user):
    go(user, "evidence")
    release = hold_requests(user)
    user.page.keyboard.press("PageDown")
    for part in (".said", ".scores", ".plot", ".reading", ".caveat"):
        expect(user[f"#evidence-step {part}"]).to_be_hidden()
    release()
    expect(user.column("Paper’s", "#evidence-step").first).to_contain_text("0.93")
    expect(words(user)).to_contain_text("Model 1")
    expect(user["#evidence-step .scores"]).to_be_visible()


def draws_the_step_once_the_server_is_back(user):
    go(user, "work")
    user.page.route("**", lambda route: route.abort("connectionrefused"))
    user.press("No change")
    expect(user["#lesson-message"]).to_contain_text("cannot be reached")
    user.page.unroute("**")
    expect(user["#lesson-message"]).to_be_empty()
    expect(reading(user, "work")).to_be_visible()
    user.errors[:] = [error for error in user.errors if not re.search("REFUSED|did not respond", error)]


def choose(user, name, content):
    with user.page.expect_file_chooser() as chooser:
        user.press("Open a file")
    chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})


def shows_a_speakers_run(user):
    go(user, "cost")
    choose(user, "stairs.fit", fit_bytes(staircase()))
    expect(user["#cost-step .source-name"]).to_have_text("Averaged over 3 s: stairs")
    go(user, "lines")
    expect(words(user)).to_contain_text(
        "same number of changes. Follow the cuts down to the pace and the hills"
    )
    counts = [re.search(r"\d+", heading)[0] for heading in user["#lines-step h3"].all_inner_texts()]
    assert counts[0] == counts[1]
    levels = [user.traces(f"#lines-{model}", "levels")[0]["y"] for model in ("nonparametric", "slope")]
    assert levels[0] != levels[1]
    for model in ("nonparametric", "slope"):
        titles = user[f"#lines-{model} .panel-title"]
        expect(titles.filter(has_text=re.compile("Pace|Elevation"))).to_have_count(2)


def shows_a_speakers_column(user):
    choose(
        user, "<b>mine.csv", "\n".join(["flow<b>", *(str(i % 3 + 9 * (i >= 25)) for i in range(50))]).encode()
    )
    for step in ("lines", "idea", "changes", "cost", "penalty", "pruning", "crops", "methods"):
        go(user, step)
        expect(user[f"#{step}-step .source-name"]).to_have_text("<b>mine, flow<b>")
        expect(words(user)).not_to_contain_text(re.compile("heart|the pace|the hills"))
    expect(user["#methods-plot-0"]).to_have_attribute("data-name", "flow<b>")
    expect(user["#cost-plot-1"]).to_have_attribute("data-name-below", "flow<b>")
    expect(user["#methods-step .says"]).not_to_contain_text("another series")
    user.press("Simulated")
    expect(user["#methods-step .says"]).to_contain_text("another series")
    expect(user["#methods-plot-0"]).to_have_attribute("data-name", "")
    go(user, "cost")
    user.press("Example")
    expect(reading(user, "cost")).to_contain_text("Split at 50,")


@pytest.mark.sweep
def test_the_arrows_work_each_steps_own_control_and_a_tally_ends_at_a_hundred(visit):
    user = visit("how-it-works#evidence", reduced_motion="reduce")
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
    expect(user["#evidence-step .caveat"]).to_contain_text("from the paper’s by over three")

    for step, key, shown, text in (
        ("cost", "ArrowRight", ".reading", "Split at 55,"),
        ("penalty", "ArrowLeft", "#penalty-more:not([aria-disabled=true])", "More"),
        ("pruning", "ArrowRight", ".reading", "At v = 126"),
        ("work", "ArrowRight", ".reading", "every 300 samples"),
        ("evidence", "ArrowRight", "[aria-pressed=true] >> nth=1", "t(3)"),
        ("thresholds", "ArrowRight", ".reading", "K = 28"),
        ("crops", "ArrowRight", ".reading", "Run 3,"),
        ("lines", "ArrowLeft", "h3 >> nth=0", "distribution"),
        ("changes", "ArrowRight", ".said", "Change 1,"),
    ):
        go(user, step)
        before = user[f"#{step}-step"].inner_text()
        user.page.keyboard.press(key)
        expect(user[f"#{step}-step {shown}"]).to_contain_text(text)
        assert user[f"#{step}-step"].inner_text() != before


@pytest.mark.sweep
def test_no_step_has_a_serious_violation_or_scrolls_sideways(visit):
    user = visit("how-it-works")
    for viewport, scheme in ((PHONE, "dark"), (PROJECTOR, "light")):
        user.page.set_viewport_size(viewport)
        user.page.emulate_media(color_scheme=scheme)
        for step in STEPS:
            go(user, step)
            check(user, step)
