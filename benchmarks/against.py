"""Every wait, beside that of another commit. The two are timed in turn, with the same dependencies."""

import re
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

from tests.browser.chromium import chromium
from tests.servers import CHECKOUT, serving

from . import load
from .rig import waits
from .rig.inputs import Files, files

_ROUNDS = 5
_SLOW_ROUNDS = 3
_MAXIMUM = re.compile("^(Age or m|M)aximum heart rate$")
"""The field's label now, and in the releases up to f652174."""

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
    """A temporary folder with the files of a commit."""
    archive = subprocess.run(["git", "archive", commit], cwd=CHECKOUT, stdout=subprocess.PIPE, check=False)
    if archive.returncode:
        raise SystemExit(f"This checkout has no commit {commit}.")
    with TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        yield Path(folder)


def compare(versions: list[Callable[[], Waits]], rounds: int) -> None:
    """Measure two versions in turn, and print a table row for each wait with its medians and their ratio."""
    found: dict[str, tuple[list[float], list[float]]] = defaultdict(lambda: ([], []))
    for _ in range(rounds):
        for side, measure in enumerate(versions):
            for title, seconds in measure().items():
                found[title][side].append(seconds)
    for title, sides in found.items():
        then, now = map(median, sides)
        print(f"| {title} | {then:.3g} s | {now:.3g} s | {now / then:.2f} |", flush=True)


def _desktop(browser: Browser, url: str, inputs: Files) -> Waits:
    """The waits of one visit on a desktop."""
    with waits.first_visit(browser, url) as (page, arrivals):
        found = {f"First visit, until the {part}": arrivals[part] for part in ("table", "chart")}
        found["A drop of the 75-minute run"] = waits.drop(page, inputs.run)
        found["Kilometres to miles"] = waits.press(page, "miles")
        found["Time to distance"] = waits.press(page, "Distance", "Show by distance")
        found["Another maximum heart rate"] = waits.enter(page, _MAXIMUM, "195")
        waits.segment_by_heart_rate(page)
        clicks = waits.clicks(page)
        found["A click on the elbow, the median of ten"] = median(clicks)
        found["A click on the elbow, the slowest of ten"] = max(clicks)
        # Earlier releases have no such counts, and no field for them.
        can_type = page.get_by_label("Number of changes", exact=True).count()
        found["A count off the path, typed (where there is none, the drop)"] = (
            waits.count_off_the_path(page) if can_type else found["A drop of the 75-minute run"]
        )
        return found


def _phone(browser: Browser, url: str, inputs: Files) -> Waits:
    """The waits of one visit on a slow phone with a slow link."""
    with waits.first_visit(browser, url, phone=True) as (page, arrivals):
        found = {f"On a phone: first visit, until the {part}": arrivals[part] for part in ("table", "chart")}
        return found | {"On a phone: a drop of the 75-minute run": waits.drop(page, inputs.run)}


def _command(checkout: Path, inputs: Files) -> Waits:
    """The time that the command takes to analyse a file, and to print its help."""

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
    """The median wait when many users drop files at once."""
    return {"20 users at once": median(load.run(inputs, checkout).waits_s)}
