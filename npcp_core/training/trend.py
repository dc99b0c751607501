"""The straight line through a stretch of readings."""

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
