"""The card with the time in each zone, which `assets/panels/zones.mjs` draws."""

from dash import html
from dash.development.base_component import Component

from ..controls import hint, slot


def layout() -> Component:
    """The zones' card, with the empty elements that the scripts fill."""
    heading = [slot("zones-heading", "Time in zones", html.H2), hint("second by second")]
    return slot(
        "zones-card",
        [
            html.Div(heading, className="row spread"),
            slot("zone-times", className="zone-times"),
            slot("zones-basis", tag=html.P, className="hint"),
            slot("max-warning", tag=html.P, className="warning"),
        ],
        html.Section,
        className="card zones",
    )
