"""Which segments are work, from their levels and lengths alone."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from operator import mul
from statistics import median

import numpy as np

SMALLEST_CONTRAST = 0.07
"""Work is at least this much harder than recovery, on the scale of effort."""
ALIKE_SHARE = 0.15
ALIKE_S = 10

Block = tuple[int, int]
"""The segments [first, end) of one repetition."""


def work_blocks(levels: Sequence[float], lengths: Sequence[int]) -> list[Block]:
    """The runs of hard segments. Neighbours on one side of the divide join, so a split changes nothing."""
    profile = _Profile(levels, lengths)
    blocks = profile.divide(0, len(levels))
    if not blocks:
        return []
    # The first divide may only have told the main set, with brisk recoveries, from the warm-up.
    inner = profile.divide(blocks[0][0], blocks[-1][1])
    if len(inner) > max(2, len(blocks)):
        blocks = inner
    return profile.without_easy_ends(blocks) if len(blocks) > 1 else blocks


def alike(one_s: float, other_s: float) -> bool:
    return abs(one_s - other_s) <= max(ALIKE_S, ALIKE_SHARE * min(one_s, other_s))


def regular(durations_s: Sequence[float]) -> bool:
    """Whether most durations repeat the one before, which hills and traffic lights seldom do."""
    matches = [alike(*pair) for pair in pairwise(durations_s)]
    return 2 * sum(matches) > len(matches)


class _Profile:
    """Effort as a row of steps."""

    def __init__(self, levels: Sequence[float], lengths: Sequence[int]) -> None:
        self._levels, self._lengths = np.array(levels), np.array(lengths)
        self._times = [0, *accumulate(lengths)]
        self._totals = [0.0, *accumulate(map(mul, levels, lengths))]

    def divide(self, first: int, end: int) -> list[Block]:
        """The runs above the level that best parts these segments' time in two (Otsu's rule)."""
        if end - first < 2:
            return []
        levels, lengths = self._levels[first:end], self._lengths[first:end]
        order = np.argsort(levels)
        time, total = np.cumsum(lengths[order]), np.cumsum((levels * lengths)[order])
        below, above = time[:-1], time[-1] - time[:-1]
        contrasts = (total[-1] - total[:-1]) / above - total[:-1] / below
        best = np.argmax(below * above * contrasts**2)
        if contrasts[best] < SMALLEST_CONTRAST:
            return []
        edges = first + np.flatnonzero(np.diff(levels > levels[order[best]], prepend=False, append=False))
        return self._across_shallow_dips(edges.reshape(-1, 2).tolist())

    def without_easy_ends(self, blocks: list[Block]) -> list[Block]:
        """Beside standing recoveries, a warm-up or a cool-down can fall on the hard side of the divide."""
        means = [self._mean(*block) for block in blocks]
        work = median(means[1:-1]) if len(means) > 2 else min(means)
        rest = median(self._mean(one[1], other[0]) for one, other in pairwise(blocks))
        hard = np.flatnonzero(self._levels >= work - max(SMALLEST_CONTRAST, (work - rest) / 3)).tolist()
        # A cautious first repetition or a faded last one still lasts as long as its neighbour.
        durations = [self._times[end] - self._times[first] for first, end in blocks]
        low = blocks[0][0] if alike(*durations[:2]) else hard[0]
        high = blocks[-1][1] if alike(*durations[-2:]) else hard[-1] + 1
        return [(max(first, low), min(end, high)) for first, end in blocks if end > low and first < high]

    def _across_shallow_dips(self, runs: list[list[int]]) -> list[Block]:
        """Effort that hovers about the divide crosses it without any recovery."""
        blocks: list[Block] = []
        for first, end in runs:
            if blocks:
                lower = min(self._mean(*blocks[-1]), self._mean(first, end))
                if lower - self._mean(blocks[-1][1], first) < SMALLEST_CONTRAST:
                    blocks[-1] = blocks[-1][0], end
                    continue
            blocks.append((first, end))
        return blocks

    def _mean(self, first: int, end: int) -> float:
        return (self._totals[end] - self._totals[first]) / (self._times[end] - self._times[first])
