"""What accounts for the change of heart rate between two segments, and what to call each segment."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..training.differences import SMALLEST_BPM, slope
from ..training.running_sums import RunningSum
from ..training.segments import Segment, SegmentMeter
from ..training.sports import CYCLING
from ..training.stops import moving
from .model import TERMS, Fit, Term

Cause = Literal["warm-up", "pace", "hill", "stop", "drift", "sensor", "unexplained"]

LEAST_EXPLAINED = 0.5
"""The share of a change that the terms together must account for, or it is unexplained."""
LEAST_SHARE = 0.25
"""The share of a change that a term must account for to be named as its cause."""
USUAL_LAG_S = 30
SMALLEST_OUTPUT_CHANGE = 0.02
SMALLEST_CLIMB_RATE_CHANGE_M_S = 0.02
NEARBY_S = 120

_WARMING_BPM = 4.0
_LONGEST_WARM_UP_S = 900
_OTHER_LEVEL = {"pace": 0.05, "power": 0.12}
"""How far from the usual output a segment must be to be called faster or slower, harder or easier."""
_OTHER_RIDING_SPEED = 0.12
_RECOVERING_BPM = 8.0
_DRIFTED_BPM = 2.0
_UNEXPLAINED_BPM = 8.0
_GENTLE_GRADE = 0.012
_GENTLE_HILL_BPM = 3.0
"""A slope too gentle to be a hill by its grade alone is one if it moves heart rate this much."""


@dataclass(frozen=True)
class Reason:
    cause: Cause
    share: float
    """How much of the change the cause accounts for. It can pass 1 where another term works against it."""


class Attribution:
    """Judges the segments of one leg by the terms of its fit, each in constant time."""

    def __init__(self, activity: Activity, meter: SegmentMeter, fit: Fit, *, has_drift: bool) -> None:
        assert activity.heart_rate is not None
        self.fit, self._activity, self._meter, self._has_drift = fit, activity, meter, has_drift
        inputs, leg = fit.inputs, fit.inputs.leg
        own = slice(leg.start, leg.end)

        def where_measured(values: Floats) -> RunningSum:
            return RunningSum(inputs.for_samples(values) + unmeasured)

        unmeasured = activity.heart_rate[own] * 0
        self._terms = {term: where_measured(values) for term, values in fit.terms.items()}
        self._middle_drift_bpm = float(fit.terms["drift"][-1] / 2)
        self._expected = where_measured(fit.expected)
        is_moving = moving(activity)[own]
        self._moving = RunningSum(is_moving)
        self._level = RunningSum(np.where(is_moving, inputs.for_samples(inputs.level), np.nan))
        self._walking = RunningSum(inputs.for_samples(inputs.walking.astype(np.float64)))
        rise_m = None if meter.terrain is None else meter.terrain.rise_m[own]
        self._climb_rate = RunningSum(rise_m)
        output = activity.power_w if inputs.output == "power" else activity.speed_m_s
        self._output = RunningSum(None if output is None else output[own])

    def reason(self, before: Segment, after: Segment) -> Reason | None:
        """The term that moves most in the direction of the change. None where heart rate hardly changes."""
        if before.mean_heart_rate is None or after.mean_heart_rate is None:
            return None
        change = after.mean_heart_rate - before.mean_heart_rate
        if abs(round(after.mean_heart_rate) - round(before.mean_heart_rate)) < SMALLEST_BPM:
            return None
        if before.cadence_lock != after.cadence_lock:
            return Reason("sensor", 1.0)
        shares = {term: (self._term(term, after) - self._term(term, before)) / change for term in TERMS}
        if self.fit.inputs.output is None:
            shares["drift"] = 0.0  # With no pace, drift cannot be told from a rising effort.
        explained, best = sum(shares.values()), max(shares.values())
        if explained >= LEAST_EXPLAINED or best >= 1 - explained:
            for term in sorted(TERMS, key=shares.__getitem__, reverse=True):
                if shares[term] >= LEAST_SHARE and self._readings_show(term, before, after, change):
                    return Reason(term, min(shares[term], max(explained, LEAST_SHARE)))
        return Reason("unexplained", 1 - explained)

    def label(self, segment: Segment) -> str:
        """What the segment was, such as "Climb" or "Faster". Empty where the file cannot tell."""
        inputs = self.fit.inputs
        if segment.cadence_lock:
            return "Sensor"
        if self._moving_share(segment) < 0.5:
            return "Stop"
        ends_early = segment.end_s - self._activity.time_s[inputs.leg.start] <= _LONGEST_WARM_UP_S
        if ends_early and self._term("warm-up", segment) <= -_WARMING_BPM:
            return "Warm-up"
        if hill := slope(segment) or self._gentle_slope(segment):
            return hill.capitalize()
        if (self._mean(self._walking, segment.start, segment.end) or 0) >= 0.4:
            return "Walk"
        stop_bpm, pace_bpm = self._term("stop", segment), self._term("pace", segment)
        if stop_bpm <= -_RECOVERING_BPM and stop_bpm < pace_bpm:
            return "Stop" if self._stopped_share(segment) >= 0.2 else "Restart"
        if inputs.output is None:
            return ""
        expected = self._mean(self._expected, segment.start, segment.end)
        gap_bpm = abs((segment.mean_heart_rate or expected) - expected) if expected else 0
        if gap_bpm >= max(_UNEXPLAINED_BPM, abs(pace_bpm)):
            return "Unexplained"
        if by_level := self._level_label(segment):
            return by_level
        drifted = self._has_drift and self._term("drift", segment) - self._middle_drift_bpm >= _DRIFTED_BPM
        return "Drift" if drifted else "Steady"

    def _moving_share(self, segment: Segment) -> float:
        """The share of the segment's recorded time in which the athlete moves."""
        return self._mean(self._moving, segment.start, segment.end) or 0.0

    def _gentle_slope(self, segment: Segment) -> str | None:
        grade, hill_bpm = segment.grade or 0, self._term("hill", segment)
        if abs(grade) < _GENTLE_GRADE or abs(hill_bpm) < _GENTLE_HILL_BPM or grade * hill_bpm < 0:
            return None
        return "climb" if grade > 0 else "descent"

    def _stopped_share(self, segment: Segment) -> float:
        """The share of the segment's elapsed time spent standing or paused."""
        elapsed_s = max(1.0, segment.end_s - segment.start_s)
        return 1 - self._moving_share(segment) * segment.duration_s / elapsed_s

    def _level_label(self, segment: Segment) -> str:
        inputs = self.fit.inputs
        level = self._mean(self._level, segment.start, segment.end)
        if inputs.output is None or level is None:
            return ""
        if inputs.output == "pace" and segment.grade_adjusted_speed_m_s and segment.speed_m_s:
            # A change of pace that only makes up for a gentle slope is no change of effort.
            adjusted = level * segment.grade_adjusted_speed_m_s / segment.speed_m_s
            level = sorted((level, adjusted, inputs.usual_level))[1]
        least = _OTHER_RIDING_SPEED if segment.sport in CYCLING else _OTHER_LEVEL[inputs.output]
        if abs(level / inputs.usual_level - 1) < least:
            return ""
        names = ("Slower", "Faster") if inputs.output == "pace" else ("Easier", "Harder")
        return names[level > inputs.usual_level]

    def _readings_show(self, term: Term, before: Segment, after: Segment, change: float) -> bool:
        """Whether the plain readings moved as the term did, between the segments or close to the change."""
        if term == "pace":
            readings, least = self._output, SMALLEST_OUTPUT_CHANGE * self.fit.inputs.usual_level
        elif term == "hill":
            readings, least = self._climb_rate, SMALLEST_CLIMB_RATE_CHANGE_M_S
        else:
            return True
        at = after.start - USUAL_LAG_S
        for first, last in (
            (before.start - USUAL_LAG_S, after.end - USUAL_LAG_S),
            (at - NEARBY_S, at + NEARBY_S),
        ):
            old, new = self._mean(readings, first, at), self._mean(readings, at, last)
            if old is not None and new is not None and (new - old if change > 0 else old - new) >= least:
                return True
        return False

    def _term(self, term: Term, segment: Segment) -> float:
        return self._mean(self._terms[term], segment.start, segment.end) or 0.0

    def _mean(self, sums: RunningSum, start: int, end: int) -> float | None:
        """The mean over the part of the activity's samples [start, end) that lies in the leg."""
        leg = self.fit.inputs.leg
        start, end = max(start, leg.start), min(end, leg.end)
        return sums.mean(start - leg.start, end - leg.start) if start < end else None
