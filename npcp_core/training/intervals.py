"""Name the parts of an interval session, and sum it up."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..units import Units, clock
from .effort import leading_channel
from .signals import readings

Role = Literal["warm-up", "work", "recovery", "cool-down"]
Measure = Literal["pace", "power", "heart-rate"]


@dataclass(frozen=True)
class Repetition:
    start: int
    end: int
    duration_s: float
    distance_m: float | None
    speed_m_s: float | None
    power_w: float | None
    mean_heart_rate: float | None
    peak_heart_rate: float | None
    recovery_s: float | None
    heart_rate_drop: float | None


@dataclass(frozen=True)
class Intervals:
    roles: tuple[Role, ...]
    repetitions: tuple[Repetition, ...]
    fade_percent: float | None
    measure: Measure


def _mean(samples: Floats | None, start: int, end: int) -> float | None:
    if samples is None or np.isnan(samples[start:end]).all():
        return None
    return float(np.nanmean(samples[start:end]))


def find_intervals(activity: Activity, changepoints: Sequence[int]) -> Intervals | None:
    measure = leading_channel(activity)
    if measure == "series":
        return None
    spans = list(pairwise((0, *changepoints, len(activity))))
    levels = [_mean(readings(activity, measure), *span) or 0.0 for span in spans]
    peaks = [i for i in range(1, len(spans) - 1) if levels[i] > 1.15 * max(levels[i - 1], levels[i + 1])]
    if len(peaks) < 3:
        return None
    roles: list[Role] = [
        "warm-up" if i < peaks[0] else "cool-down" if i > peaks[-1] else "work" if i in peaks else "recovery"
        for i in range(len(spans))
    ]
    repetitions = tuple(
        Repetition(
            *spans[i],
            activity.duration_s(*spans[i]),
            None,
            _mean(activity.speed_m_s, *spans[i]),
            _mean(activity.power_w, *spans[i]),
            _mean(activity.heart_rate, *spans[i]),
            None,
            None,
            None,
        )
        for i in peaks
    )
    return Intervals(tuple(roles), repetitions, 100 * (1 - levels[peaks[-1]] / levels[peaks[0]]), measure)


def summarise(intervals: Intervals, units: Units) -> str:
    durations = [one.duration_s for one in intervals.repetitions]
    return f"{len(durations)} × {clock(float(np.median(durations)))}"


def describe_fade(intervals: Intervals) -> str:
    return "" if intervals.fade_percent is None else f"Fade: {intervals.fade_percent:.0f}%."
