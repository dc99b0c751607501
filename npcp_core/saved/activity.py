"""An Activity as JSON."""

from dataclasses import asdict
from datetime import datetime
from itertools import pairwise
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from ..activity.limits import MAX_ELAPSED_S, MAX_LAPS, MAX_SAMPLES, MAX_SESSIONS
from ..activity.model import CHANNEL_DECIMALS, Activity, Join, PoolUnit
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

_Word = Annotated[str, Field(max_length=500)]
Sentences = Annotated[str, Field(max_length=5000)]
_Seconds = Annotated[float, Field(ge=0, le=MAX_ELAPSED_S)]
_Beats = Annotated[float, Field(gt=0, le=255)]

_AS_THEY_ARE = (
    "name",
    "timed",
    "sport",
    "max_heart_rate",
    "threshold_heart_rate",
    "resting_heart_rate",
    "pool_length_m",
    "pool_unit",
    "simulated",
)


class _StoredJoin(Checked):
    time_s: _Seconds
    sport: _Word | None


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


def store_activity(activity: Activity) -> dict[str, Any]:
    channels = {name: getattr(activity, name) for name in _DECIMALS}
    return {
        **{name: getattr(activity, name) for name in _AS_THEY_ARE},
        "samples": len(activity),
        "time_s": pack(activity.time_s.astype(np.float64), 0),
        "channels": {
            name: pack(each, _DECIMALS[name]) for name, each in channels.items() if each is not None
        },
        "start": activity.start and activity.start.isoformat(),
        "laps_s": list(activity.laps_s),
        "joins": [asdict(join) for join in activity.joins],
        "warnings": list(activity.warnings),
        "questions": [{**asdict(each), "options": list(each.options)} for each in activity.questions],
    }


def restore_activity(document: object) -> Activity:
    stored = _StoredActivity.parse(document)
    if any(first.time_s > second.time_s for first, second in pairwise(stored.joins)):
        raise NpcpError("The sessions are out of order.")
    fields = {name: getattr(stored, name) for name in _AS_THEY_ARE}
    time_s = _times(stored)
    fields |= {name: _channel(name, text, stored.samples) for name, text in stored.channels.items()}
    return Activity(
        **fields,
        time_s=time_s,
        start=stored.start,
        laps_s=stored.laps_s,
        joins=tuple(Join(**dict(join)) for join in stored.joins),
        warnings=stored.warnings,
        questions=tuple(Question(**dict(question)) for question in stored.questions),
    )


def _times(stored: _StoredActivity) -> Integers:
    times = unpack(stored.time_s, stored.samples, 0)
    if not (times[0] == 0 and np.all(np.diff(times) > 0) and times[-1] <= MAX_ELAPSED_S):
        raise NpcpError("The times do not rise from 0, or rise too far.")
    return times.astype(np.int64)


def _channel(name: str, text: str, samples: int) -> Floats:
    if name not in _DECIMALS:
        raise NpcpError("A channel is of no known kind.")
    values = unpack(text, samples, _DECIMALS[name])
    low, high = _RANGES[name]
    if np.isnan(values).all() or np.any((values < low) | (values > high)):
        raise NpcpError(f"The channel {name} is empty or holds impossible values.")
    if name == "distance_m" and not (values[0] == 0 and np.all(np.diff(values) >= 0)):
        raise NpcpError("The distance does not rise from 0.")
    return values
