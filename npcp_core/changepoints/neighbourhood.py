"""The best segmentation with an exact number of changepoints."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from ..errors import NpcpError
from ..phrases import counted
from .checks import is_whole
from .results import Segmentation
from .solver.counts import best_with_counts
from .solver.hull import crossing
from .solver.search import Search, Solution

_DESCENT_STEPS = 12


def segment_neighbourhood(
    x: ArrayLike,
    changepoints: int,
    *,
    cost: str = "nonparametric",
    quantiles: int | None = None,
    min_segment_length: int = 1,
    fixed: Iterable[int] | None = None,
    barred: Iterable[tuple[int, int]] | None = None,
) -> Segmentation:
    """The segmentation of least cost with exactly so many changepoints (Auger and Lawrence, 1989).

    Args:
        x: Finite numbers, of shape (n,) or (n, channels). Costs are summed over channels.
        changepoints: How many changepoints the answer has, the fixed ones included.
        cost: As for `pelt`.
        quantiles: As for `pelt`.
        min_segment_length: As for `pelt`.
        fixed: As for `pelt`.
        barred: As for `pelt`.

    Raises:
        NpcpError: For bad input, a count that cannot fit, or a search that would take minutes or gigabytes.
    """
    search = Search(x, cost, quantiles, min_segment_length, fixed, barred)
    return best_with_count(search, check_count(changepoints, search.constraints.counts))


def check_count(count: object, possible: range) -> int:
    """Return a number of changepoints as an int, or refuse it with the range that is possible."""
    if not is_whole(count):
        raise NpcpError(f"The number of changepoints must be a whole number, not {count!r:.40}.")
    if int(count) not in possible:
        fewest, most = possible[0], possible[-1]
        choice = f"from {fewest:,} to {most:,}" if most > fewest else f"{fewest:,}"
        raise NpcpError(
            f"No segmentation can have {counted(int(count), 'changepoint')}, given the "
            f"fixed boundaries and the shortest segment. Choose {choice}."
        )
    return int(count)


def best_with_count(search: Search, count: int) -> Segmentation:
    """Find the two corners of the penalty path around the count, and search between them."""
    fewer = search.unsplit()
    more = fewer if fewer.count == count else _with_at_least(search, fewer, count)
    if more.count < count:
        # So many changes raise the cost, or leave it level: no penalty selects them.
        return best_with_counts(search, [count])[count]
    while more.count > count:
        between = search.solve(crossing(fewer, more), search.positions)
        if not fewer.count < between.count < more.count:
            return best_with_counts(search, [count], fewer.changepoints, more.changepoints)[count]
        fewer, more = (between, more) if between.count < count else (fewer, between)
    return Segmentation(tuple(more.changepoints.tolist()), more.cost)


def _with_at_least(search: Search, solution: Solution, count: int) -> Solution:
    """Lower the penalty until the solution has this many changes, or the penalty is zero."""
    for steps_left in reversed(range(_DESCENT_STEPS)):
        penalty = min(solution.penalty / 4, solution.cost / count) if steps_left else 0.0
        solution = search.solve(penalty, search.positions)
        if solution.count >= count or penalty == 0:
            break
    return solution
