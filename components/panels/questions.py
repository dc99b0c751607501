"""The page's two questions. `assets/panels/questions.mjs` shows one at a time."""

from dash import html
from dash.development.base_component import Component

from ..controls import button, field, slot


def layout() -> list[Component]:
    """The question whether to keep activities, and the one about the maximum heart rate."""
    keep = [
        slot("keep-words", "Keep your activities on this device?", html.Span),
        button("Keep", "keep"),
        button("No", "keep-not"),
    ]
    maximum = [
        slot("maximum-guess", tag=html.Span),
        field("maximum-or-age", "Your age or max heart rate", "inline", inputmode="numeric"),
    ]
    labelled = {"role": "group", "aria-labelledby": "keep-words"}
    return [
        slot("keep-question", keep, className="question", hidden=True, **labelled),
        slot("maximum-question", maximum, className="question", hidden=True),
    ]
