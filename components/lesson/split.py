"""Step 1: what the cost sees on the two sides of a split."""

from typing import Any

import numpy as np
from dash import html
from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.arrays import Floats
from npcp_core.changepoints.costs import default_quantiles, split_costs, thresholds
from npcp_core.settings import Checked

from ..controls import plot, slider, slot
from ..figures.base import Figure
from ..figures.lesson import cost_figure, distributions_figure, split_figure

TITLE = "The cost"
CLAIM = "A good split leaves two different distributions. The cost compares them at K thresholds."
_LENGTH, _TRUE_CHANGE, _MOST_QUANTILES = 200, 120, 40


class Split(Checked):
    at: int = Field(ge=1, lt=_LENGTH, title="Split")
    quantiles: int = Field(ge=1, le=_MOST_QUANTILES, title="K")


class Demonstration(TypedDict):
    figures: dict[str, Figure]
    reading: str


def layout() -> list[Any]:
    return [
        html.Div(
            [
                slider("split-at", "Move the split", 1, _LENGTH - 1, 50),
                slider("split-quantiles", "Thresholds (K)", 1, _MOST_QUANTILES, default_quantiles(_LENGTH)),
            ],
            className="row sliders",
        ),
        slot("split-reading", tag=html.P, className="reading"),
        html.Div(
            [
                plot("split-series", "A simulated series, split in two"),
                plot("split-distributions", "The empirical distribution of each side"),
                plot("split-cost", "The cost of every split"),
            ],
            className="split-plots",
        ),
    ]


def demonstrate(request: Split) -> Demonstration:
    values = _series()
    levels, costs = thresholds(values, request.quantiles), split_costs(values, request.quantiles)
    figures = {
        "split-series": split_figure(values, request.at, levels),
        "split-distributions": distributions_figure(values, request.at, levels),
        "split-cost": cost_figure(costs, request.at),
    }
    reading = (
        f"Split at {request.at}, K = {request.quantiles}: cost {costs[request.at]:.0f}, "
        f"against {costs[0]:.0f} unsplit. "
        f"The cost is lowest at {costs.argmin()}; the simulated change is at {_TRUE_CHANGE}."
    )
    return Demonstration(figures=figures, reading=reading)


def _series() -> Floats:
    """Mostly a change of spread, which a test of means would struggle to place."""
    random = np.random.default_rng(1)
    return np.append(random.normal(0, 0.6, _TRUE_CHANGE), random.normal(0.7, 1.8, _LENGTH - _TRUE_CHANGE))
