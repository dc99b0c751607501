"""The data that an exported page holds. It is only what the page shows."""

from dataclasses import replace

from pydantic_core import to_json
from typing_extensions import TypedDict

from npcp_core.saved.document import Saved

from ..figures.base import Figure
from ..tools import route
from ..tools.blocks import Block
from ..view.build import build_view
from ..view.shapes import PackedView


class Routes(TypedDict):
    """The route under every segmentation. Most traces belong to several, and are stored once."""

    traces: list[Figure]
    blocks: list[list[Block]]
    """The Route tab for each point of the view's path. Its figure's data are indices into `traces`."""


class Content(TypedDict):
    """All that `assets/offline.mjs` needs to start."""

    view: PackedView
    chosen: int | None
    pinned: int | None
    routes: Routes | None


def content_of(saved: Saved, *, include_route: bool) -> Content:
    """Returns an exported page's data: the view without what needs a server, and the routes if wanted."""
    view = build_view(saved)
    # With no list of sports to choose from, the subtitle names the sport.
    sport = dict(view["sports_offered"]).get(view["sport"])
    view["subtitle"] = " · ".join(filter(None, (sport, view["subtitle"])))
    view.update({"sports_offered": [], "searched": {}, "has": {}})
    # A suggested plan can quote the activity's description, which the page does not show.
    plan = view["plan"]
    plan.update({"offers": [], "recognised": ""})
    if plan["understood"]:
        # The page has no field for the plan, so the line with its verdict says what it was.
        plan["verdict"] = f"Plan: {plan['understood']}. {plan['verdict']}"
    if not saved.display.laps:
        view["laps"] = []
    return Content(
        view=view,
        chosen=saved.chosen,
        pinned=saved.pinned,
        routes=_routes(saved, [point["count"] for point in view["path"]]) if include_route else None,
    )


def _routes(saved: Saved, counts: list[int]) -> Routes | None:
    """Returns the Route tab for each of these counts, or None if the activity has no positions."""
    traces: dict[bytes, tuple[int, Figure]] = {}
    tabs = []
    for count in counts:
        tabs.append(route.content(replace(saved, chosen=count)))
        figures = [block["figure"] for block in tabs[-1] if block["kind"] == "figure"]
        if not figures:
            return None
        for figure in figures:
            figure["data"] = [
                traces.setdefault(to_json(each), (len(traces), each))[0] for each in figure["data"]
            ]
    return Routes(traces=[trace for _, trace in traces.values()], blocks=tabs)
