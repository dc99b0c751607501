"""Turns a reader's Recording into an Activity, by applying every repair in order."""

from datetime import UTC, datetime, timedelta, timezone

import numpy as np

from ...arrays import Floats
from ...errors import NpcpError
from ...phrases import counted
from ...units import clock
from ..choices import Choices
from ..limits import MAX_DESCRIPTION_LENGTH, MAX_LAPS, MAX_RECORDS, MAX_SESSIONS, check_count
from ..model import CHANNEL_DECIMALS, Activity, Join
from ..recording import Recording
from ..sports import in_steps, settle_sport
from ..text import plain
from ..virtual import VIRTUAL
from .clock import mend_clock, usual_step
from .elevation import without_false_elevation
from .false_hills import without_false_hills
from .heart_rate import without_false_heart_rates
from .jitter import without_jitter
from .laps import placed_laps, placed_lengths
from .motion.reconcile import distance_and_speed
from .motion.totals import sessions_of
from .odometer import progress_by_source, sum_steps, with_own_lap_distances
from .plausibility import possible_channels
from .pool import with_lengths
from .report import Report
from .sensors import heart_rate_settings, without_false_readings
from .standstills import without_standstills
from .timeline import Timeline, record_seconds, timeline_of
from .track import drop_false_fixes

_YEAR_2000, _YEAR_2100 = (datetime(year, 1, 1, tzinfo=UTC).timestamp() for year in (2000, 2100))


def clean(recording: Recording, choices: Choices | None = None) -> Activity:
    """The repaired Activity, with a note in its `warnings` for what was changed. `choices` holds answers."""
    check_count(len(recording.time_s), MAX_RECORDS, "records")
    check_count(len(recording.laps_s), MAX_LAPS, "laps")
    check_count(len(recording.joins), MAX_SESSIONS, "sessions")
    recording = without_false_readings(recording)
    activity = (
        _timed_activity(recording, Report(choices or Choices()))
        if recording.timed
        else _untimed_activity(recording)
    )
    if all(getattr(activity, name) is None for name in ("heart_rate", "speed_m_s", "power_w", "series")):
        raise NpcpError(
            "The file has no heart rate, speed, distance or power to analyse. "
            "Export the original recording, as FIT if you can."
        )
    return activity


def _untimed_activity(recording: Recording) -> Activity:
    """The Activity of readings with no times."""
    return Activity(
        name=plain(recording.name),
        description=plain(recording.description, MAX_DESCRIPTION_LENGTH),
        series_name=plain(recording.series_name),
        dates=recording.dates,
        time_s=np.arange(len(recording.time_s)),
        timed=False,
        warnings=tuple(recording.warnings),
        **_rounded(recording.channels),  # type: ignore[arg-type]
    )


def _timed_activity(recording: Recording, report: Report) -> Activity:
    """The Activity of a recording with times. The clock is mended first, then the motion, then the rest."""
    recording = with_lengths(mend_clock(without_jitter(recording)))
    if len(recording.time_s) < 2 or recording.time_s[-1] - recording.time_s[0] < 1:
        raise NpcpError(
            "The file has too few records with a time to analyse. "
            "Export a recorded activity, as FIT if you can."
        )
    recording, timeline, channels = _timeline_and_channels(recording, report)
    origin = timeline.origin_s

    def is_inside(moment: float) -> bool:
        """Whether a time on the file's clock lies between the first second and the last."""
        return bool(1 <= moment - origin < timeline.seconds[-1])

    sport = settle_sport(recording.sport, recording.sport_hint, channels)
    joins = [
        Join(float(round(each.time_s - origin)), settle_sport(each.sport, None, {}))
        for each in recording.joins
        if is_inside(each.time_s)
    ]
    joins.sort(key=lambda join: join.time_s)
    sports = [sport, *(join.sport for join in joins)]
    mixed = len(set(sports) - {None}) > 1
    edges = [0, *np.searchsorted(timeline.seconds, [join.time_s for join in joins]).tolist(), None]
    sessions = list(zip(map(slice, edges, edges[1:]), sports, strict=True))
    if "cadence" in channels:
        cadence, per_foot = channels["cadence"], recording.cadence_per_foot
        channels["cadence"] = np.concatenate(
            [in_steps(cadence[span], each, per_foot) for span, each in sessions]
        )
    settings = heart_rate_settings(recording)
    if (bpm := recording.channels.get("heart_rate")) is not None:
        bpm = without_false_heart_rates(bpm, channels, settings.get("max_heart_rate"), timeline, report)
        channels["heart_rate"] = timeline.resample(bpm)
    channels = possible_channels(channels, timeline.seconds, sessions, report)
    if recording.sub_sport != VIRTUAL:  # A trainer can hold the effort steady on any hill.
        channels = without_false_hills(channels, timeline.seconds, sessions, report)

    warnings = [
        *recording.warnings,
        *_timeline_notes(recording, timeline),
        *report.notes,
        *_coverage_notes(channels),
    ]
    if joins and not mixed:
        warnings.append(f"The file holds {len(sports)} recordings, which are analysed as one activity.")
    pool_m = recording.pool_length_m or 0
    in_pool = 5 <= pool_m <= 1000 and "swimming" in sports
    return Activity(
        name=plain(recording.name),
        description=plain(recording.description, MAX_DESCRIPTION_LENGTH),
        series_name=plain(recording.series_name),
        time_s=timeline.seconds,
        sub_sport=None if mixed else recording.sub_sport,
        calories=recording.calories if 0 < (recording.calories or 0) < 1e6 else None,
        laps=placed_laps(recording, origin, float(timeline.seconds[-1])),
        gaps_s=timeline.unrecorded_gaps_s(),
        workout_steps=tuple(recording.workout_steps),
        pool_lengths=placed_lengths(recording, origin, float(timeline.seconds[-1])),
        sport="multisport" if mixed else sport,
        start=_start(recording),
        laps_s=tuple(sorted({float(round(lap - origin)) for lap in recording.laps_s if is_inside(lap)})),
        joins=(Join(0.0, sport), *joins) if mixed else tuple(joins),
        pool_length_m=pool_m if in_pool else None,
        pool_unit=(recording.pool_unit or "m") if in_pool else None,
        **settings,  # type: ignore[arg-type]
        warnings=tuple(warnings),
        **_rounded(channels),  # type: ignore[arg-type]
    )


def _timeline_and_channels(
    recording: Recording, report: Report
) -> tuple[Recording, Timeline, dict[str, Floats]]:
    """The recording with its distances repaired, its recorded seconds, and each channel but heart rate."""
    record_s = record_seconds(recording)
    recording, false_m = drop_false_fixes(sum_steps(recording, report), report)
    sources = progress_by_source(record_s, recording.channels)
    best = next(iter(sources.values()), None)
    recording = with_own_lap_distances(recording, best, report)
    timeline = without_standstills(timeline_of(recording, record_s, best, report), recording, best, report)
    channels = _resampled(timeline, recording.channels)
    sessions = sessions_of(recording, timeline)
    is_ride = recording.sport == "cycling"
    channels |= distance_and_speed(
        timeline, sources, channels.get("speed_m_s"), sessions, false_m, report, is_ride=is_ride
    )
    if "elevation_m" in channels:
        speed = channels.get("speed_m_s")
        channels["elevation_m"] = without_false_elevation(channels["elevation_m"], speed, timeline, report)
    return recording, timeline, channels


def _resampled(timeline: Timeline, records: dict[str, Floats]) -> dict[str, Floats]:
    """A value for each second of the channels that need no more than interpolating."""
    channels = {
        name: timeline.resample(values)
        for name, values in records.items()
        if name not in ("heart_rate", "distance_m", "longitude")
    }
    if "longitude" in records:
        # Unwrapped, so that a step across the date line is not drawn round the world.
        east = records["longitude"].copy()
        east[~np.isnan(east)] = np.unwrap(east[~np.isnan(east)], period=360)
        channels["longitude"] = (timeline.resample(east) + 180) % 360 - 180
    return channels


def _rounded(channels: dict[str, Floats]) -> dict[str, Floats]:
    """The channels that have a reading, rounded to the decimals at which they are stored."""
    return {
        name: values.round(CHANNEL_DECIMALS[name]) if name in CHANNEL_DECIMALS else values
        for name, values in channels.items()
        if not np.isnan(values).all()
    }


def _start(recording: Recording) -> datetime | None:
    """The date and time of the first record, or None if the clock gives no likely date."""
    if not (recording.dated and _YEAR_2000 < recording.time_s[0] < _YEAR_2100):
        return None
    return datetime.fromtimestamp(
        round(recording.time_s[0]), timezone(timedelta(seconds=recording.utc_offset_s))
    )


def _timeline_notes(recording: Recording, timeline: Timeline) -> list[str]:
    """Notes on the records that shared a second and on the pauses, if there were any."""
    notes = []
    shared = int(np.sum(np.diff(recording.time_s) == 0))
    if shared > 0.02 * len(recording.time_s) and usual_step(recording.time_s) >= 1:
        notes.append(f"Merged {counted(shared, 'record')} with others of the same second.")
    if pauses := int(timeline.pauses_before[-1]):
        paused_s = timeline.seconds[-1] + 1 - len(timeline.seconds)
        notes.append(f"Left out {counted(pauses, 'pause')} ({clock(paused_s)} in all).")
    return notes


def _coverage_notes(channels: dict[str, Floats]) -> list[str]:
    """A note on how much of the activity has a heart rate, if a noticeable part has none."""
    missing = np.isnan(channels.get("heart_rate", np.zeros(1)))
    if missing.sum() < 30 or missing.mean() < 0.01 or missing.all():
        return []
    share = max(1, int(100 * (1 - missing.mean())))
    return [f"Heart rate covers {share}% of the activity; it is missing for {clock(int(missing.sum()))}."]
