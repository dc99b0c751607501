"""One plain sentence for a changepoint, from what the file measures on either side of it.

A sentence has a lead, which says what happened to the signal, and then the circumstances. Heart rate, pace
and power are the means of the two segments, as in the table. Hills are judged close to the changepoint.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..units import Units, clock
from . import differences
from .differences import Difference
from .segments import Segment, SegmentMeter
from .sports import CYCLING, MULTISPORT, noun
from .trend import fit_line

NEARBY_S = 90
HEART_RATE_LAG_S = 30
COINCIDENT_S = 45
SHORTEST_PAUSE_S = 15
_SPREAD_RATIO = 1.5
_TREND_IN_DEVIATIONS = 0.3

_Found = dict[str, Difference | None]
"""By signal, how its mean differs between two segments."""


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
        if before.sport != after.sport or after.sport == MULTISPORT:
            words = _across_legs(before, after)
        else:
            words = self._in_leg(after.sport)._within_leg(before, after)
        return f"{words[0].upper()}{words[1:]}."

    def _in_leg(self, sport: str | None) -> "Narrator":
        units = self.units.in_leg(sport)
        return self if units is self.units else replace(self, units=units)

    def _within_leg(self, before: Segment, after: Segment) -> str:
        found = {
            "heart-rate": differences.heart_rate(before.mean_heart_rate, after.mean_heart_rate),
            "pace": differences.speed(before.speed_m_s, after.speed_m_s, self.units),
            "power": differences.power(before.power_w, after.power_w),
        }
        subject = self._subject(found, after)
        lead = self._turn(subject, before, after) or found.get(subject)
        words = lead.words if lead else self._level(subject, before, after)
        if pause := self._pause_s(before):
            words += f" after a pause of {clock(pause)}"
        if event := self._lock(subject, after.start):
            words += event
        elif subject == "heart-rate":
            words += self._causes(lead, found, before, after) or self._calm(before, after)
        else:
            hill, pulse = differences.hill(*self._nearby(before, after)), found["heart-rate"]
            words += _clause(" as ", [hill]) + _clause(", with ", [pulse])
        return words

    def _subject(self, found: _Found, after: Segment) -> str:
        if self.signal != "effort":
            return self.signal
        order = [*self._outputs(after), "heart-rate"]
        measured = (name for name in order if after.mean(name) is not None)
        return next((name for name in order if found[name]), next(measured, "heart-rate"))

    def _outputs(self, segment: Segment) -> tuple[str, str]:
        """The more telling first. A rider's speed says little of effort; a runner's power repeats pace."""
        return ("power", "pace") if segment.sport in CYCLING else ("pace", "power")

    def _name(self, subject: str) -> str:
        names = {"heart-rate": "heart rate", "pace": self.units.speed_title.lower(), "series": "the series"}
        return names.get(subject, subject)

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
        name, old, new = self._name(subject), before.mean(subject), after.mean(subject)
        if old is None or new is None:
            return f"{name} has no readings {'after' if new is None else 'before'} this point"
        spread = self._spread(before, after)
        if subject == "series":
            digits = next((count for count in range(3, 9) if f"{old:.{count}g}" != f"{new:.{count}g}"), 3)
            means = f"the mean goes from {old:.{digits}g} to {new:.{digits}g}"
            return f"{means} and the series {spread}" if spread else means
        if subject == "pace" and new < differences.STANDSTILL_M_S:
            return f"{name} stays near a standstill"
        unit = "W" if subject == "power" else "bpm"
        level = self.units.speed(new) if subject == "pace" else f"{new:.0f} {unit}"
        return f"{name} still averages about {level}" + (f" but {spread}" if spread else "")

    def _spread(self, before: Segment, after: Segment) -> str:
        stretches = [] if self.values is None else [self.values[s.start : s.end] for s in (before, after)]
        if not stretches or any(np.isnan(each).all() for each in stretches):
            return ""
        old, new = map(np.nanstd, stretches)
        if new > _SPREAD_RATIO * old:
            return "varies more"
        return "is steadier" if old > _SPREAD_RATIO * new else ""

    def _pause_s(self, before: Segment) -> float:
        """The longest pause that ends at the change or just before it."""
        times = self.activity.time_s[max(before.start, before.end - COINCIDENT_S) : before.end + 1]
        longest = float(np.diff(times).max() - 1)
        return longest if self.activity.timed and longest >= SHORTEST_PAUSE_S else 0.0

    def _lock(self, subject: str, index: int) -> str:
        for start, end in self.meter.cadence_locks if subject == "heart-rate" else ():
            if min(abs(start - index), abs(end - index)) <= COINCIDENT_S:
                verb = "jumps to" if abs(start - index) < abs(end - index) else "leaves"
                return f" as it {verb} the step rate: suspected cadence lock"
        return ""

    def _causes(self, lead: Difference | None, found: _Found, before: Segment, after: Segment) -> str:
        """What would explain a change of heart rate, and what speaks against it."""

        def agrees(each: Difference | None) -> bool:
            return each is not None and (lead is None or each.harder == lead.harder)

        nearby = self._nearby(before, after)
        first, second = self._outputs(after)
        terrain, output = differences.hill(*nearby), found[first] or found[second]
        if agrees(output):
            return _clause(" as ", [terrain if agrees(terrain) else None, output])
        # With nothing better to go by, a gentler change of grade is worth a word.
        terrain = terrain or differences.grade(before, after, "average grade") or differences.grade(*nearby)
        if agrees(terrain):
            if output is found["pace"]:  # Slowing on the way up is no contradiction.
                return _clause(" as ", [terrain, output])
            return _clause(" as ", [terrain]) + _clause(", although ", [output])
        return _clause(", although ", [terrain, output])

    def _nearby(self, before: Segment, after: Segment) -> tuple[Segment, Segment]:
        """The stretches on either side of the cause, which comes up to a lag before heart rate shows it."""
        lag = HEART_RATE_LAG_S if self.signal == "heart-rate" else 0
        moment = after.start - min(lag, (before.end - before.start) // 2)
        last = after.end - min(lag, (after.end - after.start) // 2)
        return (
            self.meter.segment(max(before.start, moment - NEARBY_S), moment),
            self.meter.segment(after.start, min(last, after.start + NEARBY_S)),
        )

    def _calm(self, before: Segment, after: Segment) -> str:
        """Names what did not change, among what is measured on both sides."""
        speeds = before.speed_m_s, after.speed_m_s
        if all(speed is not None and speed < differences.STANDSTILL_M_S for speed in speeds):
            return ", at a near standstill"
        just_before, just_after = self._nearby(before, after)
        passing_change = differences.speed(just_before.speed_m_s, just_after.speed_m_s, self.units)
        pairs = {
            ("average " if passing_change else "") + self._name("pace"): speeds,
            "power": (before.power_w, after.power_w),
            "terrain": (before.grade, after.grade),
        }
        names = [name for name, pair in pairs.items() if None not in pair]
        listed = " or ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
        return f", with little change in {listed}" if names else ""


def _across_legs(before: Segment, after: Segment) -> str:
    """Heart rate is all that can be compared between two sports."""
    pulse = differences.heart_rate(before.mean_heart_rate, after.mean_heart_rate)
    if MULTISPORT in (before.sport, after.sport):
        return f"{pulse.words if pulse else 'a change'} between segments that mix sports"
    return f"the {noun(after.sport)} starts" + _clause(", with ", [pulse])


def _clause(opening: str, parts: list[Difference | None]) -> str:
    words = [part.words for part in parts if part]
    return opening + " and ".join(words) if words else ""
