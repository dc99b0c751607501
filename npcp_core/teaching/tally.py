"""The paper's studies a few series at a time. The seeds, and so the rates, are those of `npcp reproduce`."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..changepoints.costs import default_quantiles
from ..changepoints.simulate import Model, Noise, Simulated, detection_rates, simulate
from ..errors import NpcpError
from ..reproduce import published
from ..reproduce.methods import run_method

TOTAL = published.REPLICATIONS
BATCH = 5
"""A batch of this many series takes about a fifth of a second."""

Score = tuple[float, float, float]
"""One search of one series: its true-positive rate, its false-positive rate and its seconds."""
Scores = Sequence[Sequence[Score]]
"""A row for each series so far, with a score for each search."""

_QUANTILES = (2, 3, 5, 7, 10, 15, 20, 50, 100)


class Estimate(NamedTuple):
    mean: float
    error: float
    """The standard error."""

    @classmethod
    def of(cls, samples: Floats) -> "Estimate":
        """Returns the mean of the samples with its standard error."""
        return cls(float(samples.mean()), float(samples.std(ddof=1)) / math.sqrt(len(samples)))


class Tally(NamedTuple):
    """One search's mean scores over the series so far."""

    true_positive: Estimate
    false_positive: Estimate
    seconds: Estimate


def score_methods(scores: Scores, model: Model, noise: Noise) -> Scores:
    """Adds a batch of series to the scores of Table 1's methods.

    NP-PELT runs in place of NMCD, since it gives the same answer sooner.
    """

    def replicate(seed: int) -> list[Score]:
        """Scores each of Table 1's methods on the series of this seed. NP-PELT stands in for NMCD."""
        series = simulate(model, noise, seed=seed)
        return [_score("NP-PELT" if name == "NMCD" else name, series) for name in published.METHODS]

    return _with_next_batch(scores, len(published.METHODS), replicate)


def quantiles_tried(n: int) -> list[int]:
    """Returns the numbers of quantiles to compare on a series of n samples, the default among them."""
    return sorted({*_QUANTILES, default_quantiles(n)})


def score_quantiles(scores: Scores, n: int) -> Scores:
    """Adds a batch of Model 1 series, scored by NP-PELT+ at each of `quantiles_tried` and then NP-PELT."""
    tried = quantiles_tried(n)

    def replicate(seed: int) -> list[Score]:
        """Scores NP-PELT+ at each number of quantiles, then NP-PELT, on the series of this seed."""
        series = simulate(1, n=n, seed=seed)
        return [*(_score("NP-PELT+", series, quantiles) for quantiles in tried), _score("NP-PELT", series)]

    return _with_next_batch(scores, len(tried) + 1, replicate)


def tally(scores: Scores) -> list[Tally]:
    """Averages each search's scores over the series."""
    return [Tally(*map(Estimate.of, search)) for search in np.array(scores).transpose(1, 2, 0)]


def paired_difference(scores: Scores, one: int, other: int) -> Estimate:
    """Returns one search's true-positive rate less another's, with the error paired by series."""
    rates = np.array(scores)[:, :, 0]
    return Estimate.of(rates[:, one] - rates[:, other])


def _score(method: str, series: Simulated, quantiles: int | None = None) -> Score:
    """Runs a method on a simulated series, and returns its true- and false-positive rates and seconds."""
    trial = run_method(method, series.values, quantiles=quantiles)
    rates = detection_rates(trial.changepoints, series.changepoints)
    return rates.true_positive, rates.false_positive, trial.seconds


def _with_next_batch(scores: Scores, searches: int, replicate: Callable[[int], list[Score]]) -> Scores:
    """Returns the scores with a row added for each of the next BATCH seeds, up to TOTAL rows."""
    if any(len(row) != searches for row in scores):
        raise NpcpError("These scores are from another study. Reload the page.")
    return [*scores, *map(replicate, range(len(scores), min(len(scores) + BATCH, TOTAL)))]
