"""The paper's Table 1: how accurate and how fast each method is on each simulated model."""

import math
from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from ..changepoints.simulate import NOISES, Model, Noise, simulate
from . import plots, tables
from .methods import METHODS, run_method
from .published import METHODS as PUBLISHED_METHODS
from .published import REPLICATIONS, differs, published
from .study import Row, Study, scores

_MODELS_WITH_NOISE: tuple[Model, ...] = (1, 2)
_CASES: dict[str, tuple[Model, Noise]] = {
    **{f"Model {model}, {NOISES[noise]}": (model, noise) for model in _MODELS_WITH_NOISE for noise in NOISES},
    "Model 3": (3, "normal"),
}
_RATES = {"true_positive": "True positives", "false_positive": "False positives"}


def _replicate(seed: int, quick: bool, *, standardised: bool) -> list[Row]:
    """Scores each method on one series of each case. Raw noise only affects the cases with chi-squares."""
    rows: list[Row] = []
    for case, (model, noise) in _CASES.items():
        if standardised or model == 3 or noise.startswith("chi2"):
            series = simulate(model, noise, seed=seed, standardised=standardised)
            rows += [
                {"case": case, "method": name, **scores(run_method(name, series.values), series.changepoints)}
                for name in METHODS
            ]
    return rows


def _with_published_rates(summary: pd.DataFrame) -> pd.DataFrame:
    """Adds the paper's rates, their standard errors, and whether ours differ from them."""
    paper = pd.DataFrame(
        {"case": case, "method": method, **published(*_CASES[case], method)._asdict()}
        for case in _CASES
        for method in PUBLISHED_METHODS
    )
    both = summary.merge(paper, how="left", on=["case", "method"], suffixes=("", "_paper"))
    for rate in _RATES:
        deviation = both[f"{rate}_deviation"]
        both[f"{rate}_paper_se"] = deviation / math.sqrt(REPLICATIONS)
        both[f"{rate}_differs"] = list(
            map(differs, both[rate], both[f"{rate}_paper"], deviation, both["replications"])
        )
    return both


def _tabulate(summary: pd.DataFrame) -> pd.DataFrame:
    """Returns the table of our rates beside the paper's, with ours in bold where they differ."""
    both = _with_published_rates(summary)
    columns = {"Data": list(both["case"].mask(both["case"].duplicated(), "")), "Method": list(both["method"])}
    for rate, title in _RATES.items():
        ours = zip(tables.with_error(both, rate), both[f"{rate}_differs"], strict=True)
        columns[title] = [f"**{text}**" if differs else text for text, differs in ours]
        columns[f"{title}, paper"] = tables.with_error(both, f"{rate}_paper")
    columns["Time (ms)"] = tables.milliseconds(both)
    return pd.DataFrame(columns)


def _draw(summary: pd.DataFrame) -> Figure:
    """Returns a plot of our true-positive rates beside the paper's, with a panel for each method."""
    both = _with_published_rates(summary)
    cases = both["case"].unique()
    figure, panels = plots.panels(*PUBLISHED_METHODS, height=1.1 + 0.32 * len(cases), share_y=True)
    for axes, method in zip(panels, PUBLISHED_METHODS, strict=True):
        rows = both[both["method"] == method]
        for measure, label, colour, marker, shift in (
            ("true_positive", "npcp", plots.COLOURS[0], "o", -0.13),
            ("true_positive_paper", "The paper", plots.COLOURS[1], "D", 0.13),
        ):
            places = [place + shift for place in range(len(cases))]
            errors = 2 * rows[f"{measure}_se"]
            axes.errorbar(rows[measure], places, xerr=errors, fmt=marker, ms=4.5, color=colour, label=label)
        axes.set_yticks(range(len(cases)), cases)
        axes.set(xlim=(0, 1.03), ylim=(len(cases) - 0.5, -0.5))
    # Inside a panel, the legend's marks would pass for figures.
    figure.legend(*panels[0].get_legend_handles_labels(), frameon=False, loc="outside lower right", ncols=2)
    figure.supxlabel("True-positive rate, with two standard errors", fontsize=10)
    return figure


def _study(title: str, *, standardised: bool) -> Study:
    """Returns Table 1's study, with the chi-square noise standardised or raw."""
    caption = "Bold rates differ from the paper's by more than three standard errors of the difference."
    replicate = partial(_replicate, standardised=standardised)
    return Study(title, caption, replicate, ("case", "method"), _tabulate, _draw)


AS_DESCRIBED = _study("Table 1: accuracy and time", standardised=True)
RAW_CHI_SQUARE = _study("Table 1 with raw chi-squares", standardised=False)
