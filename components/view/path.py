"""Every segmentation on the path, ready to show.

Neighbouring segmentations share most of their segments. Each distinct one is measured, zoned and put into
words here, once, and the scripts only pick among them.
"""

import math

import numpy as np

from npcp_core.analysis import Analysis
from npcp_core.changepoints.results import PathSegmentation, Segmentation
from npcp_core.display import channels
from npcp_core.display.channels import Channel
from npcp_core.display.colours import colour_numbers
from npcp_core.display.columns import Column, repetition_cells
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import note_for
from npcp_core.training.segments import Segment
from npcp_core.workouts.intervals import describe_fade

from ..figures.elbow import penalties
from .shapes import Path, Point, Table, ViewSegment, ViewSession

_FROZEN = "As it was pinned, before a correction."
_KNOTS = 9
"""A line that is straight in speed is a curve in pace, so a fit is drawn through several points."""


def describe_path(saved: Saved, columns: tuple[Column, ...], panels: tuple[Channel, ...]) -> Path:
    analysis = saved.analysis
    segments: dict[tuple[int, int], tuple[int, Segment]] = {}

    def point(segmentation: Segmentation, detail: str) -> Point:
        changepoints = segmentation.changepoints
        found, labels = analysis.segments_between(changepoints), analysis.labels_between(changepoints)
        intervals = analysis.intervals_between(changepoints)
        corner = segmentation if isinstance(segmentation, PathSegmentation) else None
        return Point(
            count=len(changepoints),
            segments=[segments.setdefault((s.start, s.end), (len(segments), s))[0] for s in found],
            colours=colour_numbers(analysis, found),
            labels=list(labels) if any(labels) else None,
            work=[role == "work" for role in intervals.roles] if intervals else None,
            cost=segmentation.cost,
            on_path=corner is not None,
            min_penalty=corner.min_penalty if corner else None,
            max_penalty=corner.max_penalty if corner and math.isfinite(corner.max_penalty) else None,
            detail=detail,
        )

    offered = map(analysis.segmentation, analysis.offered_counts)
    points = [point(each, _detail(analysis, each)) for each in offered]
    frozen = saved.pinned_boundaries
    pinned = None if frozen is None else point(Segmentation(frozen, analysis.cost_of(frozen)), _FROZEN)
    return Path(
        path=points,
        suggested=analysis.suggested,
        pinned=pinned,
        fewest=analysis.possible_counts[0],
        most=analysis.possible_counts[-1],
        ends_fixed=analysis.detection.ends_fixed,
        segments=[_segment(saved, segment, columns, panels) for _, segment in segments.values()],
        session=_session(saved),
    )


def _detail(analysis: Analysis, segmentation: Segmentation) -> str:
    """A segmentation's cost, and in what sense it is the best."""
    detection, cost = analysis.detection, f"Cost {segmentation.cost:,.1f}"
    if segmentation in detection.inherited:
        return f"{cost}. An earlier version saved it, and it may not be the best with this many changes."
    is_held = detection.ends_fixed and len(segmentation.changepoints) >= analysis.counts[0]
    held = " with the repetitions’ ends fixed" if is_held else ""
    if isinstance(segmentation, PathSegmentation):
        return f"{cost}, best{held} for {penalties(segmentation)}."
    return f"{cost}, the best with this many changes{held}. It is not on the path of penalties."


def _session(saved: Saved) -> ViewSession:
    session, units = saved.analysis.session, saved.units
    found, sentence = session.intervals, session.sentence(units)
    if found is None:
        return ViewSession(sentence=sentence, fade="", repetitions=None, work=[])
    cells = repetition_cells(found, units)
    notes = [note_for(saved.notes, each) for each in found.repetitions]
    if any(note and note.name for note in notes):
        cells["Name"] = [note.name if note else "" for note in notes]
    return ViewSession(
        sentence=sentence,
        fade=describe_fade(found),
        repetitions=Table(titles=list(cells), rows=[list(row) for row in zip(*cells.values(), strict=True)]),
        work=[(each.start, each.end) for each in found.repetitions],
    )


def _segment(
    saved: Saved, segment: Segment, columns: tuple[Column, ...], panels: tuple[Channel, ...]
) -> ViewSegment:
    note = note_for(saved.notes, segment)
    return {
        "start": segment.start,
        "end": segment.end,
        "zone": segment.zone,
        "cells": [column.text(segment) for column in columns],
        "levels": [_level(saved.analysis, segment, panel, top=panel is panels[0]) for panel in panels],
        "flag": _flag(saved, segment),
        "name": note.name if note else "",
        "note": note.text if note else "",
    }


def _flag(saved: Saved, segment: Segment) -> str:
    """A reason to doubt the segment's zone."""
    heart_rate = saved.analysis.activity.heart_rate
    if heart_rate is None or segment.zone is None:
        return ""
    if segment.cadence_lock:
        return "cadence lock?"
    known_s = int(np.count_nonzero(np.isfinite(heart_rate[segment.start : segment.end])))
    return f"heart rate for {saved.units.time(known_s)}" if 2 * known_s < segment.duration_s else ""


def _level(analysis: Analysis, segment: Segment, panel: Channel, top: bool) -> list[float | None] | None:
    """The line across a segment, in the top panel and those that were segmented: its fit or its mean."""
    wanted = top or analysis.detection.signal in (panel.key, "effort")
    ends = channels.level(analysis, segment, panel) if wanted else None
    if ends is None:
        return None
    knots = np.array(ends) if ends[0] == ends[1] else np.linspace(*ends, _KNOTS)
    level: list[float | None] = panel.convert(knots).tolist()
    return level
