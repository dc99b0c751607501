"""Brings the documents of earlier releases up to date."""

import math
from dataclasses import astuple, replace
from typing import Any

from ..activity.model import Activity
from ..analysis.detection import Detection, problem_of
from ..changepoints.results import Elbow, PenaltyPath, Segmentation
from ..corrections.model import Corrections
from ..errors import NpcpError
from ..settings import Method

Document = dict[str, Any]


def _from_1(document: Document) -> Document:
    """Add the keys of version 2, empty."""
    activity = document.get("activity")
    if isinstance(activity, dict):
        added = ("threshold_heart_rate", "resting_heart_rate", "pool_length_m", "pool_unit")
        activity = dict.fromkeys(added) | activity
    return {"corrections": {}, "title": ""} | document | {"activity": activity}


def _from_2(document: Document) -> Document:
    """Add the keys of version 3, empty."""
    return {"comment": "", "pinned_boundaries": None} | document


def _from_3(document: Document) -> Document:
    """Version 4 has the same keys. `earlier_plans` updates the workout, which now allows for the plan."""
    return document


_STEPS = {1: _from_1, 2: _from_2, 3: _from_3}


def migrated(document: Document, latest: int) -> Document:
    """Add the keys of each later version in turn. The result is still unchecked."""
    version: Any = document.get("format_version")
    if isinstance(version, bool) or version not in range(1, latest + 1):
        raise NpcpError("It has no known format version.")
    for earlier in range(int(version), latest):
        document = _STEPS[earlier](document) | {"format_version": earlier + 1}
    return document


def with_true_costs(
    detection: Detection, activity: Activity, method: Method, corrections: Corrections
) -> Detection:
    """Restate the path of an interval session from version 2, keeping every segmentation as it was saved.

    That version searched effort together with a made-up channel that stepped at the recognised ends. The
    channel cost nothing in a segmentation that had all those ends, so such segmentations are the path with
    the ends fixed. Any other is optimal for no real signal, and is kept apart at the cost of effort alone.
    """
    if detection.signal != "effort" or detection.workout is None:
        return detection
    problem = problem_of(detection, activity, method, corrections)
    stored, ends = detection.path.segmentations, set(problem.recognised_ends)
    if not ends:
        return detection
    path = [each for each in stored if ends.issubset(each.changepoints)] or [stored[-1]]
    if len(path[0].changepoints) == len({*ends, *problem.resampled.boundaries}):
        path[0] = replace(path[0], max_penalty=math.inf)
    counts = [len(each.changepoints) for each in path]
    elbow = Elbow(*(count if count in counts else counts[0] for count in astuple(detection.path.elbow)))
    others = (each.changepoints for each in stored if len(each.changepoints) not in counts)
    return replace(
        detection,
        path=PenaltyPath(tuple(path), elbow),
        ends_fixed=True,
        inherited=tuple(Segmentation(each, problem.cost_of(each)) for each in others),
    )
