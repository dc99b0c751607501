"""Measures repetitions: the figures of each one's segment, and how the athlete recovered after it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..training.segments import SegmentMeter
from .trace import Span

_NEAR_S = 30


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
    """The time until the next repetition, pauses included. The last repetition has none."""
    heart_rate_drop: float | None
    """The largest fall of heart rate during the recovery, in beats a minute."""

    @property
    def length(self) -> tuple[float, float | None]:
        """The duration in seconds and the distance in metres, without any covered during a pause."""
        if not self.speed_m_s:
            return self.duration_s, None
        # A swim's speed leaves out any time at the wall.
        return self.duration_s, min(self.speed_m_s * self.duration_s, self.distance_m or math.inf)


def measure_repetitions(
    activity: Activity, meter: SegmentMeter, spans: Sequence[Span]
) -> tuple[Repetition, ...]:
    """Measures each of these spans, and the recovery between it and the next."""
    following = [*(start for start, _ in spans[1:]), None]
    return tuple(
        _measure(activity, meter, *span, start) for span, start in zip(spans, following, strict=False)
    )


def _measure(
    activity: Activity, meter: SegmentMeter, start: int, end: int, next_start: int | None
) -> Repetition:
    segment, heart_rate = meter.segment(start, end), activity.heart_rate
    distance_m, recovery_s, drop = segment.distance_m, None, None
    if activity.distance_m is not None and end < len(activity) and activity.time_s[end] > segment.end_s:
        # What was covered in a pause that follows is no part of the repetition.
        distance_m = float(activity.distance_m[end - 1] - activity.distance_m[start])
    if next_start is not None:
        recovery_s = float(activity.time_s[next_start]) - segment.end_s or _paused_near_s(activity, end)
        if heart_rate is not None and np.isfinite(recovery := heart_rate[end - 1 : next_start + 1]).sum() > 1:
            drop = _highest(np.fmax.accumulate(recovery) - recovery)
    return Repetition(
        start=start,
        end=end,
        duration_s=segment.duration_s,
        distance_m=distance_m,
        speed_m_s=segment.speed_m_s,
        power_w=segment.power_w,
        mean_heart_rate=segment.mean_heart_rate,
        peak_heart_rate=None if heart_rate is None else _highest(heart_rate[start:end]),
        recovery_s=recovery_s,
        heart_rate_drop=drop,
    )


def _paused_near_s(activity: Activity, edge: int) -> float:
    """Returns the seconds paused near the edge that two repetitions share. A mark seldom meets a pause."""
    around = activity.time_s[max(0, edge - _NEAR_S) : edge + _NEAR_S]
    return float((np.diff(around) - 1).sum())


def _highest(values: Floats) -> float | None:
    highest = np.fmax.reduce(values)
    return None if np.isnan(highest) else float(highest)
