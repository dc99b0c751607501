"""Lengths, levels and plans as a coach writes them."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from statistics import median

from ..units import MILE_M, MISSING, Units, clock
from .odds import By
from .repetitions import Repetition
from .sets import Plan, Set
from .trace import Measure

MOST_SETS_LISTED = 4
MOST_RUNGS_LISTED = 9


def time_words(seconds: float) -> str:
    """Such as "45 s", "90 s", "4 min" or "2:30"."""
    minutes, left = divmod(round(seconds), 60)
    if minutes and not left:
        return f"{minutes} min"
    return f"{seconds:.0f} s" if minutes < 2 else clock(seconds)


def value_words(by: By, value: float, *, in_metres: bool = False) -> str:
    """A track is metric wherever it lies, so this does not follow the units."""
    if by == "time":
        return time_words(value)
    miles = round(value / MILE_M)
    if miles and value == round(miles * MILE_M):
        return f"{miles} mile{'s' * (miles > 1)}"
    return f"{value:.0f} m" if value % 1000 or in_metres else f"{value / 1000:.0f} km"


def level_words(level: float | None, measure: Measure, units: Units) -> str:
    """Nothing where there is no level to give."""
    if not level:
        return ""
    if measure == "pace":
        return units.speed(level).replace(MISSING, "")
    return f"{level:.0f} {'W' if measure == 'power' else 'bpm'}"


def range_words(first: float | None, last: float | None, measure: Measure, units: Units) -> str:
    """Such as "6:40 to 4:10 /km". Nothing unless both have a level to give."""
    one, other = (level_words(each, measure, units) for each in (first, last))
    return f"{one.partition(' ')[0]} to {other}" if one and other else ""


def plan_words(sets: Sequence[Set], repetitions: Sequence[Repetition], units: Units) -> str:
    """Such as "6 × 1 km", "2 × (10 × 1 min)", "400, 800, 1200 m" or "12 repetitions of 1:00 to 10:00"."""
    ends = accumulate(each.count for each in sets)
    durations_s = [one.duration_s for one in repetitions]
    usual_s = [median(durations_s[end - each.count : end]) for each, end in zip(sets, ends, strict=True)]
    if len(set(sets)) == 1 and max(usual_s) <= 1.2 * min(usual_s):
        usual_s = [median(durations_s)] * len(sets)
    is_ladder = len(sets) > 1 and all(each.count == 1 for each in sets)
    # Rowers and swimmers count in metres, and so does a ladder that is not all in kilometres.
    in_metres = units.distance_m <= 1 or (is_ladder and any((each.value or 0) % 1000 for each in sets))
    rough = _roughly_kept(sets, repetitions)
    words = [
        ("" if each.count == 1 and len(sets) > 1 else f"{each.count} × ")
        + ("about " if not is_ladder and (each.by, each.value) in rough else "")
        + (
            value_words(each.by, each.value, in_metres=in_metres)
            if each.by and each.value
            else _about(seconds)
        )
        for each, seconds in zip(sets, usual_s, strict=True)
    ]
    period = next(size for size in range(1, len(words) + 1) if words[:size] * (len(words) // size) == words)
    if period > (MOST_RUNGS_LISTED if is_ladder else MOST_SETS_LISTED):
        return f"{len(repetitions)} repetitions of {clock(min(durations_s))} to {clock(max(durations_s))}"
    listed = _ladder(words[:period]) if is_ladder else " + ".join(words[:period])
    if is_ladder and 2 * len(rough) > len(set(sets)):
        listed = f"about {listed}"
    return listed if period == len(words) else f"{len(words) // period} × ({listed})"


def _roughly_kept(sets: Sequence[Set], repetitions: Sequence[Repetition]) -> set[Plan]:
    """The plans that most of their repetitions miss."""
    balance: Counter[Plan] = Counter()
    planned = (each for each in sets for _ in range(each.count))
    for each, one in zip(planned, repetitions, strict=True):
        balance[each.by, each.value] += 1 if each.kept_by(one) else -1
    return {plan for plan, kept in balance.items() if kept < 0}


def _about(seconds: float) -> str:
    """A length that is no round number is given as it was timed."""
    return f"{seconds:.0f} s" if seconds < 60 else clock(seconds)


def _ladder(rungs: Sequence[str]) -> str:
    """A unit that they all share is given once."""
    numbers, _, names = zip(*(rung.partition(" ") for rung in rungs), strict=True)
    return f"{', '.join(numbers)} {names[0]}".strip() if len(set(names)) == 1 else ", ".join(rungs)
