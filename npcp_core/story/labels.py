"""One word for what a segment was, such as "Warm-up", "Climb" or "Faster"."""

from ..standing import STANDING_M_S
from ..training.segments import Segment
from ..training.sports import CYCLING, MULTISPORT
from ..training.warm_up import WARM_UP_S
from .differences import slope
from .drift import Drift
from .means import Means

LONGEST_WARM_UP_S = 1200
NOTABLE_BPM = 3.0
"""A term that adds or takes this much heart rate can name a segment."""
LARGE_BPM = 8.0
"""Stops, and what the model misses, name a segment only from this size."""
OTHER_PACE = 0.045
OTHER_ON_WHEELS = 0.1
"""How far from the usual a segment's output must be to be called faster or slower, harder or easier."""
_GENTLE_GRADE = 0.008
_WALKED_SHARE = 0.4
_STOPPED_SHARE = 0.2


def modelled_label(means: Means, drift: Drift | None, segment: Segment) -> str:
    """The first label that applies, from the plainest fact to the weakest. Empty if the file cannot tell."""
    inputs, ends = means.fit.inputs, (segment.start, segment.end)
    moving_share = means.moving(*ends) or 0.0
    if segment.cadence_lock:
        return "Sensor"
    if moving_share < 0.5:
        return "Stop"
    is_early = inputs.step_at(segment.end) <= inputs.steps(LONGEST_WARM_UP_S)
    if is_early and means.term("warm-up", segment) <= -NOTABLE_BPM:
        return "Warm-up"
    hill = slope(segment) or _gentle_slope(means, segment)
    # A climb is often walked, but a walk says more about a low heart rate than a descent does.
    if hill != "climb" and (means.walking(*ends) or 0) >= _WALKED_SHARE:
        return "Walk"
    if hill:
        return hill.capitalize()
    stop_bpm, pace_bpm = means.term("stop", segment), means.term("pace", segment)
    if stop_bpm <= min(-LARGE_BPM, pace_bpm):
        stopped_share = 1 - moving_share * segment.duration_s / max(1.0, segment.end_s - segment.start_s)
        return "Stop-start" if stopped_share >= _STOPPED_SHARE else "Restart"
    if inputs.output is None:
        return ""
    if abs(means.residual(*ends) or 0) >= max(LARGE_BPM, abs(pace_bpm)):
        return "Unexplained"
    if by_level := _modelled_level_label(means, segment):
        is_opening = inputs.step_at(segment.end) <= min(inputs.steps(WARM_UP_S), len(inputs) / 4)
        return "Warm-up" if is_opening and by_level in ("Slower", "Easier") else by_level
    return "Drift" if drift and _has_drifted(means, drift, segment) else "Steady"


def plain_label(segment: Segment, usual_m_s: float | None) -> str:
    """A label from speed and grade alone, for a segment with no model of heart rate."""
    if segment.speed_m_s is None or not usual_m_s or segment.sport == MULTISPORT:
        return ""
    if segment.speed_m_s < min(STANDING_M_S, usual_m_s / 2):
        return "Stop"
    hill = slope(segment)
    return hill.capitalize() if hill else _level_label(segment, segment.speed_m_s, usual_m_s) or "Steady"


def _modelled_level_label(means: Means, segment: Segment) -> str:
    """Whether the output differs both from the leg's mean, which the headline gives, and from its median."""
    inputs = means.fit.inputs
    level = means.moving_output(segment.start, segment.end)
    mean, median = (
        _level_label(segment, level, usual, by_power=inputs.output == "power")
        for usual in (means.moving_output(inputs.leg.start, inputs.leg.end), inputs.usual_level)
    )
    # Where half the time is spent at one level, that level is the median, and only the mean can judge it.
    is_far = mean and abs(means.term("pace", segment) - means.usual_pace_bpm) >= LARGE_BPM
    return mean if mean == median or is_far else ""


def _has_drifted(means: Means, drift: Drift, segment: Segment) -> bool:
    """Whether drift has notably raised heart rate by this segment, in a leg where it outweighs the work."""
    if (
        not (drift.is_noticeable and drift.outweighs_work)
        or means.fit.inputs.step_at(segment.start) <= drift.start
    ):
        return False
    return bool(means.term("drift", segment) - means.fit.terms["drift"][drift.start] >= NOTABLE_BPM)


def _gentle_slope(means: Means, segment: Segment) -> str | None:
    """The name of a slope that is too gentle to count by its grade alone, if it still moves heart rate."""
    grade, hill_bpm = segment.grade or 0, means.term("hill", segment)
    least_bpm = max(NOTABLE_BPM, abs(means.term("pace", segment)))
    if abs(grade) < _GENTLE_GRADE or abs(hill_bpm) < least_bpm or grade * hill_bpm < 0:
        return None
    return "climb" if grade > 0 else "descent"


def _level_label(
    segment: Segment, level: float | None, usual: float | None, *, by_power: bool = False
) -> str:
    """How the segment's speed or power compares with the usual. Empty where it is about the same."""
    if level is None or not usual:
        return ""
    if not by_power and segment.grade_adjusted_speed_m_s and segment.speed_m_s:
        # A change of pace that only makes up for a slope is no change of effort.
        adjusted = level * segment.grade_adjusted_speed_m_s / segment.speed_m_s
        level = sorted((level, adjusted, usual))[1]
    if abs(level / usual - 1) < (OTHER_ON_WHEELS if by_power or segment.sport in CYCLING else OTHER_PACE):
        return ""
    return (("Easier", "Harder") if by_power else ("Slower", "Faster"))[level > usual]
