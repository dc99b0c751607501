"""Drop to drawn and click to drawn, in Chromium against a warm server."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from .chromium import DESKTOP, chromium, elbow_point
from .inputs import RACE, RUN
from .servers import serving

_DROPS = 5
_CLICKS = (1, 3, 5, 8, 12, 16, 22, 30, 40, -1)

# The timeline’s lines are the last to change. A task queued from the next frame runs once that is painted.
_STOPWATCH = """(event) => {
  window.stopwatch = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("Nothing was drawn within a minute.")), 60000);
    let start;
    addEventListener(event, ({ timeStamp }) => (start = timeStamp), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    const lines = document.querySelector("#timeline .cartesianlayer");
    observer.observe(lines, { subtree: true, attributeFilter: ["d"] });
  });
}"""


def main() -> None:
    print(
        "| File | Drop to drawn, median | slowest | Click to drawn, median | slowest |\n|---|---|---|---|---|"
    )
    with serving() as server, chromium() as browser:
        for title, path in (("75-minute run", RUN), ("14-hour race", RACE)):
            visits = [_visit(browser, server.url, path) for _ in range(_DROPS)]
            drops = [drop / 1000 for drop, _ in visits]
            clicks = [click for _, each in visits for click in each]
            print(
                f"| {title} | {median(drops):.2f} s | {max(drops):.2f} s "
                f"| {median(clicks):.0f} ms | {max(clicks):.0f} ms |"
            )


def _visit(browser: Browser, url: str, path: Path) -> tuple[float, list[float]]:
    with browser.new_context(viewport=DESKTOP) as context:
        page = context.new_page()
        page.goto(url)
        page.wait_for_selector("#segments tbody tr")
        page.wait_for_selector("#upload input", state="attached")
        drop = _milliseconds(page, "change", partial(page.set_input_files, "#upload input", path))
        return drop, [_click(page, *elbow_point(page, index)) for index in _CLICKS]


def _click(page: Page, x: float, y: float) -> float:
    page.mouse.move(x, y)
    return _milliseconds(page, "mouseup", partial(page.mouse.click, x, y))


def _milliseconds(page: Page, event: str, act: Callable[[], None]) -> float:
    page.wait_for_timeout(400)
    page.evaluate(_STOPWATCH, event)
    act()
    return float(page.evaluate("window.stopwatch"))
