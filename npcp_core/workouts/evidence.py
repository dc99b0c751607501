"""How strongly a row of efforts suggests a workout. Hills and traffic lights make effort alternate too."""

import math
from collections.abc import Sequence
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

SHORTEST_REPETITION_S = 6
"""Of the usual one. Readings that stand alone between pauses are a sparse recording."""
LONGEST_REPETITION_S = 3600
LONGEST_REST_S = 600
"""Unless the work is longer still. Efforts that lie farther apart are episodes of an outing."""
HILL_GRADE = 0.025

_BRIEF_SHARE = 1 / 8
"""A rest shorter than this share of the work beside it is more often a crossing than a recovery."""
_STEEP_GRADE = 0.09
"""Beyond this even a jog down can be faster than the way up."""
_SMALLEST_EASING = 0.04
"""The share by which speed, power or heart rate must be lower in the rests to tell them from the work."""
_MOST_UNEQUAL = 2.5
_USUAL_CONTRAST = 0.2
"""Between a repetition and a jog."""
_FADED_SHARE = 0.2
"""Of the contrast: how much easier than its like a cautious first or a tired last repetition is."""
_CLEAR_RATIO = 4
"""Of contrast to noise. Recorded workouts are mostly above this, and rough outings below."""
_CLEAREST = 1.5
"""A traffic light is as clear as any rest, so clarity can speak for a workout only so far."""
_LONGEST_COUNTED_PAUSE_S = 300
"""A stop for lunch must not outweigh the ride."""
_WARM_UP_S = 300
_STANDING_SHARE = 0.3
_QUIETEST = 0.025
"""The noise of an ordinary run. A smoother recording does not make a surge stand out more."""
_MOST_PROMINENT = 3
_RAMP_S = 12
"""How long effort takes to reach a new level."""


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
    """Rests that are too brief or too shallow."""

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
        if not _is_possible(work, trace.size):
            return None
        rests = [trace.rest(one.end, other.start) for one, other in pairwise(work)]
        beside = list(zip(work, rests, work[1:], strict=False))
        contrasts = [min(one.level, other.level) - rest.level for one, rest, other in beside]
        contrast = median(contrasts)
        if contrast < SMALLEST_CONTRAST:
            return None
        if median(rest.seconds for rest in rests) > max(LONGEST_REST_S, *(one.seconds for one in work)):
            return None
        if trace.by_pace and self._hills_explain(work, rests):
            return None
        scale = max(contrast, _USUAL_CONTRAST)
        noise = max(self._roughness(work), self._noise, 0.01)
        return Signs(
            plan=sum(log_odds(tuple([one.length for one in each])) for each in (work, rests)),
            fit=self._fit(work),
            clarity=math.log(min(_CLEAREST, contrast / noise / _CLEAR_RATIO)),
            completeness=math.log(self._completeness(work, rests)),
            easy_ends=sum(
                max(0, _shortfall(one, work) / scale - _FADED_SHARE) for one in (work[0], work[-1])
            ),
            flaws=sum(each < contrast / 2 for each in contrasts)
            + sum(
                rest.seconds < _BRIEF_SHARE * min(one.seconds, other.seconds) for one, rest, other in beside
            ),
        )

    def is_borne_out(self, work: Work) -> bool:
        """Whether the athlete eased off. Heart rate that swings at one pace is heat, wind or the sensor."""
        trace = self._trace
        rests = [trace.rest(one.end, other.start) for one, other in pairwise(work)]

        def eases(channel: Totals | None) -> bool:
            return not channel or _mean(channel, rests) < (1 - _SMALLEST_EASING) * _mean(channel, work)

        if eases(trace.output):
            return True
        # Up a hill the pace need be no faster. But any route crosses a hill or two, and the heart must agree.
        climbs = trace.by_pace and trace.grade(work) - trace.grade(rests) >= HILL_GRADE
        return climbs and len(work) > 2 and eases(trace.heart)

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
        warmed_up = min(1, len(outside) / _WARM_UP_S)
        return warmed_up * min(most, max(0, height / (3 * max(self._noise, _QUIETEST))))

    def _hills_explain(self, work: Work, rests: Sequence[Stretch]) -> bool:
        """Hill repetitions climb a slope and come down it slowly. On a hilly route the descents are run."""
        up, down = self._trace.grade(work), -self._trace.grade(rests)
        if up < min(0, -down - HILL_GRADE / 2) - HILL_GRADE / 2:
            return True  # The work is downhill, where speed costs nothing.
        if not self._trace.on_foot or up + down < HILL_GRADE or up > _STEEP_GRADE:
            return False
        same_slope = up > 0.6 * down
        return _speed(rests) > (1.05 if same_slope else 0.8) * _speed(work)

    def _fit(self, work: Work) -> float:
        seconds = sum(one.seconds for one in work)
        excess = sum((one.level - self._mean) * one.seconds for one in work)
        scale = seconds * (self._seconds - seconds) * self._variance
        return min(1.0, excess**2 / scale) if scale > 0 else 0.0

    def _completeness(self, work: Work, rests: Sequence[Stretch]) -> float:
        """Time is left out if it is as hard as the work, or lies in a rest and is nearer to the work."""
        level, seconds = median(one.level for one in work), sum(one.seconds for one in work)
        as_hard = self._above(level - SMALLEST_CONTRAST / 2)
        left_out = as_hard.total(0, work[0].start) + as_hard.total(work[-1].end, self._trace.size)
        nearer = self._above((level + min(rest.level for rest in rests)) / 2)
        for rest in rests:
            left_out += max(
                as_hard.total(rest.start, rest.end), nearer.total(rest.start, rest.end) - 5 * _RAMP_S
            )
        return seconds / (seconds + left_out)

    def _above(self, level: float) -> Totals:
        level = round(level, 2)
        if level not in self._time_above:
            self._time_above[level] = Totals.of((self._smooth > level).astype(np.float64))
        return self._time_above[level]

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


def _is_possible(work: Work, size: int) -> bool:
    seconds = sorted(one.seconds for one in work)
    if seconds[-1] > LONGEST_REPETITION_S or median(seconds) < SHORTEST_REPETITION_S:
        return False
    if len(work) == 2:
        # Two surges are no session, and nor are two efforts that have nothing in common.
        return LONGEST_STRIDE_S < seconds[1] <= _MOST_UNEQUAL * seconds[0]
    inner = work[1:-1]
    level, sprints = median(one.level for one in inner), max(one.seconds for one in inner) <= LONGEST_STRIDE_S
    for one, outside_s in ((work[0], work[0].start), (work[-1], size - work[-1].end)):
        is_longer = one.seconds > 1.25 * max(each.seconds for each in inner)
        # A long, easier stretch is the warm-up or cool-down if there is no other, or if the rest are sprints.
        if is_longer and one.level < level - SMALLEST_CONTRAST and outside_s < _WARM_UP_S / 5:
            return False
        if sprints and one.level < level and one.seconds > 3 * LONGEST_STRIDE_S:
            return False
    return True


def _shortfall(one: Stretch, work: Work) -> float:
    """Against those of its own length, or else all the others. A shorter one should be no easier."""
    others = [other for other in work if other is not one]
    levels = [other.level for other in others if alike(one.length, other.length)] or [
        other.level + SMALLEST_CONTRAST / 2 * max(-1, min(1, math.log2(other.seconds / one.seconds)))
        for other in others
    ]
    longer = [other.level for other in others if other.seconds > 2 * one.seconds > 2 * LONGEST_STRIDE_S]
    return max(median(levels), median(longer or levels)) - one.level


def _mean(channel: Totals, stretches: Sequence[Stretch]) -> float:
    """A pause counts as nothing."""
    total = sum(channel.total(one.start, one.end) for one in stretches)
    return total / max(1, sum(one.seconds for one in stretches))


def _speed(stretches: Sequence[Stretch]) -> float:
    return sum(one.metres or 0 for one in stretches) / max(1, sum(one.seconds for one in stretches))


def _smoothed(values: Floats, seconds: int) -> Floats:
    return np.convolve(np.pad(values, seconds // 2, "edge"), np.full(seconds, 1 / seconds), "valid")
