"""Real servers on loopback, for the benchmarks and the tests."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.request import urlopen

import psutil

CHECKOUT = Path(__file__).resolve().parents[1]
_LONGEST_START_S = 300


@dataclass(frozen=True)
class Server:
    url: str
    process: psutil.Process
    log: Path
    start_s: float
    """The seconds from its launch until it first answered."""

    @property
    def workers(self) -> list[psutil.Process]:
        workers: list[psutil.Process] = self.process.children()
        return workers


@contextmanager
def serving(
    *, gunicorn: bool = False, environment: Mapping[str, str] | None = None, checkout: Path = CHECKOUT
) -> Iterator[Server]:
    """Run a server until the block ends: `python app.py`, or gunicorn as the Dockerfile starts it."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = str(free.getsockname()[1])
    arguments = ["-m", "gunicorn", "app:server"] if gunicorn else ["app.py", "--port", port]
    settings = {
        **os.environ,
        "PYTHONPATH": str(checkout),
        "HOST": "127.0.0.1",
        "PORT": port,
        "MALLOC_ARENA_MAX": "2",
        **(environment or {}),
    }
    url = f"http://127.0.0.1:{port}{settings.get('DASH_URL_BASE_PATHNAME', '/')}"
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("w") as log:
        launched = time.perf_counter()
        command = [sys.executable, *arguments]
        with subprocess.Popen(command, cwd=checkout, env=settings, stdout=log, stderr=log) as process:
            try:
                while not _is_healthy(url):
                    if process.poll() is not None or time.perf_counter() > launched + _LONGEST_START_S:
                        raise RuntimeError(f"The server did not start:\n{Path(log.name).read_text()}")
                    time.sleep(0.02)
                yield Server(url, psutil.Process(process.pid), Path(log.name), time.perf_counter() - launched)
            finally:
                process.terminate()


def _is_healthy(url: str) -> bool:
    try:
        with urlopen(f"{url}health", timeout=5):
            return True
    except OSError:
        return False
