"""Stores an Activity as JSON, and restores it with every value checked."""

from dataclasses import asdict
from datetime import datetime
from itertools import pairwise
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from ..activity.formats.accounts import without_addresses
from ..activity.limits import (
    MAX_DESCRIPTION_LENGTH,
    MAX_ELAPSED_S,
    MAX_FIT_SUMMARIES,
    MAX_LAPS,
    MAX_RECORDED_HOURS,
    MAX_SAMPLES,
    MAX_SESSIONS,
    MAX_WORKOUT_STEPS,
)
from ..activity.model import (
    CHANNEL_DECIMALS,
    Activity,
    Dates,
    Intensity,
    Join,
    Lap,
    LapTrigger,
    PoolLength,
    PoolUnit,
    Target,
    TargetChannel,
    WorkoutStep,
)
from ..activity.times import FURTHEST_ZONE_S
from ..arrays import Floats, Integers
from ..errors import NpcpError, Question
from ..settings import Checked
from .packing import pack, unpack

_DECIMALS: dict[str, int | None] = {**CHANNEL_DECIMALS, "series": None}
# Wider than anything that the readers let through, and narrow enough that no sum or axis overflows.
_RANGES = {
    "heart_rate": (0, 300),
    "speed_m_s": (0, 1e4),
    "distance_m": (0, 1e10),
    "elevation_m": (-1e5, 1e5),
    "cadence": (0, 1e4),
    "power_w": (-1e5, 1e5),
    "latitude": (-90, 90),
    "longitude": (-180, 180),
    "series": (-1e150, 1e150),
}

_MAX_GAPS = MAX_RECORDED_HOURS * 3600 // 30
"""A gap lasts over 30 s."""

_Word = Annotated[str, Field(max_length=500)]
Sentences = Annotated[str, Field(max_length=5000)]
_Seconds = Annotated[float, Field(ge=0, le=MAX_ELAPSED_S)]
_Amount = Annotated[float, Field(ge=0, le=1e9)]
_StepIndex = Annotated[int, Field(ge=0, lt=MAX_WORKOUT_STEPS)]
_Beats = Annotated[float, Field(gt=0, le=255)]

_PLAIN_FIELDS = (
    "name",
    "timed",
    "sport",
    "max_heart_rate",
    "threshold_heart_rate",
    "resting_heart_rate",
    "pool_length_m",
    "pool_unit",
    "simulated",
    "description",
    "series_name",
    "sub_sport",
    "calories",
)
_FIRST_DATE_S, _LAST_DATE_S = np.array(["0000-01-01", "10000-01-01"], "M8[s]").astype(np.int64)


class _StoredJoin(Checked):
    time_s: _Seconds
    sport: _Word | None


class _StoredLap(Checked):
    start_s: _Seconds
    end_s: _Seconds
    timer_s: _Amount | None = None
    distance_m: _Amount | None = None
    trigger: LapTrigger | None = None
    intensity: Intensity | None = None
    step: _StepIndex | None = None


class _StoredTarget(Checked):
    channel: TargetChannel
    low: _Amount
    high: _Amount


class _StoredStep(Checked):
    duration_s: _Amount | None = None
    distance_m: _Amount | None = None
    target: _StoredTarget | None = None
    intensity: Intensity | None = None
    repeat_from: _StepIndex | None = None
    repeats: int | None = Field(default=None, ge=1, le=MAX_WORKOUT_STEPS)


class _StoredLength(Checked):
    start_s: _Seconds
    end_s: _Seconds
    distance_m: _Amount
    stroke: _Word | None = None
    strokes: int | None = Field(default=None, ge=0, lt=0xFFFF)


class _StoredQuestion(Checked):
    key: _Word
    prompt: Sentences
    options: tuple[Sentences, ...] = Field(max_length=1000)
    assumed: Sentences | None


class _StoredActivity(Checked):
    name: _Word
    samples: int = Field(ge=1, le=MAX_SAMPLES)
    time_s: str
    channels: dict[str, str] = Field(min_length=1, max_length=len(_DECIMALS))
    timed: bool
    sport: _Word | None
    start: datetime | None
    laps_s: tuple[_Seconds, ...] = Field(max_length=MAX_LAPS)
    joins: tuple[_StoredJoin, ...] = Field(max_length=MAX_SESSIONS)
    max_heart_rate: float | None = Field(ge=100, le=255)
    threshold_heart_rate: _Beats | None
    resting_heart_rate: _Beats | None
    pool_length_m: float | None = Field(gt=0, le=1e4)
    pool_unit: PoolUnit | None
    simulated: bool
    warnings: tuple[Sentences, ...] = Field(max_length=100)
    questions: tuple[_StoredQuestion, ...] = Field(max_length=50)
    # Documents before version 3 lack the following keys.
    description: str = Field(default="", max_length=MAX_DESCRIPTION_LENGTH)
    series_name: _Word = ""
    dates: str | None = None
    sub_sport: _Word | None = None
    calories: _Amount | None = None
    laps: tuple[_StoredLap, ...] = Field(default=(), max_length=MAX_LAPS + 1)
    gaps_s: tuple[tuple[_Seconds, _Seconds], ...] = Field(default=(), max_length=_MAX_GAPS)
    workout_steps: tuple[_StoredStep, ...] = Field(default=(), max_length=MAX_WORKOUT_STEPS)
    pool_lengths: tuple[_StoredLength, ...] = Field(default=(), max_length=MAX_FIT_SUMMARIES)


def store_activity(activity: Activity) -> dict[str, Any]:
    """The activity as JSON values, with its arrays packed as text."""
    channels = {name: getattr(activity, name) for name in _DECIMALS}
    return {
        **{name: getattr(activity, name) for name in _PLAIN_FIELDS},
        "samples": len(activity),
        "time_s": pack(activity.time_s.astype(np.float64), 0),
        "channels": {
            name: pack(each, _DECIMALS[name]) for name, each in channels.items() if each is not None
        },
        "start": activity.start and activity.start.isoformat(),
        "laps_s": list(activity.laps_s),
        "laps": [_stated_fields(lap) for lap in activity.laps],
        "gaps_s": [list(gap) for gap in activity.gaps_s],
        "workout_steps": [_stated_fields(step) for step in activity.workout_steps],
        "pool_lengths": [_stated_fields(length) for length in activity.pool_lengths],
        "dates": None
        if activity.dates is None
        else pack(activity.dates.astype("M8[s]").astype(np.float64), 0),
        "joins": [asdict(join) for join in activity.joins],
        "warnings": list(activity.warnings),
        "questions": [{**asdict(each), "options": list(each.options)} for each in activity.questions],
    }


def restore_activity(document: object) -> Activity:
    """The Activity that `store_activity` stored. Anything impossible in it is refused with the cause."""
    stored = _StoredActivity.parse(document)
    if any(first.time_s > second.time_s for first, second in pairwise(stored.joins)):
        raise NpcpError("The sessions are out of order.")
    fields = {name: getattr(stored, name) for name in _PLAIN_FIELDS}
    fields["name"] = without_addresses(stored.name) or "Activity"
    time_s = _restored_times(stored)
    _check_laps_and_steps(stored, float(time_s[-1]))
    fields |= {name: _restored_channel(name, text, stored.samples) for name, text in stored.channels.items()}
    return Activity(
        **fields,
        time_s=time_s,
        start=stored.start,
        laps_s=stored.laps_s,
        laps=tuple(Lap(**dict(lap)) for lap in stored.laps),
        workout_steps=tuple(map(_restored_step, stored.workout_steps)),
        pool_lengths=tuple(PoolLength(**dict(length)) for length in stored.pool_lengths),
        gaps_s=stored.gaps_s,
        dates=_restored_dates(stored),
        joins=tuple(Join(**dict(join)) for join in stored.joins),
        warnings=stored.warnings,
        questions=tuple(map(_restored_question, stored.questions)),
    )


def _stated_fields(record: Lap | WorkoutStep | PoolLength) -> dict[str, Any]:
    """The fields of a record that are not None."""
    return {name: value for name, value in asdict(record).items() if value is not None}


def _restored_step(stored: _StoredStep) -> WorkoutStep:
    """Rebuild a workout step and its target from their stored form."""
    fields: dict[str, Any] = dict(stored) | {"target": stored.target and Target(**dict(stored.target))}
    return WorkoutStep(**fields)


def _restored_question(stored: _StoredQuestion) -> Question:
    """A stored question without email addresses, which Garmin puts in the names of archive members."""
    options = tuple(map(without_addresses, stored.options))
    return Question(stored.key, stored.prompt, options, stored.assumed and without_addresses(stored.assumed))


def _check_laps_and_steps(stored: _StoredActivity, elapsed_s: float) -> None:
    """Refuse laps, lengths or gaps that overlap or overrun the activity, and references to missing steps."""
    laps, lengths = (
        [(each.start_s, each.end_s) for each in kind] for kind in (stored.laps, stored.pool_lengths)
    )
    for spans in (laps, lengths, stored.gaps_s):
        if np.any(np.diff(np.append(spans, elapsed_s)) < 0) or any(start == end for start, end in spans):
            raise NpcpError("The laps, the gaps or the lengths of the pool are out of order.")
    steps = stored.workout_steps
    if any(lap.step is not None and lap.step >= len(steps) for lap in stored.laps) or any(
        step.repeat_from is not None and step.repeat_from >= at for at, step in enumerate(steps)
    ):
        raise NpcpError("A lap or a repeat refers to a step that the workout lacks.")


def _restored_dates(stored: _StoredActivity) -> Dates | None:
    """Unpack the dates of a dated series, which must be in order but for changes of the clock."""
    if stored.dates is None:
        return None
    seconds = unpack(stored.dates, stored.samples, 0)
    in_range = seconds.min() >= _FIRST_DATE_S and seconds.max() < _LAST_DATE_S
    in_order = np.all(np.maximum.accumulate(seconds) - seconds <= 2 * FURTHEST_ZONE_S)
    if stored.timed or not (in_range and in_order):
        raise NpcpError("The dates are out of order or impossible.")
    return seconds.astype(np.int64).astype("M8[s]")


def _restored_times(stored: _StoredActivity) -> Integers:
    """Unpack the elapsed seconds, which must rise from 0."""
    times = unpack(stored.time_s, stored.samples, 0)
    if not (times[0] == 0 and np.all(np.diff(times) > 0) and times[-1] <= MAX_ELAPSED_S):
        raise NpcpError("The times do not rise from 0, or rise too far.")
    return times.astype(np.int64)


def _restored_channel(name: str, text: str, samples: int) -> Floats:
    """Unpack a channel, which must be of a known kind and within its range."""
    if name not in _DECIMALS:
        raise NpcpError("A channel is of no known kind.")
    values = unpack(text, samples, _DECIMALS[name])
    low, high = _RANGES[name]
    if np.isnan(values).all() or np.any((values < low) | (values > high)):
        raise NpcpError(f"The channel {name} is empty or holds impossible values.")
    if name == "distance_m" and not (values[0] == 0 and np.all(np.diff(values) >= 0)):
        raise NpcpError("The distance does not rise from 0.")
    return values
