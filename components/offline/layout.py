"""The page's own panels, without the controls that would need a server."""

from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import Element

from dash import html

from npcp_core.display import summary
from npcp_core.saved.document import Saved

from ..controls import button, hint, slot
from ..panels import elbow, headline, timeline
from ..tools import route, segments
from .content import Content
from .markup import element_of

_LEFT_OUT = {
    "id": {"maximum", "sport", "editor", "changes-result"},
    "data-action": {"show-laps", "use-laps", "undo", "redo", "reset"},
    "data-value": {"changes"},
}
_NO_SCRIPTS = "The charts need scripts, which this viewer does not run. Open the file in a browser."


def body_of(saved: Saved, content: Content, icon: str) -> Element:
    """`icon` is the address of the brand's."""
    heading = headline.layout()
    # A mail program's preview runs no scripts, and still gives the answer.
    heading["title"].children = content["view"]["name"]
    heading["sentence"].children = summary.sentence(saved)
    heading["message"].children = html.Noscript(html.P(_NO_SCRIPTS, className="notice"))
    bar = [
        html.Span([html.Img(src=icon, alt=""), "npcp"], className="brand"),
        button("Dark", "theme", id="theme", className="quiet"),
        button("Present", "present", id="present", className="quiet"),
    ]
    centre = [
        html.Div([heading, timeline.layout(html.Div(hidden=True))], className="stage"),
        html.Section(slot("segments-tool", segments.layout(), className="result"), className="card tools"),
    ]
    if content["routes"]:
        centre.append(html.Section([html.H2("Route"), *route.layout()], className="card tools result"))
    centre.append(html.Footer([hint(text) for text in (*_remarks(saved), summary.CREDIT)], className="folds"))
    columns = [html.Div(elbow.layout(), className="side"), html.Div(centre, className="centre")]
    shell = [html.Header(bar, className="bar"), html.Main(columns, className="analysis")]
    return element_of(html.Div(shell, className="shell"), _needs_server)


def _needs_server(properties: Mapping[str, Any]) -> bool:
    return any(properties.get(name) in values for name, values in _LEFT_OUT.items())


def _remarks(saved: Saved) -> list[str]:
    """What the page says beside the controls that are left out."""
    analysis = saved.analysis
    zones = (
        [summary.zone_basis(analysis), summary.above_maximum(analysis)] if summary.zone_times(saved) else []
    )
    return [text for text in (*analysis.warnings, *zones) if text]
