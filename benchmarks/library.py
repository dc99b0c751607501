"""The chart and the library's list with 500 activities kept, timed in turn with the last release's."""

import gzip
import json
import tempfile
from contextlib import ExitStack
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page

from tests.browser.chromium import DESKTOP, chromium
from tests.servers import CHECKOUT, serving

from .against import Waits, compare, unpacked
from .rig.inputs import RUN

_RELEASE = "f652174"
_MANY = 500
_VISITS = 9
_SETTLED_MS = 2000
"""By then the work that follows the chart is done."""

# Each ends in a task queued from the next frame, which runs once that is painted.
_OPENED = """window.opened = new Promise((resolve) => {
  new MutationObserver((_, observer) => {
    if (!document.querySelector("#timeline .js-line")) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  }).observe(document, { childList: true, subtree: true });
})"""
_LISTED = """async () => {
  const start = performance.now();
  document.querySelector("[data-action=library]").click();
  while (!document.querySelector("#library[open] li")) await new Promise(requestAnimationFrame);
  await new Promise((painted) => setTimeout(painted));
  return performance.now() - start;
}"""
_SEARCHED = """async () => {
  const [start, search] = [performance.now(), document.querySelector("#library [type=search]")];
  search.value = "jun";
  search.dispatchEvent(new Event("input"));
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  return performance.now() - start;
}"""
_WAITS = ("A reload, until the run's chart is there", "Library, first opened", "A search")


def main() -> None:
    with ExitStack() as running:
        checkouts = (running.enter_context(unpacked(_RELEASE)), CHECKOUT)
        urls = [running.enter_context(serving(checkout=each)).url for each in checkouts]
        browser = running.enter_context(chromium())
        visits = [partial(_timed_visit, _page_with_many(browser, url), url) for url in urls]
        # The first visit of each compiles its scripts.
        for visit in visits:
            visit()
        print(f"| Median wait with {_MANY} kept | {_RELEASE} | Now | Ratio |\n|---|--:|--:|--:|")
        compare(list(visits), _VISITS)


def _page_with_many(browser: Browser, url: str) -> Page:
    """A tab in a new browser that keeps copies of one run, a day apart. They are added by way of a backup."""
    page = browser.new_context(viewport=DESKTOP).new_page()
    page.set_default_timeout(300_000)
    page.add_init_script(_OPENED)
    page.goto(url)
    page.set_input_files("#upload input", RUN)
    page.click("[data-action=keep]")
    page.click("[data-action=library]")
    page.wait_for_selector("#library li:has-text('/km')")
    with page.expect_download() as download:
        page.click("[data-action=back-up]")
    heading, item = map(json.loads, gzip.decompress(download.value.path().read_bytes()).splitlines())
    records = [heading | {"count": _MANY}, item, *(_days_earlier(item, days) for days in range(1, _MANY))]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "many.npcp-backup"
        path.write_bytes(gzip.compress("".join(f"{json.dumps(each)}\n" for each in records).encode(), 1))
        page.set_input_files("#backup", path)
        page.wait_for_selector(f"#library :text('Restored {_MANY - 1} activities')")
    page.goto(f"{url}health")
    return page


def _days_earlier(item: dict[str, Any], days: int) -> dict[str, Any]:
    """A copy of a backup's activity that is listed so many days earlier."""
    summary = item["listing"]["summary"]
    start = datetime.fromisoformat(summary["start"]) - timedelta(days)
    summary = summary | {"fingerprint": str(days), "start": start.isoformat(), "date": f"{start:%d %b %Y}"}
    return item | {"listing": item["listing"] | {"key": str(days), "summary": summary}}


def _timed_visit(page: Page, url: str) -> Waits:
    """Time a visit with the latest run open. The page is then left, to take nothing from the other's turn."""
    page.goto(url)
    waits_ms = [page.evaluate("window.opened")]
    page.wait_for_timeout(_SETTLED_MS)
    waits_ms += [page.evaluate(_LISTED), page.evaluate(_SEARCHED)]
    page.goto(f"{url}health")
    return {title: wait / 1000 for title, wait in zip(_WAITS, waits_ms, strict=True)}
