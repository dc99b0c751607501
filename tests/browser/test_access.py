import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.rig.chromium import DESKTOP, PHONE

TOOLS = {
    "Segments": "#segments td",
    "Alternatives": "#path-map div",
    "Route": "#route .js-line",
    "Export": ".offers",
}


def check(user, where):
    expect(user["#busy:not(:empty)"]).to_have_count(0)
    violations = Axe().run(user.page).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    assert [(where, each["id"], each["nodes"][0]["html"]) for each in serious] == []
    assert user.page.evaluate("document.documentElement.scrollWidth") <= user.page.viewport_size["width"], (
        where
    )


@pytest.mark.parametrize(
    ("viewport", "scheme"),
    [
        pytest.param(DESKTOP, "light", id="desktop", marks=pytest.mark.sweep),
        pytest.param(PHONE, "dark", id="phone"),
    ],
)
def test_no_view_has_a_serious_violation_or_scrolls_sideways(visit, viewport, scheme):
    user = visit(viewport=viewport, color_scheme=scheme)
    user.press("Intervals", within="#source")
    expect(user["#repetitions td"].first).to_be_attached()
    user.drop(bad_fit=b"")
    expect(user["#message .error"]).to_be_visible()
    for fold in user["summary"].all():
        fold.click()
    for name, content in TOOLS.items():
        user.tab(name)
        expect(user[content].first).to_be_attached()
        check(user, name)
    user.tab("Segments")
    user.press("What changed")
    expect(user["#changes-result td"].first).to_be_attached()
    user.pick(900)
    check(user, "Editor")


def test_the_keyboard_alone_reaches_the_file_chooser_the_tabs_and_the_rows(user):
    keyboard = user.page.keyboard

    def tab_to(selector):
        for _ in range(60):
            keyboard.press("Tab")
            if user.page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    expect(user["#upload input"]).to_be_attached()
    with user.page.expect_file_chooser():
        tab_to("#upload button")
        keyboard.press("Enter")
    tab_to("#segments-tab")
    keyboard.press("ArrowRight")
    expect(user["#segments-tool"]).to_be_hidden()
    keyboard.press("Home")
    tab_to("#segments button")
    keyboard.press("Enter")
    expect(user["#unzoom"]).to_be_visible()
    keyboard.press("ArrowRight")
    expect(user["#segments button"].first).to_be_focused()


def test_the_theme_follows_the_system_until_it_is_chosen(visit):
    user = visit(color_scheme="dark")
    dark = user.strokes()
    user.press("Light")
    assert user.strokes() != dark
    user.page.reload()
    expect(user["html"]).to_have_attribute("data-theme", "light")
