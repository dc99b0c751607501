"""Step 2: the penalty picks a point on the elbow. `assets/lesson/penalty.mjs` reads it off the path."""

from typing import Any

from dash import html

from ..controls import slider, slot
from ..panels.pane import pane

TITLE = "The penalty"
CLAIM = "Each change pays a penalty. A line of that slope touches the elbow at the best segmentation."


def layout() -> list[Any]:
    return [
        html.Div(slider("penalty-at", "Lower the penalty", 0, 1000, 500), className="row sliders"),
        slot("penalty-reading", tag=html.P, className="reading"),
        pane("penalty-pane"),
    ]
