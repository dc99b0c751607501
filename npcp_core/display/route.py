"""Projects the route onto a plane, for the page and the report. The result holds no coordinates."""

from dataclasses import dataclass

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats, Integers

_METRES_A_DEGREE = 111_195


@dataclass(frozen=True, eq=False)
class Route:
    east_m: Floats
    """For each sample, the distance from the first position; NaN where it has none."""
    north_m: Floats
    known: Integers
    """The samples that have a position."""
    pieces: Integers
    """For each of `known`, a number that differs on either side of a pause or a lost signal."""


def project(activity: Activity) -> Route | None:
    """The route in metres east and north of its start, or None where the activity has no positions."""
    if activity.latitude is None or activity.longitude is None:
        return None
    known = np.flatnonzero(~np.isnan(activity.latitude + activity.longitude))
    if len(known) < 2:
        return None
    north = activity.latitude - activity.latitude[known[0]]
    # Taken about the start, a route across the date line stays in one piece.
    east = (activity.longitude - activity.longitude[known[0]] + 180) % 360 - 180
    east *= np.cos(np.radians(activity.latitude[known].mean()))
    pieces = np.cumsum(np.diff(activity.time_s[known], prepend=0) > 1, dtype=np.int64)
    return Route(east * _METRES_A_DEGREE, north * _METRES_A_DEGREE, known, pieces)
