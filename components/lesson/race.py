"""Step 3: the paper's four methods on one simulated series."""

from typing import Any, Literal

from dash import html
from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.changepoints.simulate import simulate
from npcp_core.reproduce.methods import METHODS, run_method
from npcp_core.settings import Checked

from ..controls import choice, field, labelled, plot, slot
from ..figures.base import Figure
from ..figures.lesson import race_figure
from ..view.shapes import Table

TITLE = "Four methods"
CLAIM = "Screening can lose true changes. PELT prunes without loss, and K thresholds make it cheap."
_MODELS = {"1": "1: level", "2": "2: level and spread", "3": "3: shape"}
_NOISES = {"normal": "Normal", "t3": "t₃", "chi2-1": "χ²(1)", "chi2-3": "χ²(3)"}
_MODEL_NUMBERS: dict[str, Literal[1, 2, 3]] = {"1": 1, "2": 2, "3": 3}


class Race(Checked):
    model: Literal["1", "2", "3"] = Field(title="Model")
    noise: Literal["normal", "t3", "chi2-1", "chi2-3"] = Field(title="Noise")
    seed: int = Field(ge=0, le=10**9, title="Seed")


class Scores(TypedDict):
    figure: Figure
    table: Table
    note: str


def layout() -> list[Any]:
    return [
        html.Div(
            [
                labelled("Model", choice("race-model", "Model", _MODELS), "inline"),
                labelled("Noise", choice("race-noise", "Noise", _NOISES), "inline"),
                field("race-seed", "Seed", "inline", value=1),
            ],
            className="row",
        ),
        html.Div(
            [
                plot("race-plot", "A simulated series and the changes that each method finds"),
                slot("race-scores"),
            ],
            className="race",
        ),
    ]


def run(request: Race) -> Scores:
    series = simulate(_MODEL_NUMBERS[request.model], request.noise, seed=request.seed)
    truth = set(series.changepoints)
    trials = {name: run_method(name, series.values) for name in METHODS}
    rows = [
        [
            name,
            f"{len(truth & set(trial.changepoints))} of {len(truth)}",
            str(len(set(trial.changepoints) - truth)),
            f"{trial.seconds * 1000:,.1f} ms",
        ]
        for name, trial in trials.items()
    ]
    found = {name: trial.changepoints for name, trial in trials.items()}
    note = "Lines are the true changes. A dot is a hit, on the very sample; a cross missed, if only by one."
    if request.model == "3":
        note += " Model 3 sets its own noise and changes only in shape, so exact hits are rare."
    table = Table(titles=["Method", "Hits", "False alarms", "Time"], rows=rows)
    return Scores(figure=race_figure(series.values, series.changepoints, found), table=table, note=note)
