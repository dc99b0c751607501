"""The few rules that no score can overrule, each of which answers one kind of fault."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from .candidates import Work
from .effort import SMALLEST_CONTRAST
from .trace import Stretch, Trace

SHORTEST_REPETITION_S = 8
LONGEST_REPETITION_S = 3600
LONGEST_STRIDE_S = 35
SHORTEST_BLOCK_S = 150
HILL_GRADE = 0.025
PROGRESSION_STEP = 0.025
"""Each quarter of a progression is at least this much faster or stronger than the one before."""
_STEP_SHARE = 0.6
"""A block stands apart from a progression if this share of the whole rise comes at its start."""
_SMALLEST_EASING = 0.05
"""The share by which speed or power must be lower in the rests."""
_SMALLEST_HEART_EASING = 0.07
_SHORTEST_WARM_UP_S = 90
"""A warm-up or cool-down amounts to at least this long at the speed or power of the work."""
_FASTEST_ON_FOOT_M_S = 9


def rule_out(trace: Trace, work: Work, rests: Work, *, lapped: bool) -> bool:
    """Whether these efforts cannot be the work. A single effort's one rest is all that precedes it.

    Laps are excused from two rules: effort can miss short strides that the distance shows, and people do
    run repetitions downhill.
    """
    return not (
        has_possible_lengths(work)
        and (lapped or is_harder_than_rests(work, rests))
        and athlete_eased_off(trace, work, rests, lapped=lapped)
        and is_more_than_one_stop(trace, work)
        and has_possible_speed(trace, work)
        and rests_were_recorded(trace, rests)
        and (lapped or is_not_downhill(trace, work, rests))
        and is_no_progression(trace, work)
    )


def has_possible_lengths(work: Work) -> bool:
    """Whether the efforts last as long as people's do. Lone readings between pauses are no sprints."""
    seconds = [one.seconds for one in work]
    if len(work) == 1:
        return min(seconds[0], work[0].start) >= SHORTEST_BLOCK_S
    # Any run has two surges.
    shortest_s = LONGEST_STRIDE_S if len(work) == 2 else SHORTEST_REPETITION_S
    return median(seconds) >= shortest_s and max(seconds) <= LONGEST_REPETITION_S


def is_harder_than_rests(work: Work, rests: Work) -> bool:
    """Whether effort is clearly higher on both sides of most rests, or in a block than before it."""
    beside = zip(work, rests, work[1:] or work, strict=False)
    return (
        median([min(one.level, other.level) - rest.level for one, rest, other in beside]) >= SMALLEST_CONTRAST
    )


def is_more_than_one_stop(trace: Trace, work: Work) -> bool:
    """Whether two efforts have a warm-up or a cool-down. Without either, they are any outing with a stop."""
    if len(work) != 2:
        return True
    # Waiting to start is no warm-up, so it is measured by the ground covered or the work done.
    channel = trace.output or trace.effort
    most = max(channel.total(0, work[0].start), channel.total(work[1].end, trace.size))
    return most >= _SHORTEST_WARM_UP_S * work[0].output


def has_possible_speed(trace: Trace, work: Work) -> bool:
    """Whether a runner could go this fast. Leaps of a poor satellite fix are no sprints."""
    return (
        not (trace.on_foot and trace.by_pace) or median([one.output for one in work]) < _FASTEST_ON_FOOT_M_S
    )


def rests_were_recorded(trace: Trace, rests: Work) -> bool:
    """Whether most rests have readings. A phone that records in bursts shows no rests in its gaps."""
    gaps = trace.in_gap
    return not gaps or 2 * sum(2 * gaps.total(one.start, one.end) > one.seconds for one in rests) < len(rests)


def is_not_downhill(trace: Trace, work: Work, rests: Work) -> bool:
    """Whether the speed of the efforts is the athlete's own, and does not come from descents."""
    return not trace.by_pace or trace.grade(work) >= min(-HILL_GRADE / 2, trace.grade(rests) - HILL_GRADE)


def is_no_progression(trace: Trace, work: Work) -> bool:
    """Whether a single effort stands apart, and is not just the end of a pace that rose throughout."""
    if len(work) > 1:
        return True
    start, end = work[0].start, work[0].end
    levels = [trace.work(end * quarter // 4, end * (quarter + 1) // 4).output for quarter in range(4)]
    before, after = trace.work(start - SHORTEST_BLOCK_S, start), trace.work(start, start + SHORTEST_BLOCK_S)
    return not rises_throughout(levels) or after.output - before.output > _STEP_SHARE * (
        levels[-1] - levels[0]
    )


def rises_throughout(levels: Sequence[float]) -> bool:
    """Whether each of these speeds or powers is clearly above the one before."""
    return all(other > (1 + PROGRESSION_STEP) * one > 0 for one, other in pairwise(levels))


def athlete_eased_off(trace: Trace, work: Work, rests: Work, *, lapped: bool) -> bool:
    """Whether speed or power falls in the rests. Effort can also swing with the altimeter or the heat.

    Up a hill or a treadmill's incline the pace need be no faster. Then heart rate must fall in the rests,
    and the efforts must be laps, or three or more climbs whose descents are not run faster.
    """
    eased = easing(work, rests)
    if eased >= _SMALLEST_EASING:
        return True
    may_be_hill = lapped or (
        trace.by_pace
        and len(work) > 2
        and eased > -_SMALLEST_EASING
        and trace.grade(work) - trace.grade(rests) >= HILL_GRADE
    )
    if not (may_be_hill and (heart := trace.heart)):
        return False
    hard, easy = (
        median([heart.total(one.start, one.end) / max(1, one.seconds) for one in each])
        for each in (work, rests)
    )
    return easy <= (1 - _SMALLEST_HEART_EASING) * hard


def easing(work: Sequence[Stretch], rests: Sequence[Stretch]) -> float:
    """Returns the share by which the median rest is slower or weaker than the median effort."""
    hard = median([one.output for one in work])
    return 1 - median([one.output for one in rests]) / hard if hard > 0 else 0.0
