"""Every segmentation on offer, ready to show.

Neighbouring segmentations share most of their segments. Each distinct one is measured, zoned and put into
words here, once, and the scripts only pick among them.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from npcp_core.analysis import Analysis
from npcp_core.changepoints.results import Segmentation
from npcp_core.display import channels
from npcp_core.display.channels import Channel
from npcp_core.display.colours import colour_numbers
from npcp_core.display.columns import Column
from npcp_core.display.repetitions import RepetitionFigures, unshown_repetitions
from npcp_core.display.rows import flag, reason
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import name_and_text, notes_on
from npcp_core.training.segments import Segment
from npcp_core.training.splits import splits

from ..figures.elbow import describe_cost
from .shapes import Path, Point, Stretches, ViewChange, ViewSegment

_FROZEN = "As it was pinned, before a correction."
_KNOTS = 9
"""A line that is straight in speed is a curve in pace, so a fit is drawn through several points."""


def describe_path(saved: Saved, columns: tuple[Column, ...], panels: tuple[Channel, ...]) -> Path:
    """Describe each offered segmentation, the frozen pin, the splits and the repetitions."""
    analysis, lists = saved.analysis, _SharedLists(saved)
    offered = map(analysis.segmentation, analysis.offered_counts)
    points = [_point(lists, each, describe_cost(analysis, each)) for each in offered]
    frozen = saved.pinned_boundaries
    pinned = (
        None if frozen is None else _point(lists, Segmentation(frozen, analysis.cost_of(frozen)), _FROZEN)
    )
    split_rows = _numbered(
        lists, [analysis.segment(*each) for each in splits(analysis.activity, saved.units)], "Split"
    )
    repetition_rows = _numbered(lists, unshown_repetitions(analysis, ()), "Rep")
    repetitions = RepetitionFigures(analysis.session.intervals)
    return Path(
        path=points,
        suggested=analysis.suggested,
        pinned=pinned,
        fewest=analysis.possible_counts[0],
        most=analysis.possible_counts[-1],
        segments=[_segment(saved, each, columns, panels, repetitions) for each in lists.segments],
        changes=lists.changes,
        splits=split_rows,
        repetitions=repetition_rows,
    )


class _SharedLists:
    """The view's distinct segments and changes, to which each segmentation refers by place."""

    def __init__(self, saved: Saved) -> None:
        """Start with empty lists of segments and changes for this analysis."""
        self.analysis, self._units = saved.analysis, saved.units
        self.segments: list[Segment] = []
        self.changes: list[ViewChange] = []
        self._segment_places: dict[tuple[int, int], int] = {}
        self._change_places: dict[tuple[int, int, int], int | None] = {}

    def segment_place(self, segment: Segment) -> int:
        """The segment's place in the list, to which it is added if it is new."""
        place = self._segment_places.setdefault((segment.start, segment.end), len(self.segments))
        if place == len(self.segments):
            self.segments.append(segment)
        return place

    def change_place(self, before: Segment, after: Segment) -> int | None:
        """The place of the change between two neighbours, or None where it has no cause."""
        key = before.start, after.start, after.end
        if key not in self._change_places:
            words = reason(self.analysis, before, after)
            self._change_places[key] = len(self.changes) if words else None
            if words:
                sentence = self.analysis.change_between(before, after, self._units)
                self.changes.append(ViewChange(reason=words, sentence=sentence))
        return self._change_places[key]


def _point(lists: _SharedLists, segmentation: Segmentation, detail: str) -> Point:
    """Describe one segmentation, adding its segments and changes to the shared lists."""
    analysis, changepoints = lists.analysis, segmentation.changepoints
    found, parts = analysis.segments_between(changepoints), analysis.workout_labels(changepoints)
    labels = parts or analysis.explanation.labels(found)
    intervals = analysis.intervals_between(changepoints)
    changes = [] if parts else [lists.change_place(*pair) for pair in pairwise(found)]
    return Point(
        count=len(changepoints),
        segments=list(map(lists.segment_place, found)),
        colours=colour_numbers(analysis, found),
        labels=list(labels) if any(labels) else None,
        is_workout=parts is not None,
        work=[role == "work" for role in intervals.roles] if intervals else None,
        changes=[None, *changes] if any(each is not None for each in changes) else None,
        hides_repetitions=bool(unshown_repetitions(analysis, changepoints)),
        cost=segmentation.cost,
        detail=detail,
    )


def _numbered(lists: _SharedLists, segments: Sequence[Segment], word: str) -> Stretches | None:
    """Rows labelled with this word and their number, or None if there are none."""
    if not segments:
        return None
    return Stretches(
        segments=list(map(lists.segment_place, segments)),
        colours=colour_numbers(lists.analysis, segments),
        labels=[f"{word} {number + 1}" for number in range(len(segments))],
    )


def _segment(
    saved: Saved,
    segment: Segment,
    columns: tuple[Column, ...],
    panels: tuple[Channel, ...],
    repetitions: RepetitionFigures,
) -> ViewSegment:
    """A segment's table cells, level lines, flag and note."""
    name, note = name_and_text(notes_on(saved.notes, segment, saved.analysis.corrections.barred))
    return {
        "start": segment.start,
        "end": segment.end,
        "zone": segment.zone,
        "cells": [column.text(segment) for column in columns],
        "levels": [_level(saved.analysis, segment, panel, top=panel is panels[0]) for panel in panels],
        "flag": flag(saved, segment, repetitions),
        "name": name,
        "note": note,
    }


def _level(analysis: Analysis, segment: Segment, panel: Channel, top: bool) -> list[float | None] | None:
    """The line across a segment, in the top panel and those that were segmented: its fit or its mean."""
    wanted = top or analysis.detection.signal in (panel.key, "effort")
    ends = channels.level(analysis, segment, panel) if wanted else None
    if ends is None:
        return None
    knots = np.array(ends) if ends[0] == ends[1] else np.linspace(*ends, _KNOTS)
    level: list[float | None] = panel.convert(knots).tolist()
    return level
