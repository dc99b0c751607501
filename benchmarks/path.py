"""The penalty path and one search under the mean cost, beside skchange's on the same series."""

import math
import time
from collections.abc import Callable
from importlib.util import find_spec
from statistics import median

import numpy as np

from npcp_core import crops, pelt
from npcp_core.arrays import Floats
from npcp_core.changepoints.costs import default_quantiles

from .rig.inputs import RUN, SHARED
from .scaling import heart_rates

ROUNDS = 3
"""Each round times both programs, so that a change in the machine's load falls on both."""


def _penalties(x: Floats) -> tuple[float, float]:
    """The paper's range, in proportion to the length of its run."""
    return 25 * len(x) / 1160, 200 * len(x) / 1160


def _ours(x: Floats) -> None:
    """Compute the path with npcp.

    skchange allows no segment shorter than K, so both programs get that minimum.
    """
    crops(x, *_penalties(x), min_segment_length=default_quantiles(len(x)))


def _peer(x: Floats) -> None:
    """Compute the same path with skchange."""
    from skchange.detectors import CROPS
    from skchange.interval_scorers import EDFCost

    low, high = _penalties(x)
    quantiles = default_quantiles(len(x))
    # Its cost is twice ours, and so are its penalties.
    detector = CROPS(
        EDFCost(quantiles), min_penalty=2 * low, max_penalty=2 * high, min_segment_length=quantiles
    )
    detector.fit(x[:, None]).predict_all(x[:, None])


def _seconds(solve: Callable[[Floats], object], x: Floats, repeats: int = 1) -> float:
    """The median time that `solve` takes on a series."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        solve(x)
        times.append(time.perf_counter() - start)
    return median(times)


def _paths() -> None:
    """Print the table of penalty paths."""
    paper_file = SHARED / "reference" / "paper_run.csv"
    paper = np.loadtxt(paper_file, skiprows=1) if paper_file.is_file() else heart_rates(paper_file, 1160)
    run = heart_rates(RUN, 4500)
    _ours(paper)
    _peer(paper[:400])
    print("| Series | Samples | npcp | skchange | Times faster |\n|---|--:|--:|--:|--:|")
    for name, x in (("The paper's run", paper), ("A 75-minute run", run)):
        ours, peer = np.array([(_seconds(_ours, x, 5), _seconds(_peer, x)) for _ in range(ROUNDS)]).T
        print(
            f"| {name} | {len(x):,} | {1000 * median(ours):.1f} ms | {median(peer):.2f} s "
            f"| {math.floor(median(peer) / median(ours)):,} |"
        )


def _ours_by_mean(x: Floats) -> tuple[int, ...]:
    """The changepoints that npcp finds under the mean cost."""
    return pelt(x, 3 * math.log(len(x)), cost="mean").changepoints


def _peer_by_mean(x: Floats) -> tuple[int, ...]:
    """The changepoints that skchange's FPOP finds at the same penalty."""
    from skchange.detectors import FPOP

    return tuple(FPOP(3 * math.log(len(x))).fit(x[:, None]).predict(x[:, None]).tolist())


def _means() -> None:
    """Print the table of single searches under the mean cost."""
    print("| Samples | A change every | npcp | skchange's FPOP | Times faster | Same changes |")
    print("|--:|--:|--:|--:|--:|---|")
    for n, every in ((1000, 100), (10_000, 100), (100_000, 1000)):
        random = np.random.default_rng(0)
        x = random.normal(size=n) + np.repeat(random.normal(0, 2, n // every), every)
        same = _ours_by_mean(x) == _peer_by_mean(x)
        rounds = [(_seconds(_ours_by_mean, x), _seconds(_peer_by_mean, x)) for _ in range(15 * ROUNDS)]
        ours, peer = np.array(rounds).T
        print(
            f"| {n:,} | {every:,} | {1000 * median(ours):.2f} ms | {1000 * median(peer):.2f} ms "
            f"| {median(peer) / median(ours):.2f} | {'yes' if same else 'no'} |"
        )


def main() -> None:
    if not find_spec("skchange"):
        print("Skipped: this needs skchange, which `make benchmarks` installs.")
        return
    _paths()
    print()
    _means()
