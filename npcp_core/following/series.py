"""Like sessions in the order of their dates, and what they show together."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from statistics import fmean, linear_regression

from ..units import MISSING, Units
from ..workouts.trace import Measure
from . import wording
from .likeness import Likeness
from .summary import Summary, date_words

MOST_ROWS = 12
MOST_COLUMNS = 12
LEVEL_PERCENT = 1.0
"""A smaller change for each beat is within what a watch can measure."""
SETTLED_S = 120
"""Heart rate is still rising at the end of a shorter repetition."""

_DAY_S = 86400
# Student's t at 95%, by the degrees of freedom: a few sessions must agree well to show a trend.
_SURE = (12.7, 4.3, 3.2, 2.8, 2.6, 2.4, 2.4, 2.3, 2.3, 2.2, 2.2, 2.2, 2.2, 2.1)


@dataclass(frozen=True)
class Member:
    key: str
    start: datetime | None
    likeness: Likeness

    @property
    def days(self) -> float:
        """Those with no date come last."""
        if self.start is None:
            return math.inf
        return self.start.replace(tzinfo=self.start.tzinfo or UTC).timestamp() / _DAY_S


@dataclass(frozen=True)
class Series:
    members: tuple[Member, ...]
    own: Member
    """The one on view."""
    units: Units

    @classmethod
    def around(
        cls, key: str, own: Summary, like: Likeness, others: Iterable[tuple[str, Summary]], units: Units
    ) -> "Series":
        """A recording counts once, though it may be there as a file and as a saved analysis."""
        found = {own.fingerprint: Member(key, own.start, like)}
        for other_key, other in others:
            if alike := other.likeness(like.key):
                found.setdefault(other.fingerprint, Member(other_key, other.start, alike))
        members = tuple(sorted(found.values(), key=lambda each: each.days))
        return cls(members, found[own.fingerprint], units)

    @property
    def measure(self) -> Measure:
        return self.own.likeness.measure

    @property
    def neighbour(self) -> Member | None:
        """The session before the one on view, or for the first the one after."""
        at = self.members.index(self.own)
        return self.members[at - 1 if at else 1] if len(self.members) > 1 else None

    @cached_property
    def dates(self) -> dict[str, str]:
        """By key. Sessions on one day are numbered."""
        days = [date_words(each.start) for each in self.members]
        totals, seen, found = Counter(days), Counter[str](), {}
        for each, day in zip(self.members, days, strict=True):
            seen[day] += 1
            found[each.key] = f"{day} ({seen[day]})" if totals[day] > 1 else day
        return found

    @property
    def per_beat_title(self) -> str:
        return "Power for each beat" if self.measure == "power" else "Speed for each beat"

    def sentence(self) -> str:
        """How the athlete changed from the first session to the last, by the trend through them all."""
        dated = [each for each in self.members if each.start]
        if len(dated) < 2:
            return "A trend needs two such sessions with dates."
        span = _span_words(dated[-1].days - dated[0].days)
        opening = f"{len(dated)} sessions {span}"
        name = "power" if self.measure == "power" else "speed"
        for values, subject in (
            ([each.likeness.per_beat for each in dated], f"{name} for each beat"),
            ([each.likeness.level for each in dated], name),
            ([each.likeness.heart_rate for each in dated], "heart rate"),
        ):
            known = [(each.days, value) for each, value in zip(dated, values, strict=True) if value]
            if len(known) > 1 and known[-1][0] > known[0][0]:
                return f"{opening}: {subject} {_trend_words(known)}."
        return f"{opening}."

    def caveat(self) -> str:
        like = self.own.likeness
        if like.steady:
            return "Heat, wind, tiredness and the length of an outing also move heart rate."
        if fmean(each.end - each.start for each in like.efforts) < SETTLED_S:
            return "Heart rate lags behind repetitions this short, so it depends much on the rests."
        return "Heat, wind and the length of the rests also move heart rate."

    def rows(self) -> list[tuple[Member, dict[str, str]]]:
        """The sessions nearest the one on view, latest first, each held against the one before it."""
        first = max(0, min(self.members.index(self.own) - MOST_ROWS // 2, len(self.members) - MOST_ROWS))
        shown = range(first, min(first + MOST_ROWS, len(self.members)))
        columns = min(MOST_COLUMNS, max(len(self.members[at].likeness.efforts) for at in shown))
        return [(self.members[at], self._cells(at, columns)) for at in reversed(shown)]

    def _cells(self, at: int, columns: int) -> dict[str, str]:
        like, measure, units = self.members[at].likeness, self.measure, self.units
        before = self.members[at - 1].likeness if at else None
        cells = {"Date": self.dates[self.members[at].key]}
        if measure != "heart-rate":
            title = wording.level_title(measure, units)
            cells[title] = wording.level(like.level, measure, units)
            cells[f"{title} change"] = wording.level_change(
                before.level if before else None, like.level, measure, units
            )
        if any(each.likeness.heart_rate for each in self.members):
            cells["Heart rate"] = wording.pulse(like.heart_rate)
            cells["Heart rate change"] = wording.pulse_change(
                before.heart_rate if before else None, like.heart_rate
            )
            if measure != "heart-rate":
                cells[self.per_beat_title] = wording.per_beat(like.per_beat, measure)
        if not like.steady:
            values = [each.heart_rate if measure == "heart-rate" else each.level for each in like.efforts]
            bare = [wording.level(each, measure, units).partition(" ")[0] for each in values]
            cells |= {
                f"Rep {number}": cell
                for number, cell in enumerate([*bare, *[MISSING] * columns][:columns], 1)
            }
        return cells


def _span_words(days: float) -> str:
    if days < 1.5:
        return "within two days"
    if days < 14:
        return f"over {days:.0f} days"
    return f"over {days / 7:.0f} weeks" if days < 180 else f"over {days / 30.44:.0f} months"


def _trend_words(known: list[tuple[float, float]]) -> str:
    days, values = zip(*((day - known[0][0], value) for day, value in known), strict=True)
    slope, first = linear_regression(days, values)
    percent = 100 * slope * days[-1] / (first if first > 0 else fmean(values))
    if len(known) > 2:
        scatter = sum((value - first - slope * day) ** 2 for day, value in zip(days, values, strict=True))
        centre = fmean(days)
        doubt = math.sqrt(scatter / (len(known) - 2) / sum((day - centre) ** 2 for day in days))
        if abs(slope) < _SURE[min(len(known) - 3, len(_SURE) - 1)] * doubt:
            varied = max(values) - min(values) > 2 * LEVEL_PERCENT / 100 * fmean(values)
            return "varied, with no clear trend" if varied else "held level"
    if abs(percent) < LEVEL_PERCENT:
        return "held level"
    if len(known) == 2:
        return f"was {abs(percent):.0f}% {'higher' if percent > 0 else 'lower'} in the second"
    return f"{'rose' if percent > 0 else 'fell'} {abs(percent):.0f}%"
