"""The map of the path, which `assets/tools/alternatives.mjs` draws, and the comparison with a pin."""

from typing import Any

from dash import html
from typing_extensions import TypedDict

from npcp_core.display.summary import differing_times
from npcp_core.saved.document import from_document

from ..controls import button, hint, slot
from ..view.shapes import Subject


class Differences(TypedDict):
    title: str
    lists: list[tuple[str, str]]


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
    ]


def compare(request: Subject) -> Differences:
    saved = from_document(request.document)
    count = len(saved.analysis.segmentation(saved.chosen).changepoints)
    if saved.pinned is None or saved.pinned == count:
        return Differences(title="Pinned. Now choose another segmentation to compare with it.", lists=[])
    found = saved.analysis.compare(saved.pinned, count)
    lists = {**differing_times(found, saved.units), "Kept": [f"{len(found.kept)} of {saved.pinned}"]}
    return Differences(
        title=f"Boundaries, from the {saved.pinned + 1} segments pinned to the {count + 1} shown",
        lists=[(title, ", ".join(times) or "none") for title, times in lists.items()],
    )
