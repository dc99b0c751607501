"""What the athlete's work does not account for: drift, unexplained stretches and a sensor counting steps."""

from collections.abc import Iterator

import numpy as np

from ...training.segments import SegmentMeter
from ...training.sports import CYCLING, ON_FOOT
from ...training.trend import rises
from ...training.warm_up import WARM_UP_S
from ...units import clock, rough_duration
from ..highlights import ALWAYS_TOLD, Candidate, Highlight
from ..wording import explainers, explainers_explain, output_name
from .context import Context, weigh
from .swings import moving_mean

SURPRISE_BPM = 9.0
SHORTEST_SURPRISE_S = 120
_SURPRISE_IN_MEDIAN_ERRORS = 3.5
"""Where the model fits loosely throughout, only a larger gap is a surprise."""
_EDGE_SHARE = 0.6
"""A stretch reaches as far as the gap stays above this share of the smallest surprise."""
_SURROUNDINGS_S = 300
_NEAR_STEP_RATE_BPM = 6
_DRIFT_WEIGHT = 1.6


def drift(context: Context) -> Iterator[Candidate]:
    """A story candidate for the drift of heart rate, if it was gradual and large enough to notice."""
    found, inputs = context.drift, context.inputs
    if found is None or not found.is_noticeable:
        return
    opening = f"Allowing for {explainers(inputs, context.units)},"
    if found.at_same_output:
        opening = f"At the same {output_name(inputs, context.units)}"
    stretch = context.segment(found.start, found.end)
    length = rough_duration(stretch.duration_s)
    is_last = context.activity.elapsed_s - stretch.end_s < _SURROUNDINGS_S
    when = f"over the last {length}" if is_last else f"over {length} from {clock(stretch.start_s)}"
    text = f"{opening} your heart rate crept up {found.bpm:.0f} bpm {when}."
    yield context.candidate(found.start, found.end, "drift", text, _DRIFT_WEIGHT * found.bpm)


def surprises(context: Context) -> Iterator[Candidate]:
    """The stretches of steady moving in which heart rate stayed far above or below the expected."""
    inputs, residual = context.inputs, context.fit.residual
    usable = np.isfinite(residual) & (moving_mean(inputs.moving * ~inputs.walking, inputs.steps(60)) > 0.9)
    if not usable.any():
        return
    least = max(SURPRISE_BPM, _SURPRISE_IN_MEDIAN_ERRORS * float(np.median(np.abs(residual[usable]))))
    for sign in (1, -1):
        excess = np.where(usable, np.minimum(sign * residual, 2 * least), 0.0) - _EDGE_SHARE * least
        sums = np.append(0.0, np.cumsum(excess * inputs.step_s))
        for start, end in rises(sums, (1 - _EDGE_SHARE) * least * SHORTEST_SURPRISE_S):
            gap_bpm = float(residual[start:end][usable[start:end]].mean())
            duration_s = (end - start) * inputs.step_s
            is_large = abs(gap_bpm) >= least and duration_s >= SHORTEST_SURPRISE_S
            if is_large and _stands_out(context, start, end, gap_bpm):
                text = _surprise_words(context, start, end, gap_bpm)
                yield context.candidate(
                    start, end, "unexplained", text, 0.9 * weigh(abs(gap_bpm), duration_s)
                )


def cadence_lock(meter: SegmentMeter) -> Iterator[Candidate]:
    """The longest suspected cadence lock, if there is any."""
    locks = [meter.segment(*each) for each in meter.cadence_locks]
    if locks:
        lock = max(locks, key=lambda each: each.duration_s)
        others = len(locks) - 1
        elsewhere = f" there and in {others} more place{'s' * (others > 1)}" if others else ""
        text = (
            f"For {rough_duration(lock.duration_s)} from {clock(lock.start_s)} your heart rate matched your "
            f"step rate, about {lock.mean_heart_rate:.0f}: the sensor probably counted steps{elsewhere}."
        )
        yield Candidate(Highlight(lock.start_s, lock.end_s, "sensor", text), ALWAYS_TOLD)


def _stands_out(context: Context, start: int, end: int, gap_bpm: float) -> bool:
    """Whether heart rate itself differs from that around it. If not, the speed is as likely at fault."""
    heart_rate, width = context.inputs.heart_rate, context.inputs.steps(_SURROUNDINGS_S)
    sides = (heart_rate[max(context.settled, start - width) : start], heart_rate[end : end + width])
    inside = float(np.nanmean(heart_rate[start:end]))
    # A low reading so early is only a slower warm-up than the model's.
    return (gap_bpm > 0 or start >= context.settled) and any(
        (inside - np.nanmean(side)) / gap_bpm >= _EDGE_SHARE for side in sides if np.isfinite(side).any()
    )


def _surprise_words(context: Context, start: int, end: int, gap_bpm: float) -> str:
    """The sentence for a stretch in which heart rate was `gap_bpm` above or below the expected."""
    stretch, basis = context.segment(start, end), explainers_explain(context.inputs, context.units)
    return (
        f"For {rough_duration(stretch.end_s - stretch.start_s)} from {clock(stretch.start_s)} your heart "
        f"rate was {abs(gap_bpm):.0f} bpm {'higher' if gap_bpm > 0 else 'lower'} than {basis}"
        f"{_guesses(context, start, end, higher=gap_bpm > 0)}."
    )


def _guesses(context: Context, start: int, end: int, *, higher: bool) -> str:
    """The end of the sentence for a surprise: what the model cannot see, and might be the reason."""
    inputs = context.inputs
    near_steps = np.abs(inputs.heart_rate - inputs.cadence)[start:end] <= _NEAR_STEP_RATE_BPM
    if higher and inputs.leg.sport in ON_FOOT and near_steps.mean() > 0.5:
        return ", and close to your step rate: perhaps the sensor"
    if start < inputs.steps(WARM_UP_S):
        return ": perhaps the sensor had not settled"
    if inputs.output == "power" or inputs.leg.sport in ("swimming", "rowing"):
        return ": perhaps heat or the sensor" if higher else ": perhaps the sensor"
    if inputs.climb_m_s is None:
        return ": perhaps a slope, heat or the sensor" if higher else ": perhaps a slope or the sensor"
    if inputs.leg.sport in CYCLING:
        return ": perhaps wind, the surface or the sensor"
    return ": perhaps wind, heat or the sensor" if higher else ": perhaps wind or the sensor"
