"""The route, coloured by zone."""

from typing import Any

from typing_extensions import TypedDict

from npcp_core.display.colours import segment_colours
from npcp_core.saved.document import from_document

from ..controls import plot, slot
from ..figures.base import Figure
from ..figures.route import route_figure
from ..view.shapes import Subject


class Route(TypedDict):
    figure: Figure | None


def layout() -> list[Any]:
    return [
        slot("route-key", className="result"),
        plot("route", "The route, coloured by zone", "route"),
    ]


def report(request: Subject) -> Route:
    saved = from_document(request.document)
    segments = saved.analysis.segments(saved.chosen)
    return Route(figure=route_figure(saved.analysis.activity, segments, segment_colours(saved, segments)))
