"""Like sessions in the order of their dates, and the table that lists them."""

import math
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from statistics import fmean

from ..units import MISSING, Units
from ..workouts.trace import Measure
from . import wording
from .likeness import Likeness
from .summary import Summary, date_words

MOST_ROWS = 12
MOST_COLUMNS = 12
SETTLED_S = 120
"""Heart rate is still rising at the end of a shorter repetition."""
OTHER_LENGTHS = "Other lengths"

_DAY_S = 86400


@dataclass(frozen=True)
class Member:
    """One session of a series. `key` names its activity in the library."""

    key: str
    start: datetime | None
    likeness: Likeness
    plan: str = ""
    left_out: bool = False
    """Whether the user has left it out of the trend."""

    @property
    def days(self) -> float:
        """The session's date as a number of days. It is infinite with no date, so that those sort last."""
        if self.start is None:
            return math.inf
        return self.start.replace(tzinfo=self.start.tzinfo or UTC).timestamp() / _DAY_S


@dataclass(frozen=True)
class Series:
    members: tuple[Member, ...]
    own: Member
    """The session on view."""
    units: Units

    @classmethod
    def around(
        cls,
        key: str,
        own: Summary,
        like: Likeness,
        others: Iterable[tuple[str, Summary]],
        units: Units,
        left_out: Collection[str] = (),
    ) -> "Series":
        """Gathers the sessions that are like one part of `own`.

        A recording counts once, though it may be among the others as a file and as a saved analysis.
        """
        found = {own.fingerprint: Member(key, own.start, like, own.plan, key in left_out)}
        for other_key, other in others:
            if alike := other.part_like(like, own.sport):
                member = Member(other_key, other.start, alike, other.plan, other_key in left_out)
                found.setdefault(other.fingerprint, member)
        members = tuple(sorted(found.values(), key=lambda each: each.days))
        return cls(members, found[own.fingerprint], units)

    @property
    def measure(self) -> Measure:
        return self.own.likeness.measure

    @property
    def title(self) -> str:
        """What most of the sessions are called. On a tie it is the name of the one on view."""
        titles = Counter(each.likeness.title for each in (self.own, *self.members))
        titles[self.own.likeness.title] -= 1
        return max(titles, key=titles.__getitem__)

    @property
    def neighbour(self) -> Member | None:
        """The session before the one on view, or for the first the one after."""
        at = self.members.index(self.own)
        return self.members[at - 1 if at else 1] if len(self.members) > 1 else None

    @cached_property
    def dates(self) -> dict[str, str]:
        """Each session's date in words, by its key. Sessions on one day are numbered."""
        days = [date_words(each.start) for each in self.members]
        totals, seen, found = Counter(days), Counter[str](), {}
        for each, day in zip(self.members, days, strict=True):
            seen[day] += 1
            found[each.key] = f"{day} ({seen[day]})" if totals[day] > 1 else day
        return found

    @property
    def per_beat_title(self) -> str:
        return "Power for each beat" if self.measure == "power" else "Speed for each beat"

    def caveat(self) -> str:
        """Says what else than fitness moves the figures, and which repetitions they leave out."""
        like = self.own.likeness
        if like.steady:
            return "Heat, wind, tiredness and the length of an outing also move heart rate."
        words = "Heat, wind and the length of the rests also move heart rate."
        if fmean(each.seconds for each in like.efforts) < SETTLED_S:
            words = "Heart rate lags behind repetitions this short, so it depends much on the rests."
        if any(each.likeness.other_numbers for each in self.members):
            words += " Repetitions of other lengths are left out of a session’s figures here."
        return words

    def rows(self, also: str | None = None) -> list[tuple[Member, dict[str, str]]]:
        """The table's rows, latest first, each held against the session before it.

        It lists the sessions nearest the one on view, those left out of the trend, and the one keyed `also`.
        """
        first = max(0, min(self.members.index(self.own) - MOST_ROWS // 2, len(self.members) - MOST_ROWS))
        shown = [
            at
            for at, each in enumerate(self.members)
            if first <= at < first + MOST_ROWS or each.left_out or each.key == also
        ]
        numbers = sorted({number for at in shown for number in self.members[at].likeness.numbers})
        rows = {at: self._cells(at, numbers[:MOST_COLUMNS]) for at in reversed(shown)}
        for title in ("Plan", OTHER_LENGTHS):
            if all(row[title] == MISSING for row in rows.values()):
                rows = {at: {key: row[key] for key in row if key != title} for at, row in rows.items()}
        return [(self.members[at], row) for at, row in rows.items()]

    def _cells(self, at: int, numbers: Iterable[int]) -> dict[str, str]:
        """One session's row of the table, by the titles of its columns."""
        member, measure, units = self.members[at], self.measure, self.units
        like, before = member.likeness, self.members[at - 1].likeness if at else None
        cells = {"Date": self.dates[member.key], "Plan": member.plan or MISSING}
        if measure != "heart-rate":
            title = wording.level_title(measure, units)
            cells[title] = wording.level(like.level, measure, units)
            cells[f"{title} change"] = wording.level_change(
                before.level if before else None, like.level, measure, units
            )
        if self._has_heart_rate:
            cells["Heart rate"] = wording.pulse(like.heart_rate)
            cells["Heart rate change"] = wording.pulse_change(
                before.heart_rate if before else None, like.heart_rate
            )
            if measure != "heart-rate":
                cells[self.per_beat_title] = wording.per_beat(like.per_beat, measure)
        if not like.steady:
            levels = (each.heart_rate if measure == "heart-rate" else each.level for each in like.efforts)
            by_number = dict(zip(like.numbers, levels, strict=True))
            for number in numbers:
                cells[f"Rep {number}"] = wording.level(by_number.get(number), measure, units).partition(" ")[
                    0
                ]
        cells[OTHER_LENGTHS] = wording.repetition_numbers(like.other_numbers).capitalize() or MISSING
        return cells

    @cached_property
    def _has_heart_rate(self) -> bool:
        return any(each.likeness.heart_rate for each in self.members)
