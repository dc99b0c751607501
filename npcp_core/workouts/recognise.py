"""Finds an activity's repetitions, or its one sustained block, from its readings and its laps.

Every candidate gets one score, in log odds against "no structure", which scores 0. The highest wins.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile
from operator import mul
from statistics import median
from typing import NamedTuple

import numpy as np

from ..activity.model import Activity
from ..training.signals import coverage
from ..training.sports import legs
from .candidates import Work, from_laps, from_readings, usual
from .effort import SMALLEST_CONTRAST, ground_grade
from .features import FeatureMeter, Features
from .laps import Laps, deliberate_laps, on_laps
from .trace import Span, Trace, measure_of
from .vetoes import LONGEST_STRIDE_S, rule_out
from .weights import WEIGHTS

LEVEL_GRADE = 0.005
"""Ground that varies by less than this gives the same effort with and without its hills."""
SHORTEST_PART_S = 3
LONGEST_STRIDE_REST_S = 150
LOWEST_WORKING_BPM = 110
"""A heart rate that stays below this is a pulse at rest, however it wanders."""

_CARRIED_UPHILL = frozenset({"alpine_skiing", "snowboarding", "driving", "motorcycling", "flying"})
"""Sports in which a lift or an engine makes the speed alternate."""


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
    uncorrected: "Workout | None" = None
    """The workout as it was recognised, if the user has corrected it."""

    @property
    def efforts(self) -> tuple[Span, ...]:
        """The repetitions, or else the block."""
        return (self.block,) if self.block else self.work

    @property
    def edges(self) -> list[int]:
        """The boundaries that show the repetitions and strides, or the block, and nothing else."""
        ends = {0, self.trace.size if self.trace else 0}
        return sorted({edge for span in (*self.efforts, *self.strides) for edge in span} - ends)


class Candidate(NamedTuple):
    """A row of efforts that might be the session's work."""

    trace: Trace
    work: Work
    from_laps: bool
    features: Features

    @property
    def score(self) -> float:
        """The log odds that this is the work, against the activity having no structure."""
        return float(sum(map(mul, self.features, WEIGHTS)))


class Source(NamedTuple):
    """The rows of efforts that were found in one trace, from its laps or else from its readings."""

    trace: Trace
    meter: FeatureMeter
    rows: Sequence[Work]
    laps: Laps | None = None

    def candidates(self, rows: Iterable[Work]) -> list[Candidate]:
        """Makes a candidate of each of these rows that no veto rules out."""
        trace, lapped, found = self.trace, self.laps is not None, []
        for work in rows:
            between = tuple([trace.rest(one.end, other.start) for one, other in pairwise(work)])
            rests = between or (trace.work(0, max(1, work[0].start)),)
            if not rule_out(trace, work, rests, lapped=lapped):
                found.append(Candidate(trace, work, lapped, self.meter.measure(work, rests, self.laps)))
        return found


def recognise(activity: Activity) -> Workout:
    """Finds the repetitions and strides of an interval session, or the block of a tempo session."""
    traces = traces_of(activity)
    found = candidates_of(sources_of(activity, traces))
    chosen = choose(found)
    return workout_of(chosen, found) if chosen else Workout(traces[0] if traces else None)


def recall(
    activity: Activity,
    work: Sequence[Span],
    strides: Sequence[Span],
    adjusted: bool,
    block: Span | None = None,
    from_laps: bool = False,
) -> Workout:
    """Rebuilds a stored result of `recognise` without searching again."""
    if not _can_hold_repetitions(activity):
        return Workout()
    trace = Trace(activity, ground_grade(activity), adjusted=adjusted)
    return Workout(trace, tuple(work), tuple(strides), block, from_laps)


def recognise_between(trace: Trace, boundaries: Sequence[int]) -> Workout:
    """Finds the work among the stretches between boundaries that a user has fixed."""
    steps = [trace.work(*span) for span in pairwise((0, *boundaries, trace.size))]
    chosen = choose(candidates_of([Source(trace, FeatureMeter(trace), from_laps(trace, Laps(steps)))]))
    return as_workout(trace, [(one.start, one.end) for one in chosen.work] if chosen else [])


def traces_of(activity: Activity) -> list[Trace]:
    """Returns effort allowing for hills and, where there are any, ignoring them.

    A noisy altimeter can hide a set that is plain in the pace.
    """
    if not _can_hold_repetitions(activity):
        return []
    grade = ground_grade(activity)
    with_hills = Trace(activity, grade, adjusted=True)
    if grade is None or np.std(grade) < LEVEL_GRADE or not (with_hills.on_foot or with_hills.by_pace):
        return [with_hills]
    return [with_hills, Trace(activity, grade, adjusted=False)]


def sources_of(activity: Activity, traces: Sequence[Trace]) -> list[Source]:
    """Proposes rows of efforts in each trace, from the laps and from the readings."""
    if not _is_exercise(activity):
        return []
    sources = []
    for trace in traces:
        meter, laps = FeatureMeter(trace), deliberate_laps(activity, trace)
        sources += [
            Source(trace, meter, from_laps(trace, laps), laps),
            Source(trace, meter, from_readings(trace)),
        ]
    return sources


def candidates_of(sources: Iterable[Source]) -> list[Candidate]:
    """Lists every row of these sources that no veto rules out, with its features."""
    return [candidate for source in sources for candidate in source.candidates(source.rows)]


def choose(among: Sequence[Candidate]) -> Candidate | None:
    """Returns the candidate with the highest score, or None if "no structure" scores higher."""
    return max((None, *among), key=lambda candidate: candidate.score if candidate else 0)


def workout_of(chosen: Candidate, among: Sequence[Candidate], *, planned: bool = False) -> Workout:
    """Turns the chosen candidate into a workout, with any strides set apart from the main set.

    Efforts that were `planned` are all repetitions, however short.
    """
    trace, work = chosen.trace, chosen.work
    strides: tuple[Span, ...] = ()
    has_main_set = usual(work).seconds > 1.5 * LONGEST_STRIDE_S
    if has_main_set and not planned:
        work = _without_leading_strides(work)
        work = _without_leading_strides(work[::-1])[::-1] if trace.on_foot else work
    if has_main_set and trace.on_foot:
        rows = (one.work for one in among if one.trace is trace and one.from_laps == chosen.from_laps)
        strides = max((_strides(row, work) for row in rows), key=len)
    if chosen.from_laps:
        spans = [on_laps(trace.activity, (one.start, one.end)) for one in work]
        strides = tuple(on_laps(trace.activity, each) for each in strides)
        return as_workout(trace, spans, strides, from_laps=True)
    return as_workout(trace, _closed_up(trace, [trace.without_standstill(one) for one in work]), strides)


def as_workout(
    trace: Trace, work: Sequence[Span], strides: tuple[Span, ...] = (), *, from_laps: bool = False
) -> Workout:
    """Makes a workout whose work is a block if there is one effort, and otherwise repetitions."""
    if len(work) == 1:
        return Workout(trace, block=work[0], from_laps=from_laps)
    return Workout(trace, tuple(work), strides, from_laps=from_laps)


def _can_hold_repetitions(activity: Activity) -> bool:
    """Whether the activity is one timed sport, with a measure of the athlete's own effort."""
    has_effort = activity.timed and coverage(activity, measure_of(activity)) > 0
    return has_effort and len(legs(activity)) <= 1 and activity.sport not in _CARRIED_UPHILL


def _is_exercise(activity: Activity) -> bool:
    """Whether there is a pace or a power, or else a heart rate above that of rest."""
    if activity.heart_rate is None or measure_of(activity) != "heart-rate":
        return True
    return bool((activity.heart_rate >= LOWEST_WORKING_BPM).any())


def _without_leading_strides(work: Work) -> Work:
    """Drops two or more short efforts from the start. A single one may be the first rung of a ladder."""
    count = len(list(takewhile(lambda one: one.seconds <= LONGEST_STRIDE_S, work)))
    return work[count:] if count > 1 else work


def _strides(row: Work, work: Work) -> tuple[Span, ...]:
    """Picks from a row the short, hard efforts that lie close together before or after the work."""
    hard = median(one.level for one in work) - SMALLEST_CONTRAST
    short = [
        (one.start, one.end)
        for one in row
        if 2 * SHORTEST_PART_S <= one.seconds <= LONGEST_STRIDE_S
        and one.level > hard
        and max(work[0].start - one.end, one.start - work[-1].end) >= SHORTEST_PART_S
    ]
    pairs = [pair for pair in pairwise(short) if pair[1][0] - pair[0][1] <= LONGEST_STRIDE_REST_S]
    return tuple(sorted({span for pair in pairs for span in pair}))


def _closed_up(trace: Trace, spans: list[Span]) -> tuple[Span, ...]:
    """Gives a repetition the second or two between it and a pause, or either end of the activity."""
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
