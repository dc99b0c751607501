"""Runs of samples that a nonparametric cost cannot tell apart, which fill most of a heart-rate series.

As a change slides along a run, the counts on both sides move in straight lines, and L·H is concave in them.
So one edge of the run is at least as good as any place inside it, unless a minimum length forbids the move.
"""

import numpy as np
from numpy.typing import NDArray

from ..arrays import Integers
from .jit import kernel


@kernel
def run_edges(counts: NDArray[np.uint32]) -> Integers:
    """0, n, and each position between two samples that differ in their relation to some threshold."""
    edges = np.zeros(len(counts), np.int64)
    size = 1
    for i in range(1, len(counts) - 1):
        before, here, after = counts[i - 1], counts[i], counts[i + 1]
        differs = False
        for k in range(len(here)):
            differs |= np.uint32(after[k] - here[k]) != np.uint32(here[k] - before[k])
        edges[size] = i
        size += differs
    edges[size] = len(counts) - 1
    return edges[: size + 1]


@kernel
def edges_around(edges: Integers, positions: Integers) -> Integers:
    """The positions that are edges, and both edges of each run that holds another. Both arrays ascend."""
    wanted = np.zeros(len(edges), np.bool_)
    index = 0
    for position in positions:
        while edges[index] < position:
            index += 1
        wanted[index] = True
        if edges[index] > position:
            wanted[index - 1] = True
    return edges[wanted]
