"""The activity as a FIT file whose laps are the segments on view."""

from collections.abc import Sequence
from operator import itemgetter
from typing import Any

import numpy as np

from ..activity.formats.fit.channels import SEMICIRCLE_DEGREES
from ..activity.model import CHANNEL_DECIMALS, Activity
from ..activity.times import FIT_EPOCH_S
from ..analysis import Analysis
from ..arrays import Floats, Integers
from ..errors import NpcpError
from ..saved.document import Saved
from ..training.segments import Segment, SegmentMeter
from ..training.sports import ON_FOOT, legs, on_foot
from .fit_encoding import Encoder

_INTENSITIES = {"warm-up": "warmup", "work": "active", "recovery": "rest", "cool-down": "cooldown"}
_DATES = range(0x10000000, 0xFF000000)
"""FIT takes an earlier time for seconds since the device was switched on, which is to say no date."""
_UNDATED_START = 1

_Columns = dict[str, Any]


def activity_fit(saved: Saved) -> bytes:
    analysis, activity = saved.analysis, saved.analysis.activity
    _check_fits(activity)
    meter, encoder = SegmentMeter(activity, analysis.zones), Encoder()
    origin = _origin(activity)
    times, finish = origin + activity.time_s, origin + activity.elapsed_s
    sessions = [meter.segment(leg.start, leg.end) for leg in legs(activity)]
    laps, intensities = _laps(saved, meter, sessions)
    resumes = np.flatnonzero(np.diff(times) > 1) + 1
    starts, stops = np.append(0, resumes), np.append(resumes, len(activity))

    timer = {"event": "timer", "event_group": 0}
    # Each message goes before the sample with this index, and those that share one keep this order.
    placed: list[tuple[Sequence[int] | Integers, str, _Columns]] = [
        ([0], "file_id", {"type": "activity", "manufacturer": "development", "time_created": origin}),
        *(([0], name, columns) for name, columns in _heart_rate_settings(analysis).items()),
        (
            stops,
            "event",
            {"timestamp": np.minimum(times[stops - 1] + 1, finish), **timer, "event_type": "stop_all"},
        ),
        (
            [lap.end for lap in laps],
            "lap",
            _totals(activity, times, laps)
            | {"event": "lap", "lap_trigger": "manual", "intensity": intensities},
        ),
        (
            [session.end for session in sessions],
            "session",
            _totals(activity, times, sessions) | _session_fields(activity, sessions, laps),
        ),
        (starts, "event", {"timestamp": times[starts], **timer, "event_type": "start"}),
        (range(len(activity)), "record", _records(activity, times)),
        ([len(activity)], "activity", _closing(activity, finish, len(sessions))),
    ]
    messages = [
        pair
        for places, name, columns in placed
        for pair in zip(places, encoder.messages(name, columns), strict=True)
    ]
    return encoder.file(message for _, message in sorted(messages, key=itemgetter(0)))


def _check_fits(activity: Activity) -> None:
    if not activity.timed:
        raise NpcpError("A FIT file needs times, and these readings have none. Export them as CSV instead.")
    if all(getattr(activity, channel) is None for channel in CHANNEL_DECIMALS):
        raise NpcpError("A FIT file has no place for a plain series. Export it as CSV instead.")


def _origin(activity: Activity) -> int:
    """The first record's time on FIT's clock."""
    origin = round(activity.start.timestamp()) - FIT_EPOCH_S if activity.start else 0
    return origin if origin in _DATES else _UNDATED_START


def _heart_rate_settings(analysis: Analysis) -> dict[str, _Columns]:
    """The athlete's, or else the file's, by their messages. What was only assumed is not written."""

    def known(*names: str) -> _Columns:
        values = {name: getattr(analysis.athlete, name) or getattr(analysis.activity, name) for name in names}
        return {name: value for name, value in values.items() if value}

    messages = {
        "user_profile": known("resting_heart_rate"),
        "zones_target": known("max_heart_rate", "threshold_heart_rate"),
    }
    return {name: columns for name, columns in messages.items() if columns}


def _laps(saved: Saved, meter: SegmentMeter, sessions: Sequence[Segment]) -> tuple[list[Segment], list[str]]:
    """The segments and their intensities. A lap belongs to one session, so one that spans two is cut."""
    segments, intervals = saved.analysis.segments(saved.chosen), saved.analysis.intervals(saved.chosen)
    roles = intervals.roles if intervals else ("work",) * len(segments)
    laps, intensities = [], []
    for segment, role in zip(segments, roles, strict=True):
        for session in sessions:
            start, end = max(segment.start, session.start), min(segment.end, session.end)
            if start < end:
                laps.append(meter.segment(start, end))
                intensities.append(_INTENSITIES[role])
    return laps, intensities


def _records(activity: Activity, times: Integers) -> _Columns:
    columns: _Columns = {
        "timestamp": times,
        "position_lat": _semicircles(activity.latitude),
        "position_long": _semicircles(activity.longitude),
        "distance": activity.distance_m,
        "speed": activity.speed_m_s,
        "altitude": activity.elevation_m,
        "heart_rate": activity.heart_rate,
        "power": activity.power_w,
    }
    if activity.cadence is not None:
        # On foot, FIT counts the strides of one foot.
        cycles = activity.cadence / np.where(on_foot(activity), 2, 1)
        columns["fractional_cadence"], columns["cadence"] = np.modf(cycles)
    return columns


def _totals(activity: Activity, times: Integers, stretches: Sequence[Segment]) -> _Columns:
    """What laps and sessions both state. Each lasts until the next starts, so that a pause belongs to one."""

    def highest(values: Floats | None) -> Floats | None:
        return None if values is None else np.fmax.reduceat(values, starts)

    starts = np.array([each.start for each in stretches])
    ends = np.append(times[starts[1:]], times[0] + activity.elapsed_s)
    return {
        "timestamp": ends,
        "message_index": np.arange(len(stretches)),
        "event_type": "stop",
        "sport": [each.sport or "generic" for each in stretches],
        "start_time": times[starts],
        "total_elapsed_time": ends - times[starts],
        "total_timer_time": [each.duration_s for each in stretches],
        "total_distance": [each.distance_m for each in stretches],
        "total_ascent": [each.climb_m for each in stretches],
        "total_descent": [each.descent_m for each in stretches],
        "avg_speed": [each.speed_m_s for each in stretches],
        "max_speed": highest(activity.speed_m_s),
        "avg_heart_rate": [each.mean_heart_rate for each in stretches],
        "max_heart_rate": highest(activity.heart_rate),
        "avg_power": [each.power_w for each in stretches],
        "max_power": highest(activity.power_w),
        "avg_cadence": [each.cadence and each.cadence / (1 + (each.sport in ON_FOOT)) for each in stretches],
    }


def _session_fields(activity: Activity, sessions: Sequence[Segment], laps: Sequence[Segment]) -> _Columns:
    firsts = np.searchsorted([lap.start for lap in laps], [session.start for session in sessions])
    return {
        "event": "session",
        "first_lap_index": firsts,
        "num_laps": np.diff(firsts, append=len(laps)),
        "pool_length": activity.pool_length_m,
        "pool_length_unit": {"m": "metric", "yd": "statute"}.get(activity.pool_unit or ""),
    }


def _closing(activity: Activity, finish: float, sessions: int) -> _Columns:
    offset = activity.start.utcoffset() if activity.start else None
    return {
        "timestamp": finish,
        "local_timestamp": finish + offset.total_seconds() if offset else None,
        "total_timer_time": activity.recorded_s,
        "num_sessions": sessions,
        "type": "auto_multi_sport" if sessions > 1 else "manual",
        "event": "activity",
        "event_type": "stop",
    }


def _semicircles(degrees: Floats | None) -> Floats | None:
    return None if degrees is None else degrees / SEMICIRCLE_DEGREES
