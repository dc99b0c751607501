"""Chromium, for the benchmarks and the browser tests."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, Locator, Page, ViewportSize, sync_playwright

DESKTOP = ViewportSize(width=1440, height=900)
PHONE = ViewportSize(width=390, height=844)
PROJECTOR = ViewportSize(width=1280, height=720)

# The first is Chromium without its windows, whose toolbars cost more to start than the page does.
_PROGRAMS = ("chromium-headless-shell", "chromium", "google-chrome")

_PATIENCE_S, _POLL_S = 30, 0.05
_ELBOW_POINT = """(count) => {
  const point = [...document.querySelectorAll("#elbow .point")].find((each) => each.__data__.x === count);
  const box = point?.getBoundingClientRect();
  return box && [box.x + box.width / 2, box.y + box.height / 2];
}"""
# Gives the index of a control that is shown, or else of one that only closed details elements hide, and how
# many levels up each of those is.
_REACHABLE = """(controls) => {
  const shown = controls.findIndex((control) => control.checkVisibility());
  if (shown >= 0) return [shown, []];
  for (const [index, control] of controls.entries()) {
    const around = [];
    for (let at = control; (at = at.parentElement.closest("details")); ) around.push(at);
    const closed = around.flatMap((details, level) => (details.open ? [] : [level + 1]));
    const isOffered = closed.length && !control.closest("[hidden]") && around.at(-1).checkVisibility();
    if (isOffered) return [index, closed];
  }
  return null;
}"""


@contextmanager
def chromium() -> Iterator[Browser]:
    """The system's browser, or else the one that `playwright install chromium` fetches."""
    path = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    # With no graphics card, Chromium would emulate one, which is slower than drawing without.
    flags = ["--disable-gpu"]
    with sync_playwright() as driver, driver.chromium.launch(executable_path=path, args=flags) as browser:
        yield browser


def elbow_counts(page: Page) -> list[int]:
    """The numbers of changepoints that have a point on the elbow, in ascending order."""
    counts = page.locator("#elbow .point").evaluate_all("points => points.map((point) => point.__data__.x)")
    return sorted(set(counts))


def elbow_point(page: Page, count: int) -> tuple[float, float]:
    """Where on the screen the elbow's point for this many changepoints is, once it is drawn."""
    x, y = page.wait_for_function(_ELBOW_POINT, arg=count).json_value()
    return x, y


@contextmanager
def revealed(controls: Locator) -> Iterator[Locator]:
    """Give the one of these controls that a user can reach, with its menu open until the block ends."""
    for _ in range(round(_PATIENCE_S / _POLL_S)):
        if (found := controls.evaluate_all(_REACHABLE)) is not None:
            break
        controls.page.wait_for_timeout(1000 * _POLL_S)
    else:
        raise TimeoutError(f"No such control came within reach: {controls}")
    index, closed = found
    if not closed:
        yield controls.filter(visible=True)
        return
    control = controls.nth(index)
    for depth in reversed(closed):
        control.locator(f"xpath=ancestor::details[{depth}]/summary").click()
    yield control
    if controls.page.locator(".menu[open]").count():
        controls.page.keyboard.press("Escape")
