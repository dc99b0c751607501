"""Where the athlete changed their pace or power and held the new level, and what that did to heart rate."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...changepoints.pelt import pelt
from ...training.sports import CYCLING
from ...training.warm_up import WARM_UP_S
from ...units import rough_duration
from ..highlights import Candidate
from ..inputs import Inputs
from .context import SMALLEST_SWING_BPM, Context, weigh

SHORTEST_S = 40
SETTLED_LEVEL_S = 120
"""A level must last this long to be the one that a change starts from. Shorter ones are passed over."""
RESPONSE_S = 600
"""Heart rate has answered a change by then, and what follows is drift."""
COOL_DOWN_S = 600
"""Easing off this close to the finish is a cool-down, which is no news to the athlete."""
# For each new level: its price, as seconds times the squared relative difference, and its least size.
_ON_FOOT = (0.6, 0.06)
_ON_WHEELS = (5.0, 0.2)
_LONGEST_BREAK_S = 240
"""Levels with a longer stop or walk between them are not compared."""
FEWEST_STAGES = 3
"""This many increases in a row are told as one build-up."""
_RECOVERY_S = 60
_LEAST_WORKING = 0.85
_FREEWHEELING = 0.4
"""An output under this share of the usual is freewheeling."""
_OTHER_GRADE = 0.03
_EXPECTED_DISCOUNT = 0.6
_AT_THE_END_S = 45


@dataclass(frozen=True)
class _Level:
    """The steps [start, end), in which the output while moving averages `mean`, in m/s or W."""

    start: int
    end: int
    mean: float


def changes_of_output(context: Context) -> Iterator[Candidate]:
    """Each change of pace or power that the model holds responsible for a swing of heart rate."""
    inputs = context.inputs
    for old, first, new in _join_stages(_shifts(inputs)):
        harder = new.mean > old.mean
        baseline = slice(old.end - inputs.steps(SETTLED_LEVEL_S), old.end)
        is_cool_down = not harder and len(inputs) - new.start <= inputs.steps(COOL_DOWN_S)
        if is_cool_down or not _is_settled(context, baseline) or _follows_the_slope(context, old, new):
            continue
        response_end = min(new.end, new.start + inputs.steps(RESPONSE_S))
        swing = context.swings.swing(new.start, response_end, rising=harder, baseline=baseline)
        if swing and swing.size_bpm >= SMALLEST_SWING_BPM and swing.is_due_to("pace"):
            weight = weigh(swing.size_bpm, (new.end - first.start) * inputs.step_s)
            # An athlete expects to ease off, and to speed up after a gentle start.
            if not harder or (first is new and old.end <= inputs.steps(WARM_UP_S)):
                weight *= _EXPECTED_DISCOUNT
            text = f"{_shift_words(context, old, first, new)} {context.effect_words(swing)}."
            yield context.candidate(first.start, new.end, "pace", text, weight)


def _is_settled(context: Context, steps: slice) -> bool:
    """Whether heart rate in these steps shows the work in them, and not the start, a rest or freewheeling."""
    inputs = context.inputs
    recent = slice(max(0, steps.start - inputs.steps(_RECOVERY_S)), steps.stop)
    working = (inputs.moving[recent] > 0.9) & ~inputs.walking[recent]
    is_freewheeling = inputs.level[steps].mean() < _FREEWHEELING * inputs.usual_level
    return bool(steps.stop >= context.settled and working.mean() >= _LEAST_WORKING and not is_freewheeling)


def _join_stages(shifts: Iterable[tuple[_Level, _Level]]) -> Iterator[tuple[_Level, _Level, _Level]]:
    """For each change, the level before it, and its first and last new level. A build-up is one change."""
    runs: list[list[tuple[_Level, _Level]]] = []
    for old, new in shifts:
        if runs and runs[-1][-1][1] == old and runs[-1][-1][0].mean < old.mean < new.mean:
            runs[-1].append((old, new))
        else:
            runs.append([(old, new)])
    for run in runs:
        if len(run) >= FEWEST_STAGES:
            yield *run[0], run[-1][1]
        else:
            yield from ((old, new, new) for old, new in run)


def _follows_the_slope(context: Context, old: _Level, new: _Level) -> bool:
    """Whether the athlete sped up because the ground fell away, or slowed because it rose."""
    before, after = (context.segment(each.start, each.end).grade or 0 for each in (old, new))
    steeper = after - before if new.mean < old.mean else before - after
    return context.inputs.output == "pace" and steeper >= _OTHER_GRADE


def _shifts(inputs: Inputs) -> Iterator[tuple[_Level, _Level]]:
    """Each clear change of level with the settled level before it, leaving out a mere return."""
    price, least = _ON_WHEELS if inputs.leg.sport in CYCLING else _ON_FOOT
    settled: _Level | None = None
    left: _Level | None = None  # The level that the last shift started from.
    surge: _Level | None = (
        None  # A short level that was just given. The one it settles into is no new change.
    )
    for level in _levels(inputs, price):
        lasts = level.end - level.start >= inputs.steps(SETTLED_LEVEL_S)
        if settled and level.start - settled.end <= inputs.steps(_LONGEST_BREAK_S):
            change = level.mean - settled.mean
            returns = left is not None and abs(level.mean - left.mean) < abs(change) / 2
            is_clear = abs(change) >= least * inputs.usual_level and not returns
            # Easing off is told only if it lasts, and goes below the usual level.
            if is_clear and (change > 0 or (lasts and level.mean < (1 - least) * inputs.usual_level)):
                if not (surge and surge.end == level.start and surge.mean > level.mean > settled.mean):
                    yield settled, level
                surge = None if lasts else level
            if lasts:
                left = settled if is_clear else None
        if lasts:
            settled = level


def _levels(inputs: Inputs, price: float) -> list[_Level]:
    """The output as a series of levels, found by the search for changes of mean, without stops and walks."""
    steps, shortest = np.flatnonzero((inputs.moving > 0.9) & ~inputs.walking), inputs.steps(SHORTEST_S)
    if len(steps) < 2 * shortest:
        return []
    output = inputs.level[steps]
    found = pelt(output / inputs.usual_level, price / inputs.step_s, cost="mean", min_segment_length=shortest)
    return [
        _Level(int(steps[first]), int(steps[end - 1]) + 1, float(output[first:end].mean()))
        for first, end in pairwise((0, *found.changepoints, len(steps)))
    ]


def _shift_words(context: Context, old: _Level, first: _Level, new: _Level) -> str:
    """The subject of a sentence, such as "Speeding up at 3 km, from 5:40 to 4:50 /km for 6 min,"."""
    inputs, units, stretch = context.inputs, context.units, context.segment(first.start, new.end)
    if inputs.output == "power":
        verbs, levels = ("Easing off", "Pushing harder"), f"{old.mean:.0f} to {new.mean:.0f} W"
    else:
        verbs, levels = (
            ("Slowing", "Speeding up"),
            f"{units.speed(old.mean).split()[0]} to {units.speed(new.mean)}",
        )
    verb, length = verbs[new.mean > old.mean], rough_duration(stretch.end_s - stretch.start_s)
    if first is not new:
        return f"{verb} in stages over {length}, from {levels},"
    if context.activity.elapsed_s - stretch.end_s <= _AT_THE_END_S:
        return f"{verb} for the last {length}, from {levels},"
    return f"{verb} {context.place_words(stretch.start)}, from {levels} for {length},"
