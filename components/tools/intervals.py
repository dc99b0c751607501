"""The repetitions of an interval session."""

from collections.abc import Sequence
from typing import Any

from dash import Dash, Input, Output, dcc, html

from npcp_core.display.columns import repetition_cells
from npcp_core.display.units import Units
from npcp_core.saved.document import Saved, from_document
from npcp_core.training.segments import Segment
from npcp_core.workouts.intervals import Intervals, describe_fade, summarise

from ..controls import button, choice, hint, labelled, slot, table


def layout() -> list[Any]:
    laps = choice("setting-display-laps", "Recorded laps", {"false": "Hide", "true": "Show"})
    return [
        html.Div(
            [
                labelled("Recorded laps", laps, "inline"),
                slot("laps-note", tag=html.Span, className="hint"),
            ],
            className="row",
        ),
        slot("intervals-result", className="result"),
        dcc.Store("intervals-subject"),
    ]


def register(app: Dash) -> None:
    @app.callback(
        Output("intervals-result", "children"),
        Input("intervals-subject", "data"),
        prevent_initial_call=True,
    )
    def show(document: object) -> list[Any]:
        return report(from_document(document))


def report(saved: Saved) -> list[Any]:
    analysis, units = saved.analysis, saved.units
    found = analysis.intervals(saved.chosen)
    content: list[Any] = []
    if found is None:
        content.append(html.H3("No repetitions in this segmentation"))
        content.append(hint("Its segments do not alternate between work and recovery."))
    else:
        rough = "Roughly " if analysis.detection.signal == "heart-rate" else ""
        content.append(html.H3(rough + summarise(found, units), className="summary"))
        content.append(html.P(describe_fade(found)))
        content.append(hint(_parts(found, analysis.segments(saved.chosen), units)))
    if analysis.detection.signal != "effort" and analysis.activity.timed:
        advice = "Heart rate lags behind the legs, so repetitions are timed best by effort. "
        content.append(html.P([advice, button("Segment by effort", "by-effort")], className="row"))
    if found is not None:
        content.append(html.Div(_repetitions(found, units), className="scrolls"))
    return content


def _parts(found: Intervals, segments: Sequence[Segment], units: Units) -> str:
    """Such as "Warm-up 13:00 · Work 15:00 · Recovery 8:00 · Cool-down 10:00"."""
    seconds = dict.fromkeys(found.roles, 0.0)
    for role, segment in zip(found.roles, segments, strict=True):
        seconds[role] += segment.duration_s
    return " · ".join(f"{role.capitalize()} {units.time(total)}" for role, total in seconds.items())


def _repetitions(found: Intervals, units: Units) -> html.Table:
    cells = repetition_cells(found, units)
    return table(list(cells), zip(*cells.values(), strict=True), "folding")
