"""One series, prepared once and then solved at any penalty, within a fixed allowance of work."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, Integers
from ...errors import NpcpError
from ..checks import as_series
from ..costs import check_precision, prepare
from ..kernels import ENTROPY, MEAN, ROUNDING, sweep, trace_back
from .constraints import check_constraints
from .noise import noise_penalty
from .runs import edges_around, run_edges
from .shortlist import shortlist

MAX_WORK = 5_000_000_000
"""What one call may spend on up to WORK_SAMPLES samples; a longer series gets more in proportion.

The unit is one threshold of one segment's cost. Work is counted and not timed, so that a request has the
same outcome on every machine.
"""
WORK_SAMPLES = 60_000
_WORK_A_SEGMENT = 20
_WORK_A_SQUARED_CHANNEL = 25
_NO_EARLIER_PASS = np.empty(0)


@dataclass(frozen=True, eq=False)
class Solution:
    """A segmentation that, at one penalty, is as good as any that changes only at `positions`."""

    penalty: float
    changepoints: Integers
    cost: float
    positions: Integers
    """Ascending, from 0 to n."""
    forced_totals: Floats
    """For each position, a lower bound on the penalised cost of those segmentations that change there."""

    @property
    def count(self) -> int:
        return len(self.changepoints)


class Search:
    """A series with its cost and constraints, to be solved many times. The arguments are those of `pelt`."""

    def __init__(
        self,
        x: ArrayLike,
        cost: str,
        quantiles: int | None,
        min_segment_length: int,
        fixed: Iterable[int] | None = None,
        barred: Iterable[tuple[int, int]] | None = None,
    ) -> None:
        self.series = series = as_series(x)
        self.n = len(series)
        self.constraints = constraints = check_constraints(self.n, min_segment_length, fixed, barred)
        self._min_length, self.fixed = constraints.min_length, constraints.fixed
        self.cost = prepare(series, cost, quantiles)
        self.whole_cost = trace_back(self.cost, np.array([0, self.n]), np.zeros(2, np.int64))[1]
        """The cost of the series as one segment, whatever is fixed."""

        allowed = constraints.positions
        self._edges = run_edges(self.cost.counts, constraints) if self.cost.kind == ENTROPY else allowed
        self._minimum_binds_at = -math.inf
        self.positions = self._edges if self._min_length == 1 else allowed
        """Where a change may fall, with 0 and n."""

        self.evaluations = 0
        """How many segment costs have been worked out so far."""
        channels = self.cost.moments.shape[1]
        work_each = _WORK_A_SEGMENT + len(self.cost.weights) + _WORK_A_SQUARED_CHANNEL * channels
        self._allowance = int(MAX_WORK * max(1, self.n / WORK_SAMPLES)) // work_each

    def unsplit(self) -> Solution:
        """The solution at an infinite penalty, which has the fixed changes alone."""
        whole = self._solve(math.inf, np.flatnonzero(self.fixed), self._min_length, both_ways=False)
        return replace(whole, positions=self.positions, forced_totals=np.zeros(len(self.positions)))

    def shortlist(self, penalty: float) -> Integers:
        """Positions that are enough for one search at this penalty."""
        if self.cost.kind != MEAN or self.series.shape[1] > 1:
            return self.positions
        return shortlist(self.series, self.cost, self.constraints, penalty)

    def noise_penalty(self) -> float:
        return noise_penalty(self.series, self.cost, self._min_length)

    def past_ties(self, penalty: float) -> float:
        """A penalty higher by a rounding error, at which the fewest of the counts that tie here is the best.

        The sweep's own surcharge grows with the total, so it may prefer two early changes to a late one.
        """
        return penalty + min(2 * ROUNDING * self.whole_cost, 1e-9 * penalty)

    def solve(self, penalty: float, positions: Integers, *, both_ways: bool = False) -> Solution:
        """Run PELT. A second sweep, from the far end, gives the `forced_totals`; without it they are 0."""
        check_precision(self.series, self.cost, penalty)
        on_edges = self._solve_on_edges(penalty, positions, both_ways)
        return on_edges or self._solve(penalty, positions, self._min_length, both_ways)

    def forced_totals(self, penalty: float) -> Floats:
        """For each allowed position, a lower bound on the penalised cost with a change there."""
        positions = self.constraints.positions
        solution = self._solve_on_edges(penalty, positions, both_ways=True)
        return (solution or self._solve(penalty, positions, self._min_length, both_ways=True)).forced_totals

    def one_more_segment(self, positions: Integers, earlier: Floats) -> tuple[Floats, Integers]:
        """Run one pass of Segment Neighbourhood, from the least costs up to each position in `earlier`.

        Returns the least costs with one more segment, and the index at which that segment starts.
        """
        return self._sweep(0.0, positions, self._min_length, earlier)

    def cost_of(self, changepoints: Integers) -> float:
        """The cost of the segmentation with these changes, without penalties."""
        edges = np.concatenate(([0], changepoints, [self.n]))
        return trace_back(self.cost, edges, np.arange(-1, len(edges) - 1))[1]

    def tolerance(self, total: float) -> float:
        """The difference within which two penalised costs of about this size count as equal."""
        return self.cost.resolution + ROUNDING * total

    def _solve_on_edges(self, penalty: float, positions: Integers, both_ways: bool) -> Solution | None:
        """A short cut: let changes crowd each other, so that only the edges of runs need searching.

        That can only lower the total, so an answer that keeps to the minimum anyway is the best one. Lower
        penalties bring shorter segments, so after one failure they are not worth the try.
        """
        if self._min_length == 1 or penalty <= self._minimum_binds_at:
            return None
        edges = edges_around(self._edges, positions)
        if 2 * len(edges) > len(positions):
            return None
        free = self._solve(penalty, edges, 1, both_ways)
        if np.diff(np.concatenate(([0], free.changepoints, [self.n]))).min() < self._min_length:
            self._minimum_binds_at = penalty
            return None
        # Inside a run every total is concave, so it lies on or above the line between those at the edges.
        forced_totals = np.interp(positions, edges, free.forced_totals)
        return replace(free, positions=positions, forced_totals=forced_totals)

    def _solve(self, penalty: float, positions: Integers, min_length: int, both_ways: bool) -> Solution:
        """Run PELT over these positions, and with `both_ways` again from the far end."""
        before, previous = self._sweep(penalty, positions, min_length)
        changepoints, cost = trace_back(self.cost, positions, previous)
        if not both_ways:
            return Solution(penalty, changepoints, cost, positions, np.zeros(len(positions)))
        after, _ = self._sweep(penalty, positions[::-1].copy(), min_length)
        # The sweeps charge a penalty for each segment, which is one more than there are changes.
        return Solution(penalty, changepoints, cost, positions, before + after[::-1] - penalty)

    def _sweep(
        self, penalty: float, positions: Integers, min_length: int, earlier: Floats = _NO_EARLIER_PASS
    ) -> tuple[Floats, Integers]:
        """Run the kernel once, and charge its work to the allowance. Refuse the search if that runs out."""
        left = self._allowance - self.evaluations
        totals, previous, spent = sweep(self.cost, positions, self.fixed, penalty, min_length, left, earlier)
        self.evaluations += spent
        if spent > left:
            raise NpcpError(
                "This search would take too long. Raise the lowest penalty, use fewer quantiles, "
                "or shorten the series by averaging neighbours."
            )
        return totals, previous
