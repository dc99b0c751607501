"""Means over any stretch of one leg, of the model's terms and of the readings, each in constant time."""

from collections.abc import Callable

import numpy as np

from ..activity.model import Activity
from ..arrays import Booleans, Floats
from ..training.running_sums import RunningSum
from ..training.segments import Segment, SegmentMeter
from ..training.sports import Leg
from ..training.stops import moving
from .model import Fit, Term


class LegMean:
    """The mean of one channel of a leg over the activity's samples [start, end), as far as they lie in it."""

    def __init__(self, leg: Leg, values: Floats | Booleans | None) -> None:
        self._leg, self._sums = leg, RunningSum(values)

    def __call__(self, start: int, end: int) -> float | None:
        first = self._leg.start
        start, end = max(start, first), min(end, self._leg.end)
        return self._sums.mean(start - first, end - first) if start < end else None


class Means:
    """The terms are averaged over the samples that have a heart rate, so that they compare with its mean."""

    def __init__(self, activity: Activity, meter: SegmentMeter, fit: Fit) -> None:
        assert activity.heart_rate is not None
        self.fit, inputs, leg = fit, fit.inputs, fit.inputs.leg
        own = slice(leg.start, leg.end)
        unmeasured = np.where(np.isnan(activity.heart_rate[own]), np.nan, 0.0)
        self._terms = {
            term: LegMean(leg, inputs.for_samples(each) + unmeasured) for term, each in fit.terms.items()
        }
        self.usual_pace_bpm = float(fit.terms["pace"].mean())
        self.residual = LegMean(leg, activity.heart_rate[own] - inputs.for_samples(fit.expected))
        is_moving = moving(activity)[own]
        self.moving = LegMean(leg, is_moving)
        self.walking = LegMean(leg, inputs.for_samples(inputs.walking.astype(np.float64)))
        output = activity.power_w if inputs.output == "power" else activity.speed_m_s
        self.output = LegMean(leg, None if output is None else output[own])
        self.moving_output: Callable[[int, int], float | None] = meter.moving_speed_m_s
        if output is not None and inputs.output == "power":
            self.moving_output = LegMean(leg, np.where(is_moving, output[own], np.nan))
        self.climb_rate = LegMean(leg, None if meter.terrain is None else meter.terrain.rise_m[own])

    def term(self, term: Term, segment: Segment) -> float:
        """What this term adds to the segment's heart rate, in bpm."""
        return self._terms[term](segment.start, segment.end) or 0.0
