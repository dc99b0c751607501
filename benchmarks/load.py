"""A club's load on gunicorn, started as the Dockerfile starts it: 20 users at once, 200 uploads."""

import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from tests.components.client import Json, ask, upload
from tests.servers import CHECKOUT, serving

from .rig.inputs import Files, files

_USERS, _UPLOADS = 20, 200


@dataclass(frozen=True)
class Load:
    files: int
    waits_s: list[float]
    uploads_a_second: float
    peaks_mb: list[float]


def main() -> None:
    with files() as inputs:
        load = run(inputs)
    print("| Files | Median wait | 95th percentile | Uploads a second | Workers’ peak memory |")
    print("|---|---|---|---|---|")
    print(
        f"| {load.files} | {np.median(load.waits_s):.1f} s | {np.percentile(load.waits_s, 95):.1f} s "
        f"| {load.uploads_a_second:.1f} | {', '.join(f'{peak:.0f} MB' for peak in load.peaks_mb)} |"
    )


def run(inputs: Files, checkout: Path = CHECKOUT) -> Load:
    """Time the uploads of twenty users at once against a checkout's server.

    Each answer under load must be about the activity that the same server gives for that file alone.
    """
    with serving(gunicorn=True, checkout=checkout) as server, ThreadPoolExecutor(_USERS) as users:
        alone = {path: _send(server.url, path)[1] for path in inputs.club}
        readable = [path for path, activity in alone.items() if activity]
        paths = [readable[number % len(readable)] for number in range(_UPLOADS)]
        started = time.perf_counter()
        waits, answers = zip(*users.map(partial(_send, server.url), paths), strict=True)
        seconds = time.perf_counter() - started
        peaks = [_peak_megabytes(worker.pid) for worker in server.workers]
    if list(answers) != [alone[path] for path in paths]:
        raise SystemExit("Some uploads failed, or came back with another's data.")
    return Load(len(readable), list(waits), _UPLOADS / seconds, peaks)


def _send(url: str, path: Path) -> tuple[float, Json | None]:
    body = upload(path.name, path.read_bytes())
    started = time.perf_counter()
    reply = ask(url, "open", body)
    return time.perf_counter() - started, None if "error" in reply else reply["document"]["activity"]


def _peak_megabytes(pid: int) -> float:
    """Linux's high-water mark of resident memory, which counts the pages that workers share."""
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
