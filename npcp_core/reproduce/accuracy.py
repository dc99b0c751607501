"""The paper's Table 1: how accurate and how fast each method is on each simulated model."""

import math

import pandas as pd
from matplotlib.figure import Figure

from ..changepoints.simulate import NOISES, Model, Noise, simulate
from . import plots, tables
from .methods import METHODS, run_method
from .study import Row, Study, scores

_CASES: tuple[tuple[Model, Noise], ...] = (
    *((1, noise) for noise in NOISES),
    *((2, noise) for noise in NOISES),
    (3, "normal"),
)

# Table 1 of Haynes, Fearnhead and Eckley: the mean and standard deviation of the true-positive rate, then
# of the false-positive rate. It labels its chi-square rows χ²(3), though its text describes χ²(1).
_PUBLISHED_REPLICATIONS = 100
PUBLISHED: dict[tuple[Model, Noise, str], tuple[float, float, float, float]] = {
    (1, "normal", "NMCD"): (0.93, 0.07, 0.07, 0.07),
    (1, "normal", "NMCD+"): (0.91, 0.08, 0.09, 0.08),
    (1, "normal", "NP-PELT+"): (0.92, 0.07, 0.08, 0.07),
    (1, "t3", "NMCD"): (0.81, 0.12, 0.23, 0.12),
    (1, "t3", "NMCD+"): (0.76, 0.13, 0.24, 0.13),
    (1, "t3", "NP-PELT+"): (0.79, 0.12, 0.21, 0.12),
    (1, "chi2-3", "NMCD"): (0.91, 0.08, 0.10, 0.09),
    (1, "chi2-3", "NMCD+"): (0.83, 0.10, 0.17, 0.10),
    (1, "chi2-3", "NP-PELT+"): (0.90, 0.09, 0.10, 0.09),
    (2, "normal", "NMCD"): (0.58, 0.22, 0.45, 0.21),
    (2, "normal", "NMCD+"): (0.39, 0.17, 0.63, 0.17),
    (2, "normal", "NP-PELT+"): (0.57, 0.22, 0.43, 0.22),
    (2, "t3", "NMCD"): (0.48, 0.21, 0.57, 0.20),
    (2, "t3", "NMCD+"): (0.33, 0.16, 0.69, 0.16),
    (2, "t3", "NP-PELT+"): (0.50, 0.21, 0.50, 0.21),
    (2, "chi2-3", "NMCD"): (0.49, 0.21, 0.51, 0.21),
    (2, "chi2-3", "NMCD+"): (0.35, 0.17, 0.66, 0.17),
    (2, "chi2-3", "NP-PELT+"): (0.48, 0.22, 0.52, 0.22),
    (3, "normal", "NMCD"): (0.48, 0.26, 0.53, 0.26),
    (3, "normal", "NMCD+"): (0.36, 0.24, 0.64, 0.24),
    (3, "normal", "NP-PELT+"): (0.45, 0.24, 0.55, 0.24),
}
_RATES = {"true_positive": "True positives", "false_positive": "False positives"}


def _label(model: Model, noise: Noise) -> str:
    return "Model 3" if model == 3 else f"Model {model}, {NOISES[noise]}"


def _replicate(seed: int, quick: bool) -> list[Row]:
    rows: list[Row] = []
    for model, noise in _CASES:
        series = simulate(model, noise, seed=seed)
        for method in METHODS:
            trial = run_method(method, series.values)
            rows.append(
                {"case": _label(model, noise), "method": method, **scores(trial, series.changepoints)}
            )
    return rows


def _beside_published(summary: pd.DataFrame) -> pd.DataFrame:
    published = pd.DataFrame(
        [(_label(model, noise), method, *rates) for (model, noise, method), rates in PUBLISHED.items()],
        columns=["case", "method", *(f"paper_{rate}{suffix}" for rate in _RATES for suffix in ("", "_se"))],
    )
    published[[f"paper_{rate}_se" for rate in _RATES]] /= math.sqrt(_PUBLISHED_REPLICATIONS)
    return summary.merge(published, how="left")


def _tabulate(summary: pd.DataFrame) -> list[pd.DataFrame]:
    both = _beside_published(summary)
    columns: dict[str, list[str]] = {"Data": list(both["case"]), "Method": list(both["method"])}
    for rate, title in _RATES.items():
        gaps = (both[rate] - both[f"paper_{rate}"]).abs()
        errors = (both[f"{rate}_se"] ** 2 + both[f"paper_{rate}_se"] ** 2) ** 0.5
        columns[title] = [
            f"**{text}**" if differs else text
            for text, differs in zip(tables.with_error(both, rate), gaps > 3 * errors, strict=True)
        ]
        columns[f"{title}, paper"] = tables.with_error(both, f"paper_{rate}")
    columns["Time (ms)"] = tables.milliseconds(both)
    return [pd.DataFrame(columns)]


def _draw(summary: pd.DataFrame) -> Figure:
    both = _beside_published(summary)
    shown = [method for method in METHODS if (1, "normal", method) in PUBLISHED]
    figure, panels = plots.panels(*shown, height=4, share_y=True)
    for axes, method in zip(panels, shown, strict=True):
        rows = both[both["method"] == method]
        for measure, label, colour, marker, shift in (
            ("true_positive", "npcp", plots.COLOURS[0], "o", -0.13),
            ("paper_true_positive", "The paper", plots.COLOURS[1], "D", 0.13),
        ):
            places = [place + shift for place in range(len(rows))]
            errors = 2 * rows[f"{measure}_se"]
            axes.errorbar(rows[measure], places, xerr=errors, fmt=marker, ms=4.5, color=colour, label=label)
        axes.set_yticks(range(len(rows)), rows["case"])
        axes.set(xlim=(0, 1.03), ylim=(len(rows) - 0.5, -0.5))
    panels[0].legend(frameon=False, loc="upper left")
    figure.supxlabel("True-positive rate, with two standard errors", fontsize=10)
    return figure


STUDY = Study(
    "Accuracy and time (the paper's Table 1)",
    "Bold rates are more than three standard errors of the difference from the paper's.",
    _replicate,
    ("case", "method"),
    _tabulate,
    _draw,
)
