"""Why the paper's true-positive rate on Model 3 is twice ours: each candidate cause, tried on its own."""

import math
from collections.abc import Iterable

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ..arrays import Floats
from ..changepoints.simulate import Simulated, detection_rates, simulate
from . import plots, tables
from .methods import run_method
from .published import published
from .study import Row, Study

_METHODS = ("NP-PELT+", "NMCD+")
_DEGREES = (None, 3, 1, None)
"""The degrees of freedom of each segment's chi-square distribution. None marks a normal segment."""


def best_guesses(series: Simulated) -> list[int]:
    """Returns the likeliest place of each change in Model 3, given the true densities and the other changes.

    With no place favoured beforehand, no rule names the very sample more often than this one.
    """
    edges = (0, *series.changepoints, len(series.values))
    guesses = []
    for index in range(len(series.changepoints)):
        values = series.values[edges[index] : edges[index + 2]]
        before = np.cumsum(_log_density(values, _DEGREES[index]))
        after = np.cumsum(_log_density(values[::-1], _DEGREES[index + 1]))[::-1]
        guesses.append(edges[index] + 1 + int(np.argmax(before[:-1] + after[1:])))
    return guesses


def _log_density(values: Floats, degrees: int | None) -> Floats:
    """Returns the log density of the standard normal, or of a standardised chi-square if `degrees` is set."""
    if degrees is None:
        return -(values**2 + math.log(2 * math.pi)) / 2
    spread, shape = math.sqrt(2 * degrees), degrees / 2
    # A draw next to zero can round to zero when it is standardised, and is still inside the support.
    raw = values * spread + degrees
    halves = np.maximum(raw, 1e-15) / 2
    density = (shape - 1) * np.log(halves) - halves - math.lgamma(shape) + math.log(spread / 2)
    return np.where(raw > -1e-15, density, -np.inf)


def _replicate(seed: int, quick: bool) -> list[Row]:
    """Returns each method's true-positive rate in each experiment, on the series of one seed."""
    return [
        {"method": method, "experiment": experiment, "true_positive": rate}
        for method in _METHODS
        for experiment, rate in _experiments(method, seed).items()
    ]


def _experiments(method: str, seed: int) -> dict[str, float]:
    """Returns the true-positive rate on one series under each variation of the experiment, by its name."""
    series = simulate(3, seed=seed)
    truth = series.changepoints
    raw = simulate(3, seed=seed, standardised=False).values
    lengths = np.diff((0, *truth, len(raw)))
    means = np.repeat([degrees or 0 for degrees in _DEGREES], lengths)
    variances = np.repeat([2 * degrees if degrees else 1 for degrees in _DEGREES], lengths)

    def search(values: Floats, penalty: float | None = None) -> tuple[int, ...]:
        """Returns the changepoints that the method finds in these values."""
        return run_method(method, values, penalty=penalty).changepoints

    def true_positive_rate(found: Iterable[int], tolerance: int = 0) -> float:
        """Returns the share of the true changes that were found to within `tolerance` samples."""
        near = {place + shift for place in found for shift in range(-tolerance, tolerance + 1)}
        return detection_rates(near, truth).true_positive

    found = search(series.values)
    return {
        "As the paper describes it": true_positive_rate(found),
        "An oracle that knows the distributions": true_positive_rate(best_guesses(series)),
        **{
            f"Penalty {penalty}": true_positive_rate(search(series.values, penalty))
            for penalty in (15, 20, 30, 40)
        },
        "Changepoints one sample earlier": true_positive_rate(place - 1 for place in found),
        "Changepoints one sample later": true_positive_rate(place + 1 for place in found),
        **{f"A hit within ±{tolerance}": true_positive_rate(found, tolerance) for tolerance in (1, 2, 5)},
        "Chi-squares divided by their variance": true_positive_rate(search((raw - means) / variances)),
        "Chi-squares centred only": true_positive_rate(search(raw - means)),
        "Chi-squares scaled only": true_positive_rate(search(raw / np.sqrt(variances))),
        "Chi-squares raw": true_positive_rate(search(raw)),
    }


def _tabulate(summary: pd.DataFrame) -> pd.DataFrame:
    """Returns the table of true-positive rates by experiment and method, below the paper's figure."""
    columns = {"Experiment": ["The paper's figure", *summary["experiment"].unique()]}
    for method in _METHODS:
        ours = tables.with_error(summary[summary["method"] == method], "true_positive")
        columns[method] = [f"{published(3, 'normal', method).true_positive:.2f}", *ours]
    return pd.DataFrame(columns)


def _draw(summary: pd.DataFrame) -> Figure:
    """Returns a bar chart of each experiment's true-positive rate, with a line at the paper's."""
    figure, panels = plots.panels(*_METHODS, height=4.6, share_y=True)
    for axes, method in zip(panels, _METHODS, strict=True):
        rows = summary[summary["method"] == method]
        errors = 2 * rows["true_positive_se"]
        axes.barh(rows["experiment"], rows["true_positive"], 0.65, xerr=errors, color=plots.COLOURS[0])
        paper = published(3, "normal", method).true_positive
        axes.axvline(paper, color=plots.COLOURS[1], linestyle="--", label="The paper")
        axes.set(xlim=(0, 1), ylim=(len(rows) - 0.4, -0.6))
    panels[-1].legend(frameon=False, loc="upper right")
    figure.supxlabel("True-positive rate on Model 3, with two standard errors", fontsize=10)
    return figure


STUDY = Study(
    "Model 3: possible causes",
    "True-positive rates, with one thing changed in each row.",
    _replicate,
    ("method", "experiment"),
    _tabulate,
    _draw,
)
