"""Groups repetitions into sets, and guesses the round distance or time that each set was run to."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from statistics import median
from typing import TypeVar

from ..activity.model import Activity
from ..training.sports import CYCLING
from ..units import MILE_M
from .odds import ERROR, ERROR_SHARE, ROUND, UNPLANNED_DENSITY, By, Length, alike, density, error, near_round
from .repetitions import Repetition

_UNROUND_SHARE = 0.15
"""The share of sets that are run between two landmarks, or to no round number."""
_SAME_UNIT = 1.5
"""The log odds against a set in another unit than the session's. Few mix times with distances."""
_OVERRUN_S = 3.0
"""How much longer than its lap a repetition looks, since athletes slow down later than they speed up."""
_SLOW_AT_THE_ENDS = 0.6
"""The speed in the overrun, as a share of the repetition's."""
_LAP_ERROR_S = 1.5
_SET_REST_RATIO = 1.4
"""A rest this much longer than the median rest may part two sets."""
_ODD_ERRORS = 3
_KEPT_SHARE = 0.04
"""A repetition keeps to its nominal length within this share of it, or else within `_KEPT_WITHIN`."""
_KEPT_WITHIN: dict[By, float] = {"time": 2.0, "distance": 8.0}
_NAMED_SHARE = 0.06
"""A set is named after no length that it misses by over this share plus `_KEPT_WITHIN`, after the overrun."""

_Item = TypeVar("_Item")

Plan = tuple[By | None, float | None]
"""The unit and the nominal length of a set's repetitions, or two Nones where they have no round length."""


@dataclass(frozen=True)
class Set:
    """Consecutive repetitions that are alike in length, with no long rest among them."""

    count: int
    by: By | None
    """None where they were run to no round distance or time."""
    value: float | None
    """The nominal metres or seconds of each."""

    def miss(self, repetitions: Sequence[Repetition]) -> float:
        """Returns the median seconds or metres by which these repetitions miss the nominal length."""
        if not (self.by and self.value):
            return 0
        return median(_miss([(one.duration_s, one.distance_m)], self.by, self.value) for one in repetitions)


def by_set(sets: Sequence[Set], items: Sequence[_Item]) -> list[Sequence[_Item]]:
    """Splits a sequence that has an item for each repetition into the items of each set."""
    ends = accumulate(each.count for each in sets)
    return [items[end - each.count : end] for each, end in zip(sets, ends, strict=True)]


def find_sets(
    repetitions: Sequence[Repetition],
    activity: Activity,
    unrested: Collection[int] = (),
    *,
    by_laps: bool = False,
    earlier: Sequence[Set] = (),
) -> tuple[Set, ...]:
    """Groups repetitions into sets, in order, and gives each the round length that best accounts for it.

    Args:
        repetitions: One or more.
        activity: Its sport says how repetitions are usually set.
        unrested: The end indices of repetitions that an unmarked effort follows. Such a gap parts no sets.
        by_laps: Whether the repetitions were timed by laps, and so have no overrun.
        earlier: The sets before a correction. A set keeps such a length for as long as it comes near.
    """
    if activity.sport == "swimming" and activity.pool_length_m:
        plans = [_whole_lengths(one, activity.pool_length_m) for one in repetitions]
        planned = list(zip(plans, ([one] for one in repetitions), strict=True))
    else:
        share = 0.02 if activity.sport in CYCLING else 0.95 if activity.sport == "swimming" else 0.5
        groups = _like_runs(repetitions)
        planned = list(zip(_best_plans(groups, share, earlier, by_laps=by_laps), groups, strict=True))
    runs: list[tuple[Plan, list[Repetition]]] = []
    for plan, group in planned:
        if runs and plan[0] and runs[-1][0] == plan:
            runs[-1][1].extend(group)
        else:
            runs.append((plan, group))
    return tuple(
        Set(count, *plan) for plan, group in runs for count in _sizes_between_long_rests(group, unrested)
    )


def plan_of_rests(lengths: Sequence[Length], distance_share: float, *, by_laps: bool) -> Plan:
    """Returns the round length that best accounts for these rests, if their median keeps to it."""
    odds = _plan_odds(lengths, distance_share, -_OVERRUN_S, by_laps=by_laps)
    by, value = max(odds, key=odds.__getitem__)
    if by and value and _miss(lengths, by, value) <= max(tolerance(by, value), _KEPT_WITHIN[by] + _OVERRUN_S):
        return by, value
    return None, None


def middle(lengths: Sequence[Length]) -> Length:
    """Returns the median duration and, if every distance is known, the median distance."""
    metres = [each for _, each in lengths if each is not None]
    return median(seconds for seconds, _ in lengths), median(metres) if len(metres) == len(lengths) else None


def tolerance(by: By, nominal: float) -> float:
    """Returns the largest miss with which a length still counts as the nominal one."""
    return max(_KEPT_SHARE * nominal, _KEPT_WITHIN[by])


def _miss(lengths: Sequence[Length], by: By, nominal: float) -> float:
    """Returns how far the median of these lengths is from the nominal one, or 0 if it is unknown."""
    measured = middle(lengths)[by == "distance"]
    return abs(measured - nominal) if measured else 0


def _whole_lengths(repetition: Repetition, pool_length_m: float) -> Plan:
    """Returns the distance of the nearest whole number of a pool's lengths, unless none was swum."""
    count = round((repetition.distance_m or 0) / pool_length_m)
    return ("distance", round(count * pool_length_m, 2)) if count else (None, None)


def _best_plans(
    groups: Sequence[Sequence[Repetition]], distance_share: float, earlier: Sequence[Set], *, by_laps: bool
) -> list[Plan]:
    """Chooses each group's plan, preferring an earlier one and then the unit that suits the whole session.

    `distance_share` is how often the sport's repetitions are set by distance rather than by time.
    """
    lengths = (_without_outliers([one.length for one in group]) for group in groups)
    odds = [_plan_odds(each, distance_share, _OVERRUN_S, by_laps=by_laps) for each in lengths]
    unit = max(
        ROUND,
        key=lambda by: sum(max(v for (own, _), v in each.items() if own in (by, None)) for each in odds),
    )
    before = {(each.by, each.value) for each in earlier if each.by}
    return [
        max(each, key=lambda plan: (plan in before, each[plan] - _SAME_UNIT * (plan[0] not in (unit, None))))
        for each in odds
    ]


def _like_runs(repetitions: Sequence[Repetition]) -> list[list[Repetition]]:
    """Splits the repetitions into runs that are alike in length."""
    groups: list[list[Repetition]] = []
    for one in repetitions:
        if not groups or not alike(middle([each.length for each in groups[-1]]), one.length):
            groups.append([])
        groups[-1].append(one)
    # A repetition that was cut short or ran on is still one of its set.
    for index in reversed(range(len(groups) - 1)):
        fewer, more = sorted(groups[index : index + 2], key=len)
        ratio = median(one.duration_s for one in fewer) / max(1, median(one.duration_s for one in more))
        # Its set may go on beyond it.
        beyond = index - 1 if fewer is groups[index] else index + 2
        goes_on = 0 <= beyond < len(groups) and alike(groups[beyond][0].length, more[0].length)
        is_odd = len(fewer) == 1 and len(more) + goes_on > 2 and 0.7 < ratio < 1.4
        if len(more) > 1 and (0.85 < ratio < 1.18 or is_odd):
            groups[index : index + 2] = [groups[index] + groups[index + 1]]
    return groups


def _without_outliers(lengths: Sequence[Length]) -> Sequence[Length]:
    """Drops the few lengths that are off both in time and in distance, which say nothing of the plan."""
    usual_s, usual_m = middle(lengths)
    kept = [
        (seconds, metres)
        for seconds, metres in lengths
        if abs(seconds - usual_s) <= _ODD_ERRORS * error("time", usual_s)
        or (metres and usual_m and abs(metres - usual_m) <= _ODD_ERRORS * error("distance", usual_m))
    ]
    return kept if 3 * len(kept) >= 2 * len(lengths) else lengths


def _plan_odds(
    lengths: Sequence[Length], distance_share: float, overrun_s: float, *, by_laps: bool
) -> dict[Plan, float]:
    """Returns the log likelihood of each plan that comes near. Errors are in seconds, so units compare."""
    seconds = [max(1.0, each) for each, _ in lengths]
    values: dict[By, list[float]] = {"time": seconds}
    if distance_share and all(metres for _, metres in lengths):
        values["distance"] = [metres or 0 for _, metres in lengths]
        if by_laps and (programmed := _programmed_distance(values["distance"])):
            return {("distance", programmed): 0, (None, None): -math.inf}
    odds: dict[Plan, float] = {}
    unround = []
    for by, measured in values.items():
        usual, usual_s = median(measured), median(seconds)
        overrun = 0 if by_laps else overrun_s * (1 if by == "time" else _SLOW_AT_THE_ENDS * usual / usual_s)
        ends_s = _LAP_ERROR_S if by_laps else min(ERROR["time"], 1 + usual_s / 8)
        spread_s = math.hypot(ends_s, ERROR_SHARE[by] * usual_s)
        errors_s = [(value - usual) * time / value for value, time in zip(measured, seconds, strict=True)]
        evenness = math.log(distance_share if by == "distance" else 1 - distance_share)
        evenness += sum(_log_density(each, 0.7 * spread_s) for each in errors_s)
        unround.append(evenness + math.log(_UNROUND_SHARE * UNPLANNED_DENSITY / usual_s))
        for nominal in near_round(by, usual):
            off = usual - overrun - nominal
            # A lap that was ended by the clock is true to a second or two.
            share = ERROR_SHARE[by] if by_laps and by == "time" else _NAMED_SHARE
            if abs(off) <= share * nominal + _KEPT_WITHIN[by]:
                closeness = _log_density(off * usual_s / usual, spread_s)
                odds[by, nominal] = evenness + math.log(ROUND[by][nominal]) + closeness
    # Laps that end at no round time were not ended by the clock, so their distances decide.
    return odds | {(None, None): unround[-1] if by_laps else max(unround)}


def _programmed_distance(metres: Sequence[float]) -> float | None:
    """Returns the whole number of half kilometres or half miles at which a watch ended these long laps."""
    for unit in (500, MILE_M / 2):
        nominal = round(unit * round(metres[0] / unit))
        if nominal > MILE_M and all(abs(each - nominal) <= _KEPT_WITHIN["distance"] for each in metres):
            return nominal
    return None


def _log_density(difference: float, spread: float) -> float:
    """Returns the log density of an error, with a floor so that one wild length does not decide."""
    return math.log(density(difference, spread) + 1e-4 / spread)


def _sizes_between_long_rests(group: Sequence[Repetition], unrested: Collection[int]) -> list[int]:
    """Returns the sizes of the equal sets into which long rests divide a group, or else its own size."""
    rests_s = [one.recovery_s or 0 for one in group[:-1]]
    if len(rests_s) >= 3:
        long_s = _SET_REST_RATIO * median(rests_s) + 2 * ERROR["time"]
        rested = [index for index, each in enumerate(rests_s) if each > long_s]
        ends = [0, *(index + 1 for index in rested if group[index].end not in unrested), len(group)]
        sizes = [end - start for start, end in pairwise(ends)]
        if len(set(sizes)) == 1 and sizes[0] > 1:
            return sizes
    return [len(group)]
