"""How strongly a row of efforts suggests a workout. Hills and traffic lights make effort alternate too."""

import math
from itertools import pairwise
from operator import mul
from statistics import median
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .candidates import LONGEST_STRIDE_S, Work
from .effort import EASIEST, SMALLEST_CONTRAST
from .odds import alike, log_odds
from .trace import Stretch, Totals, Trace

LONGEST_REPETITION_S = 3600
HILL_GRADE = 0.025

_BRIEF_SHARE = 1 / 8
"""A rest shorter than this share of the work beside it is more often a crossing than a recovery."""
_MOST_UNEQUAL = 2.5
_USUAL_CONTRAST = 0.2
_FADED_SHARE = 0.2
"""Of the contrast: how much easier than its like a cautious first or a tired last repetition is."""
_CLEAR_RATIO = 4
_CLEAREST = 1.5
_LONGEST_COUNTED_PAUSE_S = 300
_WARM_UP_S = 300
_STANDING_SHARE = 0.3
_QUIETEST = 0.025
_MOST_PROMINENT = 3
_RAMP_S = 12


class Signs(NamedTuple):
    """What speaks for a reading. Each is near zero when it says nothing."""

    plan: float
    """The log odds that the lengths of work and of rest were planned."""
    fit: float
    """The share of effort's variance that lies between the work and everything else."""
    clarity: float
    """The logarithm of how far the work stands above its rests, for the noise."""
    completeness: float
    """The logarithm of the share of the time at this effort that the work takes in."""
    easy_ends: float
    """How much easier the first and last are than they should be, as a warm-up or cool-down is."""
    flaws: float
    """Rests that are too brief, too shallow, or run faster than the work, as laps of a hill are."""

    def weighed(self, weights: "Signs") -> float:
        return float(sum(map(mul, self, weights)))


class Judge:
    """Reads the signs of any row of efforts in one trace, in a time that does not grow with its length."""

    def __init__(self, trace: Trace) -> None:
        self._trace = trace
        self._smooth = _smoothed(trace.effort.values, 9)
        self._broad = Totals.of(_smoothed(trace.effort.values, 21))
        self._broad_squares = Totals.of(self._broad.values**2)
        self._time_above: dict[float, Totals] = {}
        changes = np.abs(self._smooth[15:] - self._smooth[:-15])
        self._noise = float(np.quantile(changes, 0.6)) if len(changes) else 0.0
        paused = np.full(np.minimum(trace.pauses_s, _LONGEST_COUNTED_PAUSE_S).sum(), EASIEST)
        whole = np.concatenate((self._smooth, paused))
        self._seconds, self._mean, self._variance = len(whole), float(whole.mean()), float(whole.var())

    def signs(self, work: Work) -> Signs | None:
        """None where these cannot be repetitions."""
        trace = self._trace
        rests = [trace.rest(one.end, other.start) for one, other in pairwise(work)]
        beside = list(zip(work, rests, work[1:], strict=False))
        contrasts = [min(one.level, other.level) - rest.level for one, rest, other in beside]
        contrast = median(contrasts)
        if contrast < SMALLEST_CONTRAST or not _is_possible(work):
            return None
        if trace.coasts and trace.grade(work) < -HILL_GRADE / 2:
            return None
        scale = max(contrast, _USUAL_CONTRAST)
        noise = max(self._roughness(work), self._noise, 0.01)
        return Signs(
            plan=log_odds([one.length for one in work]) + log_odds([rest.length for rest in rests]),
            fit=self._fit(work),
            clarity=math.log(min(_CLEAREST, contrast / noise / _CLEAR_RATIO)),
            completeness=math.log(self._completeness(work)),
            easy_ends=sum(
                max(0, _shortfall(one, work) / scale - _FADED_SHARE) for one in (work[0], work[-1])
            ),
            flaws=sum(each < contrast / 2 for each in contrasts)
            + sum(
                rest.seconds < _BRIEF_SHARE * min(one.seconds, other.seconds) for one, rest, other in beside
            )
            + sum(trace.on_foot and _outruns(rest, one) for one, rest, _ in beside),
        )

    def prominence(self, work: Work) -> float:
        """How far the work stands above nearly all of the warm-up and cool-down, for the noise."""
        trace = self._trace
        outside = np.r_[0 : work[0].start, work[-1].end : trace.size]
        if trace.output:
            working = median(trace.output.mean(one.start, one.end) for one in work)
            outside = outside[trace.output.values[outside] > _STANDING_SHARE * working]
        if not len(outside):
            return 0.0
        height = median(one.level for one in work) - float(np.quantile(self._smooth[outside], 0.9))
        # Any outing has a hardest moment or two, so height counts for more with more efforts.
        most = min(_MOST_PROMINENT, len(work) / 2)
        return min(most, max(0, height / (3 * max(self._noise, _QUIETEST)))) * min(
            1, len(outside) / _WARM_UP_S
        )

    def _fit(self, work: Work) -> float:
        seconds = sum(one.seconds for one in work)
        excess = sum((one.level - self._mean) * one.seconds for one in work)
        scale = seconds * (self._seconds - seconds) * self._variance
        return min(1.0, excess**2 / scale) if scale > 0 else 0.0

    def _completeness(self, work: Work) -> float:
        level = round(median(one.level for one in work) - SMALLEST_CONTRAST / 2, 2)
        if level not in self._time_above:
            self._time_above[level] = Totals.of((self._smooth > level) * 1.0)
        above, seconds = self._time_above[level], sum(one.seconds for one in work)
        left_out = above.total(0, self._trace.size) - sum(above.total(one.start, one.end) for one in work)
        return seconds / (seconds + left_out)

    def _roughness(self, work: Work) -> float:
        """How far effort strays within the repetitions, once they are under way."""
        squares = seconds = 0.0
        for one in work:
            if one.seconds >= 4 * _RAMP_S:
                start, end = one.start + _RAMP_S, one.end - _RAMP_S
                squares += self._broad_squares.total(start, end) - 2 * one.level * self._broad.total(
                    start, end
                )
                squares += one.level**2 * (end - start)
                seconds += end - start
        return math.sqrt(max(0.0, squares) / seconds) if seconds else 0.0


def _is_possible(work: Work) -> bool:
    seconds = sorted(one.seconds for one in work)
    if seconds[-1] > LONGEST_REPETITION_S:
        return False
    if len(work) == 2:
        # Two surges are no session, and nor are two efforts that have nothing in common.
        return LONGEST_STRIDE_S < seconds[1] <= _MOST_UNEQUAL * seconds[0]
    # Beside sprints, an easier stretch of minutes is the run that led to them or away.
    level = median(one.level for one in work)
    sprints = max(one.seconds for one in work[1:-1]) <= LONGEST_STRIDE_S
    return not (
        sprints
        and any(one.seconds > 3 * LONGEST_STRIDE_S and one.level < level for one in (work[0], work[-1]))
    )


def _shortfall(one: Stretch, work: Work) -> float:
    """Against those of its own length, or else all the others, of which the shorter should be harder."""
    others = [other for other in work if other is not one]
    levels = [other.level for other in others if alike(one.length, other.length)] or [
        other.level + SMALLEST_CONTRAST / 2 * max(-1, min(1, math.log2(other.seconds / one.seconds)))
        for other in others
    ]
    return median(levels) - one.level


def _outruns(rest: Stretch, work: Stretch) -> bool:
    return (rest.metres or 0) * work.seconds > 1.1 * (work.metres or math.inf) * rest.seconds


def _smoothed(values: Floats, seconds: int) -> Floats:
    return np.convolve(np.pad(values, seconds // 2, "edge"), np.full(seconds, 1 / seconds), "valid")
