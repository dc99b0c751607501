"""Computes effort: one measure of how hard the athlete is working, from every channel that shows it.

Each channel is put on one scale, on which 1 is the activity's own hard level and a step of 0.1 is about a
tenth of running speed. Effort is their weighted mean.
"""

import math
from typing import NamedTuple

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..changepoints.results import Elbow, PathSegmentation, PenaltyPath
from ..runs import mask_of, true_runs
from ..standing import STANDING_M_S
from ..training.signals import unbroken
from ..training.sports import CYCLING, ON_FOOT
from ..training.terrain import grade_adjusted, measure_terrain

STEP_S = 5

HEART_DELAY_S = 5
HEART_RESPONSE_S = 30

HARD_QUANTILE = 0.9
EASIEST = 2 / 3
"""The lowest effort. If standing, walking and a slow jog differed, they would outweigh the repetitions."""
HARDEST = 1.5
"""The highest effort, which keeps a sensor's spikes from becoming segments."""
SMALLEST_CONTRAST = 0.07
"""Work is at least this much harder than rest: about 20 s a kilometre at 5:00 /km."""
SMALLEST_SPREAD = 0.08
"""The least standard deviation by which effort is divided, so that a steady run's noise stays small."""

COARSEST_PENALTY = 100.0
FINEST_PENALTY = 15.0
"""The suggestion is sought between these two penalties, in seconds times the variance of effort."""


class _Scaling(NamedTuple):
    """How a channel is turned into effort."""

    gain: float
    """The change in effort for a relative change in the channel."""
    weight: float


_SPEED = _Scaling(gain=1.0, weight=1)
_POWER = _Scaling(gain=0.7, weight=2)
_STEP_RATE = _Scaling(gain=4.0, weight=1)
_HEART = _Scaling(gain=1.5, weight=1)
_RIDING = _Scaling(gain=0.5, weight=1)

_LONGEST_STROKE_S = 8

_ROLLING = 0.005
_DRAG_S2_M2 = 0.00026
"""The forces on a road bike, as shares of its weight: 80 kg in all, with a drag area of 0.34 m²."""


def scaled(means: Floats, step_s: int) -> Floats:
    """Scales means of effort so that a penalty means the same in every activity and at every step length."""
    return means * (math.sqrt(step_s) / max(float(means.std()), SMALLEST_SPREAD))


def effort(activity: Activity, grade: Floats | None) -> Floats:
    """Returns the effort at each sample, or NaN where no channel has a reading. Each sport has its own scale.

    Args:
        activity: What was recorded.
        grade: What `ground_grade` gives, or None to take the ground as level.
    """
    demand = None if activity.heart_rate is None else heart_demand(activity, activity.heart_rate)
    sports = [activity.sport, *(join.sport for join in activity.joins)]
    session = np.searchsorted([join.time_s for join in activity.joins], activity.time_s, side="right")
    result = np.full(len(activity), np.nan)
    for sport in set(sports):
        during = np.array([each == sport for each in sports])[session]
        channels = [*_channels_for(activity, sport, grade), (demand, _HEART)]
        result[during] = _blend(
            [(values[during], scaling) for values, scaling in channels if values is not None]
        )
    return result


def ground_grade(activity: Activity) -> Floats | None:
    """Returns the grade at each sample, with 0 where it is unknown, or None without elevation."""
    terrain = measure_terrain(activity)
    return None if terrain is None or terrain.grade is None else np.nan_to_num(terrain.grade)


def zero_in_rowing_rests(activity: Activity, readings: Floats | None) -> Floats | None:
    """Sets speed or power to 0 wherever a rowing machine's distance stands still.

    A machine logs no strokes in a rest, and a short rest is then filled in from the work on either side.
    """
    if readings is None or activity.sport != "rowing" or activity.distance_m is None:
        return readings
    still = np.diff(activity.distance_m, append=np.inf) < STANDING_M_S
    starts, ends = true_runs(still)
    is_rest = ends - starts > _LONGEST_STROKE_S
    rowed = np.where(mask_of(starts[is_rest], ends[is_rest], len(readings)), 0.0, readings)
    return rowed if (rowed > 0).any() else readings


def heart_demand(activity: Activity, heart_rate: Floats) -> Floats:
    """Estimates the level that heart rate is heading for at each sample, which undoes its lag.

    After a delay, heart rate closes on that level at a rate in proportion to the gap, so the level is the
    later heart rate plus its slope times the time constant. No slope is taken across a pause or a dropout.
    """
    demand = np.full(len(activity), np.nan)
    kept = np.flatnonzero(np.isfinite(heart_rate))
    if len(kept):
        first, last = unbroken(activity.time_s[kept])
        later = np.minimum(np.arange(len(kept)) + 2 * HEART_DELAY_S, last)
        earlier = np.maximum(later - 2 * HEART_DELAY_S, first)
        before, after = heart_rate[kept[earlier]], heart_rate[kept[later]]
        demand[kept] = (before + after) / 2 + HEART_RESPONSE_S * (after - before) / (2 * HEART_DELAY_S)
    return demand


def suggest(path: PenaltyPath) -> Elbow:
    """Suggests the segmentation that is optimal over the widest range of log penalties.

    Repetitions that are alike all appear at about one penalty, and nothing more does until the penalty falls
    to the noise. That wide range marks them however many there are, where the usual elbow would cut them off.
    """
    candidates = [
        one
        for one in path.segmentations
        if one.max_penalty >= FINEST_PENALTY and one.min_penalty < COARSEST_PENALTY
    ]
    if not candidates or path.segmentations[-1].min_penalty > FINEST_PENALTY:
        return path.elbow

    def merit(one: PathSegmentation) -> float:
        if one.min_penalty == 0:
            return math.inf
        width = math.log(min(one.max_penalty, COARSEST_PENALTY) / one.min_penalty)
        # A set of short repetitions also lasts long as one block, so the finer plateau is favoured.
        return width * math.log(2 + len(one.changepoints))

    best = candidates.index(max(candidates, key=merit))
    region = candidates[max(0, best - 1)], candidates[best], candidates[: best + 2][-1]
    return Elbow(*(len(one.changepoints) for one in region))


def _channels_for(
    activity: Activity, sport: str | None, grade: Floats | None
) -> list[tuple[Floats | None, _Scaling]]:
    """Lists the channels other than heart rate that show effort in this sport, each with its scaling."""
    speed, power = (
        zero_in_rowing_rests(activity, activity.speed_m_s),
        zero_in_rowing_rests(activity, activity.power_w),
    )
    if sport in ON_FOOT:
        if speed is not None and grade is not None:
            speed = grade_adjusted(speed, grade)
        return [(speed, _SPEED), (power, _POWER), (activity.cadence, _STEP_RATE)]
    # On wheels, speed follows the road and the wind, so it only stands in for power.
    if power is not None and (power > 0).any():
        return [(power, _POWER)]
    if sport in CYCLING and speed is not None and grade is not None:
        return [(speed * np.maximum(grade + _ROLLING + _DRAG_S2_M2 * speed**2, 0), _RIDING)]
    return [(speed, _SPEED)]


def _blend(channels: list[tuple[Floats, _Scaling]]) -> Floats | float:
    """Puts each channel on the scale of effort and returns their weighted mean, or NaN if all are empty."""
    live = [(values, scaling) for values, scaling in channels if (values > 0).any()]
    if not live:
        return math.nan
    counts = [np.isfinite(values).sum() for values, _ in live]
    total = weights = np.zeros(len(live[0][0]))
    for (values, scaling), count in zip(live, counts, strict=True):
        # A channel that saw little of the activity cannot know its hard level.
        if 2 * count >= max(counts):
            hard = np.quantile(values[values > 0], HARD_QUANTILE)
            level = np.clip(1 + scaling.gain * (values / hard - 1), EASIEST, HARDEST)
            total = total + scaling.weight * np.nan_to_num(level)
            weights = weights + scaling.weight * np.isfinite(level)
    return total / np.where(weights > 0, weights, np.nan)
