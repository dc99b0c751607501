"""The Settings menu: sport, units, colours, zones and the method.

A control's id is `setting-<group>-<field>`, after the records of `npcp_core.settings`.
"""

import json

from dash import html
from dash.development.base_component import Component

from npcp_core.settings import PAPER_METHOD

from ..controls import button, choice, field, hint, labelled, menu, slot
from ..view.shapes import PAGE_METHOD

_SCHEMES = {
    "paper": "Four zones",
    "five": "Five, by maximum",
    "reserve": "Five, by reserve",
    "threshold": "By threshold",
    "custom": "My own limits",
}


def layout() -> Component:
    """The Settings menu with all of its controls."""
    units = choice("setting-display-units", "Units", {"km": "km", "mi": "miles"})
    speed = choice("setting-display-speed", "Pace or speed", {"pace": "Pace", "speed": "Speed"})
    sport = slot("sport", tag=html.Select, **{"aria-label": "Sport"})
    theme = choice("theme", "Theme", {"system": "System", "light": "Light", "dark": "Dark"})
    return menu(
        "settings",
        "Settings",
        [
            slot("settings-error", tag=html.P, className="notice error"),
            labelled("Sport of this activity", sport, "line", id="sport-setting"),
            labelled("Units", units, "line", id="units-setting"),
            labelled("Show", speed, "line", id="speed-setting"),
            labelled("Theme", theme, "line"),
            labelled("For a projector", button("Present", "present"), "line"),
            _zone_settings(),
            _method_settings(),
        ],
    )


def _zone_settings() -> Component:
    """The menu's controls for the heart-rate zones and their colours."""
    palettes = {"standard": "Standard", "colour-blind": "Colour-blind"}
    maximum = [
        field("setting-athlete-max_heart_rate", "Age or maximum heart rate", "inline"),
        slot("max-source", tag=html.Span, className="hint"),
    ]
    return slot(
        "zone-settings",
        [
            slot("zones-owner", "Your zones", html.H2),
            choice("setting-athlete-zones", "Zones", _SCHEMES, "wrapped"),
            slot("maximum", maximum, className="row maximum"),
            field("setting-athlete-resting_heart_rate", "Resting heart rate, bpm", "inline for-reserve"),
            field(
                "setting-athlete-threshold_heart_rate", "Threshold heart rate, bpm", "inline for-threshold"
            ),
            field(
                "setting-athlete-zone_limits",
                "Where each higher zone starts, bpm",
                "for-custom",
                inputmode="text",
                placeholder="130, 150, 170",
            ),
            slot("zones-note", tag=html.P, className="hint"),
            labelled("Colours", choice("setting-display-palette", "Colours", palettes), "line"),
        ],
        className="group",
    )


def _method_settings() -> html.Details:
    """The menu's folded controls for the model, the penalties and the search's other settings."""
    models = {"nonparametric": "Nonparametric", "slope": "Change in slope"}
    free = "Search without fixed ends"
    free_path = choice("setting-method-free_path", free, {"false": "No", "true": "Yes"})
    return html.Details(
        [
            html.Summary("Method settings"),
            labelled("Model", choice("setting-method-model", "Model", models), "line"),
            labelled(free, free_path, "line", id="free-path-setting"),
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
        className="fold",
    )
