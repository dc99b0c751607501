"""A drop, a correction and a click on the elbow, in Chromium against a warm server."""

from statistics import median

from .rig import waits
from .rig.chromium import chromium
from .rig.inputs import files
from .rig.servers import serving

_ROUNDS = 5


def main() -> None:
    with files() as inputs, serving() as server, chromium() as browser:
        print("| File | Drop | Correction | Correction / drop | Click, median | Click, slowest |")
        print("|---|--:|--:|--:|--:|--:|")
        for title, path in (("75-minute run", inputs.run), ("14-hour race", inputs.race)):
            drops, corrections, clicks = [], [], []
            for _ in range(_ROUNDS):
                with waits.first_visit(browser, server.url) as (page, _):
                    drops.append(waits.drop(page, path))
                    corrections.append(waits.correct(page))
                    clicks += waits.clicks(page)
            drop, correction = median(drops), median(corrections)
            print(
                f"| {title} | {drop:.2f} s | {correction:.2f} s | {correction / drop:.2f} "
                f"| {1000 * median(clicks):.0f} ms | {1000 * max(clicks):.0f} ms |"
            )
