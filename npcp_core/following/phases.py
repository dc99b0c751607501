"""Cuts a figure's course over the sessions into phases, each with a straight trend or none."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..arrays import Floats
from ..changepoints.pelt import pelt

SHORTEST_PHASE = 4
"""In sessions."""
SMALLEST_CHANGE = 0.01
"""A smaller share is within what a watch can measure."""

_PENALTY = 5.0
"""The price of a new phase, in variances of the noise for each unit of log(sessions)."""
_OUTLIER_SPREADS = 2.5
# Student's t at 99%, by the degrees of freedom: a few sessions must agree well to show a trend.
_CRITICAL_T = (63.7, 9.9, 5.8, 4.6, 4.0, 3.7, 3.5, 3.4, 3.3, 3.2, 3.1, 3.1, 3.0, 3.0, 2.9, 2.9, 2.9, 2.8)


@dataclass(frozen=True)
class Phase:
    """The sessions [start, end), and the figure on their line at the first and the last of them.

    A phase with no clear slope has a level line at its mean.
    """

    start: int
    end: int
    first: float
    last: float

    @property
    def change(self) -> float:
        """From the line's start to its end, as a share of the start."""
        return self.last / self.first - 1


def find_phases(days: Floats, values: Floats) -> list[Phase]:
    """Finds the phases of a positive figure, given for sessions in the order of their days.

    The search is PELT with a line for each segment, over the sessions' order. Each line is then fitted to
    the dates.
    """
    changepoints: tuple[int, ...] = ()
    if len(values) >= 2 * SHORTEST_PHASE:
        noise = _noise(values)
        values = _without_outliers(values, noise)
        changepoints = _search(values, noise)
        # The noise that is left about those phases is a surer measure. It counts where it is the larger.
        pieces = np.split(values, changepoints)
        residuals = np.concatenate(
            [_residuals(np.arange(len(each), dtype=np.float64), each) for each in pieces]
        )
        left = math.sqrt(residuals @ residuals / (len(values) - 2 * len(pieces)) * _inflation(residuals))
        changepoints = _search(values, max(noise, left)) if changepoints else ()
    return [_fitted(days, values, *span) for span in pairwise((0, *changepoints, len(values)))]


def _search(values: Floats, noise: float) -> tuple[int, ...]:
    """The changepoints of the values under the linear cost, with the noise scaled to 1."""
    penalty = _PENALTY * math.log(len(values)) * (1 + 2 * SHORTEST_PHASE / len(values))
    return pelt(values / noise, penalty, cost="linear", min_segment_length=SHORTEST_PHASE).changepoints


def _noise(values: Floats) -> float:
    """The standard deviation from one session to the next, which a few breaks or outliers do not raise."""
    steps = np.diff(values)
    spread = 1.4826 * np.median(np.abs(steps - np.median(steps))) / math.sqrt(2)
    return float(max(spread, SMALLEST_CHANGE / 2 * np.median(values)))


def _without_outliers(values: Floats, noise: float) -> Floats:
    """Draws each value in towards the median of its neighbours, so that one bad session makes no phase."""
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(values, 2, mode="reflect"), 5)
    medians = np.median(windows, axis=1)
    clipped: Floats = np.clip(values, medians - _OUTLIER_SPREADS * noise, medians + _OUTLIER_SPREADS * noise)
    return clipped


def _slope(x: Floats, y: Floats) -> float:
    """The slope of the least-squares line."""
    centred = x - x.mean()
    return float(centred @ y / (centred @ centred)) if np.ptp(x) else 0.0


def _residuals(x: Floats, y: Floats) -> Floats:
    """The residuals about the least-squares line."""
    residuals: Floats = y - y.mean() - _slope(x, y) * (x - x.mean())
    return residuals


def _inflation(residuals: Floats) -> float:
    """How much a mean's variance grows because neighbours stray together, as they do in a hot week."""
    correlation = np.clip(residuals[1:] @ residuals[:-1] / (residuals @ residuals + 1e-300), 0, 0.6)
    return float((1 + correlation) / (1 - correlation))


def _fitted(days: Floats, values: Floats, start: int, end: int) -> Phase:
    """The line through the sessions [start, end), which is level unless its slope is significant."""
    x, y = days[start:end] - days[start:end].mean(), values[start:end]
    slope, mean, freedom = _slope(x, y), float(y.mean()), end - start - 2
    if freedom > 0 and slope:
        residuals = _residuals(x, y)
        error = math.sqrt(residuals @ residuals / freedom / (x @ x) * _inflation(residuals))
        slope *= abs(slope) >= _CRITICAL_T[min(freedom, len(_CRITICAL_T)) - 1] * error
    first, last = mean + slope * float(x[0]), mean + slope * float(x[-1])
    if min(first, last) <= 0 or abs(last / first - 1) < SMALLEST_CHANGE:
        first = last = mean
    return Phase(start, end, first, last)
