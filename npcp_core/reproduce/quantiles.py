"""The paper's study of K: how few quantiles NP-PELT+ needs to match NP-PELT, and what it saves."""

import pandas as pd
from matplotlib.figure import Figure

from ..changepoints.costs import default_quantiles
from ..changepoints.simulate import simulate
from . import plots, tables
from .methods import run_method
from .study import Row, Study, scores

_LENGTHS = (500, 1000, 2000, 5000)
_QUICK_LENGTHS = (500, 1000)
_QUANTILES = (2, 5, 10, 15, 20, 50, 75, 100)  # and the default for each length, which is 25 to 35


def _replicate(seed: int, quick: bool) -> list[Row]:
    """Scores NP-PELT+ at each number of quantiles, and NP-PELT, on one Model 1 series of each length."""
    rows: list[Row] = []
    for n in _QUICK_LENGTHS if quick else _LENGTHS:
        series = simulate(1, n=n, seed=seed)
        trials = {
            quantiles: run_method("NP-PELT+", series.values, quantiles=quantiles)
            for quantiles in sorted({*_QUANTILES, default_quantiles(n)})
        }
        trials[n] = run_method("NP-PELT", series.values)  # it takes every value as a threshold
        rows += [
            {
                "n": n,
                "quantiles": quantiles,
                "speed_up": trials[n].seconds / trial.seconds,
                **scores(trial, series.changepoints),
            }
            for quantiles, trial in trials.items()
        ]
    return rows


def _tabulate(summary: pd.DataFrame) -> pd.DataFrame:
    """Returns the table of true-positive rates and speed-ups, by number of quantiles and series length."""

    def name(n: int, quantiles: int) -> str:
        """Returns the label of the table's row for this number of quantiles."""
        return {n: "All (NP-PELT)", default_quantiles(n): "⌈4 ln n⌉"}.get(quantiles, str(quantiles))

    cells = summary.assign(
        K=list(map(name, summary["n"], summary["quantiles"])),
        text=[
            f"{rate} ({speed_up:.0f}×)"
            for rate, speed_up in zip(
                tables.with_error(summary, "true_positive"), summary["speed_up"], strict=True
            )
        ],
    )
    table = cells.pivot(index="K", columns="n", values="text").reindex(cells["K"].unique())
    return table.rename(columns=lambda n: f"n = {n:,}").reset_index()


def _draw(summary: pd.DataFrame) -> Figure:
    """Returns plots of the true-positive rate and the speed-up against the number of quantiles."""
    figure, (accuracy, speed) = plots.panels("True-positive rate", "Times faster than NP-PELT", height=3.8)
    for n, colour in zip(summary["n"].unique(), plots.COLOURS, strict=False):
        rows = summary[summary["n"] == n]
        approximate = rows[rows["quantiles"] < n]
        default = rows[rows["quantiles"] == default_quantiles(n)]
        plots.level(accuracy, rows["true_positive"].iloc[-1], colour)
        for axes, measure in ((accuracy, "true_positive"), (speed, "speed_up")):
            plots.line(axes, approximate, "quantiles", measure, colour, f"n = {n:,}")
            axes.plot(default["quantiles"], default[measure], "o", color=colour, fillstyle="none", ms=10)
    plots.logarithmic(speed)
    accuracy.legend(frameon=False, loc="lower right")
    figure.supxlabel("Quantiles K of NP-PELT+ (ringed: the default, ⌈4 ln n⌉; dashed: NP-PELT)", fontsize=10)
    return figure


STUDY = Study(
    "The choice of K",
    "The true-positive rate on Model 1 with normal errors, and in brackets the speed-up over NP-PELT.",
    _replicate,
    ("n", "quantiles"),
    _tabulate,
    _draw,
)
