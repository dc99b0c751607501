"""The plan behind the repetitions: so many of such a distance or time."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from .odds import ERROR, ERROR_SHARE, ROUND, UNPLANNED_DENSITY, By, Length, alike, density, error, near_round
from .repetitions import Repetition

_UNROUND_SHARE = 0.15
"""Of sets: those run between two landmarks, or to no round number."""
_SAME_UNIT = 1.5
"""In log odds: a session seldom mixes times with distances."""
_OVERRUN_S = 3.0
"""Athletes take longer to slow down than to speed up."""
_SLOW_AT_THE_ENDS = 0.6
"""The doubtful seconds at either end are slow ones, and add this share of the usual distance."""
_FARTHEST_SHARE = 0.06
"""No watch measures a distance farther off than this."""
_SET_REST_RATIO = 1.4
_ODD_ERRORS = 3
_KEPT_SHARE = 0.04
"""A repetition keeps to its plan within this share of it, or else within twice the doubt about its ends."""

Plan = tuple[By | None, float | None]


@dataclass(frozen=True)
class Set:
    """Like repetitions in a row, with no long rest among them."""

    count: int
    by: By | None
    """None where they were run to no round distance or time."""
    value: float | None
    """The nominal metres or seconds of each."""

    def kept_by(self, repetition: Repetition) -> bool:
        """Whether the repetition is as long as planned, as nearly as a watch can tell."""
        if not (self.by and self.value):
            return True
        measured = repetition.length[self.by == "distance"] or 0
        return abs(measured - self.value) <= max(_KEPT_SHARE * self.value, 2 * ERROR[self.by])


def find_sets(
    repetitions: Sequence[Repetition], distance_share: float, unrested: Collection[int] = ()
) -> tuple[Set, ...]:
    """In order.

    Args:
        repetitions: One or more.
        distance_share: How often this sport's repetitions are set by distance rather than by time.
        unrested: The ends of those that an uncounted effort follows, which is no rest between sets.
    """
    groups = _like_runs(repetitions)
    odds = [_plan_odds(_usual([one.length for one in group]), distance_share, _OVERRUN_S) for group in groups]
    unit = max(
        ROUND,
        key=lambda by: sum(max(v for (own, _), v in each.items() if own in (by, None)) for each in odds),
    )
    plans = [
        max(each, key=lambda plan: each[plan] - _SAME_UNIT * (plan[0] not in (unit, None))) for each in odds
    ]
    runs: list[tuple[Plan, list[Repetition]]] = []
    for plan, group in zip(plans, groups, strict=True):
        if runs and plan[0] and runs[-1][0] == plan:
            runs[-1][1].extend(group)
        else:
            runs.append((plan, group))
    return tuple(Set(count, *plan) for plan, group in runs for count in _between_long_rests(group, unrested))


def plan_of_rests(lengths: Sequence[Length], distance_share: float) -> Plan:
    """Of rests, which lose what the repetitions overrun."""
    odds = _plan_odds(lengths, distance_share, -_OVERRUN_S)
    return max(odds, key=odds.__getitem__)


def middle(lengths: Sequence[Length]) -> Length:
    metres = [each for _, each in lengths if each is not None]
    return median(seconds for seconds, _ in lengths), median(metres) if len(metres) == len(lengths) else None


def _like_runs(repetitions: Sequence[Repetition]) -> list[list[Repetition]]:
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


def _usual(lengths: Sequence[Length]) -> Sequence[Length]:
    """Without the few that are off both in time and in distance, which say nothing of the others' plan."""
    usual_s, usual_m = middle(lengths)
    kept = [
        (seconds, metres)
        for seconds, metres in lengths
        if abs(seconds - usual_s) <= _ODD_ERRORS * error("time", usual_s)
        or (metres and usual_m and abs(metres - usual_m) <= _ODD_ERRORS * error("distance", usual_m))
    ]
    on_time = [each for each in kept if abs(each[0] - usual_s) <= _ODD_ERRORS * error("time", usual_s)]
    times_s = [seconds for seconds, _ in on_time]
    # Where all the others were run to the clock, one that was not may yet match their distance by chance.
    if len(on_time) >= max(3, len(lengths) - 1) and max(times_s) - min(times_s) <= 3 * ERROR["time"]:
        return on_time
    return kept if 3 * len(kept) >= 2 * len(lengths) else lengths


def _plan_odds(lengths: Sequence[Length], distance_share: float, overrun_s: float) -> dict[Plan, float]:
    """The log likelihood of each plan that comes near. Errors are in seconds, so that the units compare."""
    seconds = [max(1.0, each) for each, _ in lengths]
    values: dict[By, list[float]] = {"time": seconds}
    if distance_share and all(metres for _, metres in lengths):
        values["distance"] = [metres or 0 for _, metres in lengths]
    odds: dict[Plan, float] = {}
    unround = []
    for by, measured in values.items():
        usual, usual_s = median(measured), median(seconds)
        ends = 1.0 if by == "time" else _SLOW_AT_THE_ENDS
        spread_s = math.hypot(min(ERROR["time"], 1 + usual_s / 8), ERROR_SHARE[by] * usual_s)
        errors_s = [(value - usual) * time / value for value, time in zip(measured, seconds, strict=True)]
        evenness = math.log(distance_share if by == "distance" else 1 - distance_share)
        evenness += sum(_log_density(each, 0.7 * spread_s) for each in errors_s)
        unround.append(evenness + math.log(_UNROUND_SHARE * UNPLANNED_DENSITY / usual_s))
        for nominal in near_round(by, usual):
            if by == "distance" and abs(usual - nominal) > _FARTHEST_SHARE * nominal + ERROR[by] / 2:
                continue
            off_s = (usual - nominal) * usual_s / usual - ends * overrun_s
            odds[by, nominal] = evenness + math.log(ROUND[by][nominal]) + _log_density(off_s, spread_s)
    return odds | {(None, None): max(unround)}


def _log_density(difference: float, spread: float) -> float:
    """With a floor, so that one wild length does not decide."""
    return math.log(density(difference, spread) + 1e-4 / spread)


def _between_long_rests(group: Sequence[Repetition], unrested: Collection[int]) -> list[int]:
    """The sizes of the blocks that long rests part it into, if these are all of one size."""
    rests_s = [one.recovery_s or 0 for one in group[:-1]]
    if len(rests_s) >= 3:
        long_s = _SET_REST_RATIO * median(rests_s) + 2 * ERROR["time"]
        rested = [index for index, each in enumerate(rests_s) if each > long_s]
        ends = [0, *(index + 1 for index in rested if group[index].end not in unrested), len(group)]
        sizes = [end - start for start, end in pairwise(ends)]
        if len(set(sizes)) == 1 and sizes[0] > 1:
            return sizes
    return [len(group)]
