"""The exported page's body: the dashboard's own panels, without the controls that need a server."""

from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import Element

from dash import html

from npcp_core.activity.notes import needing_attention
from npcp_core.display import summary
from npcp_core.display.story import story_lines
from npcp_core.saved.document import Saved

from ..controls import button, hint, slot
from ..panels import elbow, frame, headline, timeline, zones
from ..tools import segments
from .content import Content
from .markup import element_of

_NEED_A_SERVER = {"editor", "undo", "redo", "reset"}
_NO_SCRIPTS = "The charts need scripts, which this viewer does not run. Open the file in a browser."


def body_of(saved: Saved, content: Content, icon_url: str) -> Element:
    """Returns the exported page's bar and panels as a tree of HTML elements."""
    heading = headline.layout()
    # The words are in the markup too, for a mail program's preview, which runs no scripts.
    heading["title"].children = content["view"]["name"]
    heading["sentence"].children = summary.sentence(saved)
    heading["story"].children = [html.Li(text) for text in (saved.comment, *story_lines(saved)) if text]
    message = slot("message", html.Noscript(html.P(_NO_SCRIPTS, className="notice")), role="status")
    bar = [
        html.Span([html.Img(src=icon_url, alt=""), "npcp"], className="brand"),
        button("Dark", "theme", id="theme", className="quiet"),
        button("Present", "present", id="present-button", className="quiet"),
    ]
    below = [
        html.Section(slot("segments-tool", segments.layout(), className="result"), className="card tools")
    ]
    if content["routes"]:
        below.append(
            html.Section([html.H2("Route"), slot("route", className="result")], className="card tools result")
        )
    remarks = [hint(text) for text in (*needing_attention(saved.analysis.warnings), summary.CREDIT)]
    page = frame.analysis_page(
        side=[elbow.layout(), headline.figures(), zones.layout()],
        stage=[heading, message, timeline.layout(html.Div(hidden=True))],
        below=[*below, html.Footer(remarks, className="folds")],
    )
    return element_of(
        html.Div([html.Header(bar, className="bar"), html.Main(page)], className="shell"), _needs_server
    )


def _needs_server(properties: Mapping[str, Any]) -> bool:
    """Whether the component with these properties works only with a server, and so is left out."""
    return properties.get("id") in _NEED_A_SERVER
