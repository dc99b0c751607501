"""The repetitions of an interval session."""

from collections.abc import Sequence
from typing import Any

from dash import html
from typing_extensions import TypedDict

from npcp_core.display.columns import repetition_cells
from npcp_core.display.units import Units
from npcp_core.saved.document import from_document
from npcp_core.training.segments import Segment
from npcp_core.workouts.intervals import Intervals, describe_fade, summarise

from ..controls import choice, labelled, slot
from ..view.shapes import Subject, Table


class Repetitions(TypedDict):
    summary: str
    fade: str
    parts: str
    table: Table | None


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
    ]


def report(request: Subject) -> Repetitions:
    saved = from_document(request.document)
    analysis, units = saved.analysis, saved.units
    found = analysis.intervals(saved.chosen)
    if found is None:
        why = "Its segments do not alternate between work and recovery."
        return Repetitions(summary="No repetitions in this segmentation", fade="", parts=why, table=None)
    rough = "Roughly " if analysis.detection.signal == "heart-rate" else ""
    cells = repetition_cells(found, units)
    return Repetitions(
        summary=rough + summarise(found, units),
        fade=describe_fade(found) or "",
        parts=_parts(found, analysis.segments(saved.chosen), units),
        table=Table(titles=list(cells), rows=[list(row) for row in zip(*cells.values(), strict=True)]),
    )


def _parts(found: Intervals, segments: Sequence[Segment], units: Units) -> str:
    """Such as "Warm-up 13:00 · Work 15:00 · Recovery 8:00 · Cool-down 10:00"."""
    seconds = dict.fromkeys(found.roles, 0.0)
    for role, segment in zip(found.roles, segments, strict=True):
        seconds[role] += segment.duration_s
    return " · ".join(f"{role.capitalize()} {units.time(total)}" for role, total in seconds.items())
