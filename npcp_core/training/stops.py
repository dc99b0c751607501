"""When the athlete was moving, and when they stood or paused the watch."""

from dataclasses import dataclass

import numpy as np

from ..activity.model import Activity
from ..arrays import Booleans
from ..standing import STANDING_IN_WATER_M_S, STANDING_M_S
from .sports import during, on_foot

SLOWEST_STEPS = 70
"""Fewer steps a minute than this is shuffling on the spot."""
SHORTEST_STOP_S = 20
LONGEST_SHUFFLE_S = 10
LONGEST_SHUFFLE_M = 20.0
"""A few steps, or a wobble of the position, do not end a stop."""
_END_SHARE, _END_M = 0.02, 500.0
"""The lesser of these, at either end of the route, is the start or the finish."""
_TRAVELLING_SHARE = 0.5
"""A gap in the recording is no stop if it was crossed at more than this share of the usual speed."""


@dataclass(frozen=True)
class Stop:
    """The athlete stood, or had the watch paused, between two moving samples."""

    last_moving: int
    next_moving: int
    start_s: float
    end_s: float

    @property
    def duration_s(self) -> float:
        return self.end_s - self.start_s


def moving(activity: Activity) -> Booleans:
    """For each sample, whether the athlete is moving. With no speed reading they are taken to be."""
    speed = activity.speed_m_s
    if speed is None or not (speed > STANDING_M_S).any():
        return np.ones(len(activity), dtype=np.bool_)
    standing = speed <= np.where(during(activity, {"swimming"}), STANDING_IN_WATER_M_S, STANDING_M_S)
    if activity.cadence is not None:
        # On a steep path or under trees, a watch can lose the speed of someone who is still walking.
        standing &= ~(
            on_foot(activity) & (activity.cadence >= SLOWEST_STEPS) & _cadence_shows_stops(activity, standing)
        )
    return ~standing


def _cadence_shows_stops(activity: Activity, standing: Booleans) -> bool:
    """Whether cadence ever falls at a standstill. Some devices hold its last value instead."""
    return activity.cadence is not None and not (activity.cadence[standing] >= SLOWEST_STEPS).all()


def travelled_in_gap(activity: Activity) -> Booleans:
    """For each sample, whether a gap in the recording follows in which the athlete went on."""
    travelled = np.zeros(len(activity), dtype=np.bool_)
    if activity.distance_m is not None and activity.distance_m[-1] > 0:
        gaps_s, usual_m_s = np.diff(activity.time_s), activity.distance_m[-1] / len(activity)
        travelled[:-1] = (gaps_s > 1) & (
            np.diff(activity.distance_m) > _TRAVELLING_SHARE * usual_m_s * gaps_s
        )
    return travelled


def find_stops(activity: Activity) -> tuple[Stop, ...]:
    """The stops on the way, in order. Standing before the start or after the finish is not one."""
    indices, time_s = np.flatnonzero(moving(activity)), activity.time_s
    breaks = np.flatnonzero(
        (np.diff(time_s[indices]) > LONGEST_SHUFFLE_S) & ~travelled_in_gap(activity)[indices[:-1]]
    )
    stops: list[Stop] = []
    for last, following in zip(indices[breaks].tolist(), indices[breaks + 1].tolist(), strict=True):
        joins = stops and _only_shuffled(activity, stops[-1].next_moving, last)
        first = stops.pop().last_moving if joins else last
        stops.append(Stop(first, following, float(time_s[first] + 1), float(time_s[following])))
    return tuple(
        each for each in stops if each.duration_s >= SHORTEST_STOP_S and _is_on_the_way(activity, each)
    )


def _is_on_the_way(activity: Activity, stop: Stop) -> bool:
    """Whether a stop is clear of both ends of the route, where a watch left on records moving about."""
    distance_m = activity.distance_m
    if distance_m is None or distance_m[-1] <= 0:
        return True
    margin_m = min(_END_SHARE * distance_m[-1], _END_M)
    return bool(margin_m <= distance_m[stop.last_moving] <= distance_m[-1] - margin_m)


def _only_shuffled(activity: Activity, first: int, last: int) -> bool:
    """Whether the athlete moved too briefly, or too little, between these samples to have set off again."""
    if activity.time_s[last] - activity.time_s[first] < LONGEST_SHUFFLE_S:
        return True
    distance_m = activity.distance_m
    return distance_m is not None and bool(distance_m[last] - distance_m[first] < LONGEST_SHUFFLE_M)
