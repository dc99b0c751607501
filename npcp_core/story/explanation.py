"""Everything that is said about why an activity's heart rate changed. The model is fitted on first use."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..training.segments import Segment, SegmentMeter
from ..training.signals import coverage
from ..training.sports import MULTISPORT, legs, noun
from ..training.warm_up import WARM_UP_S
from ..training.zones import Zones
from ..units import Units, rough_duration
from ..workouts.intervals import Intervals
from .causes import Cause, Reason, find_reason
from .drift import Drift, measure_drift
from .events import Context, cadence_lock, find_candidates
from .highlights import Candidate, Highlight, choose
from .inputs import gather_inputs
from .labels import modelled_label, plain_label
from .means import Means
from .model import Fit, fit_heart_rate
from .sentences import Change

FEWEST_READINGS = 120
"""A leg with fewer seconds of heart rate is not modelled."""
MOST_LEGS = 6
"""Only the longest legs are modelled, which bounds the time taken."""
_STEADY_RANGE_BPM = 20
_ENOUGH_COVERAGE = 0.8


class Explanation:
    """The causes, labels, sentences and story of one activity. Each leg of a race has a fit of its own."""

    def __init__(self, activity: Activity, meter: SegmentMeter, zones: Zones) -> None:
        self._activity, self._meter, self._zones = activity, meter, zones
        self._reasons: dict[tuple[int, int, int], Reason | None] = {}
        self._labels: dict[tuple[int, int], str] = {}
        self._candidates: dict[tuple[Units, Segment | None], list[Candidate]] = {}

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

    def label(self, segment: Segment) -> str:
        """What a segment was, such as "Warm-up", "Climb" or "Stop". Empty where the file cannot tell."""
        key = segment.start, segment.end
        if key not in self._labels:
            if means := self._means_of(*key):
                self._labels[key] = modelled_label(means, self._drifts[means.fit], segment)
            else:
                one_sport = self._activity.timed and self._activity.sport != MULTISPORT
                usual_m_s = self._meter.moving_speed_m_s(0, len(self._activity)) if one_sport else None
                self._labels[key] = plain_label(segment, usual_m_s)
        return self._labels[key]

    def sentence(self, before: Segment, after: Segment, units: Units, *, signal: str, by_slope: bool) -> str:
        """One sentence for the change between two neighbouring segments of this signal."""
        means = self._means_of(before.start, after.end)
        return Change(
            activity=self._activity,
            meter=self._meter,
            before=before,
            after=after,
            units=units.in_leg(after.sport),
            signal=signal,
            by_slope=by_slope,
            reason=self._reason(before, after),
            inputs=means.fit.inputs if means else None,
        ).sentence()

    def story(
        self, units: Units, intervals: Intervals | None = None, block: Segment | None = None
    ) -> tuple[Highlight, ...]:
        """Up to three things that mattered, in time order.

        It leaves out what the session's `intervals`, or its one sustained `block` of effort, already say.
        """
        key = units, block
        if key not in self._candidates:
            self._candidates[key] = list(self._find_candidates(units, block))
        candidates = self._candidates[key]
        if intervals:
            candidates = [each for each in candidates if self._adds_to(intervals, each.highlight)]
        return choose(candidates)

    def quiet_line(self, units: Units) -> str:
        """The one line for an ordinary outing whose story is empty; otherwise an empty string."""
        if len(self.fits) != 1 or self.story(units):
            return ""
        inputs = self.fits[0].inputs
        settled = inputs.heart_rate[inputs.steps(WARM_UP_S) :]
        if np.isfinite(settled).sum() < inputs.steps(WARM_UP_S):
            return ""
        low, high = np.nanquantile(settled, [0.05, 0.95]).round()
        span = f"between {low:.0f} and {high:.0f} bpm" if high > low else f"at {low:.0f} bpm"
        stayed = f"after the first {rough_duration(WARM_UP_S)} your heart rate stayed mostly {span}"
        if (share := coverage(self._activity, "heart-rate")) < _ENOUGH_COVERAGE:
            return f"Heart rate was recorded for only {share:.0%} of the time, mostly {span}."
        if inputs.output is None:
            return f"{stayed.capitalize()}; the file has no pace or power to say why."
        return f"{'Nothing' if high - low <= _STEADY_RANGE_BPM else 'No one cause'} stood out: {stayed}."

    @cached_property
    def _drifts(self) -> dict[Fit, Drift | None]:
        """The drift of heart rate under each leg's model, or None where it cannot be measured."""
        return {fit: measure_drift(fit) for fit in self.fits}

    @cached_property
    def _means(self) -> list[Means]:
        """For each modelled leg, the Means that averages its model's terms over a segment."""
        return [Means(self._activity, self._meter, fit) for fit in self.fits]

    def _means_of(self, start: int, end: int) -> Means | None:
        """The means of the modelled leg that holds all the samples [start, end), if there is one."""
        for each in self._means:
            if each.fit.inputs.leg.start <= start and end <= each.fit.inputs.leg.end:
                return each
        return None

    def _reason(self, before: Segment, after: Segment) -> Reason | None:
        """The cached cause of the change of heart rate between two neighbouring segments, or None."""
        key = before.start, after.start, after.end
        if key not in self._reasons:
            means = self._means_of(before.start, after.end)
            self._reasons[key] = find_reason(means, before, after) if means else None
        return self._reasons[key]

    def _find_candidates(self, units: Units, block: Segment | None) -> Iterator[Candidate]:
        """Every event that could go into the story: any cadence lock, then those of each modelled leg."""
        if self._activity.timed:
            yield from cadence_lock(self._meter)
        for fit, drift in self._drifts.items():
            sport = fit.inputs.leg.sport
            context = Context(self._activity, self._meter, self._zones, fit, drift, units.in_leg(sport))
            for each in find_candidates(context, block):
                yield _naming_leg(each, sport) if units.multisport else each

    def _adds_to(self, intervals: Intervals, highlight: Highlight) -> bool:
        """Whether this says something that the repetitions do not: a fault, or a hill away from them."""
        if highlight.cause != "hill":
            return highlight.cause == "sensor"
        first_s = self._activity.time_s[intervals.repetitions[0].start]
        last_s = self._activity.end_s(intervals.repetitions[-1].end)
        return bool(highlight.end_s < first_s - 60 or highlight.start_s > last_s + 120)


def _naming_leg(candidate: Candidate, sport: str | None) -> Candidate:
    """The same candidate, with a sentence that opens "In the run, ..."."""
    text = candidate.highlight.text
    highlight = replace(candidate.highlight, text=f"In the {noun(sport)}, {text[0].lower()}{text[1:]}")
    return replace(candidate, highlight=highlight)
