"""The activity's name, its headline figures, and what the user should know about it."""

from dash import html

from ..controls import slot


def layout() -> html.Div:
    return html.Div(
        [
            html.Div(
                [
                    html.Div(
                        [slot("title", "Loading", html.H1), slot("subtitle", tag=html.P)], className="name"
                    ),
                    slot("figures", tag=html.Dl, className="figures"),
                ],
                className="headline",
            ),
            slot("message", role="status"),
        ],
        className="lead",
    )
