"""Results to take away."""

from typing import Any

from dash import dcc, html
from dash.dcc.express import send_bytes
from typing_extensions import TypedDict

from npcp_core.errors import NpcpError
from npcp_core.exports.formats import FORMATS, export
from npcp_core.saved.document import from_document

from ..controls import button, choice, hint, labelled
from ..view.shapes import Subject

_OFFERS = {
    "csv": ("Segments as CSV", "One row a segment, for a spreadsheet."),
    "png": ("Figure as PNG", "For a message or a slide."),
    "svg": ("Figure as SVG", "Sharp at any size."),
    "html": ("Report as HTML", "One file that opens offline."),
    "fit": ("FIT with these laps", "The activity, route too, with a lap for each segment."),
    "json": ("Save the analysis", "Drop it back in to get this view. It holds all the data, the route too."),
}


class Order(Subject):
    format: str
    include_route: bool = False


class Download(TypedDict):
    """As dcc.Download takes it."""

    content: str
    filename: str
    type: str
    base64: bool


def layout() -> list[Any]:
    route = choice("report-route", "Route in the report", {"false": "Leave out", "true": "Include"})
    offers = [html.Div([button(title, "export", key), hint(use)]) for key, (title, use) in _OFFERS.items()]
    return [
        html.Div(offers, className="offers"),
        labelled("Route in the report", route, "inline"),
        dcc.Download("download"),
    ]


def deliver(request: Order) -> Download:
    if request.format not in FORMATS:
        raise NpcpError(f"The formats are {', '.join(FORMATS)}.")
    made = export(from_document(request.document), request.format, include_route=request.include_route)
    download: Download = send_bytes(made.content, made.file_name, made.media_type)
    return download
