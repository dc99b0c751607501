"""The figures of a repetition, quickly enough to ask for every segmentation on a path."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal
from weakref import WeakKeyDictionary, proxy

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..training.progress import progress_m_s
from ..training.running_sums import RunningSum
from ..training.signals import coverage, readings
from ..training.sports import ON_FOOT
from .effort import effort

Measure = Literal["pace", "power", "heart-rate"]

SHORTEST_REST_S = 20


@dataclass(frozen=True)
class Repetition:
    """The samples [start, end) and their figures, which are None where the file does not give them."""

    start: int
    end: int
    duration_s: float
    distance_m: float | None
    speed_m_s: float | None
    power_w: float | None
    mean_heart_rate: float | None
    peak_heart_rate: float | None
    recovery_s: float | None
    """Until the next repetition, pauses included. The last has none."""
    heart_rate_drop: float | None
    """The largest fall in that time, in beats a minute."""


class RepetitionMeter:
    """Measures stretches of one activity. Get it from `meter_for`."""

    def __init__(self, activity: Activity) -> None:
        self._activity = activity
        self._measured: dict[tuple[int, int, int | None], Repetition] = {}
        levels = effort(activity)
        self.effort, self.effort_squared = RunningSum(levels), RunningSum(levels**2)
        order: tuple[Measure, ...] = ("pace", "power") if activity.sport in ON_FOOT else ("power", "pace")
        order += ("heart-rate",)
        shares = {measure: coverage(activity, measure) for measure in order}
        self.measure = max(order, key=lambda measure: min(shares[measure], 0.5))
        """What an athlete would judge the repetitions by."""
        self._sums = {each: RunningSum(readings(activity, each) if shares[each] else None) for each in order}
        self._progress = RunningSum(progress_m_s(activity))
        by_effort = self.measure == "heart-rate" or activity.sport == "multisport"
        self.output = self.effort if by_effort else self._sums[self.measure]
        """The measure, or effort where that lags or mixes sports. A slow climb is no high output."""
        self.resumptions: list[int] = (
            np.flatnonzero(np.diff(activity.time_s) > SHORTEST_REST_S) + 1
        ).tolist()
        """The samples that follow a pause long enough to be a recovery."""

    def repetition(self, start: int, end: int, next_start: int | None) -> Repetition:
        key = start, end, next_start
        if key not in self._measured:
            self._measured[key] = self._measure(*key)
        return self._measured[key]

    def _measure(self, start: int, end: int, next_start: int | None) -> Repetition:
        activity = self._activity
        distance, heart_rate = activity.distance_m, activity.heart_rate
        distance_m = recovery_s = peak = drop = None
        if distance is not None:
            # What was covered in a pause that follows is no part of the repetition.
            last = end if end < len(activity) and activity.time_s[end] == activity.end_s(end) else end - 1
            distance_m = float(distance[last] - distance[start])
        if heart_rate is not None:
            peak = _highest(heart_rate[start:end])
        if next_start is not None:
            recovery_s = float(activity.time_s[next_start]) - activity.end_s(end)
            if heart_rate is not None and self._sums["heart-rate"].count(end - 1, next_start + 1) > 1:
                recovery = heart_rate[end - 1 : next_start + 1]
                drop = _highest(np.fmax.accumulate(recovery) - recovery)
        return Repetition(
            start=start,
            end=end,
            duration_s=activity.duration_s(start, end),
            distance_m=distance_m,
            speed_m_s=self._progress.mean(start, end),
            power_w=self._sums["power"].mean(start, end),
            mean_heart_rate=self._sums["heart-rate"].mean(start, end),
            peak_heart_rate=peak,
            recovery_s=recovery_s,
            heart_rate_drop=drop,
        )


_METERS: WeakKeyDictionary[Activity, RepetitionMeter] = WeakKeyDictionary()


def meter_for(activity: Activity) -> RepetitionMeter:
    """One meter an activity. It holds the activity weakly, so that neither outlives the request."""
    meter = _METERS.get(activity)
    if meter is None:
        meter = _METERS[activity] = RepetitionMeter(proxy(activity))
    return meter


def recoveries_s(repetitions: Sequence[Repetition]) -> list[float]:
    return [one.recovery_s for one in repetitions if one.recovery_s is not None]


def _highest(values: Floats) -> float | None:
    highest = np.fmax.reduce(values)
    return None if np.isnan(highest) else float(highest)
