"""Recovers the repetitions that a plan showed in an analysis saved before version 4."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..activity.model import Activity
from ..analysis.detection import Detection
from ..corrections.boundaries import lap_samples, surviving
from ..corrections.model import Corrections
from ..settings import Method
from ..workouts.candidates import Work, from_laps
from ..workouts.laps import Laps
from ..workouts.plan.matching import Matcher
from ..workouts.plan.parser import parse
from ..workouts.plan.placing import place, recognise_with_plan
from ..workouts.recognise import Workout, as_workout
from ..workouts.trace import Trace


def with_plan_placed(
    detection: Detection, activity: Activity, method: Method, corrections: Corrections
) -> Detection:
    """Give a detection from version 3 the workout that its plan showed.

    That version stored what was recognised without the plan, and placed the plan on opening. Where the path
    has the placed ends fixed, they give the workout back. Any other path does not depend on the placing.
    """
    stored, text = detection.workout, corrections.plan
    found_nothing = method.by == "auto" and detection.signal != "effort"
    if not (text and stored and stored.trace) or found_nothing:
        return detection
    if not detection.ends_fixed:
        planned = recognise_with_plan(activity, text)
        return replace(detection, workout=planned) if place(planned, text).followed else detection
    ends = detection.path.segmentations[0].changepoints
    return replace(detection, workout=_placed_between(ends, stored, stored.trace, corrections))


def _placed_between(ends: Sequence[int], stored: Workout, trace: Trace, corrections: Corrections) -> Workout:
    """Return the workout that accounts for most of these ends, and among those fits the plan best."""
    placed = [end for end in ends if end not in corrections.fixed]
    if set(placed) == set(surviving(stored.edges, corrections)) - set(corrections.fixed):
        # The plan moved no end, but it may have counted the strides among its repetitions.
        rows = [tuple(trace.work(*span) for span in sorted((*stored.efforts, *stored.strides)))]
    else:
        steps, unfixed = (
            tuple(trace.work(*span) for span in pairwise((0, *each, trace.size))) for each in (ends, placed)
        )
        rows = [*from_laps(trace, Laps(steps)), steps[::2], steps[1::2], unfixed[::2], unfixed[1::2]]
    strides = [span for span in stored.strides if set(surviving(span, corrections)) <= {0, *ends, trace.size}]
    rows += [tuple(one for one in row if (one.start, one.end) not in stored.strides) for row in rows]
    matcher, laps = Matcher(trace.activity, parse(corrections.plan)), lap_samples(trace.activity)

    def workout(row: Work) -> Workout:
        work = tuple((one.start, one.end) for one in row)
        if work == stored.efforts and len(strides) == len(stored.strides):
            return stored
        apart = [(start, end) for start, end in strides if all(end < a or b < start for a, b in work)]
        on_laps = np.isin(work, laps).all(axis=1).mean() > 0.5
        return as_workout(trace, work, tuple(apart), from_laps=bool(on_laps))

    def merit(row: Work) -> tuple[int, float]:
        return len(set(placed).intersection(workout(row).edges)), matcher.match(trace, row).log_odds

    return workout(max(filter(None, rows), key=merit))
