"""The row above the timeline: what to segment by, the question about the maximum heart rate, and the axis."""

from dash import html
from dash.development.base_component import Component

from ..controls import button, choice, field, menu, slot

_SIGNALS = {"heart-rate": "Heart rate", "pace": "Pace", "power": "Power", "effort": "Effort"}
_EXPLANATIONS = {
    "heart-rate": "How your body responded, with some delay.",
    "pace": "How fast you went, not allowing for hills.",
    "power": "The watts that your device recorded.",
    "effort": "Pace, hills, power, steps and heart rate in one measure. It times repetitions best.",
}


def layout() -> html.Div:
    """The toolbar: the menu of signals, the question about the maximum, and the axis button."""
    laps = [
        button("Show laps", "show-laps", id="show-laps", className="link", hidden=True),
        button("Use my laps", "use-laps", id="use-laps", className="link", hidden=True),
    ]
    signals = menu(
        "signal-menu",
        ["Segment by ", slot("signal-name", tag=html.Strong)],
        [
            choice("setting-method-by", "Segment by", _SIGNALS, "explained", _EXPLANATIONS),
            html.Div(laps, className="row laps"),
        ],
        closes_on_click=True,
    )
    axis = button("Show by distance", "axis", id="axis", className="quiet")
    return html.Div([signals, _maximum_question(), axis], className="toolbar")


def _maximum_question() -> Component:
    """The note that the maximum heart rate is assumed, with a field for the user's age or maximum.

    `assets/panels/maximum.mjs` shows this while the zones rest on an assumed maximum.
    """
    return slot(
        "maximum-question",
        [
            slot("maximum-guess", tag=html.Span),
            field("maximum-or-age", "Your age or maximum heart rate", "inline", inputmode="numeric"),
        ],
        className="guess",
        hidden=True,
    )
