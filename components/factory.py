"""Puts the panels together into a Dash app."""

from dash import Dash, html
from dash.development.base_component import Component

from .controls import slot
from .lesson import page as lesson
from .panels import elbow, frame, header, headline, questions, settings, timeline, toolbar, upload, zones
from .questions import ANSWERS
from .server import assets, exchange, guard
from .tools import tabs


def create_app() -> Dash:
    """Build the dashboard: its layout, a callback for each question, and the limits on requests."""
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
    # Replies are mostly packed already. The default level takes three times as long, to save a tenth.
    app.server.config["COMPRESS_LEVEL"] = 1
    assets.link(app)
    app.layout = html.Div(
        [
            header.layout(app, settings.layout()),
            html.Main([_analysis_page(), lesson.layout()]),
            slot("busy", className="busy", role="status"),
            exchange.stores(ANSWERS),
        ],
        className="shell",
    )
    header.register(app)
    for name, answer in ANSWERS.items():
        exchange.serve(app, name, answer)
    guard.protect(app)
    return app


def _analysis_page() -> Component:
    """The analysis page's layout, with each panel in its place."""
    return frame.analysis_page(
        side=[upload.layout(), elbow.layout(), headline.figures(), zones.layout()],
        stage=[
            headline.layout(),
            timeline.layout(toolbar.layout()),
            slot("message", role="status"),
            *questions.layout(),
        ],
        below=[tabs.layout()],
    )
