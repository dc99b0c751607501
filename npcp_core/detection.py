"""An activity and a method in, every optimal segmentation out."""

from dataclasses import dataclass, replace
from typing import Literal

from .activity.model import Activity
from .changepoints.costs import default_quantiles
from .changepoints.crops import crops
from .changepoints.results import PenaltyPath
from .errors import NpcpError
from .settings import Method
from .training.effort import effort_signal
from .training.signals import CHANNELS, Channel, coverage, readings, standardise, to_signal

DEFAULT_MIN_SEGMENT_S = 20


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


def detect(activity: Activity, method: Method) -> Detection:
    held = [channel for channel in CHANNELS if coverage(activity, channel) > 0.05]
    if not held or (method.by in ("pace", "power") and method.by not in held):
        raise NpcpError(f"This activity has no {method.by}.")
    channel: Channel = method.by if method.by in ("pace", "power") else held[0]
    warnings = []
    if method.by == "heart-rate" and channel in ("pace", "power"):
        warnings.append(f"This activity has no heart rate, so it is segmented by {channel}.")
    samples = readings(activity, channel)
    assert samples is not None
    by_effort = method.by == "effort" and channel != "series"
    if by_effort:
        signal, cost = effort_signal(activity), "mean"
    elif channel in ("pace", "power"):
        signal, cost = to_signal(standardise(samples)), "mean"
    else:
        signal, cost = to_signal(samples), "nonparametric"
    if method.model == "slope":
        cost = "linear"
    size = len(signal.values)
    quantiles = min(size, method.quantiles or default_quantiles(size)) if cost == "nonparametric" else None
    min_segment_s = method.min_segment_s or (DEFAULT_MIN_SEGMENT_S if activity.timed else 1)
    path = crops(
        signal.values,
        method.min_penalty,
        method.max_penalty,
        cost=cost,
        quantiles=quantiles,
        min_segment_length=min(size, -(-min_segment_s // signal.step_s)),
    )
    placed = tuple(
        replace(one, changepoints=tuple(signal.starts[list(one.changepoints)].tolist()))
        for one in path.segmentations
    )
    return Detection(
        "effort" if by_effort else channel,
        cost,
        quantiles,
        min_segment_s,
        signal.step_s,
        replace(path, segmentations=placed),
        tuple(warnings),
    )
