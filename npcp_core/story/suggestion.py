"""The point on a heart-rate path whose changes an athlete would notice."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

from ..arrays import Floats
from ..changepoints.results import PenaltyPath
from ..training.running_sums import RunningSum
from ..training.warm_up import WARM_UP_S

NOTICEABLE_BPM = 6.0
LARGE_BPM = 10.0
FEW_CHANGES = 3
MOST_IDLE = 2
MUCH_BETTER = 2 / 3
"""A finer point fits much better if it leaves less than this share of the squared error."""


@dataclass(frozen=True)
class _Point:
    count: int
    idle: int
    """How many of its changes are too small to notice."""
    largest_bpm: float
    squared_error: float


def suggest_count(path: PenaltyPath, heart_rate: Floats, fixed: Collection[int] = ()) -> int:
    """The most changepoints, up to the elbow's own suggestion, at each of which heart rate moves noticeably.

    The paper's cost depends only on ranks, so it cuts a slow drift as readily as a hill. It may also make
    such a cut before it isolates a large event. So where the rule leaves few changes, a finer point with an
    idle change or two is preferred if it shows a larger change and fits much better. Changepoints that are
    `fixed` are not judged.
    """
    judge = _Judge(heart_rate, fixed)
    first, *finer = (one.changepoints for one in path.segmentations)
    points = [judge.point(first), *(judge.point(each) for each in finer if len(each) <= path.elbow.suggested)]
    clean = next((each for each in reversed(points) if not each.idle), points[0])
    sharper = (
        each
        for each in points
        if clean.count <= FEW_CHANGES
        and each.count > clean.count
        and each.idle <= MOST_IDLE
        and each.largest_bpm >= max(LARGE_BPM, clean.largest_bpm + 1)
        and each.squared_error < MUCH_BETTER * clean.squared_error
    )
    return next(sharper, clean).count


class _Judge:
    """Measures segmentations of one heart rate, in constant time for each segment."""

    def __init__(self, heart_rate: Floats, fixed: Collection[int]) -> None:
        self._length, self._fixed = len(heart_rate), set(fixed)
        self._sums, self._squares = RunningSum(heart_rate), RunningSum(heart_rate**2)

    def point(self, changepoints: tuple[int, ...]) -> _Point:
        """Score a segmentation: its changes too small to notice, its largest, and its squared error."""
        segments = list(pairwise((0, *changepoints, self._length)))
        means = [self._sums.mean(*each) for each in segments]
        sizes = {
            index: abs(after - before)
            for index, (before, after) in zip(changepoints, pairwise(means), strict=True)
            if index not in self._fixed and before is not None and after is not None
        }
        idle = sum(size < NOTICEABLE_BPM for size in sizes.values())
        largest_bpm = max((size for index, size in sizes.items() if index > WARM_UP_S), default=0.0)
        error = sum(
            self._squared_error(*each, mean) for each, mean in zip(segments, means, strict=True) if mean
        )
        return _Point(len(changepoints), idle, largest_bpm, error)

    def _squared_error(self, start: int, end: int, mean: float) -> float:
        """The sum of squared differences from the mean, over the segment's samples after the warm-up."""
        start = min(max(start, WARM_UP_S), end)
        squares, total = self._squares.total(start, end) or 0, self._sums.total(start, end) or 0
        return max(0.0, squares - 2 * mean * total + mean**2 * self._sums.count(start, end))
