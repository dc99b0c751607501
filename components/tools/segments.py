"""The repetitions, the segments and the notes. `assets/tools/segments.mjs` fills them."""

from typing import Any

from dash import html

from ..controls import choice, slot

_COLUMNS = {"basic": "Main figures", "all": "All figures", "changes": "What changed"}


def layout() -> list[Any]:
    table = slot("segments", tag=html.Table, className="folding", **{"aria-label": "Segments"})
    return [
        slot("repetitions", className="result"),
        html.Div(
            [html.H3("Segments"), choice("segment-columns", "Columns", _COLUMNS)], className="row spread"
        ),
        slot("segment-figures", table, className="scrolls"),
        slot("changes-result", className="result", hidden=True),
        slot("notes", className="result"),
    ]
