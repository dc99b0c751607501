"""PELT as the paper prints it, with no short cut but its one rule, and a record of what that rule drops."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ..arrays import Floats, Integers
from ..changepoints.checks import as_series
from ..changepoints.costs import prepare
from ..changepoints.kernels import segment_costs
from ..changepoints.nmcd import default_penalty
from ..changepoints.solver.search import Search

LONGEST = 3000
"""With no change the rule drops little, and a search of this many samples takes a quarter of a second."""


@dataclass(frozen=True, eq=False)
class Pruning:
    """The record of one search: how long each candidate for the last change survived, and which won."""

    last_tried: Integers
    """For each candidate u from 0 to n - 1, the last position v at which it was tried."""
    last_change: Integers
    """For each v from 0 to n, the candidate that won there."""

    def candidates(self, position: int) -> Integers:
        """Returns the candidates that the rule has not dropped before this position."""
        return np.flatnonzero(self.last_tried[:position] >= position)

    def changepoints(self, position: int) -> list[int]:
        """Returns the changepoints of the best segmentation of the samples before this position."""
        found = []
        while position := int(self.last_change[position]):
            found.append(position)
        return found[::-1]

    @property
    def tried(self) -> Integers:
        """How many candidates were tried at each v from 1 to n. Without the rule it would be v."""
        n = len(self.last_tried)
        return np.arange(1, n + 1) - np.cumsum(np.bincount(self.last_tried, minlength=n + 1))[:n]


@dataclass(frozen=True, eq=False)
class Work:
    """How many segment costs a search has worked out after each of a series' samples."""

    unpruned: Integers
    pruned: Integers
    with_short_cuts: int
    """The total for the whole series when `pelt` searches it, with all its short cuts."""


def prune(values: Floats, penalty: float) -> Pruning:
    """Runs PELT under the nonparametric cost, and records its pruning. The penalty must be positive."""
    n, cost = len(values), prepare(as_series(values), "nonparametric")
    least = np.zeros(n + 1)
    last_tried, last_change = np.full(n, n), np.zeros(n + 1, np.int64)
    candidates = np.zeros(1, np.int64)
    for position in range(1, n + 1):
        totals = least[candidates] + segment_costs(cost, candidates, np.full_like(candidates, position))
        winner = totals.argmin()
        least[position], last_change[position] = totals[winner] + penalty, candidates[winner]
        # Repeated values make exact ties, which the rule drops and rounding might keep.
        beaten = totals >= least[position] - 1e-9 * penalty
        last_tried[candidates[beaten]] = position
        candidates = np.append(candidates[~beaten], position)
    return Pruning(last_tried, last_change)


@cache
def count_work(spacing: int) -> Work:
    """Counts the segment costs computed on a simulated series.

    It is normal noise whose level goes up or down by three standard deviations every `spacing` samples.
    """
    values = np.random.default_rng(0).normal(3.0 * (np.arange(LONGEST) // spacing % 2))
    penalty = default_penalty(LONGEST)
    search = Search(values, "nonparametric", None, 1)
    search.solve(penalty, search.positions)
    return Work(np.arange(1, LONGEST + 1).cumsum(), prune(values, penalty).tried.cumsum(), search.evaluations)
