"""Chromium, for the benchmarks and the browser tests."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, Page, ViewportSize, sync_playwright

DESKTOP = ViewportSize(width=1440, height=900)
PHONE = ViewportSize(width=390, height=844)
PROJECTOR = ViewportSize(width=1280, height=720)

# The first is Chromium without its windows, whose toolbars cost more to start than the page does.
_PROGRAMS = ("chromium-headless-shell", "chromium", "google-chrome")


@contextmanager
def chromium() -> Iterator[Browser]:
    """The system's browser, or else the one that `playwright install chromium` fetches."""
    path = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    # With no graphics card, Chromium would emulate one, which is slower than drawing without.
    flags = ["--disable-gpu"]
    with sync_playwright() as driver, driver.chromium.launch(executable_path=path, args=flags) as browser:
        yield browser


def elbow_point(page: Page, index: int) -> tuple[float, float]:
    """Where on the screen a point of the elbow is, counted from the fewest changes."""
    box = page.locator("#elbow .trace").first.locator(".point").nth(index).bounding_box()
    if box is None:
        raise RuntimeError("The elbow is not on the screen.")
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
