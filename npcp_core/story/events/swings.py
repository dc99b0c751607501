"""How far heart rate moved over a stretch, and how much of that each term of the model accounts for."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ..model import Fit, Term

SMOOTHING_S = 25
LEAD_S = 30
"""The level before a stretch is the median over this long."""
LAG_S = 30
"""Heart rate goes on responding for about this long after a stretch ends."""
LEAST_SHARE = 0.5
LEAST_HELD = 0.35
"""The share of a swing that must be held for half of the stretch. One spike is not its effect."""


@dataclass(frozen=True)
class Swing:
    from_bpm: float
    to_bpm: float
    terms_bpm: dict[Term, float]
    """How far each term moved between the same two moments, in the direction of the swing."""

    @property
    def size_bpm(self) -> int:
        """The difference between the two levels as they are shown, in whole beats."""
        return abs(round(self.to_bpm) - round(self.from_bpm))

    def is_due_to(self, term: Term) -> bool:
        """Whether this term moved more than any other, and accounts for at least half of the swing."""
        own = self.terms_bpm[term]
        return own == max(self.terms_bpm.values()) and own >= LEAST_SHARE * self.size_bpm


class SwingMeter:
    """Measures swings on the readings of one fit. Stretches are [start, end), in its steps."""

    def __init__(self, fit: Fit) -> None:
        self._fit = fit
        self._smoothed = moving_mean(fit.inputs.heart_rate, fit.inputs.steps(SMOOTHING_S))

    def swing(self, start: int, end: int, *, rising: bool, baseline: slice | None = None) -> Swing | None:
        """From the `baseline` steps, or those just before the stretch, to its highest or lowest point.

        None unless heart rate moved that way, and stayed there for much of the stretch.
        """
        inputs, sign = self._fit.inputs, 1 if rising else -1
        baseline = baseline or slice(max(0, start - inputs.steps(LEAD_S)), start + 1)
        measured = np.flatnonzero(np.isfinite(inputs.heart_rate[baseline])) + baseline.start
        lag = inputs.steps(LAG_S)
        within = self._smoothed[start : end + lag]
        if not len(measured) or np.isnan(within[lag:]).all():
            return None
        farthest = start + int(np.nanargmax(sign * within))
        from_bpm, to_bpm = float(np.median(inputs.heart_rate[measured])), float(self._smoothed[farthest])
        if sign * (np.nanmedian(within[lag:]) - from_bpm) <= LEAST_HELD * abs(to_bpm - from_bpm):
            return None
        terms = self._fit.terms.items()
        moves = {term: sign * float(values[farthest] - np.median(values[measured])) for term, values in terms}
        return Swing(from_bpm, to_bpm, moves)


def moving_mean(values: Floats, width: int) -> Floats:
    """The centred mean of the readings in about `width` places. NaN stays NaN, and is left out."""
    known, half = np.isfinite(values), width // 2
    sums, counts = (
        np.convolve(each, np.ones(2 * half + 1))[half : half + len(values)]
        for each in (np.nan_to_num(values), known)
    )
    return sums / np.where(known, counts, np.nan)
