"""The drop zone and the demos: where an analysis comes from."""

import base64
from dataclasses import asdict
from functools import cache
from typing import Annotated

from dash import ClientsideFunction, Dash, Input, State, dcc, html
from dash.development.base_component import Component
from pydantic import Field

from npcp_core.activity.demos.catalogue import DEMOS, demo
from npcp_core.activity.limits import MAX_UPLOAD_BYTES
from npcp_core.activity.read import read_activity
from npcp_core.analysis import Analysis, analyse
from npcp_core.detection import Detection, detect
from npcp_core.errors import NpcpError
from npcp_core.saved.document import Saved, is_saved, load
from npcp_core.settings import Athlete, Checked, Display, Method

from . import exchange
from .controls import button, slot
from .exchange import Json
from .view import document_and_view

_EXPORTS = {
    "Garmin Connect": "open the activity, then the gear and Export File.",
    "Strava": "open the activity on the website, then the three dots and Export Original.",
    "Polar Flow": "open the session on the website, then Export and FIT or TCX.",
    "Coros": "open the activity in the app, then the three dots, Export Data and FIT.",
}
_Text = Annotated[str, Field(max_length=1000)]


class Opening(Checked):
    """A demo's key, or else a file."""

    demo: _Text | None = None
    name: _Text = ""
    contents: str = ""
    """A data URL, as dcc.Upload gives it."""
    choices: dict[_Text, _Text] = Field(default={}, max_length=50)
    method: Method = Method()
    athlete: Athlete = Athlete()
    display: Display = Display()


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
            html.Details(
                [
                    html.Summary("How to export from Garmin, Strava, Polar or Coros"),
                    html.Ul([html.Li([html.Strong(f"{name}: "), how]) for name, how in _EXPORTS.items()]),
                    html.P("The server keeps nothing: your file stays in this tab until you close it."),
                ],
                className="how",
            ),
            html.Div([html.Span("Simulated runs"), *demos], className="demos"),
            slot("activities", tag=html.Ul, className="activities", **{"aria-label": "Your activities"}),
            exchange.stores("open"),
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
    exchange.serve(app, "open", Opening, open_activity)


def open_activity(request: Opening) -> Json:
    if request.demo is not None:
        detection = _demo_detection(request.demo, request.method)
        analysis = Analysis(demo(request.demo), request.method, request.athlete, detection)
        return document_and_view(Saved(analysis, request.display))
    data = _decode(request.contents)
    if is_saved(data):
        return {**document_and_view(load(data)), "own_settings": True}
    activity = read_activity(data, request.name, request.choices)
    saved = Saved(analyse(activity, request.method, request.athlete), request.display)
    return {**document_and_view(saved), "questions": [asdict(each) for each in activity.questions]}


def _demo_detection(key: str, method: Method) -> Detection:
    return _default_demo_detection(key) if method == Method() else detect(demo(key), method)


@cache
def _default_demo_detection(key: str) -> Detection:
    """Every visit opens on a demo, so its search is done once."""
    return detect(demo(key), Method())


def _decode(data_url: str) -> bytes:
    try:
        return base64.b64decode(data_url.partition(",")[2], validate=True)
    except ValueError:
        raise NpcpError("The file was damaged on its way here. Drop it again.") from None
