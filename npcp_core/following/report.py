"""One athlete's activities over the weeks, as `npcp trend` and `trend_frame` give them."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from ..analysis import Analysis
from ..display.dates import day
from ..settings import Display
from ..units import Units
from .series import Member, Outings, days_of, in_date_order
from .steady_state import Output, SteadyState, measure_steady_state, output_of
from .trend import Trend, heart_rate_trend, outings_shortage
from .usual import against_usual, tells_drift


@dataclass(frozen=True)
class Outing:
    """What the report needs of one activity."""

    name: str
    start: datetime | None
    distance_m: float | None
    steady_state: SteadyState | None
    tells_drift: bool
    """Whether its story gives its drift."""

    @classmethod
    def of(cls, name: str, analysis: Analysis) -> "Outing":
        state = measure_steady_state(analysis)
        told = state is not None and tells_drift(analysis)
        return cls(name, day(analysis.activity), analysis.whole.distance_m, state, told)


class Report:
    """Follows one sport: by default the runs, or the rides with power if there are more of those."""

    def __init__(self, activities: Sequence[Outing], display: Display, sport: str | None = None) -> None:
        self._activities = activities
        dated = [
            Member(str(number), each.start, each.steady_state, distance_m=each.distance_m)
            for number, each in enumerate(activities)
            if each.start and each.steady_state
        ]
        counts = Counter(each.part.measure for each in dated)
        commoner: Output = "power" if counts["power"] > counts["pace"] else "pace"
        self.measure = (output_of(sport) if sport else None) or commoner
        self.units = Units.choose(display, "cycling" if self.measure == "power" else "running")
        self.outings: Outings = in_date_order(each for each in dated if each.part.measure == self.measure)
        self.trend: Trend = heart_rate_trend(self.outings, self.units)

    @property
    def summary(self) -> str:
        """The sentence on the change over the weeks, or on how many more outings it takes."""
        return outings_shortage(self.trend, self.measure) or self.trend.sentence()

    def records(self) -> list[dict[str, Any]]:
        """Each activity's figures in SI units, oldest first and undated last. None is for no figure."""
        members = {each.days: each for each in self.outings}
        levels = {
            each: phase.level
            for phase in self.trend.phases
            for each in self.trend.included[phase.start : phase.end]
        }
        records = []
        for activity in sorted(self._activities, key=_days):
            member = members.get(_days(activity))
            state = member.part if member else None
            usual = against_usual(member, self.outings) if member else None
            records.append(
                {
                    "name": activity.name,
                    "start": activity.start,
                    "distance_m": activity.distance_m,
                    "speed_m_s": state.level if state and self.measure == "pace" else None,
                    "power_w": state.level if state and self.measure == "power" else None,
                    "heart_rate": state.heart_rate if state else None,
                    "adjusted_heart_rate": self.trend.values[member] if member else None,
                    "phase_heart_rate": levels.get(member) if member else None,
                    "difference_bpm": usual.difference_bpm if usual else None,
                    "unusual": usual is not None and usual.is_unusual,
                    "drift_bpm": state.drift_bpm if state else None,
                    "usual_drift_bpm": usual.usual_drift_bpm if usual else None,
                    "text": usual.line(with_drift=activity.tells_drift) if usual else None,
                }
            )
        return records


def _days(activity: Outing) -> float:
    """An activity's start in days, by which it is sorted and a copy is known. It is infinite with no date."""
    return days_of(activity.start) if activity.start else math.inf
