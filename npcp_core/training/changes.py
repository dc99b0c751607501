"""One plain sentence for a changepoint, from what the file measures on either side of it.

A sentence has a lead, which says what happened to the signal, and then the circumstances. Heart rate, pace
and power are the means of the two segments, as in the table. Hills are judged close to the changepoint.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..units import Units, clock
from . import differences
from .differences import Difference
from .segments import Segment, SegmentMeter
from .sports import CYCLING, sport_at
from .trend import fit_line

NEARBY_S = 90
HEART_RATE_LAG_S = 30
COINCIDENT_S = 45
SHORTEST_PAUSE_S = 15
_SPREAD_RATIO = 1.5
_TREND_IN_DEVIATIONS = 0.3


@dataclass(frozen=True)
class Narrator:
    activity: Activity
    meter: SegmentMeter
    units: Units
    signal: str
    values: Floats | None
    """The channel that was segmented; None for effort."""
    by_slope: bool

    def describe(self, before: Segment, after: Segment) -> str:
        found = {
            "heart-rate": differences.heart_rate(before.mean_heart_rate, after.mean_heart_rate),
            "pace": differences.speed(before.speed_m_s, after.speed_m_s, self.units),
            "power": differences.power(before.power_w, after.power_w),
        }
        subject = self._subject(found, after)
        difference = found.pop(subject, None)
        lead = self._turn(subject, before, after) or difference
        words = lead.words if lead else self._level(subject, before, after)
        if pause := self._pause_s(after.start):
            words += f" after a pause of {clock(pause)}"
        event = self._lock(subject, after.start) or self._new_sport(after.start)
        words += event or self._circumstances(subject, lead, found, before, after)
        return f"{words[0].upper()}{words[1:]}."

    def _subject(self, found: dict[str, Difference | None], after: Segment) -> str:
        if self.signal != "effort":
            return self.signal
        order = ["power", "pace"] if self._is_ride(after) else ["pace", "power"]
        order.append("heart-rate")
        measured = (name for name in order if self._mean(name, after) is not None)
        return next((name for name in order if found[name]), next(measured, "heart-rate"))

    def _is_ride(self, segment: Segment) -> bool:
        return sport_at(self.activity, segment.start) in CYCLING

    def _name(self, subject: str) -> str:
        names = {"heart-rate": "heart rate", "pace": self.units.speed_title.lower(), "series": "the series"}
        return names.get(subject, subject)

    def _mean(self, subject: str, segment: Segment) -> float | None:
        means = {"heart-rate": segment.mean_heart_rate, "pace": segment.speed_m_s, "power": segment.power_w}
        return means.get(subject, segment.mean_value)

    def _turn(self, subject: str, before: Segment, after: Segment) -> Difference | None:
        """Under the slope model, the change of direction."""
        if not self.by_slope or self.values is None:
            return None
        old, new = (self._direction(self.values[each.start : each.end]) for each in (before, after))
        if old == new:
            return None
        up, down = ("quicken", "slow") if subject == "pace" and self.units.is_pace else ("rise", "fall")
        words = f"starts to {up if new > 0 else down}" if new else "levels off"
        return Difference(f"{self._name(subject)} {words}", new > old)

    def _direction(self, values: Floats) -> int:
        first, last = fit_line(values) or (0.0, 0.0)
        return int(np.sign(last - first)) if abs(last - first) > self._smallest_trend else 0

    @cached_property
    def _smallest_trend(self) -> float:
        return 0.0 if self.values is None else _TREND_IN_DEVIATIONS * float(np.nanstd(self.values))

    def _level(self, subject: str, before: Segment, after: Segment) -> str:
        """The lead where the mean hardly moves, or has no unit by which to tell."""
        name, old, new = self._name(subject), self._mean(subject, before), self._mean(subject, after)
        if old is None or new is None:
            return f"{name} has no readings {'after' if new is None else 'before'} this point"
        spread = self._spread(before, after)
        if subject == "series":
            digits = next((count for count in range(3, 9) if f"{old:.{count}g}" != f"{new:.{count}g}"), 3)
            means = f"the mean goes from {old:.{digits}g} to {new:.{digits}g}"
            return f"{means} and the series {spread}" if spread else means
        level = {"heart-rate": f"{new:.0f} bpm", "power": f"{new:.0f} W"}.get(subject) or self.units.speed(
            new
        )
        if subject == "pace" and new < differences.STANDSTILL_M_S:
            return f"{name} stays near a standstill"
        return f"{name} still averages about {level}" + (f" but {spread}" if spread else "")

    def _spread(self, before: Segment, after: Segment) -> str:
        if self.values is None:
            return ""
        old, new = (np.nanstd(self.values[each.start : each.end]) for each in (before, after))
        return (
            "varies more" if new > _SPREAD_RATIO * old else "is steadier" if old > _SPREAD_RATIO * new else ""
        )

    def _pause_s(self, index: int) -> float:
        """The longest pause that ends at this sample or just before it."""
        gaps = np.diff(self.activity.time_s[max(0, index - COINCIDENT_S) : index + 1]) - 1
        return float(gaps.max()) if self.activity.timed and gaps.max() >= SHORTEST_PAUSE_S else 0.0

    def _lock(self, subject: str, index: int) -> str:
        for start, end in self.meter.cadence_locks if subject == "heart-rate" else ():
            if min(abs(start - index), abs(end - index)) <= COINCIDENT_S:
                verb = "jumps to" if abs(start - index) < abs(end - index) else "leaves"
                return f" as it {verb} the step rate: suspected cadence lock"
        return ""

    def _new_sport(self, index: int) -> str:
        edges = (max(0, index - COINCIDENT_S), min(len(self.activity) - 1, index + COINCIDENT_S))
        old, new = (sport_at(self.activity, edge) for edge in edges)
        if old == new or not new:
            return ""
        return f" as {'the ' if new == 'transition' else ''}{new.replace('_', ' ')} starts"

    def _circumstances(
        self,
        subject: str,
        lead: Difference | None,
        found: dict[str, Difference | None],
        before: Segment,
        after: Segment,
    ) -> str:
        just_before, just_after = self._nearby(before, after)
        terrain = differences.hill(just_before.grade, just_after.grade) or differences.average_grade(
            before.grade, after.grade
        )
        if subject != "heart-rate":
            pulse = found["heart-rate"]
            return (f" as {terrain.words}" if terrain else "") + (f", with {pulse.words}" if pulse else "")

        # A rider's speed says little of the effort, and a runner's power mostly repeats the pace.
        pace, power = found["pace"], found["power"]
        causes = [
            each for each in (terrain, power or pace if self._is_ride(after) else pace or power) if each
        ]
        if causes:
            agreeing = [each.words for each in causes if not lead or each.harder == lead.harder]
            contrary = [each.words for each in causes if lead and each.harder != lead.harder]
            return _clause(" as ", agreeing) + _clause(", although ", contrary)
        return self._calm(
            before, after, differences.speed(just_before.speed_m_s, just_after.speed_m_s, self.units)
        )

    def _nearby(self, before: Segment, after: Segment) -> tuple[Segment, Segment]:
        """The stretches on either side of the cause, which comes up to a lag before heart rate shows it."""
        lag = HEART_RATE_LAG_S if self.signal == "heart-rate" else 0
        moment = after.start - min(lag, (before.end - before.start) // 2)
        last = after.end - min(lag, (after.end - after.start) // 2)
        return (
            self.meter.segment(max(before.start, moment - NEARBY_S), moment),
            self.meter.segment(after.start, min(last, after.start + NEARBY_S)),
        )

    def _calm(self, before: Segment, after: Segment, passing_change: Difference | None) -> str:
        """Names what did not change, among what is measured on both sides."""
        pace = ("average " if passing_change else "") + self._name("pace")
        pairs = {
            pace: (before.speed_m_s, after.speed_m_s),
            "power": (before.power_w, after.power_w),
            "terrain": (before.grade, after.grade),
        }
        names = [name for name, pair in pairs.items() if None not in pair]
        listed = " or ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
        return f", with little change in {listed}" if names else ""


def _clause(opening: str, parts: list[str]) -> str:
    return opening + " and ".join(parts) if parts else ""
