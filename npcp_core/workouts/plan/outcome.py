"""Compares each placed repetition with its target."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np

from ...activity.model import Activity
from ...training.segments import SegmentMeter
from ..intervals import Intervals
from ..repetitions import Repetition, measure_repetitions
from ..sets import Set
from ..trace import has_distance
from .matching import Placed
from .model import EACH, PACE_METRES, UNSTATED, Group, Length, Part, Plan, Planned, Step, Target
from .parser import readings
from .placing import Placing

_TOLERANCE_S_KM = 5
_POWER_TOLERANCE = 0.03
_CEILING_BAND_SHARE = 0.85
_TOLERANCES = {"bpm": 3, "km/h": 0.3, "mph": 0.2, "/100 m": 2, "/100 yd": 2, "/500 m": 2}
_USUAL_SPEED_M_S = {"swimming": 1.0, "cycling": 9.0}
_USUAL_PACE_UNITS = {"swimming": ("/100 m", "/100 yd"), "rowing": ("/500 m",)}
_UNUSUAL_UNIT_COST = 0.05
"""Another unit must fit the speed this much better than the sport's usual one, to be taken for it."""


@dataclass(frozen=True)
class Result:
    """A repetition that was done, beside the one that was planned. Figures are in the target's unit."""

    placed: Placed
    repetition: Repetition
    planned: Planned | None
    """None for a repetition that was added."""
    assumed_distance_m: float | None
    """The planned distance, which is used because the file recorded none."""
    over_ceiling_s: float = 0
    """How long the heart rate was above a ceiling."""

    @property
    def target(self) -> Target | None:
        return self.planned.target if self.planned else None

    @property
    def speed_m_s(self) -> float | None:
        if self.assumed_distance_m and self.repetition.duration_s:
            return self.assumed_distance_m / self.repetition.duration_s
        return self.repetition.speed_m_s

    @property
    def achieved(self) -> float | None:
        """What was done, rounded as it is shown. None with no target, or with no reading to compare."""
        target, one = self.target, self.repetition
        if not (target and self.planned):
            return None
        if target.unit == EACH and not self.placed.off_length:
            return one.duration_s
        levels = {"pace": self.speed_m_s, "power": one.power_w, "heart-rate": one.mean_heart_rate}
        level = levels[target.measure]
        decimals = 1 if target.measure == "pace" and not target.is_time else 0
        return round(target.express(level, self.planned.length), decimals) if level else None

    @property
    def miss(self) -> float | None:
        """How much harder than the target's range it was. It is negative if easier, and 0 inside."""
        target, achieved = self.target, self.achieved
        if target is None or achieved is None:
            return None
        above = achieved - min(max(achieved, target.low), target.high)
        return round(-above if target.is_time else above, 1) + 0.0

    @property
    def tolerance(self) -> float:
        """The largest miss that still counts as on target. A target that is a range allows none."""
        target = self.target
        if target is None or self.planned is None or target.low < target.high:
            return 0
        if target.unit == "W":
            return 5 * max(1, round(_POWER_TOLERANCE * target.low / 5))
        metres = PACE_METRES.get(target.unit, self.planned.length.value)
        return _TOLERANCES.get(target.unit, max(1, round(_TOLERANCE_S_KM * metres / 1000)))

    @property
    def on_target(self) -> bool | None:
        return None if self.miss is None else abs(self.miss) <= self.tolerance

    @property
    def band(self) -> tuple[float, float] | None:
        """The lowest and highest speed, power or heart rate that is on target, in SI units."""
        target = self.target
        if target is None or self.planned is None:
            return None
        # A ceiling has no lower limit, so its band ends a little below what was done.
        lowest = target.low or _CEILING_BAND_SHARE * min(self.achieved or target.high, target.high)
        figures = lowest - self.tolerance, target.high + self.tolerance
        low, high = sorted(target.convert(max(each, 0.1), self.planned.length) for each in figures)
        return low, high


@dataclass(frozen=True)
class Outcome:
    """How an activity went against a plan. One that was not followed has no results."""

    text: str
    """The plan as it was written."""
    plan: Plan
    """The plan as it was understood, with a unit for every target."""
    results: tuple[Result, ...]
    """One for each repetition that was done, in order."""
    other_readings: tuple[Plan, ...] = ()
    """What else the text could mean. `plan` fits the activity better, or else is the usual reading."""

    @property
    def followed(self) -> bool:
        return bool(self.results)

    @property
    def planned(self) -> int:
        """How many repetitions the plan has."""
        return len(self.plan.repetitions)

    @property
    def done(self) -> int:
        """How many of the planned repetitions were done, whole or not."""
        return sum(each.planned is not None for each in self.results)


def assess(activity: Activity, meter: SegmentMeter, placing: Placing) -> Outcome:
    """Measures the placed repetitions, and compares each with the one that was planned."""
    repetitions = measure_repetitions(activity, meter, [(each.start, each.end) for each in placing.placed])

    def results(plan: Plan) -> tuple[Result, ...]:
        """Pair each placed repetition with the one that this plan has for it."""
        planned, found = plan.repetitions, []
        for placed, repetition in zip(placing.placed, repetitions, strict=True):
            own = None if placed.planned is None else planned[placed.planned]
            stands_in = (
                own and own.length.by == "distance" and not (has_distance(activity) or placed.off_length)
            )
            assumed_m = own.length.value if own and stands_in else None
            found.append(Result(placed, repetition, own, assumed_m, _over_ceiling_s(activity, placed, own)))
        return tuple(found)

    # The placing has settled the lengths. A time that may be a rest or a target is settled here.
    every = readings(placing.text)
    lengths = [each.length for each in placing.plan.repetitions]
    options = {
        each: _with_units(each, activity, results(each))
        for each in every
        if [one.length for one in each.repetitions] == lengths
    }
    chosen = min(options, key=lambda each: _misfit(activity, results(options[each])))
    others = tuple(each for each in every if each != chosen)
    return Outcome(placing.text, options[chosen], results(options[chosen]), others)


def _misfit(activity: Activity, results: Sequence[Result]) -> float:
    """How far the planned paces and timed rests are from those of the activity, as a mean log ratio."""
    ratios = [each.achieved / each.target.high for each in results if each.target and each.achieved]
    for each, following in pairwise(results):
        if each.planned and each.planned.rest and each.planned.rest.by == "time":
            rest_s = activity.time_s[following.placed.start] - activity.time_s[each.placed.end - 1]
            ratios.append(rest_s / each.planned.rest.value)
    return float(np.mean(np.abs(np.log(ratios)))) if ratios else math.inf


def _over_ceiling_s(activity: Activity, placed: Placed, planned: Planned | None) -> float:
    """The seconds of a repetition with a heart rate above its ceiling, if it has one."""
    target = planned.target if planned else None
    if target is None or target.low or target.unit != "bpm" or activity.heart_rate is None:
        return 0
    return float(np.sum(activity.heart_rate[placed.start : placed.end] > target.high))


def named_by_plan(intervals: Intervals | None, outcome: Outcome | None) -> Intervals | None:
    """Gives a session the sets of the plan that it followed, in place of those guessed from the readings."""
    if intervals is None or outcome is None or len(outcome.results) != len(intervals.repetitions):
        return intervals
    results = outcome.results

    def planned_as(result: Result) -> Planned | None:
        """An added repetition belongs to the set of the nearest planned one, if it is about as long."""
        others = (each for each in results if each.planned)
        nearest = min(others, key=lambda each: abs(each.placed.start - result.placed.start))
        ratio = result.repetition.duration_s / max(nearest.repetition.duration_s, 1)
        return nearest.planned if 0.8 < ratio < 1.25 or nearest is result else None

    sets = []
    for _, run in groupby(map(planned_as, results), key=lambda each: each and each.set_number):
        first, *others = run
        by, value = (first.length.by, float(round(first.length.value))) if first else (None, None)
        sets.append(Set(1 + len(others), by, value))
    return replace(intervals, sets=tuple(sets))


def _with_units(plan: Plan, activity: Activity, results: Sequence[Result]) -> Plan:
    """Reads each bare time as a pace or as the time for the repetition, whichever fits the speed."""
    moving = activity.speed_m_s[activity.speed_m_s > 0] if activity.speed_m_s is not None else np.empty(0)
    hard_m_s = (
        float(np.quantile(moving, 0.9)) if len(moving) else _USUAL_SPEED_M_S.get(activity.sport or "", 4)
    )
    usual = _USUAL_PACE_UNITS.get(activity.sport or "", ("/km", "/mi"))
    if activity.pool_unit == "yd":
        usual = usual[::-1]

    def with_unit(target: Target) -> Target:
        """The target with the unit that best fits the speeds that were run."""
        runs: list[tuple[Length, float]] = [
            (each.planned.length, each.speed_m_s)
            for each in results
            if each.planned and each.target == target and each.speed_m_s
        ] or [(each.length, hard_m_s) for each in plan.repetitions if each.target == target]
        by_distance = all(each.length.by == "distance" for each in plan.repetitions if each.target == target)

        def misfit(option: Target) -> float:
            """How far a target in this unit lies from the speeds that were run."""
            errors = [abs(math.log(option.convert(option.low, length) / speed)) for length, speed in runs]
            return sum(errors) / len(errors) + _UNUSUAL_UNIT_COST * (option.unit not in usual)

        return min((replace(target, unit=unit) for unit in (*usual, *[EACH] * by_distance)), key=misfit)

    def resolved(part: Part) -> Part:
        """The part with a unit given to each target that had none."""
        if isinstance(part, Group):
            return replace(part, parts=tuple(map(resolved, part.parts)))
        if isinstance(part, Step) and part.target and part.target.unit == UNSTATED:
            return replace(part, target=with_unit(part.target))
        return part

    return replace(plan, parts=tuple(map(resolved, plan.parts)))
