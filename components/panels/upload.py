"""The drop zone and the demos: where an analysis comes from."""

import json

from dash import html
from dash.development.base_component import Component

from npcp_core.activity.demos.catalogue import DEMOS
from npcp_core.activity.limits import MAX_ARCHIVE_DEPTH, MAX_UPLOAD_BYTES
from npcp_core.command.inputs import WHOLE_ARCHIVE

from ..controls import button, slot

_EXPORTS = {
    "Garmin Connect": "open the activity, then the gear and Export File.",
    "Strava": "open the activity on the website, then the three dots and Export Original.",
    "Polar Flow": "open the session on the website, then Export and FIT or TCX.",
    "Coros": "open the activity in the app, then the three dots, Export Data and FIT.",
}
_LIMITS = {
    "file_bytes": MAX_UPLOAD_BYTES,
    "activities": WHOLE_ARCHIVE.activities,
    "entries": WHOLE_ARCHIVE.entries,
    "total_bytes": WHOLE_ARCHIVE.total_bytes,
    "depth": MAX_ARCHIVE_DEPTH,
}
_WHERE = (
    "The server analyses each file and keeps nothing. Your browser holds the open activities for this tab, "
    "and may restore them with it. To restore a backup of the library, drop it here."
)


def layout() -> Component:
    prompt = html.Button(
        [
            html.Strong("Drop an activity file, or choose one"),
            html.Span("FIT, TCX, GPX, CSV, ZIP, folder, analysis or backup"),
        ],
        type="button",
    )
    demos = [button(key.capitalize(), "demo", key, title=title) for key, title in DEMOS.items()]
    return slot(
        "source",
        [
            slot("upload", prompt, className="drop"),
            html.Div(
                [
                    html.Details(
                        [
                            html.Summary("How to export from Garmin, Strava, Polar or Coros"),
                            html.Ul(
                                [html.Li([html.Strong(f"{name}: "), how]) for name, how in _EXPORTS.items()]
                            ),
                            html.P(_WHERE),
                        ],
                        className="how",
                    ),
                    html.Div([html.Span("Simulated runs"), *demos], className="demos"),
                    slot(
                        "activities", tag=html.Ul, className="activities", **{"aria-label": "Your activities"}
                    ),
                    slot("keeping"),
                ],
                className="others",
            ),
        ],
        html.Section,
        className="card source",
        **{"aria-label": "Open an activity", "data-limits": json.dumps(_LIMITS)},
    )
