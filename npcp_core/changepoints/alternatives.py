"""How the segmentations of a path relate to one another."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .results import PathSegmentation, PenaltyPath


@dataclass(frozen=True)
class Comparison:
    """What became of one segmentation's boundaries in another."""

    kept: tuple[float, ...]
    added: tuple[float, ...]
    dropped: tuple[float, ...]
    moved: tuple[tuple[float, float], ...]
    """From where, to where."""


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
