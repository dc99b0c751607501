"""Proposes stretches that could be a plan's repetitions, and measures how each stands out."""

from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import dataclass

import numpy as np

from ...activity.model import Activity
from ...arrays import Booleans, Floats, Integers
from ..effort import EASIEST
from ..trace import Trace
from .model import Length

SHORTEST_SHARE = 0.4
LONGEST_SHARE = 1.3
"""A stretch can stand for a planned repetition if its length is between these shares of the plan's."""
LONGEST_SHARE_ALONE = 2.0
"""A plan's only effort can run on further, since it cannot be mistaken for two repetitions."""

_LONGEST_PAUSE_S = 120
_SHORTEST_FLANK_S = 8
_LONGEST_FLANK_S = 90
_SMALLEST_STEP = 0.02
"""A smaller rise or fall in effort is not proposed as an edge."""
_REACH_S = 12
_CLEAR_STEP = 0.1
_SLIVER_S = 6
_MOST_PARTS = 24
_SHORTEST_PART_S = 40


@dataclass(frozen=True, eq=False)
class Contrasts:
    """For each stretch, in units of effort."""

    level: Floats
    before: Floats
    after: Floats
    """The effort just before and just after. NaN where the recording starts or ends there."""
    beyond: Floats
    """The effort in the first seconds outside the stretch, at whichever end that is harder."""
    weakest: Floats
    """The effort in the stretch's easiest part."""


class Profile:
    """An activity's effort and distance, arranged so that many stretches can be measured at once."""

    def __init__(self, activity: Activity, trace: Trace, metres: Floats) -> None:
        """`metres` is the ground covered in each recorded second."""
        self.trace = trace
        self.size = trace.size
        self.time_s = activity.time_s
        self._sums = np.append(0.0, np.cumsum(trace.effort.values))
        # On this second axis the pauses are present, as the easiest effort, since they are rests.
        pauses = np.minimum(np.diff(activity.time_s, prepend=-1) - 1, _LONGEST_PAUSE_S)
        self._first = np.arange(self.size) + np.cumsum(pauses)
        self._with_pauses = np.full(self._first[-1] + 1, EASIEST)
        self._with_pauses[self._first] = trace.effort.values
        self._paused_sums = np.append(0.0, np.cumsum(self._with_pauses))
        self._steps_by_width: dict[int, tuple[Integers, Integers]] = {}
        self._set_distance(metres)

    def with_distance(self, metres: Floats) -> "Profile":
        """The same effort over other ground. The two share the rises and falls that either has found."""
        other = copy(self)
        other._set_distance(metres)
        return other

    def _set_distance(self, metres: Floats) -> None:
        self._totals = {"time": np.arange(self.size + 1.0), "distance": np.append(0.0, np.cumsum(metres))}
        self._hard_speed_m_s = float(np.quantile(metres, 0.9))

    def shares(self, length: Length, starts: Integers, ends: Integers) -> Floats:
        """The length of each stretch, as a share of the planned one."""
        totals = self._totals[length.by]
        return np.asarray((totals[ends] - totals[starts]) / length.value)

    def propose(self, length: Length, edges: Collection[int], longest_share: float) -> Integers:
        """Stretches of about this length, as rows of start and end.

        Each runs from a rise in effort to a fall, or for exactly the length from a rise or to a fall. The
        given edges count as both.
        """
        totals = self._totals[length.by]
        seconds = length.value / (1 if length.by == "time" else max(self._hard_speed_m_s, 0.1))
        width = int(np.clip(seconds / 3, _SHORTEST_FLANK_S, _LONGEST_FLANK_S / 2))
        if width not in self._steps_by_width:
            self._steps_by_width[width] = self._steps(width)
        rises, falls = self._steps_by_width[width]
        given = np.array([0, *edges, *self.trace.resumptions, self.size], dtype=np.int64)
        rises, falls = np.union1d(rises, given), np.union1d(falls, given)
        first = np.searchsorted(totals[falls], totals[rises] + SHORTEST_SHARE * length.value)
        counts = np.searchsorted(totals[falls], totals[rises] + longest_share * length.value, "right") - first
        offsets = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        starts = (np.repeat(rises, counts), rises, np.searchsorted(totals, totals[falls] - length.value))
        ends = (
            falls[np.repeat(first, counts) + offsets],
            np.searchsorted(totals, totals[rises] + length.value),
            falls,
        )
        rows = np.column_stack(
            (self.started(np.concatenate(starts)), self.ended(np.minimum(np.concatenate(ends), self.size)))
        )
        return rows[rows[:, 1] - rows[:, 0] >= 3]

    def started(self, starts: Integers) -> Integers:
        """Moves each start that lies a few seconds before a pause to the end of that pause."""
        resumptions = np.array([*self.trace.resumptions, 2 * self.size + _SLIVER_S])
        following = resumptions[np.searchsorted(resumptions, starts)]
        return np.where(following - starts <= _SLIVER_S, following, starts)

    def ended(self, ends: Integers) -> Integers:
        """Moves each end that lies a few seconds after a pause to the start of that pause."""
        resumptions = np.array([-2 * _SLIVER_S, *self.trace.resumptions])
        previous = resumptions[np.searchsorted(resumptions, ends, "right") - 1]
        return np.where(ends - previous <= _SLIVER_S, previous, ends)

    def contrasts(self, starts: Integers, ends: Integers, lag_s: int) -> Contrasts:
        """Measures each stretch as if it lay `lag_s` later, since a watch's readings trail its laps."""
        unpaused = self.time_s[np.minimum(ends + lag_s, self.size) - 1] - self.time_s[ends - 1] == lag_s
        starts, ends = starts + lag_s, np.where(unpaused, ends + lag_s, ends)
        starts = np.minimum(starts, ends - 1)
        seconds = ends - starts
        level = self._mean(starts, ends)
        weakest = self._weakest(starts, ends)
        widths = np.clip(seconds // 2, 2 * _SHORTEST_FLANK_S, _LONGEST_FLANK_S)
        first, last = self._first[starts], self._first[ends - 1] + 1
        reach = np.clip(seconds // 8, _SHORTEST_FLANK_S + 2, _LONGEST_FLANK_S // 2)
        beyond = np.fmax(self._beside(first, -reach), self._beside(last, reach))
        return Contrasts(level, self._flank(first, -widths), self._flank(last, widths), beyond, weakest)

    def easiest_near(self, sample: int, direction: int) -> float:
        """The easiest effort within a minute and a half before (-1) or after (1) a boundary."""
        edge = self._first[sample] if direction < 0 else self._first[sample - 1] + 1
        offsets = direction * np.arange(0, _LONGEST_FLANK_S, 5)
        widths = np.full(len(offsets), 2 * direction * _SHORTEST_FLANK_S)
        return float(np.fmin.reduce(self._flank(np.clip(edge + offsets, 0, len(self._with_pauses)), widths)))

    def level_outside(self, spans: Sequence[tuple[int, int]], quantile: float) -> float:
        """A quantile of the effort outside these stretches, pauses included."""
        outside: Booleans = np.ones(len(self._with_pauses), dtype=bool)
        for start, end in spans:
            outside[self._first[start] : self._first[end - 1] + 1] = False
        return float(np.quantile(self._with_pauses[outside if outside.any() else ~outside], quantile))

    def _weakest(self, starts: Integers, ends: Integers) -> Floats:
        """The effort in each stretch's easiest part. A long one may have one easier, as at a junction."""
        parts = np.clip((ends - starts) // _SHORTEST_PART_S, 1, _MOST_PARTS)[:, None]
        cuts = (
            starts[:, None]
            + (ends - starts)[:, None] * np.minimum(np.arange(_MOST_PARTS + 1), parts) // parts
        )
        levels = np.where(np.diff(cuts) > 0, self._mean(cuts[:, :-1], cuts[:, 1:]), np.inf)
        return np.take_along_axis(np.sort(levels), parts // 12, axis=1)[:, 0]

    def _mean(self, starts: Integers, ends: Integers) -> Floats:
        return np.asarray((self._sums[ends] - self._sums[starts]) / np.maximum(ends - starts, 1))

    def _beside(self, edges: Integers, reach: Integers) -> Floats:
        """The mean effort, pauses included, for `reach` seconds from each edge. A negative one looks back."""
        others = np.clip(edges + reach, 0, len(self._with_pauses))
        seconds = np.where(np.abs(others - edges) >= _SHORTEST_FLANK_S // 2, others - edges, np.nan)
        return np.asarray((self._paused_sums[others] - self._paused_sums[edges]) / seconds)

    def _flank(self, edges: Integers, widths: Integers) -> Floats:
        """The effort beside each edge. A short rest fills only the near third, which counts where easier."""
        wide = self._beside(edges, widths)
        near = self._beside(edges, np.sign(widths) * np.maximum(np.abs(widths) // 3, _SHORTEST_FLANK_S + 2))
        return np.fmin(wide, (wide + 3 * near) / 4)

    def _timed(self, edges: Integers, sign: int, width: int) -> Integers:
        """Moves each rise (1) or fall (-1) in effort to where speed or power shows it most clearly."""
        if self.trace.output is None or not len(edges):
            return edges
        sums, width = np.asarray(self.trace.output.sums), min(width, _REACH_S)
        at = np.clip(edges[:, None] + np.arange(-_REACH_S, _REACH_S + 1), 1, self.size - 1)
        before, after = (
            sums[at] - sums[np.maximum(at - width, 0)],
            sums[np.minimum(at + width, self.size)] - sums[at],
        )
        steps = (
            sign * (after - before) / np.maximum(np.maximum(before, after).max(axis=1, keepdims=True), 1e-9)
        )
        clearest = at[np.arange(len(edges)), steps.argmax(axis=1)]
        return np.where(steps.max(axis=1) > _CLEAR_STEP, clearest, edges)

    def _steps(self, width: int) -> tuple[Integers, Integers]:
        """The samples at which effort rises most, and falls most, between windows of this width."""
        at = np.arange(1, self.size)
        step = self._mean(at, np.minimum(at + width, self.size)) - self._mean(np.maximum(at - width, 0), at)

        def peaks(values: Floats) -> Integers:
            """The positions of the local maxima that are high enough to be a step in effort."""
            reach = width // 2
            around = np.lib.stride_tricks.sliding_window_view(np.pad(values, reach), 2 * reach + 1)
            rising = np.diff(values, prepend=0) > 0
            found: Integers = at[(values >= around.max(axis=1)) & rising & (values > _SMALLEST_STEP)]
            return found

        return self._timed(peaks(step), 1, width), self._timed(peaks(-step), -1, width)
