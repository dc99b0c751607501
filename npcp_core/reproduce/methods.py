"""The paper's four methods, with the settings of its simulations."""

import sys
import time
from dataclasses import dataclass
from functools import cache

from ..arrays import Floats
from ..changepoints.nmcd import default_penalty, nmcd
from ..changepoints.pelt import pelt
from ..changepoints.results import Segmentation
from ..changepoints.simulate import simulate
from ..errors import NpcpError

METHODS = ("NMCD", "NMCD+", "NP-PELT", "NP-PELT+")

# The paper states no limit. This one is far above the 11 changes of Model 1, so the penalty decides.
MAX_CHANGEPOINTS = 50

# A thread's own clock leaves out other work on the machine, but on Windows it ticks only every 16 ms.
_clock = time.perf_counter if sys.platform == "win32" else time.thread_time


@dataclass(frozen=True)
class Trial:
    """What one method found in one series, and how long it took."""

    changepoints: tuple[int, ...]
    seconds: float
    """Processor time, without compilation."""


def run_method(
    name: str,
    x: Floats,
    *,
    window: int | None = None,
    quantiles: int | None = None,
    penalty: float | None = None,
) -> Trial:
    """Run and time one of `METHODS`. `window` is NMCD+'s N_I, and `quantiles` is NP-PELT+'s K."""
    if name not in METHODS:
        raise NpcpError(f"There is no method {name!r}. Choose one of {', '.join(METHODS)}.")
    _warm_up(name)
    started = _clock()
    found = _search(name, x, window, quantiles, penalty)
    return Trial(found.changepoints, _clock() - started)


def _search(
    name: str, x: Floats, window: int | None, quantiles: int | None, penalty: float | None
) -> Segmentation:
    """Returns the segmentation that the named method finds in `x`."""
    # NMCD's penalty serves all four, so that they differ in cost and search alone.
    penalty = default_penalty(len(x)) if penalty is None else penalty
    if name in ("NMCD", "NMCD+"):
        return nmcd(x, MAX_CHANGEPOINTS, screening=name == "NMCD+", penalty=penalty, window=window)
    cost = "nonparametric" if name == "NP-PELT+" else "nonparametric-full"
    return pelt(x, penalty, cost=cost, quantiles=quantiles)


@cache
def _warm_up(name: str) -> None:
    """Compile or load the method's kernels, so that no trial is charged for it."""
    _search(name, simulate(1, n=100).values, None, None, None)
