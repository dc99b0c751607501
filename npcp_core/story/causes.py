"""The cause of the change of heart rate between two neighbouring segments.

The table, the segments' labels and the story all take it from `find_reason`.
"""

from dataclasses import dataclass
from typing import Literal

from ..training.segments import Segment
from ..training.warm_up import WARM_UP_S
from . import differences
from .inputs import RECOVERY_S
from .means import BROKEN_SHARE, NEARBY_S, Means
from .model import TERMS, Term, usual_pace_bpm

Cause = Literal["warm-up", "pace", "hill", "stop", "drift", "sensor", "unexplained"]

LEAST_SHARE = 0.3
"""The share of a change that a cause must account for to be named."""
STEP_BPM = 9
"""A rise of this much within a minute or two is a step, and no drift."""
WARM_UP_JUMP_BPM = 15
"""In the second half of the warm-up, a heart no longer rises this much within a minute or two."""
BREAK_BPM = 90.0
"""Breaks that fill a tenth of a segment take about a tenth of this off its mean, the recovery included."""
BREAK_AT_CHANGE = 0.2
"""A fall is put down to a break that fills this share of the time around its start."""
SMALLEST_GAINS: dict[Term, float] = {"pace": 0.025, "hill": 0.025}
"""The least change of pace, as a share of the usual, or of climbing, in m/s, that can be a cause."""
CLEAR_PACE_GAIN = 0.06
LOWEST_RUNNING_BPM, SENSOR_STEP_BPM = 105, 35
"""A running heart rate under the first is not believed beside one that is higher by the second."""


@dataclass(frozen=True)
class Reason:
    cause: Cause
    rose: bool
    is_partial: bool = False
    """Whether the pace or the hill accounts for less than half of the change."""
    is_break: bool = False
    """Whether a stop or a walk starts or ends here. A walk's cause is "pace"."""
    is_lock: bool = False
    """Whether a cadence lock starts or ends here. The sensor's other fault is to read too low."""

    @property
    def sign(self) -> int:
        return 1 if self.rose else -1


def find_reason(means: Means, before: Segment, after: Segment) -> Reason | None:
    """The first cause that fits: the sensor, the warm-up, the work, a break, or drift.

    The work comes before drift, since a fit can mistake a lasting step in pace for drift. None where heart
    rate hardly changes.
    """
    old, new = before.mean_heart_rate, after.mean_heart_rate
    if old is None or new is None or not differences.heart_rate(old, new):
        return None
    rose, size_bpm = new > old, abs(new - old)
    low, high = (before, after) if rose else (after, before)
    is_lock = before.cadence_lock != after.cadence_lock
    if is_lock or _reads_too_low(means, low, high):
        return Reason("sensor", rose, is_lock=is_lock)
    break_cause = _break_cause(means, low, high, size_bpm)
    if break_cause and means.is_stop(low):
        return Reason("stop", rose, is_break=True)

    low_terms, high_terms = means.terms(low), means.terms(high)
    shares = {term: (high_terms[term] - low_terms[term]) / size_bpm for term in TERMS}
    work_share = shares["pace"] + shares["hill"] + shares["stop"]
    time_share = shares["warm-up"] + shares["drift"]
    is_gradual = rose and time_share >= LEAST_SHARE and means.jump_bpm(after.start) < STEP_BPM
    is_warm_up = rose and _may_be_warm_up(
        means, before, shares["warm-up"] >= max(LEAST_SHARE, shares["drift"])
    )
    if is_warm_up and shares["warm-up"] >= work_share:
        return Reason("warm-up", rose)
    if work_share >= LEAST_SHARE and (term := _fitted_work(means, low, high, shares)):
        is_break = term == "stop" or (term == "pace" and means.is_broken(low))
        return Reason(term, rose, is_partial=work_share < 0.5, is_break=is_break)
    if break_cause and (means.is_broken(low) or not is_gradual):
        return Reason(break_cause, rose, is_break=True)
    if term := _plain_work(means, low, high, size_bpm):
        return Reason(term, rose, is_partial=True)
    # With no pace, drift cannot be told from a rising effort.
    if is_warm_up or (is_gradual and means.inputs.output):
        return Reason("warm-up" if is_warm_up else "drift", rose)
    return Reason("unexplained", rose)


def _may_be_warm_up(means: Means, before: Segment, model_agrees: bool) -> bool:
    """Whether a rise after this segment comes in the warm-up, or shows only that the segment contains it."""
    if means.moved_s(before.end) > WARM_UP_S / 2 and means.jump_bpm(before.end) >= WARM_UP_JUMP_BPM:
        return False
    return means.moved_s(before.middle if model_agrees else before.end) <= WARM_UP_S


def _reads_too_low(means: Means, low: Segment, high: Segment) -> bool:
    """Whether a runner's heart rate in `low` is too low to believe, beside that in `high` at a like pace."""
    low_m_s, high_m_s = (each.grade_adjusted_speed_m_s or each.speed_m_s or 0 for each in (low, high))
    return (
        low.sport == "running"
        and differences.bpm(low) <= min(LOWEST_RUNNING_BPM, differences.bpm(high) - SENSOR_STEP_BPM)
        and low.duration_s >= 2 * RECOVERY_S
        and low_m_s > 0.85 * high_m_s
        and not means.is_broken(low)
    )


def _break_cause(means: Means, low: Segment, high: Segment, size_bpm: float) -> Cause | None:
    """The cause "stop", or "pace" for a walk, if breaks lowered `low` enough or began its fall."""
    stopped, walked = means.breaks(low.start, low.end)
    extra_share = stopped + walked - sum(means.breaks(high.start, high.end))
    if extra_share * BREAK_BPM < LEAST_SHARE * size_bpm:
        stopped, walked = means.breaks(low.start, min(low.end, low.start + RECOVERY_S))
        if low.start < high.start or stopped + walked < BREAK_AT_CHANGE:
            return None
    return "stop" if stopped >= walked else "pace"


def _fitted_work(means: Means, low: Segment, high: Segment, shares: dict[Term, float]) -> Term | None:
    """Whichever of pace, the hill and stops moved most in the model, if the plain readings bear it out."""
    work: list[Term] = ["pace", "hill", "stop"]
    for term in sorted(work, key=shares.__getitem__, reverse=True):
        if shares[term] >= LEAST_SHARE / 2 and _readings_show(means, term, low, high):
            # A rider's power includes the hill, so the model has no term for it.
            return "hill" if means.inputs.by_power and _is_steeper(means, low, high) else term
    return None


def _plain_work(means: Means, low: Segment, high: Segment, size_bpm: float) -> Term | None:
    """The hill or the pace, if the readings show it clearly harder in `high`.

    A fit underrates both where the readings are noisy, or where the athlete slows for every climb.
    """
    if differences.hill(low, high):
        return "hill" if _is_steeper(means, low, high) else None
    at = max(low.start, high.start)
    if sum(means.breaks(at - NEARBY_S, at + NEARBY_S)) >= BROKEN_SHARE / 2:
        return None  # A break too short to explain the change would pass for a change of pace.
    least = max(CLEAR_PACE_GAIN, LEAST_SHARE * size_bpm / usual_pace_bpm(means.inputs))
    return "pace" if means.gain("pace", low, high) >= least else None


def _is_steeper(means: Means, low: Segment, high: Segment) -> bool:
    """Whether both the grade and the rate of climb are clearly higher in `high`."""
    grade = differences.hill(low, high)
    return grade is not None and grade.harder and _readings_show(means, "hill", low, high)


def _readings_show(means: Means, term: Term, low: Segment, high: Segment) -> bool:
    """Whether the plain readings moved as the model's term did."""
    return term not in SMALLEST_GAINS or means.gain(term, low, high) >= SMALLEST_GAINS[term]
