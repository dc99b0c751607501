"""The Activity that every reader produces."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from ..errors import NpcpError, Question
from .sports import ON_FOOT, OTHER, SPORTS, in_steps

PoolUnit = Literal["m", "yd"]
Dates = NDArray[np.datetime64]
DateUnit = Literal["Y", "M", "D", "m", "s"]
"""NumPy's codes for years, months, days, minutes and seconds."""
LapTrigger = Literal["manual", "time", "distance", "position", "session_end"]
Intensity = Literal["active", "interval", "rest", "recovery", "warmup", "cooldown", "other"]
TargetChannel = Literal["speed_m_s", "heart_rate", "power_w", "cadence"]
INTENSITIES: dict[str, Intensity] = {name: name for name in get_args(Intensity)}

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
"""The possible range of each setting, from the highest down. A value outside it means that none is set."""


@dataclass(frozen=True)
class Join:
    """Where a further session of a multisport or chained file starts.

    Where the sports differ, the first session has one too, at 0, to name its sport.
    """

    time_s: float
    sport: str | None


@dataclass(frozen=True)
class Lap:
    """A lap as the device recorded it, in elapsed seconds. None stands for what the file does not say."""

    start_s: float
    end_s: float
    """Where the next lap starts or the activity ends, so a lap may hold a pause."""
    timer_s: float | None = None
    """The lap's time as the device showed it."""
    distance_m: float | None = None
    """The lap's distance as the device showed it."""
    trigger: LapTrigger | None = None
    """What ended the lap."""
    intensity: Intensity | None = None
    step: int | None = None
    """The index in `Activity.workout_steps` of the step that the lap belongs to."""


@dataclass(frozen=True)
class Target:
    """The range in which a workout step asks the athlete to keep a channel, in that channel's units."""

    channel: TargetChannel
    low: float
    high: float


@dataclass(frozen=True)
class WorkoutStep:
    """A step of the workout that was programmed on the device, or an instruction to repeat earlier steps.

    A step with neither a duration nor a distance is open: it lasts until the lap button is pressed, say.
    """

    duration_s: float | None = None
    distance_m: float | None = None
    target: Target | None = None
    intensity: Intensity | None = None
    repeat_from: int | None = None
    """Set only in an instruction to repeat, which covers the steps from this index up to itself."""
    repeats: int | None = None
    """How often those steps are done in all. None if they go on until some other condition is met."""


@dataclass(frozen=True)
class PoolLength:
    """One length of a pool, or a rest between lengths, in elapsed seconds."""

    start_s: float
    end_s: float
    distance_m: float
    """0 for a rest."""
    stroke: str | None = None
    """In FIT's words: "freestyle", "backstroke", "drill" and so on."""
    strokes: int | None = None


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Activity:
    """One sample for each recorded second, so that a plain mean over samples is weighted by time.

    The seconds of a pause are absent from `time_s`. Channels are as long as `time_s`, hold NaN where there
    was no reading, and are None where there never was one.
    """

    name: str
    description: str = ""
    """What the athlete or the workout's author wrote about it, as one line."""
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
    series_name: str = ""
    """The heading of that column."""
    dates: Dates | None = None
    """The date of each sample of a dated series, which is not `timed`.

    The oldest is first. They are as the local clock showed them, so an hour repeats when the clocks go back.
    """
    timed: bool = True
    """False for a column with no times: `time_s` then numbers the samples."""
    sport: str | None = None
    """In FIT's words: "running", "cycling", "swimming", "rowing", "multisport" and so on."""
    sub_sport: str | None = None
    """In FIT's words: "treadmill", "trail", "virtual_activity", "lap_swimming" and so on."""
    start: datetime | None = None
    """In the athlete's own time zone where the file gives it, else in UTC."""
    laps_s: tuple[float, ...] = ()
    """Where the second and later recorded laps start."""
    laps: tuple[Lap, ...] = ()
    """Every recorded lap, end to end. An analysis that was saved with `laps_s` alone has none."""
    workout_steps: tuple[WorkoutStep, ...] = ()
    joins: tuple[Join, ...] = ()
    gaps_s: tuple[tuple[float, float], ...] = ()
    """The start and end of each long gap between records that counts as recorded time.

    The speed in such a gap is no reading, but the distance across the gap divided by its duration.
    """
    calories: float | None = None
    """Kilocalories, as the device estimated them."""
    max_heart_rate: float | None = None
    """The athlete's maximum as set on the device, never the highest reading."""
    threshold_heart_rate: float | None = None
    resting_heart_rate: float | None = None
    pool_length_m: float | None = None
    pool_unit: PoolUnit | None = None
    """What the pool is measured in, and so what a swim in it is best shown in."""
    pool_lengths: tuple[PoolLength, ...] = ()
    simulated: bool = False
    warnings: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()
    """Choices made in reading the file that the user may want to overrule."""

    def __repr__(self) -> str:
        channels = ", ".join(
            name for name in (*CHANNEL_DECIMALS, "series") if getattr(self, name) is not None
        )
        return f"Activity({self.name!r}, {len(self):,} samples of {channels or 'nothing'})"

    def __len__(self) -> int:
        return len(self.time_s)

    @property
    def elapsed_s(self) -> float:
        """The time from the first record to the last, with the pauses."""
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

    @cached_property
    def date_unit(self) -> DateUnit | None:
        """The coarsest unit in which all the dates of a dated series are whole, or None without dates."""
        if self.dates is None:
            return None
        coarser: tuple[DateUnit, ...] = ("Y", "M", "D", "m")
        return next((unit for unit in coarser if np.all(self.dates.astype(f"M8[{unit}]") == self.dates)), "s")

    def iso_date(self, sample: int) -> str | None:
        """A sample's date in `date_unit`, from "1871" to "2024-03-05T14:30:15", or None without dates."""
        if self.dates is None:
            return None
        return str(self.dates[sample].astype(f"M8[{self.date_unit}]"))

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
                [_recounted_cadence(*each, chosen) for each in zip(sessions, sports, strict=True)]
            )
        joins = tuple(Join(join.time_s, chosen) for join in self.joins if join.time_s)
        sub_sport = self.sub_sport if chosen == self.sport else None
        return replace(self, sport=chosen, sub_sport=sub_sport, cadence=cadence, joins=joins)

    def end_s(self, end: int) -> float:
        """The elapsed second at which a stretch of samples that stops before index `end` is over."""
        return float(self.time_s[end - 1] + 1 - self._ends_activity(end))

    def duration_s(self, start: int, end: int) -> float:
        """Recorded seconds in the samples [start, end)."""
        return float(end - start - self._ends_activity(end))

    def _ends_activity(self, end: int) -> bool:
        """Whether `end` takes in the last sample, which lasts no time since the watch stops at it."""
        return self.timed and end == len(self)


def _recounted_cadence(cadence: Floats, old: str | None, new: str | None) -> Floats:
    """Convert a cadence between steps of both feet and single cycles, as a change of sport requires."""
    if old not in ON_FOOT:
        return in_steps(cadence, new)
    return cadence if new in ON_FOOT else (cadence / 2).round(CHANNEL_DECIMALS["cadence"])
