"""From launch to the first healthy answer, with the kernels still to compile and with them cached."""

import tempfile
from statistics import median

from tests.servers import serving


def main() -> None:
    print("| Server | First start | Later starts, median of 5 |\n|---|---|---|")
    for title, gunicorn in (("`npcp-dashboard`", False), ("gunicorn", True)):
        seconds = []
        with tempfile.TemporaryDirectory() as cache:
            for _ in range(6):
                with serving(gunicorn=gunicorn, environment={"NUMBA_CACHE_DIR": cache}) as server:
                    seconds.append(server.start_s)
        print(f"| {title} | {seconds[0]:.0f} s | {median(seconds[1:]):.1f} s |")
