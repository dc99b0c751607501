"""Divides an analysed session into the parts that can be compared with other sessions."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import median, median_low

from ..analysis import Analysis
from ..settings import Display
from ..training.segments import Segment
from ..training.sports import MULTISPORT
from ..units import Units
from ..workouts.intervals import Intervals
from ..workouts.odds import ROUND, By
from ..workouts.repetitions import Repetition
from ..workouts.sets import by_set
from ..workouts.trace import Measure, measure_of
from ..workouts.wording import plan_words, time_words, value_words
from .likeness import (
    MOST_LIKENESSES,
    MOST_REPETITIONS,
    UPHILL,
    Effort,
    Likeness,
    Rests,
    is_as_long,
    is_of_length,
    rounded,
)

SHORTEST_BLOCK_S = 8 * 60

_Nominal = tuple[By, float]


def likenesses(analysis: Analysis) -> tuple[Likeness, ...]:
    """One for each length of repetition, with the most work first, or one for a tempo block."""
    session = analysis.session
    if session.intervals:
        return _of_repetitions(analysis, session.intervals)[:MOST_LIKENESSES]
    if session.block and session.block.duration_s >= SHORTEST_BLOCK_S:
        return _of_block(analysis, session.block)
    return ()


def _of_repetitions(analysis: Analysis, intervals: Intervals) -> tuple[Likeness, ...]:
    """The series that an interval session belongs to, by the lengths of its repetitions."""
    measure, slope = intervals.measure, UPHILL if intervals.uphill else ""
    efforts = [
        Effort(
            start=one.start,
            end=one.end,
            level=_level(one, measure),
            heart_rate=rounded(one.mean_heart_rate),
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
            rests=_usual_rests(analysis, intervals, own),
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
    for each, members in zip(intervals.sets, by_set(intervals.sets, efforts), strict=True):
        nominal = (each.by, each.value) if each.by and each.value else ("time", _nearest_round_s(members))
        groups.setdefault(nominal, []).extend(members)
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


def _usual_rests(analysis: Analysis, intervals: Intervals, efforts: Sequence[Effort]) -> Rests | None:
    """The rests after these repetitions, without any of an unusual length, such as a break between sets."""
    starts = {each.start for each in efforts}
    rests = [
        Rests(
            seconds=one.recovery_s,
            effort=_rest_effort(analysis, one, following, intervals.measure),
            heart_rate_drop=one.heart_rate_drop,
        )
        for one, following in pairwise(intervals.repetitions)
        if one.start in starts and one.recovery_s and one.heart_rate_drop is not None
    ]
    if not rests:
        return None
    seconds = median_low(each.seconds for each in rests)
    usual = [each for each in rests if is_as_long(each.seconds, seconds)]
    return Rests(
        seconds=seconds,
        effort=round(median(each.effort for each in usual), 2),
        heart_rate_drop=round(median(each.heart_rate_drop for each in usual), 1),
    )


def _rest_effort(analysis: Analysis, one: Repetition, following: Repetition, measure: Measure) -> float:
    """The speed or power between two repetitions, as a share of the first one's. A pause counts as zero."""
    work = _level(one, measure)
    if not (work and one.recovery_s) or following.start <= one.end:
        return 0
    rest = analysis.segment(one.end, following.start)
    return max(0, rest.mean(measure) or 0) * rest.duration_s / one.recovery_s / work


def _level(repetition: Repetition, measure: Measure) -> float | None:
    """A repetition's speed or power."""
    return rounded({"pace": repetition.speed_m_s, "power": repetition.power_w}.get(measure))


def _of_block(analysis: Analysis, block: Segment) -> tuple[Likeness, ...]:
    """The likeness of a tempo block or a fast finish, which needs a pace or a power."""
    measure = measure_of(analysis.activity)
    if measure == "heart-rate" or block.sport == MULTISPORT:
        return ()
    level, heart_rate = rounded(block.mean(measure)), rounded(block.mean_heart_rate)
    effort = Effort(start=block.start, end=block.end, level=level, heart_rate=heart_rate)
    key = f"{block.sport} {measure} tempo"
    return (Likeness(key=key, title="Tempo blocks", measure=measure, steady=True, efforts=(effort,)),)
