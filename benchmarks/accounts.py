"""How long the page takes to add an account's export, beside release bd094d8. The two are timed in turn."""

import time
from contextlib import ExitStack
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser

from npcp_core import demo
from npcp_core.activity.demos.catalogue import DEMOS
from tests.browser.chromium import DESKTOP, chromium
from tests.servers import CHECKOUT, serving

from .against import Waits, compare, unpacked
from .rig.inputs import SHARED

_RELEASE = "bd094d8"
_ROUNDS = 3
_MINUTES_A_DAY = 1440
_ADDED = """() => new Promise((resolve) => {
  const message = document.querySelector("#message");
  const check = () => message.textContent.includes("Added") && resolve();
  new MutationObserver(check).observe(message, { childList: true, subtree: true });
  check();
})"""
_builders = import_module("tests.activity.builders")  # The tests have no types to check.


def main() -> None:
    runs = _runs(100)
    accounts = {
        "21 activities and 200 monitoring files": (21, _account(runs[::4][:21], monitoring_files=200)),
        "100 activities": (100, _account(runs, monitoring_files=0)),
    }
    with ExitStack() as running:
        folder = Path(running.enter_context(TemporaryDirectory()))
        checkouts = (running.enter_context(unpacked(_RELEASE)), CHECKOUT)
        urls = [running.enter_context(serving(checkout=each)).url for each in checkouts]
        browser = running.enter_context(chromium())
        print(f"| Adding, median | {_RELEASE} | Now | Ratio |\n|---|--:|--:|--:|")
        for title, (count, content) in accounts.items():
            (path := folder / "account.zip").write_bytes(content)
            compare([partial(_add, browser, url, path, count, title) for url in urls], _ROUNDS)


def _runs(count: int) -> list[bytes]:
    """Different runs as FIT files: public ones where they lie beside the checkout, else simulated ones."""
    public = [path for name in ("diaries", "workouts") for path in sorted((SHARED / name).glob("*.fit"))]
    if len(public) >= count:
        return [path.read_bytes() for path in public[:count]]
    print(f"The public activity files are not in {SHARED}, so these are simulated.\n")
    demos = [demo(key) for key in DEMOS]
    return [
        _builders.fit_bytes(demos[day % len(demos)], start=_builders.FIT_START + 86400 * day)
        for day in range(count)
    ]


def _account(runs: list[bytes], monitoring_files: int) -> bytes:
    """A ZIP in the layout of Garmin's export."""
    day = _builders.FitWriter("monitoring_b")
    for minute in range(_MINUTES_A_DAY):
        day.add("monitoring", timestamp=_builders.FIT_START + 60 * minute, heart_rate=60 + minute * 7 % 23)
    files = [*runs, *[day.bytes()] * monitoring_files]
    inner = _builders.zip_bytes(
        {f"athlete@example.com_{1000 + at}.fit": each for at, each in enumerate(files)}
    )
    content: bytes = _builders.zip_bytes(
        {"DI_CONNECT/DI-Connect-Uploaded-Files/UploadedFiles_0-_Part1.zip": inner}
    )
    return content


def _add(browser: Browser, url: str, account: Path, count: int, title: str) -> Waits:
    """The time from the drop until the page says that it has added every activity, and shows the latest."""
    with browser.new_context(viewport=DESKTOP) as context:
        page = context.new_page()
        page.set_default_timeout(600_000)
        page.goto(url)
        page.wait_for_selector("#timeline .js-line", state="attached")
        started = time.perf_counter()
        page.set_input_files("#upload input", account)
        page.evaluate(_ADDED)
        seconds = time.perf_counter() - started
        if f"Added {count} " not in (said := page.inner_text("#message")):
            raise RuntimeError(f"The page did not add {count} activities: {said}")
        return {title: seconds}
