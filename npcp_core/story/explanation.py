"""Everything that is said about why an activity's heart rate changed. The model is fitted on first use."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..training.climbs import find_climbs
from ..training.segments import Segment, SegmentMeter
from ..training.sports import MULTISPORT, legs, noun
from ..units import Units
from .causes import Cause, Reason, find_reason
from .drift import Drift, measure_drift
from .episodes import Episode, EpisodeFinder
from .highlights import Highlight, choose
from .inputs import gather_inputs
from .labels import label
from .lines import drift_line, episode_line, quiet_line
from .means import Means
from .model import Fit, fit_heart_rate
from .sentences import Change
from .wording import Wording

FEWEST_READINGS = 120
"""A leg with fewer seconds of heart rate is not modelled."""
MOST_LEGS = 6
"""Only the longest legs are modelled, which bounds the time taken."""


class Explanation:
    """The causes, labels, sentences and story of one activity. Each leg of a race has a fit of its own.

    `block` is the one sustained effort of a tempo session, within which its drift is measured.
    """

    def __init__(self, activity: Activity, meter: SegmentMeter, block: Segment | None = None) -> None:
        self._activity, self._meter, self._block = activity, meter, block
        self._reasons: dict[tuple[int, int, int], Reason | None] = {}
        self._labels: dict[tuple[int | None, int, int, int | None], str] = {}

    @cached_property
    def fits(self) -> tuple[Fit, ...]:
        """A fitted model of heart rate for each leg that has times and enough readings."""
        activity, heart_rate = self._activity, self._activity.heart_rate
        if heart_rate is None or not activity.timed:
            return ()
        longest = sorted(legs(activity), key=lambda leg: leg.start - leg.end)[:MOST_LEGS]
        inputs = (
            gather_inputs(activity, self._meter, leg)
            for leg in longest
            if leg.end - leg.start >= FEWEST_READINGS and leg.sport != "transition"
        )
        return tuple(
            fit_heart_rate(each)
            for each in inputs
            if np.isfinite(each.heart_rate).sum() * each.step_s >= FEWEST_READINGS
        )

    @cached_property
    def expected_heart_rate(self) -> Floats | None:
        """For each sample, what the model expects; NaN in a leg with no model. None with no pace or power."""
        fits = [fit for fit in self.fits if fit.inputs.output]
        if not fits:
            return None
        expected = np.full(len(self._activity), np.nan)
        for fit in fits:
            expected[fit.inputs.leg.start : fit.inputs.leg.end] = fit.inputs.for_samples(fit.expected)
        return expected.round(1)

    @property
    def drift_bpm(self) -> float | None:
        """How far heart rate rose with time alone after the warm-up, in an activity of one sport."""
        drift = self._drifts[self.fits[0]] if self.fits and self._activity.sport != MULTISPORT else None
        return drift.bpm if drift else None

    def cause(self, before: Segment, after: Segment) -> Cause | None:
        """What chiefly accounts for the change of heart rate between two neighbouring segments."""
        reason = self._reason(before, after)
        return reason.cause if reason else None

    def labels(self, segments: Sequence[Segment]) -> tuple[str, ...]:
        """A word for each of a segmentation's segments, such as "Climb". Empty where the file cannot tell."""
        if not self._activity.timed:
            return ("",) * len(segments)
        return tuple(map(self._label, [None, *segments], segments, [*segments[1:], None]))

    def sentence(self, before: Segment, after: Segment, units: Units, *, signal: str, by_slope: bool) -> str:
        """One sentence for the change between two neighbouring segments of this signal."""
        means, reason = self._means_of(before.start, after.end), self._reason(before, after)
        why = self._wording(means, units).why(reason, before, after) if means and reason else ""
        change = Change(self._activity, before, after, units.in_leg(after.sport), signal, by_slope, why)
        return change.sentence()

    def story(self, segments: Sequence[Segment], units: Units, *, faults_only: bool) -> tuple[Highlight, ...]:
        """Up to three things that mattered in these segments of heart rate, in time order.

        With `faults_only`, as in an interval session, only what the sensor got wrong is told.
        """
        episodes = [each for each in self._episodes(segments) if each.topic == "sensor" or not faults_only]
        if self._block:  # That heart rate fell in the cool-down is no news.
            episodes = [each for each in episodes if each.segments[0].middle < self._block.end]
        drifts = [] if faults_only else [each for each in self._drifts.values() if each]
        return tuple(self._highlight(each, units) for each in choose(episodes, drifts))

    def quiet_line(self, units: Units) -> str:
        """The range of heart rate, for an outing in one sport that has no other story. May be empty."""
        if len(self.fits) != 1:
            return ""
        (means,) = self._means
        return quiet_line(self._drifts[means.fit], self._wording(means, units), self._block)

    @cached_property
    def _drifts(self) -> dict[Fit, Drift | None]:
        """The drift of heart rate under each leg's model, or None where it cannot be measured."""
        return {fit: measure_drift(fit, self._block) for fit in self.fits}

    @cached_property
    def _means(self) -> list[Means]:
        """For each modelled leg, the Means that averages its model's terms over a segment."""
        return [Means(fit) for fit in self.fits]

    def _means_of(self, start: int, end: int) -> Means | None:
        """The means of the modelled leg that contains all the samples [start, end), if there is one."""
        for each in self._means:
            if each.inputs.leg.start <= start and end <= each.inputs.leg.end:
                return each
        return None

    def _reason(self, before: Segment, after: Segment) -> Reason | None:
        """The cached cause of the change of heart rate between two neighbouring segments, or None."""
        key = before.start, after.start, after.end
        if key not in self._reasons:
            means = self._means_of(before.start, after.end)
            self._reasons[key] = find_reason(means, before, after) if means else None
        return self._reasons[key]

    def _label(self, before: Segment | None, segment: Segment, after: Segment | None) -> str:
        """The cached label of a segment between these neighbours, which most segmentations share."""
        key = before.start if before else None, segment.start, segment.end, after.end if after else None
        if key not in self._labels:
            into = self._reason(before, segment) if before else None
            out = self._reason(segment, after) if after else None
            self._labels[key] = label(self._means_of(segment.start, segment.end), before, segment, into, out)
        return self._labels[key]

    def _episodes(self, segments: Sequence[Segment]) -> Iterator[Episode]:
        """What there is to tell at the boundaries of each modelled leg."""
        climbs = find_climbs(self._activity, self._meter)
        for means in self._means:
            leg = means.inputs.leg
            own = [each for each in segments if leg.start <= each.start and each.end <= leg.end]
            if own:
                reasons = [None, *(self._reason(*pair) for pair in pairwise(own))]
                yield from EpisodeFinder(means, own, reasons, climbs)

    def _wording(self, means: Means, units: Units) -> Wording:
        """The words of the leg that these means are of."""
        return Wording(self._activity, self._meter, means.inputs, units.in_leg(means.inputs.leg.sport))

    def _highlight(self, told: Episode | Drift, units: Units) -> Highlight:
        """A line of the story. In a race of several sports it opens with its leg: "In the run, ..."."""
        stretch, means = self._meter.segment(told.start, told.end), self._means_of(told.start, told.end)
        assert means
        wording = self._wording(means, units)
        if isinstance(told, Episode):
            cause, text = told.reason.cause, episode_line(told, wording)
        else:
            cause, text = "drift", drift_line(told, wording, self._block)
        if units.multisport:
            text = f"In the {noun(stretch.sport)}, {text[0].lower()}{text[1:]}"
        # A line runs up to the next segment, and so includes any pause before that.
        end_s = self._activity.time_s[told.end] if told.end < len(self._activity) else stretch.end_s
        return Highlight(stretch.start_s, float(end_s), cause, text)
