"""The one figure for drift: how far heart rate rose with time alone, once the warm-up was over."""

from dataclasses import dataclass

import numpy as np

from ..training.sports import CYCLING
from ..training.warm_up import WARM_UP_S
from .model import Fit, first_moving_step

SHORTEST_S = 900
NOTICEABLE_BPM = 5
_PARTS = 4
_LARGEST_PART = 0.75
"""Where more of the rise than this comes between two neighbouring quarters, it was a step."""
_ALIKE_BPM = 2.0
_ALIKE_OUTPUT = 0.03


@dataclass(frozen=True)
class Drift:
    start: int
    end: int
    """The steps [start, end) over which it is taken."""
    bpm: float
    is_gradual: bool
    """Whether the readings rise from quarter to quarter as the model's line does."""
    at_same_output: bool
    """Whether the first and the last quarter were alike in pace or power, and in hills."""
    outweighs_work: bool
    """Whether drift moves heart rate more than the changes of pace and slope do."""

    @property
    def is_noticeable(self) -> bool:
        """Whether the drift is gradual and at least NOTICEABLE_BPM."""
        return self.is_gradual and round(self.bpm) >= NOTICEABLE_BPM


def measure_drift(fit: Fit) -> Drift | None:
    """How far heart rate rose with time alone after the warm-up, and whether it did so gradually.

    None for a short leg, or where nothing measures the work. On wheels, speed follows the wind.
    """
    inputs = fit.inputs
    if inputs.output is None or (inputs.output == "pace" and inputs.leg.sport in CYCLING):
        return None
    usable = np.flatnonzero((inputs.moving > 0.5) & np.isfinite(inputs.heart_rate))
    usable = usable[usable >= first_moving_step(inputs) + inputs.steps(WARM_UP_S)]
    if len(usable) * inputs.step_s < SHORTEST_S:
        return None
    line, quarters = fit.terms["drift"], np.array_split(usable, _PARTS)
    bpm = float(line[usable[-1]] - line[usable[0]])
    left_over = line + fit.residual
    rises = np.diff([np.median(left_over[each]) for each in quarters])
    is_gradual = rises.sum() >= bpm / 2 and rises.min() > -bpm / 4 and rises.max() <= _LARGEST_PART * bpm
    demand = fit.terms["pace"] + fit.terms["hill"]
    first, last = quarters[0], quarters[-1]
    at_same_output = (
        abs(demand[last].mean() - demand[first].mean()) <= _ALIKE_BPM
        and abs(inputs.level[last].mean() - inputs.level[first].mean()) <= _ALIKE_OUTPUT * inputs.usual_level
    )
    outweighs_work = bool(abs(bpm) >= 2 * demand[usable].std())
    return Drift(
        int(usable[0]), int(usable[-1]) + 1, bpm, bool(is_gradual), bool(at_same_output), outweighs_work
    )
