"""The table of segments, the notes, and how the file was read. `assets/tools/segments.mjs` fills them."""

from typing import Any

from dash import html

from ..controls import slot


def layout() -> list[Any]:
    """The tab's empty table with its menu of views, and the elements for notes and remarks."""
    table = slot("segments", tag=html.Table, className="segments", **{"aria-label": "Segments"})
    return [
        html.Div(
            [slot("table-view", tag=html.Select, **{"aria-label": "Rows of the table"}), table],
            className="tabled",
        ),
        slot("notes", className="result"),
        slot("remarks", tag=html.P, className="hint"),
    ]
