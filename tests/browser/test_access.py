import pytest
from playwright.sync_api import expect

from tests.browser.access import check
from tests.browser.chromium import DESKTOP, PHONE

TOOLS = {
    "Segments": "#segments td",
    "Alternatives": "#path-map div",
    "Route": "#route-tool .js-line",
    "Export": ".offers",
}


@pytest.mark.parametrize(
    ("viewport", "scheme"),
    [
        pytest.param(DESKTOP, "light", id="desktop", marks=pytest.mark.sweep),
        pytest.param(PHONE, "dark", id="phone"),
    ],
)
def test_no_view_has_a_serious_violation_or_scrolls_sideways(visit, viewport, scheme):
    user = visit(viewport=viewport, color_scheme=scheme)
    user.demo("Intervals")
    user.drop(bad_fit=b"")
    expect(user["#message .error"]).to_be_visible()
    check(user, "Error", "#message, #source, .chooser, .headline")
    for name, content in TOOLS.items():
        user.tab(name)
        expect(user[content].first).to_be_attached()
        check(user, name, ".tools")
    user.tab("Segments")
    user.open_staircase(max_heart_rate=None)
    user.pick(700)
    check(user, "Editor")
    user.press("Done")
    user["details:not(.menu)"].evaluate_all("folds => folds.forEach((fold) => (fold.open = true))")
    for menu in ("#settings", "#signal-menu", "#open-menu"):
        user[f"{menu} > summary"].click()
        check(user, menu, menu)
        assert user.fits_screen(f"{menu} > .menu-panel")
        user.page.keyboard.press("Escape")


def test_the_keyboard_alone_reaches_the_settings_the_file_chooser_the_tabs_and_the_rows(user):
    keyboard = user.page.keyboard

    def tab_to(selector):
        for _ in range(60):
            keyboard.press("Tab")
            if user.page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    tab_to("#settings > summary")
    keyboard.press("Enter")
    tab_to("#settings [data-value=mi]")
    keyboard.press("Escape")
    expect(user["#settings > .menu-panel"]).to_be_hidden()
    expect(user["#settings > summary"]).to_be_focused()
    with user.page.expect_file_chooser():
        tab_to("#upload button")
        keyboard.press("Enter")
    tab_to("#segments-tab")
    keyboard.press("ArrowRight")
    expect(user["#segments-tool"]).to_be_hidden()
    keyboard.press("Home")
    tab_to("#segments tr")
    keyboard.press("Enter")
    expect(user["#unzoom"]).to_be_visible()
    keyboard.press("ArrowRight")
    expect(user.rows.first).to_be_focused()


def test_a_browser_that_is_too_old_is_told_so(browser, address):
    with browser.new_context() as context:
        page = context.new_page()
        page.add_init_script("delete window.DecompressionStream")
        page.goto(address)
        expect(page.get_by_role("alert")).to_contain_text("too old for npcp. It needs Safari 16.4")
        expect(page.locator("body")).not_to_contain_text("Loading")
