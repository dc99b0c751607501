"""What a reader finds in a file, before any cleaning."""

from dataclasses import dataclass, field

from ..arrays import Floats
from .model import Join


@dataclass(kw_only=True)
class Recording:
    """Records in the file's order, in SI units. All times are seconds on the file's own clock."""

    time_s: Floats
    """NaN for a record with no time."""
    channels: dict[str, Floats]
    """By the names of Activity's channels; as long as `time_s`, with NaN where a record has no reading."""
    timed: bool = True
    dated: bool = False
    """Whether the clock is Unix time."""
    utc_offset_s: float = 0
    name: str = ""
    sport: str | None = None
    """Of the first session."""
    laps_s: list[float] = field(default_factory=list)
    joins: list[Join] = field(default_factory=list)
    pauses: list[tuple[float, float]] = field(default_factory=list)
    """When the timer was stopped and started again, where the file says so."""
    timer_s: float | None = None
    """The duration that the watch showed."""
    max_heart_rate: float | None = None
    warnings: list[str] = field(default_factory=list)
