"""Results to take away."""

from typing import Any

from dash import Dash, dcc, html
from dash.dcc.express import send_bytes

from npcp_core.errors import NpcpError
from npcp_core.exports.formats import FORMATS, export
from npcp_core.saved.document import from_document
from npcp_core.settings import Checked

from .. import exchange
from ..controls import button, choice, hint, labelled
from ..exchange import Json

_OFFERS = {
    "csv": ("Segments as CSV", "One row a segment, for a spreadsheet."),
    "png": ("Figure as PNG", "For a message or a slide."),
    "svg": ("Figure as SVG", "Sharp at any size."),
    "html": ("Report as HTML", "One file that opens offline."),
    "json": ("Save the analysis", "Drop it back in to get this view. It holds all the data, the route too."),
}


class Order(Checked):
    document: Json
    format: str
    include_route: bool = False


def layout() -> list[Any]:
    route = choice("report-route", "Route in the report", {"false": "Leave out", "true": "Include"})
    offers = [html.Div([button(title, "export", key), hint(use)]) for key, (title, use) in _OFFERS.items()]
    return [
        html.Div(offers, className="offers"),
        labelled("Route in the report", route, "inline"),
        exchange.stores("export"),
        dcc.Download("download"),
    ]


def register(app: Dash) -> None:
    exchange.serve(app, "export", Order, deliver)


def deliver(order: Order) -> Json:
    if order.format not in FORMATS:
        raise NpcpError(f"The formats are {', '.join(FORMATS)}.")
    made = export(from_document(order.document), order.format, include_route=order.include_route)
    download: Json = send_bytes(made.content, made.file_name, made.media_type)
    return download
