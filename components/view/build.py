"""All that the browser needs to show any segmentation on the path, so that a click needs no request.

Neighbouring segmentations share most of their segments. Each distinct one is measured, zoned and put into
words here, once, and the scripts only pick among them.
"""

import base64

import numpy as np

from npcp_core.analysis import Analysis
from npcp_core.display import channels
from npcp_core.display.channels import Channel
from npcp_core.display.colours import colour_numbers, colours_of
from npcp_core.display.columns import Column, columns_for
from npcp_core.display.units import Units
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import note_for
from npcp_core.settings import Display
from npcp_core.training.segments import Segment
from npcp_core.workouts.intervals import summarise

from ..figures.elbow import elbow_figure, penalties
from ..figures.timeline import timeline_figure
from . import headline
from .shapes import PackedChannel, PackedView, Point, ViewSegment, ViewZones


def build_view(saved: Saved) -> PackedView:
    analysis, units = saved.analysis, saved.units
    activity = analysis.activity
    axes, panels = channels.horizontal(analysis, saved.display, units), channels.panels(analysis, units)
    columns = columns_for(analysis, units)
    colours = colours_of(saved)
    distinct = {(s.start, s.end): s for count in analysis.counts for s in analysis.segments(count)}
    numbers = {stretch: number for number, stretch in enumerate(distinct)}
    shown = [_segment(saved, segment, columns, panels) for segment in distinct.values()]

    def samples_at(times_s: list[float]) -> list[int]:
        return [int(i) for i in np.minimum(np.searchsorted(activity.time_s, times_s), len(activity) - 1)]

    return {
        **headline.describe(saved),
        "warnings": list(analysis.warnings),
        "signal": analysis.detection.signal,
        "levels": "fit" if analysis.detection.cost == "linear" else "mean",
        "axes": [_channel(axis) for axis in axes],
        "panels": [_channel(panel) for panel in panels],
        "resumes": (np.flatnonzero(np.diff(activity.time_s) > 1) + 1).tolist(),
        "laps": samples_at(list(activity.laps_s)),
        "joins": samples_at([join.time_s for join in activity.joins if join.time_s]),
        "sports": [join.sport.replace("_", " ") for join in activity.joins if join.sport],
        "colours": list(colours),
        "zones": _zones(analysis),
        "columns": [{"key": column.key, "title": column.title, "basic": column.basic} for column in columns],
        "segments": shown,
        "notes": [
            {
                "start": note.start,
                "end": note.end,
                "name": note.name,
                "text": note.text,
                "span": f"{units.time(activity.time_s[note.start])}–{units.time(activity.end_s(note.end))}",
            }
            for note in saved.notes
        ],
        "path": [_point(analysis, count, numbers, units) for count in analysis.counts],
        "suggested": analysis.suggested,
        "searched": _searched(analysis),
        "has": _has(analysis),
        "elbow": elbow_figure(analysis.detection.path),
        "timeline": timeline_figure(panels, analysis.zones, colours),
        "top_panel": timeline_figure(panels[:1], analysis.zones, colours),
    }


def _channel(channel: Channel) -> PackedChannel:
    values = channel.values
    # Single precision halves the download, and only a plain series can need more.
    size = 8 if channel.key == "series" else 4
    return {
        "key": channel.key,
        "title": channel.title,
        "unit": channel.unit,
        "format": channel.format,
        "bytes": size,
        "values": base64.b64encode(values.astype(f"<f{size}").tobytes()).decode(),
    }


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
    known_s = int(np.isfinite(heart_rate[segment.start : segment.end]).sum())
    return f"heart rate for {saved.units.time(known_s)}" if 2 * known_s < segment.duration_s else ""


def _level(analysis: Analysis, segment: Segment, panel: Channel, top: bool) -> list[float | None] | None:
    """The line across a segment, in the top panel and those that were segmented: its fit or its mean."""
    wanted = top or analysis.detection.signal in (panel.key, "effort")
    ends = channels.level(analysis, segment, panel) if wanted else None
    if ends is None:
        return None
    # A line that is straight in speed is a curve in pace, so a fit is drawn through several points.
    level: list[float | None] = panel.convert(np.linspace(*ends, 2 if ends[0] == ends[1] else 9)).tolist()
    return level


def _point(analysis: Analysis, count: int, numbers: dict[tuple[int, int], int], units: Units) -> Point:
    segmentation = analysis.segmentation(count)
    segments, seconds = analysis.segments(count), analysis.time_in_zones(count)
    # Heart rate lags too much for its segments to be called work and recovery unasked.
    intervals = None if analysis.detection.signal == "heart-rate" else analysis.intervals(count)
    return {
        "count": count,
        "segments": [numbers[segment.start, segment.end] for segment in segments],
        "colours": colour_numbers(analysis, segments),
        "roles": [role.capitalize() for role in intervals.roles] if intervals else None,
        "summary": f"{summarise(intervals, units)}." if intervals else None,
        "cost": segmentation.cost,
        "min_penalty": segmentation.min_penalty,
        "max_penalty": None if np.isinf(segmentation.max_penalty) else segmentation.max_penalty,
        "detail": f"Cost {segmentation.cost:,.1f}, best for {penalties(segmentation)}.",
        "zone_times": [(units.time(each), each / (sum(seconds) or 1)) for each in seconds],
    }


def _zones(analysis: Analysis) -> ViewZones:
    zones = analysis.zones
    source = {"athlete": "bpm", "file": "bpm, from the file", "assumed": "assumed: enter yours"}
    return {
        "names": [zone.name for zone in zones.zones],
        "spans": [zone.span for zone in zones.zones],
        "maximum": f"{zones.max_heart_rate:g}",
        "source": source[zones.max_source],
        "note": zones.note,
        "uses_maximum": zones.uses_maximum,
    }


def _searched(analysis: Analysis) -> dict[str, str]:
    """The settings in force, for the fields that were left empty."""
    detection = analysis.detection
    coarsest, finest = detection.path.segmentations[0], detection.path.segmentations[-1]
    return {
        "min_penalty": f"{finest.min_penalty:.4g}",
        "max_penalty": "no limit" if np.isinf(coarsest.max_penalty) else f"{coarsest.max_penalty:.4g}",
        "quantiles": str(detection.quantiles or "not used"),
        "min_segment_s": str(detection.min_segment_s),
    }


def _has(analysis: Analysis) -> dict[str, bool]:
    """Which controls have anything to act on."""
    activity = analysis.activity
    return {
        "heart-rate": activity.heart_rate is not None,
        "pace": activity.speed_m_s is not None,
        "pace_units": activity.speed_m_s is not None and Units.choose(Display(), activity.sport).is_pace,
        "power": activity.power_w is not None,
        "effort": activity.timed,
        "units": any(
            each is not None for each in (activity.speed_m_s, activity.distance_m, activity.elevation_m)
        ),
        "distance": bool(activity.total_distance_m),
    }
