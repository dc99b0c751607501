"""Every wait, beside that of another commit. The two are timed in turn, with the same dependencies."""

import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser

from . import load
from .rig import waits
from .rig.chromium import chromium
from .rig.inputs import Files, files
from .rig.servers import CHECKOUT, serving

_ROUNDS = 5
_SLOW_ROUNDS = 3

Waits = dict[str, float]


def main(commit: str) -> None:
    with files() as inputs, unpacked(commit) as other:
        checkouts = (other, CHECKOUT)
        print(f"| Wait, median | {commit} | Now | Ratio |\n|---|--:|--:|--:|")
        with ExitStack() as running:
            urls = [running.enter_context(serving(checkout=each)).url for each in checkouts]
            browser = running.enter_context(chromium())
            compare([partial(_desktop, browser, url, inputs) for url in urls], _ROUNDS)
            compare([partial(_phone, browser, url, inputs) for url in urls], _SLOW_ROUNDS)
        compare([partial(_command, each, inputs) for each in checkouts], _ROUNDS)
        compare([partial(_club, each, inputs) for each in checkouts], _SLOW_ROUNDS)


@contextmanager
def unpacked(commit: str) -> Iterator[Path]:
    archive = subprocess.run(["git", "archive", commit], cwd=CHECKOUT, stdout=subprocess.PIPE, check=False)
    if archive.returncode:
        raise SystemExit(f"This checkout has no commit {commit}.")
    with TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        yield Path(folder)


def compare(versions: list[Callable[[], Waits]], rounds: int) -> None:
    found: dict[str, tuple[list[float], list[float]]] = defaultdict(lambda: ([], []))
    for _ in range(rounds):
        for side, measure in enumerate(versions):
            for title, seconds in measure().items():
                found[title][side].append(seconds)
    for title, sides in found.items():
        then, now = map(median, sides)
        print(f"| {title} | {then:.3g} s | {now:.3g} s | {now / then:.2f} |", flush=True)


def _desktop(browser: Browser, url: str, inputs: Files) -> Waits:
    with waits.first_visit(browser, url) as (page, arrivals):
        found = {f"First visit, until the {part}": arrivals[part] for part in ("table", "chart")}
        found["A drop of the 75-minute run"] = waits.drop(page, inputs.run)
        found["Kilometres to miles"] = waits.press(page, "miles")
        found["Time to distance"] = waits.press(page, "Distance")
        found["Another maximum heart rate"] = waits.enter(page, "Maximum heart rate", "195")
        # Versions may open on different signals, and clicks are compared on the same one.
        if page.get_by_role("button", name="Heart rate", exact=True, pressed=False).count():
            waits.press(page, "Heart rate")
        found["A click on the elbow, the slowest of ten"] = max(waits.clicks(page))
        return found


def _phone(browser: Browser, url: str, inputs: Files) -> Waits:
    with waits.first_visit(browser, url, phone=True) as (page, arrivals):
        found = {f"On a phone: first visit, until the {part}": arrivals[part] for part in ("table", "chart")}
        return found | {"On a phone: a drop of the 75-minute run": waits.drop(page, inputs.run)}


def _command(checkout: Path, inputs: Files) -> Waits:
    def seconds(*arguments: str) -> float:
        command = [
            sys.executable,
            "-c",
            "from npcp_core.cli import main; raise SystemExit(main())",
            *arguments,
        ]
        started = time.perf_counter()
        subprocess.run(command, cwd=checkout, check=True, capture_output=True)
        return time.perf_counter() - started

    return {
        "`npcp analyse` on one file": seconds("analyse", str(inputs.run)),
        "`npcp --help`": seconds("--help"),
    }


def _club(checkout: Path, inputs: Files) -> Waits:
    return {"20 users at once": median(load.run(inputs, checkout).waits_s)}
