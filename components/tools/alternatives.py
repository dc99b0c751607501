"""The Alternatives tab, whose strips `assets/tools/alternatives.mjs` draws, and the comparison with a pin."""

from typing import Any

from dash import html
from typing_extensions import TypedDict

from npcp_core.display.alternatives import main_alternatives
from npcp_core.display.summary import differing_times
from npcp_core.saved.document import from_document

from ..controls import button, choice, hint, slot
from ..view.shapes import Subject


class Alternatives(TypedDict):
    main: list[tuple[int, str]]
    """From coarse to fine, a number of changes and what that segmentation adds to the one before."""


class Differences(TypedDict):
    title: str
    lists: list[tuple[str, str]]


def layout() -> list[Any]:
    """The tab's pin buttons, and the empty elements for its strips, legend and comparison."""
    return [
        html.Div(
            [
                hint("Ways to divide it, from a few changes to many. Choose one to show it."),
                html.Div(
                    [
                        choice("alternatives-shown", "Alternatives shown", {"main": "Main", "all": "All"}),
                        button("Unpin", "unpin", id="unpin"),
                        button("Pin this one", "pin", id="pin"),
                    ],
                    className="row",
                ),
            ],
            className="row spread",
        ),
        slot("frozen-pin", className="frozen-pin", hidden=True),
        slot("path-map", className="path-map", role="listbox", tabIndex=0, **{"aria-label": "Alternatives"}),
        slot("path-axis", className="path-axis", **{"aria-hidden": "true"}),
        slot("path-key", className="legend"),
        slot("comparison", className="result"),
    ]


def describe(request: Subject) -> Alternatives:
    """The few segmentations that the tab opens on. They are not in the view, to keep a drop quick."""
    return Alternatives(main=list(main_alternatives(from_document(request.document))))


def compare(request: Subject) -> Differences:
    """Which of the pinned segmentation's boundaries the one on view has added, dropped, moved or kept."""
    saved = from_document(request.document)
    pinned, shown = saved.pinned_changepoints, saved.analysis.segmentation(saved.chosen).changepoints
    found = saved.comparison
    if pinned is None or found is None or tuple(pinned) == shown:
        return Differences(title="Pinned. Now choose another one to compare with it.", lists=[])
    lists = {
        **differing_times(found, saved.units, saved.analysis.activity),
        "Kept": [f"{len(found.kept)} of {len(pinned)}"],
    }
    when = "" if saved.pinned_boundaries is None else " before your correction"
    changes = "change" if len(pinned) == 1 else "changes"
    return Differences(
        title=f"From the {len(pinned)} {changes} pinned{when} to the {len(shown)} shown",
        lists=[(title, ", ".join(times) or "none") for title, times in lists.items()],
    )
