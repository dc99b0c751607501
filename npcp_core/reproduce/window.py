"""The paper's study of the screening window: what NMCD+ loses and saves as N_I grows."""

import pandas as pd
from matplotlib.figure import Figure

from ..changepoints.simulate import simulate
from . import plots, tables
from .methods import run_method
from .study import Row, Study, scores

_WINDOWS = range(1, 13)
_UNSCREENED = 0


def _replicate(seed: int, quick: bool) -> list[Row]:
    """Scores NMCD, and NMCD+ at each screening window, on one Model 1 series."""
    series = simulate(1, seed=seed)
    exact = run_method("NMCD", series.values)
    screened = {window: run_method("NMCD+", series.values, window=window) for window in _WINDOWS}
    return [
        {
            "window": window,
            "same_as_nmcd": float(trial.changepoints == exact.changepoints),
            **scores(trial, series.changepoints),
        }
        for window, trial in {_UNSCREENED: exact, **screened}.items()
    ]


def _tabulate(summary: pd.DataFrame) -> pd.DataFrame:
    """Returns the table of agreement with NMCD, detection rates and time for each screening window."""
    columns = {
        "Window": ["No screening" if window == _UNSCREENED else window for window in summary["window"]],
        "Same answer as NMCD": tables.with_error(summary, "same_as_nmcd"),
        "True positives": tables.with_error(summary, "true_positive"),
        "False positives": tables.with_error(summary, "false_positive"),
        "Time (ms)": tables.milliseconds(summary),
    }
    return pd.DataFrame(columns)


def _draw(summary: pd.DataFrame) -> Figure:
    """Returns plots of agreement with NMCD, accuracy and time against the screening window."""
    exact = summary[summary["window"] == _UNSCREENED].iloc[0]
    screened = summary[summary["window"] != _UNSCREENED]
    figure, (same, accuracy, time) = plots.panels("Same answer as NMCD", "Accuracy", "Seconds a series")
    same.bar(screened["window"], screened["same_as_nmcd"], color=plots.COLOURS[0])
    same.set_ylim(0, 1)
    accuracy.plot(
        screened["window"],
        1 - screened["false_positive"],
        "x",
        color=plots.COLOURS[1],
        label="1 − false positives",
    )
    for axes, measure, label in ((accuracy, "true_positive", "True positives"), (time, "seconds", "")):
        plots.line(axes, screened, "window", measure, plots.COLOURS[0], label)
        plots.level(axes, exact[measure], plots.GREY)
    accuracy.legend(frameon=False, loc="lower left", fontsize=9)
    plots.logarithmic(time)
    for axes in figure.axes:
        axes.set_xticks(_WINDOWS)
        axes.tick_params(axis="x", labelsize=9)
    figure.supxlabel("Screening window of NMCD+ (dashed: NMCD; band: one standard error)", fontsize=10)
    return figure


STUDY = Study(
    "The screening window",
    "NMCD+ on Model 1 with normal errors, where the default window is 10.",
    _replicate,
    ("window",),
    _tabulate,
    _draw,
)
