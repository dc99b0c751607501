"""How sure each changepoint is: where else it fits about as well, and whether the change is gradual."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Booleans, Integers
from .costs import prepare
from .kernels import ENTROPY, LINEAR, MEAN, Cost, segment_costs, split_ranges
from .residuals import about_lines, standardised
from .solver.constraints import check_changepoints
from .solver.search import Search

MARGIN = 7.0
"""A position fits about as well if it costs at most this much more, in independent noise of variance 1.

For a small change in a normal mean, a margin c covers the true position with probability (1 − exp(−c/2))²,
which is 94% here. `python -m benchmarks ranges` measures the coverage under every cost.
"""


def boundary_ranges(
    x: ArrayLike,
    changepoints: Iterable[int],
    *,
    cost: str = "nonparametric",
    quantiles: int | None = None,
    min_segment_length: int = 1,
    fixed: Iterable[int] | None = None,
    barred: Iterable[tuple[int, int]] | None = None,
) -> tuple[tuple[int, int], ...]:
    """For each changepoint, the first and last index at which it fits about as well, or better.

    One changepoint moves at a time, between its two neighbours. A fixed one has its own index twice.

    Args:
        x: Finite numbers, of shape (n,) or (n, channels). Costs are summed over channels.
        changepoints: Ascending indices that obey the constraints, such as those that `pelt` found.
        cost: As for `pelt`.
        quantiles: As for `pelt`.
        min_segment_length: As for `pelt`.
        fixed: As for `pelt`.
        barred: As for `pelt`.

    Raises:
        NpcpError: For bad input, or changepoints that break the constraints.
    """
    search = Search(x, cost, quantiles, min_segment_length, fixed, barred)
    checked = check_changepoints(changepoints, search.constraints)
    edges = np.concatenate(([0], checked, [search.n]))
    ranges = RangeFinder(search, checked).ranges(np.column_stack((edges[:-2], checked, edges[2:])))
    return tuple((first, last) for first, last in ranges.tolist())


class RangeFinder:
    """Judges splits of one series. A split is a row (previous edge, changepoint, next edge)."""

    def __init__(self, search: Search, changepoints: Integers) -> None:
        """The noise is measured once, about the segments that these changepoints give."""
        self._search = search
        self._scaled, self._scales = standardised(search.series)
        self._residuals = about_lines(self._scaled, changepoints)

    def ranges(self, splits: Integers) -> Integers:
        """For each split, the first and last index at which its changepoint fits about as well."""
        search, constraints = self._search, self._search.constraints
        # Channels may move together, so each adds its own share of the margin.
        shares = self._residuals.dependence
        if search.cost.kind != ENTROPY:
            shares = shares * self._residuals.variance * self._scales**2
        margin = MARGIN * float(shares.sum())
        ranges = split_ranges(search.cost, constraints.positions, constraints.min_length, splits, margin)
        return np.where(constraints.fixed[splits[:, 1:2]], splits[:, 1:2], ranges)

    def gradual(self, splits: Integers) -> Booleans:
        """For each split, whether an even rise or fall through both segments fits as well as a step.

        Under the linear cost a changepoint is no step, so none is gradual.
        """
        if self._search.cost.kind == LINEAR:
            return np.zeros(len(splits), np.bool_)
        starts, changepoints, ends = splits.T.copy()
        levels = self._lines._replace(kind=MEAN)
        line = segment_costs(self._lines, starts, ends)
        step = segment_costs(levels, starts, changepoints) + segment_costs(levels, changepoints, ends)
        # Where only the spread changes, a line fits as well as a step although nothing rises or falls.
        margin = MARGIN * float(np.sum(self._residuals.dependence * self._residuals.variance))
        return (line <= step) & (line + margin < segment_costs(levels, starts, ends))

    @cached_property
    def _lines(self) -> Cost:
        """The running sums that give any stretch's squared error, about its line or about its mean."""
        return prepare(self._scaled, "linear")
