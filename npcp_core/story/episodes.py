"""What there is to tell at each boundary of a segmentation: a climb, a change of pace, a step and so on."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ..training.climbs import height_m
from ..training.segments import Segment
from ..training.warm_up import WARM_UP_S
from . import differences
from .causes import Reason
from .differences import bpm
from .means import BROKEN_SHARE, Means

Topic = Literal["sensor", "breaks", "hill", "output", "warm-up", "step", "highest"]

SMALLEST_BPM, SMALLEST_LASTING_BPM, LASTING_S = 8, 6, 420
"""The smallest change that is told, and the smallest if it lasts."""
SMALLEST_STEP_BPM = 10
"""A change with no cause in the work is told only from this size, unless it lasts and then comes back."""
SHORTEST_S, SETTLED_S = 120, 240
"""Heart rate has not settled in a stretch under SETTLED_S, so that counts for less."""
LONGEST_PAUSE_S = 120
"""An episode does not go on across a longer pause."""
FEWEST_BREAKS, MAIN_PART = 4, 0.2
"""A run's walks and stops are told where so many of them span this share of it."""
BIG_CLIMB_M = 40
"""Heart rate on a climb this high is told even if the rise into it has another cause."""
_EXPECTED_DISCOUNT = 0.75
"""For what an athlete expects: a warm-up, speeding up after it, and a fall on a descent or on easing off."""


@dataclass(frozen=True)
class Episode:
    """A boundary, with the segments after it that carry on the same change."""

    topic: Topic
    reason: Reason
    before: Segment
    segments: Sequence[Segment]
    return_bpm: int
    """How far heart rate came back in the next segment."""
    climb: Segment | None
    """The whole climb on which heart rate rose, or after which it fell."""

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
    def farthest(self) -> Segment:
        """The segment in which heart rate went furthest in the direction of the change."""
        return (max if self.reason.rose else min)(self.segments, key=bpm)

    @property
    def size_bpm(self) -> int:
        return abs(bpm(self.farthest) - bpm(self.before))

    @property
    def weight(self) -> float:
        """How much it matters: about its size in bpm. It also stands for the change that ends it."""
        if self.topic == "breaks":
            return max(map(bpm, (self.before, *self.segments))) - bpm(self.farthest)
        weight = max(self.size_bpm, self.return_bpm) * min(1.0, self.duration_s / SETTLED_S)
        is_expected = self.topic in ("warm-up", "highest") or (self.topic != "step" and not self.reason.rose)
        is_expected |= self.topic == "output" and self.before.middle <= WARM_UP_S
        return _EXPECTED_DISCOUNT * weight if is_expected else weight


@dataclass(frozen=True)
class EpisodeFinder:
    """Finds the episodes of one leg."""

    means: Means
    segments: Sequence[Segment]
    reasons: Sequence[Reason | None]
    """For each segment, the reason for the change into it."""
    climbs: Sequence[Segment]

    def __iter__(self) -> Iterator[Episode]:
        has_breaks = False
        for index, reason in enumerate(self.reasons):
            for episode in self._candidates(index, reason) if reason else ():
                if self._is_news(episode) and not (has_breaks and episode.topic == "breaks"):
                    has_breaks |= episode.topic == "breaks"
                    yield episode
                    break

    def _candidates(self, index: int, reason: Reason) -> Iterator[Episode]:
        """The ways to tell the change into this segment, by its cause and best first."""
        segments, cause = self.segments, reason.cause
        before, first = segments[index - 1 : index + 1]
        climb = self._climb_under(first if reason.rose else before)

        def episode(topic: Topic, continues: Callable[[int], bool] = lambda _: False) -> Episode:
            end = next((at for at in range(index + 1, len(segments)) if not continues(at)), len(segments))
            out = self.reasons[end] if end < len(segments) else None
            return_bpm = 0
            if (
                out
                and out.rose != reason.rose
                and not out.is_break
                and (out.cause == cause or topic == "hill")
            ):
                return_bpm = abs(bpm(segments[end]) - bpm(segments[end - 1]))
            hill = climb if topic == "hill" else None
            return Episode(topic, reason, before, segments[index:end], return_bpm, hill)

        if cause == "sensor":
            if index == 1 or not before.cadence_lock:
                yield episode("sensor", lambda at: segments[at].cadence_lock)
            return
        if climb and reason.rose and (cause == "hill" or height_m(climb) >= BIG_CLIMB_M):
            yield episode("hill", lambda at: self._climb_under(segments[at]) == climb)
        is_return = self._is_return(index)
        if cause == "hill" and not is_return:
            yield episode("hill", self._goes_further)
        if reason.is_break and not reason.rose and first.sport == "running":
            breaks = self.means.inputs.breaks(first.start, segments[-1].end)
            yield episode("breaks", lambda at: any(segments[at].start < each for each in breaks))
        if cause == "warm-up" and self.means.moved_s(first.start) > WARM_UP_S:
            yield episode("warm-up")
        if before.duration_s >= SHORTEST_S and not is_return:
            is_broken = self.means.is_broken(before) or self.means.is_broken(first)
            if cause == "pace":
                yield episode("output", self._goes_further)
            elif cause == "drift" or (cause == "unexplained" and not is_broken):
                yield episode("step")
        if first is max(segments, key=lambda each: (each.duration_s >= 60) * bpm(each)):
            yield episode("highest")

    def _is_news(self, episode: Episode) -> bool:
        """Whether the episode is large and long enough to tell, and the table bears it out."""
        means, reason, duration_s = self.means, episode.reason, episode.duration_s
        if episode.topic == "sensor":
            return True
        if not (means.is_measured(episode.before) and means.is_measured(episode.farthest)):
            return False
        match episode.topic:
            case "breaks":
                return (
                    len(means.inputs.breaks(episode.start, episode.end)) >= FEWEST_BREAKS
                    and episode.end - episode.start
                    >= MAIN_PART * (self.segments[-1].end - self.segments[0].start)
                    and sum(means.breaks(episode.start, episode.end)) >= BROKEN_SHARE
                )
            case "highest":
                return duration_s >= SETTLED_S and bpm(episode.farthest) >= means.usual_bpm + SMALLEST_BPM
            case "step" | "warm-up":
                smallest_bpm = (
                    SMALLEST_BPM if episode.return_bpm and duration_s >= LASTING_S else SMALLEST_STEP_BPM
                )
                return duration_s >= SHORTEST_S and max(episode.size_bpm, episode.return_bpm) >= smallest_bpm
            case "output":
                by_power = means.inputs.by_power
                is_shown = (
                    differences.output(episode.before, episode.farthest, by_power=by_power) == reason.sign
                )
                if reason.is_break:  # Only a long walk, or one that ends the run, is news.
                    is_main = duration_s >= LASTING_S or episode.end == self.segments[-1].end
                    if reason.rose or not (is_main and is_shown):
                        return False
                elif not is_shown and episode.size_bpm < SMALLEST_BPM:
                    return False
        smallest_bpm = SMALLEST_LASTING_BPM if duration_s >= LASTING_S else SMALLEST_BPM
        return episode.size_bpm >= smallest_bpm and duration_s >= SHORTEST_S

    def _is_return(self, index: int) -> bool:
        """Whether heart rate only goes back to its level before a shorter segment, for the same cause."""
        last, this = self.reasons[index - 1 : index + 1]
        if not last or not this or last.cause != this.cause:
            return False
        earlier, before, segment = self.segments[index - 2 : index + 1]
        is_back = 2 * abs(bpm(segment) - bpm(earlier)) < abs(bpm(segment) - bpm(before))
        return is_back and before.duration_s < segment.duration_s

    def _goes_further(self, index: int) -> bool:
        """Whether the change into this segment carries on the last, for the same reason and with no pause."""
        (last, this), (before, segment) = (
            self.reasons[index - 1 : index + 1],
            self.segments[index - 1 : index + 1],
        )
        if (
            not last
            or not this
            or this.is_break
            or segment.start_s - before.start_s - before.duration_s > LONGEST_PAUSE_S
        ):
            return False
        return (last.cause, last.rose) == (this.cause, this.rose)

    def _climb_under(self, segment: Segment) -> Segment | None:
        """The highest climb that fills a quarter of the segment or more."""
        least = (segment.end - segment.start) / 4
        found = (
            each
            for each in self.climbs
            if min(each.end, segment.end) - max(each.start, segment.start) >= least
        )
        return max(found, key=height_m, default=None)
