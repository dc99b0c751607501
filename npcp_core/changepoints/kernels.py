"""The compiled search, and the segment costs that it calls.

They share a file because numba's cache does not notice an edit to a callee in another one.
`docs/method.md` says why each bound holds.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from .jit import kernel

ENTROPY, MEAN, LINEAR = range(3)

ROUNDING = 2e-14
"""The relative difference within which two totals count as equal."""

BRANCH_BITS = 2
"""A block of candidates is made of 2**BRANCH_BITS smaller blocks."""

Pair = tuple[float, float]
"""A number held to 32 digits, as its rounded value and what the rounding lost."""


class Cost(NamedTuple):
    """Running sums from which any segment's cost follows. Row i sums the first i samples.

    Every kind has the same fields, empty where unused, so that the search is compiled once.
    """

    kind: int
    resolution: float
    """The absolute difference within which two costs count as equal."""
    counts: NDArray[np.uint32]
    """(n + 1, thresholds): two for each sample below the threshold, one for each equal to it."""
    weights: Floats
    """(thresholds,)"""
    entropy_terms: Floats
    """(2n + 1,): entry j is (j/2) ln(j/2)."""
    moments: Floats
    """(n + 1, channels, 3, 2): the sums of x, x² and i·x, each as a Pair."""


@kernel
def _add(a: Pair, b: Pair) -> Pair:
    total = a[0] + b[0]
    share = total - a[0]
    lost = (a[0] - (total - share)) + (b[0] - share) + (a[1] + b[1])
    rounded = total + lost
    return rounded, lost - (rounded - total)


@kernel
def _subtract(a: Pair, b: Pair) -> Pair:
    return _add(a, (-b[0], -b[1]))


@kernel
def _halves(a: float) -> Pair:
    """Two parts of 26 bits, whose products are exact (Dekker's split)."""
    scaled = a * (2.0**27 + 1)
    high = scaled - (scaled - a)
    return high, a - high


@kernel
def _multiply(a: Pair, b: Pair) -> Pair:
    product = a[0] * b[0]
    a_high, a_low = _halves(a[0])
    b_high, b_low = _halves(b[0])
    lost = ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low
    return product, lost + (a[0] * b[1] + a[1] * b[0])


@kernel
def running_moments(x: Floats) -> Floats:
    """`Cost.moments` of an (n, channels) series."""
    moments = np.zeros((len(x) + 1, x.shape[1], 3, 2))
    for i in range(len(x)):
        for channel in range(x.shape[1]):
            value = (x[i, channel], 0.0)
            terms = (value, _multiply(value, value), _multiply(value, (float(i), 0.0)))
            for order in range(3):
                total = _add((moments[i, channel, order, 0], moments[i, channel, order, 1]), terms[order])
                moments[i + 1, channel, order, 0], moments[i + 1, channel, order, 1] = total
    return moments


@kernel
def _moment(moments: Floats, start: int, end: int, channel: int, order: int) -> Pair:
    return _subtract(
        (moments[end, channel, order, 0], moments[end, channel, order, 1]),
        (moments[start, channel, order, 0], moments[start, channel, order, 1]),
    )


@kernel
def _squares_cost(moments: Floats, start: int, end: int, sloped: bool) -> float:
    """The residual is a small difference of large sums, so it is formed in Pairs and divided last."""
    length = float(end - start)
    cost = 0.0
    for channel in range(moments.shape[1]):
        total = _moment(moments, start, end, channel, 0)
        squares = _moment(moments, start, end, channel, 1)
        residual = _subtract(_multiply(squares, (length, 0.0)), _multiply(total, total))
        divisor = length
        if sloped:
            middle = (start + end - 1) / 2
            tilt = _subtract(_moment(moments, start, end, channel, 2), _multiply(total, (middle, 0.0)))
            spread = length * length - 1
            residual = _subtract(
                _multiply(residual, (spread, 0.0)), _multiply(_multiply(tilt, tilt), (12.0, 0.0))
            )
            divisor *= spread
        if residual[0] > 0 and divisor > 0:
            cost += residual[0] / divisor
    return cost


@kernel
def _entropy_cost(counts: NDArray[np.uint32], weights: Floats, terms: Floats, start: int, end: int) -> float:
    # Unsigned indices spare numba its test for negative ones.
    first, last, whole = np.uint64(start), np.uint64(end), np.uint64(2 * (end - start))
    cost = 0.0
    for k in range(len(weights)):
        below = np.uint64(counts[last, k] - counts[first, k])
        cost += weights[k] * (terms[whole] - (terms[below] + terms[whole - below]))
    return cost


@kernel
def segment_cost(cost: Cost, one_end: int, other_end: int) -> float:
    """The cost of the samples between two positions, given in either order."""
    start, end = min(one_end, other_end), max(one_end, other_end)
    if cost.kind == ENTROPY:
        return _entropy_cost(cost.counts, cost.weights, cost.entropy_terms, start, end)
    return _squares_cost(cost.moments, start, end, cost.kind == LINEAR)


@kernel
def segment_costs(cost: Cost, starts: Integers, ends: Integers) -> Floats:
    costs = np.empty(len(starts))
    for i in range(len(starts)):
        costs[i] = segment_cost(cost, starts[i], ends[i])
    return costs


@kernel
def _lowest(cost, positions, floors, seen, offsets, first, stop, end, best, winner, penalty, top):
    evaluations = 0
    oldest = stop
    level = 0
    while level < top and stop & ((1 << (BRANCH_BITS * (level + 1))) - 1) == 0:
        level += 1
    while stop > first:
        shift = BRANCH_BITS * level
        block = offsets[level] + (stop >> shift) - 1
        start = stop - (1 << shift)
        if seen[block] < best:
            if not start <= winner < stop:
                evaluations += 1
                seen[block] = floors[block] + segment_cost(cost, positions[stop - 1], end)
            if seen[block] < best:
                if level:
                    level -= 1
                    continue
                if start != winner:
                    best, winner = seen[block], start
        if seen[block] < best + penalty or start <= winner < stop:
            oldest = start
        stop = start
        while level < top and stop & ((1 << (BRANCH_BITS * (level + 1))) - 1) == 0:
            level += 1
    return best, winner, oldest, evaluations


@kernel
def sweep(cost, positions, penalty, min_length, allowance):
    size = len(positions)
    top = 0
    while size >> (BRANCH_BITS * (top + 1)):
        top += 1
    offsets = np.zeros(top + 2, np.int64)
    for level in range(top + 1):
        offsets[level + 1] = offsets[level] + (size >> (BRANCH_BITS * level))
    floors = np.zeros(offsets[-1])
    seen = np.zeros(offsets[-1])
    previous = np.zeros(size, np.int64)
    survivors = np.zeros(size, np.int64)
    first = stop = winner = evaluations = 0
    for index in range(1, size):
        end = positions[index]
        while stop < index and abs(end - positions[stop]) >= min_length:
            first = max(first, survivors[stop])
            stop += 1
        best = floors[winner] + segment_cost(cost, positions[winner], end)
        seen[winner] = best
        best, winner, oldest, spent = _lowest(
            cost, positions, floors, seen, offsets, first, stop, end, best, winner, penalty, top
        )
        evaluations += spent + 1
        survivors[index] = oldest
        previous[index] = winner
        floors[index] = seen[index] = best + penalty + (cost.resolution + ROUNDING * best)
        level = 1
        while (index + 1) & ((1 << (BRANCH_BITS * level)) - 1) == 0:
            start = index + 1 - (1 << (BRANCH_BITS * level))
            floor, _, _, spent = _lowest(
                cost,
                positions,
                floors,
                seen,
                offsets,
                max(first, start),
                index + 1,
                end,
                floors[index],
                index,
                penalty,
                level - 1,
            )
            evaluations += spent
            block = offsets[level] + (start >> (BRANCH_BITS * level))
            floors[block] = seen[block] = floor
            level += 1
        if evaluations > allowance:
            break
    return floors[:size].copy(), previous, evaluations


@kernel
def trace_back(cost: Cost, positions: Integers, previous: Integers) -> tuple[Integers, float]:
    """The changepoints that a forward sweep chose, and their cost without penalties."""
    changepoints = np.empty(len(positions), np.int64)
    slot = len(positions)
    index = len(positions) - 1
    total = (0.0, 0.0)
    while index:
        total = _add(total, (segment_cost(cost, positions[previous[index]], positions[index]), 0.0))
        index = previous[index]
        slot -= 1
        changepoints[slot] = positions[index]
    return changepoints[slot + 1 :].copy(), total[0]
