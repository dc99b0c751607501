"""The point on a heart-rate path whose changes an athlete would notice."""

from collections.abc import Collection
from itertools import pairwise

from ..arrays import Floats
from ..changepoints.results import PenaltyPath
from ..training.running_sums import RunningSum

NOTICEABLE_BPM = 6.0


def suggest_count(path: PenaltyPath, heart_rate: Floats, fixed: Collection[int] = ()) -> int:
    """The most changepoints, up to the elbow's own suggestion, at each of which heart rate moves noticeably.

    The paper's cost depends only on ranks, so it cuts a slow drift as readily as a hill. Changepoints that
    are `fixed` are in every segmentation, and are not judged.
    """
    mean = RunningSum(heart_rate).mean

    def all_noticeable(changepoints: tuple[int, ...]) -> bool:
        means = [mean(*ends) for ends in pairwise((0, *changepoints, len(heart_rate)))]
        return all(
            index in fixed or before is None or after is None or abs(after - before) >= NOTICEABLE_BPM
            for index, (before, after) in zip(changepoints, pairwise(means), strict=True)
        )

    candidates = [one.changepoints for one in path.segmentations]
    within = (each for each in reversed(candidates) if len(each) <= path.elbow.suggested)
    return len(next(filter(all_noticeable, within), candidates[0]))
