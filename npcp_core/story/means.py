"""Means over any stretch of one leg, of the model's terms and of the readings, each in constant time."""

import numpy as np

from ..training.running_sums import RunningSum
from ..training.segments import Segment
from .model import Fit, Term, first_moving_step

BROKEN_SHARE = 0.12
"""Stops and walks that fill this share of a stretch are worth naming."""
USUAL_LAG_S, NEARBY_S = 30, 120


class Means:
    """Stretches are given in the activity's samples, and averaged over the model's steps."""

    def __init__(self, fit: Fit) -> None:
        self.fit, self.inputs = fit, fit.inputs
        inputs = fit.inputs
        # The terms are averaged where there is a heart rate, so that they compare with its mean.
        unmeasured = inputs.heart_rate * 0
        self._terms = {term: RunningSum(each + unmeasured) for term, each in fit.terms.items()}
        stopped, walked = 1 - inputs.moving, inputs.walking * inputs.moving
        self._standing = RunningSum(stopped + unmeasured)
        self._stopped = RunningSum(inputs.recent(stopped) + unmeasured)
        self._walked = RunningSum(inputs.recent(walked) + unmeasured)
        self._output = RunningSum(inputs.level * inputs.moving / inputs.usual_level)
        self._climb = RunningSum(inputs.climb_m_s)
        self._heart_rate = RunningSum(inputs.heart_rate)
        self._first_step = first_moving_step(inputs)
        self.usual_bpm = float(np.nanmedian(inputs.heart_rate))

    def terms(self, segment: Segment) -> dict[Term, float]:
        """What each term adds to the segment's heart rate, in bpm."""
        first, end = self.inputs.step_at(segment.start), self.inputs.step_at(segment.end - 1) + 1
        return {term: sums.mean(first, end) or 0.0 for term, sums in self._terms.items()}

    def breaks(self, start: int, end: int) -> tuple[float, float]:
        """The shares of the readings that stops or pauses, and walks, affect: in them or just after."""
        return self._mean(self._stopped, start, end), self._mean(self._walked, start, end)

    def is_broken(self, segment: Segment) -> bool:
        """Whether stops and walks affect much of the segment."""
        return sum(self.breaks(segment.start, segment.end)) >= BROKEN_SHARE

    def is_stop(self, segment: Segment) -> bool:
        """Whether the athlete stood for most of the segment's recorded time."""
        return self._mean(self._standing, segment.start, segment.end) > 0.5

    def is_measured(self, segment: Segment) -> bool:
        """Whether there is a heart rate for at least half of the segment's recorded time."""
        first, last = self.inputs.step_at(segment.start), self.inputs.step_at(segment.end - 1)
        return 2 * self._heart_rate.count(first, last + 1) * self.inputs.step_s >= segment.duration_s

    def moved_s(self, sample: int) -> int:
        """The time from setting off to this sample."""
        return (self.inputs.step_at(sample) - self._first_step) * self.inputs.step_s

    def jump_bpm(self, sample: int) -> float:
        """How much higher heart rate is just after this sample than just before it."""
        old = self._mean(self._heart_rate, sample - NEARBY_S, sample - USUAL_LAG_S)
        return self._mean(self._heart_rate, sample, sample + NEARBY_S) - old if old else 0.0

    def gain(self, term: Term, low: Segment, high: Segment) -> float:
        """How much higher pace or the rate of climb is on the side of `high`, overall or at the boundary.

        Pace, or power, is a share of the usual. The rate of climb is in m/s.
        """
        sums, sign = self._output if term == "pace" else self._climb, 1 if low.start < high.start else -1
        start, at, end = (each - USUAL_LAG_S for each in sorted({low.start, low.end, high.start, high.end}))
        return max(
            sign * (self._mean(sums, at, last) - self._mean(sums, first, at))
            for first, last in ((start, end), (at - NEARBY_S, at + NEARBY_S))
        )

    def _mean(self, sums: RunningSum, start: int, end: int) -> float:
        """The mean over the steps that contain the samples [start, end), or 0 if it has no value there."""
        return sums.mean(self.inputs.step_at(start), self.inputs.step_at(end - 1) + 1) or 0.0
