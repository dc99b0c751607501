"""The shape of a run of readings: its straight line, and where it turns."""

from itertools import pairwise

import numpy as np

from ..arrays import Floats


def fit_line(values: Floats) -> tuple[float, float] | None:
    """The least-squares line at the first and the last sample, or None where there is no reading."""
    known = np.flatnonzero(~np.isnan(values))
    if not len(known):
        return None
    centre, level = known.mean(), values[known].mean()
    offsets = known - centre
    slope = np.sum(offsets * (values[known] - level)) / (np.sum(offsets**2) or 1.0)
    return float(level - slope * centre), float(level + slope * (len(values) - 1 - centre))


def turning_points(values: Floats, smallest: float) -> list[int]:
    """The indices of alternate peaks and troughs, each at least `smallest` above or below the last."""
    bends = np.flatnonzero(np.diff(np.sign(np.diff(values)))) + 1
    candidates = np.concatenate(([0], bends, [len(values) - 1]))
    turns: list[int] = []
    low = high = (float(values[0]), 0)
    direction = 0
    for point in zip(values[candidates].tolist(), candidates.tolist(), strict=True):
        low, high = min(low, point), max(high, point)
        if direction <= 0 and point[0] - low[0] >= smallest:
            turns.append(low[1])
            direction, high = 1, point
        elif direction >= 0 and high[0] - point[0] >= smallest:
            turns.append(high[1])
            direction, low = -1, point
    return [*turns, (high if direction > 0 else low)[1]]


def rises(values: Floats, smallest: float) -> list[tuple[int, int]]:
    """The (trough, peak) indices of each rise of at least `smallest`. A smaller dip does not end a rise."""
    return [ends for ends in pairwise(turning_points(values, smallest)) if values[ends[1]] > values[ends[0]]]
