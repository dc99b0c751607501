"""The words for a cause, which the table's sentences and the story share."""

from dataclasses import dataclass

from ..activity.model import Activity
from ..training.segments import Segment, SegmentMeter
from ..training.sports import CYCLING
from ..units import MISSING, Units, clock
from . import differences
from .causes import Reason
from .differences import bpm
from .inputs import Inputs

SENSOR_LIKELY_BPM = 18
"""With no change in the work, a step of this size is often the sensor."""
_LONGEST_STEP_S = 180
_AT_THE_START_M, _AT_THE_FINISH_S = 100, 90


@dataclass(frozen=True)
class Wording:
    """Words for one modelled leg, in that leg's units."""

    activity: Activity
    meter: SegmentMeter
    inputs: Inputs
    units: Units

    def why(self, reason: Reason, before: Segment, after: Segment) -> str:
        """The clause that follows a change of heart rate, such as " as a 6% climb started"."""
        rose, because = reason.rose, ", partly as" if reason.is_partial else " as"
        match reason.cause:
            case "sensor" if reason.is_lock:
                return ": the sensor probably counted steps" + " until then" * before.cadence_lock
            case "sensor":
                return f": the sensor probably read too low {'until' if rose else 'from'} then"
            case "warm-up":
                return " as you warmed up"
            case "drift":
                return " as it drifted up over time"
            case "stop":
                return " as you got going again" if rose else " after a stop"
            case "pace" if reason.is_break and (rose or not self._output(before, after)):
                return " as you ran again" if rose else " after a walk"
            case "pace":
                words = f"{because} you {self.output_verb(reason.sign)}"
                levels = f" from {self.level(before).split()[0]} to {self.level(after)}"
                is_shown = self._output(before, after) == reason.sign and MISSING not in levels
                return words + (levels if is_shown else " around then")
            case "hill":
                slope = differences.hill(before, after)
                if slope and slope.harder == rose:
                    return f"{because} {slope.words}"
                is_sloped = (after.grade or 0) * reason.sign > 0
                return (
                    f" on {'rising' if rose else 'falling'} ground"
                    if is_sloped
                    else " as the ground levelled out"
                )
        return self._unexplained(reason, before, after)

    def level(self, segment: Segment) -> str:
        """A segment's pace, speed or power, with its unit."""
        return self.output(segment.power_w if self.inputs.by_power else segment.speed_m_s)

    def output(self, value: float | None) -> str:
        """A power in W or a speed in m/s, whichever measures the work, in the athlete's units."""
        return f"{value or 0:.0f} W" if self.inputs.by_power else self.units.speed(value)

    def effort(self, segment: Segment) -> str:
        """A segment's heart rate, with its pace, speed or power if it has one: "158 bpm at 4:27 /km"."""
        output = self.level(segment) if self.inputs.output else MISSING
        return f"{bpm(segment)} bpm" + f" at {output}" * (MISSING not in output)

    @property
    def output_name(self) -> str:
        """What the athlete calls the model's measure of work: "pace", "speed" or "power"."""
        return "power" if self.inputs.by_power else self.units.speed_title.lower()

    @property
    def work(self) -> str:
        """What the model allows for, such as "pace and hills" or "power"."""
        with_hills = not self.inputs.by_power and self.inputs.climb_m_s is not None
        return f"{self.output_name} and hills" if with_hills else self.output_name

    def place(self, sample: int) -> str:
        """Where a sample lies, such as "4.2 km" into the leg, or "37:00" with no distance."""
        distance_m, leg = self.activity.distance_m, self.inputs.leg
        if distance_m is None or distance_m[leg.end - 1] <= distance_m[leg.start]:
            return clock(float(self.activity.time_s[sample]))
        covered_m = float(distance_m[sample] - distance_m[leg.start])
        return "the start" if covered_m < _AT_THE_START_M else self.units.rough_distance(covered_m)

    def is_finish(self, end: int) -> bool:
        """Whether a stretch that ends at this sample runs to about the end of the activity."""
        return self.activity.elapsed_s - self.activity.end_s(end) <= _AT_THE_FINISH_S

    def _unexplained(self, reason: Reason, before: Segment, after: Segment) -> str:
        """What the work did meanwhile, and a guess at the cause. Neither side is taken for the true one."""
        if self.inputs.output is None:
            return ", with no pace or power to say why"
        output, high, sport = self._output(before, after), max(before, after, key=bpm), self.inputs.leg.sport
        work = f"although you {self.output_verb(output)}" if output else f"at the same {self.output_name}"
        if output == reason.sign or differences.hill(before, after):
            work = f"more than {self.work} can explain"
        if sport in CYCLING and not self.inputs.by_power:
            return f", {work}: perhaps wind or the surface"
        is_step = after.start - before.end < _LONGEST_STEP_S
        if is_step and abs(bpm(after) - bpm(before)) >= SENSOR_LIKELY_BPM and not differences.slope(high):
            return f", {work}: a step that large is often the sensor"
        others = "a slope" if self.inputs.climb_m_s is None else "wind, the ground"
        return f", {work}: perhaps {others} or the sensor"

    def _output(self, before: Segment, after: Segment) -> int:
        return differences.output(before, after, by_power=self.inputs.by_power)

    def output_verb(self, sign: int) -> str:
        return (("eased off", "pushed harder") if self.inputs.by_power else ("slowed", "sped up"))[sign > 0]
