"""The table of segments. `assets/segments.js` fills it."""

from dash import html

from ..controls import slot


def layout() -> list[html.Div]:
    table = slot("segments", tag=html.Table, className="folding", **{"aria-label": "Segments"})
    return [html.Div(table, className="scrolls")]
