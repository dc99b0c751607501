"""What the climbs and descents did to heart rate."""

from collections.abc import Iterator

import numpy as np

from ...training.climbs import find_climbs, height_m
from ...training.segments import Segment
from ..highlights import Candidate
from ..model import Term
from .context import SETTLING_S, SMALLEST_SWING_BPM, Context, weigh

BIG_CLIMB_M = 30.0
"""A climb this high is told even if heart rate shows no clear rise at its foot."""
SMALLEST_CONTRAST_BPM = 5
_LONG_HILL_M = 1500
_DOUBLING_HEIGHT_M = 200
"""A climb of this height matters twice as much as a small one with the same effect."""
_DESCENT_DISCOUNT = 0.35
_SLOWED = 0.9


def hills(context: Context) -> Iterator[Candidate]:
    """Each climb and descent of the leg that has something to tell about heart rate."""
    inputs = context.inputs
    if inputs.climb_m_s is None:
        return
    for uphill in (True, False):
        for hill in find_climbs(context.activity, context.meter, downhill=not uphill):
            if inputs.leg.start <= hill.start and hill.end <= inputs.leg.end:
                yield from _hill(context, hill, uphill=uphill)


def _hill(context: Context, hill: Segment, *, uphill: bool) -> Iterator[Candidate]:
    """A candidate for one hill: the swing that it caused, or failing that how it compares with the rest."""
    inputs = context.inputs
    start, end = inputs.step_at(hill.start), inputs.step_at(hill.end) + 1
    place = context.place_words(hill.start, "from" if (hill.distance_m or 0) > _LONG_HILL_M else "at")
    name = f"{context.units.height(height_m(hill))} {'climb' if uphill else 'descent'} {place}"
    factor = 1.2 * (1 + height_m(hill) / _DOUBLING_HEIGHT_M) if uphill else _DESCENT_DISCOUNT
    term: Term = "pace" if inputs.output == "power" else "hill"  # A rider's power already includes the hill.
    swing = context.swings.swing(start, end, rising=uphill) if start >= context.settled else None
    if swing and swing.size_bpm >= SMALLEST_SWING_BPM and swing.is_due_to(term):
        text, size_bpm = f"The {name} {context.effect_words(swing)}.", swing.size_bpm
    elif uphill and height_m(hill) >= BIG_CLIMB_M and (found := _against_the_rest(context, hill, name)):
        text, size_bpm = found
    else:
        return
    yield context.candidate(start, end, "hill", text, factor * weigh(size_bpm, hill.duration_s))


def _against_the_rest(context: Context, climb: Segment, name: str) -> tuple[str, int] | None:
    """A sentence that compares a climb with the moving time outside it, and the size of what it tells."""
    inputs, terms = context.inputs, context.fit.terms
    usable = (inputs.moving > 0.5) & np.isfinite(inputs.heart_rate)
    usable[: context.settled] = False
    inside = np.zeros(len(inputs), dtype=np.bool_)
    inside[inputs.step_at(climb.start) : inputs.step_at(climb.end) + 1] = True
    on, off = usable & inside, usable & ~inside
    if min(on.sum(), off.sum()) < inputs.steps(SETTLING_S):
        return None
    mean, other = (round(float(inputs.heart_rate[each].mean())) for each in (on, off))
    demand = terms["hill"] + terms["pace"]
    if mean - other >= SMALLEST_CONTRAST_BPM and demand[on].mean() - demand[off].mean() >= (mean - other) / 2:
        return (
            f"On the {name} your heart rate averaged {mean} bpm, {mean - other} more than elsewhere.",
            mean - other,
        )
    slowed = inputs.output == "pace" and inputs.level[on].mean() < _SLOWED * inputs.level[off].mean()
    if slowed and abs(mean - other) < SMALLEST_CONTRAST_BPM:
        return (
            f"On the {name} you slowed to {context.units.speed(climb.speed_m_s)}, and your heart rate "
            f"averaged {mean} bpm, about the same as elsewhere.",
            SMALLEST_CONTRAST_BPM,
        )
    return None
