"""Step 1: what the cost sees on the two sides of a split."""

from typing import Any

import numpy as np
from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from pydantic import Field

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
        dcc.Store("split-opened"),
        dcc.Store("split-figures"),
    ]


def register(app: Dash) -> None:
    @app.callback(
        Output("split-figures", "data"),
        Output("split-reading", "children"),
        Input("split-at", "value"),
        Input("split-quantiles", "value"),
        Input("split-opened", "data"),
        prevent_initial_call=True,
    )
    def show(at: object, quantiles: object, _opened: object) -> tuple[dict[str, Figure], str]:
        return demonstrate(Split.parse({"at": at, "quantiles": quantiles}))

    app.clientside_callback(
        ClientsideFunction("plot", "show"), Input("split-figures", "data"), prevent_initial_call=True
    )


def demonstrate(split: Split) -> tuple[dict[str, Figure], str]:
    values = _series()
    levels, costs = thresholds(values, split.quantiles), split_costs(values, split.quantiles)
    figures = {
        "split-series": split_figure(values, split.at, levels),
        "split-distributions": distributions_figure(values, split.at, levels),
        "split-cost": cost_figure(costs, split.at),
    }
    return figures, (
        f"Split at {split.at}, K = {split.quantiles}: cost {costs[split.at]:.0f}, "
        f"against {costs[0]:.0f} unsplit. "
        f"The cost is lowest at {costs.argmin()}; the simulated change is at {_TRUE_CHANGE}."
    )


def _series() -> Floats:
    """Mostly a change of spread, which a test of means would struggle to place."""
    random = np.random.default_rng(1)
    return np.append(random.normal(0, 0.6, _TRUE_CHANGE), random.normal(0.7, 1.8, _LENGTH - _TRUE_CHANGE))
