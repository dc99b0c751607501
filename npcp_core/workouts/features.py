"""Measures the features by which a row of efforts is scored. Hills and traffic make effort alternate too."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..training.warm_up import WARM_UP_S
from .candidates import Work, has_twin
from .effort import EASIEST, SMALLEST_CONTRAST
from .laps import Laps
from .odds import log_odds
from .trace import WALKING_M_S, Stretch, Totals, Trace
from .vetoes import SHORTEST_BLOCK_S, easing

_CLEAR_EASING = 0.15
"""Rests that are this much slower or weaker than the work are as clear as any."""
_USUAL_REST_S = 300
"""A rest up to this long is ordinary. A pause counts for no more, so that lunch cannot outweigh a ride."""
_WORK_PER_REST = 5
"""A rest that is shorter for the work beside it is more often a road crossing than a recovery."""
_SLOWER_WHEN_DOUBLED = 0.04
"""The share of speed that an athlete loses when a repetition is twice as long."""
_STANDING_SHARE = 0.3
"""An athlete whose speed or power is under this share of its 90th percentile is not moving."""
_QUIETEST = 0.025
"""The noise in the effort of an ordinary run. A smoother recording makes no surge stand out more."""
_RAMP_S = 12
"""How long effort takes to reach a new level."""


class Features(NamedTuple):
    """What speaks for or against a row of efforts. A feature is 0 where it does not apply."""

    repetitions: float = 0
    """1 for two or more efforts."""
    pair: float = 0
    """1 for exactly two, as in any outing with one stop."""
    block: float = 0
    """1 for a single effort."""
    fit: float = 0
    """The share of effort's variance that lies between the work and everything else."""
    prominence: float = 0
    """How far the work stands above nearly all of the warm-up and cool-down, relative to the noise."""
    weak_easing: float = 0
    """How far the fall of speed or power in the rests is short of a clear one."""
    roughness: float = 0
    """How far effort strays within the work."""
    hills_ignored: float = 0
    """1 if the efforts were found with the ground taken as level."""
    planned_work: float = 0
    """The log odds that the lengths of the efforts were planned."""
    planned_rests: float = 0
    """The log odds that the lengths of the rests were planned."""
    brief_rests: float = 0
    """How far the rests are too short for the work beside them."""
    long_rests: float = 0
    """How far the usual rest is longer than any effort, and than an ordinary rest."""
    uneven_rests: float = 0
    """The mean log ratio of each rest to the next."""
    slow_ends: float = 0
    """How much slower the first and last efforts are than their lengths explain, as easy running is."""
    long_ends: float = 0
    """How much longer the first and last efforts are than all the others, as a warm-up is."""
    unused_laps: float = 0
    """The logarithm of one more than the number of laps that end no effort and start none."""
    even_laps: float = 0
    """For repetitions that are laps, a credit that grows with the number of laps of equal length."""
    block_laps: float = 0
    """1 if a single effort is recorded laps."""
    block_step: float = 0
    """How sharply speed or power rises at the start of a single effort."""
    block_cold: float = 0
    """How far the running before a single effort is short of a full warm-up."""


class FeatureMeter:
    """Measures any row of efforts in one trace, in a time that does not grow with the trace's length."""

    def __init__(self, trace: Trace) -> None:
        self._trace = trace
        smooth = _smoothed(trace.effort.values, 9)
        self._broad = Totals.of(_smoothed(trace.effort.values, 21))
        self._broad_squares = Totals.of(self._broad.values**2)
        changes = np.abs(smooth[15:] - smooth[:-15])
        self._noise = max(_QUIETEST, float(np.quantile(changes, 0.6)) if len(changes) else 0)
        whole = np.concatenate((smooth, np.full(np.minimum(trace.pauses_s, _USUAL_REST_S).sum(), EASIEST)))
        self._seconds, self._mean, self._variance = len(whole), float(whole.mean()), float(whole.var())
        output = _smoothed((trace.output or trace.effort).values, 9)
        moving = output > _STANDING_SHARE * np.quantile(output, 0.9)
        self._moving = np.flatnonzero(moving)
        self._moving_effort = smooth[moving]
        running = output > WALKING_M_S if trace.on_foot and trace.by_pace else moving
        self._warming_up = Totals.of(running.astype(np.float64))
        self._outsides: dict[tuple[int, int], tuple[int, float]] = {}

    def measure(self, work: Work, rests: Work, laps: Laps | None) -> Features:
        """Returns the features of some efforts.

        Args:
            work: The efforts.
            rests: What lies between them, or before a single one.
            laps: The laps whose ends the efforts share, or None if they were found in the readings.
        """
        shared = {
            "fit": self._fit(work),
            "prominence": self._prominence(work),
            "weak_easing": _clip(1 - easing(work, rests) / _CLEAR_EASING, 3),
            "roughness": _clip(self._roughness(work) / SMALLEST_CONTRAST, 2),
            "hills_ignored": not self._trace.adjusted,
            "planned_work": log_odds(tuple([one.length for one in work])),
        }
        if len(work) == 1:
            own = self._block_features(work[0]) | {"block_laps": float(bool(laps))}
        else:
            own = _repetition_features(work, rests) | {"even_laps": _evenness(work, rests) if laps else 0}
        if laps:
            ends = {edge for one in work for edge in (one.start, one.end)}
            own["unused_laps"] = math.log1p(sum(lap.start not in ends for lap in laps.steps[1:]))
        return Features(**shared, **own)

    def _block_features(self, block: Stretch) -> dict[str, float]:
        """Returns the features that only a single effort has."""
        stretch, start = self._trace.work, block.start
        before, after = (
            stretch(max(0, start - WARM_UP_S // 2), start),
            stretch(start, start + SHORTEST_BLOCK_S),
        )
        warmed_up = self._warming_up.total(0, start) / WARM_UP_S
        return {
            "block": 1,
            "block_step": _clip(easing([after], [before]) / _CLEAR_EASING, 2),
            "block_cold": _clip(-math.log(max(warmed_up, 0.2)), 2),
        }

    def _fit(self, work: Work) -> float:
        """Returns the share of effort's variance that lies between these efforts and everything else."""
        seconds = sum([one.seconds for one in work])
        excess = sum([(one.level - self._mean) * one.seconds for one in work])
        scale = seconds * (self._seconds - seconds) * self._variance
        return min(1.0, excess**2 / scale) if scale > 0 else 0.0

    def _prominence(self, work: Work) -> float:
        """Returns the height of the work above what precedes and follows it, in units of the noise."""
        outside_s, outside = self._outside(work[0].start, work[-1].end)
        height = (median([one.level for one in work]) - outside) / (3 * self._noise)
        # Any outing has a hardest moment or two, so height counts for more with more efforts.
        return min(1, outside_s / _USUAL_REST_S) * _clip(height, min(3, len(work) / 2))

    def _outside(self, start: int, end: int) -> tuple[int, float]:
        """Returns the seconds spent moving outside these samples, and the 90th percentile of their effort."""
        if (start, end) not in self._outsides:
            first, last = self._moving.searchsorted((start, end))
            levels = np.concatenate((self._moving_effort[:first:5], self._moving_effort[last::5]))
            levels.sort()
            high = float(levels[len(levels) * 9 // 10]) if len(levels) else 0.0
            self._outsides[start, end] = 5 * len(levels), high
        return self._outsides[start, end]

    def _roughness(self, work: Work) -> float:
        """Returns the standard deviation of smoothed effort within the efforts, away from their ends."""
        squares = seconds = 0.0
        for one in work:
            if one.seconds >= 4 * _RAMP_S:
                start, end = one.start + _RAMP_S, one.end - _RAMP_S
                squares += self._broad_squares.total(start, end) + one.level**2 * (end - start)
                squares -= 2 * one.level * self._broad.total(start, end)
                seconds += end - start
        return math.sqrt(max(0.0, squares) / seconds) if seconds else 0.0


def _repetition_features(work: Work, rests: Work) -> dict[str, float]:
    """Returns the features that only two or more efforts have."""
    rests_s = [max(1, rest.seconds) for rest in rests]
    beside_s = [min(one.seconds, other.seconds) for one, other in pairwise(work)]
    brief = [
        _clip(math.log(work_s / rest_s / _WORK_PER_REST), 1)
        for work_s, rest_s in zip(beside_s, rests_s, strict=True)
        if work_s > _WORK_PER_REST * rest_s
    ]
    uneven = [abs(math.log(one / other)) for one, other in pairwise(rests_s)]
    ends = (work[0], work[1:]), (work[-1], work[:-1])
    return {
        "repetitions": 1,
        "pair": len(work) == 2,
        "planned_rests": log_odds(tuple([rest.length for rest in rests])),
        "brief_rests": sum(brief) / len(rests),
        "long_rests": _clip(
            math.log(median(rests_s) / max(_USUAL_REST_S, *[one.seconds for one in work])), 3
        ),
        "uneven_rests": sum(uneven) / max(1, len(uneven)),
        "slow_ends": sum([_slowness(*each) ** 2 for each in ends]),
        "long_ends": sum([_excess_length(*each) ** 2 for each in ends]),
    }


def _evenness(work: Work, rests: Work) -> float:
    """Returns the log of 2 plus the number of efforts and rests that are just as long as the one before.

    It is above 0 even where no lap repeats, so that the laps of a fartlek are preferred to its readings.
    """

    def same(one: Stretch, other: Stretch) -> bool:
        if one.metres and other.metres and abs(one.metres / other.metres - 1) < 0.015:
            return True
        return abs(one.seconds - other.seconds) <= 1

    return math.log(2 + sum(same(*pair) for row in (work, rests) for pair in pairwise(row)))


def _slowness(one: Stretch, others: Sequence[Stretch]) -> float:
    """Returns the tenths by which an effort is slower or weaker than the others, allowing for its length."""
    usual = median([other.output for other in others])
    doublings = math.log2(one.seconds / median([other.seconds for other in others]))
    allowed = _SLOWER_WHEN_DOUBLED * (1 + max(-1, min(1, doublings)))
    lost = 1 - one.output / usual - allowed if usual > 0 else 0
    # The pace of a sprint is too doubtful to count in full.
    return _clip(10 * lost, 2) * min(1, one.seconds / (4 * _RAMP_S))


def _excess_length(one: Stretch, others: Work) -> float:
    """Returns the log of how far an effort with no twin is over one and a half times the longest other.

    It counts up to double where the effort is also slower or weaker than every other.
    """
    ratio = one.seconds / max([other.seconds for other in others]) / 1.5
    if ratio <= 1 or has_twin(one, others):
        return 0
    slower = easing([min(others, key=lambda other: other.output)], [one]) / _CLEAR_EASING
    return _clip(math.log(ratio) * (1 + _clip(slower, 1)), 2)


def _clip(value: float, highest: float) -> float:
    return max(0, min(highest, value))


def _smoothed(values: Floats, seconds: int) -> Floats:
    return np.convolve(np.pad(values, seconds // 2, "edge"), np.full(seconds, 1 / seconds), "valid")
