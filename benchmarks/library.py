"""The page and the library's list, with one activity kept and with 500, timed in turn."""

import gzip
import json
import tempfile
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Browser, Page

from .rig.chromium import DESKTOP, chromium
from .rig.inputs import RUN
from .rig.servers import serving

_MANY = 500
_VISITS = 7

# Each ends in a task queued from the next frame, which runs once that is painted.
_OPENED = """window.opened = new Promise((resolve) => {
  new MutationObserver((_, observer) => {
    if (!document.querySelector("#segments tbody tr")) return;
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
  search.value = "june";
  search.dispatchEvent(new Event("input"));
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  return performance.now() - start;
}"""
_WAITS = ("Page, until the table is there", "Library, first opened", "A search")


def main() -> None:
    with serving() as server, chromium() as browser, tempfile.TemporaryDirectory() as folder:
        few, many = _with_one(browser, server.url), _with_one(browser, server.url)
        _fill(many, Path(folder) / "many.npcp-backup")
        visits = [[_visit(page, server.url) for page in (few, many)] for _ in range(_VISITS + 1)][1:]
    print(f"| Median wait | 1 kept | {_MANY} kept | Ratio |\n|---|---|---|---|")
    for index, wait in enumerate(_WAITS):
        one, other = (median(each[side][index] for each in visits) for side in (0, 1))
        print(f"| {wait} | {one:.0f} ms | {other:.0f} ms | {other / one:.2f} |")


def _with_one(browser: Browser, url: str) -> Page:
    page = browser.new_context(viewport=DESKTOP).new_page()
    page.set_default_timeout(300_000)
    page.add_init_script(_OPENED)
    page.goto(url)
    page.set_input_files("#upload input", RUN)
    page.click("[data-action=keep]")
    page.click("[data-action=library]")
    page.wait_for_selector("#library li")
    return page


def _fill(page: Page, path: Path) -> None:
    """With copies of the one run, a day apart, by way of a backup."""
    with page.expect_download() as download:
        page.click("[data-action=back-up]")
    heading, item = map(json.loads, gzip.decompress(download.value.path().read_bytes()).splitlines())
    records = [heading | {"count": _MANY - 1}, *(_copy(item, days) for days in range(1, _MANY))]
    path.write_bytes(gzip.compress("".join(f"{json.dumps(each)}\n" for each in records).encode(), 1))
    page.set_input_files("#backup", path)
    page.wait_for_selector(f"#library :text('Restored {_MANY - 1} activities')")


def _copy(item: dict[str, Any], days: int) -> dict[str, Any]:
    summary = item["listing"]["summary"]
    start = datetime.fromisoformat(summary["start"]) - timedelta(days)
    summary = summary | {"fingerprint": str(days), "start": start.isoformat(), "date": f"{start:%d %b %Y}"}
    return item | {"listing": item["listing"] | {"key": str(days), "summary": summary}}


def _visit(page: Page, url: str) -> list[float]:
    """As in a new tab. The page is then left, so that it takes nothing from the other's turn."""
    page.evaluate("sessionStorage.clear()")
    page.goto(url)
    waits = [page.evaluate("window.opened")]
    page.wait_for_selector("#timeline .js-line", state="attached")
    page.wait_for_timeout(500)
    waits += [page.evaluate(_LISTED), page.evaluate(_SEARCHED)]
    page.goto(f"{url}health")
    return waits
