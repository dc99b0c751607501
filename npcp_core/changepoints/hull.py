"""The lower convex hull of (count, cost), whose corners are the segmentations that some penalty selects."""

import math
from collections.abc import Iterator

import numpy as np

from ..arrays import Floats, Integers
from .jit import kernel
from .search import Search, Solution


def crossing(fewer: Solution, more: Solution) -> float:
    """The penalty at which two segmentations are equally good."""
    return (fewer.cost - more.cost) / (more.count - fewer.count)


def corners(search: Search, coarsest: Solution, finer: Iterator[Solution]) -> Iterator[Solution]:
    """Every corner from `coarsest` to the last of `finer`, which are solved at falling penalties.

    Corners come in order of count and are found on demand, so the caller may stop at any one.
    """
    forced: dict[Solution, Floats] = {}

    def bounds(solution: Solution) -> tuple[float, int, Integers, Floats]:
        if solution not in forced:
            forced[solution] = search.forced_totals(solution)
        return solution.penalty, solution.count, solution.positions, forced[solution]

    def corner_between(fewer: Solution, more: Solution) -> Solution | None:
        if more.count - fewer.count < 2:
            return None
        penalty = max(0.0, crossing(fewer, more))
        to_beat = fewer.cost + penalty * fewer.count
        tolerance = search.tolerance(to_beat)
        # Each segment of a total can carry one tolerance of rounding and one that breaks ties.
        ceiling = to_beat + 4 * (more.count + 2) * tolerance
        upper = bounds(fewer) if fewer.penalty < math.inf else (math.inf, *bounds(more)[1:])
        positions = _admissible(*bounds(more), upper[0], fewer.count, upper[2], upper[3], penalty, ceiling)
        if len(positions) - 2 <= fewer.count:
            return None
        found = search.solve(penalty, positions)
        better = found.cost + penalty * found.count < to_beat - tolerance
        return found if better and fewer.count < found.count < more.count else None

    current = coarsest
    yield current
    for finest in finer:
        waiting = [finest]
        while waiting:
            if found := corner_between(current, waiting[-1]):
                waiting.append(found)
                continue
            forced.pop(current, None)
            passed, current = current, waiting.pop()
            if current.count > passed.count:
                yield current


@kernel
def _admissible(
    low, most, low_positions, low_totals, high, fewest, high_positions, high_totals, penalty, ceiling
):
    kept = np.empty(min(len(low_positions), len(high_positions)), np.int64)
    kept[0] = 0
    size = j = 1
    share = min(1.0, max(0.0, (penalty - low) / (high - low)))
    for i in range(1, len(low_positions) - 1):
        while high_positions[j] < low_positions[i]:
            j += 1
        if high_positions[j] == low_positions[i]:
            bound = max(
                low_totals[i] + share * (high_totals[j] - low_totals[i]),
                low_totals[i] + (fewest + 1) * (penalty - low),
                high_totals[j] - (most - 1) * (high - penalty),
            )
            if bound <= ceiling:
                kept[size] = low_positions[i]
                size += 1
    kept[size] = low_positions[-1]
    return kept[: size + 1].copy()
