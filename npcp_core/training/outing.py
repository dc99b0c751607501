"""The headline of an ordinary run or ride: what it was, and something of its shape that the totals hide."""

from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..units import MISSING, Units, rough_duration
from .climbs import find_climbs, height_m
from .progress import progress_m_s
from .segments import Segment, SegmentMeter
from .splits import splits
from .sports import CYCLING, ON_FOOT, noun
from .stops import find_stops

SHORTEST_SHAPED_S = 600
"""A shorter activity has no shape worth naming."""
LONG_STOPS_SHARE = 0.08
"""Stops that take this share of the elapsed time are the first thing to say."""
BIG_CLIMB_M = 100.0
"""A climb this high is named even where the route as a whole is not hilly."""
MAIN_CLIMB_M = 20.0
MAIN_CLIMB_SHARE = 0.35
"""A climb is counted only if it has this share of the biggest climb's height."""
UNEVEN_HALVES = {"pace": 0.03, "power": 0.08, "heart-rate": 0.04}
_UNEVEN_RIDING_SPEED = 0.1
EVEN_SPLITS = 0.08
_FEWEST_SPLITS = 3
_UNEVEN = ", with splits from"
"""Opens the words for uneven splits, beside which an outing is not called steady."""
_JUMP_S, _FASTEST_M_S, _FASTEST_RATIO, _JUMPED_SHARE = 20, 5.5, 1.7, 0.02
"""Twenty seconds above 3:02 /km and 1.7 times the outing's brisk speed are taken for bad GPS."""
_BEST_LENGTHS_S = (1200, 600, 300)
_NAMED = frozenset({*ON_FOOT, *CYCLING, "swimming", "rowing", "cross_country_skiing"})


def outing_words(
    kind: Literal["steady", "hilly", "other"],
    activity: Activity,
    meter: SegmentMeter,
    measure: str,
    units: Units,
) -> str:
    """The headline, such as "Steady 10 km, every km between 5:05 and 5:18 /km".

    `measure` is the channel by which the outing is judged: "pace", "power" or "heart-rate".
    """
    whole = meter.segment(0, len(activity))
    name = extent_words(whole, units)
    shape = ""
    if whole.duration_s >= SHORTEST_SHAPED_S:
        least_m = MAIN_CLIMB_M if kind == "hilly" else BIG_CLIMB_M
        shape = _climb_words(activity, meter, least_m, units) or _stop_words(activity, whole)
        if not shape and not (measure == "pace" and _has_position_jump(activity)):
            shape = (
                _halves_words(activity, meter, measure, units)
                or _split_words(activity, meter, measure, units)
                or _best_words(meter, whole, measure, units)
            )
    if kind == "steady" and shape.startswith(_UNEVEN):
        kind = "other"
    if whole.sport in _NAMED and (kind != "steady" or whole.sport != "running"):
        name += f" {noun(whole.sport)}"
    if kind != "other":
        name = f"{kind.capitalize()} {name}"
    level = level_words(whole.mean(measure), measure, units)
    return name + (shape or (f" at {level}" if level else ""))


def extent_words(segment: Segment, units: Units) -> str:
    """The length of a stretch as it is spoken, such as "5.2 km", or with no distance "45 min"."""
    if (segment.distance_m or 0) / units.distance_m >= 0.1:
        return units.rough_distance(segment.distance_m or 0)
    return rough_duration(segment.duration_s)


def _climb_words(activity: Activity, meter: SegmentMeter, least_m: float, units: Units) -> str:
    """The number of main climbs and the size of the biggest, if that rises by at least `least_m`."""
    climbs = sorted(find_climbs(activity, meter), key=height_m)
    if not climbs or height_m(climbs[-1]) < least_m:
        return ""
    biggest = climbs[-1]
    count = sum(height_m(each) >= max(MAIN_CLIMB_M, MAIN_CLIMB_SHARE * height_m(biggest)) for each in climbs)
    size = f"{units.height(height_m(biggest))} at {biggest.grade:.0%}"
    return f" with one main climb, {size}" if count == 1 else f" with {count} climbs, the biggest {size}"


def _stop_words(activity: Activity, whole: Segment) -> str:
    """The number and length of the stops, if they took much of the time. Rests are part of any swim."""
    stops = find_stops(activity)
    stopped_s = sum(each.duration_s for each in stops)
    if stopped_s < LONG_STOPS_SHARE * whole.end_s or whole.sport == "swimming":
        return ""
    length = rough_duration(stopped_s)
    return f" with a stop of {length}" if len(stops) == 1 else f" with {len(stops)} stops, {length} in all"


def _has_position_jump(activity: Activity) -> bool:
    """Whether bad GPS added enough distance to an outing on foot to falsify a half or a split."""
    speed = progress_m_s(activity)
    if speed is None or activity.sport not in ON_FOOT:
        return False
    # A watch may add several seconds' distance at once, so speeds are taken over longer than that.
    speed = np.convolve(np.nan_to_num(speed), np.full(_JUMP_S, 1 / _JUMP_S), "valid")
    fastest = max(_FASTEST_M_S, _FASTEST_RATIO * float(np.quantile(speed, 0.8)))
    return bool(speed[speed > fastest].sum() > _JUMPED_SHARE * speed.sum())


def uneven_halves(activity: Activity, meter: SegmentMeter, measure: str) -> tuple[float, float] | None:
    """The levels of the two halves, by distance if there is any, if they differ clearly. Else None."""
    whole, middle = meter.segment(0, len(activity)), len(activity) // 2
    if activity.distance_m is not None and whole.distance_m:
        middle = int(np.searchsorted(activity.distance_m, whole.distance_m / 2))
    halves = (0, middle), (middle, whole.end)
    first, second = (
        meter.moving_speed_m_s(*each) if measure == "pace" else meter.segment(*each).mean(measure)
        for each in halves
    )
    least = _UNEVEN_RIDING_SPEED if measure == "pace" and whole.sport in CYCLING else UNEVEN_HALVES[measure]
    return (first, second) if first and second and abs(second / first - 1) >= least else None


def _halves_words(activity: Activity, meter: SegmentMeter, measure: str, units: Units) -> str:
    """How the second half differed from the first, if it did so clearly."""
    halves = uneven_halves(activity, meter, measure)
    if halves is None:
        return ""
    first, second = halves
    old, new = (level_words(each, measure, units) for each in (first, second))
    comparison = (("slower", "faster") if measure == "pace" else ("easier", "harder"))[second > first]
    return f", {comparison} in the second half: {old.split()[0]}, then {new}" if old and new else ""


def _split_words(activity: Activity, meter: SegmentMeter, measure: str, units: Units) -> str:
    """On foot, the range of the whole kilometres or miles, as in the table of splits."""
    if activity.sport not in ON_FOOT or measure != "pace":
        return ""
    found = [meter.segment(*each) for each in splits(activity, units)]
    levels = [
        each.mean(measure) or 0 for each in found if abs((each.distance_m or 0) / units.distance_m - 1) < 0.05
    ]
    if len(levels) < _FEWEST_SPLITS:
        return ""
    first, last = (units.speed(each) for each in sorted((min(levels), max(levels)), reverse=units.is_pace))
    unit = "km" if units.distance_name == "km" else "mile"
    if MISSING in (first, last):
        return ""
    if first == last:
        return f", every {unit} at {last}"
    if max(levels) <= (1 + EVEN_SPLITS) * min(levels):
        return f", every {unit} between {first.split()[0]} and {last}"
    return f"{_UNEVEN} {first.split()[0]} to {last}"


def _best_words(meter: SegmentMeter, whole: Segment, measure: str, units: Units) -> str:
    """The level of the hardest 20, 10 or 5 minutes, whichever is the longest to fit in three times."""
    length_s = next((each for each in _BEST_LENGTHS_S if 3 * each <= whole.end), None)
    if length_s is None:
        return ""
    best = meter.highest_mean(measure, length_s)
    level = level_words(best, measure, units)
    adjective = "fastest" if measure == "pace" else "hardest"
    return f", {adjective} {rough_duration(length_s)} at {level}" if level else ""


def level_words(level: float | None, measure: str, units: Units) -> str:
    """A pace, a power or a heart rate with its unit. Empty where there is no level to give."""
    if not level:
        return ""
    if measure == "pace":
        return units.speed(level).replace(MISSING, "")
    return f"{level:.0f} {'W' if measure == 'power' else 'bpm'}"
