"""The one figure for drift: how far heart rate rose with time alone, while the athlete held their effort."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Integers
from ..training.segments import Segment
from ..training.sports import CYCLING
from ..training.warm_up import WARM_UP_S
from .inputs import Inputs
from .model import Fit, first_moving_step, usual_pace_bpm

SHORTEST_S = 600
NOTICEABLE_BPM = 5
BLOCK_RESPONSE_S = 180
"""Heart rate takes about this long to answer the start of a tempo block."""
OTHER_PACE, OTHER_POWER = 0.09, 0.2
"""Minutes this far from the usual pace or power are left out: a surge, or a cool-down."""
LEAST_COVERAGE = 0.5
"""Where less of the time is left, the effort was too uneven to show a drift."""
SLOWED = 0.05
LOOSEST_BPM = 5.0
"""Where the readings typically lie further than this from the line, no drift can be measured."""
_LARGEST_PART = 0.75
"""Where more of the rise than this comes between two neighbouring sixths, it was a step."""


@dataclass(frozen=True)
class Drift:
    start: int
    end: int
    """The samples [start, end) over which it is taken."""
    bpm: float
    """The rise of heart rate, less what pace and hills account for."""
    is_gradual: bool
    from_bpm: float
    to_bpm: float
    """The ends of a line through the readings themselves."""
    output_change: float
    """The change of pace or power from start to end, as a share of it. Negative means slower."""

    @property
    def has_slowed(self) -> bool:
        return self.output_change <= -SLOWED

    @property
    def is_noticeable(self) -> bool:
        """Whether the drift is gradual and large, and shows in the trace of heart rate or of pace."""
        has_risen = round(self.to_bpm) - round(self.from_bpm) >= NOTICEABLE_BPM
        least_bpm = NOTICEABLE_BPM if has_risen else 2 * NOTICEABLE_BPM
        return self.is_gradual and round(self.bpm) >= least_bpm and (has_risen or self.has_slowed)


def measure_drift(fit: Fit, block: Segment | None) -> Drift | None:
    """The drift after the warm-up, or within the `block` of a tempo session.

    None for a short leg, a loose fit, or where nothing measures the work. On wheels, speed follows the wind.
    """
    inputs = fit.inputs
    if inputs.output is None or (inputs.output == "pace" and inputs.leg.sport in CYCLING):
        return None
    steps, total = settled_steps(inputs, block)
    if len(steps):
        level = inputs.recent(inputs.level)[steps]
        usual = np.median(level)
        steps = steps[np.abs(level - usual) <= (OTHER_POWER if inputs.by_power else OTHER_PACE) * usual]
    if len(steps) < max(inputs.steps(SHORTEST_S), LEAST_COVERAGE * total):
        return None
    heart_rate = inputs.heart_rate[steps]
    adjusted = heart_rate - (fit.terms["pace"] + fit.terms["hill"])[steps]
    line = _line(steps, adjusted)
    if np.median(np.abs(adjusted - line)) > LOOSEST_BPM:
        return None
    bpm = float(line[-1] - line[0])
    quarters, sixths = (
        np.diff([np.median(each) for each in np.array_split(adjusted, parts)]) for parts in (4, 6)
    )
    rises_throughout = quarters.sum() >= bpm / 2 and quarters.min() > -bpm / 4
    is_gradual = rises_throughout and sixths.max() <= _LARGEST_PART * sixths.sum()
    readings, output = _line(steps, heart_rate), _line(steps, inputs.level[steps])
    output_change = float((output[-1] - output[0]) / output.mean())
    if output_change > 0:
        # Noisy speed makes a fit underrate pace, which would pass a faster finish off as drift.
        bpm = min(bpm, float(readings[-1] - readings[0]) - output_change * usual_pace_bpm(inputs))
    return Drift(
        start=inputs.sample_at(int(steps[0])),
        end=inputs.sample_at(int(steps[-1]) + 1),
        bpm=bpm,
        is_gradual=bool(is_gradual),
        from_bpm=float(readings[0]),
        to_bpm=float(readings[-1]),
        output_change=output_change,
    )


def settled_steps(inputs: Inputs, block: Segment | None) -> tuple[Integers, int]:
    """The steps after the warm-up, or within any `block`, that have a heart rate and follow no break.

    Also gives the number of steps from which they were chosen.
    """
    first, end = first_moving_step(inputs) + inputs.steps(WARM_UP_S), len(inputs)
    if block:
        first, end = inputs.step_at(block.start) + inputs.steps(BLOCK_RESPONSE_S), inputs.step_at(block.end)
    resting = inputs.recent(np.maximum(1 - inputs.moving, inputs.walking))
    usable = np.isfinite(inputs.heart_rate) & (resting < 0.1)
    return first + np.flatnonzero(usable[first:end]), end - first


def _line(steps: Integers, values: Floats) -> Floats:
    """The least-squares line through the values, at their steps."""
    offsets = steps - steps.mean()
    line: Floats = values.mean() + offsets * (offsets @ values) / (offsets @ offsets)
    return line
