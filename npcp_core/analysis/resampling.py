"""Turns an activity's samples into the values that are searched, with the constraints as their indices."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..arrays import Floats, Integers
from ..training.signals import to_signal


@dataclass(frozen=True, eq=False)
class Resampled:
    """Averages of an activity's readings, none of which spans a fixed boundary or a recognised end."""

    values: Floats
    starts: Integers
    """The sample at which each value starts."""
    step_s: int
    min_length: int
    fixed: list[int]
    barred: list[tuple[int, int]]
    """`fixed` and `barred` hold indices of the values."""
    boundaries: Sequence[int]
    """The fixed samples. Some have no value, as a stretch too short to divide is not searched."""

    @property
    def unsearched(self) -> int:
        """How many boundaries every segmentation has beyond those that the search sees."""
        return len(self.boundaries) - len(self.fixed)

    def samples(self, changepoints: Sequence[int]) -> tuple[int, ...]:
        """Turn indices of the values into the activity's samples, and add the unsearched boundaries."""
        return tuple(sorted({*self.boundaries, *self.starts[list(changepoints)].tolist()}))


def resample(
    time_s: Integers,
    samples: Floats,
    *,
    step_s: int,
    max_values: int,
    min_segment_s: int,
    boundaries: Sequence[int],
    barred: Sequence[tuple[int, int]],
    edges: Sequence[int],
) -> Resampled:
    """Average the readings so that a change at any boundary or edge falls on that very sample.

    Boundaries are fixed. Edges are only made possible, with room for a segment on either side.
    """
    grid = to_signal(time_s, samples, step_s, max_values)
    kept, step_s = np.flatnonzero(np.isfinite(samples)), grid.step_s
    min_length = math.ceil(min_segment_s / step_s)
    values: list[Floats] = []
    starts: list[Integers] = []
    for start, end in pairwise((0, *sorted({*boundaries, *edges}), len(samples))):
        own = kept[slice(*np.searchsorted(kept, (start, end)))]
        if not len(own):
            continue
        # The steps keep to one grid, so that a new boundary shifts no other.
        margin = step_s // 2
        inner = grid.starts[slice(*np.searchsorted(grid.starts, (own[0] + margin + 1, end - margin)))]
        opens = np.append(0, np.searchsorted(own, inner))
        if len(opens) < min_length and (start in edges or end in edges):
            opens = np.unique(np.arange(min_length) * len(own) // min_length)
        elif len(opens) < min_length and boundaries:
            continue
        values.append(np.add.reduceat(samples[own], opens) / np.diff(opens, append=len(own)))
        starts.append(np.append(start, own[opens[1:]]))
    if not values:
        return Resampled(np.zeros(1), np.zeros(1, np.int64), step_s, 1, [], [], boundaries)
    searched, firsts = np.concatenate(values), np.concatenate(starts)
    fixed = sorted(set(np.searchsorted(firsts, boundaries).tolist()) - {0, len(firsts)})
    shortest = min(end - start for start, end in pairwise((0, *fixed, len(firsts))))
    stretches = [(start, end) for start, end in np.searchsorted(firsts, barred).tolist() if start < end]
    return Resampled(searched, firsts, step_s, min(min_length, shortest), fixed, stretches, boundaries)
