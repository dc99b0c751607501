"""The figures that an interval session's repetitions and rests add to the table of segments."""

from collections.abc import Sequence
from itertools import pairwise

from ..analysis import Analysis
from ..training.segments import Segment
from ..training.sports import ON_FOOT
from ..units import clock
from ..workouts.intervals import Intervals

_LEAST_PAUSE_S = 2
_SLOWEST_WALK_M_S = 0.8


class RepetitionFigures:
    """Looks up the segments that are exactly a repetition, a stride, or the rest between two repetitions."""

    def __init__(self, intervals: Intervals | None) -> None:
        repetitions = intervals.repetitions if intervals else ()
        efforts = (*repetitions, *(intervals.strides if intervals else ()))
        self._efforts = {(each.start, each.end): each for each in efforts}
        # Each rest's figures belong to the repetition before it.
        self._rests = {(one.end, following.start): one for one, following in pairwise(repetitions)}

    def duration_s(self, segment: Segment) -> float:
        """A segment's recorded time, or for a rest the time until the next repetition, pauses included."""
        before = self._rests.get((segment.start, segment.end))
        return (before and before.recovery_s) or segment.duration_s

    def distance_m(self, segment: Segment) -> float | None:
        """A segment's distance, as measured for the repetition or stride if it is one."""
        return self._efforts.get((segment.start, segment.end), segment).distance_m

    def speed_m_s(self, segment: Segment) -> float | None:
        """A segment's speed, or None for a rest on foot that was mostly standing, which has no pace."""
        is_rest = (segment.start, segment.end) in self._rests and segment.sport in ON_FOOT
        return None if is_rest and (segment.speed_m_s or 0) < _SLOWEST_WALK_M_S else segment.speed_m_s

    def peak_bpm(self, segment: Segment) -> float | None:
        """The peak heart rate of a repetition or a stride, or None for any other segment."""
        effort = self._efforts.get((segment.start, segment.end))
        return effort.peak_heart_rate if effort else None

    def fall_bpm(self, segment: Segment) -> float | None:
        """How far heart rate fell in a rest, or after a repetition that only a pause follows."""
        before = self._rests.get((segment.start, segment.end)) or self._rests.get((segment.end, segment.end))
        return before.heart_rate_drop if before else None

    def pause(self, segment: Segment) -> str:
        """Words for the time that the watch was paused in or after a segment, or "" if there is little.

        A rest gets "1:48 paused", and a repetition with no recorded rest gets "then 1:30 paused".
        """
        if (before := self._rests.get((segment.end, segment.end))) and before.recovery_s:
            return f"then {clock(before.recovery_s)} paused"
        paused_s = self.duration_s(segment) - segment.duration_s
        return f"{clock(paused_s)} paused" if paused_s >= _LEAST_PAUSE_S else ""


def unshown_repetitions(analysis: Analysis, changepoints: Sequence[int]) -> list[Segment]:
    """All the session's repetitions as segments, unless this segmentation has each of them already."""
    intervals = analysis.session.intervals
    stretches = [(each.start, each.end) for each in intervals.repetitions] if intervals else []
    if set(stretches) <= set(pairwise((0, *changepoints, len(analysis.activity)))):
        return []
    return [analysis.segment(*each) for each in stretches]
