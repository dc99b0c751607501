"""One plain sentence for a changepoint: what happened to the signal, and then why.

Heart rate, pace and power are the means of the two segments, as in the table. The cause of a change of
heart rate is the model's, and the sentence quotes the readings that show it.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..standing import STANDING_M_S
from ..training.segments import Segment, SegmentMeter
from ..training.signals import Channel, readings
from ..training.sports import CYCLING, MULTISPORT, noun
from ..training.trend import fit_line
from ..units import Units, clock
from . import differences
from .causes import LEAST_SHARE, USUAL_LAG_S, Reason
from .differences import Difference
from .inputs import Inputs
from .wording import explainers, explainers_explain

NEARBY_S = 90
COINCIDENT_S = 45
SHORTEST_PAUSE_S = 15
MAIN_SHARE = 0.6
"""A cause that accounts for less of a change than this is said to be a part of it."""
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-4, 1e15
"""Numbers outside this range are written with an exponent."""
_SPREAD_RATIO = 1.5
_TREND_IN_DEVIATIONS = 0.3
_CHANNELS: dict[str, Channel] = {each: each for each in ("heart-rate", "pace", "power", "series")}


@dataclass(frozen=True)
class Change:
    """The boundary between two neighbouring segments, with all that is needed to put it into words."""

    activity: Activity
    meter: SegmentMeter
    before: Segment
    after: Segment
    units: Units
    signal: str
    by_slope: bool
    reason: Reason | None
    inputs: Inputs | None
    """What the heart-rate model was given in this leg, where there is a model."""

    def sentence(self) -> str:
        """The whole sentence that says what changed between the two segments, and why."""
        within_leg = self.before.sport == self.after.sport != MULTISPORT
        words = self._within_leg() if within_leg else self._across_legs()
        return f"{words[0].upper()}{words[1:]}."

    def _across_legs(self) -> str:
        """Words for a change of sport, across which only heart rate can be compared."""
        pulse = self._differences["heart-rate"]
        if MULTISPORT in (self.before.sport, self.after.sport):
            return f"{pulse.words if pulse else 'a change'} between segments that mix sports"
        return f"the {noun(self.after.sport)} starts" + _clause(", with ", pulse)

    def _within_leg(self) -> str:
        """Words for a change within one sport: what the signal did, and then the cause or circumstances."""
        subject, pulse = self._subject(), self._differences["heart-rate"]
        turn = self._turn(subject)
        lead = turn or self._differences.get(subject)
        words = lead.words if lead else self._unchanged_mean(subject)
        # The cause is that of the difference between the means, so it suits only a turn that goes their way.
        if subject == "heart-rate" and self.reason and pulse and (not turn or turn.harder == pulse.harder):
            return words + self._why(self.reason, rose=pulse.harder)
        if pause_s := self._pause_s():
            words += f" after a pause of {clock(pause_s)}"
        if subject == "heart-rate":
            return words
        return words + _clause(" as ", differences.hill(*self._nearby(0))) + _clause(", with ", pulse)

    @cached_property
    def _differences(self) -> dict[str, Difference | None]:
        """For each signal, how its mean differs between the two segments."""
        return _differences_between(self.before, self.after, self.units)

    def _subject(self) -> str:
        """The signal that the sentence is about. For effort, it is the most telling one that changed."""
        if self.signal != "effort":
            return self.signal
        outputs = ("power", "pace") if self.after.sport in CYCLING else ("pace", "power")
        order = [*outputs, "heart-rate"]
        measured = (name for name in order if self.after.mean(name) is not None)
        return next((name for name in order if self._differences[name]), next(measured, "heart-rate"))

    def _why(self, reason: Reason, *, rose: bool) -> str:
        """The clause that gives the cause of a change of heart rate."""
        partly = "" if reason.share >= MAIN_SHARE else ", partly"
        match reason.cause:
            case "sensor":
                verb = "jumps to" if self.after.cadence_lock else "leaves"
                return f" as it {verb} the step rate: suspected cadence lock"
            case "warm-up":
                return f"{partly} as you warm up" if rose else f"{partly} as it settles after the start"
            case "drift":
                return f"{partly} as it drifts {'up' if rose else 'down'} over time"
            case "stop":
                return partly + self._stop_words(rose=rose)
            case "pace":
                return partly + self._pace_words(rose=rose)
            case "hill":
                return partly + self._hill_words(rose=rose)
        if self.inputs is None or self.inputs.output is None:
            return ", with no pace or power to explain it"
        if reason.share <= 1 - LEAST_SHARE:
            return f", more than {explainers_explain(self.inputs, self.units)}"
        return f", not explained by {explainers(self.inputs, self.units, 'or')}"

    def _stop_words(self, *, rose: bool) -> str:
        """The clause for a change of heart rate that a stop or a pause caused."""
        if rose:
            return " as you move again after a stop"
        if pause_s := self._pause_s():
            return f" after a pause of {clock(pause_s)}"
        speed_m_s = self.after.speed_m_s
        is_still = speed_m_s is not None and speed_m_s < STANDING_M_S
        return " as you stop" if is_still else " because of stops"

    def _pace_words(self, *, rose: bool) -> str:
        """The clause for a change caused by pace or power, quoting the readings that moved the same way."""
        assert self.inputs
        output = self.inputs.output or "pace"
        on_average = self._differences[output]
        if on_average and on_average.harder == rose:
            hill = differences.hill(self.before, self.after)
            return _clause(" as ", hill if hill and hill.harder == rose else None, on_average)
        nearby = _differences_between(*self._nearby(USUAL_LAG_S), self.units)[output]
        if nearby and nearby.harder == rose:
            return f" as {nearby.words} around this point"
        easier, harder = ("slow down", "speed up") if output == "pace" else ("ease off", "push harder")
        return f" after you {harder if rose else easier}"

    def _hill_words(self, *, rose: bool) -> str:
        """The clause for a change caused by the slope, quoting the grade where it clearly changes."""
        nearby = self._nearby(USUAL_LAG_S)
        candidates = (
            differences.hill(self.before, self.after),
            differences.hill(*nearby),
            differences.grade(self.before, self.after, "average grade"),
            differences.grade(*nearby),
        )
        terrain = next((each for each in candidates if each and each.harder == rose), None)
        return (
            _clause(" as ", terrain) or f" as the slope turns {'against you' if rose else 'in your favour'}"
        )

    def _name(self, subject: str) -> str:
        """What a signal is called in a sentence."""
        names = {"heart-rate": "heart rate", "pace": self.units.speed_title.lower(), "series": "the series"}
        return names.get(subject, subject)

    @property
    def _segmented(self) -> Floats | None:
        """The channel that was segmented; None for effort, which is a blend of several."""
        return readings(self.activity, _CHANNELS[self.signal]) if self.signal in _CHANNELS else None

    def _turn(self, subject: str) -> Difference | None:
        """Under the slope model, the change of direction, if there is one."""
        values = self._segmented
        if not self.by_slope or values is None:
            return None
        smallest = _TREND_IN_DEVIATIONS * float(np.nanstd(values))
        old, new = (_direction(values[each.start : each.end], smallest) for each in (self.before, self.after))
        if old == new:
            return None
        up, down = ("quicken", "slow") if subject == "pace" and self.units.is_pace else ("rise", "fall")
        words = f"starts to {up if new > 0 else down}" if new else "levels off"
        return Difference(f"{self._name(subject)} {words}", new > old)

    def _unchanged_mean(self, subject: str) -> str:
        """The opening words where the mean hardly moves, or has no unit by which to judge that."""
        name, old, new = self._name(subject), self.before.mean(subject), self.after.mean(subject)
        if old is None or new is None:
            return f"{name} has no readings {'after' if new is None else 'before'} this point"
        spread = self._spread_words()
        if subject == "series":
            means = "the mean goes from {} to {}".format(*_told_apart(old, new))
            return f"{means} and the series {spread}" if spread else means
        if subject == "pace" and new < STANDING_M_S:
            return f"{name} stays near a standstill"
        unit = "W" if subject == "power" else "bpm"
        level = self.units.speed(new) if subject == "pace" else f"{new:.0f} {unit}"
        return f"{name} still averages about {level}" + (f" but {spread}" if spread else "")

    def _spread_words(self) -> str:
        """Whether the signal "varies more" or "is steadier" after the change. Empty if neither."""
        values = self._segmented
        stretches = [] if values is None else [values[s.start : s.end] for s in (self.before, self.after)]
        if not stretches or any(np.isnan(each).all() for each in stretches):
            return ""
        old, new = map(np.nanstd, stretches)
        if new > _SPREAD_RATIO * old:
            return "varies more"
        return "is steadier" if old > _SPREAD_RATIO * new else ""

    def _pause_s(self) -> float:
        """The length of the longest pause that ends at the change or just before it, else 0."""
        before = self.before
        times = self.activity.time_s[max(before.start, before.end - COINCIDENT_S) : before.end + 1]
        longest = float(np.diff(times).max() - 1)
        return longest if self.activity.timed and longest >= SHORTEST_PAUSE_S else 0.0

    def _nearby(self, lag_s: int) -> tuple[Segment, Segment]:
        """The stretches on either side of a cause that comes up to `lag_s` before the change."""
        before, after = self.before, self.after
        moment = after.start - min(lag_s, (before.end - before.start) // 2)
        last = after.end - min(lag_s, (after.end - after.start) // 2)
        return (
            self.meter.segment(max(before.start, moment - NEARBY_S), moment),
            self.meter.segment(after.start, min(last, after.start + NEARBY_S)),
        )


def _differences_between(before: Segment, after: Segment, units: Units) -> dict[str, Difference | None]:
    """By signal, the words for how heart rate, pace and power differ between two segments, or None."""
    return {
        "heart-rate": differences.heart_rate(before.mean_heart_rate, after.mean_heart_rate),
        "pace": differences.speed(before.speed_m_s, after.speed_m_s, units),
        "power": differences.power(before.power_w, after.power_w),
    }


def _told_apart(old: float, new: float) -> tuple[str, str]:
    """Two numbers with three significant digits, or as many more as it takes to tell them apart."""
    digits = next((count for count in range(3, 9) if f"{old:.{count}g}" != f"{new:.{count}g}"), 3)
    largest = max(abs(old), abs(new))
    is_ordinary = _SMALLEST_PLAIN <= largest < _LARGEST_PLAIN
    style = f"z,.{max(0, digits - 1 - math.floor(math.log10(largest)))}f" if is_ordinary else f".{digits}g"
    return format(old, style), format(new, style)


def _direction(values: Floats, smallest: float) -> int:
    """1 or -1 where the fitted line rises or falls by more than `smallest`, else 0."""
    first, last = fit_line(values) or (0.0, 0.0)
    return int(np.sign(last - first)) if abs(last - first) > smallest else 0


def _clause(opening: str, *parts: Difference | None) -> str:
    """The opening followed by the differences that there are, joined by "and". Empty if there are none."""
    words = [part.words for part in parts if part]
    return opening + " and ".join(words) if words else ""
