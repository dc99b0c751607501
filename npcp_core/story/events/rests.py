"""The longest stop, and the longest walk in a run, if heart rate fell in them."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...training.stops import find_stops
from ...training.trend import rises
from ...units import rough_duration
from ..causes import Cause
from ..highlights import ALWAYS_TOLD, Candidate, Highlight
from .context import Context, weigh

SMALLEST_FALL_BPM = 10
LONG_STOP_S = 120
"""A stop this long is always told."""
SHORTEST_WALK_S = 30
_BEFORE_S, _AFTER_S = 30, 40
"""The level before a rest is a mean over so long, and its lowest point may come this long after it."""
_MOST_TRIED = 3
_LEAST_WALKED = 0.6
_RESTING_DISCOUNT = 0.8
"""An athlete expects heart rate to fall in a rest, so it matters less than a rise of the same size."""


def longest_stop(context: Context) -> Iterator[Candidate]:
    """The longest stop or pause on the way, if heart rate fell in it."""
    leg = context.inputs.leg
    stops = [
        (each.start_s, each.end_s)
        for each in find_stops(context.activity)
        if leg.start <= each.last_moving and each.next_moving < leg.end
    ]
    yield from _longest(context, stops, "stop", "stop")


def longest_walk(context: Context) -> Iterator[Candidate]:
    """The longest walk in what is mostly a run, if heart rate fell in it."""
    inputs = context.inputs
    walking = inputs.walking * inputs.moving
    running = inputs.moving - walking
    if running.sum() <= walking.sum():
        return
    # Standing neither starts nor ends a walk.
    balance_s = np.append(0.0, np.cumsum(walking - running - 0.1 * (1 - inputs.moving)) * inputs.step_s)
    found = [
        context.segment(start, end)
        for start, end in rises(balance_s, SHORTEST_WALK_S)
        if start >= context.settled and walking[start:end].mean() >= _LEAST_WALKED
    ]
    yield from _longest(context, [(each.start_s, each.end_s) for each in found], "walk", "pace")


def _longest(
    context: Context, rests: Sequence[tuple[float, float]], noun: str, cause: Cause
) -> Iterator[Candidate]:
    """The longest of these (start, end) times in which heart rate fell, if one of the longest few is such."""
    time_s, heart_rate = context.activity.time_s, context.activity.heart_rate
    assert heart_rate is not None
    for rank, (start_s, end_s) in enumerate(sorted(rests, key=lambda each: each[0] - each[1])[:_MOST_TRIED]):
        # Single readings are used, since after a pause only the first few show how far heart rate fell.
        first, start, end = np.searchsorted(time_s, (start_s - _BEFORE_S, start_s, end_s + _AFTER_S))
        before, after = heart_rate[first:start], heart_rate[start:end]
        if np.isnan(before).all() or np.isnan(after).all():
            continue
        from_bpm, to_bpm, duration_s = float(np.nanmean(before)), float(np.nanmin(after)), end_s - start_s
        if from_bpm - to_bpm < SMALLEST_FALL_BPM:
            continue
        extent = f"{rough_duration(duration_s)} {context.place_words(int(start) - 1)}"
        subject = f"A {noun} of {extent}"
        if rank == 0 and len(rests) > 1:
            subject = f"The {'longest' if len(rests) > 2 else 'longer'} of {len(rests)} {noun}s, {extent},"
        text = (
            f"{subject} let your heart rate fall by {round(from_bpm) - round(to_bpm)} bpm, to {to_bpm:.0f}."
        )
        weight = _RESTING_DISCOUNT * weigh(from_bpm - to_bpm, duration_s)
        yield Candidate(
            Highlight(start_s, end_s, cause, text),
            ALWAYS_TOLD if cause == "stop" and duration_s >= LONG_STOP_S else weight,
        )
        return
