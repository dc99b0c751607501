"""A Detection, with its whole path, as JSON."""

import math
from bisect import bisect_left
from dataclasses import asdict
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import Field

from ..activity.limits import MAX_SAMPLES
from ..activity.model import Activity
from ..analysis.detection import MOST_CHANGEPOINTS, Detection
from ..changepoints.results import Elbow, PathSegmentation, PenaltyPath, Segmentation
from ..corrections.model import Corrections
from ..errors import NpcpError
from ..settings import Checked
from ..workouts.recognise import Workout, recall
from .activity import Sentences

MAX_DISTINCT_SEGMENTS = 10_000
"""Neighbours on a true path share most segments. On a forged one that shares none, each must be measured."""

_Penalty = Annotated[float, Field(ge=0)]


class _StoredSegmentation(Checked):
    changepoints: tuple[int, ...] = Field(max_length=MOST_CHANGEPOINTS)
    cost: float


class _StoredCorner(_StoredSegmentation):
    min_penalty: _Penalty
    max_penalty: _Penalty | None


class _StoredElbow(Checked):
    fewest: int
    suggested: int
    most: int


class _StoredWorkout(Checked):
    work: tuple[tuple[int, int], ...] = Field(max_length=MOST_CHANGEPOINTS)
    strides: tuple[tuple[int, int], ...] = Field(max_length=MOST_CHANGEPOINTS)
    grade_adjusted: bool
    block: tuple[int, int] | None = None
    from_laps: bool = False


class _StoredDetection(Checked):
    signal: Literal["heart-rate", "pace", "power", "effort", "series"]
    cost: Literal["nonparametric", "nonparametric-full", "linear", "mean"]
    quantiles: int | None = Field(ge=1, le=MAX_SAMPLES)
    min_segment_s: int = Field(ge=1, le=MAX_SAMPLES)
    step_s: int = Field(ge=1, le=MAX_SAMPLES)
    path: tuple[_StoredCorner, ...] = Field(min_length=1, max_length=MOST_CHANGEPOINTS + 1)
    elbow: _StoredElbow
    warnings: tuple[Sentences, ...] = Field(max_length=100)
    workout: _StoredWorkout | None = None
    ends_fixed: bool = False
    bend: int | None = None
    off_path: tuple[_StoredSegmentation, ...] = Field(default=(), max_length=MOST_CHANGEPOINTS)
    inherited: tuple[_StoredSegmentation, ...] = Field(default=(), max_length=MOST_CHANGEPOINTS)


def store_detection(detection: Detection) -> dict[str, Any]:
    """The detection as JSON values: its settings, its segmentations and any recognised workout."""
    return {
        "signal": detection.signal,
        "cost": detection.cost,
        "quantiles": detection.quantiles,
        "min_segment_s": detection.min_segment_s,
        "step_s": detection.step_s,
        "path": [
            {"changepoints": list(each.changepoints), **store_costs(each)}
            for each in detection.path.segmentations
        ],
        "elbow": asdict(detection.path.elbow),
        "warnings": list(detection.warnings),
        "ends_fixed": detection.ends_fixed,
        "bend": detection.bend,
        "off_path": [_store_segmentation(each) for each in detection.off_path],
        "inherited": [_store_segmentation(each) for each in detection.inherited],
        **({"workout": _store_workout(detection.workout)} if detection.workout else {}),
    }


def _store_segmentation(segmentation: Segmentation) -> dict[str, Any]:
    """A segmentation's changepoints and cost as JSON values."""
    return {"changepoints": list(segmentation.changepoints), "cost": segmentation.cost}


def _store_workout(workout: Workout) -> dict[str, Any]:
    """A recognised workout as JSON values, with its stretches as pairs of samples."""
    return {
        "work": [[int(start), int(end)] for start, end in workout.work],
        "strides": [[int(start), int(end)] for start, end in workout.strides],
        "grade_adjusted": workout.trace is None or workout.trace.adjusted,
        "block": workout.block and [int(edge) for edge in workout.block],
        "from_laps": workout.from_laps,
    }


def store_costs(segmentation: PathSegmentation) -> dict[str, float | None]:
    """A segmentation's cost and penalties as JSON values. JSON has no infinity, so an open end is null."""
    return {
        "cost": segmentation.cost,
        "min_penalty": segmentation.min_penalty,
        "max_penalty": None if math.isinf(segmentation.max_penalty) else segmentation.max_penalty,
    }


def restore_detection(document: object, activity: Activity) -> Detection:
    """The Detection that `store_detection` stored. One that is inconsistent is refused with the cause."""
    stored = _StoredDetection.parse(document)
    counts = [len(each.changepoints) for each in stored.path]
    every = (*stored.path, *stored.off_path, *stored.inherited)
    if len({pair for each in every for pair in pairwise(each.changepoints)}) > MAX_DISTINCT_SEGMENTS:
        raise NpcpError(f"The path holds more than {MAX_DISTINCT_SEGMENTS:,} different segments.")
    if any(fewer >= more for fewer, more in pairwise(counts)):
        raise NpcpError("The path does not run from the fewest changepoints to the most.")
    if len({len(each.changepoints) for each in every}) < len(every):
        raise NpcpError("Two segmentations have the same number of changepoints.")
    elbow = Elbow(**dict(stored.elbow))
    if not (max(elbow.fewest, elbow.suggested) <= elbow.most and set(asdict(elbow).values()) <= set(counts)):
        raise NpcpError("The elbow is not on the path.")
    if not _has_signal(activity, stored.signal):
        raise NpcpError(f"The activity lacks what it was segmented by ({stored.signal}).")
    return Detection(
        signal=stored.signal,
        cost=stored.cost,
        quantiles=stored.quantiles,
        min_segment_s=stored.min_segment_s,
        step_s=stored.step_s,
        path=PenaltyPath(tuple(_corner(each, len(activity)) for each in stored.path), elbow),
        warnings=stored.warnings,
        workout=_workout(stored.workout, activity) if stored.workout else None,
        ends_fixed=stored.ends_fixed,
        bend=stored.bend if stored.bend in counts else None,
        off_path=tuple(_segmentation(each, len(activity)) for each in stored.off_path),
        inherited=tuple(_segmentation(each, len(activity)) for each in stored.inherited),
    )


def _workout(stored: _StoredWorkout, activity: Activity) -> Workout:
    """Check the stored repetitions, and rebuild the workout from them without recognising it again."""
    spans = sorted((*stored.work, *stored.strides, *filter(None, [stored.block])))
    edges = [0, *(edge for span in spans for edge in span), len(activity)]
    in_order = all(list(each) == sorted(each) for each in (edges, stored.work, stored.strides))
    if not in_order or any(start == end for start, end in spans):
        raise NpcpError("Some repetitions are out of order or outside the activity.")
    return recall(
        activity, stored.work, stored.strides, stored.grade_adjusted, stored.block, stored.from_laps
    )


def check_corrections_met(detection: Detection, corrections: Corrections) -> None:
    """Refuse a stored segmentation that lacks a fixed boundary or changes in a barred stretch."""
    fixed, used = set(corrections.fixed), set[int]()
    for each in (*detection.path.segmentations, *detection.off_path, *detection.inherited):
        if not fixed.issubset(each.changepoints):
            raise NpcpError("A fixed boundary is missing from the path.")
        used.update(each.changepoints)
    ordered = sorted(used)
    if any(bisect_left(ordered, start) < bisect_left(ordered, end) for start, end in corrections.barred):
        raise NpcpError("The path changes in a stretch that is barred.")


def _has_signal(activity: Activity, signal: str) -> bool:
    """Whether the activity has the readings that this signal is made from."""
    efforts = {"heart-rate": activity.heart_rate, "pace": activity.speed_m_s, "power": activity.power_w}
    if signal == "effort":
        return any(channel is not None for channel in efforts.values())
    return efforts.get(signal, activity.series) is not None


def _segmentation(stored: _StoredSegmentation, samples: int) -> Segmentation:
    """Check a stored segmentation against the activity's length, and rebuild it."""
    check_changepoints(stored.changepoints, samples)
    return Segmentation(stored.changepoints, stored.cost)


def _corner(stored: _StoredCorner, samples: int) -> PathSegmentation:
    """Check a stored segmentation of the path with its penalties, and rebuild it."""
    check_changepoints(stored.changepoints, samples)
    max_penalty = math.inf if stored.max_penalty is None else stored.max_penalty
    if stored.min_penalty > max_penalty:
        raise NpcpError("An interval of penalties ends before it starts.")
    return PathSegmentation(stored.changepoints, stored.cost, stored.min_penalty, max_penalty)


def check_changepoints(changepoints: tuple[int, ...], samples: int) -> None:
    """Refuse changepoints that are out of order or outside an activity of this many samples."""
    if any(start >= end for start, end in pairwise((0, *changepoints, samples))):
        raise NpcpError("Some changepoints are out of order or outside the activity.")
