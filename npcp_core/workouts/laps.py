"""Recorded laps as steps of effort, without the laps that the watch took by itself."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import groupby, pairwise
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ..activity.model import Activity, Lap
from ..corrections.boundaries import lap_samples
from ..units import MILE_M
from .effort import SMALLEST_CONTRAST
from .trace import Span, Stretch, Trace

SHORTEST_LAP_S = 5
"""A shorter lap is a double press of the button, or the moment before the watch was stopped."""
_AUTOMATIC_M = (1000, MILE_M, 5000, 5 * MILE_M, 10_000)
"""The distances at which watches take a lap by themselves."""
_AROUND_S = 30


class Laps(NamedTuple):
    """An activity's deliberate laps."""

    steps: Sequence[Stretch]
    """The stretches between deliberate laps. They cover the activity."""
    active: tuple[Span, ...] = ()
    """The stretches that the watch's workout calls work, if it calls any other something else."""


def deliberate_laps(activity: Activity, trace: Trace) -> Laps:
    """Returns the stretches between the laps that the athlete or a programmed workout ended.

    An automatic lap ends a stretch only if effort changes there, as when it ends a kilometre repetition.
    """
    laps = activity.laps or [Lap(*span) for span in pairwise((0, *activity.laps_s, activity.elapsed_s))]
    starts = np.searchsorted(activity.time_s, [round(lap.start_s) for lap in laps[1:]]).tolist()
    # A lap that is a few seconds from a pause starts or ends at the pause.
    starts = [
        next((at for at in trace.resumptions if abs(at - start) < SHORTEST_LAP_S), start) for start in starts
    ]
    edges = [0]
    for start, automatic in zip(starts, _ended_automatically(laps), strict=True):
        if min(start - edges[-1], trace.size - start) >= SHORTEST_LAP_S and (
            not automatic or _effort_changes(trace, start)
        ):
            edges.append(start)
    steps = [trace.work(*span) for span in pairwise((*edges, trace.size))]
    middles = (laps[bisect_right(starts, (step.start + step.end) // 2)] for step in steps)
    is_active = [lap.intensity in ("active", "interval") for lap in middles]
    runs = [list(run) for own, run in groupby(zip(is_active, steps, strict=True), itemgetter(0)) if own]
    return Laps(steps, () if all(is_active) else tuple((run[0][1].start, run[-1][1].end) for run in runs))


def on_laps(activity: Activity, effort: Span) -> Span:
    """Trims an effort to its recorded laps, where a double press or a pause has added a few seconds."""
    (start, end), laps = effort, lap_samples(activity).tolist()
    return (
        max((at for at in laps if start <= at < start + SHORTEST_LAP_S), default=start),
        min((at for at in laps if end - SHORTEST_LAP_S < at <= end), default=end),
    )


def _ended_automatically(laps: Sequence[Lap]) -> list[bool]:
    """Says for each lap but the last whether the watch ended it by itself, and not at the end of a step.

    Many watches state no trigger, or call every lap manual. So a distance that two laps in a row share also
    counts as automatic if it is a usual one or the first lap's, as does a duration that all laps share.
    """
    usual_m = (*_AUTOMATIC_M, laps[0].distance_m or math.inf)
    lengths = [
        next((each for each in usual_m if abs((lap.distance_m or 0) / each - 1) < 0.005), None)
        for lap in laps
    ]
    repeated = {one for one, other in pairwise(lengths) if one and one == other}
    times_s = [lap.timer_s or lap.end_s - lap.start_s for lap in laps[:-1]]
    by_time = len(times_s) > 2 and max(times_s) - min(times_s) <= 1
    return [
        (lap.step, lap.intensity) == (following.step, following.intensity)
        and (lap.step is not None or lap.trigger == "distance" or length in repeated or by_time)
        for (lap, following), length in zip(pairwise(laps), lengths, strict=False)
    ]


def _effort_changes(trace: Trace, at: int) -> bool:
    """Whether effort steps clearly up or down at this sample."""
    before = trace.effort.mean(max(0, at - _AROUND_S), at)
    after = trace.effort.mean(at, min(trace.size, at + _AROUND_S))
    return abs(after - before) > 2 * SMALLEST_CONTRAST
