"""How long a file takes to become an activity, beside plain fitdecode on the same bytes."""

import time
from collections.abc import Callable
from functools import partial
from importlib import import_module

import fitdecode

from npcp_core.activity.demos.catalogue import demo
from npcp_core.activity.read import read_activity

from .rig.inputs import RACE, RUN, SHARED

_OTHER_FORMATS = ("polar-m400-run-pause.tcx", "strava-run-stops.gpx", "garmin-fenix3-run-semicolons.csv")


def main() -> None:
    if SHARED.is_dir():
        paths = (RUN, RACE, *(SHARED / "activities" / name for name in _OTHER_FORMATS))
        files = {path.name: path.read_bytes() for path in paths}
    else:
        print(f"The public activity files are not in {SHARED}, so these are simulated.\n")
        files = _simulated_files()
    print("| File | MB | Samples | Read and cleaned (s) | Plain fitdecode (s) | Times faster |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, data in files.items():
        samples = len(read_activity(data))  # This also pays for the reader's imports.
        ours = min(_cpu_seconds(partial(read_activity, data)) for _ in range(5))
        beside = "– | –"
        if name.endswith(".fit"):
            plain = _cpu_seconds(partial(_decode_plainly, data))
            beside = f"{plain:.2f} | {plain / ours:.0f}"
        print(f"| {name} | {len(data) / 2**20:.1f} | {samples:,} | {ours:.2f} | {beside} |")


def _simulated_files() -> dict[str, bytes]:
    """A demo run in each format, as the tests write them."""
    builders = import_module("tests.activity.builders")
    return {
        f"simulated-run.{kind}": getattr(builders, f"{kind}_bytes")(demo("hilly"))
        for kind in ("fit", "tcx", "gpx", "csv")
    }


def _decode_plainly(data: bytes) -> None:
    """At fitdecode's fastest settings, keeping nothing."""
    for _frame in fitdecode.FitReader(data, processor=None, check_crc=fitdecode.CrcCheck.DISABLED):
        pass


def _cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start
