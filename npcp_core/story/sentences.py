"""One plain sentence for a changepoint: what happened to the signal, and then why.

Heart rate, pace and power are the means of the two segments, as in the table.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..standing import STANDING_M_S
from ..training.segments import Segment
from ..training.signals import Channel, readings
from ..training.sports import CYCLING, MULTISPORT, noun
from ..training.trend import fit_line
from ..units import Units, clock
from . import differences
from .differences import Difference

COINCIDENT_S = 45
SHORTEST_PAUSE_S = 15
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-4, 1e15
"""Numbers outside this range are written with an exponent."""
_SPREAD_RATIO = 1.5
_TREND_IN_DEVIATIONS = 0.3
_CHANNELS: dict[str, Channel] = {each: each for each in ("heart-rate", "pace", "power", "series")}


@dataclass(frozen=True)
class Change:
    """The boundary between two neighbouring segments, with all that is needed to put it into words."""

    activity: Activity
    before: Segment
    after: Segment
    units: Units
    signal: str
    by_slope: bool
    why: str
    """The clause that gives the cause of the change of heart rate. Empty if there is none."""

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
        return f"the {noun(self.after.sport)} started" + _clause(", with ", pulse)

    def _within_leg(self) -> str:
        """Words for a change within one sport: what the signal did, and then the cause or circumstances."""
        subject, pulse = self._subject(), self._differences["heart-rate"]
        turn = self._turn(subject)
        lead = turn or self._differences.get(subject)
        words = lead.words if lead else self._unchanged_mean(subject)
        # The cause is that of the difference between the means, so it suits only a turn that goes their way.
        if subject == "heart-rate" and self.why and pulse and (not turn or turn.harder == pulse.harder):
            return words + self.why
        if pause_s := self._pause_s():
            words += f" after a pause of {clock(pause_s)}"
        if subject == "heart-rate":
            return words
        return words + _clause(" as ", differences.hill(self.before, self.after)) + _clause(", with ", pulse)

    @cached_property
    def _differences(self) -> dict[str, Difference | None]:
        """For each signal, how its mean differs between the two segments."""
        before, after = self.before, self.after
        return {
            "heart-rate": differences.heart_rate(before.mean_heart_rate, after.mean_heart_rate),
            "pace": differences.speed(before.speed_m_s, after.speed_m_s, self.units),
            "power": differences.power(before.power_w, after.power_w),
        }

    def _subject(self) -> str:
        """The signal that the sentence is about. For effort, it is the most telling one that changed."""
        if self.signal != "effort":
            return self.signal
        outputs = ("power", "pace") if self.after.sport in CYCLING else ("pace", "power")
        order = [*outputs, "heart-rate"]
        measured = (name for name in order if self.after.mean(name) is not None)
        return next((name for name in order if self._differences[name]), next(measured, "heart-rate"))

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
        words = f"started to {up if new > 0 else down}" if new else "levelled off"
        return Difference(f"{self._name(subject)} {words}", new > old)

    def _unchanged_mean(self, subject: str) -> str:
        """The opening words where the mean hardly moves, or has no unit by which to judge that."""
        name, old, new = self._name(subject), self.before.mean(subject), self.after.mean(subject)
        if old is None or new is None:
            return f"{name} had no readings {'after' if new is None else 'before'} this point"
        spread = self._spread_words()
        if subject == "series":
            means = "the mean went from {} to {}".format(*_told_apart(old, new))
            return f"{means} and the series {spread}" if spread else means
        if subject == "pace" and new < STANDING_M_S:
            return f"{name} stayed near a standstill"
        unit = "W" if subject == "power" else "bpm"
        level = self.units.speed(new) if subject == "pace" else f"{new:.0f} {unit}"
        return f"{name} still averaged about {level}" + (f" but {spread}" if spread else "")

    def _spread_words(self) -> str:
        """Whether the signal "varied more" or "was steadier" after the change. Empty if neither."""
        values = self._segmented
        stretches = [] if values is None else [values[s.start : s.end] for s in (self.before, self.after)]
        if not stretches or any(np.isnan(each).all() for each in stretches):
            return ""
        old, new = map(np.nanstd, stretches)
        if new > _SPREAD_RATIO * old:
            return "varied more"
        return "was steadier" if old > _SPREAD_RATIO * new else ""

    def _pause_s(self) -> float:
        """The length of the longest pause that ends at the change or just before it, else 0."""
        before = self.before
        times = self.activity.time_s[max(before.start, before.end - COINCIDENT_S) : before.end + 1]
        longest = float(np.diff(times).max() - 1)
        return longest if self.activity.timed and longest >= SHORTEST_PAUSE_S else 0.0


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


def _clause(opening: str, difference: Difference | None) -> str:
    """The opening followed by the difference, or nothing if there is none."""
    return opening + difference.words if difference else ""
