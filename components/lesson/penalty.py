"""Step 2: the penalty picks a point on the elbow. `assets/panels/lesson.js` reads it off the path."""

from typing import Any

from dash import ClientsideFunction, Dash, Input, html

from ..controls import slider, slot
from ..pane import pane

TITLE = "The penalty"
CLAIM = "Each change pays a penalty. A line of that slope touches the elbow at the best segmentation."


def layout() -> list[Any]:
    return [
        html.Div(slider("penalty-at", "Lower the penalty", 0, 1000, 500), className="row sliders"),
        slot("penalty-reading", tag=html.P, className="reading"),
        pane("penalty-pane"),
    ]


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("lesson", "penalty"),
        Input("penalty-at", "value"),
        prevent_initial_call=True,
    )
