"""The climbs of a route, as an athlete would count them."""

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from .segments import Segment, SegmentMeter
from .sports import CYCLING, ON_FOOT
from .stops import find_stops
from .terrain import steps
from .trend import rises

GENTLEST_GRADE = 0.015
"""Ground that rises less steeply than this counts as flat, and is trimmed from a climb's ends."""
SMALLEST_CLIMB_M = 8.0
"""How far a climb must rise above the gentlest grade. Ground that falls as far below it ends the climb."""
LARGEST_DIP = 0.15
"""A dip or a flat stretch that costs less than this share of the climbs around it does not part them."""
FASTEST_CLIMB_M_S, _SPRINTED_M = 0.5, 15.0
"""Professionals climb at 1,800 m an hour, and a sprint or a bicycle's momentum adds a few metres."""
_STOP_COST_M_S, _HIGHEST_STOP_COST_M = 0.03, 6.0
"""A stop counts as lost height: enough to trim it from a climb's end, but not to split a climb."""


def find_climbs(activity: Activity, meter: SegmentMeter) -> list[Segment]:
    """The climbs in order."""
    if meter.terrain is None or activity.distance_m is None:
        return []
    ground_m = steps(activity, activity.distance_m)
    # An altimeter also drifts while the athlete stands.
    rise_m = np.clip(np.nan_to_num(meter.terrain.rise_m), -ground_m, ground_m)
    gains_m = rise_m - GENTLEST_GRADE * ground_m
    for stop in find_stops(activity):
        gains_m[stop.last_moving] -= min(_STOP_COST_M_S * stop.duration_s, _HIGHEST_STOP_COST_M)
    excess_m = np.append(0.0, np.cumsum(gains_m))
    found = [meter.segment(*ends) for ends in _joined(rises(excess_m, SMALLEST_CLIMB_M), excess_m)]
    is_limited = activity.sport in {*ON_FOOT, *CYCLING}
    return [each for each in found if each.grade and not (is_limited and _is_too_fast(each))]


def _joined(climbs: list[tuple[int, int]], excess_m: Floats) -> list[tuple[int, int]]:
    """The (foot, top) samples of the climbs, with neighbours made one where the dip between them is small."""
    joined: list[tuple[int, int]] = []
    for foot, top in climbs:
        start = foot
        while joined:
            last_foot, last_top = joined[-1]
            dip_m = excess_m[last_top] - excess_m[start]
            gains_m = excess_m[last_top] - excess_m[last_foot], excess_m[top] - excess_m[start]
            if dip_m > min(LARGEST_DIP * sum(gains_m), min(gains_m) / 2):
                break
            start = joined.pop()[0]
        joined.append((start, top))
    return joined


def _is_too_fast(climb: Segment) -> bool:
    """Whether the height was gained faster than anyone climbs, which shows a fault of the altimeter."""
    return height_m(climb) > FASTEST_CLIMB_M_S * climb.duration_s + _SPRINTED_M


def height_m(climb: Segment) -> float:
    """The height between the two ends of a climb."""
    return abs((climb.climb_m or 0) - (climb.descent_m or 0))
