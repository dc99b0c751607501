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
from .fit_workout import step_indices, workout_messages

_INTENSITIES = {"warm-up": "warmup", "work": "active", "recovery": "rest", "cool-down": "cooldown"}
_DATES = range(0x10000000, 0xFF000000)
"""FIT takes an earlier time for seconds since the device was switched on, which is to say no date."""
_UNDATED_START = 1

_Columns = dict[str, Any]


def activity_fit(saved: Saved) -> bytes:
    """The FIT file, with the plan that the activity followed as its workout."""
    analysis, activity = saved.analysis, saved.analysis.activity
    _check_exportable(activity)
    meter, encoder = SegmentMeter(activity, analysis.zones), Encoder()
    origin = _origin(activity)
    times, finish = origin + activity.time_s, origin + activity.elapsed_s
    sessions = [meter.segment(leg.start, leg.end) for leg in legs(activity)]
    laps, intensities = _laps(saved, meter, sessions)
    resumes = np.flatnonzero(np.diff(times) > 1) + 1
    starts, stops = np.append(0, resumes), np.append(resumes, len(activity))

    plan = analysis.plan if analysis.plan and analysis.plan.followed else None
    opening = _heart_rate_settings(analysis) | (workout_messages(plan) if plan else {})
    lap_fields: _Columns = {"event": "lap", "lap_trigger": "manual", "intensity": intensities}
    lap_fields |= _length_counts(activity, activity.time_s[[lap.start for lap in laps]])
    lap_fields |= {"wkt_step_index": step_indices(plan, laps)} if plan else {}

    timer = {"event": "timer", "event_group": 0}
    # Each message goes before the sample with this index, and those that share one keep this order.
    placed: list[tuple[Sequence[int] | Integers, str, _Columns]] = [
        ([0], "file_id", {"type": "activity", "manufacturer": "development", "time_created": origin}),
        *(([0] * len(columns.get("message_index", [0])), name, columns) for name, columns in opening.items()),
        (
            stops,
            "event",
            {"timestamp": np.minimum(times[stops - 1] + 1, finish), **timer, "event_type": "stop_all"},
        ),
        *_length_messages(activity, origin),
        ([lap.end for lap in laps], "lap", _totals(activity, times, laps) | lap_fields),
        (
            [session.end for session in sessions],
            "session",
            _totals(activity, times, sessions) | _session_fields(activity, sessions, laps),
        ),
        (starts, "event", {"timestamp": times[starts], **timer, "event_type": "start"}),
        (range(len(activity)), "record", _records(activity, times)),
        ([len(activity)], "activity", _activity_fields(activity, finish, len(sessions))),
    ]
    messages = [
        pair
        for places, name, columns in placed
        for pair in zip(places, encoder.messages(name, columns), strict=True)
    ]
    return encoder.file(message for _, message in sorted(messages, key=itemgetter(0)))


def _check_exportable(activity: Activity) -> None:
    """Refuse the series that FIT has no place for."""
    if not activity.timed:
        raise NpcpError("A FIT file needs times, and these readings have none. Export them as CSV instead.")
    if all(getattr(activity, channel) is None for channel in CHANNEL_DECIMALS):
        raise NpcpError("A FIT file has no place for a plain series. Export it as CSV instead.")


def _origin(activity: Activity) -> int:
    """The first record's time on FIT's clock."""
    origin = round(activity.start.timestamp()) - FIT_EPOCH_S if activity.start else 0
    return origin if origin in _DATES else _UNDATED_START


def _heart_rate_settings(analysis: Analysis) -> dict[str, _Columns]:
    """The messages that hold the athlete's heart-rate settings, or else the file's, but no assumed ones."""

    def known(*names: str) -> _Columns:
        """Those of these settings that the athlete or the file gives."""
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
    session = saved.analysis.session.intervals
    repetitions = session.repetitions if session else ()
    laps, intensities = [], []
    for segment, role in zip(segments, roles, strict=True):
        # Heart rate lags, so a segment that it calls a rest can hold most of a repetition.
        holds_work = any(
            2 * (min(segment.end, each.end) - max(segment.start, each.start)) > each.end - each.start
            for each in repetitions
        )
        for leg in sessions:
            start, end = max(segment.start, leg.start), min(segment.end, leg.end)
            if start < end:
                laps.append(meter.segment(start, end))
                intensities.append(_INTENSITIES["work" if holds_work and role == "recovery" else role])
    return laps, intensities


def _length_messages(activity: Activity, origin: int) -> list[tuple[Integers, str, _Columns]]:
    """A pool's lengths, each placed before the sample at which it ends. Other activities have none."""
    if not (lengths := activity.pool_lengths):
        return []
    starts, ends, metres = np.array([(each.start_s, each.end_s, each.distance_m) for each in lengths]).T
    columns = {
        "timestamp": origin + ends,
        "message_index": np.arange(len(lengths)),
        "event": "length",
        "event_type": "stop",
        "start_time": origin + starts,
        "total_elapsed_time": ends - starts,
        "total_timer_time": ends - starts,
        "avg_speed": metres / (ends - starts),
        "length_type": np.where(metres > 0, "active", "idle"),
        "swim_stroke": [each.stroke or "" for each in lengths],
        "total_strokes": [each.strokes for each in lengths],
    }
    return [(np.asarray(np.searchsorted(activity.time_s, ends)), "length", columns)]


def _length_counts(activity: Activity, starts_s: Integers) -> _Columns:
    """Which of a pool's lengths belong to the laps or sessions that start at these elapsed seconds."""
    if not (lengths := activity.pool_lengths):
        return {}
    firsts = np.searchsorted([(each.start_s + each.end_s) / 2 for each in lengths], starts_s)
    swum_before = np.cumsum([0, *(each.distance_m > 0 for each in lengths)])
    return {
        "num_lengths": np.diff(firsts, append=len(lengths)),
        "num_active_lengths": np.diff(swum_before[firsts], append=swum_before[-1]),
        "first_length_index": firsts,
    }


def _records(activity: Activity, times: Integers) -> _Columns:
    """The columns of the `record` messages, one for each sample."""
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
    """The columns that laps and sessions share. Each lasts until the next starts, and so holds its pauses."""

    def highest(values: Floats | None) -> Floats | None:
        """A channel's highest value in each stretch."""
        return None if values is None else np.fmax.reduceat(values, starts)

    starts = np.array([each.start for each in stretches])
    is_pool_swim = activity.sport == "swimming" and activity.pool_lengths
    ends = np.append(times[starts[1:]], times[0] + activity.elapsed_s)
    return {
        "timestamp": ends,
        "message_index": np.arange(len(stretches)),
        "event_type": "stop",
        "sport": [each.sport or "generic" for each in stretches],
        "sub_sport": activity.sub_sport or ("lap_swimming" if is_pool_swim else None),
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
    """The columns that only sessions have. The calories are known only for the activity as a whole."""
    starts = [session.start for session in sessions]
    firsts = np.searchsorted([lap.start for lap in laps], starts)
    return {
        "total_calories": activity.calories if len(sessions) == 1 else None,
        "num_active_lengths": _length_counts(activity, activity.time_s[starts]).get("num_active_lengths"),
        "event": "session",
        "first_lap_index": firsts,
        "num_laps": np.diff(firsts, append=len(laps)),
        "pool_length": activity.pool_length_m,
        "pool_length_unit": {"m": "metric", "yd": "statute"}.get(activity.pool_unit or ""),
    }


def _activity_fields(activity: Activity, finish: float, sessions: int) -> _Columns:
    """The `activity` message, which closes the file and gives its offset from UTC."""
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
    """Convert degrees to FIT's unit of position."""
    return None if degrees is None else degrees / SEMICIRCLE_DEGREES
