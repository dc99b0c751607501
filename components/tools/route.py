"""The route, coloured by zone."""

from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, dcc, html

from npcp_core.display.colours import colours_of, segment_colours
from npcp_core.saved.document import Saved, from_document

from ..controls import hint, plot, slot
from ..figures.base import Figure
from ..figures.route import route_figure


def layout() -> list[Any]:
    return [
        slot("route-key", className="result"),
        plot("route", "The route, coloured by zone", "route"),
        dcc.Store("route-subject"),
        dcc.Store("route-figures"),
    ]


def register(app: Dash) -> None:
    @app.callback(
        Output("route-figures", "data"),
        Output("route-key", "children"),
        Input("route-subject", "data"),
        prevent_initial_call=True,
    )
    def show(document: object) -> tuple[dict[str, Figure | None], list[Any]]:
        return report(from_document(document))

    app.clientside_callback(
        ClientsideFunction("plot", "show"), Input("route-figures", "data"), prevent_initial_call=True
    )


def report(saved: Saved) -> tuple[dict[str, Figure | None], list[Any]]:
    analysis, palette = saved.analysis, colours_of(saved)
    segments = analysis.segments(saved.chosen)
    figure = route_figure(analysis.activity, segments, segment_colours(saved, segments))
    if figure is None:
        return {"route": None}, [hint("This activity has no GPS positions, so there is no route to draw.")]
    keys = [
        html.Span(analysis.zones.zones[zone].name, className="zone", style={"--colour": palette[zone]})
        for zone in sorted({segment.zone for segment in segments if segment.zone is not None})
    ]
    note = hint("North is up. There is no map behind it, so no map service learns where you were.")
    return {"route": figure}, [html.Div([*keys, note], className="row")]
