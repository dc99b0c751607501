"""An activity and a method in, every optimal segmentation out."""

import math
from dataclasses import astuple, dataclass, replace
from typing import Literal

from .activity.model import Activity
from .changepoints.costs import default_quantiles
from .changepoints.crops import crops
from .changepoints.results import Elbow, PenaltyPath
from .corrections import Corrections
from .errors import NpcpError
from .settings import Method, SegmentBy
from .training.signals import MAX_VALUES, Channel, Signal, coverage, readings, to_signal
from .workouts import effort
from .workouts.intervals import find_intervals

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


def detect(activity: Activity, method: Method, corrections: Corrections = NO_CORRECTIONS) -> Detection:
    """Search the signal that the method names, or the nearest that the activity has.

    Raises:
        NpcpError: If pace or power is asked for and absent, or the settings ask for too much.
    """
    if method.by == "auto":
        plain = detect(activity, Method(by="effort"))
        shown = next(
            one for one in plain.path.segmentations if len(one.changepoints) == plain.path.elbow.suggested
        )
        by = "effort" if find_intervals(activity, shown.changepoints) else "heart-rate"
        method = method.model_copy(update={"by": by})
    channel = _choose_channel(activity, method.by)
    try:
        return _detect(activity, method, channel, MAX_VALUES)
    except NpcpError:
        # Long stretches of pure noise can exhaust the search's allowance through no fault of the settings.
        if method.min_penalty is not None or len(activity) <= FEWER_VALUES:
            raise
        return _detect(activity, method, channel, FEWER_VALUES)


def _detect(activity: Activity, method: Method, channel: Channel, max_values: int) -> Detection:
    by_effort = method.by == "effort" and activity.timed and channel != "series"
    samples = readings(activity, channel)
    assert samples is not None
    if by_effort:
        signal = effort.effort_signal(activity, max_values)
    else:
        signal = to_signal(activity.time_s, samples, max_values=max_values)
    size = len(signal.values)

    cost = "linear" if method.model == "slope" else "mean" if by_effort else "nonparametric"
    quantiles = min(size, method.quantiles or default_quantiles(size)) if cost == "nonparametric" else None
    usual_s = EFFORT_MIN_SEGMENT_S if by_effort else DEFAULT_MIN_SEGMENT_S
    min_segment_s = method.min_segment_s or (usual_s if activity.timed else 1)
    searched = crops(
        signal.values,
        method.min_penalty,
        method.max_penalty,
        cost=cost,
        quantiles=quantiles,
        min_segment_length=min(size, math.ceil(min_segment_s / signal.step_s)),
    )
    path = _place(searched, signal)
    if cost == "mean":
        path = replace(path, elbow=effort.suggest(path))

    warnings = [] if by_effort else _substitution_warnings(activity, method.by, channel)
    if signal.step_s > (effort.STEP_S if by_effort else 1):
        step = f"{signal.step_s} {'seconds' if activity.timed else 'samples'}"
        warnings.append(f"This activity is very long, so changes were sought in averages over {step}.")
    if len(path.segmentations) < len(searched.segmentations):
        warnings.append(f"Segmentations with more than {MOST_CHANGEPOINTS} changepoints are left out.")
    name = "effort" if by_effort else channel
    return Detection(name, cost, quantiles, min_segment_s, signal.step_s, path, tuple(warnings))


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


def _place(path: PenaltyPath, signal: Signal) -> PenaltyPath:
    """The path as far as it is of use, with its changepoints as indices of the activity's samples."""
    placed = tuple(
        replace(one, changepoints=tuple(signal.starts[list(one.changepoints)].tolist()))
        for one in path.segmentations
        if len(one.changepoints) <= MOST_CHANGEPOINTS
    )
    if not placed:
        raise NpcpError(
            f"Even the highest penalty gives more than {MOST_CHANGEPOINTS} changepoints. "
            "Raise it, or leave it out to have it chosen from the data."
        )
    most = len(placed[-1].changepoints)
    return PenaltyPath(placed, Elbow(*(min(count, most) for count in astuple(path.elbow))))
