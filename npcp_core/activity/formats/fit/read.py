"""Reads FIT, the binary format of most watches and bike computers."""

import numpy as np

from ....errors import NpcpError
from ...limits import MAX_LAPS, MAX_SESSIONS, check_count
from ...model import Join
from ...recording import Recording
from ...times import FIT_EPOCH_S
from ..hours import check_hours
from ..recognise import PARTLY_DAMAGED, STOPS_EARLY, refusal
from .channels import developer_channels, record_channels
from .frames import Fault, find_frames
from .messages import Messages
from .summaries import (
    SUMMARIES,
    heart_rate_setting,
    lengths,
    pauses,
    pool,
    sports,
    strokes,
    sub_sport,
    totals,
    utc_offset,
)
from .workout import lap_labels, workout_description, workout_steps

_FIRST_DATE = 0x10000000
"""A FIT time below this counts from when the device was switched on, and so is no date."""

# The worst fault comes first, and only one is reported.
_FAULTS: dict[Fault, str] = {
    "unfinished": "The device never finished saving this file. It was read as far as it goes.",
    "damaged": PARTLY_DAMAGED,
    "cut short": STOPS_EARLY,
    "checksum": "The file's checksum is wrong, so a few readings may be too.",
    "trailing bytes": "Stray data after the end of the activity was ignored.",
}
OTHER_FILES = {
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
_CHANNEL_WORDS = {
    "power_w": "power",
    "distance_m": "distance",
    "speed_m_s": "speed",
    "heart_rate": "heart rate",
}


def read_fit(data: bytes) -> Recording:
    """The Recording in a FIT file. Files of other kinds, such as courses, are refused."""
    frames = find_frames(data)
    messages = Messages(frames)
    messages.check_counts(*SUMMARIES)
    check_count(messages.count("lap"), MAX_LAPS, "laps")
    check_count(messages.count("session"), MAX_SESSIONS, "sessions")
    time_s, swum = messages.times("record") + FIT_EPOCH_S, lengths(messages)
    _check_is_activity(messages, len(time_s) + len(swum), broken=bool(frames.faults))
    check_hours(time_s)

    warnings = [text for fault, text in _FAULTS.items() if fault in frames.faults][:1]
    channels = record_channels(messages)
    if added := developer_channels(messages, channels):
        names = " and ".join(_CHANNEL_WORDS[name] for name in added)
        warnings.append(f"Took the {names} from an app or sensor, since the watch recorded none.")

    sessions, laps = totals(messages, "session"), totals(messages, "lap")
    sport, *later_sports = sports(messages)
    pool_length_m, pool_unit = pool(messages)
    known = np.append(time_s[~np.isnan(time_s)], [each.start_s for each in swum])
    return Recording(
        time_s=time_s,
        channels=channels | added,
        from_apps=set(added),
        dated=bool(2 * np.sum(known >= FIT_EPOCH_S + _FIRST_DATE) > len(known)),
        utc_offset_s=utc_offset(messages),
        sport=sport,
        sub_sport=sub_sport(messages),
        description=workout_description(messages),
        calories=float(np.nansum(messages.column("session", "total_calories"))),
        cadence_per_foot=True,
        laps_s=[each.start_s for each in laps if not np.isnan(each.start_s)][1:],
        joins=[Join(each.start_s, later) for each, later in zip(sessions[1:], later_sports, strict=True)],
        pauses=pauses(messages),
        timer_s=float(np.nansum([each.duration_s for each in sessions])),
        lap_totals=laps,
        lap_labels=lap_labels(messages),
        workout_steps=workout_steps(messages),
        session_totals=sessions,
        lengths=swum,
        strokes=strokes(messages),
        pool_length_m=pool_length_m,
        pool_unit=pool_unit,
        max_heart_rate=heart_rate_setting(messages, "max_heart_rate", sport),
        threshold_heart_rate=heart_rate_setting(messages, "threshold_heart_rate", sport),
        resting_heart_rate=heart_rate_setting(messages, "resting_heart_rate", sport),
        warnings=warnings,
    )


def check_file_type(kind: str) -> None:
    """Refuse a FIT file whose declared type is no activity, even one with timed records such as a course."""
    if kind in OTHER_FILES:
        raise refusal(OTHER_FILES[kind])


def _check_is_activity(messages: Messages, records: int, broken: bool) -> None:
    """Refuse a file of another type or with no records, and say what it is."""
    kinds = messages.names("file_id", "type")
    if kinds and "activity" not in kinds:
        check_file_type(kinds[0])
    if records:
        return
    if broken:
        raise NpcpError("This FIT file is damaged or cut short before its first record. Export it again.")
    if "activity" in kinds:
        raise refusal("only a summary, with no readings over time")
    raise refusal("a FIT file of settings, monitoring or other device data")
