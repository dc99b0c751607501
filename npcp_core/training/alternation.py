"""Which segments are work, and whether they keep to a plan. Only levels and lengths come in."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from ..arrays import Floats

SMALLEST_CONTRAST = 0.07
"""Work is at least this much harder than recovery, on the scale of effort."""
ALIKE_SHARE = 0.15
ALIKE_S = 10

Block = tuple[int, int]
"""The segments [first, end) of one repetition."""


def work_blocks(levels: Floats, lengths: Floats) -> list[Block]:
    """The runs of hard segments. Neighbours on one side of the divide join, so a split changes nothing."""
    blocks, contrast = _divide(levels, lengths)
    if len(blocks) == 1:
        # The divide only told the main set from the warm-up. Its recoveries may be brisk.
        first, end = blocks[0]
        inner, _ = _divide(levels[first:end], lengths[first:end])
        return [(first + a, first + b) for a, b in inner] if len(inner) > 2 else blocks
    return _without_easy_ends(blocks, levels, lengths, contrast) if blocks else []


def alike(one_s: float, other_s: float) -> bool:
    return abs(one_s - other_s) <= max(ALIKE_S, ALIKE_SHARE * min(one_s, other_s))


def regular(durations_s: Sequence[float]) -> bool:
    """Whether most durations repeat the one before, which hills and traffic lights seldom do."""
    matches = [alike(*pair) for pair in pairwise(durations_s)]
    return 2 * sum(matches) > len(matches)


def _divide(levels: Floats, lengths: Floats) -> tuple[list[Block], float]:
    """The runs above the level that best parts the time in two (Otsu's rule), and how far the parts differ."""
    if len(levels) < 2:
        return [], 0.0
    order = np.argsort(levels)
    time, total = np.cumsum(lengths[order]), np.cumsum((levels * lengths)[order])
    below, above = time[:-1], time[-1] - time[:-1]
    contrasts = (total[-1] - total[:-1]) / above - total[:-1] / below
    best = np.argmax(below * above * contrasts**2)
    if contrasts[best] < SMALLEST_CONTRAST:
        return [], 0.0
    edges = np.flatnonzero(np.diff(levels > levels[order[best]], prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True)), float(contrasts[best])


def _without_easy_ends(blocks: list[Block], levels: Floats, lengths: Floats, contrast: float) -> list[Block]:
    """Beside standing recoveries, a warm-up or a cool-down can fall on the hard side of the divide."""
    time, total = np.cumsum(np.append(0, lengths)), np.cumsum(np.append(0, levels * lengths))
    means = [float((total[end] - total[first]) / (time[end] - time[first])) for first, end in blocks]
    typical = median(means[1:-1]) if len(means) > 2 else min(means)
    hard = np.flatnonzero(levels >= typical - max(SMALLEST_CONTRAST, contrast / 3))
    low, high = int(hard[0]), int(hard[-1]) + 1
    return [(max(first, low), min(end, high)) for first, end in blocks if end > low and first < high]
