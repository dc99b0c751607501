"""The best segmentation at one penalty."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from .checks import as_penalty
from .results import Segmentation
from .solver.search import Search


def pelt(
    x: ArrayLike,
    penalty: float,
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
        penalty: The price of one changepoint. Of equally good answers, one with the fewest is returned.
        cost: "nonparametric", "nonparametric-full", "linear" or "mean".
        quantiles: K for the nonparametric cost: ⌈4 ln n⌉ by default, and never more than n.
        min_segment_length: The fewest samples in a segment.
        fixed: Indices at which the answer must change. They are counted and penalised like the others.
        barred: Stretches [start, end) in which it must not.

    Raises:
        NpcpError: For bad input, unmeetable constraints, or a search that would take minutes or gigabytes.
    """
    penalty = as_penalty(penalty, "penalty")
    search = Search(x, cost, quantiles, min_segment_length, fixed, barred)
    solution = search.solve(search.past_ties(penalty), search.shortlist(penalty))
    return Segmentation(tuple(solution.changepoints.tolist()), solution.cost)
