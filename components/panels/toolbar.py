"""The row below the timeline: what to segment by, how to show it, and the plan."""

from dash import html

from ..controls import button, choice, menu, slot
from . import plan

_SIGNALS = {"heart-rate": "Heart rate", "pace": "Pace", "power": "Power", "effort": "Effort"}
_EXPLANATIONS = {
    "heart-rate": "How hard your body worked. It lags a little behind your pace.",
    "pace": "How fast you went, not allowing for hills.",
    "power": "The watts from your watch or power meter.",
    "effort": "Pace, hills, power, steps and heart rate in one measure. It times repetitions best.",
}


def layout() -> html.Div:
    """The toolbar: the menu of signals, laps and axis, and the plan."""
    links = [
        button("Show by distance", "axis", id="axis", className="link"),
        button("Show laps", "show-laps", id="show-laps", className="link", hidden=True),
        button("Use my laps", "use-laps", id="use-laps", className="link", hidden=True),
    ]
    signals = menu(
        "signal-menu",
        ["Segment by ", slot("signal-name", tag=html.Strong)],
        [
            choice("setting-method-by", "Segment by", _SIGNALS, "explained", _EXPLANATIONS),
            html.Div(links, className="row links"),
        ],
        closes_on_click=True,
    )
    return html.Div([signals, plan.layout()], className="toolbar")
