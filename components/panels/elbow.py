"""The panel on which a segmentation is chosen, and the time in each zone."""

from dash import html

from ..controls import button, hint, plot, slot, stepper
from .settings import max_heart_rate


def layout() -> html.Div:
    legend = html.Div(
        [
            html.Span("Shown", className="key shown"),
            html.Span("Elbow", className="key region"),
            button("Suggested", "suggest", className="key suggested quiet", title="Go to the suggestion"),
        ],
        className="legend",
    )
    chooser = html.Section(
        [
            html.H2("How many segments?"),
            hint("Choose a point. Further right shows more detail."),
            plot("elbow", "Every best segmentation: the more changes, the less is left unexplained"),
            legend,
            stepper("step", "elbow"),
        ],
        className="card chooser",
    )
    zones = slot(
        "zones-card",
        [
            html.Div([html.H2("Time in zones"), hint("second by second")], className="row spread"),
            slot("zone-times", className="zone-times"),
            max_heart_rate(),
        ],
        html.Section,
        className="card zones",
    )
    return html.Div([chooser, zones], className="contents")
