"""How one outing compares with the same athlete's earlier ones, and the line that says so."""

from dataclasses import dataclass

import numpy as np

from ..analysis import Analysis
from .adjustment import fit_slope, heart_rates_at
from .phases import FEWEST_SESSIONS, day_to_day_spread
from .series import Member, Outings, own_member
from .steady_state import SteadyState

_OLDEST_DAYS = 183
"""An older outing says little about the athlete's present fitness."""
_FITTED = 30
_USUAL = 10
"""The slope and the spread come from the latest `_FITTED` outings, and the usual from the latest `_USUAL`."""
_FARTHEST_LEVEL = 1.15
"""The slope is not trusted further than this factor beyond the earlier outings' speeds or powers."""
_UNUSUAL_BPM = 8
_UNUSUAL_SPREADS = 2.5
"""A difference is unusual if it reaches both. Half of real runs lie over 4 bpm from their usual."""
_LIKE_LENGTH = 1.25
_FEWEST_DRIFTS = 3
_NORMAL_DRIFT_BPM = 5
"""Drift that is nearer than this to the usual is called normal. Of any other, both figures are given."""


@dataclass(frozen=True)
class Usual:
    """An outing compared with the earlier ones."""

    own: SteadyState
    difference_bpm: float
    """Its heart rate, less that which the earlier outings predict for its pace or power."""
    is_unusual: bool
    usual_drift_bpm: float | None
    """The median drift of earlier outings of similar length, if there are enough."""

    def line(self, *, with_drift: bool) -> str:
        """The line under the headline. `with_drift` is whether the story gives the outing's drift."""
        return f"{self._heart_rate_words()} {self._drift_words() if with_drift else ''}".strip()

    def _heart_rate_words(self) -> str:
        size, output = round(abs(self.difference_bpm)), f"this {self.own.measure}"
        if self.is_unusual:
            direction = "higher" if self.difference_bpm > 0 else "lower"
            words = f"heart rate was {size} bpm {direction} than usual for {output}."
        elif size >= _UNUSUAL_BPM:
            words = f"heart rate was within your day-to-day range for {output}."
        else:
            words = f"about your usual heart rate for {output}."
        return f"Before the repetitions, {words}" if self.own.before_repetitions else words.capitalize()

    def _drift_words(self) -> str:
        if self.own.drift_bpm is None or self.usual_drift_bpm is None:
            return ""
        drift, usual = round(self.own.drift_bpm), round(self.usual_drift_bpm)
        if abs(drift - usual) < _NORMAL_DRIFT_BPM:
            return f"A drift of {drift} bpm is normal for you."
        if usual <= 0:
            return f"Drift was {drift} bpm, where you usually have none."
        return f"Drift was {drift} bpm, against your usual {usual}."


def against_usual(own: Member[SteadyState], outings: Outings) -> Usual | None:
    """Compares an outing with those before it. None if they are too few, or at quite another pace."""
    days = own.days
    earlier = [each.part for each in outings if not each.left_out and 0 < days - each.days <= _OLDEST_DAYS]
    if len(earlier) < FEWEST_SESSIONS - 1:
        return None
    levels, heart_rates = np.array([(each.level, each.heart_rate) for each in earlier[-_FITTED:]]).T
    if not levels.min() / _FARTHEST_LEVEL <= own.part.level <= levels.max() * _FARTHEST_LEVEL:
        return None
    expected = heart_rates_at(own.part.level, levels, heart_rates, fit_slope(levels, heart_rates))
    difference = own.part.heart_rate - float(np.median(expected[-_USUAL:]))
    is_unusual = round(abs(difference)) >= max(_UNUSUAL_BPM, _UNUSUAL_SPREADS * day_to_day_spread(expected))
    return Usual(own.part, difference, is_unusual, _usual_drift(own.part, earlier))


def tells_drift(analysis: Analysis) -> bool:
    """Whether an activity's story gives its drift, which the line then compares with the usual."""
    drift = analysis.explanation.drift_bpm
    # A line can also put one step down to drift, without this figure.
    return drift is not None and any(
        each.cause == "drift" and f" {round(drift)} bpm" in each.text for each in analysis.story
    )


def like_outings(outings: Outings) -> Outings:
    """The outings that are like the one on view, itself included."""
    own = own_member(outings)
    return tuple(each for each in outings if own and _are_alike(own.part, each.part))


def _are_alike(one: SteadyState, other: SteadyState) -> bool:
    """Whether two outings lasted about as long, and both or neither had repetitions."""
    is_as_long = 1 / _LIKE_LENGTH <= one.duration_s / other.duration_s <= _LIKE_LENGTH
    return is_as_long and one.before_repetitions == other.before_repetitions


def _usual_drift(own: SteadyState, earlier: list[SteadyState]) -> float | None:
    """The median drift of the latest outings of this one's length. None if they are too few."""
    alike = [each.drift_bpm for each in earlier if each.drift_bpm is not None and _are_alike(own, each)]
    if own.drift_bpm is None or len(alike) < _FEWEST_DRIFTS:
        return None
    return float(np.median(alike[-_USUAL:]))
