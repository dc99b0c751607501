"""The headline of an ordinary run or ride: what it was, and something of its shape that the totals hide."""

from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..units import MISSING, Units, rough_duration
from .climbs import find_climbs, height_m
from .segments import Segment, SegmentMeter
from .splits import splits
from .sports import CYCLING, ON_FOOT, noun
from .stops import find_stops

SHORTEST_SHAPED_S = 600
"""A shorter activity has no shape worth naming."""
LONG_STOPS_SHARE = 0.08
"""Stops that take this share of the elapsed time are the first thing to say."""
MAIN_CLIMB_M = 20.0
MAIN_CLIMB_SHARE = 0.35
"""Of the biggest climb's height. Smaller climbs are not counted."""
UNEVEN_HALVES = {"pace": 0.03, "power": 0.08, "heart-rate": 0.04}
_UNEVEN_RIDING_SPEED = 0.1
_FEWEST_SPLITS = 3
_NAMED = frozenset({*ON_FOOT, *CYCLING, "swimming", "rowing", "cross_country_skiing"})


def outing_words(
    kind: Literal["steady", "hilly", "other"],
    activity: Activity,
    meter: SegmentMeter,
    measure: str,
    units: Units,
) -> str:
    """Such as "Steady 10 km, every km between 5:05 and 5:18 /km".

    `measure` is the channel by which the outing is judged: "pace", "power" or "heart-rate".
    """
    whole = meter.segment(0, len(activity))
    name = extent_words(whole, units)
    if whole.sport in _NAMED and (kind != "steady" or whole.sport != "running"):
        name += f" {noun(whole.sport)}"
    if kind != "other":
        name = f"{kind.capitalize()} {name}"
    shape = ""
    if whole.duration_s >= SHORTEST_SHAPED_S:
        shape = (
            (_climb_words(activity, meter, units) if kind == "hilly" else "")
            or _stop_words(activity, whole)
            or _halves_words(meter, whole, measure, units)
            or _split_words(activity, meter, measure, units)
        )
    level = _level_words(whole.mean(measure), measure, units)
    return name + (shape or (f" at {level}" if level else ""))


def extent_words(segment: Segment, units: Units) -> str:
    """Such as "19 km", "5.2 km" or "1500 m", or with no distance "45 min" or "1 h 20 min"."""
    if (segment.distance_m or 0) / units.distance_m >= 0.1:
        return units.rough_distance(segment.distance_m or 0)
    return rough_duration(segment.duration_s)


def _climb_words(activity: Activity, meter: SegmentMeter, units: Units) -> str:
    climbs = sorted(find_climbs(activity, meter), key=height_m)
    if not climbs or height_m(climbs[-1]) < MAIN_CLIMB_M:
        return ""
    biggest = climbs[-1]
    count = sum(height_m(each) >= max(MAIN_CLIMB_M, MAIN_CLIMB_SHARE * height_m(biggest)) for each in climbs)
    size = f"{units.height(height_m(biggest))} at {biggest.grade:.0%}"
    return f" with one main climb, {size}" if count == 1 else f" with {count} main climbs, the biggest {size}"


def _stop_words(activity: Activity, whole: Segment) -> str:
    stops = find_stops(activity)
    stopped_s = sum(each.duration_s for each in stops)
    if stopped_s < LONG_STOPS_SHARE * whole.end_s or whole.sport == "swimming":
        return ""
    length = rough_duration(stopped_s)
    return f" with a stop of {length}" if len(stops) == 1 else f" with {len(stops)} stops, {length} in all"


def _halves_words(meter: SegmentMeter, whole: Segment, measure: str, units: Units) -> str:
    """How the second half of the time differed from the first, if it did so clearly."""
    middle = whole.end // 2
    halves = (0, middle), (middle, whole.end)
    first, second = (
        meter.moving_speed_m_s(*each) if measure == "pace" else meter.segment(*each).mean(measure)
        for each in halves
    )
    on_wheels = measure == "pace" and whole.sport in CYCLING
    if (
        not first
        or not second
        or abs(second / first - 1) < (_UNEVEN_RIDING_SPEED if on_wheels else UNEVEN_HALVES[measure])
    ):
        return ""
    old, new = (_level_words(each, measure, units) for each in (first, second))
    comparison = (("slower", "faster") if measure == "pace" else ("easier", "harder"))[second > first]
    return f", {comparison} in the second half: {old.split()[0]}, then {new}" if old and new else ""


def _split_words(activity: Activity, meter: SegmentMeter, measure: str, units: Units) -> str:
    """The range of the whole kilometres or miles, as in the table of splits."""
    if units.distance_m <= 1 or measure == "heart-rate":
        return ""
    found = [meter.segment(*each) for each in splits(activity, units)]
    levels = [
        each.mean(measure) or 0 for each in found if abs((each.distance_m or 0) / units.distance_m - 1) < 0.05
    ]
    if len(levels) < _FEWEST_SPLITS:
        return ""
    ends = np.min(levels), np.max(levels)
    low, high = (_level_words(float(each), measure, units) for each in ends)
    if measure == "pace" and units.is_pace:
        low, high = high, low
    if not low or not high:
        return ""
    every = f", every {'km' if units.distance_name == 'km' else 'mile'}"
    return f"{every} at {high}" if low == high else f"{every} between {low.split()[0]} and {high}"


def _level_words(level: float | None, measure: str, units: Units) -> str:
    if not level:
        return ""
    if measure == "pace":
        return units.speed(level).replace(MISSING, "")
    return f"{level:.0f} {'W' if measure == 'power' else 'bpm'}"
