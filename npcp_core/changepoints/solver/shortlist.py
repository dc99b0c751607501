"""A quick first pass under the mean cost, which rules out nearly every position before the exact search.

It is functional pruning (Maidstone, Hocking, Rigaill and Fearnhead, 2017) in plain floats. It decides only
what is clear by more than its rounding error, and leaves each close call to the exact search.

A candidate's total is a parabola in the level of the last segment. The difference between two candidates'
parabolas never changes as the end moves on, so one that is beaten at every level can never win. Totals here
leave out the sum of squares, which is the same for every candidate.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Integers
from ..jit import inner_kernel, kernel
from ..kernels import Cost, unsigned
from .constraints import Constraints, Mask

MOST_CANDIDATES = 64
"""If more stay in the running, as on a smooth ramp, the exact search does better alone."""

_FIELDS = (
    *("start", "sum", "floor"),  # its position, the running sum there and the least total up to there
    *("low", "high"),  # at levels outside these, a later candidate beats it
    *("beaten_low", "beaten_high"),  # at levels between these, an earlier one does
    *("share", "mean", "total"),  # 1 / length, mean and least total of its segment, as last measured
)
_CANDIDATE = np.dtype([(name, np.float64) for name in _FIELDS], align=True)
Candidates = NDArray[Any]
"""Records of `_CANDIDATE`, oldest first."""
Origin = tuple[float, float, float]
"""A candidate's start, sum and floor."""


def shortlist(series: Floats, cost: Cost, constraints: Constraints, penalty: float) -> Integers:
    """Allowed positions, among which are all the changes of every best segmentation of one channel."""
    n, positions = len(series), constraints.positions
    squares, boundaries = float(cost.moments[n, 0, 1, 0]), int(np.count_nonzero(constraints.fixed))
    # Each segment adds a few roundings of the largest total, or of a level times the largest running sum.
    largest = float(np.ptp(series)) * math.sqrt(n * squares) + boundaries * penalty
    # A change that is not fixed must save its penalty.
    segments = min(n, boundaries + squares / penalty) if penalty else n
    margin = 4e-15 * largest * segments
    if not 100 * margin < penalty:
        return positions
    return _shortlist(cost.moments, positions, constraints.fixed, penalty, constraints.min_length, margin)


@kernel
def _shortlist(
    moments: Floats, positions: Integers, fixed: Mask, penalty: float, min_length: int, margin: float
) -> Integers:
    """Run functional pruning, and return the positions on any path within `margin` of the best."""
    count, sums = len(positions), moments[:, 0, 0, 0]
    floors, oldest = np.zeros(count), np.empty(count, np.int32)
    candidates = np.empty(MOST_CANDIDATES, _CANDIDATE)
    size, waiting, level = 0, 0, 0.0
    for index in range(1, count):
        end = positions[index]
        # A candidate may beat others only once a segment can start there.
        while end - positions[unsigned(waiting)] >= min_length:
            if size == MOST_CANDIDATES:
                return positions
            start = positions[unsigned(waiting)]
            origin = (float(start), sums[unsigned(start)], floors[unsigned(waiting)])
            if min_length > 1:  # otherwise `start` is the last end, where they have just been measured
                _, level = _measure(candidates, size, origin[0], origin[1])
            size = _admit(candidates, size, origin, level, margin)
            waiting += 1
        best, level = _measure(candidates, size, float(end), sums[unsigned(end)])
        floors[index], oldest[index] = best + penalty, candidates[0]["start"]
        if fixed[unsigned(end)]:
            size, waiting = 0, index

    # From the far end, follow every start that comes within the margin of the best.
    wanted = np.zeros(count, np.bool_)
    wanted[-1] = True
    allowance = MOST_CANDIDATES * count
    for index in range(count - 1, 0, -1):
        if not wanted[index]:
            continue
        end, first = positions[index], index
        while positions[unsigned(first)] > oldest[index]:
            first -= 1
        running_sum, ceiling = sums[end], floors[index] - penalty + margin
        for before in range(unsigned(first), unsigned(index)):
            length, gained = end - positions[before], running_sum - sums[unsigned(positions[before])]
            if (floors[before] - ceiling) * length <= gained * gained and length >= min_length:
                wanted[before] = True
        allowance -= index - first
        if allowance < 0:
            return positions
    return positions[wanted]


@inner_kernel
def _measure(candidates: Candidates, size: int, end: float, running_sum: float) -> tuple[float, float]:
    """Extend each candidate's segment to `end`. Returns the least total, and its segment's mean."""
    best, level = math.inf, 0.0
    for row in range(unsigned(size)):
        one = candidates[row]
        gained, share = running_sum - one["sum"], 1 / (end - one["start"])
        mean = gained * share
        total = one["floor"] - gained * mean
        one["share"], one["mean"], one["total"] = share, mean, total
        best, level = min(best, total), mean if total < best else level
    return best, level


@inner_kernel
def _admit(candidates: Candidates, size: int, origin: Origin, level: float, margin: float) -> int:
    """Add a candidate to those measured at its start, and drop any left with no level. Returns the new size.

    Where the new one is beaten is gathered outwards from the winner's `level`.
    Nothing in the loop branches: the processor could not guess which candidates stay.
    """
    beaten_low = beaten_high = level
    kept = 0
    for row in range(unsigned(size)):
        old = candidates[row]
        lead, mean = origin[2] - old["total"], old["mean"]
        # Beyond `outer` from its mean the old one is clearly beaten, and within `inner` it clearly wins.
        outer = math.sqrt(max(0.0, (lead + margin) * old["share"]))
        inner = math.sqrt(max(0.0, (lead - margin) * old["share"]))
        joins = (mean - inner < beaten_high) & (beaten_low < mean + inner)
        beaten_low = min(beaten_low, mean - inner) if joins else beaten_low
        beaten_high = max(beaten_high, mean + inner) if joins else beaten_high
        low, high = max(old["low"], mean - outer), min(old["high"], mean + outer)
        beaten = old["beaten_low"], old["beaten_high"]
        _set(candidates[unsigned(kept)], (old["start"], old["sum"], old["floor"]), (low, high), beaten)
        kept += (low < high) & ((low <= beaten[0]) | (beaten[1] <= high))
    _set(candidates[unsigned(kept)], origin, (-math.inf, math.inf), (beaten_low, beaten_high))
    return kept + 1


@inner_kernel
def _set(one: Any, origin: Origin, levels: tuple[float, float], beaten: tuple[float, float]) -> None:
    """Write a candidate's origin and its two intervals of levels into its record."""
    one["start"], one["sum"], one["floor"] = origin
    one["low"], one["high"] = levels
    one["beaten_low"], one["beaten_high"] = beaten
