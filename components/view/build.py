"""All that the browser needs to show any segmentation on the path, so that a click needs no request."""

import base64

import numpy as np

from npcp_core.activity.model import Activity
from npcp_core.activity.notes import is_routine, needing_attention
from npcp_core.analysis import Analysis
from npcp_core.display import channels, summary
from npcp_core.display.channels import Channel
from npcp_core.display.colours import colours_of
from npcp_core.display.columns import Column, columns_for
from npcp_core.display.series_dates import date_texts, date_ticks
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from npcp_core.settings import Display
from npcp_core.units import Units

from ..figures.elbow import elbow_figure
from ..figures.timeline import timeline_figure
from .headline import describe_headline
from .path import describe_path
from .plan import describe_plan
from .ranges import describe_ranges
from .shapes import PackedChannel, PackedView, ViewColumn, ViewDates, ViewNote, ViewZones

_PHONE_COLUMNS = ("duration", "heart_rate", "mean", "power", "speed", "distance", "start")
"""The figures that a phone's table shows, in the order in which they get a place."""
_MOST_PHONE_COLUMNS = 4
_TICK_COUNTS = (3, 6, 12, 24, 48, 100, 400)
_MAXIMUM_SOURCES = {"athlete": "bpm", "file": "bpm, from the file", "assumed": "assumed: enter yours"}


def build_view(saved: Saved) -> PackedView:
    """Measure and word everything that the page shows of a saved analysis."""
    analysis, units = saved.analysis, saved.units
    activity = analysis.activity
    axes, panels = channels.horizontal(analysis, saved.display, units), channels.panels(analysis, units)
    columns = columns_for(analysis, units)
    colours = colours_of(saved)

    def samples_at(times_s: list[float]) -> list[int]:
        """The index of the first sample at or after each time, or else of the last sample."""
        return [int(i) for i in np.minimum(np.searchsorted(activity.time_s, times_s), len(activity) - 1)]

    return {
        **describe_headline(saved),
        **describe_path(saved, columns, panels),
        "warnings": needing_attention(analysis.warnings),
        "remarks": list(filter(is_routine, analysis.warnings)),
        "ranges": describe_ranges(analysis),
        "plan": describe_plan(saved, analysis.plan),
        "dates": _dates(activity),
        "signal": analysis.detection.signal,
        "levels": "fit" if analysis.detection.cost == "linear" else "mean",
        "axes": [_channel(axis) for axis in axes],
        "panels": [_channel(panel) for panel in panels],
        "resumes": (np.flatnonzero(np.diff(activity.time_s) > 1) + 1).tolist(),
        "laps": samples_at(list(activity.laps_s)),
        "joins": samples_at([join.time_s for join in activity.joins if join.time_s]),
        "fixed": list(analysis.corrections.fixed),
        "sports": [join.sport.replace("_", " ") for join in activity.joins if join.sport],
        "colours": list(colours),
        "zones": _zones(saved),
        "columns": _columns(columns),
        "notes": _notes(saved),
        "searched": _searched(analysis),
        "has": _has(analysis),
        "elbow": elbow_figure(analysis, analysis.offered_counts),
        "timeline": timeline_figure(panels, analysis, colours),
    }


def _channel(channel: Channel) -> PackedChannel:
    """Pack a channel's values, in the unit shown, as base64."""
    # Single precision halves the download, and only a plain series can need more.
    size = 8 if channel.key == "series" else 4
    return {
        "key": channel.key,
        "title": channel.title,
        "unit": channel.unit,
        "format": channel.format,
        "bytes": size,
        "values": base64.b64encode(channel.values.astype(f"<f{size}").tobytes()).decode(),
    }


def _columns(columns: tuple[Column, ...]) -> list[ViewColumn]:
    """Describe the table's columns, and choose those that a phone has room for."""
    basic = {column.key for column in columns if column.basic}
    on_phone = [key for key in _PHONE_COLUMNS if key in basic][:_MOST_PHONE_COLUMNS]
    return [
        ViewColumn(key=column.key, title=column.title, basic=column.basic, on_phone=column.key in on_phone)
        for column in columns
    ]


def _dates(activity: Activity) -> ViewDates | None:
    """The dates and axis ticks of a dated series, or None for anything else."""
    if activity.dates is None:
        return None
    ticks = [date_ticks(activity, most) for most in _TICK_COUNTS]
    return ViewDates(texts=date_texts(activity, range(len(activity))), ticks=ticks)


def _notes(saved: Saved) -> list[ViewNote]:
    """The notes, each with its span of time or dates as text."""
    activity, time = saved.analysis.activity, saved.units.time

    def span(note: Note) -> str:
        """A note's start and end as text, in dates or elapsed time."""
        if activity.dates is not None:
            return " to ".join(date_texts(activity, (note.start, note.end - 1)))
        return f"{time(activity.time_s[note.start])}–{time(activity.end_s(note.end))}"

    return [
        ViewNote(
            start=note.start,
            end=note.end,
            name=note.name,
            text=note.text,
            span=span(note),
        )
        for note in saved.notes
    ]


def _zones(saved: Saved) -> ViewZones:
    """The zones' names, limits and times, and what they are based on."""
    zones = saved.analysis.zones
    return {
        "names": [zone.name for zone in zones.zones],
        "spans": [zone.span for zone in zones.zones],
        "times": [(time, share) for _, time, share in summary.zone_times(saved)],
        "maximum": f"{zones.max_heart_rate:g}",
        "source": _MAXIMUM_SOURCES[zones.max_source],
        "above": summary.above_maximum(saved.analysis),
        "note": zones.note,
        "uses_maximum": zones.uses_maximum,
        "basis": summary.zone_basis(saved.analysis),
        "assumed": summary.rests_on_assumed_maximum(saved.analysis),
    }


def _searched(analysis: Analysis) -> dict[str, str]:
    """The search's settings in force, as text, to show in the fields that were left empty."""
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
    measured = activity.speed_m_s, activity.distance_m, activity.elevation_m
    in_a_pool = activity.sport == "swimming" and activity.pool_unit is not None
    return {
        "heart-rate": activity.heart_rate is not None,
        "pace": activity.speed_m_s is not None,
        "pace_units": activity.speed_m_s is not None and Units.for_activity(Display(), activity).is_pace,
        "power": activity.power_w is not None,
        "effort": activity.timed,
        "times": activity.timed,
        "units": any(each is not None for each in measured) and not in_a_pool,
        "distance": bool(activity.total_distance_m),
        "corrections": bool(analysis.corrections),
        "route": activity.latitude is not None,
        "free_path": analysis.detection.signal == "effort"
        and bool(analysis.detection.ends_fixed or analysis.method.free_path),
    }
