"""Cuts a figure's values over the sessions into phases, each with a level of its own."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..arrays import Floats
from ..changepoints.pelt import pelt

SHORTEST_PHASE = 3
FEWEST_SESSIONS = 2 * SHORTEST_PHASE

_PENALTY = 3.0
"""In variances of the noise for each unit of log(sessions). `benchmarks/trends.py` gives its error rates."""
_OUTLIER_SPREADS = 2.5
_SPREAD_PER_MEDIAN_DEVIATION = 1.4826


@dataclass(frozen=True)
class Phase:
    """The sessions [start, end), and the median of their values."""

    start: int
    end: int
    level: float


def find_phases(values: Floats, smallest_step: float) -> list[Phase]:
    """Finds the phases of values in date order, by PELT. Neighbours differ by at least `smallest_step`."""
    if len(values) < FEWEST_SESSIONS:
        return []
    noise = max(day_to_day_spread(values), smallest_step / 3)
    clipped = _without_outliers(values, noise)
    changepoints = _search(clipped, noise)
    # A few sessions can understate the noise, so it is estimated again from the residuals about the phases.
    residuals = np.concatenate([each - each.mean() for each in np.split(clipped, changepoints)])
    variance = residuals @ residuals / (len(values) - len(changepoints) - 1) * _inflation(residuals)
    edges = [0, *_search(clipped, max(noise, math.sqrt(variance))), len(values)]
    while True:
        phases = [Phase(start, end, float(np.median(values[start:end]))) for start, end in pairwise(edges)]
        steps = np.abs(np.diff([each.level for each in phases]))
        if (steps >= smallest_step).all():
            return phases
        del edges[int(steps.argmin()) + 1]


def day_to_day_spread(values: Floats) -> float:
    """The standard deviation of values in date order, which a few outliers or steps do not raise."""
    return float(_SPREAD_PER_MEDIAN_DEVIATION * np.median(np.abs(np.diff(values))) / math.sqrt(2))


def _search(values: Floats, noise: float) -> tuple[int, ...]:
    """The changepoints in the mean. The penalty is higher for a short series, whose noise is less sure."""
    penalty = _PENALTY * math.log(len(values)) * (1 + FEWEST_SESSIONS / len(values))
    return pelt(values / noise, penalty, cost="mean", min_segment_length=SHORTEST_PHASE).changepoints


def _without_outliers(values: Floats, noise: float) -> Floats:
    """Clips each value to near the median of its neighbours, so that one bad session makes no phase."""
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(values, 2, mode="reflect"), 5)
    medians = np.median(windows, axis=1)
    clipped: Floats = np.clip(values, medians - _OUTLIER_SPREADS * noise, medians + _OUTLIER_SPREADS * noise)
    return clipped


def _inflation(residuals: Floats) -> float:
    """The factor by which autocorrelation, as in a hot week, raises the variance of a mean."""
    correlation = np.clip(residuals[1:] @ residuals[:-1] / (residuals @ residuals + 1e-300), 0, 0.6)
    return float((1 + correlation) / (1 - correlation))
