import re

from playwright.sync_api import expect

from benchmarks.chromium import PROJECTOR


def test_the_cost_falls_as_the_split_reaches_the_change(visit):
    user = visit("how-it-works")

    def cost_at(split):
        user["#split-at"].fill(str(split))
        expect(user["#split-reading"]).to_contain_text(f"Split at {split},")
        return int(re.search(r"cost (\d+)", user["#split-reading"].inner_text())[1])

    assert cost_at(120) < cost_at(90) < cost_at(20)
    user["#split-quantiles"].fill("3")
    expect(user["#split-distributions .point"]).to_have_count(2 * 3)


def test_a_lower_penalty_gives_more_segments(user):
    user["#to-lesson"].click()
    user.tab("The penalty")
    user["#penalty-at"].fill("0")
    expect(user["#penalty-pane-count"]).to_have_text("1 segment")
    user["#penalty-at"].fill("1000")
    expect(user["#penalty-pane-more"]).to_be_disabled()
    user["#penalty-pane-fewer"].click()
    expect(user["#penalty-at"]).not_to_have_value("1000")
    assert len(user.traces("#penalty-pane-elbow", "tangent")[0]["x"]) == 2


def test_four_methods_are_scored_against_the_truth(visit):
    user = visit("how-it-works")
    user.tab("Four methods")
    expect(user.column("Method", "#race-scores")).to_have_text(["NMCD", "NMCD+", "NP-PELT", "NP-PELT+"])
    expect(user.column("Hits", "#race-scores").first).to_contain_text("of 11")
    expect(user.column("Time", "#race-scores").first).to_contain_text("ms")
    user.press("2: level and spread")
    expect(user.column("Hits", "#race-scores").first).to_contain_text("of 4")
    series = user["#race-plot .js-line"].first
    for change in (lambda: user.press("t₃"), lambda: user.enter("Seed", "7")):
        before = series.get_attribute("d")
        change()
        expect(series).not_to_have_attribute("d", before)
    user.enter("Seed", "-1")
    expect(user["#lesson-message"]).to_contain_text("Seed")


def test_a_bad_seed_gives_one_message_which_a_good_one_clears(visit):
    user = visit("how-it-works")
    user.tab("Four methods")
    for seed, demand in (("-1", "at least 0"), ("1.5", "a whole number")):
        user.enter("Seed", seed)
        expect(user["#lesson-message p"]).to_have_text([f"Seed must be {demand}."])
    user.enter("Seed", "2")
    expect(user["#lesson-message"]).to_be_empty()


def test_both_models_are_shown_on_the_current_run(runner):
    runner["#to-lesson"].click()
    runner.tab("Against straight lines")
    expect(runner["#models-step h3"]).to_have_text(
        ["Change in distribution: stairs", "Change in slope: stairs"]
    )
    costs = [runner.traces(f"#models-{model}-elbow", "path")[0]["y"] for model in ("nonparametric", "slope")]
    assert costs[0] != costs[1]
    runner["#to-analysis"].click()
    expect(runner.rows).to_have_count(4)


def test_a_presentation_is_large_fits_a_projector_and_follows_a_clicker(visit):
    user = visit(viewport=PROJECTOR)
    user.open_staircase()
    user.press("Present")
    expect(user["#source"]).to_be_hidden()
    expect(user["#timeline .xtick text"].first).to_have_css("font-size", "18px")
    assert all(user.fits_screen(part) for part in ("#figures", "#elbow", "#timeline", "#zone-times"))
    for key, segments in (("PageUp", 3), ("ArrowLeft", 2), ("PageDown", 3), ("ArrowRight", 4)):
        user.page.keyboard.press(key)
        expect(user["#elbow-count"]).to_have_text(f"{segments} segments")
    user.page.keyboard.press("Escape")
    expect(user["#source"]).to_be_visible()


def test_every_step_can_be_presented_from_the_keyboard(visit):
    user = visit("how-it-works", PROJECTOR)
    user.press("Present")
    moved = {
        "split": "#split-reading",
        "penalty": "#penalty-pane-count",
        "race": "#race-scores",
        "models": "#models-slope-count",
    }
    for step, selector in moved.items():
        expect(user[selector]).not_to_be_empty()
        before = user[selector].text_content()
        user.page.keyboard.press("PageDown")
        expect(user[selector]).not_to_have_text(before)
        assert user.fits_screen(f"#{step}-step")
        user.page.keyboard.press("ArrowDown")
