"""The card that holds the timeline. `assets/charts/timeline.js` draws it."""

from dash import html

from .controls import button, slot


def layout(toolbar: html.Div) -> html.Section:
    footer = html.Div(
        [
            slot("timeline-note", tag=html.Span, className="hint"),
            button("Show the whole activity", "unzoom", id="unzoom", className="link", hidden=True),
        ],
        className="under",
    )
    section: html.Section = slot(
        "timeline-card",
        [toolbar, slot("timeline", className="timeline"), footer],
        html.Section,
        className="card hero",
        **{"aria-label": "Timeline"},
    )
    return section
