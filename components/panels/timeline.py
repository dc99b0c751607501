"""The card that holds the timeline, which `assets/panels/timeline.mjs` draws, and the means to correct it."""

from dash import html
from dash.development.base_component import Component

from npcp_core.saved.document import MAX_COMMENT_LENGTH
from npcp_core.saved.notes import MAX_NAME_LENGTH, MAX_TEXT_LENGTH

from ..controls import button, slot


def layout(toolbar: html.Div) -> Component:
    """The timeline's card: the chart, the editor bar, the key with its links, and the given toolbar."""
    limits = {
        "data-name-length": MAX_NAME_LENGTH,
        "data-note-length": MAX_TEXT_LENGTH,
        "data-comment-length": MAX_COMMENT_LENGTH,
    }
    editor = slot(
        "editor", className="editor", role="group", hidden=True, **{"aria-label": "Segment"}, **limits
    )
    links = [
        button(title, action, id=action, className="link", hidden=True)
        for action, title in {
            "unzoom": "Show the whole activity",
            "undo": "Undo",
            "redo": "Redo",
            "reset": "Reset",
        }.items()
    ]
    footer = html.Div(
        [slot("timeline-note", tag=html.Span, className="hint"), html.Div(links, className="row")],
        className="under",
    )
    return slot(
        "timeline-card",
        [slot("timeline", className="timeline"), editor, footer, toolbar],
        html.Section,
        className="card hero",
        **{"aria-label": "Timeline"},
    )
