"""Which stretches of an activity were repetitions. No lap or workout step is read."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from ..activity.model import Activity
from ..training.signals import coverage
from ..training.sports import legs
from .candidates import (
    BRIDGED_S,
    FARTHEST_S,
    LONGEST_STRIDE_S,
    Work,
    candidates,
    find_steps,
    harder_than,
    usual,
)
from .effort import SMALLEST_CONTRAST, ground_grade
from .evidence import Judge, Signs
from .trace import Span, Trace, measure_of


class Weights(NamedTuple):
    """All in log odds."""

    signs: Signs
    each_repetition: float
    """In choosing between readings: one that leaves an effort out must be the better for it."""
    best_fit: float
    """Likewise: the sprints of a mixed workout are more regular than the whole, but explain less."""
    prominence: float
    enough: float


WEIGHTS = Weights(
    Signs(plan=1, fit=4, clarity=2.5, completeness=10, easy_ends=-8, flaws=-1.5),
    each_repetition=0.5,
    best_fit=6,
    prominence=2,
    enough=2.5,
)

LEVEL_GRADE = 0.005
"""Ground that varies by less than this gives the same effort with and without its hills."""
SHORTEST_PART_S = 3

_CARRIED_UPHILL = frozenset({"alpine_skiing", "snowboarding", "driving", "motorcycling", "flying"})
"""Sports whose alternation is a lift's or an engine's."""


@dataclass(frozen=True, eq=False)
class Workout:
    """What was recognised, which for most activities is no work at all."""

    trace: Trace | None = None
    work: tuple[Span, ...] = ()
    strides: tuple[Span, ...] = ()
    block: Span | None = None
    """The one sustained effort of a tempo session or a fast finish, which then has no repetitions."""
    from_laps: bool = False
    """Whether the ends are those of recorded laps, which the readings confirmed."""

    @property
    def edges(self) -> list[int]:
        """The boundaries that show the repetitions and strides, or the block, and nothing else."""
        ends = {0, self.trace.size if self.trace else 0}
        return sorted(
            {edge for span in (*self.work, *self.strides, self.block or ()) for edge in span} - ends
        )


class Reading(NamedTuple):
    trace: Trace
    judge: Judge
    work: Work
    signs: Signs


def recognise(activity: Activity) -> Workout:
    """The repetitions of an interval session, and any strides apart from them."""
    traces = traces_of(activity)
    profiles = {trace: find_steps(trace) for trace in traces}
    chosen = choose([read(trace, candidates(trace, profiles[trace])) for trace in traces])
    if chosen is None:
        return Workout(traces[0] if traces else None)
    trace = chosen.trace
    work = _closed_up(trace, [trace.without_standstill(one) for one in chosen.work])
    strides = _strides(
        trace, harder_than(trace, profiles[trace][0], _stride_level(chosen), BRIDGED_S[0]), chosen
    )
    return Workout(trace, work, strides)


def recall(
    activity: Activity,
    work: Sequence[Span],
    strides: Sequence[Span],
    adjusted: bool,
    block: Span | None = None,
    from_laps: bool = False,
) -> Workout:
    """What `recognise` once found, without looking again."""
    if not _can_hold_repetitions(activity):
        return Workout()
    return Workout(
        Trace(activity, ground_grade(activity), adjusted=adjusted),
        tuple(work),
        tuple(strides),
        block,
        from_laps,
    )


def recognise_between(trace: Trace, boundaries: Sequence[int]) -> Workout:
    """The same where the boundaries are given. They may be automatic laps, so the work must be plain."""
    steps = [trace.work(*span) for span in pairwise((0, *boundaries, trace.size))]
    readings = read(trace, candidates(trace, [steps], sharpen=False))
    chosen = choose([[one for one in readings if one.signs.clarity > 0]])
    return Workout(trace, tuple((one.start, one.end) for one in chosen.work) if chosen else ())


def traces_of(activity: Activity) -> list[Trace]:
    """With its hills, and without: a noisy altimeter can hide a set that is plain in the pace."""
    if not _can_hold_repetitions(activity):
        return []
    grade = ground_grade(activity)
    with_hills = Trace(activity, grade, adjusted=True)
    if grade is None or np.std(grade) < LEVEL_GRADE or not (with_hills.on_foot or with_hills.by_pace):
        return [with_hills]
    return [with_hills, Trace(activity, grade, adjusted=False)]


def read(trace: Trace, rows: Sequence[Work]) -> list[Reading]:
    judge = Judge(trace)
    return [Reading(trace, judge, work, signs) for work in rows if (signs := judge.signs(work))]


def choose(by_trace: Sequence[Sequence[Reading]], weights: Weights = WEIGHTS) -> Reading | None:
    """The best reading, if it is better than the best of so many would be by chance."""
    readings = [one for each in by_trace for one in each]

    def merit(one: Reading) -> float:
        return (
            one.signs.weighed(weights.signs)
            + weights.each_repetition * len(one.work)
            + weights.best_fit * one.signs.fit
        )

    def best(among: list[Reading]) -> Reading | None:
        if not among:
            return None
        one = max(among, key=merit)
        if not one.judge.is_borne_out(one.work):
            return None
        prominence = one.judge.prominence(one.work)
        if len(one.work) == 2 and not prominence:
            # Out and back, with a rest at the turn, is just as even.
            return None
        odds = one.signs.weighed(weights.signs) + weights.prominence * prominence
        return one if odds - math.log(len(readings) / len(by_trace)) >= weights.enough else None

    chosen = best(readings)
    if chosen and usual(chosen.work).seconds <= LONGEST_STRIDE_S:
        # Strides can be more regular than the main set that follows them.
        later = [one for one in readings if one.work[0].start >= chosen.work[-1].end]
        return best([one for one in later if _dwarfs_strides(one.work)]) or chosen
    return chosen


def _can_hold_repetitions(activity: Activity) -> bool:
    has_effort = activity.timed and coverage(activity, measure_of(activity)) > 0
    return has_effort and len(legs(activity)) <= 1 and activity.sport not in _CARRIED_UPHILL


def _dwarfs_strides(work: Work) -> bool:
    return usual(work).seconds > 1.5 * LONGEST_STRIDE_S


def _stride_level(reading: Reading) -> float:
    return median(one.level for one in reading.work) - SMALLEST_CONTRAST


def _strides(trace: Trace, hard: Sequence[Span], reading: Reading) -> tuple[Span, ...]:
    """Two or more short, clear efforts close together, before or after a set of longer ones."""
    if not (trace.on_foot and _dwarfs_strides(reading.work)):
        return ()
    margin = LONGEST_STRIDE_S // 2
    found: list[Span] = []
    for first, last in ((0, reading.work[0].start), (reading.work[-1].end, trace.size)):
        inside = [
            span for span in hard if first + SHORTEST_PART_S < span[0] and span[1] < last - SHORTEST_PART_S
        ]
        short = [
            (start, end)
            for start, end in trace.sharpen(inside, (first, last))
            if 2 * SHORTEST_PART_S <= end - start <= LONGEST_STRIDE_S
            and min(start - first, last - end) >= SHORTEST_PART_S
            and trace.effort.mean(start, end) - 1.5 * SMALLEST_CONTRAST
            > max(
                trace.effort.mean(max(first, start - margin), start),
                trace.effort.mean(end, min(last, end + margin)),
            )
        ]
        pairs = [
            pair for pair in pairwise(short) if SHORTEST_PART_S <= pair[1][0] - pair[0][1] <= FARTHEST_S / 2
        ]
        found += sorted({span for pair in pairs for span in pair})
    return tuple(found)


def _closed_up(trace: Trace, spans: list[Span]) -> tuple[Span, ...]:
    """A second or two beside a pause, or at either end of the activity, is no part of its own."""
    edges = [edge for span in spans for edge in span]
    for index in range(1, len(edges) - 1, 2):
        end, start = edges[index : index + 2]
        if start - end < SHORTEST_PART_S:
            edges[index] = edges[index + 1] = next(
                (at for at in trace.resumptions if end <= at <= start), start
            )
    if edges[0] < SHORTEST_PART_S:
        edges[0] = 0
    if trace.size - edges[-1] < SHORTEST_PART_S:
        edges[-1] = trace.size
    return tuple(zip(edges[::2], edges[1::2], strict=True))
