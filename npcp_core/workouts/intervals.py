"""Measures an interval session's repetitions, and sums them up in words."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise, product
from statistics import fmean, linear_regression, median

from ..activity.model import Activity
from ..phrases import counted
from ..standing import STANDING_M_S
from ..training.outing import level_words
from ..training.segments import SegmentMeter
from ..units import Units, clock
from . import overlap
from .effort import SMALLEST_CONTRAST
from .odds import Length, alike
from .overlap import Role
from .recognise import Workout
from .repetitions import Repetition, measure_repetitions
from .sets import Set, find_sets, middle, plan_of_rests
from .trace import SHORTEST_REST_S, WALKING_M_S, Measure, measure_of
from .vetoes import HILL_GRADE
from .wording import (
    Listing,
    durations_words,
    listing,
    plan_words,
    range_words,
    sets_words,
    time_words,
    value_words,
)

EVEN_PERCENT = 2.0
"""A smaller fade is within what a watch can measure over one repetition."""

_ALIKE_LEVELS = 1.05
"""The most that the hardest repetition exceeds the easiest by, where one level stands for several lengths."""
_SOFT_SHARE = 0.2
"""A rest with more than this share of the work's power is easy pedalling or rowing, and not a stop."""
_REST_DISTANCE_SHARE = 0.15
"""How often a jogged or walked rest is set by distance rather than by time."""


@dataclass(frozen=True)
class Intervals:
    """The repetitions of an interval session, with their sets and their rests."""

    roles: tuple[Role, ...]
    """The role of each segment."""
    repetitions: tuple[Repetition, ...]
    """Two or more, unless a coach has marked just one. One may span segments, and a segment hold several."""
    fade_percent: float | None
    """The speed or power lost along the trend of the repetitions that are alike in length."""
    measure: Measure
    sets: tuple[Set, ...]
    """The sets in time order. Their counts add up to the number of repetitions."""
    strides: tuple[Repetition, ...]
    """Short efforts in the warm-up or cool-down, which are not among the repetitions."""
    uphill: bool
    rest: str
    """The usual rest, such as "90 s jog". It is empty where the rests differ."""


def measure_intervals(activity: Activity, meter: SegmentMeter, workout: Workout) -> Intervals | None:
    """Measures a workout's repetitions, if it has any. The roles are of the segments between its edges."""
    if not workout.work:
        return None
    repetitions, measure = measure_repetitions(activity, meter, workout.work), measure_of(activity)
    kept: tuple[Set, ...] = ()
    if (earlier := workout.uncorrected) and earlier.work:
        kept = find_sets(
            measure_repetitions(activity, meter, earlier.work), activity, by_laps=earlier.from_laps
        )
    sets = find_sets(
        repetitions, activity, _before_unmarked_efforts(workout), by_laps=workout.from_laps, earlier=kept
    )
    climbs = sum((meter.segment(*span).grade or 0) >= HILL_GRADE for span in workout.work)
    trend = _trend(repetitions, measure)
    return Intervals(
        roles=overlap.Parts(workout.work).roles(sorted({0, *workout.edges, len(activity)})),
        repetitions=repetitions,
        fade_percent=trend[0] if trend else None,
        measure=measure,
        sets=sets,
        strides=measure_repetitions(activity, meter, workout.strides),
        uphill=climbs >= 0.8 * len(repetitions),
        rest=_rest_words(activity, meter, repetitions, sets, by_laps=workout.from_laps),
    )


def summarise(intervals: Intervals, units: Units) -> str:
    """Writes the sentence of an interval session, such as "6 × 1 km at 3:52 /km, 90 s jog"."""
    repetitions = intervals.repetitions
    if not units.timed:
        return counted(len(repetitions), "repetition")
    found = listing(intervals.sets, repetitions)
    parts = [_work_words(intervals, found, units)]
    if intervals.rest:
        # After a list of lengths, a bare one would read as another repetition.
        ends_in_length = not found or (len(found.sets) > 1 and found.sets[-1].count == 1)
        parts.append("with " * ends_in_length + intervals.rest)
    if found and found.odd:
        parts.append(_odd_words(found))
    before = sum(one.start < repetitions[0].start for one in intervals.strides)
    for word, count in (("after", before), ("then", len(intervals.strides) - before)):
        parts += [f"{word} {counted(count, 'stride')}"] if count else []
    sentence = ", ".join(parts)
    return sentence[0].upper() + sentence[1:]


def strides_words(intervals: Intervals, units: Units) -> str:
    """Writes one set of short repetitions as strides, such as "6 strides of 20 s at 3:20 /km"."""
    count, _, length = sets_words(intervals.sets, intervals.repetitions, units).partition(" × ")
    return f"{count} strides of {length}{_mean_level_words(intervals.repetitions, intervals.measure, units)}"


def run_walk_words(intervals: Intervals, units: Units) -> str:
    """Writes the sentence of runs with walks between them, whether by the clock or by feel."""
    repetitions = intervals.repetitions
    if listing(intervals.sets, repetitions):
        return f"Run and walk: {summarise(intervals, units)}"
    level = _mean_level_words(repetitions, intervals.measure, units)
    return f"{len(repetitions)} runs of {durations_words(repetitions)}{level}, with walks between"


def _work_words(intervals: Intervals, found: Listing | None, units: Units) -> str:
    """Writes the lengths of the repetitions and how hard they were, such as "6 × 1 km at 3:52 /km"."""
    sets, repetitions = (found.sets, found.repetitions) if found else ((), intervals.repetitions)
    uphill, measure = " uphill" * intervals.uphill, intervals.measure
    if len(set(sets)) == 2 == len(sets) and min(each.count for each in sets) > 1:
        halves = repetitions[: sets[0].count], repetitions[sets[0].count :]
        return ", then ".join(
            sets_words([each], own, units) + uphill + _mean_level_words(own, measure, units)
            for each, own in zip(sets, halves, strict=True)
        )
    levels = [_level(one, measure) or 0 for one in repetitions]
    is_ladder = len(sets) == len(repetitions) > 1
    level = ""
    if (len(set(sets)) == 1 and not is_ladder) or max(levels) <= _ALIKE_LEVELS * min(levels):
        level = _mean_level_words(repetitions, measure, units)
    elif is_ladder:
        # One pace for rungs that were run differently would be that of none of them.
        first, last = sorted((min(levels), max(levels)), key=levels.index)
        span = range_words(first, last, measure, units)
        level = span and f" at {span}"
    return plan_words(intervals.sets, intervals.repetitions, units) + uphill + level


def _odd_words(found: Listing) -> str:
    """Writes the repetitions that are in no named set, such as "plus 2 shorter repetitions"."""
    count, kind = len(found.odd), "other"
    for word, sign in (("shorter", 1), ("longer", -1)):
        pairs = product(found.odd, found.repetitions)
        if all(sign * (_extent(other) - _extent(one)) > 0 for one, other in pairs):
            kind = word
    return f"plus {counted(count, f'{kind} repetition')}"


def _extent(repetition: Repetition) -> float:
    """Returns a repetition's distance, or with none its duration."""
    return repetition.distance_m or repetition.duration_s


def _mean_level_words(repetitions: Sequence[Repetition], measure: Measure, units: Units) -> str:
    """Writes the mean pace, power or heart rate over some repetitions, as " at 3:52 /km", if it is known."""
    known = [
        (level, one.duration_s) for one in repetitions if (level := _level(one, measure)) and one.duration_s
    ]
    words = known and level_words(fmean(*zip(*known, strict=True)), measure, units)
    return f" at {words}" if words else ""


def describe_fade(intervals: Intervals) -> str:
    """Says in a sentence how the repetitions held up. It is empty where too few are alike in length."""
    repetitions, measure = intervals.repetitions, intervals.measure
    if len(repetitions) < 2:
        return "One repetition cannot show a fade."
    if measure == "heart-rate":
        return "Heart rate alone cannot show whether the repetitions faded."
    if not (trend := _trend(repetitions, measure)):
        return ""
    (fade, error), compared = trend, _comparable(repetitions, measure)
    which = "repetitions"
    if len(compared) < len(repetitions):
        which = f"{len(compared)} repetitions of about {clock(median(one.duration_s for one in compared))}"
    if abs(fade) < EVEN_PERCENT:
        return f"The {which} held their {measure} from first to last."
    if abs(fade) < 2 * error:
        return f"The {which} varied in {measure}, with no clear trend."
    worse, better = ("slower", "faster") if measure == "pace" else ("weaker", "stronger")
    return f"The {which} got {abs(fade):.0f}% {worse if fade > 0 else better} from first to last."


def _before_unmarked_efforts(workout: Workout) -> set[int]:
    """Returns the end indices of the repetitions whose rest holds an effort as long and as hard as they."""
    if not workout.trace:
        return set()
    mean, found = workout.trace.effort.mean, set()
    for one, other in pairwise(workout.work):
        length = min(one[1] - one[0], other[1] - other[0])
        hard = min(mean(*one), mean(*other)) - SMALLEST_CONTRAST
        if any(mean(at, at + length) > hard for at in range(one[1], other[0] - length, 1 + length // 10)):
            found.add(one[1])
    return found


def _rest_words(
    activity: Activity,
    meter: SegmentMeter,
    repetitions: Sequence[Repetition],
    sets: Sequence[Set],
    *,
    by_laps: bool,
) -> str:
    """Writes the usual rest within the sets, such as "90 s jog". It is empty unless most rests are alike."""
    between_sets = (
        set(accumulate(each.count for each in sets)) if min(each.count for each in sets) > 1 else ()
    )
    lengths: list[Length] = []
    powers = []
    for number, (one, following) in enumerate(pairwise(repetitions), 1):
        if number not in between_sets and one.recovery_s:
            rest = meter.segment(one.end, following.start) if following.start > one.end else None
            recorded = rest and one.recovery_s - rest.duration_s < SHORTEST_REST_S
            lengths.append((one.recovery_s, rest.distance_m if rest and recorded else None))
            powers.append(((rest and recorded and rest.power_w) or 0) / (one.power_w or math.inf))
    if not lengths:
        return ""
    usual = middle(lengths)
    like = [each for each in lengths if _is_like_rest(each, usual)]
    if 3 * len(like) < 2 * len(lengths):
        return ""
    seconds, metres = middle(like)
    speed = (metres or 0) / seconds
    moving = median(powers) > _SOFT_SHARE or (measure_of(activity) == "pace" and speed > WALKING_M_S)
    manner = "easy" if moving else "rest"
    if activity.sport == "running":
        manner = "jog" if speed > WALKING_M_S else "walk" if speed > STANDING_M_S else "rest"
    by, value = plan_of_rests(like, _REST_DISTANCE_SHARE if manner in ("jog", "walk") else 0, by_laps=by_laps)
    length = value_words(by, value) if by and value else time_words(5 * round(seconds / 5) or seconds)
    return f"{length} {manner}"


def _is_like_rest(length: Length, usual: Length) -> bool:
    """Whether a rest took about the usual time or, if the athlete kept moving, covered the usual distance."""
    (seconds, metres), (usual_s, usual_m) = length, usual
    if metres and usual_m and usual_m > STANDING_M_S * usual_s and abs(metres / usual_m - 1) <= 0.1:
        return True
    return abs(seconds - usual_s) <= max(SHORTEST_REST_S, 0.15 * usual_s)


def _trend(repetitions: Sequence[Repetition], measure: Measure) -> tuple[float, float] | None:
    """Returns the speed or power lost along a least-squares line and its standard error, both in per cent."""
    levels = [_level(one, measure) or 0 for one in _comparable(repetitions, measure)]
    count = len(levels)
    if measure == "heart-rate" or count < 2:
        return None
    slope, first = linear_regression(range(count), levels)
    if first <= 0:
        return None
    scatter = sum((level - first - slope * index) ** 2 for index, level in enumerate(levels)) / max(
        1, count - 2
    )
    percent = 100 * (count - 1) / first
    return -slope * percent, math.sqrt(12 * scatter / (count**3 - count)) * percent


def _comparable(repetitions: Sequence[Repetition], measure: Measure) -> list[Repetition]:
    """Returns the largest group that is alike in length, since a longer repetition is meant to be slower."""
    known = [one for one in repetitions if _level(one, measure)]
    lengths = dict.fromkeys(one.length for one in known)

    def is_like(one: Repetition, length: Length) -> bool:
        # The errors of `alike` are wide beside a length of a pool or a sprint.
        return alike(one.length, length) and 0.75 * length[0] <= one.duration_s <= length[0] / 0.75

    group = max(([one for one in known if is_like(one, each)] for each in lengths), key=len, default=[])
    # A pair among many says nothing of the session.
    return group if len(group) >= 3 or 2 * len(group) > len(repetitions) else []


def _level(repetition: Repetition, measure: Measure) -> float | None:
    """Returns a repetition's mean speed, power or heart rate."""
    if measure == "heart-rate":
        return repetition.mean_heart_rate
    return repetition.speed_m_s if measure == "pace" else repetition.power_w
