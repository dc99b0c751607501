"""From an activity's channels to the values that a search is given."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats, Integers

Channel = Literal["heart-rate", "pace", "power", "series"]
CHANNELS: tuple[Channel, ...] = ("heart-rate", "pace", "power", "series")

MAX_VALUES = 55_000
"""A longer signal is averaged down, which keeps every search to seconds."""


@dataclass(frozen=True, eq=False)
class Signal:
    values: Floats
    """(n,) or (n, channels), with no NaN."""
    starts: Integers
    """The activity sample at which each value starts."""
    step_s: int
    """The number of samples that each value covers."""


def readings(activity: Activity, channel: Channel) -> Floats | None:
    """A channel in SI units, so pace as speed, or None where it has no reading at all."""
    values = {
        "heart-rate": activity.heart_rate,
        "pace": activity.speed_m_s,
        "power": activity.power_w,
        "series": activity.series,
    }[channel]
    return None if values is None or np.isnan(values).all() else values


def coverage(activity: Activity, channel: Channel) -> float:
    """The share of the samples that have a reading."""
    values = readings(activity, channel)
    return 0.0 if values is None else float(np.isfinite(values).mean())


def to_signal(samples: Floats, step_s: int = 1, max_values: int = MAX_VALUES) -> Signal:
    """Leave out the samples with no reading, and average the rest in bins of at least `step_s`."""
    kept = np.flatnonzero(np.isfinite(samples).reshape(len(samples), -1).all(axis=1))
    step_s = max(step_s, -(-len(kept) // max_values))
    if step_s == 1:
        return Signal(samples[kept], kept, 1)
    edges = np.arange(0, len(kept), step_s)
    sizes = np.diff(edges, append=len(kept))
    return Signal((np.add.reduceat(samples[kept], edges).T / sizes).T, kept[edges], step_s)


def standardise(samples: Floats) -> Floats:
    """Give the readings a mean of 0 and a variance of 1, so that a penalty means the same in any unit."""
    centred: Floats = samples - np.nanmean(samples)
    return centred / np.nanstd(samples) if np.nanmax(samples) > np.nanmin(samples) else centred * 0
