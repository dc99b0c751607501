"""The tabs below the timeline. Nothing is computed for a tab until it is opened."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from dash import html
from typing_extensions import TypedDict

from npcp_core.errors import NpcpError
from npcp_core.saved.document import Saved, from_document

from ..controls import button, slot
from ..view.shapes import Subject
from . import alternatives, compare, export, route, segments
from .blocks import Block


@dataclass(frozen=True)
class Tab:
    """A tab has either `content`, and then needs no script, or a `layout` that its own script fills."""

    title: str
    content: Callable[[Saved], list[Block]] | None = None
    """Called while the tab is open, whenever the analysis or the chosen segmentation changes."""
    layout: Callable[[], list[Any]] = list
    needs: str | None = None
    """The key of the view's `has` without which the tab is hidden."""


TABS = {
    "segments": Tab("Segments", layout=segments.layout),
    "compare": Tab("Compare", layout=compare.layout),
    "alternatives": Tab("Alternatives", layout=alternatives.layout),
    "route": Tab("Route", route.content, needs="route"),
    "export": Tab("Export", layout=export.layout),
}


class TabRequest(Subject):
    tab: str


class TabContent(TypedDict):
    blocks: list[Block]


def content_of(request: TabRequest) -> TabContent:
    """What a tab that is made in Python shows for an analysis."""
    tab = TABS.get(request.tab)
    if tab is None or tab.content is None:
        raise NpcpError("The server has no such tab. Reload the page.")
    return TabContent(blocks=tab.content(from_document(request.document)))


def layout() -> html.Section:
    """The card with a button and a hidden panel for each tab."""
    buttons, panels = [], []
    for key, tab in TABS.items():
        of_button = {"aria-controls": f"{key}-tool", "data-needs": tab.needs}
        of_panel = {"aria-labelledby": f"{key}-tab", "data-blocks": key if tab.content else None}
        buttons.append(button(tab.title, "tab", key, id=f"{key}-tab", role="tab", **of_button))
        panels.append(slot(f"{key}-tool", tab.layout(), role="tabpanel", hidden=True, **of_panel))
    tab_list = slot("tabs", buttons, role="tablist", className="tabs", **{"aria-label": "Tools"})
    return html.Section([tab_list, *panels], className="card tools")
