"""An outing's heart rate and pace or power after the warm-up and before tiring, to compare outings by."""

from typing import Literal

import numpy as np
from pydantic import Field

from ..activity.model import Activity
from ..analysis import Analysis
from ..arrays import Booleans
from ..runs import true_runs
from ..settings import Checked
from ..training.progress import progress_m_s
from ..training.segments import Segment
from ..training.stops import SHORTEST_STOP_S, moving
from ..training.warm_up import WARM_UP_S
from ..workouts.trace import WALKING_M_S, measure_of
from .likeness import Positive, rounded

Output = Literal["pace", "power"]

_END_S = 1800
"""Later moving time is left out, so that drift does not raise the heart rate of a long run."""
_SHORTEST_S = 240
_RECOVERY_S = 90
"""Heart rate takes about this long to come back after a stop or a walk."""
_SMOOTHING_S = 15
_OUTPUTS: dict[str | None, Output] = {"running": "pace", None: "pace", "cycling": "power"}
"""A ride's speed follows the wind, so it needs power. A file that names no sport is taken for a run."""


class SteadyState(Checked):
    """The means over minutes 8 to 30 of a run or a ride, and its drift."""

    measure: Output
    level: Positive
    """Grade-adjusted metres a second, or watts."""
    heart_rate: Positive
    before_repetitions: bool
    """Whether the means are of the easy part before an interval session's repetitions."""
    duration_s: Positive
    """The whole outing's recorded time."""
    drift_bpm: float | None = Field(ge=-1000, le=1000)
    """The drift that the story gives. An interval or tempo session has none, since its effort is uneven."""


def output_of(sport: str | None) -> Output | None:
    """What heart rate is related to in this sport, or None if its outings are not compared."""
    return _OUTPUTS.get(sport)


def measure_steady_state(analysis: Analysis) -> SteadyState | None:
    """Measures a run, or a ride with power. None for anything else, or with too little steady effort."""
    activity, intervals = analysis.activity, analysis.session.intervals
    measure = output_of(activity.sport)
    if measure is None or not activity.timed or measure != measure_of(activity):
        return None
    usable = _steady_samples(activity, measure)
    if intervals:
        # Heart rate lags behind repetitions and stays high after them.
        usable[intervals.repetitions[0].start :] = False
    spans = np.column_stack(true_runs(usable)).tolist()
    stretches = [
        (level, each.mean_heart_rate, each.end - each.start)
        for each in (analysis.segment(*span) for span in spans)
        if (level := rounded(_level(each, measure))) and each.mean_heart_rate and not each.cadence_lock
    ]
    if sum(seconds for _, _, seconds in stretches) < _SHORTEST_S:
        return None
    levels, heart_rates, seconds = np.array(stretches).T
    return SteadyState(
        measure=measure,
        level=round(np.average(levels, weights=seconds), 3),
        heart_rate=round(np.average(heart_rates, weights=seconds), 1),
        before_repetitions=intervals is not None,
        duration_s=analysis.whole.duration_s,
        drift_bpm=None if intervals or analysis.session.block else analysis.explanation.drift_bpm,
    )


def _steady_samples(activity: Activity, measure: Output) -> Booleans:
    """For each sample, whether it has a heart rate, lies in the window, and follows no stop or walk."""
    if activity.heart_rate is None:
        return np.zeros(len(activity), dtype=np.bool_)
    is_moving = moving(activity)
    moving_s = np.cumsum(is_moving)
    interrupted = np.diff(activity.time_s, prepend=activity.time_s[0]) > SHORTEST_STOP_S
    if (speed := progress_m_s(activity)) is not None and measure == "pace":
        sums = np.convolve(np.nan_to_num(speed), np.ones(_SMOOTHING_S))[: len(activity)]
        interrupted |= sums < WALKING_M_S * _SMOOTHING_S
    else:
        interrupted |= ~is_moving
    recovering = np.convolve(interrupted, np.ones(_RECOVERY_S))[: len(activity)] > 0
    in_window = (moving_s >= WARM_UP_S) & (moving_s < _END_S)
    usable: Booleans = in_window & ~recovering & np.isfinite(activity.heart_rate)
    return usable


def _level(stretch: Segment, measure: Output) -> float | None:
    """A stretch's power, or its speed adjusted for the grade where the file has elevation."""
    return (measure == "pace" and stretch.grade_adjusted_speed_m_s) or stretch.mean(measure)
