"""The route, coloured by zone."""

import re
from typing import Any

from typing_extensions import TypedDict

from npcp_core.display.colours import segment_colours
from npcp_core.saved.document import Saved, from_document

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
    return Route(figure=figure_of(from_document(request.document)))


def figure_of(saved: Saved) -> Figure | None:
    segments = saved.analysis.segments(saved.chosen)
    labels = saved.analysis.labels(saved.chosen)
    # As on the timeline, only the repetitions of an interval session have numbers.
    names = labels if any(labels) else map(str, range(1, len(segments) + 1))
    numbers = [re.sub(r"\D", "", label) for label in names]
    colours = segment_colours(saved, segments)
    return route_figure(saved.analysis.activity, segments, colours, numbers)
