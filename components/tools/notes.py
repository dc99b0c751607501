"""A name and a note for a segment. `assets/tools/notes.mjs` works the form."""

from typing import Any

from dash import html

from npcp_core.saved.notes import MAX_NAME_LENGTH, MAX_TEXT_LENGTH

from ..controls import button, field, slot


def layout() -> list[Any]:
    form = html.Div(
        [
            html.Div(
                [html.Label("Segment", htmlFor="note-segment"), slot("note-segment", tag=html.Select)],
                className="field",
            ),
            field("note-name", "Name", type="text", maxLength=MAX_NAME_LENGTH, debounce=False),
            html.Div(
                [
                    html.Label("Note", htmlFor="note-text"),
                    slot("note-text", tag=html.Textarea, maxLength=MAX_TEXT_LENGTH, rows=3),
                ],
                className="field",
            ),
            button("Save note", "save-note", className="primary"),
        ],
        className="note-form",
    )
    return [html.Div([form, slot("note-list", tag=html.Ul, className="note-list")], className="panes")]
