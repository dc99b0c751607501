"""What kind of session an activity was, and the sentence that says so."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from ..activity.model import Activity
from ..display.units import Units
from ..settings import Display
from ..training.segments import Segment
from .intervals import Intervals, summarise

Kind = Literal["intervals", "steady", "progression", "hilly", "multisport", "other"]


@dataclass(frozen=True)
class Session:
    kind: Kind
    summary: str
    """The sentence in metric units."""
    intervals: Intervals | None
    _words: Callable[[Units], str] = field(repr=False, compare=False)

    def sentence(self, units: Units) -> str:
        """With no full stop, since it stands as a heading."""
        return self._words(units)


def describe(activity: Activity, whole: Segment, intervals: Intervals | None) -> Session:
    def words(units: Units) -> str:
        if intervals:
            return summarise(intervals, units)
        if whole.distance_m:
            return f"{units.distance(whole.distance_m)} at {units.speed(whole.speed_m_s)}"
        return units.time(whole.duration_s) + ("" if activity.timed else " values")

    metric = Units.choose(Display(), activity.sport, activity.timed)
    return Session("intervals" if intervals else "other", words(metric), intervals, words)
