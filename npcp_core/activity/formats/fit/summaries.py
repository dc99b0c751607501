"""What a FIT file says of the activity as a whole, of its parts and of the athlete."""

import numpy as np

from ....arrays import Floats, Integers
from ...model import HEART_RATE_SETTINGS, PoolUnit
from ...recording import Stroke, Total
from ...sports import OTHER, UNKNOWN
from ...times import FIT_EPOCH_S
from ...virtual import virtual_sub_sport
from .messages import Messages

SUMMARIES = (
    *("file_id", "field_description", "activity", "session", "sport", "lap", "length", "event"),
    *("zones_target", "time_in_zone", "user_profile", "workout", "workout_step"),
)
_VAGUE_SPORTS = {
    "": None,
    "generic": OTHER,
    "all": OTHER,
    "fitness_equipment": "fitness_equipment",
    "training": "training",
}
"""Sports that say little, with what each stands for unless the sub-sport says more."""
_SUB_SPORTS = {
    "treadmill": "running",
    "indoor_running": "running",
    "indoor_walking": "walking",
    "indoor_rowing": "rowing",
    "indoor_cycling": "cycling",
    "spin": "cycling",
    "lap_swimming": "swimming",
    "open_water": "swimming",
}
_MAXIMA = {"running": "default_max_running_heart_rate", "cycling": "default_max_biking_heart_rate"}
_YARD_M = 0.9144


def totals(messages: Messages, message: str) -> list[Total]:
    """The start, timer time and distance of each lap or each session, in order of time."""
    columns = (
        _starts(messages, message),
        *(messages.column(message, name) for name in ("total_timer_time", "total_distance")),
    )
    return [Total(*row) for row in np.column_stack(columns)[in_order(messages, message)].tolist()]


def sports(messages: Messages) -> list[str | None]:
    """The sport of each session in order of time, or one sport if the file has no session."""
    stated, chosen = (
        list(map(_sport, messages.names(message, "sport"), messages.names(message, "sub_sport")))
        for message in ("session", "sport")
    )
    first, *others = [stated[at] for at in in_order(messages, "session")] or [None]
    return [chosen[0] or first if first in (None, OTHER) and chosen else first, *others]


def sub_sport(messages: Messages) -> str | None:
    """The first sub-sport that the file names, such as "treadmill", unless a virtual world made it."""
    if virtual := virtual_sub_sport(*messages.names("file_id", "manufacturer")):
        return virtual
    named = (name for message in ("session", "sport") for name in messages.names(message, "sub_sport"))
    return next((name for name in named if name not in ("", "generic", "all") and not name.isdigit()), None)


def strokes(messages: Messages) -> list[Stroke]:
    """The stroke and the number of strokes of each length of a pool."""
    styles, counts = messages.names("length", "swim_stroke"), messages.column("length", "total_strokes")
    return [
        Stroke(style if style and not style.isdigit() else None, int(count) if 0 <= count < 0xFFFF else None)
        for style, count in zip(styles, counts.tolist(), strict=True)
    ]


def pool(messages: Messages) -> tuple[float | None, PoolUnit | None]:
    """The pool's length in metres and the unit that it is measured in, or None for each."""
    metres, units = messages.column("session", "pool_length"), messages.names("session", "pool_length_unit")
    for at in np.flatnonzero(metres > 0).tolist():
        yards = metres[at] / _YARD_M
        in_yards = (
            units[at] == "statute" if units[at] else metres[at] % 1 > 0 and abs(yards - round(yards)) < 0.01
        )
        return float(metres[at]), "yd" if in_yards else "m"
    return None, None


def lengths(messages: Messages) -> list[Total]:
    """The start, time and distance of each length of a pool, where a rest has a distance of 0.

    If the file does not give the pool's length, a length's distance is its speed multiplied by its time.
    """
    timer_s, elapsed_s, speed = (
        messages.column("length", name) for name in ("total_timer_time", "total_elapsed_time", "avg_speed")
    )
    seconds = np.where(np.isnan(timer_s), elapsed_s, timer_s)
    kinds = np.array(messages.names("length", "length_type"), dtype=np.str_)
    stroked = ~np.isnan(messages.column("length", "swim_stroke"))
    swum = (kinds == "active") | ((kinds != "idle") & ((speed > 0) | stroked))
    starts, metres = _starts(messages, "length"), np.where(speed > 0, speed * seconds, np.nan)
    pools = messages.column("session", "pool_length")
    if np.any(pools > 0):
        order = [at for at in in_order(messages, "session") if pools[at] > 0]
        session = np.searchsorted(_starts(messages, "session")[order][1:], starts, side="right")
        metres = pools[order][session]
    return [Total(*row) for row in np.column_stack([starts, seconds, np.where(swum, metres, 0)]).tolist()]


def pauses(messages: Messages) -> list[tuple[float, float]]:
    """The times at which the timer was stopped and started again."""
    found, stopped = [], None
    events = (messages.names("event", name) for name in ("event", "event_type"))
    for time_s, event, kind in zip((messages.times("event") + FIT_EPOCH_S).tolist(), *events, strict=True):
        if event != "timer" or np.isnan(time_s):
            continue
        if stopped is None and kind.startswith("stop"):
            stopped = time_s
        elif stopped is not None and kind == "start":
            found.append((stopped, time_s))
            stopped = None
    return found


def utc_offset(messages: Messages) -> float:
    """The seconds by which the device's local time is ahead of UTC, or 0 if it does not say."""
    for message in ("activity", "timestamp_correlation"):
        offsets = messages.column(message, "local_timestamp") - messages.times(message)
        for offset in offsets[np.abs(offsets) <= 14 * 3600 + 450][:1].tolist():
            return float(round(offset / 900) * 900)
    return 0


def heart_rate_setting(messages: Messages, name: str, sport: str | None) -> float | None:
    """A heart-rate setting's first possible value, from this activity or else the athlete's profile."""
    places = {
        "max_heart_rate": [
            ("zones_target", name),
            ("time_in_zone", name),
            ("user_profile", _MAXIMA.get(sport or "", "default_max_heart_rate")),
            ("user_profile", "default_max_heart_rate"),
        ],
        "threshold_heart_rate": [("zones_target", name), ("time_in_zone", name)],
        "resting_heart_rate": [("time_in_zone", name), ("user_profile", name)],
    }
    values = np.concatenate([messages.column(*place) for place in places[name]])
    lowest, highest = HEART_RATE_SETTINGS[name]
    return next(iter(values[(values >= lowest) & (values <= highest)].tolist()), None)


def _starts(messages: Messages, message: str) -> Floats:
    """The start of each lap, session or length: as stated, or else its end less its elapsed time."""
    stated = messages.column(message, "start_time")
    implied = messages.times(message) - messages.column(message, "total_elapsed_time")
    return np.where(np.isnan(stated), implied, stated) + FIT_EPOCH_S


def in_order(messages: Messages, message: str) -> Integers:
    """The indices that sort the laps or sessions by their starts."""
    return np.argsort(_starts(messages, message), kind="stable")


def _sport(sport: str, sub_sport: str) -> str | None:
    """The sport that FIT's sport and sub-sport name together."""
    if sport in _VAGUE_SPORTS:
        return _SUB_SPORTS.get(sub_sport, _VAGUE_SPORTS[sport])
    return UNKNOWN if sport.isdigit() else sport
