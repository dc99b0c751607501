"""Which sport is being done at each moment of an activity."""

from bisect import bisect_right

import numpy as np

from ..activity.model import Activity
from ..arrays import Booleans

CYCLING = frozenset({"cycling", "e_biking"})
ON_FOOT = frozenset({"running", "walking", "hiking"})


def sport_at(activity: Activity, index: int) -> str | None:
    begun = bisect_right(activity.joins, activity.time_s[index], key=lambda join: join.time_s)
    return activity.joins[begun - 1].sport if begun else activity.sport


def on_foot(activity: Activity) -> Booleans:
    """For each sample, whether the file says that the athlete was running or walking."""
    sessions = np.array([activity.sport in ON_FOOT, *(join.sport in ON_FOOT for join in activity.joins)])
    return sessions[np.searchsorted([join.time_s for join in activity.joins], activity.time_s, side="right")]
