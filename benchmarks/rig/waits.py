"""What a user waits for on the page, timed in the browser. It needs only the ids and labels that last."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Page

from .chromium import DESKTOP, PHONE, elbow_point

_CLICKS = (1, 3, 5, 8, 12, 16, 22, 30, 40, -1)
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
# The timeline's lines are the last to change.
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
    browser: Browser, url: str, *, phone: bool = False
) -> Iterator[tuple[Page, dict[str, float]]]:
    """The page in a browser with nothing cached, and the seconds until its `table` and `chart` were there."""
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
        page.wait_for_function("() => window.arrivals?.table && arrivals.chart", polling=250)
        page.wait_for_selector("#upload input", state="attached")
        yield page, page.evaluate("arrivals")


def drop(page: Page, path: Path) -> float:
    return _seconds(page, "change", partial(page.set_input_files, "#upload input", path))


def press(page: Page, name: str) -> float:
    return _seconds(page, "click", page.get_by_role("button", name=name, exact=True).click)


def enter(page: Page, label: str, text: str) -> float:
    field = page.get_by_label(label, exact=True)
    field.fill(text)
    return _seconds(page, "keydown", partial(field.press, "Enter"))


def clicks(page: Page) -> list[float]:
    """Ten, from the coarse end of the elbow to the fine end."""
    points = page.locator("#elbow .trace").first.locator(".point").count()
    found = []
    for index in dict.fromkeys(index % points for index in _CLICKS):
        place = elbow_point(page, index)
        page.mouse.move(*place)
        shown = page.locator("#elbow .chosen").bounding_box()
        if shown and abs(shown["x"] + shown["width"] / 2 - place[0]) > 1.5:
            found.append(_seconds(page, "mouseup", partial(page.mouse.click, *place)))
    return found


def correct(page: Page) -> float:
    """Split the first segment in the middle."""
    page.locator("#timeline .picker").press("Enter")
    return _seconds(page, "click", page.locator("[data-action=split]").click)


def _seconds(page: Page, event: str, act: Callable[[], None]) -> float:
    page.wait_for_timeout(500)
    page.evaluate(_STOPWATCH, event)
    act()
    return float(page.evaluate("window.stopwatch"))
