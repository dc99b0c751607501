"""The controls for zones, units and the method, and the request that applies them.

A control's id is `setting-<group>-<field>`, after the records of `npcp_core.settings`.
"""

import json
from dataclasses import replace

from dash import ClientsideFunction, Dash, Input, html

from npcp_core.analysis import Analysis, analyse
from npcp_core.errors import NpcpError
from npcp_core.saved.document import Saved, from_document
from npcp_core.saved.notes import Note, with_note
from npcp_core.settings import PAPER_METHOD, Athlete, Checked, Display, Method

from . import exchange
from .controls import button, choice, field, hint, labelled, slot
from .exchange import Json
from .view import document_and_view

_FIELDS = (
    "method-min_penalty",
    "method-max_penalty",
    "method-quantiles",
    "method-min_segment_s",
    "athlete-max_heart_rate",
    "athlete-resting_heart_rate",
    "athlete-threshold_heart_rate",
    "athlete-zone_limits",
)
_SCHEMES = {
    "paper": "Four zones",
    "five": "Five, by maximum",
    "reserve": "Five, by reserve",
    "threshold": "By threshold",
    "custom": "My own limits",
}


class Revision(Checked):
    """An analysis, and whatever is to change in it."""

    document: Json
    athlete: Athlete | None = None
    display: Display | None = None
    method: Method | None = None
    note: Note | None = None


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


def max_heart_rate() -> html.Div:
    return html.Div(
        [
            field("setting-athlete-max_heart_rate", "Maximum heart rate", "inline", inputMode="numeric"),
            slot("max-source", tag=html.Span, className="hint"),
        ],
        className="row maximum",
    )


def folded_layout() -> html.Div:
    return html.Div([_zone_settings(), _method_settings(), exchange.stores("revise")], className="folds")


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
                    button("Automatic", "method", json.dumps(Method().model_dump())),
                ],
                className="row",
            ),
            slot("method-note", tag=html.P, className="hint"),
        ],
        className="card fold",
    )


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("settings", "changed"),
        [Input(f"setting-{name}", "value") for name in _FIELDS],
        prevent_initial_call=True,
    )
    exchange.serve(app, "revise", Revision, revise)


def revise(request: Revision) -> Json:
    saved = from_document(request.document)
    analysis = replace(saved.analysis, athlete=request.athlete or saved.analysis.athlete)
    saved = replace(saved, analysis=analysis, display=request.display or saved.display)
    if request.method is not None:
        searched = analyse(analysis.activity, request.method, analysis.athlete)
        saved = Saved(searched, saved.display, notes=saved.notes)
    if request.note is not None:
        saved = _annotated(saved, request.note)
    return document_and_view(saved)


def _annotated(saved: Saved, note: Note) -> Saved:
    stretch = note.start, note.end
    if not (note.name or note.text) and any((old.start, old.end) == stretch for old in saved.notes):
        return replace(saved, notes=tuple(old for old in saved.notes if (old.start, old.end) != stretch))
    analysis: Analysis = saved.analysis
    for count in analysis.counts:
        for segment in analysis.segments(count):
            if (segment.start, segment.end) == stretch:
                return replace(saved, notes=with_note(saved.notes, segment, note.name, note.text))
    raise NpcpError("That segment is no longer part of the analysis. Choose it again.")
