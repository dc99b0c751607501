"""Whether hard and easy stretches alternate by design. Hills and traffic lights make them alternate too."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from ..activity.model import Activity
from .alternation import regular
from .repetitions import Repetition, meter_for, recoveries_s

LONGEST_REPETITION_S = 3600
SHORTEST_WARM_UP_S = 120
WARM_UP_SHARES = (0.3, 0.9)
"""Of the work's pace or power. Less is standing about, and more is no easier. So too for a cool-down."""
SHORTEST_TELLING_S = 60
"""Shorter surges are alike in length whether or not anyone planned them."""

FEWEST_FREE_REPETITIONS = 6
CLEAR_SHARE = 0.5
LEVEL_GRADE = 0.015


def looks_planned(activity: Activity, repetitions: Sequence[Repetition]) -> bool:
    """It takes two of three signs: even work, even recoveries, and work that stands out from a warm-up."""
    durations = [one.duration_s for one in repetitions]
    if max(durations) > LONGEST_REPETITION_S:
        return False
    # Heart rate drifts, which stretches or shrinks the segments of like repetitions but keeps their beat.
    beat = [other.start - one.start for one, other in pairwise(repetitions)]
    even_work = regular(beat) or (median(durations) >= SHORTEST_TELLING_S and regular(durations))
    even_recoveries = regular(recoveries_s(repetitions))
    if not _stands_out(activity, repetitions):
        return even_work and even_recoveries
    return even_work or even_recoveries or _is_free_session(activity, repetitions)


def _stands_out(activity: Activity, repetitions: Sequence[Repetition]) -> bool:
    output = meter_for(activity).output
    ends = (0, repetitions[0].start), (repetitions[-1].end, len(activity))
    easy = [output.mean(start, end) or 0 for start, end in ends if end - start >= SHORTEST_WARM_UP_S]
    work = median(output.mean(one.start, one.end) or 0 for one in repetitions)
    least, most = WARM_UP_SHARES
    return least * work < max(easy, default=0) <= most * work


def _is_free_session(activity: Activity, repetitions: Sequence[Repetition]) -> bool:
    """A fartlek or a mixed workout keeps no beat, but its efforts are clear and no hill accounts for them."""
    return (
        len(repetitions) >= FEWEST_FREE_REPETITIONS
        and _explained_share(activity, repetitions) >= CLEAR_SHARE
        and _on_the_level(activity, repetitions)
    )


def _explained_share(activity: Activity, repetitions: Sequence[Repetition]) -> float:
    """The share of effort's variance that lies between the work and everything else."""
    meter, size = meter_for(activity), len(activity)
    mean = meter.effort.mean(0, size) or 0
    variance = (meter.effort_squared.mean(0, size) or 0) - mean**2
    count = sum(meter.effort.count(one.start, one.end) for one in repetitions)
    excess = sum(meter.effort.total(one.start, one.end) or 0 for one in repetitions) - count * mean
    scale = count * (meter.effort.count(0, size) - count) * variance
    return excess**2 / scale if scale > 0 else 0.0


def _on_the_level(activity: Activity, repetitions: Sequence[Repetition]) -> bool:
    elevation = activity.elevation_m
    if elevation is None or activity.distance_m is None:
        return True
    rise_m = np.nansum([elevation[one.end - 1] - elevation[one.start] for one in repetitions])
    return bool(abs(rise_m) <= LEVEL_GRADE * sum(one.distance_m or 0 for one in repetitions))
