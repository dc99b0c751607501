"""Climb, grade and grade-adjusted speed, from noisy elevation."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from .sports import during

SMOOTHING_S = 15
SMALLEST_HILL_M = 2.0
GRADE_WINDOW_S = 21
SHORTEST_GRADE_M = 10.0
"""Over less ground than this, a grade would be the altimeter's noise."""

_MINETTI = (155.4, -30.4, -43.3, 46.3, 19.5, 3.6)
_STEEPEST = 0.45


@dataclass(frozen=True, eq=False)
class Terrain:
    """For each sample, what happens from it to the next; NaN where it has no elevation."""

    rise_m: Floats
    """Smoothed and signed."""
    climb_m: Floats
    descent_m: Floats
    grade: Floats | None


def measure_terrain(activity: Activity) -> Terrain | None:
    if activity.elevation_m is None:
        return None
    # Height gained in a pause or a dropout is left out before smoothing, which then cannot spread it.
    # So is what an altimeter reads in the water.
    swimming = during(activity, {"swimming"})
    gains = np.where(swimming, 0.0, steps(activity, activity.elevation_m))
    height = _smooth(np.concatenate(([0.0], np.cumsum(gains[:-1]))))
    rise = np.diff(height, append=height[-1])
    hills = _hills_only(height)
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


def grade_adjusted(speed_m_s: Floats, grade: Floats) -> Floats:
    """The speed on the flat that costs the same energy (Minetti and others, 2002)."""
    return speed_m_s * np.polyval(_MINETTI, np.clip(grade, -_STEEPEST, _STEEPEST)) / _MINETTI[-1]


def _smooth(height: Floats) -> Floats:
    # Mirrored through its end points, a steady slope keeps its whole height.
    padded = np.pad(height, SMOOTHING_S // 2, mode="reflect", reflect_type="odd")
    return np.convolve(padded, np.full(SMOOTHING_S, 1 / SMOOTHING_S), mode="valid")


def _window_sums(values: Floats) -> Floats:
    return np.convolve(np.pad(values, GRADE_WINDOW_S // 2), np.ones(GRADE_WINDOW_S), mode="valid")


def _hills_only(height: Floats) -> Floats:
    """Each sample's rise, where only new ground on the way to the next top or bottom counts."""
    rise = np.zeros(len(height))
    for start, end in pairwise(_turns(height)):
        farthest = np.maximum if height[end] > height[start] else np.minimum
        rise[start:end] = np.diff(farthest.accumulate(height[start : end + 1]))
    return rise


def _turns(height: Floats) -> list[int]:
    """The tops and bottoms, in turn, that are at least the smallest hill apart."""
    bends = np.flatnonzero(np.diff(np.sign(np.diff(height)))) + 1
    candidates = np.concatenate(([0], bends, [len(height) - 1]))
    turns: list[int] = []
    low = high = (float(height[0]), 0)
    direction = 0
    for point in zip(height[candidates].tolist(), candidates.tolist(), strict=True):
        low, high = min(low, point), max(high, point)
        if direction <= 0 and point[0] - low[0] >= SMALLEST_HILL_M:
            turns.append(low[1])
            direction, high = 1, point
        elif direction >= 0 and high[0] - point[0] >= SMALLEST_HILL_M:
            turns.append(high[1])
            direction, low = -1, point
    return [*turns, (high if direction > 0 else low)[1]]
