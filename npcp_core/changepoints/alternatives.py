"""How the segmentations of a path relate to one another."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .results import PathSegmentation, PenaltyPath

_MAIN_COUNTS, _MOST_COARSER = 5, 2
_APART = 1.5
"""Of two main segmentations, the finer has at least this many times the segments."""
_FINEST_RATIO, _FINEST_SEGMENTS = 3, 25
"""None has more segments than this many times the suggestion's or, if that is more, than this number."""


@dataclass(frozen=True)
class Comparison:
    """What became of one segmentation's boundaries in another."""

    kept: tuple[float, ...]
    added: tuple[float, ...]
    dropped: tuple[float, ...]
    moved: tuple[tuple[float, float], ...]
    """From where, to where."""


def main_counts(costs: Mapping[int, float], suggested: int) -> list[int]:
    """Up to five counts, ascending: the suggested one, and the sharpest corners of the curve that lie apart.

    `costs` gives the least cost for each number of changepoints.
    """
    most_segments = max(_FINEST_RATIO * (suggested + 1), _FINEST_SEGMENTS)
    candidates = [count for count in costs if 0 < count < most_segments]
    chosen = [suggested]
    for count in sorted(candidates, key=lambda count: -_sharpness(costs, count)):
        is_apart = all(max(count, other) + 1 >= _APART * (min(count, other) + 1) for other in chosen)
        has_room = count > suggested or sum(other < suggested for other in chosen) < _MOST_COARSER
        if is_apart and has_room:
            chosen.append(count)
    return sorted(chosen[:_MAIN_COUNTS])


def _sharpness(costs: Mapping[int, float], count: int) -> float:
    """The highest penalty at which this count beats every lower one, over the lowest for every higher one.

    It is above 1 if some penalty selects the count. An end of the curve is no corner, and gets 0.
    """
    slopes = {
        other: (cost - costs[count]) / (count - other) for other, cost in costs.items() if other != count
    }
    highest = min((slope for other, slope in slopes.items() if other < count), default=0.0)
    lowest = max((slope for other, slope in slopes.items() if other > count), default=0.0)
    return highest / lowest if lowest > 0 else 0.0


def firmness(path: PenaltyPath, changepoints: Sequence[int], tolerance: int) -> tuple[float, ...]:
    """For each changepoint, the share of the log penalty range that has one within `tolerance` of it."""
    wanted = np.array(changepoints, dtype=np.int64)
    widths = _log_widths(path.segmentations)
    survived = np.zeros(len(wanted))
    for segmentation, width in zip(path.segmentations, widths, strict=True):
        found = np.array(segmentation.changepoints, dtype=np.int64)
        first = np.searchsorted(found, wanted - tolerance, side="left")
        survived += width * (np.searchsorted(found, wanted + tolerance, side="right") > first)
    return tuple(np.minimum(survived / widths.sum(), 1.0).tolist())


def _log_widths(segmentations: Sequence[PathSegmentation]) -> Floats:
    """The width of each segmentation's interval of penalties, on a log scale.

    A log scale has no room for 0 or infinity. So the range stops where the last changepoint goes, and a
    segmentation that holds down to 0 counts for one halving of the penalty. Where the range is a single
    penalty, the segmentations count alike.
    """
    widths = np.zeros(len(segmentations))
    for index, segmentation in enumerate(segmentations):
        low, high = segmentation.min_penalty, segmentation.max_penalty
        if low < high < math.inf:
            widths[index] = math.log(high) - math.log(low) if low > 0 else math.log(2)
    return widths if widths.any() else np.ones(len(segmentations))


def compare(pinned: Sequence[int], other: Sequence[int], tolerance: int, reach: int) -> Comparison:
    """Pair boundaries that are each other's nearest: kept within `tolerance`, else moved within `reach`."""
    pairs = []
    if pinned and other:
        forward, back = _nearest(pinned, other), _nearest(other, pinned)
        mutual = ((old, forward[old]) for old in pinned if back[forward[old]] == old)
        pairs = [(old, new) for old, new in mutual if abs(new - old) <= reach]
    return Comparison(
        kept=tuple(new for old, new in pairs if abs(new - old) <= tolerance),
        added=tuple(sorted(set(other) - {new for _, new in pairs})),
        dropped=tuple(sorted(set(pinned) - {old for old, _ in pairs})),
        moved=tuple((old, new) for old, new in pairs if abs(new - old) > tolerance),
    )


def _nearest(points: Sequence[int], among: Sequence[int]) -> dict[int, int]:
    """For each point the nearest of `among`, or the earlier of two that are equally near."""
    midpoints = (np.array(among[:-1]) + np.array(among[1:])) / 2
    return {
        point: among[index] for point, index in zip(points, np.searchsorted(midpoints, points), strict=True)
    }
