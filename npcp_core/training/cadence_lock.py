"""Stretches where a wrist sensor seems to have reported the step rate as heart rate."""

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats

NEAR_BPM = 4.0
SHORTEST_S = 60
LONGEST_LAPSE_S = 5
SMALLEST_JUMP_BPM = 15.0
JUMP_WITHIN_S = 10
SLOWEST_STEPS = 130.0


def find_cadence_locks(activity: Activity) -> tuple[tuple[int, int], ...]:
    """The stretches [start, end) in which heart rate jumps to the cadence and then follows it.

    A hard run often has both near 170 for minutes, so closeness alone shows nothing. A heart, though,
    closes the last beats to a new level slowly, while a sensor that locks gets there in seconds.
    """
    heart_rate, cadence = activity.heart_rate, activity.cadence
    if heart_rate is None or cadence is None:
        return ()
    near = np.flatnonzero((np.abs(heart_rate - cadence) <= NEAR_BPM) & (cadence >= SLOWEST_STEPS))
    if not len(near):
        return ()
    lapses = np.flatnonzero(np.diff(near) > LONGEST_LAPSE_S + 1)
    firsts, lasts = np.append(0, lapses + 1), np.append(lapses, len(near) - 1)
    long = lasts - firsts + 1 >= SHORTEST_S
    stretches = zip(near[firsts[long]].tolist(), (near[lasts[long]] + 1).tolist(), strict=True)
    return tuple(
        (start, end)
        for start, end in stretches
        if _jumps(activity, heart_rate, start) and _follows(heart_rate[start:end], cadence[start:end])
    )


def _jumps(activity: Activity, heart_rate: Floats, start: int) -> bool:
    """Whether heart rate reached its value at `start` by a jump within the last few seconds."""
    # By the clock, since after a pause any heart rate is plausible.
    first = np.searchsorted(activity.time_s, activity.time_s[start] - JUMP_WITHIN_S)
    return bool(np.any(np.abs(heart_rate[first:start] - heart_rate[start]) >= SMALLEST_JUMP_BPM))


def _follows(heart_rate: Floats, cadence: Floats) -> bool:
    """Whether heart rate typically lies within a beat or two of the cadence."""
    return bool(np.nanmedian(np.abs(heart_rate - cadence)) <= NEAR_BPM / 2)
