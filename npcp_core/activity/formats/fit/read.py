"""Reads FIT, the binary format of most watches and bike computers."""

from typing import Any

import numpy as np

from ....errors import NpcpError
from ...model import Join
from ...recording import Recording
from ..recognise import PARTLY_DAMAGED, STOPS_EARLY, refusal
from .channels import FIT_EPOCH_S, developer_channels, record_channels
from .frames import Fault, find_frames
from .messages import Messages

_FIRST_DATE = 0x10000000
"""Earlier times count from when the device was switched on."""

# The worst fault comes first, and only that is told.
_FAULTS: dict[Fault, str] = {
    "unfinished": "The device never finished saving this file. It was read as far as it goes.",
    "damaged": PARTLY_DAMAGED,
    "cut short": STOPS_EARLY,
    "checksum": "The file's checksum is wrong, so a few readings may be too.",
    "trailing bytes": "Stray data after the end of the activity was ignored.",
}
_OTHER_FILES = {
    "course": "a course, which is a route to follow",
    "segment": "a segment, which is a route to race on",
    "workout": "a workout plan",
    "schedules": "a workout schedule",
    "monitoring_a": "an all-day monitoring file",
    "monitoring_b": "an all-day monitoring file",
    "monitoring_daily": "an all-day monitoring file",
    "settings": "a device's settings",
    "sport": "a device's sport settings",
    "device": "a device's settings",
    "totals": "a summary of totals",
    "activity_summary": "a summary of an activity",
    "weight": "a list of weighings",
    "blood_pressure": "a list of blood pressures",
    "goals": "a list of goals",
    "segment_list": "a list of segments",
}
_SUB_SPORTS = {
    "treadmill": "running",
    "indoor_running": "running",
    "indoor_walking": "walking",
    "indoor_rowing": "rowing",
    "indoor_cycling": "cycling",
    "spin": "cycling",
}
_CHANNEL_WORDS = {
    "power_w": "power",
    "distance_m": "distance",
    "speed_m_s": "speed",
    "heart_rate": "heart rate",
}


def read_fit(data: bytes) -> Recording:
    frames = find_frames(data)
    messages = Messages(frames)
    time_s = messages.times("record")
    _check_is_activity(messages, len(time_s), broken=bool(frames.faults))

    warnings = [text for fault, text in _FAULTS.items() if fault in frames.faults][:1]
    channels = record_channels(messages)
    if added := developer_channels(messages, channels):
        names = " and ".join(_CHANNEL_WORDS[name] for name in added)
        warnings.append(f"Took the {names} from an app or sensor, since the watch recorded none.")

    sessions = messages.decoded("session", "start_time", "sport", "sub_sport", "total_timer_time")
    sessions.sort(key=lambda session: session.get("start_time", 0))
    sports = [_sport(each) for each in sessions or messages.decoded("sport", "sport", "sub_sport")]
    maxima = _values(messages, "zones_target", "max_heart_rate") or _values(
        messages, "time_in_zone", "max_heart_rate"
    )
    return Recording(
        time_s=time_s + FIT_EPOCH_S,
        channels=channels | added,
        dated=bool(np.mean(time_s >= _FIRST_DATE) > 0.5),
        utc_offset_s=_utc_offset(messages),
        sport=sports[0] if sports else None,
        laps_s=[start + FIT_EPOCH_S for start in sorted(_values(messages, "lap", "start_time"))[1:]],
        joins=[Join(each.get("start_time", 0) + FIT_EPOCH_S, _sport(each)) for each in sessions[1:]],
        pauses=_pauses(messages),
        timer_s=sum(each.get("total_timer_time", 0) for each in sessions),
        max_heart_rate=maxima[0] if maxima else None,
        warnings=warnings,
    )


def check_file_type(kind: str) -> None:
    """A course has timed records too, so a file is refused by the type that it declares."""
    if kind in _OTHER_FILES:
        raise refusal(_OTHER_FILES[kind])


def _check_is_activity(messages: Messages, records: int, broken: bool) -> None:
    kinds = [each.get("type") for each in messages.decoded("file_id", "type")]
    if kinds and "activity" not in kinds:
        check_file_type(str(kinds[0]))
    if records:
        return
    if broken:
        raise NpcpError("This FIT file is damaged or cut short before its first record. Export it again.")
    if "activity" in kinds:
        raise refusal("only a summary, with no readings over time")
    raise refusal("a FIT file of settings, monitoring or other device data")


def _values(messages: Messages, message: str, name: str) -> list[float]:
    return [float(each[name]) for each in messages.decoded(message, name) if isinstance(each.get(name), int)]


def _sport(message: dict[str, Any]) -> str | None:
    sport = _SUB_SPORTS.get(message.get("sub_sport", ""), message.get("sport"))
    return sport if isinstance(sport, str) and sport not in ("generic", "all") else None


def _utc_offset(messages: Messages) -> float:
    for each in messages.decoded("activity", "timestamp", "local_timestamp"):
        offset = each.get("local_timestamp", np.inf) - each.get("timestamp", 0)
        if abs(offset) <= 14 * 3600:
            return float(round(offset / 900) * 900)
    return 0


def _pauses(messages: Messages) -> list[tuple[float, float]]:
    pauses, stopped = [], None
    events = messages.decoded("event", "event", "event_type")
    for time_s, event in zip((messages.times("event") + FIT_EPOCH_S).tolist(), events, strict=True):
        if event.get("event") != "timer" or np.isnan(time_s):
            continue
        if stopped is None and str(event.get("event_type")).startswith("stop"):
            stopped = time_s
        elif stopped is not None and event.get("event_type") == "start":
            pauses.append((stopped, time_s))
            stopped = None
    return pauses
