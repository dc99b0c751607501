"""How a series of like sessions changed over time, in phases, and the sentence that says so."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Floats
from .likeness import Likeness
from .phases import SHORTEST_PHASE, SMALLEST_CHANGE, Phase, find_phases
from .series import Member, Series

Figure = Literal["per-beat", "level", "heart-rate"]

_READERS: dict[Figure, Callable[[Likeness], float | None]] = {
    "per-beat": lambda like: like.per_beat,
    "level": lambda like: like.level,
    "heart-rate": lambda like: like.heart_rate,
}
"""The figures that can be followed, with the most telling first."""
_MONTH_DAYS = 30.44
_LARGE_CHANGE = 0.05
_MOST_OF_RANGE = 0.8
"""With no clear slope, the first and last of a few sessions are compared if they differ by both of these."""


@dataclass(frozen=True)
class Trend:
    """One figure of a series' dated sessions. The phases index `members`, which lacks those left out."""

    series: Series
    figure: Figure
    members: tuple[Member, ...]
    phases: tuple[Phase, ...]

    @classmethod
    def of(cls, series: Series) -> "Trend | None":
        """Follows the first figure that two sessions have on different dates. None if there is none."""
        for figure, read in _READERS.items():
            members = tuple(
                each for each in series.members if each.start and not each.left_out and read(each.likeness)
            )
            if len(members) > 1 and members[-1].days > members[0].days:
                days, values = np.array([(each.days, read(each.likeness)) for each in members]).T
                return cls(series, figure, members, tuple(find_phases(days, values)))
        return None

    def value(self, member: Member) -> float | None:
        """The figure that is followed, for any session of the series, in SI units."""
        return _READERS[self.figure](member.likeness)

    def sentence(self) -> str:
        """Leads with the latest phase, as in "Up 18% since May", or gives the one line through all."""
        name = "power" if self.series.measure == "power" else "speed"
        subject = {"per-beat": f"{name} for each beat", "level": name, "heart-rate": "heart rate"}[
            self.figure
        ]
        span = f"{len(self.members)} sessions {_span_words(self.members[-1].days - self.members[0].days)}"
        left_out = sum(each.left_out for each in self.series.members)
        span += f" ({left_out} left out)" if left_out else ""
        if len(self.phases) == 1:
            return f"{span}: {subject} {self._single_phase_words()}."
        earlier, latest = self.phases[-2:]
        month, step = self._month(latest), latest.first / earlier.last - 1
        has_step = abs(step) >= 3 * SMALLEST_CHANGE
        if latest.change:
            lead = f"{_up_or_down(latest.change)} since {month}"
            lead += f", after a {'rise' if step > 0 else 'drop'} of {abs(step):.0%}" if has_step else ""
        else:
            lead = f"{_up_or_down(step)} in {month}, and level since" if has_step else f"Level since {month}"
        return f"{lead}. That is {subject} in the last {latest.end - latest.start} of {span}."

    def _single_phase_words(self) -> str:
        """Say how the trend went where it has only one phase."""
        change = self.phases[0].change
        if len(self.members) == 2 and change:
            return f"was {abs(change):.0%} {'higher' if change > 0 else 'lower'} in the second"
        if change:
            return f"{'rose' if change > 0 else 'fell'} {abs(change):.0%}"
        values: Floats = np.array(list(map(self.value, self.members)), dtype=np.float64)
        rise = values[-1] - values[0]
        is_large = abs(rise) >= max(_LARGE_CHANGE * values[0], _MOST_OF_RANGE * np.ptp(values))
        if is_large and len(values) < 2 * SHORTEST_PHASE:
            difference = f"{abs(rise) / values[0]:.0%} {'higher' if rise > 0 else 'lower'}"
            return f"was {difference} in the last than in the first; too few sessions to be sure of a trend"
        return (
            "varied, with no clear trend"
            if np.ptp(values) > 2 * SMALLEST_CHANGE * values.mean()
            else "held level"
        )

    def _month(self, phase: Phase) -> str:
        """When a phase starts. It has its year if that is long ago, and its day if the series is short."""
        first, last = self.members[phase.start], self.members[-1]
        assert first.start is not None
        if last.days - self.members[0].days < 3 * _MONTH_DAYS:
            return f"the week of {first.start.day} {first.start:%B}"
        return f"{first.start:%B %Y}" if last.days - first.days > 10 * _MONTH_DAYS else f"{first.start:%B}"


def trend_sentence(trend: Trend | None) -> str:
    return trend.sentence() if trend else "A trend needs two such sessions with dates."


def _up_or_down(change: float) -> str:
    return f"{'Up' if change > 0 else 'Down'} {abs(change):.0%}"


def _span_words(days: float) -> str:
    if days < 1.5:
        return "within two days"
    if days < 14:
        return f"over {days:.0f} days"
    return f"over {days / 7:.0f} weeks" if days < 180 else f"over {days / _MONTH_DAYS:.0f} months"
