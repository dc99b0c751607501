"""The speed from which average paces are taken."""

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats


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
