"""Climb, grade and grade-adjusted speed, from noisy elevation."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..activity.model import Activity
from ..activity.virtual import VIRTUAL
from ..arrays import Booleans, Floats
from .sports import during
from .trend import turning_points

SMOOTHING_S = 15
SMALLEST_HILL_M = 2.0
GRADE_WINDOW_S = 21
SHORTEST_GRADE_M = 10.0
"""Over less ground than this, a grade would be the altimeter's noise."""

# The energy cost in J/kg/m, as polynomials of the grade (Minetti and others, 2002).
_RUNNING_COST = (155.4, -30.4, -43.3, 46.3, 19.5, 3.6)
_WALKING_COST = (280.5, -58.7, -76.8, 51.9, 19.6, 2.5)
_STEEPEST = 0.45


@dataclass(frozen=True, eq=False)
class Terrain:
    """For each sample, what happens from it to the next; NaN where it has no elevation."""

    rise_m: Floats
    """The smoothed change of height, negative downhill."""
    climb_m: Floats
    descent_m: Floats
    grade: Floats | None


def measure_terrain(activity: Activity) -> Terrain | None:
    """The rise, climb, descent and grade at each sample. None if the activity has no elevation."""
    if activity.elevation_m is None:
        return None
    # Height gained in a pause or a dropout is left out before smoothing, which then cannot spread it.
    # What an altimeter reads in the water is left out too.
    swimming = during(activity, {"swimming"})
    gains = np.where(swimming, 0.0, steps(activity, activity.elevation_m))
    height = _smooth(np.concatenate(([0.0], np.cumsum(gains[:-1]))))
    rise = np.diff(height, append=height[-1])
    # A virtual world's elevation has no noise, and its app counts every rise.
    hills = gains if activity.sub_sport == VIRTUAL else _hills_only(height)
    grade = None
    if activity.distance_m is not None:
        ground = _window_sums(steps(activity, activity.distance_m))
        grade = _window_sums(rise) / np.where(ground >= SHORTEST_GRADE_M, ground, np.inf)
    unknown = np.where(np.isnan(activity.elevation_m), np.nan, 0.0)
    return Terrain(
        rise + unknown,
        np.maximum(hills, 0) + unknown,
        np.maximum(-hills, 0) + unknown,
        None if grade is None else np.where(swimming, np.nan, grade + unknown),
    )


def steps(activity: Activity, values: Floats) -> Floats:
    """The change from each sample to the next: 0 across a pause or a missing reading, and at the end."""
    change = np.where(np.diff(activity.time_s) == 1, np.diff(values), 0.0)
    return np.append(np.nan_to_num(change), 0.0)


def grade_adjusted(speed_m_s: Floats, grade: Floats, walking: Booleans | bool = False) -> Floats:
    """The speed on the flat that costs the same energy. Where `walking`, the curve for walking is used."""
    grade = np.clip(grade, -_STEEPEST, _STEEPEST)
    factor = np.polyval(_RUNNING_COST, grade) / _RUNNING_COST[-1]
    if np.any(walking):
        factor = np.where(walking, np.polyval(_WALKING_COST, grade) / _WALKING_COST[-1], factor)
    return speed_m_s * factor


def _smooth(height: Floats) -> Floats:
    """The moving mean of the heights."""
    # The padding continues the slope at each end, so that a steady climb keeps its whole height.
    padded = np.pad(height, SMOOTHING_S // 2, mode="reflect", reflect_type="odd")
    return np.convolve(padded, np.full(SMOOTHING_S, 1 / SMOOTHING_S), mode="valid")


def _window_sums(values: Floats) -> Floats:
    """For each sample, the sum over the window for grade that is centred on it."""
    return np.convolve(np.pad(values, GRADE_WINDOW_S // 2), np.ones(GRADE_WINDOW_S), mode="valid")


def _hills_only(height: Floats) -> Floats:
    """Each sample's rise without the small wobbles: only progress towards the next top or bottom counts."""
    rise = np.zeros(len(height))
    for start, end in pairwise(turning_points(height, SMALLEST_HILL_M)):
        farthest = np.maximum if height[end] > height[start] else np.minimum
        rise[start:end] = np.diff(farthest.accumulate(height[start : end + 1]))
    return rise
