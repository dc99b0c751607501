"""An activity cut at each kilometre or mile."""

from itertools import pairwise

import numpy as np

from ..activity.model import Activity
from ..units import Units
from .sports import legs

MOST_SPLITS = 200
"""Where a leg would have more, each split covers five or more units."""
_SHORTEST_LAST_SHARE = 0.02
"""A remainder under this share of a split has no pace worth showing, and joins the last split."""
_WATER_SPLITS = {"swimming": 100, "rowing": 500}


def splits(activity: Activity, units: Units) -> tuple[tuple[int, int], ...]:
    """The samples [start, end) of each kilometre or mile, then of the remainder. Empty with no distance.

    A swim is cut every 100 metres or yards and a row every 500 m. Each leg of a race is counted afresh.
    """
    distance_m = activity.distance_m
    if distance_m is None or distance_m[-1] <= 0 or not activity.timed:
        return ()
    edges = {len(activity)}
    for leg in legs(activity):
        covered_m = distance_m[leg.start : leg.end] - distance_m[leg.start]
        length_m = units.in_leg(leg.sport).distance_m * _WATER_SPLITS.get(leg.sport or "", 1)
        while covered_m[-1] > MOST_SPLITS * length_m:
            length_m *= 5
        marks_m = np.arange(length_m, covered_m[-1] - _SHORTEST_LAST_SHARE * length_m, length_m)
        after = np.searchsorted(covered_m, marks_m)
        nearest = after - (marks_m - covered_m[after - 1] < covered_m[after] - marks_m)
        edges |= {leg.start, *(leg.start + nearest).tolist()}
    return tuple(pairwise(sorted(edges)))
