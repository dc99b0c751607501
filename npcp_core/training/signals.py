"""From an activity's channels to the values that a search is given."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..arrays import Booleans, Floats, Integers

Channel = Literal["heart-rate", "pace", "power", "series"]

MAX_VALUES = 55_000
"""A longer signal is averaged down, which keeps a search to seconds."""
_ALL = slice(None)


@dataclass(frozen=True, eq=False)
class Signal:
    values: Floats
    """The averaged readings, none of which is NaN."""
    starts: Integers
    """The activity sample at which each value starts."""
    step_s: int
    """The samples that a value covers; fewer where a pause or a dropout cuts it short."""


def readings(activity: Activity, channel: Channel) -> Floats | None:
    """The activity's values for a channel, in SI units (speed for "pace"). None if it has no such channel."""
    return {
        "heart-rate": activity.heart_rate,
        "pace": activity.speed_m_s,
        "power": activity.power_w,
        "series": activity.series,
    }[channel]


def coverage(activity: Activity, channel: Channel, samples: slice = _ALL) -> float:
    """The share of the samples that have a reading. A sensor that never leaves zero has none."""
    values = readings(activity, channel)
    if values is None or not (channel == "series" or (values[samples] > 0).any()):
        return 0.0
    return float(np.isfinite(values[samples]).mean())


def unbroken(time_s: Integers) -> tuple[Integers, Integers]:
    """For each sample, the indices of the first and last sample of its run of consecutive seconds."""
    opens: Booleans = np.diff(time_s, prepend=time_s[0]) != 1
    firsts = np.flatnonzero(opens)
    run = np.cumsum(opens) - 1
    return firsts[run], np.append(firsts[1:], len(time_s))[run] - 1


def to_signal(time_s: Integers, samples: Floats, step_s: int = 1, max_values: int = MAX_VALUES) -> Signal:
    """Average the readings in bins of at least `step_s`, none of which spans a pause or a dropout."""
    kept = np.flatnonzero(np.isfinite(samples))
    step_s = max(step_s, math.ceil(len(kept) / max_values))
    first, _ = unbroken(time_s[kept])
    edges = np.flatnonzero((np.arange(len(kept)) - first) % step_s == 0)
    sizes = np.diff(edges, append=len(kept))
    means = np.add.reduceat(samples[kept], edges) / sizes
    # Readings that nearly all stand alone cannot be averaged down, so only some of them are searched.
    stride = max(1, len(edges) // max_values)
    return Signal(means[::stride], kept[edges[::stride]], step_s)
