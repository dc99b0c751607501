"""What an exported page holds of the activity: what it shows, and no more."""

from dataclasses import replace

from pydantic_core import to_json
from typing_extensions import TypedDict

from npcp_core.saved.document import Saved

from ..figures.base import Figure
from ..tools.route import figure_of
from ..view.build import build_view
from ..view.shapes import PackedView


class Routes(TypedDict):
    """The route under every segmentation. Most traces are in several, and are held once."""

    layout: Figure
    traces: list[Figure]
    places: list[list[int]]
    """For each point of the view's path, the places of its traces."""


class Content(TypedDict):
    """`assets/offline.mjs` starts from this."""

    view: PackedView
    chosen: int | None
    pinned: int | None
    by: str
    routes: Routes | None


def content_of(saved: Saved, *, include_route: bool) -> Content:
    view = build_view(saved)
    # With no list of sports to choose from, the subtitle names the sport.
    sport = dict(view["sports_offered"]).get(view["sport"])
    view["subtitle"] = " · ".join(filter(None, (sport, view["subtitle"])))
    view.update({"sports_offered": [], "searched": {}, "has": {}})
    if not saved.display.laps:
        view["laps"] = []
    return Content(
        view=view,
        chosen=saved.chosen,
        pinned=saved.pinned,
        by=saved.analysis.method.by,
        routes=_routes(saved) if include_route else None,
    )


def _routes(saved: Saved) -> Routes | None:
    traces: dict[bytes, tuple[int, Figure]] = {}
    places, layout = [], {}
    for count in saved.analysis.counts:
        figure = figure_of(replace(saved, chosen=count))
        if figure is None:
            return None
        layout = figure["layout"]
        places.append([traces.setdefault(to_json(each), (len(traces), each))[0] for each in figure["data"]])
    return Routes(layout=layout, traces=[trace for _, trace in traces.values()], places=places)
