"""Computes how much likelier a row of lengths is under a coach's plan than by chance.

A plan repeats itself and uses round numbers. Hills, traffic lights and walking breaks do neither.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from ..units import MILE_M

By = Literal["distance", "time"]

_COMMON: dict[By, tuple[float, ...]] = {
    "time": (10, 15, 20, 30, 60, 90, 120, 180, 240, 300, 600, 1200),
    "distance": (100, 200, 400, 500, 800, 1000, round(MILE_M), 2000),
}
_RARER: dict[By, tuple[float, ...]] = {
    "time": (40, 45, 75, 150, 360, 420, 480, 540, 720, 900, 1500, 1800),
    "distance": (50, 150, 250, 300, 600, 750, 1200, 1500, 2500, 3000, round(2 * MILE_M), 4000, 5000),
}
_COMMON_WEIGHT = 3
ROUND: dict[By, dict[float, float]] = {
    by: {
        value: (_COMMON_WEIGHT if value in common else 1) / (_COMMON_WEIGHT * len(common) + len(_RARER[by]))
        for value in sorted(common + _RARER[by])
    }
    for by, common in _COMMON.items()
}
"""What coaches prescribe, in seconds and metres, and the chance of each."""
_ORDERED = {by: list(values) for by, values in ROUND.items()}

ERROR: dict[By, float] = {"time": 4.0, "distance": 14.0}
"""The usual error of a length that comes from timing its two ends. A runner covers 14 m in 4 s."""
ERROR_SHARE: dict[By, float] = {"time": 0.005, "distance": 0.015}
"""The further error as a share of the length, which is small for clocks and larger for satellites."""

_SHORT_SHARE = 0.2
"""A sprint starts and ends sharply, so its error is no more than this share of it."""
_ALIKE = 4
"""Two lengths are alike within this many errors."""
_SLOPPY = 3
"""Half of all lengths are off by this many times the usual error."""
_CHANCE_DENSITY = 0.65
"""The density of the log of an unplanned length given the last, from which it differs about twofold."""
UNPLANNED_DENSITY = 0.2
"""The density of the log of a first unplanned length, which may lie anywhere in a 150-fold range."""
_AS_LAST, _AS_EARLIER, _NEW = 0.55, 0.15, 0.3
"""In a plan made of sets, the chances that a length repeats the last, repeats an earlier one, or is new."""
_SETS, _LADDERS, _FREE = 0.7, 0.2, 0.1
"""The chances of each kind of plan."""
_ROUND_SHARE = 0.7
_MEMORY = 4
"""How many earlier lengths one may repeat."""
_ROOT_TAU = math.sqrt(math.tau)
_HOPELESS = -5
"""A ladder whose log odds have fallen this low is not followed further, which saves time."""

Length = tuple[float, float | None]
"""Seconds, and metres where they are known."""


@lru_cache(1024)
def log_odds(lengths: tuple[Length, ...]) -> float:
    """Returns the log odds that these lengths, in this order, were planned.

    Most plans are sets, in which a length repeats the last. Some are ladders, and some have no pattern.
    The candidates of one activity share most of their lengths, so each term is cached.
    """
    ends = range(1, len(lengths) + 1)
    sets = sum([_log_set_odds(lengths[max(0, end - 1 - _MEMORY) : end]) for end in ends])
    ladders = 0.0
    for by in ROUND:
        ladder = 0.0
        for end in ends:
            ladder += _log_rung_odds(by, lengths[max(0, end - 3) : end])
            if ladder <= _HOPELESS:
                break
        ladders += math.exp(ladder)
    return math.log(_SETS * math.exp(sets) + _LADDERS * ladders / 2 + _FREE)


@lru_cache(4096)
def _log_set_odds(last: tuple[Length, ...]) -> float:
    """Returns the log odds that the last of these lengths repeats an earlier one or starts a round set."""
    odds = 1 - _ROUND_SHARE + _ROUND_SHARE * sum(_round_odds(last[-1])) / 2
    if earlier := [_like_odds(last[-1], other) for other in last[:-1]]:
        odds = _AS_LAST * earlier[-1] + _AS_EARLIER * sum(earlier) / len(earlier) + _NEW * odds
    return math.log(odds)


@lru_cache(4096)
def _log_rung_odds(by: By, last: tuple[Length, ...]) -> float:
    return math.log(_rung_odds(by, _round_odds(last[-1])[by == "distance"], last))


def _rung_odds(by: By, round_odds: float, last: Sequence[Length]) -> float:
    """Returns the odds that the last of these lengths is a ladder's: round, and often one equal step on."""
    odds = 0.1 + 0.9 * round_odds
    values = [seconds if by == "time" else metres for seconds, metres in last]
    if len(values) < 3 or not (values[0] and values[1] and values[2]):
        return odds
    onward = max(0.0, 2 * values[1] - values[0])
    if abs(values[1] - values[0]) < _ALIKE * error(by, values[1]):
        return odds
    return (odds + (_same_odds(by, values[2], onward) + _same_odds(by, values[2], values[0])) / 2) / 2


@lru_cache(4096)
def alike(one: Length, other: Length) -> bool:
    """Whether two lengths are the same in time or in distance, within the errors of measuring them."""
    if abs(one[0] - other[0]) <= _ALIKE * error("time", (one[0] + other[0]) / 2):
        return True
    if one[1] is None or other[1] is None:
        return False
    return abs(one[1] - other[1]) <= _ALIKE * error("distance", (one[1] + other[1]) / 2)


def error(by: By, value: float) -> float:
    """Returns the usual error in a measured time or distance of this size."""
    ends = ERROR[by]
    if _SHORT_SHARE * value < ends:
        ends = _SHORT_SHARE * max(value, ends)
    return math.hypot(ends, ERROR_SHARE[by] * value)


def density(difference: float, spread: float) -> float:
    """Returns the density of an error that is mostly about `spread`, and often several times it."""
    squared = (difference / spread) ** 2 / 2
    return (math.exp(-squared) + math.exp(-squared / _SLOPPY**2) / _SLOPPY) / (2 * spread * _ROOT_TAU)


def near_round(by: By, value: float) -> list[float]:
    """Returns the nearest round length below this value and the nearest above."""
    index = bisect_left(_ORDERED[by], value)
    return _ORDERED[by][max(0, index - 1) : index + 1]


@lru_cache(4096)
def _round_odds(length: Length) -> tuple[float, float]:
    """Returns the odds that a length was set as a round time, and as a round distance."""

    def odds(by: By, value: float) -> float:
        chance = sum(
            ROUND[by][each] * density(value - each, error(by, each)) for each in near_round(by, value)
        )
        return chance * value / UNPLANNED_DENSITY

    by_time = odds("time", length[0])
    return by_time, by_time if length[1] is None else odds("distance", length[1])


@lru_cache(4096)
def _like_odds(one: Length, other: Length) -> float:
    """Returns the odds that two lengths were meant to be equal, in time or in distance."""
    odds = _same_odds("time", one[0], other[0])
    if one[1] is None or other[1] is None:
        return odds
    return (odds + _same_odds("distance", one[1], other[1])) / 2


def _same_odds(by: By, one: float, other: float) -> float:
    """Returns the odds that two times, or two distances, were meant to be equal."""
    mean = (one + other) / 2
    return mean * density(one - other, math.sqrt(2) * error(by, mean)) / _CHANCE_DENSITY
