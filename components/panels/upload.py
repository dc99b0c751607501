"""The drop zone and the demos: where an analysis comes from."""

from dash import ClientsideFunction, Dash, Input, State, dcc, html
from dash.development.base_component import Component

from npcp_core.activity.demos.catalogue import DEMOS
from npcp_core.activity.limits import MAX_UPLOAD_BYTES

from ..controls import button, slot

_EXPORTS = {
    "Garmin Connect": "open the activity, then the gear and Export File.",
    "Strava": "open the activity on the website, then the three dots and Export Original.",
    "Polar Flow": "open the session on the website, then Export and FIT or TCX.",
    "Coros": "open the activity in the app, then the three dots, Export Data and FIT.",
}


def layout() -> Component:
    prompt = html.Button(
        [
            html.Strong("Drop an activity file, or choose one"),
            html.Span("FIT, TCX, GPX, CSV, ZIP or a saved analysis"),
        ],
        type="button",
    )
    demos = [button(key.capitalize(), "demo", key, title=title) for key, title in DEMOS.items()]
    return slot(
        "source",
        [
            dcc.Upload(
                prompt,
                id="upload",
                multiple=True,
                max_size=MAX_UPLOAD_BYTES,
                className="drop",
                className_active="drop over",
                className_reject="drop over",
            ),
            html.Div(
                [
                    html.Details(
                        [
                            html.Summary("How to export from Garmin, Strava, Polar or Coros"),
                            html.Ul(
                                [html.Li([html.Strong(f"{name}: "), how]) for name, how in _EXPORTS.items()]
                            ),
                            html.P("The server keeps nothing."),
                        ],
                        className="how",
                    ),
                    html.Div([html.Span("Simulated runs"), *demos], className="demos"),
                    slot(
                        "activities", tag=html.Ul, className="activities", **{"aria-label": "Your activities"}
                    ),
                ],
                className="others",
            ),
        ],
        html.Section,
        className="card source",
        **{"aria-label": "Open an activity", "data-max-bytes": MAX_UPLOAD_BYTES},
    )


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("upload", "received"),
        Input("upload", "contents"),
        State("upload", "filename"),
        prevent_initial_call=True,
    )
