"""The Analysis of an activity, which the page, the command and the library all read from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ..activity.model import Activity
from ..arrays import Floats
from ..changepoints import alternatives
from ..changepoints.alternatives import Comparison
from ..changepoints.results import Segmentation
from ..corrections.model import Corrections
from ..settings import Athlete, Display, Method
from ..story import Cause, Explanation, Highlight
from ..training.segments import Segment, SegmentMeter
from ..training.signals import readings
from ..training.trend import fit_line
from ..training.zones import Zones, zones_for
from ..units import Units, clock
from ..workouts import overlap
from ..workouts.intervals import Intervals, measure_intervals
from ..workouts.plan.outcome import Outcome, assess, named_by_plan
from ..workouts.plan.placing import place
from ..workouts.recognise import Workout
from ..workouts.session import Session, describe
from .counts import Counts
from .dependence import dependence_warnings
from .detection import NO_CORRECTIONS, Detection, detect
from .ranges import BoundaryRange, ranges_of
from .workout import corrected, recognised

SAME_CHANGE_S = 5
"""Changepoints this close, or one step of the search if that is longer, are the same change."""
FARTHEST_MOVE_S = 60
_LOCKS_LISTED = 3
_DEFAULT_METHOD = Method()
_DEFAULT_ATHLETE = Athlete()


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """Every optimal segmentation of an activity.

    `count` is a number of changepoints, and None stands for the suggested one. A count that the path lacks is
    searched for when it is first used.
    """

    activity: Activity
    method: Method
    athlete: Athlete
    detection: Detection
    corrections: Corrections = NO_CORRECTIONS

    def __repr__(self) -> str:
        return f"Analysis of {self.activity!r} by {self.detection.signal}\n{self.detection.path!r}"

    @cached_property
    def session(self) -> Session:
        """What the session was. Corrections change it, but not what is segmented, nor how finely."""
        activity, meter, workout = self.activity, self._meter, self._workout
        intervals = named_by_plan(measure_intervals(activity, meter, workout), self.plan)
        return describe(activity, meter, intervals, workout)

    @cached_property
    def plan(self) -> Outcome | None:
        """How the activity went against `corrections.plan`, or None if there is no plan."""
        text = self.corrections.plan
        return assess(self.activity, self._meter, place(self._workout, text)) if text else None

    @property
    def story(self) -> tuple[Highlight, ...]:
        """Up to three things that mattered, in time order and in metric units. No count changes them."""
        return self.story_in(self._metric)

    def story_in(self, units: Units) -> tuple[Highlight, ...]:
        """The story, worded in these units."""
        has_repetitions = self.session.intervals is not None
        if (has_repetitions and not self._meter.cadence_locks) or not self.explanation.fits:
            return ()
        return self.explanation.story(self._story_segments, units, faults_only=has_repetitions)

    @cached_property
    def explanation(self) -> Explanation:
        """The model of expected heart rate, from which come the story, the causes and most labels."""
        return Explanation(self.activity, self._meter, self.session.block)

    def labels(self, count: int | None = None) -> tuple[str, ...]:
        """What each segment was, such as "Warm-up", "Climb", "Rep 4" or "Rest". Empty where nothing tells."""
        return self.labels_between(self.segmentation(count).changepoints)

    def labels_between(self, changepoints: Sequence[int]) -> tuple[str, ...]:
        """Like `labels`, for any changepoints."""
        parts = self.workout_labels(changepoints)
        return parts or self.explanation.labels(self.segments_between(changepoints))

    def workout_labels(self, changepoints: Sequence[int]) -> tuple[str, ...] | None:
        """Each segment's part in a structured session, such as "Rep 4". None if the segments show none."""
        edges, found = self._edges(changepoints), self.intervals_between(changepoints)
        block = self.session.block
        if block and self.detection.signal == "effort":
            word = "Tempo" if self.session.kind == "tempo" else "Fast finish"
            labels = overlap.block_labels(edges, (block.start, block.end), word)
        elif found is None or (
            self.detection.signal == "heart-rate" and not self._match_repetitions(edges, found)
        ):
            return None
        else:
            labels = self._parts.labels(edges)
        return labels if any(labels) else None

    def causes(self, count: int | None = None) -> tuple[Cause | None, ...]:
        """For each changepoint, what chiefly accounts for the change of heart rate there."""
        return tuple(self.explanation.cause(*pair) for pair in pairwise(self.segments(count)))

    @cached_property
    def zones(self) -> Zones:
        """The athlete's heart-rate zones for this activity."""
        return zones_for(self.athlete, self.activity)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What was repaired, assumed or suspected in reading and searching."""
        series = self.activity.series if self.detection.signal == "series" else None
        dependence = () if series is None else dependence_warnings(series, self.segmentation().changepoints)
        return (*self.activity.warnings, *self.detection.warnings, *self._cadence_lock_warning(), *dependence)

    @property
    def counts(self) -> tuple[int, ...]:
        """The numbers of changepoints on the path."""
        return self._counts.on_path

    @property
    def offered_counts(self) -> tuple[int, ...]:
        """`counts`, with those that the path skips among its first twenty, and any others already found."""
        return self._counts.offered()

    @property
    def possible_counts(self) -> range:
        """Every number of changepoints that can be asked for."""
        return self._counts.possible

    def is_on_path(self, count: int) -> bool:
        """Whether the penalty path has a segmentation with this many changepoints."""
        return count in self.counts

    @property
    def stored_detection(self) -> Detection:
        """The detection, with the segmentations off its path that have been found so far."""
        return self._counts.detection()

    @property
    def suggested(self) -> int:
        """The suggested number of changepoints."""
        return self.detection.path.elbow.suggested

    @property
    def whole(self) -> Segment:
        """The activity as one segment."""
        return self._meter.segment(0, len(self.activity))

    @property
    def has_grade_adjusted_speed(self) -> bool:
        """Whether any part was on foot, with speed and elevation."""
        return self._meter.has_grade_adjusted_speed

    def segmentation(self, count: int | None = None) -> Segmentation:
        """The best segmentation with this many changepoints. One on the path is a PathSegmentation."""
        return self._counts.segmentation(self.suggested if count is None else count)

    def cost_of(self, changepoints: Sequence[int]) -> float:
        """The cost of any segmentation, on the signal that was searched."""
        return self._counts.cost_of(changepoints)

    def segments(self, count: int | None = None) -> tuple[Segment, ...]:
        """The segments, with their figures, of the best segmentation with this many changepoints."""
        return self.segments_between(self.segmentation(count).changepoints)

    def segment(self, start: int, end: int) -> Segment:
        """The figures of any samples [start, end)."""
        return self._meter.segment(start, end)

    def segments_between(self, changepoints: Sequence[int]) -> tuple[Segment, ...]:
        """Like `segments`, for any changepoints."""
        edges = self._edges(changepoints)
        return tuple(map(self._meter.segment, edges, edges[1:]))

    def time_in_zones(self, count: int | None = None) -> tuple[float, ...]:
        """For each zone, the seconds with a heart rate in the segments whose mean lies in it."""
        seconds = [0.0] * len(self.zones.zones)
        for segment in self.segments(count):
            if segment.zone is not None:
                seconds[segment.zone] += self._meter.heart_rate_s(segment)
        return tuple(seconds)

    def intervals(self, count: int | None = None) -> Intervals | None:
        """The session's repetitions, with a role for each segment. None where no segment shows any."""
        return self.intervals_between(self.segmentation(count).changepoints)

    def intervals_between(self, changepoints: Sequence[int]) -> Intervals | None:
        """Like `intervals`, for any changepoints."""
        edges, found = self._edges(changepoints), self.session.intervals
        if found is None or (len(edges) == 2 and not self.corrections.marks):
            return None
        roles = self._parts.roles(edges)
        return replace(found, roles=roles) if "work" in roles else None

    def changes(self, count: int | None = None, units: Units | None = None) -> tuple[str, ...]:
        """One sentence for each changepoint, in metric units unless others are given."""
        units = units or self._metric
        return tuple(self.change_between(*pair, units) for pair in pairwise(self.segments(count)))

    def change_between(self, before: Segment, after: Segment, units: Units) -> str:
        """One sentence on what changed from a segment to the next, and why."""
        signal, by_slope = self.detection.signal, self.detection.cost == "linear"
        return self.explanation.sentence(before, after, units, signal=signal, by_slope=by_slope)

    def ranges(self, count: int | None = None) -> tuple[BoundaryRange | None, ...]:
        """For each changepoint, the samples at which it fits about as well. None for a fixed one."""
        return self.ranges_at([self.suggested if count is None else count])[0]

    def ranges_at(self, counts: Sequence[int]) -> list[tuple[BoundaryRange | None, ...]]:
        """Like `ranges`, for several counts at little more than the cost of one."""
        return ranges_of(self.activity, self._counts, counts, self.suggested)

    def firmness(self, count: int | None = None) -> tuple[float, ...]:
        """For each changepoint, the share of the log penalty range over which it survives."""
        changepoints = self.segmentation(count).changepoints
        return alternatives.firmness(self.detection.path, changepoints, self._tolerance)

    def compare(self, pinned_count: int | None, count: int | None = None) -> Comparison:
        """What became of the pinned segmentation's boundaries in the other, in elapsed seconds."""
        return self.compare_with(self.segmentation(pinned_count).changepoints, count)

    def compare_with(self, pinned: Sequence[int], count: int | None = None) -> Comparison:
        """What became of these boundaries, given as samples, in a segmentation, in elapsed seconds."""
        other = self.segmentation(count).changepoints
        found = alternatives.compare(pinned, other, self._tolerance, max(FARTHEST_MOVE_S, self._tolerance))

        def seconds(index: float) -> float:
            """The elapsed time of the sample with this index."""
            return float(self.activity.time_s[int(index)])

        return Comparison(
            kept=tuple(map(seconds, found.kept)),
            added=tuple(map(seconds, found.added)),
            dropped=tuple(map(seconds, found.dropped)),
            moved=tuple((seconds(old), seconds(new)) for old, new in found.moved),
        )

    def fitted_line(self, segment: Segment) -> tuple[float, float] | None:
        """Under the slope model, the least-squares line at the segment's first and last sample, in SI."""
        if self.detection.cost != "linear" or self._segmented_readings is None:
            return None
        return fit_line(self._segmented_readings[segment.start : segment.end])

    def _edges(self, changepoints: Sequence[int]) -> tuple[int, ...]:
        """The changepoints, with the activity's start and end around them."""
        return (0, *changepoints, len(self.activity))

    def _match_repetitions(self, edges: Sequence[int], found: Intervals) -> bool:
        """Whether heart rate's segments are the repetitions. It lags, so most must match or be marked."""
        shown = set(edges)
        exact = sum({one.start, one.end} <= shown for one in found.repetitions)
        return bool(self.corrections.marks) or 2 * exact > len(found.repetitions)

    @cached_property
    def _story_segments(self) -> tuple[Segment, ...]:
        """The suggested segments of heart rate. They need a search of their own if that was not segmented."""
        if (self.detection.signal, self.detection.cost) == ("heart-rate", "nonparametric"):
            return self.segments()
        return analyse(self.activity, athlete=self.athlete).segments()

    @cached_property
    def _workout(self) -> Workout:
        """The detection's workout, or else one recognised now, with the corrections applied."""
        workout = self.detection.workout or recognised(self.activity, self.corrections.plan)
        return corrected(self.activity, workout, self.corrections)

    @property
    def _segmented_readings(self) -> Floats | None:
        """The readings that were segmented, or None for effort, which is no recorded channel."""
        signal = self.detection.signal
        return None if signal == "effort" else readings(self.activity, signal)

    @property
    def _metric(self) -> Units:
        """The default metric units for this activity."""
        return Units.for_activity(Display(), self.activity)

    @cached_property
    def _parts(self) -> overlap.Parts:
        """The role and label of any segment, in a session that has repetitions."""
        found = self.session.intervals
        assert found is not None
        work, strides = (
            [(one.start, one.end) for one in each] for each in (found.repetitions, found.strides)
        )
        return overlap.Parts(work, strides)

    @cached_property
    def _meter(self) -> SegmentMeter:
        """The SegmentMeter that measures any stretch of this activity."""
        return SegmentMeter(self.activity, self.zones)

    @cached_property
    def _counts(self) -> Counts:
        """The Counts that finds and caches the best segmentation for any number of changepoints."""
        return Counts(self.activity, self.method, self.corrections, self.detection)

    @property
    def _tolerance(self) -> int:
        """How many samples apart two changepoints may lie and still be the same change."""
        return max(SAME_CHANGE_S, self.detection.step_s)

    def _cadence_lock_warning(self) -> tuple[str, ...]:
        """A warning that lists where heart rate follows the step rate, if it does anywhere."""
        locks, activity = self._meter.cadence_locks, self.activity
        if not locks:
            return ()
        listed = ", ".join(
            f"{clock(float(activity.time_s[start]))}–{clock(activity.end_s(end))}"
            for start, end in locks[:_LOCKS_LISTED]
        )
        others = f" and {len(locks) - _LOCKS_LISTED} more" if len(locks) > _LOCKS_LISTED else ""
        return (
            f"Suspected cadence lock at {listed}{others}: heart rate jumps to the step rate and follows it. "
            "The sensor may have counted steps, so changes there may be false.",
        )


def analyse(
    activity: Activity,
    method: Method = _DEFAULT_METHOD,
    athlete: Athlete = _DEFAULT_ATHLETE,
    corrections: Corrections = NO_CORRECTIONS,
) -> Analysis:
    """Search an activity once, for every optimal segmentation over a range of penalties."""
    return Analysis(activity, method, athlete, detect(activity, method, corrections), corrections)
