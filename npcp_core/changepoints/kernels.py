"""The compiled search, and the segment costs that it calls.

They share a file because numba's cache does not notice an edit to a callee in another one.
`docs/method.md` says why each bound holds.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from .jit import inner_kernel, kernel

ENTROPY, MEAN, LINEAR = range(3)

ROUNDING = 2e-14
"""The relative difference within which two totals count as equal."""

BRANCHES = 8
"""A block is this many smaller blocks, or this many candidates."""

REGROUP_EVERY = 16
"""After this many ends, opened blocks are closed again and beaten candidates are dropped."""

unsigned = np.uint64
"""An unsigned index spares numba its test for negative ones, which matters in the innermost loops."""

Pair = tuple[float, float]
"""A number held to 32 digits, as its rounded value and what the rounding lost."""

Columns = tuple[int, int]
"""The thresholds [low, high) over which a cost is summed."""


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
    """(n + 1, channels, 2 or 3, 2): the sums of x, x² and, for a slope, i·x, each as a Pair."""


class Blocks(NamedTuple):
    """The candidates for the last change, then blocks of them, then blocks of blocks.

    A candidate's total at an end is the least total up to the candidate plus the cost from there to the end.
    Entry i's parent is `leaves + i // BRANCHES`. A candidate is a block of one.
    """

    leaves: int
    firsts: Integers
    """The block's first candidate."""
    anchors: Integers
    """The position of its last candidate."""
    floors: Floats
    """The least total that any of its candidates has at the anchor."""
    bounds: Floats
    """Its latest lower bound. Totals never fall as the end moves on, so an old bound stays true."""
    due: Integers
    """Working space for `_lowest`."""


@inner_kernel
def _add(a: Pair, b: Pair) -> Pair:
    """Add two Pairs. Knuth's two-sum recovers exactly what the first addition rounds away."""
    total = a[0] + b[0]
    share = total - a[0]
    lost = (a[0] - (total - share)) + (b[0] - share) + (a[1] + b[1])
    rounded = total + lost
    return rounded, lost - (rounded - total)


@inner_kernel
def _subtract(a: Pair, b: Pair) -> Pair:
    return _add(a, (-b[0], -b[1]))


@inner_kernel
def _halves(a: float) -> Pair:
    """Split a float into two parts of 26 bits, whose products are exact (Dekker's split)."""
    scaled = a * (2.0**27 + 1)
    high = scaled - (scaled - a)
    return high, a - high


@inner_kernel
def _multiply(a: Pair, b: Pair) -> Pair:
    """Multiply two Pairs, keeping what the leading product rounds away."""
    product = a[0] * b[0]
    a_high, a_low = _halves(a[0])
    b_high, b_low = _halves(b[0])
    lost = ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low
    return product, lost + (a[0] * b[1] + a[1] * b[0])


@kernel
def running_moments(x: Floats, centres: Floats, orders: int) -> Floats:
    """`Cost.moments` of an (n, channels) series, each channel taken about its centre."""
    moments = np.empty((len(x) + 1, x.shape[1], orders, 2))
    moments[0] = 0.0
    for channel in range(x.shape[1]):
        total = squares = tilt = (0.0, 0.0)
        for i in range(len(x)):
            value = _subtract((x[i, channel], 0.0), (centres[channel], 0.0))
            total, squares = _add(total, value), _add(squares, _multiply(value, value))
            moments[i + 1, channel, 0, 0], moments[i + 1, channel, 0, 1] = total
            moments[i + 1, channel, 1, 0], moments[i + 1, channel, 1, 1] = squares
            if orders > 2:
                tilt = _add(tilt, _multiply(value, (float(i), 0.0)))
                moments[i + 1, channel, 2, 0], moments[i + 1, channel, 2, 1] = tilt
    return moments


@inner_kernel
def _moment(moments: Floats, start: int, end: int, channel: int, order: int) -> Pair:
    """The sum of one moment of one channel over the samples [start, end)."""
    return _subtract(
        (moments[end, channel, order, 0], moments[end, channel, order, 1]),
        (moments[start, channel, order, 0], moments[start, channel, order, 1]),
    )


@inner_kernel
def _squares_cost(moments: Floats, start: int, end: int, sloped: bool) -> float:
    """The residual sum of squares of the samples [start, end), about their mean or their line.

    The residual is a small difference of large sums, so it is formed in Pairs and divided last.

    About the mean it is (L Σx² − (Σx)²) / L. A slope takes off a further 12 (Σ(i − middle) x)² / (L³ − L).
    """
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


@inner_kernel
def _entropy_cost(cost: Cost, start: int, end: int, columns: Columns) -> float:
    """The nonparametric cost of the samples [start, end), summed over these thresholds.

    With b samples below a threshold, L·H = L ln L − b ln b − (L − b) ln(L − b): three look-ups.
    """
    terms, whole = cost.entropy_terms, unsigned(2 * (end - start))
    total = 0.0
    for k in range(unsigned(columns[0]), unsigned(columns[1])):
        below = unsigned(cost.counts[unsigned(end), k] - cost.counts[unsigned(start), k])
        total += cost.weights[k] * (terms[whole] - (terms[below] + terms[whole - below]))
    return total


@inner_kernel
def _reached_columns(cost: Cost, one_end: int, other_end: int) -> Columns:
    """The thresholds that a stretch's samples reach. The outer ones add nothing to a cost within it."""
    start, end = min(one_end, other_end), max(one_end, other_end)
    low, high = 0, len(cost.weights)
    while low < high and cost.counts[end, low] == cost.counts[start, low]:
        low += 1
    while low < high and cost.counts[end, high - 1] - cost.counts[start, high - 1] == 2 * (end - start):
        high -= 1
    return low, high


@inner_kernel
def _segment_cost(cost: Cost, one_end: int, other_end: int, columns: Columns) -> float:
    """The cost of the segment between two positions, given in either order."""
    start, end = min(one_end, other_end), max(one_end, other_end)
    if cost.kind == ENTROPY:
        return _entropy_cost(cost, start, end, columns)
    return _squares_cost(cost.moments, start, end, cost.kind == LINEAR)


@kernel
def segment_costs(cost: Cost, starts: Integers, ends: Integers) -> Floats:
    """The cost of each segment [starts[i], ends[i])."""
    costs = np.empty(len(starts))
    for i in range(len(starts)):
        costs[i] = _segment_cost(cost, starts[i], ends[i], (0, len(cost.weights)))
    return costs


@inner_kernel
def _lowest(
    cost: Cost, blocks: Blocks, active: Integers, size: int, end: int, columns: Columns, winner: int
) -> tuple[int, int, int]:
    """Find the candidate of least total at `end`, among `winner` and the blocks in `active[:size]`.

    A block that might hold a better one is replaced in `active` by its parts. Returns the candidate, whose
    total is left in `blocks.bounds`, the new size and the number of costs worked out.
    """
    bounds, due = blocks.bounds, blocks.due
    best = blocks.floors[winner] + _segment_cost(cost, blocks.anchors[winner], end, columns)
    bounds[winner] = best
    # Listing the doubtful blocks first, without branching, lets the processor overlap their costs.
    listed = done = 0
    for slot in range(size):
        due[unsigned(listed)] = slot
        listed += bounds[unsigned(active[slot])] < best
    while done < listed:
        slot = due[unsigned(done)]
        done += 1
        block = unsigned(active[unsigned(slot)])
        # Cutting a segment at the anchor cannot raise its cost, so this is at most each candidate's total.
        # A single candidate is its own anchor, and there the bound is the total itself.
        bounds[block] = blocks.floors[block] + _segment_cost(cost, blocks.anchors[block], end, columns)
        if bounds[block] >= best:
            continue
        if active[slot] < blocks.leaves:
            best, winner = bounds[block], active[slot]
            continue
        first_part = (active[slot] - blocks.leaves) * BRANCHES
        for part in range(first_part, first_part + BRANCHES):
            if part > first_part:  # the first part takes over the block's own slot
                slot, size = size, size + 1
            active[unsigned(slot)], due[unsigned(listed)] = part, slot
            listed += bounds[unsigned(part)] < best
    return winner, size, listed + 1


@inner_kernel
def _close_blocks(
    cost: Cost, blocks: Blocks, parts: Integers, newest: int, first: int, columns: tuple[int, int]
) -> int:
    """Find the floor of each block that the newest candidate completes. Returns the costs worked out."""
    evaluations = 0
    last_part = newest
    while last_part % BRANCHES == BRANCHES - 1 and blocks.firsts[last_part + 1 - BRANCHES] >= first:
        for slot in range(BRANCHES):
            parts[slot] = last_part - slot
        winner, _, spent = _lowest(cost, blocks, parts, BRANCHES, blocks.anchors[newest], columns, newest)
        evaluations += spent
        block = blocks.leaves + last_part // BRANCHES
        blocks.firsts[block] = blocks.firsts[last_part + 1 - BRANCHES]
        blocks.anchors[block] = blocks.anchors[newest]
        blocks.floors[block] = blocks.bounds[block] = blocks.bounds[winner]
        last_part = block
    return evaluations


@inner_kernel
def _cover(blocks: Blocks, active: Integers, first: int, stop: int) -> int:
    """Fill `active` with the fewest blocks that hold just the candidates [first, stop). Returns how many."""
    size = 0
    while stop > first:
        block = stop - 1
        while block % BRANCHES == BRANCHES - 1 and blocks.firsts[block + 1 - BRANCHES] >= first:
            block = blocks.leaves + block // BRANCHES
        active[size] = block
        size += 1
        stop = blocks.firsts[block]
    return size


@inner_kernel
def _oldest_below(blocks: Blocks, active: Integers, size: int, total: float, winner: int) -> int:
    """The first candidate that may pass PELT's test, by having a total below that of a change made now.

    One that fails can never win again: cutting its segment here would lose nothing at any later end.
    """
    oldest = winner
    for slot in range(size):
        if blocks.bounds[active[slot]] < total:
            oldest = min(oldest, blocks.firsts[active[slot]])
    return oldest


@kernel
def _new_blocks(positions: Integers) -> Blocks:
    """Allocate the tree of blocks for a sweep, with one leaf for each position."""
    largest = 1
    while largest * BRANCHES <= len(positions):
        largest *= BRANCHES
    leaves = (len(positions) // largest + 1) * largest  # so that siblings line up at every level
    size = leaves + leaves // (BRANCHES - 1) + 1
    firsts, anchors = np.empty(size, np.int64), np.empty(size, np.int64)
    firsts[leaves:] = -1  # a block that is never closed lies before every candidate, so nothing uses it
    for index in range(len(positions)):
        firsts[index], anchors[index] = index, positions[index]
    return Blocks(leaves, firsts, anchors, np.empty(size), np.empty(size), np.empty(size, np.int64))


@kernel
def sweep(
    cost: Cost,
    positions: Integers,
    fixed: NDArray[np.bool_],
    penalty: float,
    min_length: int,
    allowance: int,
    earlier: Floats,
) -> tuple[Floats, Integers, int]:
    """PELT over `positions`, which rise from 0 to n, or fall from n to 0 to search from the far end.

    No segment spans a position that `fixed` marks, and no other position may lie within `min_length` of one.
    Returns the least total up to each position, with a penalty for every segment; the index at which its last
    segment starts; and the number of costs worked out. If that exceeds `allowance`, the rest is unfinished.

    With `earlier` empty this is PELT. Otherwise it is one pass of Segment Neighbourhood: `earlier` holds the
    least cost up to each position with some number of segments, and the result is that with one more.
    """
    count = len(positions)
    blocks = _new_blocks(positions)
    active, parts, previous = np.empty(count, np.int64), np.empty(count, np.int64), np.empty(count, np.int64)
    first = stop = 0  # the candidates [first, stop) are unpruned, and far enough back to start a segment
    oldest = judged = 0  # the candidates before `oldest` failed PELT's test at the index `judged`
    size = winner = evaluations = 0
    columns = (0, len(cost.weights))
    totals = np.empty(count)
    totals[0] = np.inf if len(earlier) else 0.0
    blocks.floors[0] = blocks.bounds[0] = earlier[0] if len(earlier) else 0.0
    for index in range(1, count):
        end = positions[index]
        while stop < index and abs(end - positions[stop]) >= min_length:
            active[size] = stop
            size, stop = size + 1, stop + 1
        winner, size, spent = _lowest(cost, blocks, active, size, end, columns, winner)
        previous[index] = winner
        best = blocks.bounds[winner]
        if len(earlier):
            totals[index], total = best, earlier[index]
        else:
            # A surcharge just above the rounding error settles ties in favour of fewer changes.
            totals[index] = total = (best + penalty) * (1 + ROUNDING) + cost.resolution
        blocks.floors[index] = blocks.bounds[index] = total
        evaluations += spent + _close_blocks(cost, blocks, parts, index, first, columns)
        if fixed[end]:
            first = stop = winner = index
            size = 0
        if index % REGROUP_EVERY:
            continue
        if evaluations > allowance:
            break
        # Candidates beaten by a change at `judged` must stay until a legal segment can start there.
        if judged < stop:
            first = max(first, oldest)
            winner = max(winner, first)
            oldest, judged = _oldest_below(blocks, active, size, total, winner), index
        size = _cover(blocks, active, first, stop)
        horizon = positions[min(index + REGROUP_EVERY, count - 1)]
        columns = _reached_columns(cost, positions[first], horizon)
    return totals, previous, evaluations


@kernel
def trace_back(cost: Cost, positions: Integers, previous: Integers) -> tuple[Integers, float]:
    """The changepoints that a forward sweep chose, and their cost without penalties."""
    changepoints = np.empty(len(positions), np.int64)
    slot = len(positions)
    index = len(positions) - 1
    total, columns = (0.0, 0.0), (0, len(cost.weights))
    while index:
        total = _add(total, (_segment_cost(cost, positions[previous[index]], positions[index], columns), 0.0))
        index = previous[index]
        slot -= 1
        changepoints[slot] = positions[index]
    return changepoints[slot + 1 :].copy(), total[0]


@inner_kernel
def _outermost_fit(
    cost: Cost, positions: Integers, near: int, far: int, ceiling: float, columns: Columns
) -> int:
    """The index of the first position that splits the samples between two ends for at most `ceiling`.

    `positions` run from the end `near` towards the end `far`. If none qualifies, the result is their number.
    """
    index, stride = 0, 0
    while index < len(positions):
        ahead = min(index + stride, len(positions) - 1)
        # A segment's cost never falls as it grows, so this bounds every split from `index` to `ahead`.
        bound = _segment_cost(cost, near, positions[index], columns)
        bound += _segment_cost(cost, positions[ahead], far, columns)
        if bound > ceiling:
            index, stride = ahead + 1, stride + stride // 2 + 1
        elif ahead > index:
            stride = (ahead - index) // 2
        else:
            break
    return index


@kernel
def split_ranges(
    cost: Cost, positions: Integers, min_length: int, splits: Integers, margin: float
) -> Integers:
    """For each row (start, changepoint, end), the first and last position that splits about as well.

    Those are the positions at which [start, end) splits for at most `margin` more than at the changepoint.
    """
    ranges = np.empty((len(splits), 2), np.int64)
    for row in range(len(splits)):
        start, at, end = splits[row, 0], splits[row, 1], splits[row, 2]
        columns = _reached_columns(cost, start, end)
        own = _segment_cost(cost, start, at, columns) + _segment_cost(cost, at, end, columns)
        ceiling = (own + margin) * (1 + ROUNDING) + cost.resolution
        room = np.searchsorted(positions, np.array([start + min_length, at, end - min_length + 1]))
        earlier, later = positions[room[0] : room[1]], positions[room[1] : room[2]][::-1]
        first = _outermost_fit(cost, earlier, start, end, ceiling, columns)
        last = _outermost_fit(cost, later, end, start, ceiling, columns)
        ranges[row, 0] = earlier[first] if first < len(earlier) else at
        ranges[row, 1] = later[last] if last < len(later) else at
    return ranges
