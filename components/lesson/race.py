"""Step 3: the paper's four methods on one simulated series."""

from typing import Any, Literal

from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from pydantic import Field

from npcp_core.changepoints.simulate import simulate
from npcp_core.reproduce.methods import METHODS, run_method
from npcp_core.settings import Checked

from ..controls import choice, field, hint, labelled, plot, slot, table
from ..figures.base import Figure
from ..figures.lesson import race_figure

TITLE = "Four methods"
CLAIM = "Screening can lose true changes. PELT prunes without loss, and K thresholds make it cheap."
_MODELS = {"1": "1: level", "2": "2: level and spread", "3": "3: shape"}
_NOISES = {"normal": "Normal", "t3": "t₃", "chi2-1": "χ²(1)", "chi2-3": "χ²(3)"}
_MODEL_NUMBERS: dict[str, Literal[1, 2, 3]] = {"1": 1, "2": 2, "3": 3}


class Race(Checked):
    model: Literal["1", "2", "3"] = Field(title="Model")
    noise: Literal["normal", "t3", "chi2-1", "chi2-3"] = Field(title="Noise")
    seed: int = Field(ge=0, le=10**9, title="Seed")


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
        dcc.Store("race-choices"),
        dcc.Store("race-figures"),
    ]


def register(app: Dash) -> None:
    @app.callback(
        Output("race-figures", "data"),
        Output("race-scores", "children"),
        Input("race-choices", "data"),
        Input("race-seed", "value"),
        prevent_initial_call=True,
    )
    def show(choices: dict[str, object], seed: object) -> tuple[dict[str, Figure], list[Any]]:
        return run(Race.parse({**choices, "seed": seed}))

    app.clientside_callback(
        ClientsideFunction("lesson", "reseeded"), Input("race-seed", "value"), prevent_initial_call=True
    )
    app.clientside_callback(
        ClientsideFunction("plot", "show"), Input("race-figures", "data"), prevent_initial_call=True
    )


def run(race: Race) -> tuple[dict[str, Figure], list[Any]]:
    series = simulate(_MODEL_NUMBERS[race.model], race.noise, seed=race.seed)
    truth = set(series.changepoints)
    trials = {name: run_method(name, series.values) for name in METHODS}
    rows = [
        (
            name,
            f"{len(truth & set(trial.changepoints))} of {len(truth)}",
            len(set(trial.changepoints) - truth),
            f"{trial.seconds * 1000:,.1f} ms",
        )
        for name, trial in trials.items()
    ]
    found = {name: trial.changepoints for name, trial in trials.items()}
    note = "Lines are the true changes. A dot is a hit, on the very sample; a cross missed, if only by one."
    if race.model == "3":
        note += " Model 3 sets its own noise and changes only in shape, so exact hits are rare."
    scores = [table(["Method", "Hits", "False alarms", "Time"], rows), hint(note)]
    return {"race-plot": race_figure(series.values, series.changepoints, found)}, scores
