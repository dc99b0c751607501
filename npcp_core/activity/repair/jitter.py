"""Times that wobble while the records are in their true order, which sorting would make a zigzag of."""

from dataclasses import replace

import numpy as np

from ...arrays import Floats, Integers
from ..recording import Recording
from .clock import usual_step
from .track import great_circle_steps

_WOBBLE_S = 30
_WOBBLE_STEPS = 6
_THROUGHOUT = 0.02
_SMOOTHED_RECORDS = 7


def steady_times(recording: Recording) -> Recording:
    """Deal the times out again in the file's order, if the track or the odometer vouches for that order."""
    rows = np.flatnonzero(np.isfinite(recording.time_s))
    time_s = recording.time_s[rows]
    steps = np.diff(time_s)
    if not np.any(steps < 0):
        return recording
    # A pause or a reset of the clock starts another block, and nothing moves between blocks.
    near = np.abs(steps) <= max(_WOBBLE_S, _WOBBLE_STEPS * usual_step(time_s))
    block = np.append(0, np.cumsum(~near))
    order = np.lexsort((time_s, block))
    if _ground(recording, rows) >= _ground(recording, rows[order]) - 1:
        return recording
    steadied = recording.time_s.copy()
    steadied[rows] = time_s[order]
    if np.mean(near & (steps < 0)) > _THROUGHOUT:
        steadied[rows] = _smoothed(time_s[order], block)
    note = "The times were slightly out of order and the track was not, so the records keep their order."
    return replace(recording, time_s=steadied, warnings=[*recording.warnings, note])


def _ground(recording: Recording, rows: Integers) -> float:
    """The metres from record to record in this order."""
    channels = recording.channels
    if "latitude" in channels:
        rows = rows[~np.isnan(channels["latitude"][rows])]
        return float(great_circle_steps(channels["latitude"][rows], channels["longitude"][rows]).sum())
    if "distance_m" in channels:
        readings = channels["distance_m"][rows]
        return float(np.abs(np.diff(readings[~np.isnan(readings)])).sum())
    return 0


def _smoothed(time_s: Floats, block: Integers) -> Floats:
    """Each time as the mean of as many on one side of it as on the other, within its block."""
    here = np.arange(len(time_s))
    room = np.minimum(here - np.searchsorted(block, block), np.searchsorted(block, block, "right") - 1 - here)
    reach = np.minimum(room, _SMOOTHED_RECORDS)
    origin = time_s[np.searchsorted(block, block)]
    sums = np.append(0, np.cumsum(time_s - origin))
    means: Floats = origin + (sums[here + reach + 1] - sums[here - reach]) / (2 * reach + 1)
    return means
