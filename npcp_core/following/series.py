"""An athlete's comparable sessions, in date order."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from typing import Generic, TypeVar

from .likeness import Likeness
from .steady_state import Output, SteadyState
from .summary import Summary, date_words

Part = TypeVar("Part", bound=Likeness | SteadyState, covariant=True)

OWN = ""
"""The key of the session on view."""
_DAY_S = 86400


@dataclass(frozen=True, eq=False)
class Member(Generic[Part]):
    """One session of a series, with the part of it that is compared. `key` names its activity."""

    key: str
    start: datetime
    part: Part
    left_out: bool = False
    """Whether the user has left it out of the trend and of what is usual."""
    distance_m: float | None = None
    plan: str = ""

    @cached_property
    def days(self) -> float:
        return days_of(self.start)


Series = tuple[Member[Part], ...]
Outings = Series[SteadyState]
"""All of an athlete's runs, or all of their rides."""
Sessions = Series[Likeness]
"""Interval or tempo sessions that are alike."""


def days_of(start: datetime) -> float:
    """A time as a number of days. One with no time zone is taken as UTC."""
    return start.replace(tzinfo=start.tzinfo or UTC).timestamp() / _DAY_S


def in_date_order(members: Iterable[Member[Part]]) -> Series[Part]:
    """Sorts sessions by their start. Of those with the same start, which are copies, the first is kept."""
    by_start: dict[float, Member[Part]] = {}
    for each in members:
        by_start.setdefault(each.days, each)
    return tuple(by_start[days] for days in sorted(by_start))


def outings(summaries: Mapping[str, Summary], measure: Output, left_out: Collection[str] = ()) -> Outings:
    """The dated outings whose steady state has this measure."""
    return in_date_order(
        Member(key, each.start, each.steady_state, key in left_out, each.distance_m)
        for key, each in summaries.items()
        if each.start and each.steady_state and each.steady_state.measure == measure
    )


def like_sessions(
    summaries: Mapping[str, Summary], like: Likeness, sport: str | None, left_out: Collection[str] = ()
) -> Sessions:
    """The dated sessions of this sport that have a part like this one."""
    return in_date_order(
        Member(key, each.start, part, key in left_out, each.distance_m, each.plan)
        for key, each in summaries.items()
        if each.start and (part := each.part_like(like, sport))
    )


def own_member(series: Series[Part]) -> Member[Part] | None:
    """The session on view, if it is in the series."""
    return next((each for each in series if each.key == OWN), None)


def neighbour(series: Series[Part]) -> Member[Part] | None:
    """The session before the one on view, or for the first the one after."""
    own = own_member(series)
    if own is None or len(series) < 2:
        return None
    at = series.index(own)
    return series[at - 1 if at else 1]


def commonest_title(sessions: Sessions) -> str:
    """What most of the sessions are called. On a tie it is the latest one's name."""
    return Counter(each.part.title for each in reversed(sessions)).most_common(1)[0][0]


def dates_by_key(series: Series[Part]) -> dict[str, str]:
    """Each session's date in words. Sessions on one day are numbered."""
    days = [date_words(each.start) for each in series]
    totals, seen, found = Counter(days), Counter[str](), {}
    for each, day in zip(series, days, strict=True):
        seen[day] += 1
        found[each.key] = f"{day} ({seen[day]})" if totals[day] > 1 else day
    return found
