"""Recognises a ride or run in a virtual world, such as Zwift's, whose positions are not the athlete's."""

import re
from datetime import UTC, datetime

import numpy as np

from .recording import Recording
from .text import words
from .times import FURTHEST_ZONE_S

VIRTUAL = "virtual_activity"
"""FIT's sub-sport for such an activity."""

_APPS = r"zwift|rouvy|my ?whoosh|virtualtraining|bkool|fulgaz|kinomap"
_VIRTUAL_LABEL = re.compile(rf"(?:{_APPS}|virtual ?(?:ride|activity|cycling))\b")
_WATOPIA = (-11.7, 166.9)
"""Zwift places its main world on a remote island at this latitude and longitude."""
_WATOPIA_DEGREES = 0.15
_TIME_IN_NAME = re.compile(r"(?<!\d)20\d\d(-\d\d){5}(?!\d)")
_ZONE_STEP_S = 900


def virtual_sub_sport(*labels: str, kind: str = "") -> str | None:
    """VIRTUAL if a file's maker or title starts with a virtual world's name, or its type says so."""
    is_named = any(_VIRTUAL_LABEL.match(words(label[:100])) for label in labels)
    return VIRTUAL if is_named or words(kind).startswith("virtual") else None


def mark_if_virtual(recording: Recording, file_name: str) -> None:
    """Set the sub-sport of a ride in Watopia, and a virtual activity's time zone from its file's name.

    Zwift records no time zone, but names each file after the local time at which it was started.
    """
    if _is_in_watopia(recording):
        recording.sub_sport = VIRTUAL
    if recording.sub_sport == VIRTUAL and recording.dated and not recording.utc_offset_s:
        ahead_s = _time_in_name(file_name) - np.fmin.reduce(recording.time_s, initial=np.inf)
        if abs(ahead_s) <= FURTHEST_ZONE_S:
            recording.utc_offset_s = _ZONE_STEP_S * round(ahead_s / _ZONE_STEP_S)


def _is_in_watopia(recording: Recording) -> bool:
    """Whether the middle record's position is on Zwift's island."""
    if not (len(recording.time_s) and {"latitude", "longitude"} <= recording.channels.keys()):
        return False
    place = [recording.channels[name][len(recording.time_s) // 2] for name in ("latitude", "longitude")]
    return bool(np.all(np.abs(np.subtract(place, _WATOPIA)) < _WATOPIA_DEGREES))


def _time_in_name(file_name: str) -> float:
    """The time in a name such as 2025-02-11-18-30-00.fit as seconds since 1970, or NaN if there is none."""
    found = _TIME_IN_NAME.search(file_name)
    try:
        return (
            datetime.strptime(found[0] if found else "", "%Y-%m-%d-%H-%M-%S").replace(tzinfo=UTC).timestamp()
        )
    except ValueError:
        return np.nan
