"""Puts the panels together into a Dash app."""

from dash import Dash, html
from dash.development.base_component import Component

from .controls import register_fields, slot
from .lesson import page as lesson
from .panels import elbow, header, headline, settings, timeline, upload
from .questions import ANSWERS
from .server import assets, exchange, guard
from .tools import tabs


def create_app() -> Dash:
    app = Dash(
        __name__,
        title="npcp: the phases of a run",
        update_title=None,
        assets_folder=str(assets.FOLDER),
        assets_ignore=assets.UNLINKED,
        compress=True,
        health_endpoint="health",
        shared_storage=None,
        enable_mcp=False,
    )
    # Most of an answer is packed already: the default level takes three times as long, for a tenth less.
    app.server.config["COMPRESS_LEVEL"] = 1
    assets.link(app)
    app.layout = html.Div(
        [
            header.layout(app),
            html.Main([_analysis_page(), lesson.layout()]),
            slot("busy", className="busy", role="status"),
            exchange.stores(ANSWERS),
        ],
        className="shell",
    )
    header.register(app)
    register_fields(app, app.layout)
    for name, answer in ANSWERS.items():
        exchange.serve(app, name, answer)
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
