"""Proposes rows of efforts that might be a session's work. One score then chooses among them."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np

from ..changepoints.pelt import pelt
from .effort import EASIEST, SMALLEST_CONTRAST, STEP_S, scaled
from .laps import Laps
from .odds import alike
from .trace import SHORTEST_REST_S, Span, Stretch, Trace

PENALTIES = (12, 48)
"""In seconds times the variance of effort. The first finds a 10 s sprint, and the second ignores noise."""
BRIDGED_S = (SHORTEST_REST_S - 1, 60)
"""The longest dips that are tried as part of a repetition: noise, and a traffic light."""
MOST_REPETITIONS = 100

_MOST_VALUES = 3000

Work = tuple[Stretch, ...]
"""Efforts in time order. A single one is the block of a tempo session or a fast finish."""


def find_steps(trace: Trace) -> list[list[Stretch]]:
    """Segments effort into steps of constant level, once for each penalty. Every pause ends a step."""
    step_s = max(STEP_S, trace.size // _MOST_VALUES)
    starts = np.arange(0, trace.size, step_s)
    means = np.add.reduceat(trace.effort.values, starts) / np.diff(starts, append=trace.size)
    pauses = np.array([0, *trace.resumptions, trace.size])
    profiles = []
    for penalty in PENALTIES:
        found = pelt(
            scaled(means, step_s), penalty, cost="mean", min_segment_length=min(2, len(means))
        ).changepoints
        apart = [edge for edge in starts[list(found)].tolist() if np.abs(pauses - edge).min() >= step_s]
        profiles.append([trace.work(*span) for span in pairwise(sorted([*apart, *pauses.tolist()]))])
    return profiles


def from_readings(trace: Trace) -> list[Work]:
    """Proposes work from the readings alone, with each end at the second when effort changed."""
    profiles = find_steps(trace)
    found = [row for steps in profiles for row in above_each_level(trace, steps, BRIDGED_S)]
    found += hardest_block(trace, profiles[-1])
    rows = (_measured(trace, trace.sharpen(row)) for row in dict.fromkeys(found))
    return _edited(trace, list(rows), cut=True)


def from_laps(trace: Trace, lapped: Laps) -> list[Work]:
    """Proposes work that starts and ends where these laps do."""
    laps = lapped.steps
    found = [
        lapped.active,
        *above_each_level(trace, laps, BRIDGED_S[:1]),
        *hardest_block(trace, laps),
        *alternate_laps(laps),
    ]
    return _edited(trace, [_measured(trace, row) for row in dict.fromkeys(found)], cut=False)


def above_each_level(
    trace: Trace, steps: Sequence[Stretch], bridged_s: Sequence[int]
) -> Iterator[tuple[Span, ...]]:
    """Yields the runs of steps above each level that might divide hard from easy."""
    levels = np.arange(EASIEST, max(step.level for step in steps), SMALLEST_CONTRAST / 2)[1:]
    for level in levels.tolist():
        hard = [step for step in steps if step.level > level]
        for longest_s in bridged_s:
            yield _joined(trace, hard, longest_s)


def hardest_block(trace: Trace, steps: Sequence[Stretch]) -> Iterator[tuple[Span, ...]]:
    """Yields the one run of steps that explains most of effort's variance by being harder than the others."""
    edges = np.array([0, *(step.end for step in steps)])
    mean = trace.effort.mean(0, trace.size)
    excess = np.cumsum([0, *((step.level - mean) * step.seconds for step in steps)])
    seconds = edges - edges[:, None]
    spread = np.sqrt(np.maximum(1, seconds * (trace.size - seconds)))
    height = np.triu((excess - excess[:, None]) / spread)
    first, last = np.unravel_index(height.argmax(), height.shape)
    if first < last:
        yield ((int(edges[first]), int(edges[last])),)


def alternate_laps(laps: Sequence[Stretch]) -> Iterator[tuple[Span, ...]]:
    """Yields each run of every second lap in which the laps are alike in length, however hard they were."""
    for parity in (0, 1):
        for is_run, pairs in groupby(
            pairwise(laps[parity::2]), lambda pair: alike(pair[0].length, pair[1].length)
        ):
            if is_run:
                yield tuple(sorted({(lap.start, lap.end) for pair in pairs for lap in pair}))


def usual(work: Work) -> Stretch:
    """Returns the effort of median length, where each is weighted by its duration."""
    ordered = sorted(work, key=lambda one: one.seconds)
    left_s = sum(one.seconds for one in work) / 2
    return next(one for one in ordered if (left_s := left_s - one.seconds) <= 0)


def has_twin(one: Stretch, work: Work) -> bool:
    """Whether another of these efforts is alike in time or in distance."""
    return any(other is not one and alike(one.length, other.length) for other in work)


def without_odd_ends(work: Work) -> Iterator[Work]:
    """Yields the row without a first or last effort like no other, which may be a warm-up or cool-down."""
    if len(work) > 1:
        first, last = (not has_twin(one, work) for one in (work[0], work[-1]))
        yield from (work[first:], work[: len(work) - last], work[first : len(work) - last])


def with_first_cut(trace: Trace, work: Work) -> Iterator[Work]:
    """Yields the row with a long first effort cut to the length of the second, if that part is harder.

    A warm-up that runs straight into the first repetition makes one long effort with it.
    """
    first = work[0]
    if len(work) > 1 and first.seconds > work[1].seconds and not has_twin(first, work):
        span = first.end - int(work[1].seconds), first.end
        if trace.effort.mean(*span) > first.level + SMALLEST_CONTRAST / 4:
            yield (trace.work(*trace.sharpen([span], (first.start, first.end))[0]), *work[1:])


def _edited(trace: Trace, rows: Sequence[Work], *, cut: bool) -> list[Work]:
    """Returns each distinct row as it is, without its odd ends and, if `cut`, with its first effort cut."""
    found = dict.fromkeys(row for row in rows if 0 < len(row) <= MOST_REPETITIONS)
    found |= dict.fromkeys(edited for row in found for edited in without_odd_ends(row) if edited)
    if cut:
        found |= dict.fromkeys(edited for row in found for edited in with_first_cut(trace, row))
    return list(found)


def _joined(trace: Trace, hard: Sequence[Stretch], bridged_s: int) -> tuple[Span, ...]:
    """Joins the steps that a dip of at most `bridged_s` parts, unless the dip is longer than both."""
    spans: list[Span] = []
    for step in hard:
        start = step.start
        if spans:
            longest_s = min(bridged_s, max(BRIDGED_S[0], spans[-1][1] - spans[-1][0], step.seconds))
            if trace.between_s(spans[-1][1], start) <= longest_s:
                start = spans.pop()[0]
        spans.append((start, step.end))
    return tuple(spans)


def _measured(trace: Trace, spans: Sequence[Span]) -> Work:
    """Measures each span as an effort."""
    return tuple(trace.work(*span) for span in spans)
