"""The speed from which average paces are taken."""

import numpy as np

from ..activity.model import Activity
from ..arrays import Booleans, Floats
from .sports import during, legs

_AGREEMENT = 0.03
_RESTING_M_S = 0.1


def progress_m_s(activity: Activity) -> Floats | None:
    """The ground covered in each second, so that its mean is distance over time, as on a watch.

    A watch filters its speed readings, and their mean can be a tenth off its own average. They stand in
    only where the distance says nothing: across a pause, and before it first or after it last moves.
    """
    if activity.speed_m_s is None or activity.distance_m is None:
        return activity.speed_m_s
    distance = activity.distance_m
    measured = (np.diff(activity.time_s) == 1) & (distance[1:] > 0) & (distance[:-1] < distance[-1])
    progress = activity.speed_m_s.copy()
    progress[:-1][measured] = np.diff(distance)[measured]
    return progress


def resting_in_water(activity: Activity, progress: Floats | None) -> Booleans | None:
    """For each sample, whether a swimmer is still by both speed and distance. None if they never are."""
    if progress is None or activity.speed_m_s is None:
        return None
    resting = during(activity, {"swimming"}) & (np.fmax(progress, activity.speed_m_s) < _RESTING_M_S)
    return resting if resting.any() else None


def calibrated_speed_m_s(activity: Activity) -> Floats | None:
    """The speed readings, scaled in any leg where they are off the distance throughout.

    They are smoother than the progress, and so better to draw, but must lie around its means.
    """
    readings, progress = activity.speed_m_s, progress_m_s(activity)
    if readings is None or progress is None:
        return None
    calibrated = readings.copy()
    for leg in legs(activity):
        own = calibrated[leg.start : leg.end]
        moving = own > 0
        # A pool's speeds are timed by the length, and it is the distance that comes late.
        if moving.any() and leg.sport != "swimming":
            ratio = progress[leg.start : leg.end][moving].sum() / own[moving].sum()
            if abs(ratio - 1) > _AGREEMENT:
                own *= ratio
    return calibrated
