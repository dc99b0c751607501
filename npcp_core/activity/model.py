"""The Activity that every reader produces."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

import numpy as np

from ..arrays import Floats, Integers
from ..errors import NpcpError, Question
from .sports import ON_FOOT, OTHER, SPORTS, in_steps

PoolUnit = Literal["m", "yd"]

CHANNEL_DECIMALS = {
    "heart_rate": 1,
    "speed_m_s": 3,
    "distance_m": 2,
    "elevation_m": 2,
    "cadence": 1,
    "power_w": 1,
    "latitude": 6,
    "longitude": 6,
}
"""The channels, each rounded to so many decimals, which lets an activity be stored small and without loss."""
HEART_RATE_SETTINGS = {
    "max_heart_rate": (120, 230),
    "threshold_heart_rate": (90, 220),
    "resting_heart_rate": (25, 110),
}
"""What a device may be set to, from the highest setting down. Anything else stands for none."""


@dataclass(frozen=True)
class Join:
    """Where a further session of a multisport or chained file starts.

    Where the sports differ, the first session has one too, at 0, to name its sport.
    """

    time_s: float
    sport: str | None


@dataclass(frozen=True, eq=False, kw_only=True)
class Activity:
    """One sample for each recorded second, so that a plain mean over samples is weighted by time.

    The seconds of a pause are absent from `time_s`. Channels are as long as `time_s`, hold NaN where there
    was no reading, and are None where there never was one.
    """

    name: str
    time_s: Integers
    """Elapsed seconds, strictly ascending from 0."""
    heart_rate: Floats | None = None
    speed_m_s: Floats | None = None
    distance_m: Floats | None = None
    """Starts at 0, never falls and holds no NaN."""
    elevation_m: Floats | None = None
    cadence: Floats | None = None
    """Steps a minute (both feet) on foot, else revolutions or strokes a minute."""
    power_w: Floats | None = None
    latitude: Floats | None = None
    longitude: Floats | None = None
    series: Floats | None = None
    """A column of bare numbers that is no heart rate."""
    timed: bool = True
    """False for a column with no times: `time_s` then numbers the samples."""
    sport: str | None = None
    """In FIT's words: "running", "cycling", "swimming", "rowing", "multisport" and so on."""
    start: datetime | None = None
    """In the athlete's own time zone where the file gives it, else in UTC."""
    laps_s: tuple[float, ...] = ()
    """Where the second and later recorded laps start."""
    joins: tuple[Join, ...] = ()
    max_heart_rate: float | None = None
    """The athlete's maximum as set on the device, never the highest reading."""
    threshold_heart_rate: float | None = None
    resting_heart_rate: float | None = None
    pool_length_m: float | None = None
    pool_unit: PoolUnit | None = None
    """What the pool is measured in, and so what a swim in it is best shown in."""
    simulated: bool = False
    warnings: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()
    """Choices made in reading the file that the user may want to overrule."""

    def __len__(self) -> int:
        return len(self.time_s)

    @property
    def elapsed_s(self) -> float:
        """From the first record to the last."""
        return self.end_s(len(self))

    @property
    def recorded_s(self) -> float:
        """Elapsed time less the pauses."""
        return self.duration_s(0, len(self))

    @property
    def total_distance_m(self) -> float | None:
        return None if self.distance_m is None else float(self.distance_m[-1])

    @property
    def mean_heart_rate(self) -> float | None:
        return None if self.heart_rate is None else float(np.nanmean(self.heart_rate))

    def with_sport(self, sport: str) -> "Activity":
        """The same activity as one of `SPORTS` throughout, with its cadence counted in that sport's way."""
        if sport not in SPORTS:
            raise NpcpError(f"There is no such sport. Choose from: {', '.join(SPORTS)}.")
        chosen = None if sport == OTHER else sport
        cadence = self.cadence
        if cadence is not None:
            sessions = np.split(cadence, np.searchsorted(self.time_s, [join.time_s for join in self.joins]))
            sports = [self.sport, *(join.sport for join in self.joins)]
            cadence = np.concatenate(
                [_recounted(*each, chosen) for each in zip(sessions, sports, strict=True)]
            )
        joins = tuple(Join(join.time_s, chosen) for join in self.joins if join.time_s)
        return replace(self, sport=chosen, cadence=cadence, joins=joins)

    def end_s(self, end: int) -> float:
        """When a stretch of samples that stops before index `end` is over."""
        return float(self.time_s[end - 1] + 1 - self._closes(end))

    def duration_s(self, start: int, end: int) -> float:
        """Recorded seconds in the samples [start, end)."""
        return float(end - start - self._closes(end))

    def _closes(self, end: int) -> bool:
        # The watch stops at the last record, so that sample takes no time.
        return self.timed and end == len(self)


def _recounted(cadence: Floats, old: str | None, new: str | None) -> Floats:
    if old not in ON_FOOT:
        return in_steps(cadence, new)
    return cadence if new in ON_FOOT else (cadence / 2).round(CHANNEL_DECIMALS["cadence"])
