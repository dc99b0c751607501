"""The range of each boundary, in the activity's samples, for any of its segmentations."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ..activity.model import Activity
from ..arrays import Booleans, Integers
from ..changepoints.ranges import RangeFinder
from ..errors import NpcpError
from .counts import Counts
from .problem import Problem

SHARP_S = 60
"""A boundary is sharp if its whole range is this near, since heart rate takes as long to follow a change."""

_Split = tuple[int, int, int]
"""The samples at which a boundary's previous edge, the boundary itself and its next edge lie."""


class BoundaryRange(NamedTuple):
    """The first and last sample at which a boundary fits about as well."""

    first: int
    last: int
    gradual: bool
    """Whether an even rise or fall fits better than a step."""
    sharp: bool
    """Whether it is a step with so narrow a range that it is shown as a line."""


def ranges_of(
    activity: Activity, counts: Counts, wanted: Sequence[int], suggested: int
) -> list[tuple[BoundaryRange | None, ...]]:
    """For each wanted number of changepoints, the range of each changepoint, or None where it is fixed.

    The noise is measured about the suggested segments, since finer ones would fit some of it. A range then
    depends only on a boundary and its two neighbours, so the segmentations of a path share most ranges.
    """
    segmentations = [counts.segmentation(count).changepoints for count in wanted]
    try:
        problems = list(map(counts.problem_for, wanted))
    except NpcpError:  # A saved analysis still opens if its settings no longer suit its activity.
        return [(None,) * len(each) for each in segmentations]
    splits = [list(zip((0, *each), each, (*each[1:], len(activity)), strict=False)) for each in segmentations]
    distinct: dict[Problem, set[_Split]] = {problem: set() for problem in problems}
    for problem, own in zip(problems, splits, strict=True):
        distinct[problem].update(own)
    reference = counts.segmentation(suggested).changepoints
    found = {problem: _measure(activity, problem, own, reference) for problem, own in distinct.items()}
    return [tuple(map(found[problem].get, own)) for problem, own in zip(problems, splits, strict=True)]


def _measure(
    activity: Activity, problem: Problem, splits: Collection[_Split], suggested: Sequence[int]
) -> dict[_Split, BoundaryRange]:
    """The range of each split whose boundary is not fixed."""
    starts, fixed = problem.resampled.starts, set(problem.resampled.boundaries)
    samples = np.array([each for each in splits if each[1] not in fixed], np.int64).reshape(-1, 3)
    indices = np.searchsorted(starts, samples)
    # An earlier release may have saved boundaries that lie inside the values that are searched today.
    is_searched = (np.diff(indices) > 0).all(axis=1)
    samples, indices = samples[is_searched], indices[is_searched]
    if not len(samples):
        return {}
    finder = RangeFinder(problem.search, problem.indices(suggested))
    ranges, gradual = starts[finder.ranges(indices)], finder.gradual(indices)
    ranges[:, 0] = np.minimum(ranges[:, 0], samples[:, 1])
    sharp = _is_narrow(activity, samples, ranges) & ~gradual
    measured = map(BoundaryRange, *ranges.T.tolist(), gradual.tolist(), sharp.tolist())
    return dict(zip(zip(*samples.T.tolist(), strict=True), measured, strict=True))


def _is_narrow(activity: Activity, splits: Integers, ranges: Integers) -> Booleans:
    """Whether each range is narrow. With no times there is no lag to allow for, so it must be one sample."""
    reach_s = np.abs(activity.time_s[ranges] - activity.time_s[splits[:, 1:2]]).max(axis=1)
    # Between two short segments any range is short, although the boundary may fit anywhere in them.
    is_confined = 3 * (ranges[:, 1] - ranges[:, 0]) <= splits[:, 2] - splits[:, 0]
    is_narrow: Booleans = (reach_s <= (SHARP_S if activity.timed else 0)) & is_confined
    return is_narrow
