"""Mends times that jitter while the records are in their true order. Sorting those would make a zigzag."""

from dataclasses import replace

import numpy as np

from ...arrays import Floats, Integers
from ..recording import Recording
from .clock import usual_step
from .track import great_circle_steps

_JITTER_S = 30
_JITTER_STEPS = 6
_LARGEST_JITTER_S = 180
_THROUGHOUT = 0.02
"""If more than this share of the steps go back in time, all the times are inexact and are smoothed."""
_SMOOTHED_RECORDS = 7


def without_jitter(recording: Recording) -> Recording:
    """Sort the times but not the records, if the readings show that the file's order is the true one."""
    rows = np.flatnonzero(np.isfinite(recording.time_s))
    time_s = recording.time_s[rows]
    steps = np.diff(time_s)
    if not np.any(steps < 0):
        return recording
    largest_s = max(_JITTER_S, _JITTER_STEPS * usual_step(time_s))
    if np.mean(steps < 0) > _THROUGHOUT:
        largest_s = max(largest_s, min(4 * np.percentile(-steps[steps < 0], 90), _LARGEST_JITTER_S))
    # A pause or a reset of the clock starts another block, and no time moves between blocks.
    near = np.abs(steps) <= largest_s
    block = np.append(0, np.cumsum(~near))
    order = np.lexsort((time_s, block))
    if not _is_smoother(recording.channels, rows, rows[order]):
        return recording
    mended = recording.time_s.copy()
    mended[rows] = time_s[order]
    if np.mean(near & (steps < 0)) > _THROUGHOUT:
        mended[rows] = _smoothed(time_s[order], block)
    note = "The times were slightly out of order and the readings were not, so the records keep their order."
    return replace(recording, time_s=mended, warnings=[*recording.warnings, note])


def _is_smoother(channels: dict[str, Floats], rows: Integers, other_rows: Integers) -> bool:
    """Whether the records zigzag less in the order of `rows`, by the first channel that differs."""
    for name in ("latitude", "distance_m", "elevation_m"):
        if name in channels:
            saved_m = _path_m(channels, name, other_rows) - _path_m(channels, name, rows)
            if abs(saved_m) > 1:
                return saved_m > 0
    return False


def _path_m(channels: dict[str, Floats], name: str, rows: Integers) -> float:
    """The metres that the track, the odometer or the elevation moves from record to record in this order."""
    rows = rows[~np.isnan(channels[name][rows])]
    if name == "latitude":
        return float(great_circle_steps(channels["latitude"][rows], channels["longitude"][rows]).sum())
    return float(np.abs(np.diff(channels[name][rows])).sum())


def _smoothed(time_s: Floats, block: Integers) -> Floats:
    """Replace each time with the mean of a window centred on it, which narrows at the ends of its block."""
    here = np.arange(len(time_s))
    first, last = np.searchsorted(block, block), np.searchsorted(block, block, "right") - 1
    reach = np.minimum(np.minimum(here - first, last - here), _SMOOTHED_RECORDS)
    origin = time_s[first]
    sums = np.append(0, np.cumsum(time_s - origin))
    means: Floats = origin + (sums[here + reach + 1] - sums[here - reach]) / (2 * reach + 1)
    return means
