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
"""Each holds 100 MB while NP-PELT runs on the longest series."""


@dataclass(frozen=True)
class Study:
    title: str
    caption: str
    """How to read the table."""
    replicate: Callable[[int, bool], list[Row]]
    """From a seed, and whether to be quick, to one row for each combination of `factors`."""
    factors: tuple[str, ...]
    """The columns that name a row. Every other column is a measure, and is averaged."""
    tabulate: Callable[[pd.DataFrame], pd.DataFrame]
    """From the summary to a table of text."""
    draw: Callable[[pd.DataFrame], Figure]


def scores(trial: Trial, truth: tuple[int, ...]) -> Row:
    rates = detection_rates(trial.changepoints, truth)
    return {
        "true_positive": rates.true_positive,
        "false_positive": rates.false_positive,
        "surplus_changepoints": len(trial.changepoints) - len(truth),
        "seconds": trial.seconds,
    }


def run_study(study: Study, seeds: range, *, quick: bool = False) -> pd.DataFrame:
    """One row for each combination of factors, with each measure's mean and, as `..._se`, its standard error.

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
