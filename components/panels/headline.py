"""What stands above the chart, and the card with the activity's main figures."""

from dash import html

from ..controls import slot


def layout() -> html.Div:
    """The empty name, headline and story, which the scripts fill."""
    name = [slot("title", "Loading", html.Span), slot("subtitle", tag=html.Span)]
    return html.Div(
        [
            html.P(name, className="name"),
            slot("sentence", tag=html.H1, className="sentence"),
            slot("usual", tag=html.P, className="usual", hidden=True),
            slot("story", tag=html.Ul, className="story"),
        ],
        className="headline",
    )


def figures() -> html.Div:
    """The card with time, distance, pace and the like."""
    return html.Div(slot("figures", tag=html.Dl, className="figures"), className="card totals")
