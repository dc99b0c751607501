"""A small analysis with a choice of its own, for setting two together. `assets/charts/pane.mjs` draws it."""

from dash import html
from dash.development.base_component import Component

from ..controls import plot, slot, stepper


def pane(id: str) -> Component:
    return slot(
        id,
        [
            slot(f"{id}-title", tag=html.H3),
            slot(f"{id}-figures", tag=html.Dl, className="figures"),
            slot(f"{id}-timeline", className="timeline"),
            html.Div([plot(f"{id}-elbow", "The elbow", "elbow"), stepper("pane-step", id)], className="pick"),
            slot(f"{id}-zones", className="zone-times"),
        ],
        className="pane",
    )
