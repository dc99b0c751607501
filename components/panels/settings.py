"""The controls for zones, units and the method.

A control's id is `setting-<group>-<field>`, after the records of `npcp_core.settings`.
"""

import json

from dash import html
from dash.development.base_component import Component

from npcp_core.settings import PAPER_METHOD

from ..controls import button, choice, field, hint, labelled, slot
from ..view.shapes import PAGE_METHOD

_SCHEMES = {
    "paper": "Four zones",
    "five": "Five, by maximum",
    "reserve": "Five, by reserve",
    "threshold": "By threshold",
    "custom": "My own limits",
}


def toolbar() -> html.Div:
    signals = {"heart-rate": "Heart rate", "pace": "Pace", "power": "Power", "effort": "Effort"}
    return html.Div(
        [
            labelled("Segment by", choice("setting-method-by", "Segment by", signals), "inline"),
            html.Div(
                [
                    choice(
                        "setting-display-axis", "Horizontal axis", {"time": "Time", "distance": "Distance"}
                    ),
                    choice("setting-display-speed", "Pace or speed", {"pace": "Pace", "speed": "Speed"}),
                    choice("setting-display-units", "Units", {"km": "km", "mi": "miles"}),
                ],
                className="row",
            ),
        ],
        className="toolbar",
    )


def max_heart_rate() -> Component:
    return slot(
        "maximum",
        [
            field("setting-athlete-max_heart_rate", "Maximum heart rate", "inline", inputMode="numeric"),
            slot("max-source", tag=html.Span, className="hint"),
            slot("max-warning", tag=html.P, className="warning"),
        ],
        className="row maximum",
    )


def folded_layout() -> html.Div:
    return html.Div([_zone_settings(), _method_settings()], className="folds")


def _zone_settings() -> html.Details:
    palettes = {"standard": "Standard", "colour-blind": "Colour-blind"}
    return html.Details(
        [
            html.Summary("Zones and colours"),
            choice("setting-athlete-zones", "Zones", _SCHEMES, "wrapped"),
            field("setting-athlete-resting_heart_rate", "Resting heart rate, bpm", "for-reserve"),
            field("setting-athlete-threshold_heart_rate", "Threshold heart rate, bpm", "for-threshold"),
            field(
                "setting-athlete-zone_limits",
                "Where each higher zone starts, bpm",
                "for-custom",
                type="text",
                placeholder="130, 150, 170",
            ),
            slot("zones-note", tag=html.P, className="hint"),
            labelled("Palette", choice("setting-display-palette", "Palette", palettes)),
        ],
        id="zone-settings",
        disable_n_clicks=True,
        className="card fold",
    )


def _method_settings() -> html.Details:
    models = {"nonparametric": "Nonparametric", "slope": "Change in slope"}
    return html.Details(
        [
            html.Summary("Method settings"),
            labelled("Model", choice("setting-method-model", "Model", models)),
            html.Div(
                [
                    field("setting-method-min_penalty", "Lowest penalty"),
                    field("setting-method-max_penalty", "Highest penalty"),
                    field("setting-method-quantiles", "Quantiles (K)"),
                    field("setting-method-min_segment_s", "Shortest segment, s"),
                ],
                className="pairs",
            ),
            hint("An empty field is set from the data."),
            html.Div(
                [
                    button("The paper’s settings", "method", json.dumps(PAPER_METHOD.model_dump())),
                    button("Automatic", "method", json.dumps(PAGE_METHOD.model_dump())),
                ],
                className="row",
            ),
            slot("method-note", tag=html.P, className="hint"),
        ],
        className="card fold",
    )
