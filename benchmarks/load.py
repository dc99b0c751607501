"""A club's load on gunicorn, started as the Dockerfile starts it: 20 users at once, 200 uploads."""

import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from npcp_core import NpcpError, read_file
from npcp_core.saved.document import from_document

from .client import ask, upload
from .inputs import SHARED
from .servers import serving

_USERS, _UPLOADS = 20, 200


def main() -> None:
    expected = _activities()
    paths = [list(expected)[number % len(expected)] for number in range(_UPLOADS)]
    with serving(gunicorn=True) as server, ThreadPoolExecutor(_USERS) as users:
        started = time.perf_counter()
        results = list(users.map(partial(_send, server.url, expected), paths))
        seconds = time.perf_counter() - started
        peaks = ", ".join(f"{_peak_megabytes(worker.pid):.0f} MB" for worker in server.workers)
    waits, right = zip(*results, strict=True)
    print(
        "| Files | Right answers | Median wait | 95th percentile | Uploads a second | Workers’ peak memory |"
    )
    print("|---|---|---|---|---|---|")
    print(
        f"| {len(expected)} | {sum(right)} of {_UPLOADS} | {np.median(waits):.1f} s "
        f"| {np.percentile(waits, 95):.1f} s | {_UPLOADS / seconds:.1f} | {peaks} |"
    )
    if not all(right):
        raise SystemExit("Some uploads failed, or came back with another's data.")


def _activities() -> dict[Path, tuple[int, float | None]]:
    """Each public activity's length and mean heart rate, by which its answer is told from another's."""
    found = {}
    for path in sorted((SHARED / "activities").glob("*.*")):
        try:
            activity = read_file(path)
        except NpcpError:
            continue
        found[path] = len(activity), activity.mean_heart_rate
    return found


def _send(url: str, expected: dict[Path, tuple[int, float | None]], path: Path) -> tuple[float, bool]:
    body = upload(path.name, path.read_bytes())
    started = time.perf_counter()
    reply = ask(url, "open", body)
    wait = time.perf_counter() - started
    if "error" in reply:
        return wait, False
    activity = from_document(reply["document"]).analysis.activity
    return wait, (len(activity), activity.mean_heart_rate) == expected[path]


def _peak_megabytes(pid: int) -> float:
    """Linux's high-water mark of resident memory, which counts the pages that workers share."""
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
