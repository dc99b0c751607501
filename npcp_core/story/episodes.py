"""What there is to tell in a segmentation: its climbs, its spell of walk breaks, and its lasting changes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ..training.climbs import height_m
from ..training.segments import Segment
from . import differences
from .causes import Reason
from .differences import bpm
from .means import BROKEN_SHARE, NEARBY_S, Means
from .wording import SENSOR_LIKELY_BPM

Topic = Literal["sensor", "breaks", "climb", "change"]

SMALLEST_BPM, SMALLEST_STEP_BPM = 8, 10
"""The smallest change that is told, and the smallest if it has no cause in the work."""
SHORTEST_S = 175
"""Heart rate takes about three minutes to settle, so a level that lasts less is not told."""
OPENING_S = 600
"""Heart rate rises this early in any outing, and noise moves the boundaries on that rise."""
LONGEST_PAUSE_S = 120
"""A change does not go on across a longer pause."""
FEWEST_BREAKS, MAIN_PART = 4, 0.2
"""A run's walks and stops are told where so many of them span this share of it."""
LONG_WALK_S = 420
"""A single walk is told only from this length, or if it ends the run."""
BIG_CLIMB_M = 40
"""Heart rate on a climb this high is told even if the rise into it has another cause."""
_DOUBLING_HEIGHT_M = 200
"""A climb of this height matters twice as much as a small one with the same effect."""
_LARGEST_RETURN = 1.5
"""A change back of more than this multiple of the first is news of its own."""
_EXPECTED_DISCOUNT = 0.7
"""An athlete expects heart rate to change at a break, and to fall on a descent or on easing off."""


@dataclass(frozen=True)
class Episode:
    """A boundary, with the segments after it that carry on the same change."""

    topic: Topic
    reason: Reason
    before: Segment
    segments: Sequence[Segment]
    after: Segment | None
    """It and `before` are the neighbours to compare with, past any brief segment or stop."""
    climb: Segment | None = None

    @property
    def start(self) -> int:
        return self.segments[0].start

    @property
    def end(self) -> int:
        return self.segments[-1].end

    @property
    def duration_s(self) -> float:
        return sum(each.duration_s for each in self.segments)

    @property
    def lasting(self) -> Sequence[Segment]:
        """The segments in which heart rate had time to settle, or all if there is none."""
        return [each for each in self.segments if each.duration_s >= SHORTEST_S] or self.segments

    @property
    def farthest(self) -> Segment:
        """The lasting segment in which heart rate went furthest in the direction of the change."""
        return max(self.lasting, key=lambda each: self.reason.sign * bpm(each))

    @property
    def size_bpm(self) -> float:
        return self._beyond(self.before)

    @property
    def step_bpm(self) -> int:
        """The change at the first boundary alone."""
        return abs(bpm(self.segments[0]) - bpm(self.before))

    @property
    def return_bpm(self) -> float:
        """How far heart rate came back afterwards, or 0 if it did not."""
        return max(0, self._beyond(self.after)) if self.after else 0

    @property
    def weight(self) -> float:
        """How much it matters: about its size in bpm."""
        if self.climb:
            return max(self.size_bpm, self.return_bpm) * (1 + height_m(self.climb) / _DOUBLING_HEIGHT_M)
        if self.topic == "breaks":
            return max(map(bpm, (self.before, *self.lasting))) - bpm(self.farthest)
        if self.topic == "sensor":
            return 2 * self.size_bpm
        is_expected = self.reason.is_break or (not self.reason.rose and self.reason.cause != "unexplained")
        return self.size_bpm * (_EXPECTED_DISCOUNT if is_expected else 1)

    def is_undone_by(self, later: "Episode") -> bool:
        """Whether a later change is only the way back from this episode, or the way down from its climb."""
        is_next = later.topic == "change" and self.after in later.segments
        is_alike = self.climb is not None or later.size_bpm < _LARGEST_RETURN * self.size_bpm
        return is_next and is_alike and later.reason.rose != self.reason.rose

    def _beyond(self, other: Segment) -> float:
        """How far heart rate went past that of another segment. Unrounded, since rounding adds noise."""
        return self.reason.sign * ((self.farthest.mean_heart_rate or 0) - (other.mean_heart_rate or 0))


@dataclass(frozen=True)
class EpisodeFinder:
    """Finds the episodes of one leg. They may overlap."""

    means: Means
    segments: Sequence[Segment]
    reasons: Sequence[Reason | None]
    """For each segment, the reason for the change into it."""
    climbs: Sequence[Segment]

    def __iter__(self) -> Iterator[Episode]:
        for each in (*self._climbs(), *self._breaks(), *self._changes()):
            is_measured = self.means.is_measured(each.before) and self.means.is_measured(each.farthest)
            if is_measured and each.duration_s >= SHORTEST_S:
                yield each
        yield from self._faults()

    def _faults(self) -> Iterator[Episode]:
        """Each cadence lock, and each step from or to a reading that is too low to believe."""
        for index, reason in self._boundaries():
            if reason.cause == "sensor" and (index == 1 or not self.segments[index - 1].cadence_lock):
                end = index + 1
                while end < len(self.segments) and self.segments[end].cadence_lock:
                    end += 1
                yield self._episode("sensor", reason, index, end)

    def _climbs(self) -> Iterator[Episode]:
        """For each climb, the segments on it from the first rise of heart rate."""
        for climb in self.climbs:
            on_it = [at for at, each in enumerate(self.segments) if _share_much(each, climb)]
            is_big = height_m(climb) >= BIG_CLIMB_M
            for index, reason in self._boundaries():
                if index in on_it and reason.rose and (is_big or reason.cause == "hill"):
                    episode = self._episode("climb", reason, index, on_it[-1] + 1, climb)
                    if episode.size_bpm >= SMALLEST_BPM and self.means.moved_s(episode.end) > OPENING_S:
                        yield episode
                    break

    def _breaks(self) -> Iterator[Episode]:
        """The spell from a fall at a walk or a stop to the last break, if it is a main part of a run."""
        means, segments = self.means, self.segments
        for index, reason in self._boundaries():
            if reason.is_break and not reason.rose and segments[index].sport == "running":
                breaks = means.inputs.breaks(segments[index].start, segments[-1].end)
                if len(breaks) < FEWEST_BREAKS:
                    return
                end = max(index + 1, sum(each.start < breaks[-1] for each in segments))
                spell = self._episode("breaks", reason, index, end)
                is_main = spell.end - spell.start >= MAIN_PART * (segments[-1].end - segments[0].start)
                if is_main and sum(means.breaks(spell.start, spell.end)) >= BROKEN_SHARE:
                    yield spell
                    return

    def _changes(self) -> Iterator[Episode]:
        """Each large change, with those after it that go further for the same reason."""
        for index, reason in self._boundaries():
            end = index + 1
            while end < len(self.segments) and self._goes_further(end):
                end += 1
            change = self._episode("change", reason, index, end)
            if self._is_news(change):
                yield change

    def _is_news(self, change: Episode) -> bool:
        """Whether a change is large, and is more than the warm-up or a single stop or walk."""
        means, reason = self.means, change.reason
        is_restart = sum(means.breaks(change.start - NEARBY_S, change.start)) >= BROKEN_SHARE
        is_odd = reason.cause == "unexplained" and change.step_bpm >= SENSOR_LIKELY_BPM and not is_restart
        is_opening = means.moved_s(change.farthest.start) <= OPENING_S and not is_odd
        if change.before.duration_s < SHORTEST_S or is_opening:
            return False
        if reason.cause in ("unexplained", "drift", "warm-up"):
            is_broken = means.is_broken(change.before) or means.is_broken(change.segments[0])
            return change.size_bpm >= SMALLEST_STEP_BPM and not is_broken
        if reason.is_break:
            if reason.rose:  # Going on after a break is news only if it is harder than usual.
                return bpm(change.farthest) >= max(means.usual_bpm, bpm(change.before)) + SMALLEST_BPM
            output = differences.output(change.before, change.farthest, by_power=means.inputs.by_power)
            is_main = change.duration_s >= LONG_WALK_S or change.end == self.segments[-1].end
            if reason.cause == "stop" or output >= 0 or not is_main:
                return False
        return reason.cause != "sensor" and change.size_bpm >= SMALLEST_BPM

    def _goes_further(self, index: int) -> bool:
        """Whether the change into this segment carries on the last, for the same reason and with no pause."""
        last, this = self.reasons[index - 1 : index + 1]
        before, segment = self.segments[index - 1 : index + 1]
        if not last or not this or last.is_break or this.is_break:
            return False
        pause_s = segment.start_s - before.start_s - before.duration_s
        return (last.cause, last.rose) == (this.cause, this.rose) and pause_s <= LONGEST_PAUSE_S

    def _boundaries(self) -> Iterator[tuple[int, Reason]]:
        """The index of each segment into which heart rate changed, with the reason."""
        return ((index, reason) for index, reason in enumerate(self.reasons) if reason)

    def _episode(
        self, topic: Topic, reason: Reason, first: int, end: int, climb: Segment | None = None
    ) -> Episode:
        """The episode of the segments [first, end)."""
        earlier, later = self.segments[:first][::-1], self.segments[end:]
        before = (topic != "sensor" and self._settled(earlier)) or earlier[0]
        return Episode(topic, reason, before, self.segments[first:end], self._settled(later), climb)

    def _settled(self, neighbours: Sequence[Segment]) -> Segment | None:
        """The nearest segment, or the one beyond it if that is brief or a stop. None if both are."""
        lasting = (each for each in neighbours[:2] if each.duration_s >= SHORTEST_S and bpm(each))
        return next((each for each in lasting if not self.means.is_stop(each)), None)


def _share_much(segment: Segment, climb: Segment) -> bool:
    """Whether the climb fills a quarter of the segment or more."""
    return 4 * (min(climb.end, segment.end) - max(climb.start, segment.start)) >= segment.end - segment.start
