"""Finds the pauses through which a device went on writing records, which only its timer gives away."""

from dataclasses import replace

import numpy as np

from ...arrays import Booleans, Floats, Integers
from ...runs import mask_of, means_between, true_runs
from ...standing import STANDING_M_S
from ...units import clock
from ..recording import Recording
from .odometer import Progress
from .report import Report
from .timeline import Timeline

_LEAST_EXCESS_S = 15
_SHORTEST_S = 4
_STILL_SHARE = 0.3
"""Below this share of their usual speed, an athlete is standing or pottering about."""
_EXPLAINED_SHARE = 0.7
"""If standstills make up less than this of the excess, the timer has lost a lap or is wrong."""


def without_standstills(
    timeline: Timeline, recording: Recording, progress: Progress | None, report: Report
) -> Timeline:
    """The timeline less the standstills that make it longer than the time on the device's timer."""
    timer_s = recording.timer_s or 0
    excess_s = len(timeline.seconds) - 1 - timer_s
    # A pool's rests are part of the swim, whether or not the timer counts them.
    if not (timer_s > 0 and excess_s > max(_LEAST_EXCESS_S, 0.005 * timer_s)) or recording.lengths:
        return timeline
    still = _standing_still(timeline, recording, progress)
    paused = _paused_in_laps(still, timeline, recording)
    if abs(paused.sum() - excess_s) > 0.1 * excess_s:
        paused = _longest_runs(still, excess_s)
    if paused.sum() < _EXPLAINED_SHARE * excess_s:
        return timeline
    report.say(
        f"The records run on through {clock(paused.sum())} of standing still that the device did not time, "
        "which counts as paused."
    )
    paused[0] = False
    return replace(timeline, seconds=timeline.seconds[~np.append(paused, False)])


def _standing_still(timeline: Timeline, recording: Recording, progress: Progress | None) -> Booleans:
    """For each step from one sample to the next, whether the athlete neither moved nor pedalled."""
    channels = recording.channels
    if progress:
        speed = progress.steps(timeline.seconds) / np.diff(timeline.seconds)
    elif "speed_m_s" in channels:
        speed = timeline.resample(channels["speed_m_s"])[:-1]
    elif "power_w" in channels:
        return np.asarray(timeline.resample(channels["power_w"])[:-1] == 0)
    else:
        return np.zeros(len(timeline.seconds) - 1, dtype=np.bool_)
    here = np.arange(len(speed))
    smoothed = means_between(speed, here - 2, here + 3)
    moving = smoothed[smoothed > STANDING_M_S]
    if not len(moving):
        return np.zeros(len(speed), dtype=np.bool_)
    slow = min(_STILL_SHARE * np.percentile(moving, 75), 1.5)
    # The smoothed speed bridges the scatter of fixes, and the raw speed gives the ends their exact second.
    still: Booleans = ~(np.fmin(speed, smoothed) > slow)
    if "power_w" in channels and "power_w" not in recording.from_apps:
        still &= ~(timeline.resample(channels["power_w"])[:-1] > 0)
    return still


def _paused_in_laps(still: Booleans, timeline: Timeline, recording: Recording) -> Booleans:
    """Marks, in each lap, the standstills by which the lap is longer than its time on the timer."""
    laps: Floats = np.array(recording.lap_totals, dtype=np.float64).reshape(-1, 3)
    laps = laps[np.isfinite(laps[:, 0])]
    laps = laps[np.argsort(laps[:, 0])]
    starts: Integers = np.searchsorted(timeline.seconds[:-1], np.rint(laps[:, 0] - timeline.origin_s))
    paused = np.zeros(len(still), dtype=np.bool_)
    for start, end, timer_s in zip(starts, [*starts[1:], len(still)], laps[:, 1], strict=False):
        if end - start - timer_s >= _SHORTEST_S:
            paused[start:end] = _longest_runs(still[start:end], end - start - timer_s)
    return paused


def _longest_runs(still: Booleans, wanted_s: float) -> Booleans:
    """Marks the longest standstills until they add up to `wanted_s`. The last of them is cut to fit."""
    starts, ends = true_runs(still)
    order = np.argsort(starts - ends, kind="stable")
    starts, lengths = starts[order], (ends - starts)[order]
    taken = np.minimum(lengths, round(wanted_s) - (np.cumsum(lengths) - lengths))
    # An athlete stops before the timer does, so the end of a standstill is the likelier part of a pause.
    ends = (starts + lengths)[taken >= _SHORTEST_S]
    return mask_of(ends - taken[taken >= _SHORTEST_S], ends, len(still))
