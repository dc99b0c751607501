"""The one path from a reader's records to an Activity."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone

import numpy as np

from ...arrays import Floats
from ...display.units import clock
from ...errors import NpcpError
from ..choices import Choices
from ..limits import MAX_LAPS, MAX_RECORDS, MAX_SESSIONS, check_count
from ..model import CHANNEL_DECIMALS, Activity, Join
from ..recording import Recording
from ..sports import in_steps, settle_sport
from ..text import counted, plain
from .clock import mend_clock, usual_step
from .motion import FASTEST_M_S, distance_and_speed
from .timeline import Timeline, timeline_of

POSSIBLE = {
    "heart_rate": (20, 250),
    "speed_m_s": (0, FASTEST_M_S),
    "distance_m": (0, 2e7),
    "elevation_m": (-499, 12_000),  # FIT's zero is -500 m.
    "cadence": (0, 254),
    "power_w": (0, 4000),
    "latitude": (-90, 90),
    "longitude": (-180, 180),
    "series": (-1e100, 1e100),
}
"""Anything else, such as a heart rate of 0 or 255, stands for no reading."""
_YEAR_2000, _YEAR_2100 = (datetime(year, 1, 1, tzinfo=UTC).timestamp() for year in (2000, 2100))


def clean(recording: Recording, choices: Choices | None = None) -> Activity:
    check_count(len(recording.time_s), MAX_RECORDS, "records")
    check_count(len(recording.laps_s), MAX_LAPS, "laps")
    check_count(len(recording.joins), MAX_SESSIONS, "sessions")
    recording = replace(recording, channels=_readings(recording.channels))
    activity = _timed(mend_clock(recording)) if recording.timed else _untimed(recording)
    if all(getattr(activity, name) is None for name in ("heart_rate", "speed_m_s", "power_w", "series")):
        raise NpcpError(
            "The file has no heart rate, speed, distance or power to analyse. "
            "Export the original recording, as FIT if you can."
        )
    return activity


def _readings(channels: dict[str, Floats]) -> dict[str, Floats]:
    """Blank the impossible values, and leave out the channels of sensors that were not there."""
    channels = {
        name: np.where((values >= POSSIBLE[name][0]) & (values <= POSSIBLE[name][1]), values, np.nan)
        for name, values in channels.items()
    }
    latitude, longitude = channels.pop("latitude", None), channels.pop("longitude", None)
    if latitude is not None and longitude is not None:
        fixed = np.abs(latitude) + np.abs(longitude) > 0
        if fixed.any():
            channels["latitude"] = np.where(fixed, latitude, np.nan)
            channels["longitude"] = np.where(fixed, longitude, np.nan)
    return {name: values for name, values in channels.items() if _is_measured(name, values)}


def _is_measured(name: str, values: Floats) -> bool:
    known = values[~np.isnan(values)]
    if name in ("elevation_m", "distance_m"):
        return bool(np.any(known != known[:1]))
    return bool(known.any() if name in ("speed_m_s", "cadence", "power_w") else len(known))


def _untimed(recording: Recording) -> Activity:
    return Activity(
        name=plain(recording.name),
        time_s=np.arange(len(recording.time_s)),
        timed=False,
        warnings=tuple(recording.warnings),
        **_rounded(recording.channels),  # type: ignore[arg-type]
    )


def _timed(recording: Recording) -> Activity:
    if len(recording.time_s) < 2 or recording.time_s[-1] - recording.time_s[0] < 1:
        raise NpcpError(
            "The file has too few records with a time to analyse. "
            "Export a recorded activity, as FIT if you can."
        )
    origin = float(recording.time_s[0])
    timeline = timeline_of(recording)
    channels = _resampled(timeline, recording.channels)

    def inside(moment: float) -> bool:
        return bool(1 <= moment - origin < timeline.seconds[-1])

    sport = settle_sport(recording.sport, recording.sport_hint, channels)
    joins = [
        Join(float(round(each.time_s - origin)), settle_sport(each.sport, None, {}))
        for each in recording.joins
        if inside(each.time_s)
    ]
    joins.sort(key=lambda join: join.time_s)
    sports = [sport, *(join.sport for join in joins)]
    mixed = len(set(sports) - {None}) > 1
    if "cadence" in channels:
        sessions = np.split(channels["cadence"], np.searchsorted(timeline.seconds, [j.time_s for j in joins]))
        channels["cadence"] = np.concatenate(list(map(in_steps, sessions, sports)))

    warnings = [*recording.warnings, *_notes(recording, timeline), *_coverage(channels)]
    if joins:
        warnings.append(f"The file holds {len(sports)} sessions, which are analysed as one activity.")
    maximum = recording.max_heart_rate
    return Activity(
        name=plain(recording.name),
        time_s=timeline.seconds,
        sport="multisport" if mixed else sport,
        start=_start(recording),
        laps_s=tuple(sorted({float(round(lap - origin)) for lap in recording.laps_s if inside(lap)})),
        joins=(Join(0.0, sport), *joins) if mixed else tuple(joins),
        max_heart_rate=maximum if maximum and 120 <= maximum <= 230 else None,
        threshold_heart_rate=recording.threshold_heart_rate,
        resting_heart_rate=recording.resting_heart_rate,
        pool_length_m=recording.pool_length_m,
        pool_unit=recording.pool_unit,
        warnings=tuple(warnings),
        **_rounded(channels),  # type: ignore[arg-type]
    )


def _resampled(timeline: Timeline, records: dict[str, Floats]) -> dict[str, Floats]:
    channels = {
        name: timeline.resample(values)
        for name, values in records.items()
        if name not in ("distance_m", "longitude")
    }
    if "longitude" in records:
        # Unwrapped, so that a step across the date line is not drawn round the world.
        east = records["longitude"].copy()
        east[~np.isnan(east)] = np.unwrap(east[~np.isnan(east)], period=360)
        channels["longitude"] = (timeline.resample(east) + 180) % 360 - 180
    return channels | distance_and_speed(timeline, records, channels.get("speed_m_s"))


def _rounded(channels: dict[str, Floats]) -> dict[str, Floats]:
    return {
        name: values.round(CHANNEL_DECIMALS[name]) if name in CHANNEL_DECIMALS else values
        for name, values in channels.items()
        if not np.isnan(values).all()
    }


def _start(recording: Recording) -> datetime | None:
    if not (recording.dated and _YEAR_2000 < recording.time_s[0] < _YEAR_2100):
        return None
    return datetime.fromtimestamp(
        round(recording.time_s[0]), timezone(timedelta(seconds=recording.utc_offset_s))
    )


def _notes(recording: Recording, timeline: Timeline) -> list[str]:
    notes = []
    shared = int(np.sum(np.diff(recording.time_s) == 0))
    if shared > 0.02 * len(recording.time_s) and usual_step(recording.time_s) >= 1:
        notes.append(f"Merged {counted(shared, 'record')} with others of the same second.")
    if pauses := int(timeline.stretch[-1]):
        paused_s = timeline.seconds[-1] + 1 - len(timeline.seconds)
        notes.append(f"Left out {counted(pauses, 'pause')} ({clock(paused_s)} in all).")
    return notes


def _coverage(channels: dict[str, Floats]) -> list[str]:
    missing = np.isnan(channels.get("heart_rate", np.zeros(1)))
    if missing.sum() < 30 or missing.mean() < 0.01:
        return []
    share = max(1, int(100 * (1 - missing.mean())))
    return [f"Heart rate covers {share}% of the activity; it is missing for {clock(int(missing.sum()))}."]
