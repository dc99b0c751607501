"""The check of a view's accessibility."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def check(user, where, part=None):
    """Run axe-core on the page, or on the part that a selector names, and check the page's width."""
    expect(user["#busy:not(:empty)"]).to_have_count(0)
    violations = Axe().run(user.page, context=part).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    assert [(where, each["id"], each["nodes"][0]["html"]) for each in serious] == []
    assert user.page.evaluate("document.documentElement.scrollWidth") <= user.page.viewport_size["width"], (
        where
    )
