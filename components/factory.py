"""Puts the panels together into a Dash app."""

from pathlib import Path

from dash import Dash, dcc, html
from dash.development.base_component import Component

from . import elbow, guard, header, headline, settings, timeline, upload
from .controls import slot
from .lesson import page as lesson
from .tools import tabs

_HERE = Path(__file__).resolve().parent
# An installed package holds its assets; in a checkout they lie beside it.
_ASSETS = _HERE / "assets" if (_HERE / "assets").is_dir() else _HERE.parent / "assets"
_PLOTLY = {"namespace": "plotly", "relative_package_path": "package_data/plotly.min.js"}


def create_app() -> Dash:
    app = Dash(
        __name__,
        title="npcp: the phases of a run",
        update_title=None,
        assets_folder=str(_ASSETS),
        compress=True,
        health_endpoint="health",
        shared_storage=None,
        enable_mcp=False,
        on_error=guard.explain,
        hooks={"callback_resolved": "(callback, result) => Server.settled(callback, result)"},
    )
    icon = app.get_asset_url("icon.svg")
    app.index_string = app.index_string.replace("<html>", '<html lang="en-GB">').replace(
        "{%favicon%}", f'<link rel="icon" type="image/svg+xml" href="{icon}">'
    )
    app.scripts.append_script(_PLOTLY)
    app.layout = html.Div(
        [
            header.layout(app),
            html.Main([_analysis_page(), lesson.layout()]),
            slot("busy", className="busy", role="status"),
            dcc.Store("refusal"),
        ],
        className="shell",
    )
    for panel in (header, upload, settings, tabs, lesson):
        panel.register(app)
    guard.protect(app)
    return app


def _analysis_page() -> Component:
    return slot(
        "analysis-page",
        [
            html.Div([upload.layout(), elbow.layout(), settings.folded_layout()], className="side"),
            html.Div(
                [
                    html.Div([headline.layout(), timeline.layout(settings.toolbar())], className="stage"),
                    tabs.layout(),
                ],
                className="centre",
            ),
        ],
        className="analysis",
    )
