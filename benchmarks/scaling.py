"""How the search's time and memory grow with the length of the series."""

import math
import time
import tracemalloc
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np

from npcp_core import crops, demo, pelt
from npcp_core.activity.demos.catalogue import DEMOS
from npcp_core.activity.read import read_file
from npcp_core.analysis.problem import DEFAULT_MIN_SEGMENT_S
from npcp_core.arrays import Floats

from .rig.inputs import RACE, RUN

Job = Callable[[], object]


def heart_rates(file: Path, samples: int) -> Floats:
    """The file's readings or, if it is absent, so many of the demos' readings, end to end."""
    found = file.is_file()
    activities = [read_file(file)] if found else [demo(key) for key in DEMOS]
    readings = np.concatenate([one.heart_rate for one in activities if one.heart_rate is not None])
    readings = readings[np.isfinite(readings)]
    if not found:
        print(f"{file.name} is absent, so {samples:,} simulated heart rates stand in for it.\n")
    return readings if found else np.resize(readings, samples)


def _measure(job: Job) -> tuple[float, float]:
    """The least seconds of three runs, and the peak megabytes of one more, since tracing slows it."""
    seconds = math.inf
    for _ in range(3):
        start = time.perf_counter()
        job()
        seconds = min(seconds, time.perf_counter() - start)
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6


def _row(name: str, samples: int, jobs: Sequence[Job]) -> tuple[float, float]:
    """Measure one search, and print its row of the table."""
    seconds, megabytes = map(fmean, zip(*map(_measure, jobs), strict=True))
    print(f"| {name} | {samples:,} | {seconds:.3f} s | {megabytes:.1f} MB |")
    return seconds, megabytes


def _activity_paths(run: Floats, race: Floats) -> None:
    """Print the rows for the automatic paths of the recorded activities."""

    def path_of(x: Floats, **constraints: Any) -> Job:
        return partial(crops, x, min_segment_length=DEFAULT_MIN_SEGMENT_S, **constraints)

    short = _row("Automatic path, a 75-minute run", len(run), [path_of(run)])
    _row("The same, one change fixed", len(run), [path_of(run, fixed=[1000])])
    _row("The same, four minutes barred", len(run), [path_of(run, barred=[(600, 840)])])
    _row("The same, a change fixed every five minutes", len(run), [path_of(run, fixed=range(300, 4300, 300))])
    tenths = [path_of(tenth) for tenth in np.array_split(race, 10)]
    tenth = _row("Automatic path, the mean tenth of a 14-hour race", len(race) // 10, tenths)
    whole = _row("Automatic path, the whole race", len(race), [path_of(race)])
    for name, samples, part in (("the run", len(run), short), ("its mean tenth", len(race) / 10, tenth)):
        ratios = (len(race) / samples, whole[0] / part[0], whole[1] / part[1])
        print(f"| The race against {name} | " + " | ".join(f"{ratio:.1f} ×" for ratio in ratios) + " |")


def main() -> None:
    run, race = heart_rates(RUN, 4500), heart_rates(RACE, 50_000)
    print("| Search | Samples | Time | Peak memory |\n|---|--:|--:|--:|")
    _activity_paths(run, race)
    for n in (100_000, 1_000_000):
        noise = np.random.default_rng(0).normal(size=n)
        steps = noise + 2 * (np.arange(n) // 1000 % 2)
        penalty = math.log(n) ** 2 / 2
        _row("One PELT, a change every 1,000", n, [partial(pelt, steps, penalty)])
        _row("One PELT, no change", n, [partial(pelt, noise, penalty)])
    # The worst case for a path: with no change to find, almost no position can be ruled out.
    _row("Automatic path, no change", 45_000, [partial(crops, noise[:45_000])])
