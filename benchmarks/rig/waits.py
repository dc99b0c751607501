"""Times, in the browser, what a user waits for on the page. It also works on the page of version 0.1.0."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Page

from tests.browser.chromium import DESKTOP, PHONE, elbow_counts, elbow_point, revealed

_CLICKS = (1, 3, 5, 8, 12, 16, 22, 35, 55, 80)
_PHONE_LINK = {"offline": False, "latency": 100, "downloadThroughput": 1.2e6, "uploadThroughput": 0.2e6}
_PHONE_SLOWDOWN = 4

# An urgent task queued from the next frame runs as soon as a change is painted.
_ARRIVALS = """
window.arrivals = {};
window.whenPainted = (note) =>
  requestAnimationFrame(() => scheduler.postTask(note, { priority: "user-blocking" }));
const awaited = { table: "#segments tbody tr", chart: "#timeline .js-line" };
const observer = new MutationObserver(() => {
  for (const [name, selector] of Object.entries(awaited)) {
    if (!document.querySelector(selector)) continue;
    delete awaited[name];
    whenPainted(() => (arrivals[name] = performance.now() / 1000));
  }
  if (!Object.keys(awaited).length) observer.disconnect();
});
observer.observe(document, { subtree: true, childList: true });
"""
# It runs from an event until the timeline's lines, which are the last thing to change, are painted.
_STOPWATCH = """(event) => {
  window.stopwatch = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("Nothing was drawn within a minute.")), 60000);
    let start;
    addEventListener(event, ({ timeStamp }) => (start = timeStamp), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      if (start === undefined) return;
      observer.disconnect();
      whenPainted(() => resolve((performance.now() - start) / 1000));
    });
    const lines = document.querySelector("#timeline .cartesianlayer");
    observer.observe(lines, { subtree: true, attributeFilter: ["d"] });
  });
}"""


@contextmanager
def first_visit(
    browser: Browser, url: str, *, phone: bool = False, bare: bool = False
) -> Iterator[tuple[Page, dict[str, float]]]:
    """Open the page with nothing cached. Give it, and the seconds until its `table` and `chart` were painted.

    A `bare` page has only the chart.
    """
    with browser.new_context(viewport=PHONE if phone else DESKTOP) as context:
        page = context.new_page()
        page.set_default_timeout(180_000)
        if phone:
            tools = context.new_cdp_session(page)
            tools.send("Network.enable")
            tools.send("Network.emulateNetworkConditions", _PHONE_LINK)
            tools.send("Emulation.setCPUThrottlingRate", {"rate": _PHONE_SLOWDOWN})
        page.add_init_script(_ARRIVALS)
        page.goto(url, wait_until="commit")
        page.wait_for_function(
            "(bare) => window.arrivals?.chart && (bare || arrivals.table)", arg=bare, polling=250
        )
        page.wait_for_selector("#elbow .point", state="attached")
        yield page, page.evaluate("arrivals")


def drop(page: Page, path: Path) -> float:
    return _seconds(page, "change", partial(page.set_input_files, "#upload input", path))


def press(page: Page, *names: str) -> float:
    """Press the button that has one of these names, in a menu if that is where it is."""
    name = re.compile(f"^({'|'.join(names)})$")
    with revealed(page.get_by_role("button", name=name, include_hidden=True)) as button:
        return _seconds(page, "click", button.click)


def enter(page: Page, label: str | re.Pattern[str], text: str) -> float:
    with revealed(page.get_by_label(label, exact=True)) as field:
        field.fill(text)
        return _seconds(page, "keydown", partial(field.press, "Enter"))


def clicks(page: Page) -> list[float]:
    """Click up to ten points, from the coarse end of the elbow to the fine end."""
    counts = elbow_counts(page)
    found = []
    for count in dict.fromkeys(min(counts, key=lambda each: abs(each - wanted)) for wanted in _CLICKS):
        place = elbow_point(page, count)
        page.mouse.move(*place)
        shown = page.locator("#elbow .chosen").bounding_box()
        if shown and abs(shown["x"] + shown["width"] / 2 - place[0]) > 1.5:
            found.append(_seconds(page, "mouseup", partial(page.mouse.click, *place)))
    return found


def count_off_the_path(page: Page) -> float:
    """Type the largest number of changes, within the elbow's range, that the server has not sent."""
    counts = elbow_counts(page)
    missing = set(range(counts[0], counts[-1])) - set(counts)
    return enter(page, "Number of changes", str(max(missing, default=counts[-1] + 1)))


def segment_by_heart_rate(page: Page) -> None:
    """Versions may open on different signals, and their clicks are compared on the same one."""
    if page.get_by_role("button", name="Heart rate", exact=True, pressed=False, include_hidden=True).count():
        press(page, "Heart rate")


def correct(page: Page) -> float:
    """Split the first segment in the middle."""
    page.locator("#timeline .picker").press("Enter")
    return _seconds(page, "click", page.locator("[data-action=split]").click)


def _seconds(page: Page, event: str, act: Callable[[], None]) -> float:
    """Let the page settle, act, and give the time from the action's event until the timeline is painted."""
    page.wait_for_timeout(500)
    page.evaluate(_STOPWATCH, event)
    act()
    return float(page.evaluate("window.stopwatch"))
