"""How far heart rate moved over a stretch, and how much of that each term of the model accounts for."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Integers
from ..model import Fit, Term

SMOOTHING_S = 25
LEAD_S = 60
"""The level before a stretch is the mean over this long."""
LAG_S = 30
"""Heart rate goes on responding for about this long after a stretch ends."""
LEAST_SHARE = 0.5
SHORTEST_MEAN_S = 210
"""In a shorter stretch heart rate is still on its way, so a mean would understate the effect."""


@dataclass(frozen=True)
class Swing:
    """A change of heart rate, from before a stretch to within it."""

    from_bpm: float
    to_bpm: float
    is_mean: bool
    """Whether `to_bpm` is the mean over the stretch, and not its highest or lowest point."""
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
        """Measure how far heart rate rose or fell in the steps [start, end), and what moved it.

        It goes from the `baseline` steps, or those just before the stretch, to the level that the stretch
        brought.

        That level is the mean while moving, as in the table, or for a short stretch the highest or lowest
        point. None if heart rate did not move that way.
        """
        inputs, sign = self._fit.inputs, 1 if rising else -1
        lag = inputs.steps(LAG_S)
        before = self._measured(baseline or slice(max(0, start - inputs.steps(LEAD_S)), start + 1))
        within = self._measured(slice(start + lag, end + lag))
        if not len(before) or not len(within):
            return None
        is_mean = end - start >= inputs.steps(SHORTEST_MEAN_S)
        if not is_mean:
            within = within[[np.argmax(sign * self._smoothed[within])]]
        from_bpm, to_bpm = float(inputs.heart_rate[before].mean()), float(self._smoothed[within].mean())
        if sign * (to_bpm - from_bpm) <= 0:
            return None
        terms = self._fit.terms.items()
        moves = {term: sign * float(values[within].mean() - values[before].mean()) for term, values in terms}
        return Swing(from_bpm, to_bpm, is_mean, moves)

    def _measured(self, steps: slice) -> Integers:
        """Those of these steps in which the athlete moves and heart rate is known."""
        inputs = self._fit.inputs
        found: Integers = np.flatnonzero(np.isfinite(inputs.heart_rate[steps]) & (inputs.moving[steps] > 0.5))
        return found + int(steps.start)


def moving_mean(values: Floats, width: int) -> Floats:
    """The centred mean of the readings in about `width` places. NaN stays NaN, and is left out."""
    known, half = np.isfinite(values), width // 2
    sums, counts = (
        np.convolve(each, np.ones(2 * half + 1))[half : half + len(values)]
        for each in (np.nan_to_num(values), known)
    )
    return sums / np.where(known, counts, np.nan)
