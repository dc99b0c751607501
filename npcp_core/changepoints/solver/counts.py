"""The best segmentation with an exact number of changes, by Segment Neighbourhood on a shortlist.

`docs/method.md` says why the shortlist holds every change of the optimum.
"""

from collections.abc import Collection

import numpy as np

from ...arrays import Integers
from ...errors import NpcpError
from ..costs import MAX_CELLS
from ..results import Segmentation
from .search import Search


def best_with_counts(
    search: Search, counts: Collection[int], fewer: Integers | None = None, more: Integers | None = None
) -> dict[int, Segmentation]:
    """The best segmentation for each of the counts, which must all fit the search's constraints.

    `fewer` and `more` are the changepoints of two good segmentations on either side of the counts, ideally
    their neighbours on the penalty path. They only set the speed. Without them every position is searched.
    """
    positions = search.constraints.positions
    if fewer is not None and more is not None:
        positions = _shortlist(search, counts, fewer, more)
    return _solve(search, counts, positions)


def _shortlist(search: Search, counts: Collection[int], fewer: Integers, more: Integers) -> Integers:
    """The positions at which the best segmentation for any of the counts could change."""
    allowed, fixed = search.constraints.positions, np.flatnonzero(search.fixed)
    own = np.union1d(np.intersect1d(np.concatenate((fewer, more)), allowed), fixed)
    upper_bounds = _solve(search, counts, own)
    if len(upper_bounds) < len(counts):
        return allowed
    penalty = max(0.0, (search.cost_of(fewer) - search.cost_of(more)) / max(1, len(more) - len(fewer)))
    ceiling = max(found.cost + penalty * count for count, found in upper_bounds.items())
    # Each segment of a forced total can carry one tolerance of rounding and one that settles ties.
    ceiling += 4 * (max(counts) + 2) * search.tolerance(ceiling)
    forced_totals = search.forced_totals(penalty)
    return allowed[(forced_totals <= ceiling) | search.fixed[allowed]]


def _solve(search: Search, counts: Collection[int], positions: Integers) -> dict[int, Segmentation]:
    """Segment Neighbourhood (Auger and Lawrence, 1989). It leaves out counts that cannot fit."""
    if (max(counts) + 1) * len(positions) > MAX_CELLS:
        raise NpcpError(f"A search for exactly {max(counts):,} changes takes too much memory. Ask for fewer.")
    costs = np.full(len(positions), np.inf)
    costs[0] = 0.0
    passes, found = [], {}
    for count in range(max(counts) + 1):
        costs, previous = search.one_more_segment(positions, costs)
        passes.append(previous.astype(np.int32))
        if count in counts and np.isfinite(costs[-1]):
            indices = [len(positions) - 1]
            for starts in reversed(passes[1:]):
                indices.append(starts[indices[-1]])
            changepoints = positions[indices[:0:-1]]
            found[count] = Segmentation(tuple(changepoints.tolist()), search.cost_of(changepoints))
    return found
