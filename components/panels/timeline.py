"""The card that holds the timeline. `assets/charts/timeline.mjs` draws it."""

from dash import html
from dash.development.base_component import Component

from ..controls import button, slot


def layout(toolbar: html.Div) -> Component:
    footer = html.Div(
        [
            slot("timeline-note", tag=html.Span, className="hint"),
            button("Show the whole activity", "unzoom", id="unzoom", className="link", hidden=True),
        ],
        className="under",
    )
    return slot(
        "timeline-card",
        [toolbar, slot("timeline", className="timeline"), footer],
        html.Section,
        className="card hero",
        **{"aria-label": "Timeline"},
    )
