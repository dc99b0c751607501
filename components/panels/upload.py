"""The drop zone, and the menu beside it with the open activities, the demos and the help on exporting."""

import json

from dash import html
from dash.development.base_component import Component

from npcp_core.activity.demos.catalogue import DEMOS

from ..controls import button, menu, slot
from .intake_rules import intake_rules

_EXPORTS = {
    "Garmin Connect": "open the activity, then the gear and Export File.",
    "Strava": "open the activity on the website, then the three dots and Export Original.",
    "Polar Flow": "open the session on the website, then Export and FIT or TCX.",
    "Coros": "open the activity in the app, then the three dots, Export Data and FIT.",
}
_PURPOSE = "npcp shows the phases of your run."
_WHERE = (
    "npcp reads FIT, TCX, GPX and CSV files, ZIPs and folders of them, and its own saved analyses and "
    "backups. The server analyses each file and keeps nothing. Your browser remembers what is open in this "
    "tab, and may bring it back if you reopen the tab."
)


def layout() -> Component:
    """The card with the drop zone and the menu of open activities, demos and help."""
    prompt = html.Button(
        [
            html.Strong("Open a run"),
            html.Span("or drop a file here", className="if-wide"),
        ],
        type="button",
    )
    demos = [button(key.capitalize(), "demo", key, title=title) for key, title in DEMOS.items()]
    steps = [html.Li([html.Strong(f"{name}: "), how]) for name, how in _EXPORTS.items()]
    others = [
        slot("activities", tag=html.Ul, className="activities", **{"aria-label": "Your activities"}),
        slot("new-files"),
        html.Div([html.Span("Simulated runs"), *demos], className="demos"),
        button("How it works", "lesson", className="link if-narrow"),
        html.Details(
            [
                html.Summary("How to export from Garmin, Strava, Polar or Coros"),
                html.Ul(steps),
                html.P(_WHERE),
            ],
            className="how",
        ),
    ]
    label = [slot("open-label", "Demos", html.Span), html.Span("and help", className="if-wide")]
    return slot(
        "source",
        [
            slot("purpose", _PURPOSE, html.P),
            slot("upload", prompt, className="drop"),
            menu("open-menu", label, others, closes_on_click=True),
            slot("files-for", tag=html.P, className="hint"),
        ],
        html.Section,
        className="card source",
        **{"aria-label": "Open an activity", "data-limits": json.dumps(intake_rules())},
    )
