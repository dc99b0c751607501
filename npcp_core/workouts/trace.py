"""Measures the effort, time and distance of any stretch of an activity, for the search for repetitions."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..training.progress import progress_m_s
from ..training.signals import coverage, unbroken
from ..training.sports import CYCLING, ON_FOOT
from .effort import EASIEST, effort, heart_demand, zero_in_rowing_rests

Measure = Literal["pace", "power", "heart-rate"]

Span = tuple[int, int]
"""The samples [start, end)."""

LONGEST_LAG_S = 20
"""Watches smooth their speed, power and step rate, which then trail the distance by up to this."""
SHORTEST_REST_S = 8
"""A shorter pause is a hiccup of the watch. The shortest rests in common use last 10 s."""
WALKING_M_S = 1.75
"""The fastest walk, and the slowest jog: 9:31 a kilometre."""

_REACH_S = 15
"""How far an edge may move when it is timed to the second."""
_SETTLED_S = 30
"""How long on either side of an edge the levels before and after it are averaged over."""
_GETTING_GOING_S = 5
"""A slow start no longer than this belongs to the repetition."""
_CLEAR_STEP = 0.1
"""Speed or power times an edge where it changes by this share. Elsewhere effort does."""
_END_SHARE = 0.75
"""Athletes run through the line and then ease off, so an effort ends nearer the top of its fall."""


class Stretch(NamedTuple):
    """A repetition or a rest."""

    start: int
    end: int
    seconds: float
    metres: float | None
    level: float
    """Mean effort."""
    output: float
    """Mean speed or power, with a pause as nothing. With heart rate alone it is `level`."""

    @property
    def length(self) -> tuple[float, float | None]:
        return self.seconds, self.metres


def measure_of(activity: Activity) -> Measure:
    """Returns the channel by which an athlete would judge this activity's repetitions."""
    order: tuple[Measure, ...] = ("pace", "power") if activity.sport in ON_FOOT else ("power", "pace")
    return max((*order, "heart-rate"), key=lambda measure: min(coverage(activity, measure), 0.5))


def has_distance(activity: Activity) -> bool:
    """Whether most samples have a speed, so that a repetition's distance can be measured."""
    return coverage(activity, "pace") > 0.5


@dataclass(frozen=True, eq=False)
class Totals:
    """A channel with no NaN, whose mean over any stretch takes constant time."""

    values: Floats
    sums: "array[float]"
    """The running sums. An `array` gives Python floats, which are fast, and is built faster than a list."""

    @classmethod
    def of(cls, values: Floats) -> "Totals":
        return cls(values, array("d", np.append(0.0, np.cumsum(values)).tobytes()))

    def total(self, start: int, end: int) -> float:
        return self.sums[end] - self.sums[start]

    def mean(self, start: int, end: int) -> float:
        return (self.sums[end] - self.sums[start]) / (end - start)


class Trace:
    """Measures stretches of one activity, and times their ends to the second."""

    def __init__(self, activity: Activity, grade: Floats | None, *, adjusted: bool) -> None:
        """`grade` is what `ground_grade` gives, and `adjusted` says whether effort is to allow for it."""
        self.activity = activity
        self.size = len(activity)
        self.adjusted = adjusted
        """Whether effort allows for the hills."""
        self._time_s: list[int] = activity.time_s.tolist()
        self.resumptions: list[int] = (
            np.flatnonzero(np.diff(activity.time_s) > SHORTEST_REST_S) + 1
        ).tolist()
        """The samples that follow a pause long enough to be a rest."""
        self.pauses_s = np.diff(activity.time_s) - 1
        measure, progress = measure_of(activity), progress_m_s(activity)
        self.on_foot = activity.sport in ON_FOOT
        self.by_pace = measure == "pace"
        output = {
            "pace": progress,
            "power": zero_in_rowing_rests(activity, activity.power_w),
            "heart-rate": None,
        }[measure]
        levels = _filled(effort(activity, grade if adjusted else None))
        self.output = None if output is None else Totals.of(_filled(output))
        """Speed or power, if recorded. It shows a change sooner than effort does, except on a hill."""
        if self.output:
            _, last = unbroken(activity.time_s)
            levels = levels[np.minimum(np.arange(self.size) + _lag_s(levels, self.output.values), last)]
        self.effort = Totals.of(levels)
        self._ground = (
            Totals.of(np.nan_to_num(progress)) if progress is not None and has_distance(activity) else None
        )
        self._rise = None if grade is None or not self._ground else Totals.of(grade * self._ground.values)
        # Riders who train by power go by the clock.
        self._by_distance = not (activity.sport in CYCLING and measure == "power")
        self._edges: dict[tuple[int, int, int, bool], int] = {}
        self._works: dict[Span, Stretch] = {}
        self._rests: dict[Span, Stretch] = {}
        self._resumed = frozenset(self.resumptions)

    @cached_property
    def heart(self) -> Totals | None:
        """The level that heart rate is heading for, if it was recorded for most of the time."""
        activity = self.activity
        if activity.heart_rate is None or coverage(activity, "heart-rate") < 0.5:
            return None
        return Totals.of(_filled(heart_demand(activity, activity.heart_rate)))

    @cached_property
    def in_gap(self) -> Totals | None:
        """1 for each sample that was filled in between two distant records, or None if there are none."""
        inside = np.zeros(self.size)
        for gap_s in self.activity.gaps_s:
            inside[slice(*np.searchsorted(self.activity.time_s, gap_s))] = 1
        return Totals.of(inside) if inside.any() else None

    def work(self, start: int, end: int) -> Stretch:
        """Measures these samples as an effort, whose time leaves out any pause."""
        if (start, end) not in self._works:
            metres = self._ground.total(start, end) if self._ground and self._by_distance else None
            level, output = (each.mean(start, end) for each in (self.effort, self.output or self.effort))
            self._works[start, end] = Stretch(start, end, end - start, metres, level, output)
        return self._works[start, end]

    def metres(self, start: int, end: int) -> float:
        """Returns the ground covered in these samples, or 0 where the file has no distance."""
        return self._ground.total(start, end) if self._ground else 0.0

    def between_s(self, start: int, end: int) -> int:
        """Returns the seconds from one repetition's end to the next one's start, pauses included."""
        return self._time_s[end] - self._time_s[start - 1] - 1

    def rest(self, start: int, end: int) -> Stretch:
        """Measures the rest between two repetitions. A pause counts, and is as easy as standing."""
        if (start, end) not in self._rests:
            self._rests[start, end] = self._rest(start, end)
        return self._rests[start, end]

    def _rest(self, start: int, end: int) -> Stretch:
        seconds = self.between_s(start, end)
        paused_s = seconds - (end - start)
        metres = (
            self._ground.total(start, end)
            if self._ground and self._by_distance and paused_s < SHORTEST_REST_S
            else None
        )
        level = (self.effort.total(start, end) + EASIEST * paused_s) / seconds if seconds else EASIEST
        output = self.output.total(start, end) / max(1, seconds) if self.output else level
        return Stretch(start, end, seconds, metres, level, output)

    def grade(self, stretches: Sequence[Stretch]) -> float:
        """Returns the net rise over the distance of these stretches together, or 0 without elevation."""
        if not (self._rise and self._ground):
            return 0.0
        rise_m, metres = (
            sum(each.total(one.start, one.end) for one in stretches) for each in (self._rise, self._ground)
        )
        return rise_m / max(metres, 1.0)

    def without_standstill(self, work: Stretch) -> Span:
        """Trims any standing from an effort that starts or ends where the recording does, or at a pause."""
        start, end = work.start, work.end
        if self.output:
            gained = np.cumsum(np.append(0, self.output.values[start:end] - self.output.mean(start, end) / 2))
            first, last = int(gained.argmin()), int(gained.argmax())
            if _GETTING_GOING_S < first < last and (start == 0 or start in self._resumed):
                start += first
            if first < last and (end == self.size or end in self._resumed):
                end = work.start + last
        return start, end

    def sharpen(self, spans: Sequence[Span], within: Span | None = None) -> list[Span]:
        """Moves each end to the second at which effort changed, but less than half way to the next end."""
        first, last = within or (0, self.size)
        edges = [first, *(edge for span in spans for edge in span), last]
        moved = []
        for index in range(1, len(edges) - 1):
            before, edge, after = edges[index - 1 : index + 2]
            key = max(before, edge - _SETTLED_S), edge, min(after, edge + _SETTLED_S), index % 2 == 1
            if key not in self._edges:
                self._edges[key] = self._time_edge(*key)
            moved.append(self._edges[key])
        return list(zip(moved[::2], moved[1::2], strict=True))

    def _time_edge(self, before: int, edge: int, after: int, rising: bool) -> int:
        """Returns the sample near `edge` that best divides the level before it from the level after."""
        if edge in (before, after) or edge in self._resumed:
            return edge
        sign, channel = 1 if rising else -1, self.effort
        if self.output:
            earlier, later = self.output.mean(before, edge), self.output.mean(edge, after)
            if sign * (later - earlier) > _CLEAR_STEP * max(earlier, later):
                channel = self.output
        earlier, later = channel.mean(before, edge), channel.mean(edge, after)
        divide = earlier + (later - earlier) * (0.5 if rising else 1 - _END_SHARE)
        first, last = (
            edge - min(_REACH_S, (edge - before - 1) // 2),
            edge + min(_REACH_S, (after - edge - 1) // 2),
        )
        sums = channel.sums
        return min(range(first, last + 1), key=lambda at: sign * (sums[at] - divide * at))


def _filled(values: Floats) -> Floats:
    """Replaces each NaN by linear interpolation, or by 0 if there is no reading at all."""
    known = np.flatnonzero(np.isfinite(values))
    return np.interp(np.arange(len(values)), known, values[known]) if len(known) else np.zeros(len(values))


def _lag_s(levels: Floats, output: Floats) -> int:
    """Returns the delay at which the changes in effort best match those in the output."""
    span = LONGEST_LAG_S
    if len(levels) <= 3 * span:
        return 0
    changes, leading = levels[span:] - levels[:-span], (output[span:] - output[:-span])[:-span]
    return int(np.argmax(np.correlate(changes, leading)))
