"""The best segmentation at one penalty."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from .checks import as_penalty
from .crops import crops
from .results import Segmentation
from .solver.search import Search


def pelt(
    x: ArrayLike,
    penalty: float | None = None,
    *,
    cost: str = "nonparametric",
    quantiles: int | None = None,
    min_segment_length: int = 1,
    fixed: Iterable[int] | None = None,
    barred: Iterable[tuple[int, int]] | None = None,
) -> Segmentation:
    """The segmentation of least cost + penalty × changepoints (Killick, Fearnhead and Eckley, 2012).

    Args:
        x: Finite numbers, of shape (n,) or (n, channels). Costs are summed over channels.
        penalty: What each changepoint adds to the cost. Of equally good answers, one with the fewest is
            returned. Without it, the result is the suggested segmentation of `crops(x)`.
        cost: "nonparametric", "nonparametric-full", "linear" or "mean".
        quantiles: K for the nonparametric cost: ⌈4 ln n⌉ by default, and never more than n.
        min_segment_length: The fewest samples in a segment.
        fixed: Indices at which the answer must change. They are counted and penalised like the others.
        barred: Stretches [start, end) in which it must not.

    Raises:
        NpcpError: For bad input, unmeetable constraints, or a search that would take minutes or gigabytes.
    """
    if penalty is None:
        return crops(
            x,
            cost=cost,
            quantiles=quantiles,
            min_segment_length=min_segment_length,
            fixed=fixed,
            barred=barred,
        ).suggested
    penalty = as_penalty(penalty, "penalty")
    search = Search(x, cost, quantiles, min_segment_length, fixed, barred)
    solution = search.solve(search.past_ties(penalty), search.shortlist(penalty))
    return Segmentation(tuple(solution.changepoints.tolist()), solution.cost)
