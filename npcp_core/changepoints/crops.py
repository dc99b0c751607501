"""Every best segmentation over a range of penalties."""

import math
from collections.abc import Iterable, Iterator
from numbers import Real

from numpy.typing import ArrayLike

from ..errors import NpcpError
from .checks import as_penalty
from .elbow import find_elbow
from .results import PathSegmentation, PenaltyPath
from .solver.hull import corners, crossing
from .solver.search import Search, Solution

ENOUGH_CHANGEPOINTS = 80
ENOUGH_SEGMENTATIONS = 20
"""With no lowest penalty, the path ends at the first segmentation that reaches both of these."""

MAX_PATH_SIZE = 3_000_000
"""The most changepoints that the segmentations of a given range may hold between them."""

_DESCENT_STEPS = 12


def crops(
    x: ArrayLike,
    min_penalty: float | None = None,
    max_penalty: float | None = None,
    *,
    cost: str = "nonparametric",
    quantiles: int | None = None,
    min_segment_length: int = 1,
    fixed: Iterable[int] | None = None,
    barred: Iterable[tuple[int, int]] | None = None,
) -> PenaltyPath:
    """Every segmentation that `pelt` gives within a range of penalties (Haynes, Eckley and Fearnhead, 2017).

    Args:
        x: Finite numbers, of shape (n,) or (n, channels). Costs are summed over channels.
        min_penalty: By default, low enough for 80 changepoints and 20 segmentations, if there are so many.
        max_penalty: Infinite by default, so that the path starts with no change but the fixed ones.
        cost: As for `pelt`.
        quantiles: As for `pelt`.
        min_segment_length: As for `pelt`.
        fixed: As for `pelt`. Every segmentation on the path has these changes.
        barred: As for `pelt`.

    Raises:
        NpcpError: For bad input, unmeetable constraints, or a search that would take minutes or gigabytes.
    """
    low = None if min_penalty is None else as_penalty(min_penalty, "min_penalty")
    unbounded = max_penalty is None or (isinstance(max_penalty, Real) and max_penalty == math.inf)
    high = math.inf if unbounded else as_penalty(max_penalty, "max_penalty")
    if low is not None and low > high:
        raise NpcpError(f"The lowest penalty ({low:g}) is above the highest ({high:g}). Swap them.")

    search = Search(x, cost, quantiles, min_segment_length, fixed, barred)
    unsplit = search.unsplit()

    def best_at(penalty: float) -> Solution:
        if penalty >= unsplit.cost:
            return unsplit
        return search.solve(search.past_ties(penalty), search.positions, both_ways=True)

    coarsest = best_at(high)
    if low is None:
        found = corners(search, coarsest, _descend(search, coarsest))
    else:
        finest = best_at(low)
        _check_size(coarsest.count, finest.count)
        found = corners(search, coarsest, [finest])
    segmentations = _with_penalty_intervals(found, low, high)
    return PenaltyPath(segmentations, find_elbow(segmentations, search.whole_cost, search.noise_penalty()))


def _descend(search: Search, solution: Solution) -> Iterator[Solution]:
    """Solutions at penalties that fall to zero. The steps set only the speed, never the path."""
    for steps_left in reversed(range(_DESCENT_STEPS)):
        # At this share of the remaining cost, no more than ENOUGH_CHANGEPOINTS others can pay their way.
        penalty = min(solution.penalty / 4, solution.cost / ENOUGH_CHANGEPOINTS) if steps_left else 0.0
        solution = search.solve(penalty, search.positions, both_ways=True)
        yield solution
        if penalty == 0:
            return


def _check_size(fewest: int, most: int) -> None:
    """Refuse a range of counts whose segmentations could be too many to hold, before any is sought."""
    if (most - fewest + 1) * (most + fewest) // 2 > MAX_PATH_SIZE:
        raise NpcpError(
            f"This range of penalties runs from {fewest:,} to {most:,} changepoints, too many segmentations "
            "to list. Raise the lowest penalty, or leave it out to have it chosen from the data."
        )


def _with_penalty_intervals(
    found: Iterator[Solution], low: float | None, high: float
) -> tuple[PathSegmentation, ...]:
    """Give each corner the penalties from its crossing with the next to its crossing with the last."""
    path: list[PathSegmentation] = []
    shared: dict[int, int] = {}  # one object an index makes a path of thousands five times smaller
    current: Solution | None = next(found)
    while current:
        following = next(found, None)
        lower = min(high, max(low or 0.0, crossing(current, following) if following else 0.0))
        indices = current.changepoints.tolist()
        path.append(
            PathSegmentation(tuple(map(shared.setdefault, indices, indices)), current.cost, lower, high)
        )
        if low is None and current.count >= ENOUGH_CHANGEPOINTS and len(path) >= ENOUGH_SEGMENTATIONS:
            break
        current, high = following, lower
    return tuple(path)
