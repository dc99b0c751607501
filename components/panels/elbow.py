"""The card on which a segmentation is chosen. `assets/panels/elbow.mjs` draws it."""

from dash import html

from ..controls import button, field, plot, slot


def layout() -> html.Section:
    """The card with the elbow plot, its legend, and the controls for the number of changes."""
    legend = [
        button("Suggested", "suggest", id="suggest", className="key suggested quiet"),
        slot("bend-key", "Bend", html.Span, className="key bend"),
    ]
    count = field("elbow-count", "Number of changes", "count", type="number", min=0, step=1)
    stepper = [
        button("Fewer", "step", -1, id="elbow-fewer", className="back", **{"aria-label": "Fewer changes"}),
        html.Div([count, slot("elbow-unit", tag=html.Strong)], className="counted"),
        button("More", "step", 1, id="elbow-more", className="on", **{"aria-label": "More changes"}),
    ]
    return html.Section(
        [
            html.H2("How many changes?"),
            slot("elbow-caption", tag=html.P, className="hint"),
            plot("elbow", "How much each number of changes leaves unexplained"),
            html.Div(legend, className="legend"),
            html.Div(stepper, className="stepper"),
            slot("elbow-status", tag=html.Span, className="unseen", role="status"),
        ],
        className="card chooser",
    )
