"""What a simulation study is, and how its replications are run and averaged."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import pandas as pd
from matplotlib.figure import Figure
from tqdm import tqdm

from ..changepoints.simulate import detection_rates
from .methods import Trial

Row = dict[str, str | float]

_MAX_THREADS = 8
"""Each thread holds 100 MB while NP-PELT runs on the longest series."""


@dataclass(frozen=True)
class Study:
    """One simulation study: how to run a replication, and how to present the results."""

    title: str
    caption: str
    """How to read the table."""
    replicate: Callable[[int, bool], list[Row]]
    """Takes a seed and the quick flag, and returns one row for each combination of `factors`."""
    factors: tuple[str, ...]
    """The columns that name a row. Every other column is a measure, and is averaged."""
    tabulate: Callable[[pd.DataFrame], pd.DataFrame]
    """Turns the summary from `run_study` into a table of text."""
    draw: Callable[[pd.DataFrame], Figure]


def scores(trial: Trial, truth: tuple[int, ...]) -> Row:
    """Returns a trial's measures against the true changepoints."""
    rates = detection_rates(trial.changepoints, truth)
    return {
        "true_positive": rates.true_positive,
        "false_positive": rates.false_positive,
        "surplus_changepoints": len(trial.changepoints) - len(truth),
        "seconds": trial.seconds,
    }


def run_study(study: Study, seeds: range, *, quick: bool = False) -> pd.DataFrame:
    """Runs a study's replications, and returns one row for each combination of its factors.

    A row holds each measure's mean, and its standard error as `..._se`.
    The kernels release the GIL, so replications run on threads. Only the times depend on their number.
    """
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MAX_THREADS)) as pool:
        replications = pool.map(lambda seed: study.replicate(seed, quick), seeds)
        try:
            progress = tqdm(replications, study.title, len(seeds), unit=" replications")
            rows = [row for replication in progress for row in replication]
        finally:
            pool.shutdown(cancel_futures=True)  # or Ctrl+C would wait for the whole study
    groups = pd.DataFrame(rows).groupby(list(study.factors), sort=False)
    return groups.mean().join(groups.sem().add_suffix("_se")).assign(replications=len(seeds)).reset_index()
