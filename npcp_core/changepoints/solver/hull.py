"""The lower convex hull of (count, cost), whose corners are the segmentations that some penalty selects."""

from collections.abc import Iterable, Iterator

import numpy as np

from ...arrays import Floats, Integers
from ..jit import kernel
from .constraints import Mask
from .search import Search, Solution

_Side = tuple[float, int, Integers, Floats]
"""A solution's penalty, count, positions and forced totals, as a kernel can take them."""


def crossing(fewer: Solution, more: Solution) -> float:
    """The penalty at which two segmentations are equally good."""
    return max(0.0, (fewer.cost - more.cost) / (more.count - fewer.count))


def corners(search: Search, coarsest: Solution, finer: Iterable[Solution]) -> Iterator[Solution]:
    """Every corner from `coarsest` to the last of `finer`, which are solved at falling penalties.

    Corners come in order of count and are found on demand, so the caller may stop at any one.
    """
    current = coarsest
    yield current
    for finest in finer:
        waiting = [finest]
        while waiting:
            if found := _corner_between(search, current, waiting[-1]):
                waiting.append(found)
                continue
            passed, current = current, waiting.pop()
            if current.count > passed.count:
                yield current


def _corner_between(search: Search, fewer: Solution, more: Solution) -> Solution | None:
    """A corner between two others, or None. If there is one, it is the best at their crossing."""
    if more.count - fewer.count < 2:
        return None
    penalty = crossing(fewer, more)
    to_beat = fewer.cost + penalty * fewer.count
    tolerance = search.tolerance(to_beat)
    # Each segment of a forced total can carry one tolerance of rounding and one that settles ties.
    ceiling = to_beat + 4 * (more.count + 2) * tolerance
    positions = _admissible(_side(fewer), _side(more), search.fixed, penalty, ceiling)
    if len(positions) - 2 <= fewer.count:
        return None
    found = search.solve(penalty, positions, both_ways=more.count - fewer.count > 2)
    better = found.cost + penalty * found.count < to_beat - tolerance
    return found if better and fewer.count < found.count < more.count else None


def _side(solution: Solution) -> _Side:
    """The fields of a solution that `_admissible` needs, as a tuple that numba can take."""
    return solution.penalty, solution.count, solution.positions, solution.forced_totals


@kernel
def _admissible(fewer: _Side, more: _Side, fixed: Mask, penalty: float, ceiling: float) -> Integers:
    """The positions at which a corner between two solutions could have a change.

    A corner's penalised cost is a straight line in the penalty. At the two solved penalties the line is at or
    above the forced totals of each of its changes, and its slope is a count strictly between the two known
    ones. That gives three lower bounds at the crossing, where a corner must come in under `ceiling`: the line
    between the two totals, the flattest climb from the low one and the steepest fall from the high one.
    """
    high, fewest, high_positions, high_totals = fewer
    low, most, low_positions, low_totals = more
    share = (penalty - low) / (high - low) if high > low else 0.0
    kept = np.zeros(len(low_positions), np.int64)
    size = j = 1
    for i in range(1, len(low_positions) - 1):
        while high_positions[j] < low_positions[i]:
            j += 1
        bound = max(
            low_totals[i] + share * (high_totals[j] - low_totals[i]),
            low_totals[i] + (fewest + 1) * (penalty - low),
            high_totals[j] - (most - 1) * (high - penalty),
        )
        kept[size] = low_positions[i]
        size += high_positions[j] == low_positions[i] and (bound <= ceiling or fixed[low_positions[i]])
    kept[size] = low_positions[-1]
    return kept[: size + 1].copy()
