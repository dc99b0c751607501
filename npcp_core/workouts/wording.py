"""Writes lengths, levels and sets as a coach does."""

from collections.abc import Sequence
from itertools import accumulate
from statistics import median

from ..training.outing import level_words
from ..units import MILE_M, YARD_M, Units, clock
from .odds import By
from .repetitions import Repetition
from .sets import Set, tolerance
from .trace import Measure

MOST_SETS_LISTED = 4
MOST_RUNGS_LISTED = 9

_ABOUT = "about "
_ABOUT_SHARE = 0.1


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


def plan_words(sets: Sequence[Set], repetitions: Sequence[Repetition], units: Units) -> str:
    """Writes the sets, such as "6 × 1 km", "2 × (10 × 1 min)" or "12 repetitions of 1:00 to 10:00"."""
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
    period = next(size for size in range(1, len(words) + 1) if words[:size] * (len(words) // size) == words)
    if period > (MOST_RUNGS_LISTED if is_ladder else MOST_SETS_LISTED):
        durations_s = [one.duration_s for one in repetitions]
        return f"{len(repetitions)} repetitions of {clock(min(durations_s))} to {clock(max(durations_s))}"
    listed = _ladder_words(words[:period]) if is_ladder else " + ".join(words[:period])
    if is_ladder and any(length.startswith(_ABOUT) for length in lengths):
        listed = _ABOUT + listed
    return listed if period == len(words) else f"{len(words) // period} × ({listed})"


def _judged_together(sets: Sequence[Set], repetitions: Sequence[Repetition]) -> list[Sequence[Repetition]]:
    """Returns the repetitions that decide each set's words. Like sets pool theirs, to read alike."""
    ends = accumulate(each.count for each in sets)
    own = [repetitions[end - each.count : end] for each, end in zip(sets, ends, strict=True)]
    usual_s = [median(one.duration_s for one in each) for each in own]
    return [repetitions] * len(sets) if len(set(sets)) == 1 and max(usual_s) <= 1.2 * min(usual_s) else own


def _length_words(planned: Set, repetitions: Sequence[Repetition], *, in_metres: bool) -> str:
    """Writes a set's nominal length if most repetitions keep to it, with "about" if they only come near.

    Otherwise it writes the median duration, so that the sentence agrees with the table of repetitions.
    """
    if planned.by and planned.value:
        nominal = value_words(planned.by, planned.value, in_metres=in_metres)
        miss = planned.miss(repetitions)
        if miss <= tolerance(planned.by, planned.value):
            return nominal
        if miss <= _ABOUT_SHARE * planned.value:
            return _ABOUT + nominal
    seconds = median(one.duration_s for one in repetitions)
    return f"{seconds:.0f} s" if seconds < 60 else clock(seconds)


def _ladder_words(rungs: Sequence[str]) -> str:
    """Lists the lengths of a ladder, giving their unit once if they all share it."""
    numbers, _, names = zip(*(rung.partition(" ") for rung in rungs), strict=True)
    return f"{', '.join(numbers)} {names[0]}".strip() if len(set(names)) == 1 else ", ".join(rungs)
