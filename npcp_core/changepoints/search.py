"""One series, prepared once and then solved at any penalty, within a fixed allowance of work."""

import math
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Integers
from ..errors import NpcpError
from .checks import as_count, as_series
from .costs import prepare
from .kernels import ENTROPY, ROUNDING, run_edges, sweep, trace_back

MAX_WORK = 8_000_000_000
"""What one call may spend on up to WORK_SAMPLES samples; a longer series gets more in proportion.

The unit is one threshold of one segment's cost. Work is counted and not timed, so that a request has the
same outcome on every machine.
"""
WORK_SAMPLES = 200_000
_WORK_A_SEGMENT = 20
_WORK_A_SQUARED_CHANNEL = 25

_POSITIONS_WORTH_A_THREAD = 500


@dataclass(frozen=True, eq=False)
class Solution:
    """The best segmentation at one penalty, among those that change only at `positions`."""

    penalty: float
    changepoints: Integers
    cost: float
    positions: Integers
    """Ascending, from 0 to n."""
    forced_totals: Floats
    """For each position, a lower bound on the penalised cost of any segmentation that changes there."""

    @property
    def count(self) -> int:
        return len(self.changepoints)


class Search:
    """The arguments are those of `pelt`. A `second_thread` changes the speed and nothing else."""

    def __init__(
        self,
        x: ArrayLike,
        cost: str,
        quantiles: int | None,
        min_segment_length: int,
        second_thread: Executor | None = None,
    ) -> None:
        series = as_series(x)
        self.n = len(series)
        self._min_length = as_count(min_segment_length, "min_segment_length")
        if self._min_length > self.n:
            raise NpcpError(
                f"The series has {self.n:,} samples, fewer than the minimum segment length. Lower that minimum."
            )
        self._cost = prepare(series, cost, quantiles)
        self._second_thread = second_thread
        self.positions = self._possible_positions()
        self.evaluations = 0
        """How many segment costs have been worked out so far."""
        channels = self._cost.moments.shape[1]
        work_each = _WORK_A_SEGMENT + len(self._cost.weights) + _WORK_A_SQUARED_CHANNEL * channels
        self._allowance = int(MAX_WORK * max(1, self.n / WORK_SAMPLES)) // work_each

    def unsplit(self) -> Solution:
        """The solution at an infinite penalty."""
        whole = self.solve(math.inf, self.positions[[0, -1]])
        return Solution(
            math.inf, whole.changepoints, whole.cost, self.positions, np.zeros(len(self.positions))
        )

    def solve(self, penalty: float, positions: Integers, *, both_ways: bool = False) -> Solution:
        """Run PELT. A second sweep, from the far end, makes the `forced_totals` exact; without it they are 0."""
        allowance = self._allowance - self.evaluations

        def sweep_over(order: Integers) -> tuple[Floats, Integers, int]:
            return sweep(self._cost, order, penalty, self._min_length, allowance)

        backward = None
        if both_ways and self._second_thread and len(positions) >= _POSITIONS_WORTH_A_THREAD:
            backward = self._second_thread.submit(sweep_over, positions[::-1].copy())
        before, previous, spent = sweep_over(positions)
        self._charge(spent)
        changepoints, cost = trace_back(self._cost, positions, previous)
        if not both_ways:
            return Solution(penalty, changepoints, cost, positions, np.zeros(len(positions)))
        after, _, spent = backward.result() if backward else sweep_over(positions[::-1].copy())
        self._charge(spent)
        return Solution(penalty, changepoints, cost, positions, before + after[::-1] - penalty)

    def tolerance(self, total: float) -> float:
        """The difference within which two penalised costs of about this size count as equal."""
        return self._cost.resolution + ROUNDING * total

    def _possible_positions(self) -> Integers:
        if self._min_length == 1 and self._cost.kind == ENTROPY:
            inner = run_edges(self._cost.counts)
        else:
            inner = np.arange(self._min_length, self.n - self._min_length + 1)
        return np.concatenate(([0], inner, [self.n]), dtype=np.int64)

    def _charge(self, evaluations: int) -> None:
        self.evaluations += evaluations
        if self.evaluations > self._allowance:
            raise NpcpError(
                "This search would take too long. Raise the lowest penalty, use fewer quantiles (in place of "
                "the full cost, the nonparametric one), or shorten the series by averaging neighbours."
            )
