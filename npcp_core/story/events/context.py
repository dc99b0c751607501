"""What every finder of events needs: the fit of one leg, and words for places and effects."""

from dataclasses import dataclass
from functools import cached_property

from ...activity.model import Activity
from ...training.segments import Segment, SegmentMeter
from ...training.warm_up import WARM_UP_S
from ...training.zones import Zones
from ...units import Units, clock
from ..causes import Cause
from ..drift import Drift
from ..highlights import Candidate, Highlight
from ..inputs import Inputs
from ..model import Fit, first_moving_step
from .swings import Swing, SwingMeter

SMALLEST_SWING_BPM = 7
SETTLING_S = 180
"""Heart rate takes about so long to settle after a change of effort."""
_TYPICAL_S = 300
_MOMENT_SHARE = 0.02
_AT_THE_START_M = 100


@dataclass(frozen=True)
class Context:
    """Stretches are [start, end) in the steps of the fit, unless they are said to be samples."""

    activity: Activity
    meter: SegmentMeter
    zones: Zones
    fit: Fit
    drift: Drift | None
    units: Units

    @property
    def inputs(self) -> Inputs:
        """The leg's readings, averaged into steps, to which the model was fitted."""
        return self.fit.inputs

    @cached_property
    def swings(self) -> SwingMeter:
        """The SwingMeter that measures rises and falls of heart rate in this leg."""
        return SwingMeter(self.fit)

    @cached_property
    def settled(self) -> int:
        """The first step at which a change of heart rate can have a cause other than setting off."""
        return first_moving_step(self.inputs) + self.inputs.steps(WARM_UP_S)

    def segment(self, start: int, end: int) -> Segment:
        """The samples in these steps, or the next sample if the steps lie in a pause."""
        first = min(self.inputs.sample_at(start), self.inputs.leg.end - 1)
        return self.meter.segment(first, max(first + 1, self.inputs.sample_at(end)))

    def candidate(self, start: int, end: int, cause: Cause, text: str, weight: float) -> Candidate:
        """A candidate for the story that covers these steps. A mere moment of a long day weighs less."""
        stretch = self.segment(start, end)
        weight *= min(1.0, (end - start) / (_MOMENT_SHARE * len(self.inputs)))
        return Candidate(Highlight(stretch.start_s, stretch.end_s, cause, text), weight)

    def place_words(self, sample: int, preposition: str = "at") -> str:
        """Where a sample lies, such as "at 4.2 km" into the leg, or "at 37:00" with no distance."""
        distance_m, leg = self.activity.distance_m, self.inputs.leg
        if distance_m is None or distance_m[leg.end - 1] <= distance_m[leg.start]:
            return f"{preposition} {clock(float(self.activity.time_s[sample]))}"
        covered_m = float(distance_m[sample] - distance_m[leg.start])
        place = "the start" if covered_m < _AT_THE_START_M else self.units.rough_distance(covered_m)
        return f"{preposition} {place}"

    def effect_words(self, swing: Swing) -> str:
        """Words for a swing, such as "raised your heart rate by 22 bpm, to 172 (Peak)".

        The zone is named only if it is a new one, and the zones are not drawn from an assumed maximum.
        """
        level = f"to {'about ' * swing.is_mean}{swing.to_bpm:.0f}"
        if swing.to_bpm < swing.from_bpm:
            return f"let your heart rate fall by {swing.size_bpm} bpm, {level}"
        zones = self.zones
        zone = zones.index(swing.to_bpm)
        is_known = not zones.uses_maximum or zones.max_source != "assumed"
        enters = f" ({zones.zones[zone].name})" if is_known and zone > zones.index(swing.from_bpm) else ""
        return f"raised your heart rate by {swing.size_bpm} bpm, {level}{enters}"


def weigh(size_bpm: float, duration_s: float) -> float:
    """How much an event matters: its size, counted in full if it lasts five minutes, and more if longer."""
    return float(size_bpm * min(duration_s / _TYPICAL_S, 6) ** 0.3)
