"""What a reader finds in a file, before any of it is checked or repaired."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..arrays import Floats
from .model import Dates, Intensity, Join, LapTrigger, PoolUnit, WorkoutStep


class Total(NamedTuple):
    """The device's totals for a lap, a session or a length of a pool, with NaN for any that it omits."""

    start_s: float
    duration_s: float
    """The time on the timer, which leaves out the pauses."""
    distance_m: float


class LapLabel(NamedTuple):
    """What a file says of a lap besides its totals. The fields are those of `Lap`."""

    trigger: LapTrigger | None = None
    intensity: Intensity | None = None
    step: int | None = None


class Stroke(NamedTuple):
    """How one length of a pool was swum."""

    style: str | None = None
    strokes: int | None = None


@dataclass(kw_only=True)
class Recording:
    """Records in the file's order, in SI units. All times are seconds on the file's own clock."""

    time_s: Floats
    """NaN for a record with no time."""
    channels: dict[str, Floats]
    """The readings by the names of Activity's channels, as long as `time_s` and with NaN for none."""
    timed: bool = True
    dated: bool = False
    """Whether the clock is Unix time."""
    utc_offset_s: float = 0
    dates: Dates | None = None
    """The date of each record of a dated series, oldest first and with none missing. It is not `timed`."""
    series_name: str = ""
    name: str = ""
    description: str = ""
    sub_sport: str | None = None
    calories: float | None = None
    sport: str | None = None
    """The sport that the file states for its first session: see `stated_sport`."""
    sport_hint: str | None = None
    """The sport that a title or a filled column suggests, which counts only where none is stated."""
    cadence_per_foot: bool = False
    """Whether the format defines cadence on foot as the strides of one foot."""
    from_apps: set[str] = field(default_factory=set)
    """The channels that an app wrote, and not the device itself."""
    laps_s: list[float] = field(default_factory=list)
    joins: list[Join] = field(default_factory=list)
    pauses: list[tuple[float, float]] = field(default_factory=list)
    """When the timer was stopped and started again, where the file says so."""
    restarts_s: list[float] = field(default_factory=list)
    """The time of the first record after each break in the track, which may or may not be a pause."""
    timer_s: float | None = None
    """The duration that the watch showed."""
    lap_totals: list[Total] = field(default_factory=list)
    lap_labels: list[LapLabel] = field(default_factory=list)
    """One for each of `lap_totals`, or none."""
    workout_steps: list[WorkoutStep] = field(default_factory=list)
    session_totals: list[Total] = field(default_factory=list)
    lengths: list[Total] = field(default_factory=list)
    """Each length of a pool, with a distance of 0 for a rest and NaN for one swum but not measured."""
    strokes: list[Stroke] = field(default_factory=list)
    """One for each of `lengths`, or none."""
    pool_length_m: float | None = None
    pool_unit: PoolUnit | None = None
    max_heart_rate: float | None = None
    threshold_heart_rate: float | None = None
    resting_heart_rate: float | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def stated_distance_m(self) -> float:
        """The device's total distance, from its sessions or else from its laps. 0 if it gives none."""
        sessions, laps = (
            sum(each.distance_m for each in totals if each.distance_m > 0)
            for totals in (self.session_totals, self.lap_totals)
        )
        return sessions or laps
