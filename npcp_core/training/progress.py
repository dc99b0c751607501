"""The speed from which average paces are taken."""

import numpy as np

from ..activity.model import Activity
from ..arrays import Booleans, Floats
from .running_sums import RunningSum
from .sports import during, legs
from .stops import moving

_AGREEMENT = 0.03
_RESTING_M_S = 0.1


def progress_m_s(activity: Activity) -> Floats | None:
    """The ground covered in each second, so that its mean is distance over time, as on a watch.

    A watch filters its speed readings, and their mean can be a tenth off its own average. The readings
    are used only across a pause, before the distance first grows and after it last does.
    """
    if activity.speed_m_s is None or activity.distance_m is None:
        return activity.speed_m_s
    distance = activity.distance_m
    measured = (np.diff(activity.time_s) == 1) & (distance[1:] > 0) & (distance[:-1] < distance[-1])
    progress = activity.speed_m_s.copy()
    progress[:-1][measured] = np.diff(distance)[measured]
    return progress


def moving_progress_m_s(activity: Activity, progress: Floats | None) -> Floats | None:
    """The progress in each second, with NaN while the athlete stands."""
    return None if progress is None else np.where(moving(activity), progress, np.nan)


def moving_speed_m_s(activity: Activity) -> float | None:
    """The whole activity's mean speed, without the time spent standing."""
    return RunningSum(moving_progress_m_s(activity, progress_m_s(activity))).mean(0, len(activity))


def resting_in_water(activity: Activity, progress: Floats | None) -> Booleans | None:
    """For each sample, whether a swimmer is still by both speed and distance. None if they never are."""
    if progress is None or activity.speed_m_s is None:
        return None
    resting = during(activity, {"swimming"}) & (np.fmax(progress, activity.speed_m_s) < _RESTING_M_S)
    return resting if resting.any() else None


def calibrated_speed_m_s(activity: Activity) -> Floats | None:
    """The speed readings, scaled in any leg where their total disagrees with the distance.

    The readings are smoother than the ground covered each second, and so better to draw, but their means
    must agree with the paces in the table.
    """
    readings, progress = activity.speed_m_s, progress_m_s(activity)
    if readings is None or progress is None:
        return None
    calibrated = readings.copy()
    for leg in legs(activity):
        own = calibrated[leg.start : leg.end]
        moving = own > 0
        # In a pool the speeds are right, being timed by the length, while the distance lags them.
        if moving.any() and leg.sport != "swimming":
            ratio = progress[leg.start : leg.end][moving].sum() / own[moving].sum()
            if abs(ratio - 1) > _AGREEMENT:
                own *= ratio
    return calibrated
