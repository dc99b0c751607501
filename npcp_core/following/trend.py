"""How a figure changed over an athlete's sessions, in phases, and the sentence that says so."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, partial
from statistics import median

import numpy as np

from ..phrases import counted
from ..units import Units
from ..workouts.trace import Measure
from . import wording
from .adjustment import fit_slope, heart_rates_at
from .likeness import Likeness
from .phases import FEWEST_SESSIONS, Phase, find_phases
from .series import Member, Outings, Sessions, own_member
from .steady_state import Output, SteadyState
from .usual import like_outings

AnyMember = Member[Likeness | SteadyState]

SMALLEST_STEP_BPM = 4.0
"""Where runs become 10% slower, the error of the slope alone can shift their adjusted heart rates by 3."""
_SMALLEST_STEP_SHARE = 0.02
"""A smaller change of pace or power is within what a watch can measure."""
_USUAL_LEVEL_SESSIONS = 30
_ROUND_PACE_S = 5
_ROUND_POWER_W = 5
_LONG_AGO_DAYS = 300


@dataclass(frozen=True)
class Trend:
    """One figure of some sessions, in date order."""

    title: str
    """What the figure is, such as "Heart rate at 5:50 /km"."""
    subject: str
    """The start of its sentence, such as "At 5:50 /km your heart rate"."""
    values: Mapping[AnyMember, float]
    measure: Measure = "heart-rate"
    """The values are in bpm, or for "pace" and "power" in m/s and W."""
    difference_words: Callable[[float, float], str] = wording.bpm_change

    @cached_property
    def included(self) -> list[AnyMember]:
        """The sessions that are not left out, which the phases index."""
        return [each for each in self.values if not each.left_out]

    @cached_property
    def phases(self) -> list[Phase]:
        """Empty where the sessions are too few."""
        values = np.array([self.values[each] for each in self.included])
        if self.measure == "heart-rate" or not len(values):
            return find_phases(values, SMALLEST_STEP_BPM)
        return find_phases(values, _SMALLEST_STEP_SHARE * float(np.median(values)))

    @property
    def change(self) -> int:
        """The latest phase's level less that of the phase it is compared with, in whole units, or 0."""
        reference = self._reference
        return round(self.phases[-1].level - reference.level) if reference else 0

    def shortage(self, noun: str, needs: str = "") -> str:
        """Says how many more sessions a trend takes, and what readings they need. Empty if it has enough."""
        missing = FEWEST_SESSIONS - len(self.included)
        if missing <= 0:
            return ""
        return f"Add {counted(missing, f'more {noun}')}{needs and f' with {needs}'} to see a trend."

    def sentence(self) -> str:
        """Such as "At 5:50 /km your heart rate is 6 bpm lower than in March". It needs phases."""
        latest = self.included[-1].start
        if reference := self._reference:
            first, last = (self.included[at].start for at in (reference.start, reference.end - 1))
            change = self.difference_words(reference.level, self.phases[-1].level)
            return f"{self.subject} is {change} than {_period_words(first, last, latest)}."
        first = self.included[0].start
        year = f" {first.year}" if _is_long_ago(first, latest) else ""
        return f"{self.subject} shows no clear change since {first.day} {first:%B}{year}."

    @cached_property
    def _reference(self) -> Phase | None:
        """The phase at which the latest rise or fall began. It may have taken several steps since."""
        if len(self.phases) < 2:
            return None
        rises = np.diff([each.level for each in self.phases]) > 0
        turns = np.flatnonzero(rises != rises[-1])
        return self.phases[turns[-1] + 1 if len(turns) else 0]


def outings_shortage(trend: Trend, measure: Output) -> str:
    """Says how many more runs or rides their trend takes. Empty if it has enough."""
    if measure == "pace":
        return trend.shortage("run", "heart rate")
    return trend.shortage("ride", "power and heart rate")


def heart_rate_trend(series: Outings | Sessions, units: Units) -> Trend:
    """Follows the heart rate at the athlete's usual pace or power, over the sessions that have both."""
    known: dict[AnyMember, tuple[float, float]] = {
        each: (each.part.level, each.part.heart_rate)
        for each in series
        if each.part.level and each.part.heart_rate
    }
    if not known:
        return Trend("Heart rate", "Your heart rate", {})
    measure = series[0].part.measure
    included = [pair for each, pair in known.items() if not each.left_out] or list(known.values())
    level = _round_level(median(level for level, _ in included[-_USUAL_LEVEL_SESSIONS:]), measure, units)
    levels, heart_rates = np.array(list(known.values())).T
    values = heart_rates_at(level, levels, heart_rates, fit_slope(*np.array(included).T))
    words = wording.level(level, measure, units)
    return Trend(
        f"Heart rate at {words}",
        f"At {words} your heart rate",
        dict(zip(known, values.tolist(), strict=True)),
    )


def session_trend(sessions: Sessions, units: Units) -> Trend:
    """Follows like sessions' heart rate at their usual pace or power, or else the one that most have."""
    adjusted, measure = heart_rate_trend(sessions, units), sessions[0].part.measure
    if 2 * len(adjusted.values) >= len(sessions):
        return adjusted
    if measure == "heart-rate":
        heart_rates: dict[AnyMember, float] = {
            each: each.part.heart_rate for each in sessions if each.part.heart_rate
        }
        return Trend("Heart rate", "Your heart rate", heart_rates)
    title = wording.level_title(measure, units)
    return Trend(
        title,
        f"Your {title.lower()}",
        {each: each.part.level for each in sessions if each.part.level},
        measure,
        partial(wording.level_change, measure=measure, units=units),
    )


def rest_trend(sessions: Sessions) -> Trend:
    """Follows how far heart rate fell in the rests, in the sessions that rested as the one on view did."""
    own = own_member(sessions)
    rests = own.part.rests if own else None
    falls: dict[AnyMember, float] = {
        each: each.part.rests.heart_rate_drop
        for each in sessions
        if rests and each.part.rests and rests.is_like(each.part.rests)
    }
    return Trend(
        "Fall in rests like these",
        "In rests like these, the fall in your heart rate",
        falls,
        difference_words=partial(wording.bpm_change, up="larger", down="smaller"),
    )


def drift_trend(outings: Outings) -> Trend:
    """Follows the drift in the outings that lasted about as long as the one on view."""
    drifts: dict[AnyMember, float] = {
        each: each.part.drift_bpm for each in like_outings(outings) if each.part.drift_bpm is not None
    }
    return Trend("Drift on sessions of similar length", "Your drift", drifts)


def _round_level(level: float, measure: Measure, units: Units) -> float:
    """The nearest power or pace that is a round number in the user's units."""
    if measure == "power":
        return max(1, round(level / _ROUND_POWER_W)) * _ROUND_POWER_W
    if units.is_pace:
        return units.speed_m / (max(1, round(units.speed_m / level / _ROUND_PACE_S)) * _ROUND_PACE_S)
    return level


def _period_words(first: datetime, last: datetime, latest: datetime) -> str:
    """Such as "in March" or "between March and May". It gives days if it ends in the latest one's month."""
    has_days = (last.year, last.month) == (latest.year, latest.month)
    opening, closing = (f"{each.day} {each:%B}" if has_days else f"{each:%B}" for each in (first, last))
    if _is_long_ago(first, latest):
        closing += f" {last.year}"
        opening += f" {first.year}" if first.year != last.year else ""
    months = 12 * (last.year - first.year) + last.month - first.month
    if has_days or months > 1:
        return f"between {opening} and {closing}"
    return f"in {opening} and {closing}" if months else f"in {closing}"


def _is_long_ago(date: datetime, latest: datetime) -> bool:
    """Whether a date lies so far before the latest session that its month needs a year."""
    return (latest.date() - date.date()).days >= _LONG_AGO_DAYS
