"""Divides an analysed session into the parts that can be compared with other sessions."""

import math
from collections.abc import Sequence
from itertools import accumulate
from statistics import median

from ..analysis import Analysis
from ..settings import Display
from ..training.segments import Segment
from ..training.sports import CYCLING, MULTISPORT, ON_FOOT, noun
from ..units import Units
from ..workouts.intervals import Intervals
from ..workouts.odds import ROUND, By
from ..workouts.trace import measure_of
from ..workouts.wording import plan_words, time_words, value_words
from .likeness import MOST_LIKENESSES, MOST_REPETITIONS, UPHILL, Effort, Likeness, is_of_length

SHORTEST_STEADY_S = 15 * 60
"""Heart rate takes some minutes to settle, which would flatter a shorter outing."""
SHORTEST_BLOCK_S = 8 * 60

_Nominal = tuple[By, float]


def likenesses(analysis: Analysis) -> tuple[Likeness, ...]:
    """One for each length of repetition, with the most work first, or one for a tempo or a steady outing."""
    session = analysis.session
    if session.intervals:
        return _of_repetitions(analysis, session.intervals)[:MOST_LIKENESSES]
    if session.block and session.block.duration_s >= SHORTEST_BLOCK_S:
        return _of_sustained(analysis, session.block, "tempo")
    if session.kind in ("steady", "hilly") and analysis.whole.duration_s >= SHORTEST_STEADY_S:
        return _of_sustained(analysis, analysis.whole, session.kind)
    return ()


def _of_repetitions(analysis: Analysis, intervals: Intervals) -> tuple[Likeness, ...]:
    """The series that an interval session belongs to, by the lengths of its repetitions."""
    measure, slope = intervals.measure, UPHILL if intervals.uphill else ""
    efforts = [
        Effort(
            start=one.start,
            end=one.end,
            level=_rounded({"pace": one.speed_m_s, "power": one.power_w}.get(measure)),
            heart_rate=_rounded(one.mean_heart_rate),
            number=number,
        )
        for number, one in enumerate(intervals.repetitions, 1)
    ]
    groups = _by_length(intervals, efforts)

    def likeness(lengths: Sequence[_Nominal], title: str, own: Sequence[Effort]) -> Likeness:
        key = " ".join(f"{by} {value:g}" for by, value in lengths)
        by, value = lengths[0] if len(lengths) == 1 else (None, None)
        return Likeness(
            key=f"{analysis.activity.sport} {measure} {key}"[:900] + slope,
            title=title + slope,
            measure=measure,
            steady=False,
            efforts=tuple(own[:MOST_REPETITIONS]),
            by=by,
            value=value,
            repetitions=len(efforts),
        )

    found = [likeness([each], _title(each, own), own) for each, own in groups.items() if len(own) > 1]
    if not found:
        # No length comes twice, so the session is a ladder, which is like only the same ladder.
        units = Units.for_activity(Display(), analysis.activity)
        return (likeness(list(groups), plan_words(intervals.sets, intervals.repetitions, units), efforts),)
    return tuple(sorted(found, key=lambda each: -sum(one.seconds for one in each.efforts)))


def _by_length(intervals: Intervals, efforts: Sequence[Effort]) -> dict[_Nominal, list[Effort]]:
    """Groups the repetitions by their sets' lengths. A small group joins a larger one of about its length."""
    groups: dict[_Nominal, list[Effort]] = {}
    for each, end in zip(intervals.sets, accumulate(each.count for each in intervals.sets), strict=True):
        own = efforts[end - each.count : end]
        nominal = (each.by, each.value) if each.by and each.value else ("time", _nearest_round_s(own))
        groups.setdefault(nominal, []).extend(own)
    for nominal in sorted(groups, key=lambda each: len(groups[each])):
        own = groups[nominal]
        for other, larger in groups.items():
            can_join = other != nominal and len(larger) >= len(own)
            if can_join and all(is_of_length(each, intervals.measure, *other) for each in own):
                groups[other] = sorted([*larger, *groups.pop(nominal)], key=lambda each: each.start)
                break
    return groups


def _nearest_round_s(efforts: Sequence[Effort]) -> float:
    """The round time nearest to these efforts', or their own where none is within a fifth of it."""
    seconds = median(each.seconds for each in efforts)
    nearest = min(ROUND["time"], key=lambda each: abs(math.log(each / seconds)))
    return nearest if abs(nearest - seconds) <= seconds / 5 else round(seconds)


def _title(nominal: _Nominal, efforts: Sequence[Effort]) -> str:
    """The name of a series of repetitions of this length."""
    by, value = nominal
    if by == "time" and abs(median(each.seconds for each in efforts) - value) > max(5, 0.03 * value):
        return f"Repetitions of about {time_words(value)}"
    return f"{value_words(by, value)} repetitions".replace("miles", "mile")


def _of_sustained(analysis: Analysis, segment: Segment, kind: str) -> tuple[Likeness, ...]:
    """The likeness of a tempo block or of a whole outing, which needs a pace or a power."""
    measure, sport = measure_of(analysis.activity), segment.sport
    if measure == "heart-rate" or sport == MULTISPORT:
        return ()
    # The hills are taken out, so that one route can be held against another.
    adjusted = segment.grade_adjusted_speed_m_s if kind == "hilly" and measure == "pace" else None
    level, heart_rate = _rounded(adjusted or segment.mean(measure)), _rounded(segment.mean_heart_rate)
    effort = Effort(start=segment.start, end=segment.end, level=level, heart_rate=heart_rate)
    outings = f"{noun(sport)}s" if sport in (*ON_FOOT, *CYCLING, "swimming") else "outings"
    title = "Tempo blocks" if kind == "tempo" else f"{kind.capitalize()} {outings}"
    title += ", with pace adjusted for the hills" if adjusted else ""
    key = f"{sport} {measure} {kind}{' adjusted' if adjusted else ''}"
    return (Likeness(key=key, title=title, measure=measure, steady=True, efforts=(effort,)),)


def _rounded(value: float | None) -> float | None:
    """Rounds a level for storing. One of about zero counts as no reading."""
    return round(value, 5) if value and value >= 1e-3 else None
