"""The table of segments. `assets/tools/segments.mjs` fills it."""

from typing import Any

from dash import html

from ..controls import choice, slot


def layout() -> list[Any]:
    table = slot("segments", tag=html.Table, className="folding", **{"aria-label": "Segments"})
    columns = choice("segment-columns", "Columns", {"basic": "Main figures", "all": "All figures"})
    return [html.Div(table, className="scrolls"), slot("segment-options", columns)]
