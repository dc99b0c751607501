"""The point on a heart-rate path whose changes an athlete would notice."""

from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np

from ..arrays import Floats
from ..changepoints.results import PenaltyPath
from ..training.running_sums import RunningSum
from ..training.warm_up import WARM_UP_S

NOTICEABLE_BPM = 6.0
ALLOWED_SHORTFALL_BPM = 1.0
"""One change of 5.9 bpm does not end the search for more, while one of 4 bpm does."""
ALLOWED_MISS_BPM_S = 1200.0
"""Five minutes at 10 bpm from the segment's mean, or one minute at 26 bpm."""
USUAL_VARIANCE_BPM2 = 10.0
"""Of heart rate about its segments' means. Where it is less, a smaller event stands out as clearly."""

_Changepoints = tuple[int, ...]


def suggest_count(path: PenaltyPath, heart_rate: Floats, fixed: Collection[int] = ()) -> int:
    """The number of changepoints to show first, which is no more than the elbow's own suggestion.

    The paper's cost depends only on ranks, so it cuts a slow drift as readily as a hill. Changes are added
    while they are noticeable, and beyond that only until no large event is left out. Both tests compare a sum
    with an allowance, so noise that takes one change across the threshold seldom moves the count far.
    Changepoints that are `fixed` need not be noticeable.
    """
    first, *finer = (each.changepoints for each in path.segmentations)
    points = [first, *(each for each in finer if len(each) <= path.elbow.suggested)]
    sums = RunningSum(heart_rate)
    edges = [(0, *each, len(heart_rate)) for each in points]
    means = [np.array([sums.mean(*pair) for pair in pairwise(each)], dtype=float) for each in edges]
    levels = [np.repeat(mean, np.diff(each))[WARM_UP_S:] for mean, each in zip(means, edges, strict=True)]
    complete = _first_complete(levels, heart_rate[WARM_UP_S:])
    return max(len(points[complete]), _most_noticeable(points, means, fixed))


def _most_noticeable(points: Sequence[_Changepoints], means: Sequence[Floats], fixed: Collection[int]) -> int:
    """The last count before the changes' shortfall from NOTICEABLE_BPM, summed over counts, is too large."""
    count, total_bpm = len(points[0]), 0.0
    for point, mean in zip(points[1:], means[1:], strict=True):
        sizes_bpm = np.abs(np.diff(mean))[~np.isin(point, list(fixed))]
        # A point stands for the counts that the path skips before it, since noise changes which are skipped.
        total_bpm += (len(point) - count) * np.nansum(np.maximum(NOTICEABLE_BPM - sizes_bpm, 0))
        if total_bpm > ALLOWED_SHORTFALL_BPM:
            break
        count = len(point)
    return count


def _first_complete(levels: Sequence[Floats], heart_rate: Floats) -> int:
    """The index of the first segmentation that leaves out no large event that the last one shows.

    `levels` give each sample its segment's mean. What is left out is the area by which they differ from the
    last one's by more than NOTICEABLE_BPM.
    """
    finest = levels[-1]
    variance = np.nansum((heart_rate - finest) ** 2) / max(1, np.isfinite(heart_rate).sum())
    allowed = ALLOWED_MISS_BPM_S * min(1, variance / USUAL_VARIANCE_BPM2)
    missed = (np.nansum(np.maximum(np.abs(level - finest) - NOTICEABLE_BPM, 0)) for level in levels)
    return next(index for index, area in enumerate(missed) if area <= allowed)
