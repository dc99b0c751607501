"""Writes lengths, levels and sets as a coach does."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from ..training.outing import level_words
from ..units import MILE_M, YARD_M, Units, clock
from .odds import By
from .repetitions import Repetition
from .sets import Set, by_set, tolerance
from .trace import Measure

_MOST_SETS = 4
_MOST_RUNGS = 9
_ABOUT = "about "
_ABOUT_SHARE = 0.1
_ODD_SHARE = 0.15
_ODD_S = 12
"""A repetition that misses its set's length by more than both of these is not counted in the set."""


class Listing(NamedTuple):
    """The sets that a sentence names, their repetitions, and the odd repetitions that are in none of them."""

    sets: Sequence[Set]
    repetitions: Sequence[Repetition]
    odd: Sequence[Repetition] = ()


def time_words(seconds: float) -> str:
    """Writes a duration, such as "45 s", "90 s", "4 min" or "2:30"."""
    minutes, left = divmod(round(seconds), 60)
    if minutes and not left:
        return f"{minutes} min"
    return f"{seconds:.0f} s" if round(seconds) < 100 else clock(seconds)


def value_words(by: By, value: float, *, in_metres: bool = False) -> str:
    """Writes a planned time or distance in the unit that it is a round number of, whatever the display's."""
    if by == "time":
        return time_words(value)
    if value % 1 and round(value / YARD_M, 1) % 5 == 0:
        return f"{value / YARD_M:.0f} yd"
    miles = round(2 * value / MILE_M) / 2
    if miles >= 1 and value == round(miles * MILE_M):
        return f"{miles:g} mile{'s' * (miles > 1)}"
    return f"{value:.0f} m" if value % 1000 or in_metres else f"{value / 1000:.0f} km"


def range_words(first: float | None, last: float | None, measure: Measure, units: Units) -> str:
    """Writes a range of levels, such as "6:40 to 4:10 /km". It is empty unless both ends are known."""
    one, other = (level_words(each, measure, units) for each in (first, last))
    return f"{one.partition(' ')[0]} to {other}" if one and other else ""


def durations_words(repetitions: Sequence[Repetition]) -> str:
    """Writes the rough range of some repetitions' durations, such as "1 to 2 min" or "40 s to 3 min"."""

    def rough(seconds: float) -> str:
        step = 1 if seconds < 10 else 5 if seconds < 55 else 30 if seconds < 105 else 60
        return time_words(step * round(seconds / step))

    shortest, longest = (rough(pick(one.duration_s for one in repetitions)) for pick in (min, max))
    if shortest == longest:
        return _ABOUT + longest
    number, unit = shortest.split()
    return f"{number if longest.endswith(f' {unit}') else shortest} to {longest}"


def listing(sets: Sequence[Set], repetitions: Sequence[Repetition]) -> Listing | None:
    """Returns what a sentence can name set by set, or None if the lengths have too little pattern."""
    pairs = list(zip(sets, by_set(sets, repetitions), strict=True))
    if len(sets) == len(repetitions) > 2:
        return Listing(sets, repetitions) if _is_ladder(pairs) and _period(sets) <= _MOST_RUNGS else None
    named: list[Set] = []
    regular: list[Repetition] = []
    follows_odd = False
    for each, own in pairs:
        kept = [one for one in own if not _is_odd(one, each, own)]
        # Among several sets, a single repetition comes near some round length by chance.
        if len(own) == 1 and not _is_kept_to(each, own) and len(sets) > 2:
            kept = []
        if kept and follows_odd and each.by and named and replace(named[-1], count=each.count) == each:
            named[-1] = replace(each, count=named[-1].count + len(kept))
        elif kept:
            named.append(replace(each, count=len(kept)))
        regular += kept
        follows_odd = not kept
    # Sets with no round length can be listed only if there are two, or they are all alike.
    usual_s = [median(one.duration_s for one in own) for own in by_set(named, regular)]
    unnamed = len(named) > 2 and not all(each.by for each in named) and max(usual_s) > 1.2 * min(usual_s)
    if unnamed or 3 * len(regular) < 2 * len(repetitions) or _period(named) > _MOST_SETS:
        return None
    return Listing(named, regular, [one for one in repetitions if one not in regular])


def plan_words(sets: Sequence[Set], repetitions: Sequence[Repetition], units: Units) -> str:
    """Writes the sets, such as "6 × 1 km" or "2 × (10 × 1 min)", or else "12 repetitions of 1 to 10 min"."""
    if found := listing(sets, repetitions):
        return sets_words(found.sets, found.repetitions, units)
    return f"{len(repetitions)} repetitions of {durations_words(repetitions)}"


def sets_words(sets: Sequence[Set], repetitions: Sequence[Repetition], units: Units) -> str:
    """Writes each of these sets, and a pattern that repeats only once."""
    is_ladder = len(sets) > 1 and all(each.count == 1 for each in sets)
    # Rowers and swimmers count in metres, and so does a ladder that is not all in kilometres.
    in_metres = units.distance_m <= 1 or (is_ladder and any((each.value or 0) % 1000 for each in sets))
    lengths = [
        _length_words(each, own, in_metres=in_metres)
        for each, own in zip(sets, _judged_together(sets, repetitions), strict=True)
    ]
    words = [
        ("" if each.count == 1 and len(sets) > 1 else f"{each.count} × ")
        + (length.removeprefix(_ABOUT) if is_ladder else length)
        for each, length in zip(sets, lengths, strict=True)
    ]
    period = _period(words)
    listed = _ladder_words(words[:period]) if is_ladder else " + ".join(words[:period])
    if is_ladder and any(length.startswith(_ABOUT) for length in lengths):
        listed = _ABOUT + listed
    return listed if period == len(words) else f"{len(words) // period} × ({listed})"


def _period(items: Sequence[object]) -> int:
    """Returns the length of the shortest pattern that these items repeat."""
    whole = list(items)
    return next(size for size in range(1, len(whole) + 1) if whole[:size] * (len(whole) // size) == whole)


def _is_kept_to(planned: Set, repetitions: Sequence[Repetition]) -> bool:
    """Whether a set has a nominal length, and most of these repetitions keep to it."""
    by, value = planned.by, planned.value
    return bool(by and value and planned.miss(repetitions) <= tolerance(by, value))


def _is_ladder(rungs: Sequence[tuple[Set, Sequence[Repetition]]]) -> bool:
    """Whether single repetitions all have round lengths in one unit, and most of them keep to theirs."""
    kinds = {each.by for each, _ in rungs}
    return kinds in ({"time"}, {"distance"}) and 2 * sum(_is_kept_to(*rung) for rung in rungs) > len(rungs)


def _is_odd(one: Repetition, planned: Set, own: Sequence[Repetition]) -> bool:
    """Whether a repetition is far from the median length of its set, in the unit that the set was run to."""
    by_distance = planned.by == "distance" and all(each.distance_m for each in own)

    def length(each: Repetition) -> float:
        return (by_distance and each.distance_m) or max(1, each.duration_s)

    ratio = length(one) / median(map(length, own))
    return abs(ratio - 1) > _ODD_SHARE and abs(one.duration_s - one.duration_s / ratio) > _ODD_S


def _judged_together(sets: Sequence[Set], repetitions: Sequence[Repetition]) -> list[Sequence[Repetition]]:
    """Returns the repetitions that decide each set's words. Like sets pool theirs, to read alike."""
    own = by_set(sets, repetitions)
    usual_s = [median(one.duration_s for one in each) for each in own]
    return [repetitions] * len(sets) if len(set(sets)) == 1 and max(usual_s) <= 1.2 * min(usual_s) else own


def _length_words(planned: Set, repetitions: Sequence[Repetition], *, in_metres: bool) -> str:
    """Writes a set's nominal length if most repetitions keep to it, with "about" if they only come near.

    Otherwise it writes the median duration, so that the sentence agrees with the table of repetitions.
    """
    if planned.by and planned.value:
        nominal = value_words(planned.by, planned.value, in_metres=in_metres)
        if _is_kept_to(planned, repetitions):
            return nominal
        if planned.miss(repetitions) <= _ABOUT_SHARE * planned.value:
            return _ABOUT + nominal
    seconds = median(one.duration_s for one in repetitions)
    return f"{seconds:.0f} s" if seconds < 60 else clock(seconds)


def _ladder_words(rungs: Sequence[str]) -> str:
    """Lists the lengths of a ladder, giving their unit once if they all share it."""
    numbers, _, names = zip(*(rung.partition(" ") for rung in rungs), strict=True)
    return f"{', '.join(numbers)} {names[0]}".strip() if len(set(names)) == 1 else ", ".join(rungs)
