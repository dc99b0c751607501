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
_WHERE = (
    "The server analyses each file and keeps nothing. Your browser holds the open activities for this tab, "
    "and may restore them with it. To restore a backup of the library, drop it here."
)


def layout() -> Component:
    """The card with the drop zone and the menu of open activities, demos and help."""
    prompt = html.Button(
        [
            html.Strong("Drop or choose an activity file"),
            html.Span("FIT, TCX, GPX, CSV, ZIP, folder, analysis or backup"),
        ],
        type="button",
    )
    demos = [button(key.capitalize(), "demo", key, title=title) for key, title in DEMOS.items()]
    steps = [html.Li([html.Strong(f"{name}: "), how]) for name, how in _EXPORTS.items()]
    others = [
        slot("activities", tag=html.Ul, className="activities", **{"aria-label": "Your activities"}),
        slot("new-files"),
        html.Div([html.Span("Simulated runs"), *demos], className="demos"),
        html.Details(
            [
                html.Summary("How to export from Garmin, Strava, Polar or Coros"),
                html.Ul(steps),
                html.P(_WHERE),
            ],
            className="how",
        ),
    ]
    return slot(
        "source",
        [
            slot("upload", prompt, className="drop"),
            menu("open-menu", slot("open-label", "Demos", html.Span), others, closes_on_click=True),
            slot("keeping"),
        ],
        html.Section,
        className="card source",
        **{"aria-label": "Open an activity", "data-limits": json.dumps(intake_rules())},
    )
