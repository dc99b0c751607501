"""The ranges, ticks and position names of the timeline's axes, on the page and in an exported figure."""

import math
from collections.abc import Sequence

import numpy as np

from ..activity.model import Activity
from ..units import clock
from .channels import CLOCK, Channel
from .series_dates import date_texts, date_ticks

_CLOCK_STEPS_S = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200)
_DAY_S = 86400
_LEAST_SPAN = {"heart-rate": 10.0, "elevation": 30.0}
"""The narrowest range of a panel, in SI units. A narrower one would magnify a sensor's jitter."""
_LEAST_PACE_SPAN_S = 10.0
_MARGIN = 0.06


def extent(panel: Channel, levels: Sequence[float] = ()) -> tuple[float, float]:
    """Returns the range of a panel's y axis, in the panel's unit.

    The range includes `levels`, except a pace that is more than 2.5 times the median.
    """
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
    """Returns up to `most` round times within a range. It gives more only to avoid giving fewer than two."""
    days_s = _DAY_S * math.ceil(max(high_s - low_s, 1) / _DAY_S / max(most - 1, 1))
    chosen = range(0)
    for step in (days_s, *reversed(_CLOCK_STEPS_S)):
        ticks = range(math.ceil(max(low_s, 0) / step) * step, math.floor(high_s) + 1, step)
        if len(ticks) > most and len(chosen) >= 2:
            break
        if len(ticks) >= len(chosen):
            chosen = ticks
    return list(chosen)


def round_ticks(low: float, high: float, most: int) -> list[float]:
    """Returns up to `most` round numbers within a range, or more only to avoid giving fewer than two."""
    power = 10.0 ** math.floor(math.log10(high - low))
    chosen: list[float] = []
    for step in (power * each for each in (5, 2, 1, 0.5, 0.2, 0.1)):
        multiples = range(math.ceil(low / step), math.floor(high / step) + 1)
        if len(multiples) > most and len(chosen) >= 2:
            break
        chosen = [each * step for each in multiples]
    return chosen


def position_names(activity: Activity, samples: Sequence[int]) -> list[str]:
    """Returns where these samples lie, as dates, elapsed times or row numbers."""
    if activity.dates is not None:
        return date_texts(activity, samples)
    name = clock if activity.timed else str
    return [name(int(activity.time_s[sample])) for sample in samples]


def position_ticks(activity: Activity, most: int) -> list[tuple[int, str]]:
    """Returns round dates or times with their places in `time_s`. Numbered rows need none, and get none."""
    if activity.dates is not None:
        return [(int(activity.time_s[sample]), text) for sample, text in date_ticks(activity, most)]
    times = clock_ticks(0, int(activity.time_s[-1]), most) if activity.timed else []
    return [(time, clock(time)) for time in times]
