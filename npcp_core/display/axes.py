"""The range and the ticks of a panel's axis, on the page and in an exported figure."""

import math
from collections.abc import Sequence

import numpy as np

from .channels import CLOCK, Channel

_CLOCK_STEPS_S = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200)
_DAY_S = 86400
_LEAST_SPAN = {"heart-rate": 10.0, "elevation": 30.0}
"""In SI. A narrower panel would show a sensor's jitter as hills."""
_LEAST_PACE_SPAN_S = 10.0
_MARGIN = 0.06


def extent(panel: Channel, levels: Sequence[float] = ()) -> tuple[float, float]:
    """The lowest and highest value on view, in the panel's unit. Room is made for `levels`, within reason."""
    values = panel.values
    values = values[np.isfinite(values)]
    if not len(values):
        return 0.0, 1.0
    low, high = float(values.min()), float(values.max())
    if panel.format == CLOCK:
        # Pace grows without bound as the athlete stops, so the slowest moments run off the panel.
        low, usual, slow = map(float, np.percentile(values, (0.2, 50, 95)))
        high = min(max([min(high, slow + 0.3 * (slow - low)), *levels]), 2.5 * usual)
        low, least = min([low, *levels]), _LEAST_PACE_SPAN_S
    else:
        if panel.key in ("pace", "power"):
            high = max([float(np.percentile(values, 99.9)), *levels])
        least = float(panel.convert(np.array(_LEAST_SPAN.get(panel.key, 0.0))))
    span = max(high - low, least, 1e-8 * abs(high)) if high > low or least else max(abs(high) / 10, 1.0)
    margin = (span - (high - low)) / 2 + _MARGIN * span
    return low - margin, high + margin


def clock_ticks(low_s: float, high_s: float, most: int) -> list[int]:
    """Round times within a range: as many as fit up to `most`, but never fewer than two if it holds two."""
    days_s = _DAY_S * math.ceil(max(high_s - low_s, 1) / _DAY_S / max(most - 1, 1))
    chosen = range(0)
    for step in (days_s, *reversed(_CLOCK_STEPS_S)):
        ticks = range(math.ceil(max(low_s, 0) / step) * step, math.floor(high_s) + 1, step)
        if len(ticks) > most and len(chosen) >= 2:
            break
        if len(ticks) >= len(chosen):
            chosen = ticks
    return list(chosen)
