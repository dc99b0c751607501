"""What is searched in an activity: the values, their cost and the constraints on their changes."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats, Integers
from ..changepoints.costs import default_quantiles
from ..changepoints.crops import crops
from ..changepoints.neighbourhood import best_with_count
from ..changepoints.results import PenaltyPath, Segmentation
from ..changepoints.solver.counts import best_with_counts
from ..changepoints.solver.search import Search
from ..corrections.boundaries import fixed_boundaries, surviving, taken_laps
from ..corrections.model import Corrections
from ..errors import NpcpError
from ..settings import Method, SegmentBy
from ..training.signals import MAX_VALUES, Channel, coverage, readings
from ..workouts import effort
from ..workouts.recognise import Workout
from .resampling import Resampled, resample

DEFAULT_MIN_SEGMENT_S = 20
EFFORT_MIN_SEGMENT_S = 10
"""The rests of some interval sessions are this short, though heart rate could not show them."""
ENOUGH_COVERAGE = 0.1
"""A channel with readings for less of the activity than this gives way to the next, if that has enough."""

SignalName = Literal["heart-rate", "pace", "power", "effort", "series"]

CHANNEL_NAMES: dict[Channel, str] = {
    "heart-rate": "heart rate",
    "pace": "pace",
    "power": "power",
    "series": "a plain series of numbers",
}
"""The channels that can be searched, in the order in which one stands in for another."""


@dataclass(frozen=True, eq=False)
class Problem:
    """A search of one signal. It takes and gives changepoints as indices of the activity's samples."""

    signal: SignalName
    resampled: Resampled
    values: Floats
    cost: str
    quantiles: int | None
    min_segment_s: int
    recognised_ends: tuple[int, ...]
    """Where the recognised efforts start and end. A change can fall on each of these very samples."""
    ends_fixed: bool
    """Whether every segmentation changes at those ends, as at a coach's boundaries."""

    def path(self, min_penalty: float | None, max_penalty: float | None) -> PenaltyPath:
        """Run CROPS. Unlike elsewhere in this class, the changepoints are indices of `values`."""
        return crops(
            self.values,
            min_penalty,
            max_penalty,
            cost=self.cost,
            quantiles=self.quantiles,
            min_segment_length=self.resampled.min_length,
            fixed=self.resampled.fixed,
            barred=self.resampled.barred,
        )

    @property
    def counts(self) -> range:
        """The numbers of changepoints that a segmentation can have."""
        searched, unsearched = self.search.constraints.counts, self.resampled.unsearched
        return range(searched.start + unsearched, searched.stop + unsearched)

    def cost_of(self, changepoints: Sequence[int]) -> float:
        """The cost of the segmentation with these changepoints, given as the activity's samples."""
        return self.search.cost_of(self.indices(changepoints))

    def best(self, counts: Collection[int], known: Sequence[Segmentation]) -> list[Segmentation]:
        """Find the best segmentation for each count. `known` ones, by rising count, speed the search."""
        sizes, unsearched = [len(each.changepoints) for each in known], self.resampled.unsearched
        found: list[Segmentation] = []
        for after, gap in groupby(sorted(counts), lambda count: int(np.searchsorted(sizes, count))):
            wanted = [count - unsearched for count in gap]
            if 0 < after < len(known):
                fewer, more = (self.indices(each.changepoints) for each in known[after - 1 : after + 1])
                found += best_with_counts(self.search, wanted, fewer, more).values()
            elif len(wanted) == 1:
                found.append(best_with_count(self.search, wanted[0]))
            else:
                found += best_with_counts(self.search, wanted).values()
        return [Segmentation(self.resampled.samples(each.changepoints), each.cost) for each in found]

    def indices(self, changepoints: Sequence[int]) -> Integers:
        """Turn changepoints given as the activity's samples into indices of the searched values."""
        indices = np.unique(np.searchsorted(self.resampled.starts, changepoints))
        return indices[(indices > 0) & (indices < len(self.values))]

    @cached_property
    def search(self) -> Search:
        """The solver for these values, with this problem's cost and constraints."""
        signal = self.resampled
        return Search(self.values, self.cost, self.quantiles, signal.min_length, signal.fixed, signal.barred)


def build_problem(
    activity: Activity,
    method: Method,
    corrections: Corrections,
    workout: Workout | None,
    max_values: int = MAX_VALUES,
) -> Problem:
    """Prepare the search of the signal that the method names, or of the nearest that the activity has.

    Raises:
        NpcpError: If pace or power is asked for and absent, or the corrections cannot be met.
    """
    channel = choose_channel(activity, method.by)
    boundaries = fixed_boundaries(activity, corrections, method.min_segment_s)
    structured = workout if workout and (workout.work or workout.block) else None
    wants_effort = method.by == "effort" or (method.by == "auto" and structured is not None)
    by_effort = wants_effort and activity.timed and channel != "series"
    usual_s = EFFORT_MIN_SEGMENT_S if by_effort else DEFAULT_MIN_SEGMENT_S
    min_segment_s = method.min_segment_s or (usual_s if activity.timed else 1)
    ends = _ends(activity, method, corrections, structured, boundaries) if by_effort and structured else []
    ends_fixed = bool(ends) and not method.free_path and not taken_laps(activity, corrections)
    resampled = resample(
        activity.time_s,
        _effort(activity, structured) if by_effort else _readings(activity, channel),
        step_s=effort.STEP_S if by_effort else 1,
        max_values=max_values,
        min_segment_s=min_segment_s,
        boundaries=sorted({*boundaries, *ends}) if ends_fixed else boundaries,
        barred=corrections.barred,
        edges=ends,
    )
    size = len(resampled.values)
    cost = "linear" if method.model == "slope" else "mean" if by_effort else "nonparametric"
    return Problem(
        signal="effort" if by_effort else channel,
        resampled=resampled,
        values=effort.scaled(resampled.values, resampled.step_s) if by_effort else resampled.values,
        cost=cost,
        quantiles=min(size, method.quantiles or default_quantiles(size)) if cost == "nonparametric" else None,
        min_segment_s=min_segment_s,
        recognised_ends=tuple(ends),
        ends_fixed=ends_fixed,
    )


def choose_channel(activity: Activity, by: SegmentBy) -> Channel:
    """The channel that was asked for. In place of a missing heart rate, the next that has enough readings."""
    held = {channel: share for channel in CHANNEL_NAMES if (share := coverage(activity, channel))}
    if not held:
        raise NpcpError(
            "This activity has no heart rate, pace or power, so there is nothing to segment. "
            "Export the original file from the watch."
        )
    if by in ("heart-rate", "effort", "auto"):
        return max(held, key=lambda channel: min(held[channel], ENOUGH_COVERAGE))
    if by not in held:
        names = [CHANNEL_NAMES[channel] for channel in held]
        instead = "heart rate, the default" if "series" in held else f"{', '.join(names)} or effort"
        raise NpcpError(f"This activity has no {by}, only {' and '.join(names)}. Segment by {instead}.")
    return by


def _readings(activity: Activity, channel: Channel) -> Floats:
    """The samples of a channel that the activity is known to have."""
    samples = readings(activity, channel)
    assert samples is not None
    return samples


def _effort(activity: Activity, workout: Workout | None) -> Floats:
    """The effort in which the workout was recognised, which may or may not allow for hills."""
    if workout and workout.trace:
        return workout.trace.effort.values
    return effort.effort(activity, effort.ground_grade(activity))


def _ends(
    activity: Activity, method: Method, corrections: Corrections, workout: Workout, boundaries: Sequence[int]
) -> list[int]:
    """The ends of the workout's efforts, or none if the method's shortest segment would hide some."""
    ends = surviving(workout.edges, corrections)
    lengths = np.diff([0, *sorted({*ends, *boundaries}), len(activity)])
    shortest_s = method.min_segment_s or 0
    return [] if shortest_s > EFFORT_MIN_SEGMENT_S and lengths.min() < shortest_s else ends
