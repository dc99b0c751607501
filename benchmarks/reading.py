"""How long a file takes to become an activity, beside plain fitdecode on the same bytes."""

import time
from collections.abc import Callable
from functools import partial

import fitdecode

from npcp_core.activity.read import read_activity

from .inputs import RACE, RUN, SHARED

_OTHER_FORMATS = ("polar-m400-run-pause.tcx", "strava-run-stops.gpx", "garmin-fenix3-run-semicolons.csv")


def main() -> None:
    print("| File | MB | Samples | Read and cleaned (s) | Plain fitdecode (s) | Times faster |")
    print("|---|--:|--:|--:|--:|--:|")
    for path in (RUN, RACE, *(SHARED / "activities" / name for name in _OTHER_FORMATS)):
        data = path.read_bytes()
        samples = len(read_activity(data))  # This also pays for the reader's imports.
        ours = min(_cpu_seconds(partial(read_activity, data)) for _ in range(5))
        beside = "– | –"
        if path.suffix == ".fit":
            plain = _cpu_seconds(partial(_decode_plainly, data))
            beside = f"{plain:.2f} | {plain / ours:.0f}"
        print(f"| {path.name} | {len(data) / 2**20:.1f} | {samples:,} | {ours:.2f} | {beside} |")


def _decode_plainly(data: bytes) -> None:
    """At fitdecode's fastest settings, keeping nothing."""
    for _frame in fitdecode.FitReader(data, processor=None, check_crc=fitdecode.CrcCheck.DISABLED):
        pass


def _cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start
