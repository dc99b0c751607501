"""The ways in which effort might be read as repetitions."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile
from statistics import median

import numpy as np

from ..changepoints.pelt import pelt
from .effort import EASIEST, SMALLEST_CONTRAST, STEP_S, scaled
from .odds import alike
from .trace import SHORTEST_REST_S, Span, Stretch, Trace

PENALTIES = (12, 48)
"""In seconds times the variance of effort. One sees a 10 s sprint, and the other through a rough road."""
BRIDGED_S = (SHORTEST_REST_S - 1, 20, 60)
"""The dips within a repetition that may be noise, a corner, or a traffic light."""
SURGE_SHARES = (0.25, 0.6)
"""Of the usual repetition. A shorter effort may be a surge that was no part of the plan."""
LONGEST_STRIDE_S = 35
FARTHEST_S = 300
"""An effort is on its own when it is this far from the others, and three times as far as any of them."""
MOST_REPETITIONS = 100

_MOST_VALUES = 3000

Work = tuple[Stretch, ...]


def find_steps(trace: Trace) -> list[list[Stretch]]:
    """Effort as steps of constant level, finely and then coarsely. Every pause ends a step."""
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


def candidates(trace: Trace, profiles: Sequence[Sequence[Stretch]], *, sharpen: bool = True) -> list[Work]:
    """The hard stretches, for every level that might divide hard from easy, tidied in each likely way."""
    divided: dict[tuple[Span, ...], None] = {}
    for steps in profiles:
        hardest = max(step.level for step in steps)
        for divide in np.arange(EASIEST, hardest, SMALLEST_CONTRAST / 2)[1:].tolist():
            divided.update(dict.fromkeys(harder_than(trace, steps, divide, each) for each in BRIDGED_S))
    likely = [spans for spans in divided if 2 <= len(spans) <= MOST_REPETITIONS]
    rows = [
        tuple(trace.work(*span) for span in (trace.sharpen(each) if sharpen else each)) for each in likely
    ]
    return list(dict.fromkeys(work for row in dict.fromkeys(rows) for work in variants(trace, row)))


def harder_than(trace: Trace, steps: Sequence[Stretch], divide: float, bridged_s: int) -> tuple[Span, ...]:
    spans: list[Span] = []
    for step in steps:
        if step.level > divide:
            start = step.start
            if spans:
                # No dip is longer than the effort that it interrupts.
                longest_s = min(bridged_s, max(BRIDGED_S[0], spans[-1][1] - spans[-1][0], step.seconds))
                if trace.between_s(spans[-1][1], start) <= longest_s:
                    start = spans.pop()[0]
            spans.append((start, step.end))
    return tuple(spans)


def variants(trace: Trace, work: Work) -> Iterator[Work]:
    """With and without its short efforts, and its first and last where these are like no other."""
    usual_s = usual(work).seconds
    kept = (tuple(one for one in work if one.seconds >= share * usual_s) for share in SURGE_SHARES)
    for each in dict.fromkeys((work, *kept)):
        if len(each) >= 2:
            together = _together(trace, _mended(trace, each))
            for opened in _ends(trace, together, first=True):
                if len(main := _after_strides(opened)) >= 2:
                    yield from _ends(trace, main, first=False)


def usual(work: Work) -> Stretch:
    """The repetition of median length, where each counts for the time that it took."""
    ordered = sorted(work, key=lambda one: one.seconds)
    left_s = sum(one.seconds for one in work) / 2
    return next(one for one in ordered if (left_s := left_s - one.seconds) <= 0)


def has_twin(one: Stretch, work: Work) -> bool:
    return any(other is not one and alike(one.length, other.length) for other in work)


def _after_strides(work: Work) -> Work:
    longest_s = min(LONGEST_STRIDE_S, SURGE_SHARES[0] * usual(work).seconds)
    strides = len(list(takewhile(lambda one: one.seconds <= longest_s, work)))
    # A lone one may be the foot of a ladder.
    return work[strides:] if strides > 1 else work


def _mended(trace: Trace, work: Work) -> Work:
    """Two short efforts that add up to the usual one are a repetition with a stop in it."""
    model = usual(work)
    if len(work) < 4 or not has_twin(model, work):
        return work
    usual_rest_s = median(trace.between_s(one.end, other.start) for one, other in pairwise(work))
    mended = [work[0]]
    for one in work[1:]:
        last = mended[-1]
        if (
            trace.between_s(last.end, one.start) < 0.75 * usual_rest_s
            and alike((last.seconds + one.seconds, None), model.length)
            and not (alike(last.length, model.length) or alike(one.length, model.length))
        ):
            mended[-1] = trace.work(last.start, one.end)
        else:
            mended.append(one)
    return tuple(mended)


def _together(trace: Trace, work: Work) -> Work:
    """Without the efforts at either end that are on their own."""
    rests_s = [trace.between_s(one.end, other.start) for one, other in pairwise(work)]
    while len(rests_s) > 1:
        if rests_s[0] > max(FARTHEST_S, 3 * max(rests_s[1:])):
            work, rests_s = work[1:], rests_s[1:]
        elif rests_s[-1] > max(FARTHEST_S, 3 * max(rests_s[:-1])):
            work, rests_s = work[:-1], rests_s[:-1]
        else:
            break
    return work


def _ends(trace: Trace, work: Work, *, first: bool) -> Iterator[Work]:
    """An odd first effort may be the warm-up, or a repetition that the warm-up runs into. So too the last."""
    yield work
    odd, neighbour, others = (work[0], work[1], work[1:]) if first else (work[-1], work[-2], work[:-1])
    is_odd = not has_twin(odd, work)
    rest_s = trace.between_s(*((odd.end, neighbour.start) if first else (neighbour.end, odd.start)))
    if len(others) > 1 and (is_odd or rest_s > 2 * FARTHEST_S):
        yield others
    if is_odd and odd.seconds > neighbour.seconds:
        length = int(neighbour.seconds)
        cut = trace.work(*((odd.end - length, odd.end) if first else (odd.start, odd.start + length)))
        spare = (odd.level * odd.seconds - cut.level * cut.seconds) / (odd.seconds - cut.seconds)
        if cut.level - spare > SMALLEST_CONTRAST / 2:
            cut = trace.work(*trace.sharpen([(cut.start, cut.end)], (odd.start, odd.end))[0])
            yield (cut, *others) if first else (*others, cut)
