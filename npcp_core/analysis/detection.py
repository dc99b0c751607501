"""An activity and a method in, every optimal segmentation out."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, field, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..arrays import Floats
from ..changepoints.costs import default_quantiles
from ..changepoints.crops import ENOUGH_CHANGEPOINTS, crops
from ..changepoints.results import Elbow, PenaltyPath
from ..corrections.boundaries import fixed_boundaries, surviving
from ..corrections.model import Corrections
from ..errors import NpcpError
from ..settings import Method, SegmentBy
from ..training.signals import MAX_VALUES, Channel, coverage, readings
from ..workouts import effort
from ..workouts.recognise import Workout, recognise
from .resampling import Resampled, resample

DEFAULT_MIN_SEGMENT_S = 20
EFFORT_MIN_SEGMENT_S = 10
"""The recoveries of some sessions are this short, though heart rate could not show them."""
FEWER_VALUES = 10_000
"""What a signal is averaged down to if a search of it is refused."""
MOST_CHANGEPOINTS = 500
"""A path stops here: finer segmentations can be neither read nor drawn in good time."""
ENOUGH_COVERAGE = 0.1
"""A channel with readings for less of the activity than this gives way to the next, if that has enough."""

NO_CORRECTIONS = Corrections()

_NAMES: dict[Channel, str] = {
    "heart-rate": "heart rate",
    "pace": "pace",
    "power": "power",
    "series": "a plain series of numbers",
}
"""In the order in which they stand in for one another."""


@dataclass(frozen=True)
class Detection:
    signal: Literal["heart-rate", "pace", "power", "effort", "series"]
    """What was segmented, which is not always what was asked for."""
    cost: str
    quantiles: int | None
    min_segment_s: int
    step_s: int
    """The seconds that one searched value covers."""
    path: PenaltyPath
    """Its changepoints are indices of the activity's samples, and its elbow is the suggestion to show."""
    warnings: tuple[str, ...]
    workout: Workout | None = field(default=None, compare=False, repr=False)
    """What was recognised on the way, if the search had need of it."""


def detect(
    activity: Activity,
    method: Method,
    corrections: Corrections = NO_CORRECTIONS,
    workout: Workout | None = None,
) -> Detection:
    """Search the signal that the method names, or the nearest that the activity has.

    Every segmentation changes at the fixed boundaries and between legs, and in no barred stretch.
    `workout` is what an earlier search of this activity recognised, which is then not sought again.

    Raises:
        NpcpError: If pace or power is asked for and absent, the settings ask for too much, or the
            corrections cannot be met.
    """
    channel = _choose_channel(activity, method.by)
    boundaries = fixed_boundaries(activity, corrections, method.min_segment_s)
    if workout is None and method.by in ("auto", "effort"):
        workout = recognise(activity)
    if method.by == "auto":
        method = method.model_copy(update={"by": "effort" if workout and workout.work else "heart-rate"})
    search = _Search(activity, method, corrections, channel, boundaries, workout)
    try:
        return search.run(MAX_VALUES)
    except NpcpError:
        # Long stretches of pure noise can exhaust the search's allowance through no fault of the settings.
        if method.min_penalty is not None or len(activity) <= FEWER_VALUES:
            raise
        return search.run(FEWER_VALUES)


@dataclass(frozen=True)
class _Search:
    activity: Activity
    method: Method
    corrections: Corrections
    channel: Channel
    boundaries: list[int]
    workout: Workout | None

    def run(self, max_values: int) -> Detection:
        activity, method = self.activity, self.method
        by_effort = method.by == "effort" and activity.timed and self.channel != "series"
        usual_s = EFFORT_MIN_SEGMENT_S if by_effort else DEFAULT_MIN_SEGMENT_S
        min_segment_s = method.min_segment_s or (usual_s if activity.timed else 1)
        edges = self._edges() if by_effort else None
        signal = resample(
            activity.time_s,
            self._samples(by_effort),
            step_s=effort.STEP_S if by_effort else 1,
            max_values=max_values,
            min_segment_s=min_segment_s,
            boundaries=self.boundaries,
            barred=self.corrections.barred,
            edges=edges or (),
        )
        values, size = signal.values, len(signal.values)
        cost = "linear" if method.model == "slope" else "mean" if by_effort else "nonparametric"
        quantiles = (
            min(size, method.quantiles or default_quantiles(size)) if cost == "nonparametric" else None
        )
        min_penalty = method.min_penalty
        if by_effort:
            values = effort.scaled(values, signal.step_s)
        if edges:
            values = effort.with_guide(
                values, sorted({*signal.fixed, *np.searchsorted(signal.starts, edges).tolist()} - {0, size})
            )
            if min_penalty is None and len(edges) + len(self.boundaries) >= ENOUGH_CHANGEPOINTS:
                # The default path could end before it has shown every repetition.
                min_penalty = min(
                    effort.FINEST_PENALTY / 3, np.inf if method.max_penalty is None else method.max_penalty
                )
        searched = crops(
            values,
            min_penalty,
            method.max_penalty,
            cost=cost,
            quantiles=quantiles,
            min_segment_length=signal.min_length,
            fixed=signal.fixed,
            barred=signal.barred,
        )
        path = _place(searched, signal)
        if edges is not None and (shown := _showing(path, edges)):
            path = replace(path, elbow=shown)
        elif cost == "mean":
            path = replace(path, elbow=effort.suggest(path))

        warnings = [] if by_effort else _substitution_warnings(activity, method.by, self.channel)
        if signal.step_s > (effort.STEP_S if by_effort else 1):
            step = f"{signal.step_s} {'seconds' if activity.timed else 'samples'}"
            warnings.append(f"This activity is very long, so changes were sought in averages over {step}.")
        if len(path.segmentations) < len(searched.segmentations):
            warnings.append(f"Segmentations with more than {MOST_CHANGEPOINTS} changepoints are left out.")
        name = "effort" if by_effort else self.channel
        return Detection(
            name, cost, quantiles, min_segment_s, signal.step_s, path, tuple(warnings), self.workout
        )

    def _samples(self, by_effort: bool) -> Floats:
        if not by_effort:
            samples = readings(self.activity, self.channel)
            assert samples is not None
            return samples
        if self.workout and self.workout.trace and self.workout.work:
            return self.workout.trace.effort.values
        return effort.effort(self.activity, effort.ground_grade(self.activity))

    def _edges(self) -> list[int] | None:
        """Those of the repetitions, unless there are none or the shortest segment asked for hides some."""
        if not (self.workout and self.workout.work):
            return None
        edges = surviving(self.workout.edges, self.corrections)
        lengths = np.diff([0, *sorted({*edges, *self.boundaries}), len(self.activity)])
        shortest_s = self.method.min_segment_s or 0
        return None if shortest_s > EFFORT_MIN_SEGMENT_S and lengths.min() < shortest_s else edges


def _showing(path: PenaltyPath, edges: Sequence[int]) -> Elbow | None:
    """The coarsest segmentation that has all these edges, and the next."""
    for one, following in pairwise((*path.segmentations, path.segmentations[-1])):
        if set(edges) <= set(one.changepoints):
            return Elbow(len(one.changepoints), len(one.changepoints), len(following.changepoints))
    return None


def _choose_channel(activity: Activity, by: SegmentBy) -> Channel:
    held = {channel: share for channel in _NAMES if (share := coverage(activity, channel))}
    if not held:
        raise NpcpError(
            "This activity has no heart rate, pace or power, so there is nothing to segment. "
            "Export the original file from the watch."
        )
    if by in ("heart-rate", "effort", "auto"):
        return max(held, key=lambda channel: min(held[channel], ENOUGH_COVERAGE))
    if by not in held:
        names = [_NAMES[channel] for channel in held]
        instead = "heart rate, the default" if "series" in held else f"{', '.join(names)} or effort"
        raise NpcpError(f"This activity has no {by}, only {' and '.join(names)}. Segment by {instead}.")
    return by


def _substitution_warnings(activity: Activity, by: SegmentBy, channel: Channel) -> list[str]:
    if by == "effort":
        if channel == "series":
            return ["Effort needs heart rate, pace or power, so these numbers are segmented as they are."]
        return [f"Effort needs times, which this file lacks, so it is segmented by {_NAMES[channel]}."]
    if channel in (by, "series"):
        return []
    amount = "almost no" if coverage(activity, "heart-rate") else "no"
    return [f"This activity has {amount} heart rate, so it is segmented by {channel}."]


def _place(path: PenaltyPath, signal: Resampled) -> PenaltyPath:
    """The path as far as it is of use, with its changepoints as indices of the activity's samples."""
    unsearched = len(signal.boundaries) - len(signal.fixed)
    placed = tuple(
        replace(one, changepoints=signal.samples(one.changepoints))
        for one in path.segmentations
        if len(one.changepoints) + unsearched <= MOST_CHANGEPOINTS
    )
    if len(signal.boundaries) > MOST_CHANGEPOINTS:
        raise NpcpError(f"There can be no more than {MOST_CHANGEPOINTS} boundaries, with those between legs.")
    if not placed:
        raise NpcpError(
            f"Even the highest penalty gives more than {MOST_CHANGEPOINTS} changepoints. "
            "Raise it, or leave it out to have it chosen from the data."
        )
    most = len(placed[-1].changepoints)
    return PenaltyPath(placed, Elbow(*(min(count + unsearched, most) for count in astuple(path.elbow))))
