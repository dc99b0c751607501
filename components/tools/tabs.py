"""The tabs below the timeline. A tool costs nothing until its tab is opened."""

from dash import html

from ..controls import button, slot
from . import alternatives, compare, export, route, segments

_TOOLS = {
    "segments": ("Segments", segments.layout),
    "compare": ("Compare", compare.layout),
    "alternatives": ("Alternatives", alternatives.layout),
    "route": ("Route", route.layout),
    "export": ("Export", export.layout),
}


def layout() -> html.Section:
    tabs = [
        button(title, "tab", key, id=f"{key}-tab", role="tab", **{"aria-controls": f"{key}-tool"})
        for key, (title, _) in _TOOLS.items()
    ]
    panels = [
        slot(f"{key}-tool", build(), role="tabpanel", hidden=True, **{"aria-labelledby": f"{key}-tab"})
        for key, (_, build) in _TOOLS.items()
    ]
    tab_list = slot("tabs", tabs, role="tablist", className="tabs", **{"aria-label": "Tools"})
    return html.Section([tab_list, *panels], className="card tools")
