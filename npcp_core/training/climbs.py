"""The climbs of a route, as an athlete would count them."""

import numpy as np

from ..activity.model import Activity
from .segments import Segment, SegmentMeter
from .stops import find_stops
from .terrain import steps
from .trend import rises

GENTLEST_GRADE = 0.015
"""Ground that rises less steeply than this counts as flat, and is trimmed from a climb's ends."""
SMALLEST_CLIMB_M = 8.0
"""How far a climb must rise above the gentlest grade. Ground that falls as far below it ends the climb."""
_STOP_COST_M_S, _HIGHEST_STOP_COST_M = 0.03, 6.0
"""A stop counts as lost height: enough to trim it from a climb's end, but not to split a climb."""


def find_climbs(activity: Activity, meter: SegmentMeter, *, downhill: bool = False) -> list[Segment]:
    """The climbs in order, or with `downhill` the descents."""
    if meter.terrain is None or activity.distance_m is None:
        return []
    ground_m = steps(activity, activity.distance_m)
    # An altimeter also drifts while the athlete stands.
    rise_m = np.clip(np.nan_to_num(meter.terrain.rise_m), -ground_m, ground_m) * (-1 if downhill else 1)
    gains_m = rise_m - GENTLEST_GRADE * ground_m
    for stop in find_stops(activity):
        gains_m[stop.last_moving] -= min(_STOP_COST_M_S * stop.duration_s, _HIGHEST_STOP_COST_M)
    excess_m = np.append(0.0, np.cumsum(gains_m))
    found = [meter.segment(*ends) for ends in rises(excess_m, SMALLEST_CLIMB_M)]
    return [each for each in found if each.grade]


def height_m(climb: Segment) -> float:
    """The height between the two ends of a climb or a descent."""
    return abs((climb.climb_m or 0) - (climb.descent_m or 0))
