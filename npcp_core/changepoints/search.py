"""One series, prepared once and then solved at any penalty, within a fixed allowance of work."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Integers
from ..errors import NpcpError
from .checks import as_count, as_series
from .costs import prepare
from .kernels import ROUNDING, sweep, trace_back

MAX_WORK = 6_000_000_000
"""What one call may spend on up to WORK_SAMPLES samples; longer series get more in proportion.

The unit is one threshold of one segment's cost. It is counted and not timed, so that a request has the same
outcome on every machine.
"""
WORK_SAMPLES = 100_000
_WORK_A_SEGMENT = 20
_WORK_A_SQUARED_CHANNEL = 25


@dataclass(frozen=True, eq=False)
class Solution:
    """The best segmentation at one penalty, among those that change only at `positions`."""

    penalty: float
    changepoints: Integers
    cost: float
    positions: Integers
    """Ascending, from 0 to n."""
    prefix_totals: Floats
    """For each position, the least cost of the samples before it, with a penalty for each segment."""

    @property
    def count(self) -> int:
        return len(self.changepoints)


class Search:
    def __init__(self, x: ArrayLike, cost: str, quantiles: int | None, min_segment_length: int) -> None:
        series = as_series(x)
        self.n = len(series)
        self._min_length = as_count(min_segment_length, "min_segment_length")
        if self._min_length > self.n:
            raise NpcpError(
                f"The series has {self.n:,} samples, fewer than the minimum segment length. Lower the minimum."
            )
        self._cost = prepare(series, cost, quantiles)
        self.positions = np.arange(
            self._min_length - 1, max(self.n - self._min_length + 2, self._min_length + 1), dtype=np.int64
        )
        """Everywhere that a segment can start or end."""
        self.positions[0], self.positions[-1] = 0, self.n
        work_each = (
            _WORK_A_SEGMENT + len(self._cost.weights) + _WORK_A_SQUARED_CHANNEL * self._cost.moments.shape[1]
        )
        self._allowance = int(MAX_WORK * max(1, self.n / WORK_SAMPLES)) // work_each
        self.evaluations = 0
        """How many segment costs have been worked out so far."""

    def solve(self, penalty: float, positions: Integers | None = None) -> Solution:
        positions = self.positions if positions is None else positions
        totals, previous = self._sweep(penalty, positions)
        changepoints, cost = trace_back(self._cost, positions, previous)
        return Solution(penalty, changepoints, cost, positions, totals)

    def forced_totals(self, solution: Solution) -> Floats:
        """For each position, the least penalised cost of the whole series with a change there."""
        suffix_totals, _ = self._sweep(solution.penalty, solution.positions[::-1].copy())
        return solution.prefix_totals + suffix_totals[::-1] - solution.penalty

    def tolerance(self, total: float) -> float:
        """The difference within which two penalised costs of about this size count as equal."""
        return self._cost.resolution + ROUNDING * total

    def _sweep(self, penalty: float, positions: Integers) -> tuple[Floats, Integers]:
        left = self._allowance - self.evaluations
        totals, previous, spent = sweep(self._cost, positions, penalty, self._min_length, left)
        self.evaluations += spent
        if spent > left:
            raise NpcpError(
                "This search would take too long. Narrow the range of penalties, use fewer quantiles, "
                "or average neighbouring samples to shorten the series."
            )
        return totals, previous
