"""The map of the path, which `assets/tools/alternatives.js` draws, and the comparison with a pin."""

from typing import Any

from dash import Dash, Input, Output, dcc, html

from npcp_core.display.summary import differing_times
from npcp_core.saved.document import Saved, from_document

from ..controls import button, hint, slot


def layout() -> list[Any]:
    return [
        html.Div(
            [
                hint("Each strip is a segmentation, with its number of segments. Click one to show it."),
                html.Div(
                    [button("Unpin", "unpin", id="unpin"), button("Pin this one", "pin", id="pin")],
                    className="row",
                ),
            ],
            className="row spread",
        ),
        slot("path-map", className="path-map", role="listbox", tabIndex=0, **{"aria-label": "Segmentations"}),
        slot("path-axis", className="path-axis", **{"aria-hidden": "true"}),
        slot("path-key", className="legend"),
        slot("comparison", className="result"),
        dcc.Store("alternatives-subject"),
    ]


def register(app: Dash) -> None:
    @app.callback(
        Output("comparison", "children"), Input("alternatives-subject", "data"), prevent_initial_call=True
    )
    def show(document: object) -> list[Any]:
        return report(from_document(document))


def report(saved: Saved) -> list[Any]:
    analysis, units = saved.analysis, saved.units
    if saved.pinned is None:
        return []
    count = len(analysis.segmentation(saved.chosen).changepoints)
    if count == saved.pinned:
        return [html.P("Pinned. Now choose another segmentation to compare with it.")]
    found = analysis.compare(saved.pinned, count)
    lists = {**differing_times(found, units), "Kept": [f"{len(found.kept)} of {saved.pinned}"]}
    return [
        html.H3(f"Boundaries, from the {saved.pinned + 1} segments pinned to the {count + 1} shown"),
        html.Dl(
            [
                html.Div([html.Dt(title), html.Dd(", ".join(times) or "none")])
                for title, times in lists.items()
            ],
            className="differences",
        ),
    ]
