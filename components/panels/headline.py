"""The activity's name, what the session was, its figures, and what the user should know about it."""

from dash import html

from ..controls import slot
from . import plan


def layout() -> html.Div:
    """The empty title, sentence, story, figures and messages, which the scripts fill."""
    occasion = [
        slot("sport", tag=html.Select, hidden=True, **{"aria-label": "Sport"}),
        slot("subtitle", tag=html.Span),
    ]
    return html.Div(
        [
            html.Div(
                [
                    html.Div([slot("title", "Loading", html.H1), html.P(occasion)], className="name"),
                    html.Div(
                        [slot("sentence", tag=html.P, className="sentence"), plan.layout()],
                        className="answer",
                    ),
                    slot("usual", tag=html.P, className="usual", hidden=True),
                    slot("story", tag=html.Ul, className="story"),
                    slot("figures", tag=html.Dl, className="figures"),
                ],
                className="headline",
            ),
            slot("message", role="status"),
        ],
        className="contents",
    )
